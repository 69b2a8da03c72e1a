import { itemsOf } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Setting } from '../model/setting.js';
import type { ResolvedConfig, Service } from './types.js';

/** The filter tables that a `<routing>` behavior in use names. WCF never builds the others. */
export function tablesInUse({ model, services }: ResolvedConfig): ConfigElement[] {
  const names = services.flatMap(({ behavior }) => behavior.get('routing')?.text('filterTableName') ?? []);
  return [...new Set(names.flatMap((name) => model.routing.filterTables.lookup(name).target ?? []))];
}

export const operandsOf = (filter: ConfigElement): Setting<string>[] =>
  filter.text('filterType').value === 'And' ? [filter.text('filter1'), filter.text('filter2')] : [];

/** The filters that the tables reach, through And filters too. */
export function filtersOf({ routing }: ServiceModel, tables: readonly ConfigElement[]): ConfigElement[] {
  const find = (name: Setting<string>): ConfigElement | [] => routing.filters.lookup(name).target ?? [];
  const filters = new Set(tables.flatMap(itemsOf).flatMap((entry) => find(entry.text('filterName'))));
  for (const filter of filters) for (const operand of operandsOf(filter).flatMap(find)) filters.add(operand);
  return [...filters];
}

export const filtersInUse = (config: ResolvedConfig): ConfigElement[] =>
  config.services.some(({ behavior }) => behavior.get('routing')) ? filtersOf(config.model, tablesInUse(config)) : [];

/** What a contract needs from its binding. */
export interface ChannelNeeds {
  readonly session: string | undefined;
  readonly isDuplex: boolean;
  readonly hasReplies: boolean;
}

const NAMESPACE = 'System.ServiceModel.Routing';

/** The contracts that WCF's RoutingService implements, by their full names. */
export const ROUTER_CONTRACTS: ReadonlyMap<string, ChannelNeeds> = new Map([
  [`${NAMESPACE}.IRequestReplyRouter`, { session: 'allowed', isDuplex: false, hasReplies: true }],
  [`${NAMESPACE}.ISimplexDatagramRouter`, { session: 'allowed', isDuplex: false, hasReplies: false }],
  [`${NAMESPACE}.ISimplexSessionRouter`, { session: 'required', isDuplex: false, hasReplies: false }],
  [`${NAMESPACE}.IDuplexSessionRouter`, { session: 'required', isDuplex: true, hasReplies: false }],
]);

/** A class of the application that takes this name through ConfigurationName is not WCF's router. */
export const isRouter = (service: Service | undefined): boolean =>
  service?.name === `${NAMESPACE}.RoutingService` && !service.type;
