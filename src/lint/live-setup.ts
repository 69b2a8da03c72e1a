import { RULES } from '../../rules/index.js';
import { Severities } from '../engine/severities.js';
import type { Files } from '../files/files.js';
import { relativePath } from '../files/paths.js';
import { FileTree } from '../files/tree.js';
import { expandArgument, type Input } from '../project/discover.js';
import type { RunOptions } from '../project/workspace.js';
import { orRefusal, Refusal } from '../refusal.js';
import { loadSettings, type Settings } from '../settings/settings.js';
import { BaselineFile } from './baseline-file.js';
import { openWorkspace } from './setup.js';

export interface LiveSetup {
  readonly input: Input;
  readonly options: RunOptions;
  readonly severities: Severities;
  readonly policies: Settings['policies'];
  readonly baseline: BaselineFile | undefined;
  /** Problems in the settings or the baseline. The command line stops at them; an editor continues without the file. */
  readonly problems: readonly string[];
  /** The files that were read for this setup. */
  readonly read: ReadonlySet<string>;
}

/** Uses the same setup as running `wcflint ARGUMENT` in `cwd`. */
export function setUp(store: Files, cwd: string, argument: string): LiveSetup {
  const tree = new FileTree(store);
  const problems: string[] = [];
  const attempt = <Value>(load: () => Value): Value | undefined => {
    const loaded = orRefusal(load);
    if (!(loaded instanceof Refusal)) return loaded;
    problems.push(loaded.message);
    return undefined;
  };
  const settings: Settings = attempt(() => loadSettings(tree, cwd, undefined, RULES)) ?? { layers: [] };
  const { preset = 'recommended', layers, baseline, inherits = [], chains, isIgnored, target, policies } = settings;
  const optionsUnder = (parents: readonly string[]): RunOptions =>
    openWorkspace({ paths: [], store }, { cwd, inherits: parents, chains }, isIgnored).workspace.options;
  return {
    input: expandArgument(tree, cwd, argument),
    options: attempt(() => optionsUnder(inherits)) ?? optionsUnder([]),
    severities: new Severities(preset, layers, target),
    policies,
    baseline: baseline ? attempt(() => new BaselineFile(tree, baseline, relativePath(cwd, baseline))) : undefined,
    problems,
    read: new Set([...tree.pathsRead, ...inherits]),
  };
}
