import { BASE_ENVIRONMENT } from '../engine/environments.js';
import type { EndpointRow } from '../public-types.js';
import { match, pairOff } from './matching.js';
import { type ListedEndpoint, repeatKey } from './rows.js';

/** The endpoints of one config, for each of its environments; the untransformed file comes first. */
export interface ConfigEndpoints {
  readonly path: string;
  readonly byEnvironment: ReadonlyMap<string, readonly ListedEndpoint[]>;
}

/** `before` is undefined for an endpoint that was added, and `after` for one that was removed. */
export interface ListedChange {
  readonly environment: string;
  readonly before: ListedEndpoint | undefined;
  readonly after: ListedEndpoint | undefined;
}

type Field = keyof EndpointRow;

function onTheWire({ row }: ListedEndpoint): string {
  // Where an endpoint is written, and what its binding is called there, do not show on the wire.
  const { file, line, config, environment, bindingConfiguration, origin, role, used, ...rest } = row;
  const { detail, runtime, readiness, obstacles, ...visible } = rest;
  const settings = Object.entries(row.settings).sort();
  return JSON.stringify({ ...visible, default: undefined, behaviors: row.behaviors?.toSorted(), settings });
}

const by =
  (...fields: readonly Field[]) =>
  ({ row }: ListedEndpoint): string =>
    JSON.stringify([row.side, ...fields.map((field) => row[field])]);

/** Ways to match an endpoint's old row with its new row, the most reliable first. */
const LIKENESSES: readonly ((endpoint: ListedEndpoint) => string | undefined)[] = [
  onTheWire,
  by('service', 'name', 'contract', 'address', 'binding'),
  (endpoint) => (endpoint.row.name ? by('service', 'name')(endpoint) : undefined),
  by('service', 'contract', 'address'),
  by('service', 'contract', 'binding'),
  by('service', 'contract'),
  (endpoint) => (endpoint.row.address || endpoint.row.service ? by('service', 'address')(endpoint) : undefined),
  by('contract', 'address'),
  (endpoint) => (endpoint.row.paths.length > 0 ? by('paths', 'scheme')(endpoint) : undefined),
];

/** Under IIS a relative address exists only below a .svc file, an activation or a route. */
const losesItsPaths = (from: EndpointRow, to: EndpointRow): boolean =>
  from.paths.length > 0 && to.paths.length === 0 && from.address === to.address;

export function changesIn(
  environment: string,
  old: readonly ListedEndpoint[],
  now: readonly ListedEndpoint[],
): ListedChange[] {
  const { pairs, added, removed } = match(old, now, LIKENESSES);
  const changed = pairs
    .filter(([before, after]) => onTheWire(before) !== onTheWire(after))
    .map(([before, after]) => ({
      before: losesItsPaths(after.row, before.row) ? undefined : before,
      after: losesItsPaths(before.row, after.row) ? undefined : after,
    }));
  return [
    ...changed,
    ...added.map((after) => ({ before: undefined, after })),
    ...removed.map((before) => ({ before, after: undefined })),
  ]
    .sort((a, b) => ((a.after ?? a.before)?.row.line ?? 0) - ((b.after ?? b.before)?.row.line ?? 0))
    .map((change) => ({ environment, ...change }));
}

/** An edit of shared code or of a shared fragment is the same change in each config that uses it. */
export function distinctChanges(changes: readonly ListedChange[]): ListedChange[] {
  const keyOf = ({ environment, before, after }: ListedChange): string =>
    [environment, before && repeatKey(before), after && repeatKey(after)].join('\0');
  return [...new Map(changes.map((change) => [keyOf(change), change])).values()];
}

/** A build without a transform of its own gets the base. */
function rowsIn(config: ConfigEndpoints | undefined, environment: string): readonly ListedEndpoint[] {
  const [, rows] =
    [...(config?.byEnvironment ?? [])].find(([name]) => name.toLowerCase() === environment.toLowerCase()) ?? [];
  return rows ?? config?.byEnvironment.get(BASE_ENVIRONMENT) ?? [];
}

/** A config that is gone has moved to the new one with which it shares the most contracts. */
function matchConfigs(
  before: readonly ConfigEndpoints[],
  after: readonly ConfigEndpoints[],
): [ConfigEndpoints | undefined, ConfigEndpoints | undefined][] {
  const [gone, fresh] = [new Set(before), new Set(after)];
  const pairs = pairOff(gone, fresh, ({ path }) => path);
  const shared = (old: ConfigEndpoints, now: ConfigEndpoints): number => {
    const [left, right] = [old, now].map((config) => rowsIn(config, BASE_ENVIRONMENT));
    const count = (keyOf: (endpoint: ListedEndpoint) => string): number =>
      pairOff(new Set(left), new Set(right), keyOf).length;
    return count(by('service', 'contract')) + count(onTheWire);
  };
  const moves = [...gone].flatMap((old) => [...fresh].map((now) => ({ old, now, score: shared(old, now) })));
  for (const { old, now, score } of moves.sort((a, b) => b.score - a.score)) {
    if (score > 0 && gone.has(old) && fresh.delete(now) && gone.delete(old)) pairs.push([old, now]);
  }
  return [
    ...pairs,
    ...[...fresh].map((now): [undefined, ConfigEndpoints] => [undefined, now]),
    ...[...gone].map((old): [ConfigEndpoints, undefined] => [old, undefined]),
  ];
}

/** `isAskedFor` says whether the removal of a config concerns this run. `only` is the one environment to compare. */
export function endpointChanges(
  before: readonly ConfigEndpoints[],
  after: readonly ConfigEndpoints[],
  isAskedFor: (path: string) => boolean,
  only: string | undefined,
): ListedChange[] {
  const changes = matchConfigs(before, after).flatMap(([old, now]) => {
    if (old && !now && !isAskedFor(old.path)) return [];
    const names = [old, now].flatMap((config) => [...(config?.byEnvironment.keys() ?? [])]);
    const environments = only ? [only] : new Map(names.map((name) => [name.toLowerCase(), name])).values();
    return [...environments].flatMap((name) => changesIn(name, rowsIn(old, name), rowsIn(now, name)));
  });
  return distinctChanges(changes);
}
