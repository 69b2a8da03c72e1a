// The index and a commit are each the disk plus the few files in which they differ from it, so git is asked for those alone.
// Files that git ignores are in no snapshot. They are taken from the disk.
import { basename, dirname } from 'node:path';
import { memoized } from '../collections.js';
import { orRefusal, Refusal } from '../refusal.js';
import { disk } from './disk.js';
import type { Files } from './files.js';
import type { Repository } from './git.js';
import { blobReaders, type StoredFile } from './git-blobs.js';
import { gitTracking } from './git-tracking.js';
import { withLinks } from './links.js';
import { type FileReplacement, withChanges } from './overlay.js';
import { childPath } from './paths.js';
import type { Skip } from './skip.js';

export interface Snapshot extends Files {
  /** The files in the snapshot that may be different on the disk, or missing from it. */
  readonly changed: readonly string[];
  /** The submodules whose commit this clone lacks. */
  readonly skipped: readonly Skip[];
}

interface Entry extends StoredFile {
  readonly mode: string;
}

/** By path. Undefined where the snapshot has no such file or folder. */
type Entries = Map<string, Entry | undefined>;

/** How a snapshot differs from the disk. */
interface Differences {
  readonly changes: Map<string, FileReplacement>;
  readonly links: Map<string, string>;
  readonly skipped: Skip[];
}

const LINK = '120000';
const SUBMODULE = '160000';
const NO_FILE = '000000';

/** What a diff with the disk does not list: untracked files, links, submodules, and files whose changes git overlooks. */
const unlisted = memoized((repository: Repository): Entries => {
  const entries: Entries = new Map();
  const options = ['--cached', '--stage', '-v', '--others', '--exclude-standard', '--directory', '-z'];
  for (const record of repository.records('ls-files', ...options)) {
    const [, tag, mode = '', id, name] = /^(?:\? |(\w) (\d+) (\w+) 0\t)(.*)$/s.exec(record) ?? [];
    if (name === undefined || (tag === 'H' && mode !== LINK && mode !== SUBMODULE)) continue;
    const path = repository.pathOf(name);
    const isSparse = tag?.toUpperCase() === 'S' && disk.kindOf(path) === undefined;
    // A submodule that no diff lists is at the commit that is checked out.
    entries.set(path, id === undefined ? undefined : { path, mode, id: mode === SUBMODULE ? 'HEAD' : id, isSparse });
  }
  return entries;
});

/** The entries of a commit, or of the index when no commit is given. */
function entriesOf(repository: Repository, commit?: string): Entries {
  const absent: Entries = new Map();
  const held: Entries = new Map();
  const options = ['--raw', '--no-renames', '--ignore-submodules=dirty', '-z'];
  const records = repository.records(
    ...(commit ? ['diff-index', ...options, commit] : ['diff-files', ...options]),
    '--',
  );
  for (let index = 0; index < records.length; index += 2) {
    const [mode = '', , id = '', , status] = (records[index] ?? '').slice(1).split(' ');
    const path = repository.pathOf(records[index + 1] ?? '');
    if (status === 'A') absent.set(path, undefined);
    else if (mode !== NO_FILE) held.set(path, { path, mode, id });
  }
  // After a rename that changes only the letter case, Windows has the added file and the old one at one path.
  return new Map([...unlisted(repository), ...absent, ...held]);
}

function addDifferences(repository: Repository, entries: Entries, into: Differences): void {
  const held = [...entries.values()].filter((entry) => entry !== undefined);
  // Without core.symlinks, as is usual on Windows, git checks a link out as a file that holds its target.
  const hasLinks = held.some(({ mode }) => mode === LINK) && repository.setting('core.symlinks', '--bool') !== 'false';
  const isLink = ({ mode }: Entry): boolean => hasLinks && mode === LINK;
  for (const [path, entry] of entries) if (!entry || isLink(entry)) into.changes.set(path, undefined);
  const files = held.filter((entry) => entry.mode !== SUBMODULE && !isLink(entry));
  for (const [path, read] of blobReaders(repository, files)) into.changes.set(path, read);
  const links = held.filter(isLink);
  const targets = hasLinks ? repository.blobs(links.map(({ id }) => id)) : undefined;
  for (const { path, id } of links) into.links.set(path, targets?.get(id)?.toString() ?? path);
  for (const entry of held) if (entry.mode === SUBMODULE) addSubmodule(repository, entry, into);
}

function addSubmodule(outer: Repository, { path, id }: Entry, into: Differences): void {
  // A scan reports a submodule that is not checked out.
  if (disk.kindOf(childPath(path, '.git')) === undefined) return;
  const inner = orRefusal(() => outer.nested(path));
  const commit = inner instanceof Refusal ? undefined : inner.commit(id);
  if (commit && !(inner instanceof Refusal)) addDifferences(inner, entriesOf(inner, commit), into);
  else {
    into.changes.set(path, undefined);
    into.skipped.push({ path, reason: `this submodule lacks the commit ${id.slice(0, 12)}; run "git fetch" in it` });
  }
}

function snapshot(repository: Repository, entries: Entries): Snapshot {
  const differences: Differences = { changes: new Map(), links: new Map(), skipped: [] };
  addDifferences(repository, entries, differences);
  const { changes, links, skipped } = differences;
  // What is a link on the disk may be a file in the snapshot.
  const realPath = (path: string): string =>
    changes.get(path) ? childPath(disk.realPath(dirname(path)), basename(path)) : disk.realPath(path);
  const files = withChanges({ ...disk, realPath, tracks: gitTracking(repository) }, changes);
  const changed = [...changes].flatMap(([path, change]) => (change ? path : []));
  return { ...withLinks(files, links), changed, skipped };
}

/** Includes the files that a sparse checkout omits, because they have not been deleted. */
export const workingCopyOf = (repository: Repository): Snapshot =>
  snapshot(repository, new Map([...unlisted(repository)].filter(([, entry]) => entry?.isSparse)));

export const indexOf = (repository: Repository): Snapshot => snapshot(repository, entriesOf(repository));

/** Undefined is the state before the first commit. */
export const commitOf = (repository: Repository, commit: string | undefined): Snapshot =>
  snapshot(repository, commit ? entriesOf(repository, commit) : new Map([[repository.root, undefined]]));
