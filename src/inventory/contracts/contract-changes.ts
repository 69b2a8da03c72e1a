import { compareText, groupBy } from '../../collections.js';
import { loadedServices } from '../../resolve/loaded-contracts.js';
import type { Endpoint, ResolvedConfig } from '../../resolve/types.js';
import type { WireChange } from '../../resolve/wire-change.js';
import { findContract } from '../../source/contracts/lookup.js';
import { match } from '../matching.js';
import { containsText } from '../rows.js';
import { type ContractVersion, compareContracts, type Dispatch } from './operation-changes.js';

/** A contract that a service offers. A client's copy is not one: changing it breaks no other program. */
export interface OfferedContract extends ContractVersion {
  readonly config: string;
  readonly service: string;
  readonly dispatch: Dispatch;
}

const dispatchOf = ({ web, bindingType }: Endpoint): Dispatch =>
  web || bindingType === 'webHttpBinding' ? 'web' : 'soap';

export function offeredContracts(path: string, config: ResolvedConfig): OfferedContract[] {
  const { code, role } = config.hostContext;
  if (!code || role() === 'test' || role() === 'copy') return [];
  const named = config.endpoints.flatMap((endpoint) => {
    const { service, contract: name } = endpoint;
    const contract = service && name ? findContract(code, name) : undefined;
    return service && contract ? { contract, service: service.name, dispatch: dispatchOf(endpoint) } : [];
  });
  // Where a factory or code adds endpoints that cannot be read, each contract of the class may be exposed.
  const implemented = loadedServices(config).flatMap(({ service, contracts, knowsEndpoints }) =>
    contracts.flatMap(({ contract, endpoints }) => {
      const known = endpoints.map(({ endpoint }) => dispatchOf(endpoint));
      const dispatches = known.length > 0 || knowsEndpoints ? known : (['soap'] as const);
      return dispatches.map((dispatch) => ({ contract, service: service.name, dispatch }));
    }),
  );
  return [...implemented, ...named].map((offer) => ({ ...offer, code, config: path }));
}

const typeKey = ({ contract, dispatch }: OfferedContract): string => `${dispatch} ${contract.type.fullName}`;

/** Each contract once, however many configs, environments and endpoints offer it. */
const distinct = (offers: readonly OfferedContract[]): OfferedContract[] =>
  [...groupBy(offers, (offer) => `${typeKey(offer)} ${offer.contract.type.at.file.path}`).values()].map(([one]) => one);

/** A contract that is no longer offered at all shows as a removed endpoint, and is not listed here. */
export function contractChanges(
  before: readonly OfferedContract[],
  after: readonly OfferedContract[],
  only?: string,
): WireChange[] {
  const { pairs } = match(distinct(before), distinct(after), [
    (offer) => `${typeKey(offer)} ${offer.contract.type.at.file.path}`,
    (offer) => `${typeKey(offer)} ${offer.config}`,
    typeKey,
    ({ dispatch, config, contract }) => `${dispatch} ${config} ${contract.xmlName}`,
    ({ dispatch, config, service }) => `${dispatch} ${config} ${service}`,
  ]);
  const changes = pairs.flatMap(([old, now]) =>
    compareContracts(old, now, now.dispatch).filter((change) =>
      containsText(only, change.contract, now.contract.name, now.service),
    ),
  );
  // A data contract may be reached from many operations. One use that breaks is enough.
  const alike = groupBy(changes, ({ contract, at, what }) => [contract, at.file.path, what].join('\0'));
  return [...alike.values()]
    .map((group) => group.find(({ harm }) => harm) ?? group[0])
    .sort((a, b) => compareText(a.at.file.path, b.at.file.path) || a.at.start - b.at.start);
}
