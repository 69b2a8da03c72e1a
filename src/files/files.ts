import { Refusal } from '../refusal.js';

export interface Listing {
  readonly files: readonly string[];
  /** Links to folders are left out, so that no walk can loop or leave the tree. */
  readonly folders: readonly string[];
  /** Broken links, links to folders, pipes and the like. */
  readonly others: readonly string[];
  /** The names in `files` and `others` that are symbolic links. */
  readonly links?: readonly string[];
  readonly failure?: string;
}

/** Text has been decoded already, as an editor's is. */
export type Content = Buffer | string;

/** Where bytes come from. Paths are absolute and exact; `FileTree` adds backslashes and case-insensitive names. */
export interface Files {
  list(folder: string): Listing;
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** Throws a Refusal that names the cause. */
  read(path: string, limit: number): Content;
  /** Whether git tracks this file, whatever .gitignore says. */
  readonly tracks?: (path: string) => boolean;
  /** The path with its links followed. */
  realPath(path: string): string;
}

export const MEGABYTE = 1024 * 1024;

export const tooLarge = (limit: number): Refusal =>
  new Refusal(`the file is larger than the limit of ${limit / MEGABYTE} MB`);
