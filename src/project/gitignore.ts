import type { Ignore } from 'ignore';
import { decodeText } from '../text/encoding.js';
import { libraries } from '../text/libraries.js';
import { childPath, type Disk, readBytes, relativePath } from './disk.js';

const FILE_NAME = '.gitignore';

/** The `.gitignore` files that apply inside one folder. */
export class GitIgnore {
  static readonly #NONE = new GitIgnore([]);

  /** Innermost first. */
  private constructor(private readonly files: readonly { readonly folder: string; readonly matcher: Ignore }[]) {}

  /** What the folders above bring to a scan. Someone who names an ignored folder wants it scanned, so they then step aside. */
  static above(disk: Disk, scanned: string): GitIgnore {
    const folders = disk.repositoryRoot(scanned) === undefined ? [] : disk.upFrom(scanned).slice(1);
    const inherited = folders.reduceRight((outer, folder) => outer.inside(disk, folder), GitIgnore.#NONE);
    return inherited.ignores(scanned, true) ? GitIgnore.#NONE : inherited;
  }

  inside(disk: Disk, folder: string): GitIgnore {
    if (!disk.list(folder).files.includes(FILE_NAME)) return this;
    try {
      const patterns = decodeText(readBytes(childPath(folder, FILE_NAME)));
      return new GitIgnore([
        { folder, matcher: libraries.ignore()({ allowRelativePaths: true }).add(patterns) },
        ...this.files,
      ]);
    } catch {
      return this;
    }
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, matcher } of this.files) {
      const { ignored, unignored } = matcher.test(relativePath(folder, path) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
