import {
  type Catalog,
  type ConfigElement,
  type Endpoint,
  filtersInUse,
  groupBy,
  isRouter,
  itemsOf,
  listOf,
  nearest,
  operandsOf,
  type Report,
  type ResolvedConfig,
  ROUTER_CONTRACTS,
  type Rule,
  related,
  type Setting,
  sameIgnoringCase,
  simpleName,
  tablesInUse,
} from '../../src/rule-api.js';
import { nameOf, nearMiss } from '../shared/references.js';

export const missingRoutingReference: Rule = {
  id: 'missing-routing-reference',
  category: 'routing',
  severity: 'error',
  fixable: true,
  on: 'behaviorElement',
  names: ['routing'],
  summary:
    'The config names a routing table, filter, backup list, client endpoint or router contract that does not exist.',
  why: 'The router resolves every name when its host is built. It finds a client endpoint by name and contract="*", so an endpoint with a real contract does not count.',
  exceptions: [
    'InvalidOperationException: filter table … not found',
    'InvalidOperationException: filter … not found in the filters',
    'InvalidOperationException: backup list … not found',
  ],
  *check(_routing: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const { filters, filterTables, backupLists } = config.model.routing;
    for (const { behavior } of config.services) {
      const name = behavior.get('routing')?.text('filterTableName');
      if (name) yield* checkName(name, filterTables, 'filter table');
    }
    const entries = tablesInUse(config).flatMap(itemsOf);
    for (const entry of entries) {
      yield* checkName(entry.text('filterName'), filters, 'filter');
      yield* checkName(entry.text('backupList'), backupLists, 'backup list');
    }
    for (const operand of filtersInUse(config).flatMap(operandsOf)) yield* checkName(operand, filters, 'filter');
    if (entries.length === 0 || !config.model.clients.complete) return;

    const backups = [
      ...new Set(entries.flatMap((entry) => backupLists.lookup(entry.text('backupList')).target ?? [])),
    ].flatMap(itemsOf);
    const clients = groupBy(config.model.clients.values(), ({ name }) => name.value);
    for (const { value, at } of [...entries, ...backups].map((entry) => entry.text('endpointName'))) {
      const named = clients.get(value ?? '');
      if (
        value === undefined ||
        value === '*' ||
        named?.some(({ contract, kind }) => (contract.value ?? '*') === '*' || kind.value)
      )
        continue;
      const guess = nearest(value, clients.keys());
      yield named
        ? {
            at,
            cause: `endpoint ${value}`,
            message: `the router cannot use the client endpoint "${value}", because its contract is not "*"`,
            help: 'set contract="*" on the client endpoint',
            related: [related(named[0].contract.at, 'its contract')],
          }
        : {
            at,
            cause: `endpoint ${value}`,
            message: `no client endpoint is named "${value}"`,
            help: guess
              ? `did you mean "${guess}"?`
              : `add <endpoint name="${value}" contract="*" ... /> under <client>`,
          };
    }
  },
  also: {
    *endpoint({ service, node, kind, isMetadata }: Endpoint): Iterable<Report> {
      const { value, at } = node?.contract ?? {};
      if (!isRouter(service) || !value || !at || kind || isMetadata || ROUTER_CONTRACTS.has(value)) return;
      const names = [...ROUTER_CONTRACTS.keys()];
      const meant = names.find((name) => sameIgnoringCase(simpleName(name), simpleName(value)));
      yield {
        at,
        message: `the router implements no contract named "${value}"`,
        help: meant
          ? `write contract="${meant}"`
          : `use the full name of ${listOf(names.map(simpleName))}, such as "${names[0]}"`,
      };
    },
  },
};

function* checkName(name: Setting<string>, list: Catalog<ConfigElement>, what: string): Generator<Report> {
  if (list.lookup(name).state === 'dangling')
    yield {
      at: name.at,
      cause: `${what} ${name.value}`,
      message: `no ${what} is named "${name.value}"`,
      ...nearMiss(name, list, nameOf, 'define it under <routing>'),
    };
}
