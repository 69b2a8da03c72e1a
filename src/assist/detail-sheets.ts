import { basename } from 'node:path';
import type { Detail } from '../inventory/detail.js';
import type { EffectiveSetting } from '../inventory/element-settings.js';
import type { ResolvedConfig } from '../resolve/types.js';
import type { FactSheet } from './fact-sheet.js';
import type { OpenConfig } from './open-config.js';

interface Resolved {
  readonly facts: ReadonlyMap<string, string>;
  readonly detail: Detail;
}

/** An endpoint, a binding or a behavior in one environment. Undefined is the base. */
export interface Version {
  readonly environment: string | undefined;
  /** Undefined where the environment does not have it. */
  readonly resolved: Resolved | undefined;
}

/** The open file's own environment comes first. */
export function environmentsOf({
  projectConfig,
  environment,
}: OpenConfig): { readonly name: string | undefined; readonly levels: readonly ResolvedConfig[] }[] {
  if (!projectConfig) return [];
  const names = new Set([environment, undefined, ...projectConfig.set.environments.values()]);
  return [...names].map((name) => ({ name, levels: projectConfig.resolveIn(name) }));
}

const where = (environment: string | undefined): string =>
  environment === undefined ? 'without a transform' : `in ${environment}`;

function settingText({ value, text, origin }: EffectiveSetting): string {
  const shown = value === undefined ? 'unknown' : text || '""';
  return origin ? `${shown} (${basename(origin.file.path)}:${origin.file.position(origin.start).line})` : shown;
}

function differences(from: Resolved, to: Resolved | undefined): Map<string, string> {
  if (!to) return new Map([['exists', 'no']]);
  const facts = [...new Set([...to.facts.keys(), ...from.facts.keys()])]
    .filter((label) => from.facts.get(label) !== to.facts.get(label))
    .map((label): [string, string] => [label, to.facts.get(label) ?? 'not set']);
  // Another binding or behavior brings many defaults of its own, which would hide what the files change.
  const settings = [...to.detail]
    .filter(([name, { text, origin }]) => (from.detail.get(name)?.text ?? (origin ? undefined : text)) !== text)
    .map(([name, setting]): [string, string] => [name, settingText(setting)]);
  return new Map([...facts, ...settings]);
}

/** The first version with what the files set, then how each other one differs, then the defaults. */
export function detailSheets(title: string, versions: readonly Version[]): FactSheet[] {
  const [home, ...others] = versions;
  const resolved = home?.resolved;
  if (!resolved) return [];
  const settings = (isWanted: (setting: EffectiveSetting) => boolean): Map<string, string> =>
    new Map([...resolved.detail].filter(([, one]) => isWanted(one)).map(([name, one]) => [name, settingText(one)]));
  const sheets = [
    { title: 'Set in the files', facts: settings(({ origin }) => !!origin) },
    ...others.map((other) => ({
      title: `Differences ${where(other.environment)}`,
      facts: differences(resolved, other.resolved),
    })),
    { title: 'Defaults', facts: settings(({ origin, text }) => !origin && text !== '') },
  ];
  return [
    { title: home.environment === undefined ? title : `${title}, ${where(home.environment)}`, facts: resolved.facts },
    ...sheets.filter(({ facts }) => facts.size > 0),
  ];
}
