import { RULES } from '../../rules/index.js';
import { disk } from '../files/disk.js';
import { Repository } from '../files/git.js';
import { commitOf, indexOf, type Snapshot, workingCopyOf } from '../files/git-snapshots.js';
import type { Skip } from '../files/skip.js';
import { FileTree } from '../files/tree.js';
import { openWorkspace } from '../lint/setup.js';
import { allowingRemoval } from '../lint/since.js';
import { stagedInputs } from '../lint/staged.js';
import type { Input } from '../project/discover.js';
import type { Workspace } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import { loadSettings, type Settings } from '../settings/settings.js';
import { LIMITS } from '../xml/syntax-errors.js';
import type { CommonFlags } from './flags.js';
import { readStandardInput } from './terminal.js';

/** What a command works on. */
export interface Inputs {
  readonly cwd: string;
  /** The working copy, where files are written. */
  readonly onDisk: FileTree;
  /** Where the settings and the baseline are read: the index under --staged. */
  readonly stored: FileTree;
  readonly settings: Settings;
  readonly workspace: Workspace;
  readonly inputs: readonly Input[];
  /** Under --staged and --since. */
  readonly repository: Repository | undefined;
  /** The merge base, under --since. */
  readonly earlier: Snapshot | undefined;
  /** Files of the linted state that git cannot provide. */
  readonly skipped: readonly Skip[];
}

export const readsStandardInput = (paths: readonly string[], flags: CommonFlags): boolean =>
  paths.includes('-') || (paths.length === 0 && flags.stdinFilename !== undefined);

/** Falls back to the disk, because a file given in a flag may not be in git. */
export const treeWith = (path: string, stored: FileTree, onDisk: FileTree): FileTree =>
  stored.store.kindOf(path) === undefined ? onDisk : stored;

/** `-` is standard input, and no path is the working directory. */
export async function openInputs(paths: readonly string[], flags: CommonFlags): Promise<Inputs> {
  const cwd = process.cwd();
  const readsInput = readsStandardInput(paths, flags);
  if (readsInput && flags.staged) throw new Refusal("--staged reads git's index, so it cannot read standard input");
  const repository = flags.staged || flags.since !== undefined ? new Repository(cwd, process.env) : undefined;
  const store = repository && (flags.staged ? indexOf(repository) : workingCopyOf(repository));
  const onDisk = new FileTree(disk);
  const stored = store ? new FileTree(store) : onDisk;
  const settingsTree = flags.config === undefined ? stored : treeWith(stored.locate(cwd, flags.config), stored, onDisk);
  const settings = loadSettings(settingsTree, cwd, flags.config, RULES);
  const earlier =
    repository && flags.since !== undefined ? commitOf(repository, repository.mergeBase(flags.since)) : undefined;
  const text = readsInput
    ? { content: await readStandardInput(LIMITS.bytes), filename: flags.stdinFilename }
    : undefined;
  const named = paths.length === 0 && !readsInput && !flags.staged ? ['.'] : paths.filter((path) => path !== '-');
  const { workspace, inputs: given } = openWorkspace(
    { paths: named, text, store },
    {
      env: flags.env ?? flags.envOrBase,
      fallsBackToBase: flags.envOrBase !== undefined,
      source: flags.source,
      inherits: settings.inherits,
      chains: settings.chains,
    },
    settings.isIgnored,
  );
  let inputs = given;
  if (repository && flags.staged) inputs = stagedInputs(workspace, given, repository.root, cwd);
  else if (earlier) inputs = allowingRemoval(given, earlier);
  return { cwd, onDisk, stored, settings, workspace, inputs, repository, earlier, skipped: store?.skipped ?? [] };
}
