// Combines the settings file with the command-line flags.
import { RULES } from '../../rules/index.js';
import { Severities } from '../engine/severities.js';
import { relativePath } from '../files/paths.js';
import { BaselineFile } from '../lint/baseline-file.js';
import type { LintRequest } from '../lint/lint.js';
import { Refusal } from '../refusal.js';
import type { Settings } from '../settings/settings.js';
import type { LintFlags } from './flags.js';
import { type Inputs, treeWith } from './inputs.js';

export function checksOf(settings: Settings, flags: Partial<LintFlags> = {}): Omit<LintRequest, 'inputs'> {
  const { preset = settings.preset ?? 'recommended', target = settings.target, rule = {} } = flags;
  const severities = new Severities(preset, [...settings.layers, { rules: rule }], target);
  return { rules: RULES, severities, policies: settings.policies };
}

export function openBaseline(
  { cwd, onDisk, stored, settings }: Pick<Inputs, 'cwd' | 'onDisk' | 'stored' | 'settings'>,
  flags: LintFlags,
): BaselineFile | undefined {
  const path = flags.baseline === undefined ? settings.baseline : stored.locate(cwd, flags.baseline);
  if (path === undefined) {
    if (flags.updateBaseline)
      throw new Refusal('--update-baseline needs --baseline FILE, or "baseline" in the settings');
    return undefined;
  }
  const shown = relativePath(cwd, path);
  const tree = flags.updateBaseline ? onDisk : treeWith(path, stored, onDisk);
  const isInStagedSettings = flags.baseline === undefined && stored.pathsRead.has(settings.path ?? '');
  if (tree !== stored && isInStagedSettings && !flags.updateBaseline && tree.store.kindOf(path))
    throw new Refusal(`the baseline ${shown} is not staged; run "git add" on it`);
  return new BaselineFile(tree, path, shown, flags.updateBaseline);
}
