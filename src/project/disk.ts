import { closeSync, type Dirent, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path';
import { cached } from '../text/collections.js';
import { messageOf, Refusal } from '../text/refusal.js';
import { LIMITS, tooLarge } from '../xml/faults.js';

export interface Listing {
  readonly files: readonly string[];
  /** Links to folders are left out, so that no walk can loop or leave the tree. */
  readonly folders: readonly string[];
  /** Every entry by its lower-case name. */
  readonly names: ReadonlyMap<string, string>;
  readonly failure: string | undefined;
}

const SKIPPED_FOLDERS = /^(bin|obj|packages|node_modules|\.git)$/i;
const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  EISDIR: 'it is a folder',
  ENOTDIR: 'no such file or folder',
  EBUSY: 'another program has locked it',
  ENOSPC: 'the disk is full',
};

export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
export const isSkippedFolder = (name: string): boolean => SKIPPED_FOLDERS.test(name);
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');
export const relativePath = (from: string, to: string): string =>
  (to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to)).replaceAll(sep, '/');
/** Quicker than `join` for a folder that is already normalized. */
export const childPath = (folder: string, name: string): string =>
  folder.endsWith(sep) ? folder + name : folder + sep + name;

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : undefined;
  } catch {
    return undefined;
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Throws a Refusal that names the cause. */
export function readBytes(path: string, limit: number = LIMITS.bytes): Buffer {
  let handle: number | undefined;
  try {
    handle = openSync(path, 'r');
    const { size } = fstatSync(handle);
    if (size > limit) throw tooLarge();
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    for (let count = -1; count !== 0 && filled < size; filled += count)
      count = readSync(handle, bytes, filled, size - filled, null);
    return bytes.subarray(0, filled);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`cannot read it: ${causeOf(error)}`);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** The file system as Windows shows it, in any letter case, with each folder listed once. */
export class Disk {
  readonly #listings = new Map<string, Listing>();
  readonly #roots = new Map<string, string | undefined>();

  list(folder: string): Listing {
    return cached(this.#listings, folder, () => {
      let entries: Dirent[] = [];
      let failure: string | undefined;
      try {
        entries = readdirSync(folder, { withFileTypes: true });
      } catch (error) {
        failure = causeOf(error);
      }
      const files: string[] = [];
      const folders: string[] = [];
      const names = new Map<string, string>();
      for (const entry of entries) {
        names.set(entry.name.toLowerCase(), entry.name);
        if (entry.isDirectory()) folders.push(entry.name);
        else if (entry.isFile() || (entry.isSymbolicLink() && kindOf(childPath(folder, entry.name)) === 'file'))
          files.push(entry.name);
      }
      return { files: files.sort(), folders: folders.sort(), names, failure };
    });
  }

  /** The entry of that name in any letter case; an exact match wins. */
  entry(folder: string, name: string): string | undefined {
    const { names, files, folders } = this.list(folder);
    const found = names.get(name.toLowerCase());
    return found === undefined
      ? undefined
      : childPath(folder, found !== name && (files.includes(name) || folders.includes(name)) ? name : found);
  }

  /** Follows a path that may use backslashes and any letter case. */
  find(from: string, path: string): string | undefined {
    const slashed = withSlashes(path);
    const { root } = parse(slashed);
    let at: string | undefined = root ? join(root) : from;
    for (const segment of slashed.slice(root.length).split('/')) {
      if (at === undefined || segment === '' || segment === '.') continue;
      at = segment === '..' ? dirname(at) : this.entry(at, segment);
    }
    return at;
  }

  /** The nearest folder at or above this one that holds `.git`. */
  repositoryRoot(folder: string): string | undefined {
    return cached(this.#roots, folder, () =>
      this.list(folder).names.has('.git')
        ? folder
        : dirname(folder) === folder
          ? undefined
          : this.repositoryRoot(dirname(folder)),
    );
  }

  /** The folder and those above it, as far as the root of its repository. */
  *upFrom(folder: string): Generator<string> {
    for (let at = folder; ; at = dirname(at)) {
      yield at;
      if (this.list(at).names.has('.git') || dirname(at) === at) return;
    }
  }

  /** Whether a linted file in `folder` may lead us to `path`: not out of its repository, even through a link. */
  mayFollow(folder: string, path: string): boolean {
    const root = this.repositoryRoot(folder);
    return root === undefined || isInside(realPath(root), realPath(path));
  }

  /** Every file below, outside build output. `enter` can prune a folder. */
  walk(folder: string, enter: (folder: string) => boolean = () => true, into: string[] = []): string[] {
    const { files, folders } = this.list(folder);
    for (const name of files) into.push(childPath(folder, name));
    for (const name of folders) {
      const child = childPath(folder, name);
      if (!isSkippedFolder(name) && enter(child)) this.walk(child, enter, into);
    }
    return into;
  }
}
