import { decode, decodeText, sniffEncoding } from './encoding.js';
import type { Files } from './files.js';
import { gitTracking } from './git-tracking.js';
import { withContents } from './overlay.js';
import { type FileChanges, RememberedDisk } from './remembered.js';

/** Enough for any encoding: a file with more bytes than this for each character holds some other text. */
const MOST_BYTES_PER_CHARACTER = 4;

/** The files on disk, overlaid with an editor's unsaved text. */
export class EditedFiles {
  readonly #disk = new RememberedDisk();
  readonly #open = new Map<string, string>();
  /** Saved text is read from the disk, so that an encoding error is reported as it does on the command line. */
  readonly #unsaved = new Map<string, string>();
  #current: Files = this.#disk;
  #tracks = gitTracking();
  /** This store always reflects the latest edits. */
  readonly store: Files = {
    list: (folder) => this.#current.list(folder),
    kindOf: (path) => this.#current.kindOf(path),
    read: (path, limit) => this.#current.read(path, limit),
    realPath: (path) => this.#current.realPath(path),
    tracks: (path) => this.#tracks(path),
  };

  openPaths(): string[] {
    return [...this.#open.keys()];
  }

  /** Undefined closes the file. */
  setText(path: string, text: string | undefined): FileChanges {
    const before = this.#unsaved.get(path);
    if (text === undefined) this.#open.delete(path);
    else this.#open.set(path, text);
    this.#compareWithDisk(path);
    const after = this.#unsaved.get(path);
    const isAddedOrRemoved = (before === undefined) !== (after === undefined) && this.#disk.kindOf(path) !== 'file';
    return { edited: before === after ? [] : [path], isRearranged: isAddedOrRemoved };
  }

  /** With `changedPaths`, the disk is checked only if one of them could affect the result. */
  checkDisk(changedPaths: readonly string[] | undefined): FileChanges {
    if (changedPaths && !changedPaths.some((path) => this.#disk.knows(path)))
      return { edited: [], isRearranged: false };
    const changes = this.#disk.refresh(new Set(changedPaths));
    if (changes.isRearranged) this.#tracks = gitTracking();
    for (const path of changes.edited) this.#compareWithDisk(path);
    return changes;
  }

  #compareWithDisk(path: string): void {
    const text = this.#open.get(path);
    if (text === undefined || this.#isSaved(path, text.replace(/^\uFEFF/, ''))) this.#unsaved.delete(path);
    else this.#unsaved.set(path, text);
    this.#current = withContents(this.#disk, this.#unsaved);
  }

  #isSaved(path: string, text: string): boolean {
    try {
      const bytes = this.#disk.read(path, (text.length + 1) * MOST_BYTES_PER_CHARACTER);
      return decodeText(bytes) === text || decode(bytes, sniffEncoding(bytes)) === text;
    } catch {
      return false;
    }
  }
}
