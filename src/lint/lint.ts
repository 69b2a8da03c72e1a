import { cached } from '../collections.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import {
  compareFindings,
  distinct,
  type Finding,
  identityKey,
  maskFinding,
  type Observation,
} from '../engine/finding.js';
import type { Runner } from '../engine/runner.js';
import { Suppressions } from '../engine/suppressions.js';
import { isInside } from '../files/paths.js';
import { distinctSkips, type Skip } from '../files/skip.js';
import type { Workspace } from '../project/workspace.js';
import { Pairing } from '../resolve/pairs.js';
import { type CheckedConfig, type Examination, examine, type LintRequest, runnerFor } from './examine.js';

export type { LintRequest };

export interface LintResult {
  /** Sorted by file, position and rule. */
  readonly findings: readonly Finding[];
  readonly files: ReadonlySet<string>;
  readonly failures: readonly string[];
  readonly skipped: readonly Skip[];
  readonly configs: readonly CheckedConfig[];
  /** The source and project files that were read. */
  readonly sources: ReadonlySet<string>;
  /** The one environment that was linted, if one was chosen. */
  readonly environment: string | undefined;
  /** Whether a folder that was scanned whole holds this path. */
  scanned(path: string): boolean;
  /** Whether the rule's findings show only in a run that lints a second config too. */
  needsPeer(id: string): boolean;
  /** Given any second config that it needs, whether this run would have shown every finding of the rule in that file. */
  ranInFull(id: string, path: string): boolean;
}

export function lint(workspace: Workspace, request: LintRequest): LintResult {
  const pairing = new Pairing();
  return conclude(workspace, request, [examine(workspace, request, pairing)], pairing);
}

/** Runs the steps that need all configs: client and service pairs, suppressions and severities. */
export function conclude(
  workspace: Workspace,
  request: LintRequest,
  examinations: readonly Examination[],
  pairing: Pairing,
): LintResult {
  const { options } = workspace;
  const { inputs, rules, severities } = request;
  const all = <Item>(pick: (examination: Examination) => Iterable<Item>): Item[] =>
    examinations.flatMap((examination) => [...pick(examination)]);
  const ruleFailures = new Set(all(({ ruleFailures }) => ruleFailures));
  const partlyChecked = new Set(all(({ partlyChecked }) => partlyChecked));
  const runner = runnerFor(request, ruleFailures);
  const observations = all(({ observations }) => observations).concat(pairObservations(pairing, runner));
  const suppressions = new Suppressions();
  const commented = all(({ commented }) => commented);
  for (const file of [...commented, ...observations.map(({ at }) => at.file)]) suppressions.add(file);

  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  const ranInFull = (id: string, path: string): boolean => {
    const rule = byId.get(id);
    if (
      !rule ||
      rule.on === 'change' ||
      options.environment !== undefined ||
      partlyChecked.has(path) ||
      ruleFailures.size > 0 ||
      !severities.isOn(rule, path)
    )
      return false;
    return options.readsSource || !['source', 'contracts'].includes(rule.category);
  };
  const needsPeer = (id: string): boolean => byId.get(id)?.on === 'pair';
  const shown = [...distinct(observations).values()].filter((observation) => !suppressions.hides(observation));
  // Whether a comment in source or about a pair is needed depends on which other files the run happens to see.
  const fullyChecked = new Set(commented.map(({ path }) => path));
  const mayBeUnused = (id: string, path: string): boolean =>
    options.readsSource &&
    fullyChecked.has(path) &&
    !needsPeer(id) &&
    !id.endsWith('-suppression') &&
    ranInFull(id, path);
  for (const use of suppressions.uses([...byId.keys()], mayBeUnused)) {
    shown.push(
      ...runner
        .run('suppression', use, use.suppression.at.file.path)
        .filter((observation) => !suppressions.hides(observation)),
    );
  }
  const findings = shown.flatMap((observation): Finding[] => {
    const severity = severities.of(observation);
    if (severity === 'off' || options.isIgnored(observation.at.file.path)) return [];
    const doubt = severities.of({ ...observation, doubt: undefined }) === severity ? undefined : observation.doubt;
    return [maskFinding({ ...observation, severity, doubt })];
  });
  const failures = [...new Set([...all(({ failures }) => failures), ...ruleFailures])];
  const unreadable = [...workspace.files.tree.unreadable]
    .filter(([path, cause]) => !failures.includes(`${path}: ${cause}`))
    .map(([path, reason]) => ({ path, reason }));
  return {
    findings: findings.sort(compareFindings),
    files: new Set(all(({ files }) => files)),
    failures,
    skipped: distinctSkips([...all(({ skipped }) => skipped), ...pairing.skipped, ...unreadable]),
    configs: all(({ configs }) => configs),
    sources: new Set([...workspace.files.tree.pathsRead].filter((path) => /\.(cs|vb)(proj)?$/i.test(path))),
    environment: options.environment,
    scanned: (path) => inputs.some(({ folder }) => folder !== undefined && isInside(folder, path)),
    needsPeer,
    ranInFull,
  };
}

function pairObservations(pairing: Pairing, runner: Runner): Observation[] {
  const merged = new Map<string, { observation: Observation; environments: Set<string> }>();
  for (const { pair, environment } of pairing.pairs()) {
    for (const observation of runner.run('pair', pair, pair.client.at.file.path)) {
      cached(merged, identityKey(observation), () => ({
        observation,
        environments: new Set<string>(),
      })).environments.add(environment ?? BASE_ENVIRONMENT);
    }
  }
  return [...merged.values()].map(({ observation, environments }) =>
    environments.has(BASE_ENVIRONMENT) ? observation : { ...observation, environments: [...environments] },
  );
}
