import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { cached } from '../collections.js';
import { disk } from './disk.js';
import type { Files, Listing } from './files.js';
import { isSkippedFolder } from './tree.js';

interface Entry {
  readonly stamp: string;
  readonly kind: ReturnType<Files['kindOf']>;
  bytes?: Buffer;
  listing?: Listing;
}

export interface FileChanges {
  /** Files whose content may differ. */
  readonly edited: readonly string[];
  /** Something was created, deleted or renamed. */
  readonly isRearranged: boolean;
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

/** Editors and running programs create these files often, and they are never part of a project. */
const SCRATCH_FILE = /\.(sw[a-p]|tmp|log)$|~$|^\.?#/i;

const namesIn = (listing: Listing): string =>
  JSON.stringify({ ...listing, files: listing.files.filter((name) => !SCRATCH_FILE.test(name)) });

/** The disk as it was last seen. An unchanged file gives the same bytes again, so what was parsed from them is kept. */
export class RememberedDisk implements Files {
  readonly #entries = new Map<string, Entry>();
  readonly realPath = disk.realPath;

  kindOf(path: string): Entry['kind'] {
    return this.#entry(path).kind;
  }

  list(folder: string): Listing {
    const entry = this.#entry(folder);
    entry.listing ??= disk.list(folder);
    return entry.listing;
  }

  read(path: string, limit: number): Buffer {
    const entry = this.#entry(path);
    if (!entry.bytes || entry.bytes.length > limit) entry.bytes = disk.read(path, limit);
    return entry.bytes;
  }

  /** Whether a change at this path could affect anything that was read. Most changes in build output cannot. */
  knows(path: string): boolean {
    if (this.#entries.has(path)) return true;
    return dirname(path) !== path && !isSkippedFolder(basename(path)) && this.knows(dirname(path));
  }

  /** Updates the cache. `suspects` are always read again, because timestamps can be too coarse to show a change. */
  refresh(suspects: ReadonlySet<string>): FileChanges {
    const edited: string[] = [];
    let isRearranged = false;
    for (const [path, old] of [...this.#entries]) {
      if (old.stamp === stampOf(path) && !suspects.has(path)) continue;
      this.#entries.delete(path);
      const kind = this.kindOf(path);
      if (kind !== old.kind || (old.listing && namesIn(old.listing) !== namesIn(this.list(path)))) isRearranged = true;
      if (kind === 'file' || old.kind === 'file') edited.push(path);
    }
    return { edited, isRearranged };
  }

  #entry(path: string): Entry {
    return cached(this.#entries, path, () => ({ stamp: stampOf(path), kind: disk.kindOf(path) }));
  }
}
