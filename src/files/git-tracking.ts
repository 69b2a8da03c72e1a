import { dirname } from 'node:path';
import { cached } from '../collections.js';
import { orRefusal, Refusal } from '../refusal.js';
import { disk } from './disk.js';
import { Repository } from './git.js';
import { relativePath } from './paths.js';
import { FileTree } from './tree.js';

/**
 * Answers `Files.tracks`. Git is started at the first question, so only for a config that .gitignore names.
 * Where git cannot be run, nothing counts as tracked, and the scan lists the config as skipped.
 */
export function gitTracking(outer?: Repository): (path: string) => boolean {
  const tree = new FileTree(disk);
  const trackedIn = new Map<string, ReadonlySet<string>>();
  const open = (root: string): Repository =>
    root === outer?.root ? outer : (outer?.nested(root) ?? new Repository(root));
  return (path) => {
    const root = tree.repositoryRoot(dirname(path));
    if (root === undefined) return false;
    const tracked = cached(trackedIn, root, () => {
      const names = orRefusal(() => open(root).records('ls-files', '--cached', '-z'));
      // On Windows, the index may spell a name in another letter case than the disk does.
      return new Set(names instanceof Refusal ? [] : names.map((name) => name.toLowerCase()));
    });
    return tracked.has(relativePath(root, path).toLowerCase());
  };
}
