import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path';
import { cached, groupBy } from '../text/collections.js';
import { messageOf, Refusal } from '../text/refusal.js';
import { LIMITS, tooLarge } from '../xml/faults.js';

export interface Listing {
  readonly files: readonly string[];
  /** Links to folders are left out, so that no walk can loop or leave the tree. */
  readonly folders: readonly string[];
  /** Broken links, links to folders, pipes and the like. */
  readonly others: readonly string[];
  readonly isRepository: boolean;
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

const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** Throws a Refusal that names the cause. */
export function readBytes(path: string, limit: number = LIMITS.bytes): Buffer {
  let handle: number | undefined;
  try {
    handle = openSync(path, 'r');
    // Nearly every file fits in one read, which saves asking for its size.
    const count = readSync(handle, scratch, 0, scratch.length, 0);
    if (count < scratch.length) return Buffer.from(scratch.subarray(0, count));
    if (fstatSync(handle).size > limit) throw tooLarge();
    return readFileSync(handle);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`cannot read it: ${causeOf(error)}`);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

function readListing(folder: string): Listing {
  const files: string[] = [];
  const folders: string[] = [];
  const others: string[] = [];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) folders.push(entry.name);
      else if (entry.isFile() || (entry.isSymbolicLink() && kindOf(childPath(folder, entry.name)) === 'file'))
        files.push(entry.name);
      else others.push(entry.name);
    }
    return {
      files,
      folders,
      others,
      isRepository: folders.includes('.git') || files.includes('.git'),
      failure: undefined,
    };
  } catch (error) {
    return { files, folders, others, isRepository: false, failure: causeOf(error) };
  }
}

/** A larger folder gets an index, or looking up each of its files would be quadratic. */
const MOST_ENTRIES_SEARCHED = 32;

/** The file system as Windows shows it, in any letter case, with each folder listed once. */
export class Disk {
  readonly #listings = new Map<string, Listing>();
  readonly #indexes = new Map<Listing, Map<string, string[]>>();
  readonly #ways = new Map<string, readonly string[]>();

  list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) {
      listing = readListing(folder);
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  /** The entry of that name in any letter case; an exact match wins. */
  entry(folder: string, name: string): string | undefined {
    const listing = this.list(folder);
    const { files, folders, others } = listing;
    const folded = name.toLowerCase();
    const matches = (other: string): boolean => other.length === name.length && other.toLowerCase() === folded;
    const found =
      files.length + folders.length > MOST_ENTRIES_SEARCHED
        ? cached(this.#indexes, listing, () =>
            groupBy([...files, ...folders, ...others], (other) => other.toLowerCase()),
          ).get(folded)?.[0]
        : (files.find(matches) ?? folders.find(matches) ?? others.find(matches));
    return (
      found && childPath(folder, found !== name && (files.includes(name) || folders.includes(name)) ? name : found)
    );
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
    const top = this.upFrom(folder).at(-1);
    return top !== undefined && this.list(top).isRepository ? top : undefined;
  }

  /** The folder and those above it, as far as the root of its repository. */
  upFrom(folder: string): readonly string[] {
    return cached(this.#ways, folder, () =>
      this.list(folder).isRepository || dirname(folder) === folder
        ? [folder]
        : [folder].concat(this.upFrom(dirname(folder))),
    );
  }

  /** Whether a linted file in `folder` may lead us to `path`: not out of its repository, even through a link. */
  mayFollow(folder: string, path: string): boolean {
    const root = this.repositoryRoot(folder);
    return root === undefined || isInside(realPath(root), realPath(path));
  }

  /** Every file below, outside build output. */
  walk(folder: string, into: string[] = []): string[] {
    const { files, folders } = this.list(folder);
    for (const name of files) into.push(childPath(folder, name));
    for (const name of folders) if (!isSkippedFolder(name)) this.walk(childPath(folder, name), into);
    return into;
  }
}
