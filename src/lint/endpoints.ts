import { compareText } from '../collections.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { messageMask } from '../engine/masking.js';
import type { Snapshot } from '../files/git-snapshots.js';
import { distinctSkips, type Skip } from '../files/skip.js';
import { callsOf, type ServiceCall } from '../inventory/calls.js';
import { changesIn, distinctChanges, type ListedChange } from '../inventory/changes.js';
import { countReadiness, unassessedEndpoints } from '../inventory/readiness.js';
import { isSelected, type ListedEndpoint, placeOf, withoutRepeats } from '../inventory/rows.js';
import type { Input } from '../project/discover.js';
import type { Workspace } from '../project/workspace.js';
import type { ContractChange, EndpointChange, EndpointReport, Place } from '../public-types.js';
import { Refusal } from '../refusal.js';
import { Pairing } from '../resolve/pairs.js';
import { changeMessage, type WireChange } from '../resolve/wire-change.js';
import { sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { changesSince, type History, type InventoryRequest, type Survey, survey } from './inventory.js';
import { relativeFailures, relativeSkips } from './setup.js';

export interface EndpointListRequest extends InventoryRequest {
  /** When set, the report also lists the changes since this snapshot. */
  readonly earlier?: Snapshot;
  /** The environment to compare with. */
  readonly compare?: string;
  readonly only?: string;
}

export interface EndpointResult {
  readonly report: EndpointReport;
  /** The selected endpoints and calls for each program, also where programs share an endpoint. */
  readonly map: { readonly endpoints: readonly ListedEndpoint[]; readonly calls: readonly ServiceCall[] };
  readonly hasRun: boolean;
}

interface Current extends Survey {
  readonly endpoints: readonly ListedEndpoint[];
  readonly calls: readonly ServiceCall[];
  /** The differences from the environment `compare`. */
  readonly differences: readonly ListedChange[];
}

function listCurrent(workspace: Workspace, inputs: readonly Input[], request: EndpointListRequest): Current {
  const { compare } = request;
  const { environment = BASE_ENVIRONMENT } = workspace.options;
  const endpoints: ListedEndpoint[] = [];
  const differences: ListedChange[] = [];
  const names = new Set([BASE_ENVIRONMENT]);
  const unassessed: Skip[] = [];
  const pairing = new Pairing();
  const found = survey(workspace, inputs, request, ({ set }, deployedIn) => {
    const deployed = deployedIn(environment);
    for (const endpoint of deployed.endpoints) endpoints.push(endpoint);
    for (const level of deployed.levels) pairing.add(set.path, undefined, level);
    if (request.target)
      unassessed.push(
        ...deployed.levels.filter(({ hostContext }) => hostContext.isLoaded()).flatMap(unassessedEndpoints),
      );
    for (const name of set.environments.values()) names.add(name);
    if (compare === undefined) return;
    const name = set.environments.get(environment.toLowerCase()) ?? environment;
    for (const change of changesIn(name, deployedIn(compare).endpoints, deployed.endpoints)) differences.push(change);
  });
  if (
    compare !== undefined &&
    found.failures.length === 0 &&
    ![...names].some((name) => sameIgnoringCase(name, compare))
  )
    throw new Refusal(`no environment is named "${compare}"; --compare takes ${listOf([...names])}`);
  endpoints.sort(({ row: a }, { row: b }) => compareText(a.file, b.file) || a.line - b.line);
  return {
    ...found,
    skipped: [...found.skipped, ...unassessed],
    endpoints,
    calls: callsOf(endpoints, pairing),
    differences: distinctChanges(differences),
  };
}

/** A malformed file fails the run, unless `--since` shows that it has not changed. */
function malformedFiles(now: Survey, history: History | undefined): { skipped: Skip[]; failures: string[] } {
  const skipped: Skip[] = [];
  const failures: string[] = [];
  for (const [path, { text, line, cause }] of now.malformed) {
    const isOld = history?.malformedBefore.get(path)?.text === text;
    if (isOld) skipped.push({ path, reason: `the file is malformed, and has not changed: ${cause}` });
    else failures.push(`${path}:${line}: skipped, because ${cause}`);
  }
  return { skipped, failures };
}

const placeOfRow = ({ row: { file, line } }: ListedEndpoint): Place => ({ file, line });

const toEndpointChange = ({ environment, before, after }: ListedChange): EndpointChange => ({
  environment,
  before: before?.row ?? null,
  after: after?.row ?? null,
});

const toContractChange = (change: WireChange, cwd: string): ContractChange => ({
  contract: change.contract,
  breaking: change.harm !== undefined,
  message: messageMask([change.at])(changeMessage(change)),
  ...placeOf(change.at, cwd),
});

export function reportEndpoints(
  workspace: Workspace,
  inputs: readonly Input[],
  request: EndpointListRequest,
): EndpointResult {
  const { cwd, earlier, compare, only, target } = request;
  const now = listCurrent(workspace, inputs, request);
  const history = earlier && changesSince(workspace, inputs, earlier, request);
  const isWanted = (endpoint: ListedEndpoint | undefined): boolean => !!endpoint && isSelected(endpoint.row, only);
  const selected = now.endpoints.filter(isWanted);
  const listed = new Set(withoutRepeats(selected));
  const rows = [...listed].map(({ row }) => row);
  const changes = history?.endpoints ?? (compare === undefined ? undefined : now.differences);
  const malformed = malformedFiles(now, history);
  const skipped = distinctSkips([...now.skipped, ...malformed.skipped, ...(history?.skipped ?? [])]);
  const failures = relativeFailures([...now.failures, ...malformed.failures], cwd);
  return {
    report: {
      version: 1,
      endpoints: rows,
      ...(target && { readiness: countReadiness(rows) }),
      calls: now.calls
        .filter(({ client }) => listed.has(client))
        .map(({ client, service }) => ({ client: placeOfRow(client), service: service ? placeOfRow(service) : null })),
      ...(changes && {
        changes: changes.filter(({ before, after }) => isWanted(before) || isWanted(after)).map(toEndpointChange),
      }),
      ...(history && { contractChanges: history.contracts.map((change) => toContractChange(change, cwd)) }),
      skipped: relativeSkips(skipped, cwd),
      ...(failures.length > 0 && { failures }),
    },
    map: {
      endpoints: selected,
      calls: now.calls.filter(({ client, service }) => isWanted(client) || isWanted(service)),
    },
    hasRun: now.failures.length === 0,
  };
}
