import { basename, dirname, resolve } from 'node:path';
import { groupBy } from '../collections.js';
import type { Files } from './files.js';
import { childPath } from './paths.js';

/** Ends a loop of links. */
const MOST_HOPS = 40;

/**
 * `files`, with symbolic links that it does not have. `targets` holds the text of each link, by its path.
 * A link on the disk would lead to the file on the disk, and not to the one in a snapshot.
 */
export function withLinks(files: Files, targets: ReadonlyMap<string, string>): Files {
  if (targets.size === 0) return files;
  const byFolder = groupBy(targets.keys(), dirname);
  const follow = (start: string): string => {
    let hops = 0;
    const real = (path: string): string => {
      if (dirname(path) === path) return path;
      const own = childPath(real(dirname(path)), basename(path));
      const target = targets.get(own);
      return target === undefined || hops++ > MOST_HOPS ? own : real(resolve(dirname(own), target));
    };
    return real(start);
  };
  return {
    list(folder) {
      const listing = files.list(follow(folder));
      const links = byFolder.get(follow(folder)) ?? [];
      const isFile = (link: string): boolean => files.kindOf(follow(link)) === 'file';
      const joined = (names: readonly string[], paths: readonly string[]): string[] =>
        [...names, ...paths.map((path) => basename(path))].sort();
      return {
        ...listing,
        files: joined(listing.files, links.filter(isFile)),
        others: joined(
          listing.others,
          links.filter((link) => !isFile(link)),
        ),
        links: joined(listing.links ?? [], links),
      };
    },
    kindOf: (path) => files.kindOf(follow(path)),
    read: (path, limit) => files.read(follow(path), limit),
    realPath: (path) => files.realPath(follow(path)),
    tracks: files.tracks,
  };
}
