import { basename, dirname, parse, resolve, sep } from 'node:path';
import { cached, groupBy } from '../collections.js';
import { orRefusal, Refusal } from '../refusal.js';
import { decodeText } from './encoding.js';
import { type Content, type Files, type Listing, MEGABYTE } from './files.js';
import { childPath, isInside, relativePath, withSlashes } from './paths.js';
import { SkippedFile } from './skip.js';
import { SourceFile } from './source-file.js';

/** About half of the longest string that Node can hold. */
const LARGEST_TEXT = 256 * MEGABYTE;

export const isSkippedFolder = (name: string): boolean => /^(bin|obj|packages|node_modules|\.git)$/i.test(name);

/** Caches decoded text by buffer, so that an unchanged file keeps everything that was parsed from it. */
const decoded = new WeakMap<Buffer, SourceFile>();

/** Normalizes a drive letter: to its case in `from` if that is on the same drive, else to upper case. */
const sameDrive =
  (from: string) =>
  (drive: string): string =>
    from.toLowerCase().startsWith(drive.toLowerCase()) ? from.slice(0, drive.length) : drive.toUpperCase();

/** Files as Windows shows them, in any letter case, with each folder listed once. */
export class FileTree {
  /** Every file that was asked for. */
  readonly pathsRead = new Set<string>();
  /** Every file that could not be read, with the cause. */
  readonly unreadable = new Map<string, string>();
  readonly #behindLink = new Map<string, boolean>();
  readonly #listings = new Map<string, Listing>();
  readonly #indexes = new Map<string, Map<string, [string, ...string[]]>>();
  readonly #realPaths = new Map<string, string>();
  readonly #walks = new Map<string, readonly string[]>();
  readonly #ways = new Map<string, readonly string[]>();

  constructor(readonly store: Files) {}

  list(folder: string): Listing {
    return cached(this.#listings, folder, () => this.store.list(folder));
  }

  /** Throws a Refusal that names the cause. */
  read(path: string, limit: number): Content {
    this.pathsRead.add(path);
    try {
      if (this.linksOutside(path)) throw new SkippedFile('it is a link to a file outside the repository');
      return this.store.read(path, limit);
    } catch (error) {
      if (error instanceof Refusal && this.store.kindOf(path) === 'file') this.unreadable.set(path, error.message);
      throw error;
    }
  }

  /** Whether the path is in a repository, and a link leads it out of there. */
  linksOutside(path: string): boolean {
    return this.#passesLink(path) && !this.mayFollow(dirname(path), path);
  }

  /** For files that declare no encoding. Throws a Refusal that names the cause. */
  readText(path: string): SourceFile {
    const content = this.read(path, LARGEST_TEXT);
    if (typeof content === 'string') return new SourceFile(path, content.replace(/^\uFEFF/, ''));
    return cached(decoded, content, () => new SourceFile(path, decodeText(content)));
  }

  /** Undefined when it cannot be read. */
  tryReadText(path: string): SourceFile | undefined {
    const file = orRefusal(() => this.readText(path));
    return file instanceof Refusal ? undefined : file;
  }

  /** The entry of that name in any letter case; an exact match wins. */
  entry(folder: string, name: string): string | undefined {
    const index = cached(this.#indexes, folder, () => {
      const { files, folders, others } = this.list(folder);
      return groupBy([...files, ...folders, ...others], (other) => other.toLowerCase());
    });
    const matches = index.get(name.toLowerCase());
    return matches && childPath(folder, matches.includes(name) ? name : matches[0]);
  }

  /** Follows a path that may use backslashes and any letter case. */
  find(from: string, path: string): string | undefined {
    const slashed = withSlashes(path);
    const { root } = parse(slashed);
    let at: string | undefined = root ? resolve(from, root).replace(/^[a-z]:/i, sameDrive(from)) : from;
    for (const segment of slashed.slice(root.length).split('/')) {
      if (at === undefined || segment === '' || segment === '.') continue;
      at = segment === '..' ? dirname(at) : this.entry(at, segment);
    }
    return at;
  }

  /** The file at a path written the Windows way, or where it would be. */
  locate(from: string, path: string): string {
    const found = this.find(from, path);
    if (found !== undefined) return found;
    const wanted = resolve(from, withSlashes(path));
    return dirname(wanted) === wanted ? wanted : childPath(this.locate(from, dirname(wanted)), basename(wanted));
  }

  /** The nearest folder at or above this one that holds `.git`. */
  repositoryRoot(folder: string): string | undefined {
    const top = this.upFrom(folder).at(-1);
    return top !== undefined && this.#isRepository(top) ? top : undefined;
  }

  /** The folder and those above it, as far as the root of its repository. */
  upFrom(folder: string): readonly string[] {
    return cached(this.#ways, folder, () =>
      this.#isRepository(folder) || dirname(folder) === folder
        ? [folder]
        : [folder].concat(this.upFrom(dirname(folder))),
    );
  }

  /** Whether a linted file in `folder` may lead us to `path`: not out of its repository, even through a link. */
  mayFollow(folder: string, path: string): boolean {
    const root = this.repositoryRoot(folder);
    if (root === undefined) return true;
    if (path.startsWith(root + sep) && !this.#passesLink(path)) return true;
    const [realRoot, real] = [this.#realPathOf(root), this.#realPathOf(path)];
    // Git's own folder may hold credentials.
    return isInside(realRoot, real) && !/^\.git\//i.test(relativePath(realRoot, real));
  }

  /** Every file below, outside build output. */
  walk(folder: string): string[] {
    return cached(this.#walks, folder, () => this.#walkInto([], folder)).slice();
  }

  #walkInto(into: string[], folder: string): string[] {
    const { files, folders } = this.list(folder);
    for (const name of files) into.push(childPath(folder, name));
    for (const name of folders) if (!isSkippedFolder(name)) this.#walkInto(into, childPath(folder, name));
    return into;
  }

  /** Reads the listings that a run needs anyway, which is much cheaper than resolving each path. */
  #passesLink(path: string): boolean {
    const folder = dirname(path);
    if (folder === path) return false;
    const { links = [] } = this.list(folder);
    return (
      (links.length > 0 && links.includes(basename(path))) ||
      cached(this.#behindLink, folder, () => !this.#isRepository(folder) && this.#passesLink(folder))
    );
  }

  #realPathOf(path: string): string {
    return cached(this.#realPaths, path, () => this.store.realPath(path));
  }

  #isRepository(folder: string): boolean {
    const { files, folders } = this.list(folder);
    return folders.includes('.git') || files.includes('.git');
  }
}
