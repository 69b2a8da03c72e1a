import { dirname } from 'node:path';
import { childPath, relativePath, withSlashes } from '../../files/paths.js';
import type { FileTree } from '../../files/tree.js';
import { sameIgnoringCase } from '../../spelling.js';
import { absolutePath } from './properties.js';

const segmentsOf = (path: string): string[] => withSlashes(path).toLowerCase().split('/');

/** `star` matches any number of items. Unlike a regular expression, this stays fast however many stars there are. */
function fits(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  star: string,
  fitsOne: (part: string, item: string) => boolean,
): boolean {
  let next = 0;
  let lastStar: { next: number; at: number } | undefined;
  for (let at = 0; at < items.length; ) {
    const part = pattern[next];
    if (part === star) lastStar = { next: ++next, at };
    else if (part !== undefined && fitsOne(part, items[at] ?? '')) [next, at] = [next + 1, at + 1];
    else if (lastStar) [next, at] = [lastStar.next, ++lastStar.at];
    else return false;
  }
  while (pattern[next] === star) next++;
  return next === pattern.length;
}

const fitsName = (pattern: string, name: string): boolean =>
  pattern === name || fits(pattern, name, '*', (sign, character) => sign === '?' || sign === character);

/** A path as a project writes it: with backslashes, in any letter case, and perhaps with MSBuild's wildcards. */
export class FileSpec {
  /** Absolute, in the letter case that was written. */
  readonly path: string;
  readonly hasWildcard: boolean;
  #pattern: string[] | undefined;

  constructor(
    private readonly folder: string,
    written: string,
  ) {
    this.path = absolutePath(folder, written);
    this.hasWildcard = /[*?]/.test(written);
  }

  /** The file need not exist. */
  matches(path: string): boolean {
    if (!this.hasWildcard) return path.length === this.path.length && sameIgnoringCase(path, this.path);
    this.#pattern ??= segmentsOf(this.path.replace(/\*\.\*$/, '*'));
    return fits(this.#pattern, segmentsOf(path), '**', fitsName);
  }

  /** The files that it names. Undefined when the file or folder is missing, or is outside the repository. */
  find(tree: FileTree): string[] | undefined {
    const fixed = this.hasWildcard ? dirname(this.path.replace(/[*?].*/s, '_')) : this.path;
    const found = tree.find(this.folder, relativePath(this.folder, fixed));
    if (found === undefined || !tree.mayFollow(this.folder, found)) return undefined;
    if (!this.hasWildcard) return [found];
    const depth = this.path.includes('**') ? Infinity : segmentsOf(this.path).length - segmentsOf(fixed).length;
    return filesBelow(tree, found, depth).filter((path) => this.matches(path));
  }
}

/** Skips bin and obj only next to a project. Elsewhere, a folder named Bin or Packages can contain source. */
function filesBelow(tree: FileTree, folder: string, depth: number): string[] {
  const { files, folders } = tree.list(folder);
  const isSkipped = (name: string): boolean =>
    /^(node_modules|\.git)$/i.test(name) || (/^(bin|obj)$/i.test(name) && files.some((file) => /proj$/i.test(file)));
  const inner = depth > 1 ? folders.filter((name) => !isSkipped(name)) : [];
  return files
    .map((name) => childPath(folder, name))
    .concat(inner.flatMap((name) => filesBelow(tree, childPath(folder, name), depth - 1)));
}
