import { basename, dirname } from 'node:path';
import { cached } from '../collections.js';
import { Refusal } from '../refusal.js';
import type { Content, Files, Listing } from './files.js';
import { childPath } from './paths.js';

/** Reads the content that replaces a file. Undefined removes the file or folder. */
export type FileReplacement = ((limit: number) => Content) | undefined;

/** `files`, with some replaced, added or removed. Later edits of `changes` are not followed. */
export function withChanges(files: Files, changes: ReadonlyMap<string, FileReplacement>): Files {
  const added = new Map<string, { files: Set<string>; folders: Set<string> }>();
  const add = (path: string, kind: 'files' | 'folders'): void => {
    const folder = dirname(path);
    if (folder === path) return;
    if (!added.has(folder)) add(folder, 'folders');
    cached(added, folder, () => ({ files: new Set<string>(), folders: new Set<string>() }))[kind].add(basename(path));
  };
  for (const [path, change] of changes) if (change) add(path, 'files');
  const isHidden = (path: string): boolean => changes.has(path) || (dirname(path) !== path && isHidden(dirname(path)));

  return {
    list(folder) {
      const own = added.get(folder);
      const listing: Listing = isHidden(folder) ? { files: [], folders: [], others: [] } : files.list(folder);
      const merged = (names: readonly string[], more: Iterable<string> = []): string[] =>
        [...new Set([...names.filter((name) => !changes.has(childPath(folder, name))), ...more])].sort();
      return {
        files: merged(listing.files, own?.files),
        folders: merged(listing.folders, own?.folders),
        others: merged(listing.others),
        links: merged(listing.links ?? []),
        failure: own ? undefined : listing.failure,
      };
    },
    kindOf(path) {
      if (changes.get(path)) return 'file';
      return added.has(path) ? 'folder' : isHidden(path) ? undefined : files.kindOf(path);
    },
    read(path, limit) {
      const change = changes.get(path);
      if (change) return change(limit);
      if (isHidden(path)) throw new Refusal('cannot read it: no such file or folder');
      return files.read(path, limit);
    },
    realPath: (path) => files.realPath(path),
    tracks: files.tracks,
  };
}

/** Overrides files, which need not exist, with content: standard input, unsaved text, or a fix that is being tested. */
export const withContents = (files: Files, contents: ReadonlyMap<string, Content>): Files =>
  withChanges(files, new Map([...contents].map(([path, content]) => [path, () => content])));
