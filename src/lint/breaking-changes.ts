import { resolve } from 'node:path';
import { groupBy } from '../collections.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { identityKey, type Observation } from '../engine/finding.js';
import type { Snapshot } from '../files/git-snapshots.js';
import type { Span } from '../files/source-file.js';
import { endpointEdits } from '../inventory/endpoint-edits.js';
import type { ListedEndpoint } from '../inventory/rows.js';
import type { Workspace } from '../project/workspace.js';
import { Pairing } from '../resolve/pairs.js';
import { nameSpan, subtree } from '../xml/nodes.js';
import { type Examination, runnerFor } from './examine.js';
import { changesSince } from './inventory.js';
import { conclude, type LintRequest, type LintResult } from './lint.js';

/** Where to report a removed endpoint: its `<service>`, else its config, else its location in the earlier version. */
function placeOfRemoved({ files }: Workspace, cwd: string, { row, at }: ListedEndpoint): Span {
  const root = files.tryLoad(resolve(cwd, row.config))?.document?.root;
  if (!root) return at;
  const service = subtree(root).find(
    ({ name, attributes }) => name === 'service' && attributes.some(({ value }) => value === row.service),
  );
  return nameSpan(service ?? root.children.find(({ name }) => name === 'system.serviceModel') ?? root);
}

/** Runs the rules that compare two versions. Undefined when none is on, and then `earlier` is not called. */
export function lintChanges(
  workspace: Workspace,
  { inputs, rules, severities }: LintRequest,
  cwd: string,
  earlier: () => Snapshot,
): Pick<LintResult, 'findings' | 'failures' | 'skipped'> | undefined {
  const request = { inputs, severities, rules: rules.filter(({ on }) => on === 'change') };
  const ruleFailures = new Set<string>();
  const runner = runnerFor(request, ruleFailures);
  if (!runner.has('change')) return undefined;

  const { endpoints, contracts, skipped } = changesSince(workspace, inputs, earlier(), { cwd });
  const edits = endpointEdits(endpoints, (endpoint) => placeOfRemoved(workspace, cwd, endpoint));
  const seen = edits.flatMap(({ edit, environment }) =>
    runner.run('change', edit, edit.at.file.path).map((observation) => ({ observation, environment })),
  );
  const ofEndpoints = [...groupBy(seen, ({ observation }) => identityKey(observation)).values()].map(
    (alike): Observation => {
      const environments = [...new Set(alike.map(({ environment }) => environment))];
      const [{ observation }] = alike;
      return environments.includes(BASE_ENVIRONMENT) ? observation : { ...observation, environments };
    },
  );
  const examination: Examination = {
    observations: [...ofEndpoints, ...contracts.flatMap((change) => runner.run('change', change, change.at.file.path))],
    skipped: [...skipped],
    ruleFailures,
    failures: [],
    files: new Set(),
    commented: [],
    partlyChecked: new Set(),
    configs: [],
  };
  return conclude(workspace, request, [examination], new Pairing());
}
