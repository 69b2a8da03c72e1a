import { dirname } from 'node:path';
import { cached, groupBy } from '../collections.js';
import { isInside } from '../files/paths.js';
import { simpleName } from '../model/type-name.js';
import type { EndpointRow } from '../public-types.js';
import type { Pairing } from '../resolve/pairs.js';
import { absoluteUri, comparablePath, isLoopback } from '../schema/uri.js';
import type { ListedEndpoint } from './rows.js';

export interface ServiceCall {
  readonly client: ListedEndpoint;
  /** Undefined when the service is not in the scanned files, or cannot be identified. */
  readonly service: ListedEndpoint | undefined;
}

/** Generated proxies put a contract in another namespace. */
const contractName = ({ contract }: EndpointRow): string => simpleName(contract ?? '');

/** In lower case. Under IIS only the end of the path is known, and the same is true for a Silverlight client. */
function pathsOf({ address, paths }: EndpointRow): string[] {
  const uri = absoluteUri(address ?? undefined);
  if (uri) return [comparablePath(uri)];
  return (paths.length > 0 ? paths : [address ?? '']).map((path) => path.replace(/^[~./]*/, '/').toLowerCase());
}

/** The path, and each of its suffixes that starts with a slash. */
const endsOf = (path: string): string[] => [
  ...new Set([path, ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(index))]),
];

/** For a service whose path is a suffix of the client's. */
function listensAt(service: EndpointRow, client: EndpointRow): boolean {
  const [own, called] = [service, client].map(({ address }) => absoluteUri(address ?? undefined));
  const [ownScheme, calledScheme] = [service, client].map(({ scheme }) => scheme?.replace('https', 'http'));
  if (ownScheme && calledScheme && ownScheme !== calledScheme) return false;
  if (!own || !called) return service.paths.length > 0;
  const mayBeHost = own.host === called.host || own.host === '*' || isLoopback(own);
  return mayBeHost && own.port === called.port && comparablePath(own) === comparablePath(called);
}

/** Of several services at one address, the one that runs and is nearest in the folder tree. A tie has no answer. */
function nearest(client: ListedEndpoint, candidates: readonly ListedEndpoint[]): ListedEndpoint | undefined {
  const loaded = candidates.filter(({ row }) => row.loaded);
  const running = loaded.length > 0 ? loaded : candidates;
  if (running.length === 0) return undefined;
  for (let folder = client.program; ; folder = dirname(folder)) {
    const near = running.filter(({ program }) => dirname(folder) === folder || isInside(folder, program));
    const [first] = near;
    if (!first) continue;
    if (near.some(({ program, row }) => program !== first.program || row.service !== first.row.service))
      return undefined;
    return near.find(({ row }) => row.scheme === client.row.scheme) ?? first;
  }
}

/**
 * The service endpoint that each client endpoint calls. `pairing` leaves out what code may change, because its rules
 * must be sure of every setting. For those clients, an equal address is enough here, unless the contracts differ.
 */
export function callsOf(listed: readonly ListedEndpoint[], pairing: Pairing): ServiceCall[] {
  const services = listed.filter(({ row }) => row.side === 'service' && row.role !== 'copy');
  const byPlace = groupBy(services, ({ at }) => at);
  const byAddress = new Map<string, ListedEndpoint[]>();
  for (const service of services)
    for (const path of pathsOf(service.row))
      cached(byAddress, `${contractName(service.row)} ${path}`, () => []).push(service);
  const pairs = new Map([...pairing.pairs()].map(({ pair }) => [pair.client.at, pair]));

  const paired = ({ at }: ListedEndpoint): ListedEndpoint | undefined => {
    const pair = pairs.get(at);
    const reached = pair && (pair.reached[0] ?? pair.listeners[0] ?? pair.atPath[0]);
    // The default endpoints of a service share one place.
    const atPlace = reached && byPlace.get(reached.at);
    return atPlace?.find(({ row }) => row.scheme === reached?.scheme.value && contractName(row) === reached.contract);
  };
  const sameAddress = (client: ListedEndpoint): ListedEndpoint | undefined => {
    const [path = ''] = pathsOf(client.row);
    // A service whose contract is unknown may have the client's.
    const contracts = new Set([contractName(client.row), '']);
    const candidates = [...contracts].flatMap((contract) =>
      endsOf(path).flatMap((end) => byAddress.get(`${contract} ${end}`) ?? []),
    );
    return nearest(
      client,
      candidates.filter(({ row }) => listensAt(row, client.row)),
    );
  };
  return listed
    .filter(({ row }) => row.side === 'client')
    .map((client) => ({ client, service: paired(client) ?? sameAddress(client) }));
}
