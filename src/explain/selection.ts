// Which endpoints a text is about.
import { simpleName } from '../model/type-name.js';
import type { Endpoint } from '../resolve/types.js';
import { comparablePath, isLoopback, type Uri } from '../schema/uri.js';
import { findContract } from '../source/contracts/lookup.js';
import type { Contract } from '../source/contracts/model.js';
import type { Candidate } from './check.js';
import type { Facts } from './facts.js';

/** What a URL shares with an endpoint's address. The host counts for little, because each environment has its own. */
const POINTS = { port: 2, lastSegment: 4, path: 16, sameHost: 4, sameScheme: 2, contract: 8, operation: 3 } as const;

export function contractOf({ endpoint, config }: Candidate): Contract | undefined {
  const { code } = config.hostContext;
  return code && endpoint.contract ? findContract(code, endpoint.contract) : undefined;
}

/** The paths that an endpoint is known to have, in lower case. Under IIS they lack the application's own path. */
function pathsOf({ address, listen, sitePaths }: Endpoint): string[] {
  const absolute = [address.uri, listen.uri].flatMap((uri) => (uri ? comparablePath(uri) : []));
  return [...absolute, ...sitePaths.map((path) => path.slice(1).toLowerCase())];
}

/** What follows the endpoint's path in a URL. Undefined when the URL does not lead to the endpoint. */
export function pathBelow(endpoint: Endpoint, called: Uri): string | undefined {
  const path = `${comparablePath(called)}/`;
  const own = pathsOf(endpoint).find((each) => each !== '' && path.includes(`${each}/`));
  return own === undefined ? undefined : path.slice(path.indexOf(`${own}/`) + own.length + 1, -1);
}

function addressPoints(endpoint: Endpoint, called: Uri): number {
  const { uri } = endpoint.address;
  const isSameHost = !!uri && (uri.host === called.host || uri.host === '*' || (isLoopback(uri) && isLoopback(called)));
  const isSamePort = isSameHost && uri.port === called.port;
  const below = pathBelow(endpoint, called);
  if (below !== undefined || (isSamePort && comparablePath(uri) === '')) {
    const scheme = endpoint.binding?.scheme === called.scheme ? POINTS.sameScheme : 0;
    // Of two endpoints whose paths both start the URL, the longer one gets the request.
    return POINTS.path + (isSamePort ? POINTS.sameHost : 0) + scheme + 1 / (1 + (below?.length ?? 99));
  }
  const segments = comparablePath(called).split('/').filter(Boolean);
  const sharesSegment = (path: string): boolean =>
    segments.includes(/[^/]+\.svc\b/.exec(path)?.[0] ?? path.slice(path.lastIndexOf('/') + 1));
  if (pathsOf(endpoint).some(sharesSegment)) return POINTS.lastSegment;
  return isSamePort ? POINTS.port : 0;
}

function namePoints(candidate: Candidate, { names }: Facts): number {
  const { contract = '', service } = candidate.endpoint;
  const name = simpleName(contract);
  // A generated proxy of IOrders is called OrdersClient.
  const own = [name, `${name.replace(/^I(?=[A-Z])/, '')}Client`, simpleName(service?.name ?? '')];
  if (own.some((each) => names.has(each))) return POINTS.contract;
  const operations = names.size > 0 ? (contractOf(candidate)?.operations ?? []) : [];
  return operations.some(({ member }) => names.has(member.name)) ? POINTS.operation : 0;
}

/** Whether a client and a service endpoint can be the two ends of one call. */
function areEnds(a: Endpoint, b: Endpoint): boolean {
  if (a.side === b.side) return false;
  const [client, service] = a.side === 'client' ? [a, b] : [b, a];
  if (client.address.uri && pathBelow(service, client.address.uri) === '') return true;
  return !!client.contract && simpleName(client.contract) === simpleName(service.contract ?? '');
}

function narrowed(candidates: readonly Candidate[], passes: (candidate: Candidate) => boolean): readonly Candidate[] {
  const passing = candidates.filter(passes);
  return passing.length > 0 ? passing : candidates;
}

/** The endpoints that the text names best, with the other ends of their calls. Undefined when it names none. */
function named(candidates: readonly Candidate[], facts: Facts): Candidate[] | undefined {
  const points = new Map(
    candidates.map((candidate) => [
      candidate,
      Math.max(0, ...facts.addresses.map((called) => addressPoints(candidate.endpoint, called))) +
        namePoints(candidate, facts),
    ]),
  );
  const best = (among: readonly Candidate[]): Candidate[] => {
    const most = among.reduce((top, candidate) => Math.max(top, points.get(candidate) ?? 0), 0);
    return among.filter((candidate) => points.get(candidate) === most);
  };
  const first = best(candidates);
  if (!first[0] || points.get(first[0]) === 0) return undefined;
  const ends = candidates.filter(({ endpoint }) => first.some((other) => areEnds(endpoint, other.endpoint)));
  return [...new Set([...first, ...best(ends)])];
}

const runs = ({ config: { hostContext }, endpoint }: Candidate): boolean =>
  hostContext.isLoaded() && hostContext.role() !== 'copy' && !endpoint.service?.isIdle;

export function selectEndpoints(candidates: readonly Candidate[], facts: Facts): readonly Candidate[] {
  const { addresses, bindings, transport } = facts;
  const running = (['client', 'service'] as const).flatMap((side) =>
    narrowed(
      candidates.filter(({ endpoint }) => endpoint.side === side),
      runs,
    ),
  );
  const chosen =
    named(running, facts) ??
    named(candidates, facts) ??
    // A URL that matches nothing can still belong to an endpoint whose address is unknown.
    running.filter(({ endpoint }) => addresses.length === 0 || pathsOf(endpoint).length === 0);
  const withBinding = narrowed(chosen, ({ endpoint }) => bindings.includes(endpoint.bindingType?.toLowerCase() ?? ''));
  return narrowed(withBinding, ({ endpoint }) => endpoint.binding?.scheme?.startsWith(transport ?? '') ?? true);
}
