import { dirname } from 'node:path';
import type { Ignore } from 'ignore';
import { cached } from '../text/collections.js';
import { decodeText } from '../text/encoding.js';
import { libraries } from '../text/libraries.js';
import { childPath, type Disk, readBytes, relativePath } from './disk.js';

const FILE_NAME = '.gitignore';

interface Patterns {
  readonly folder: string;
  readonly matcher: Ignore;
}

/** The `.gitignore` files that apply to one scan. */
export class GitIgnore {
  readonly #chains = new Map<string, Patterns[]>();

  constructor(
    private readonly disk: Disk,
    scanned: string,
  ) {
    const top = disk.repositoryRoot(scanned) ?? scanned;
    this.#chains.set(top, this.#own(top));
    // Someone who names an ignored folder wants it scanned, so the patterns above it step aside.
    if (scanned !== top && this.ignores(scanned, true)) this.#chains.set(scanned, this.#own(scanned));
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, matcher } of this.#chain(dirname(path))) {
      const { ignored, unignored } = matcher.test(relativePath(folder, path) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Innermost first. */
  #chain(folder: string): Patterns[] {
    return cached(this.#chains, folder, () =>
      this.#own(folder).concat(folder === dirname(folder) ? [] : this.#chain(dirname(folder))),
    );
  }

  #own(folder: string): Patterns[] {
    const path = this.disk.list(folder).files.includes(FILE_NAME) && childPath(folder, FILE_NAME);
    try {
      return path
        ? [
            {
              folder,
              matcher: libraries
                .ignore()({ allowRelativePaths: true })
                .add(decodeText(readBytes(path))),
            },
          ]
        : [];
    } catch {
      return [];
    }
  }
}
