import type { Ignore } from 'ignore';
import { childPath, relativePath } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';
import { libraries } from '../libraries.js';

const FILE_NAME = '.gitignore';

/** The `.gitignore` files that apply inside one folder. */
export class GitIgnore {
  static readonly #NONE = new GitIgnore([]);

  /** Innermost first. */
  private constructor(private readonly files: readonly { readonly folder: string; readonly matcher: Ignore }[]) {}

  /** The rules from parent folders. They do not apply when the user names an ignored folder to scan. */
  static above(tree: FileTree, scanned: string): GitIgnore {
    const folders = tree.repositoryRoot(scanned) === undefined ? [] : tree.upFrom(scanned).slice(1);
    const inherited = folders.reduceRight((outer, folder) => outer.inside(tree, folder), GitIgnore.#NONE);
    return inherited.ignores(scanned, true) ? GitIgnore.#NONE : inherited;
  }

  inside(tree: FileTree, folder: string): GitIgnore {
    if (!tree.list(folder).files.includes(FILE_NAME)) return this;
    try {
      const patterns = tree.readText(childPath(folder, FILE_NAME)).text;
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
