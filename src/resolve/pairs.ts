import { dirname } from 'node:path';
import { cached } from '../collections.js';
import type { Skip } from '../files/skip.js';
import { simpleName } from '../model/type-name.js';
import { comparablePath, isLoopback, type Uri, uriIdentity } from '../schema/uri.js';
import { findContract } from '../source/contracts/lookup.js';
import { listOf } from '../wording.js';
import { type BoundEndpoint, isBound } from './queries.js';
import type { Endpoint, ResolvedConfig, Service } from './types.js';
import { silverlightProfile, type WireProfile, wireProfile } from './wire.js';

/** A client endpoint and the endpoints of the one service that it clearly calls. */
export interface Pair {
  readonly client: WireProfile;
  readonly service: string;
  /** The service's endpoints with the client's contract. Empty when only the address points to the service. */
  readonly offered: readonly WireProfile[];
  /** The service's endpoints at the client's path. */
  readonly atPath: readonly WireProfile[];
  /** The endpoint that the client reaches: both path and scheme match. */
  readonly reached: readonly WireProfile[];
  /**
   * The endpoints at the client's address, whatever their contract's name. Set only when the code of both sides was
   * scanned.
   */
  readonly listeners: readonly WireProfile[];
  /** Code gives every client another address, so the configured one only shows which service is meant. */
  readonly isAddressReplaced: boolean;
}

type Match = Omit<Pair, 'listeners' | 'isAddressReplaced'>;

interface Offer {
  /** The service's name and its .svc file or config: the same in every environment and at every level. */
  readonly id: string;
  readonly config: string;
  readonly service: string;
  /** Under IIS: the .svc paths, in lower case. */
  readonly svcPaths: readonly string[] | undefined;
  readonly isComplete: boolean;
  /** Default endpoints under IIS: the service has one for each protocol that the site turns out to have. */
  readonly followsSite: boolean;
  readonly endpoint: WireProfile;
}

/** With more equally close endpoints of one contract than this, wcflint does not guess which one a client calls. */
const MOST_CANDIDATES = 64;
const SEVERAL = Symbol('several');

function svcPathsOf({ hosting, activations, name }: Service): string[] | undefined {
  if (hosting !== 'iis') return undefined;
  return (activations.length > 0 ? activations.map(({ path }) => path) : [`${simpleName(name)}.svc`]).map(
    (path) => `/${path.toLowerCase()}`,
  );
}

/**
 * The key shared by a client's path and its service's: the .svc file name, or else the whole path. It never equals a
 * contract name.
 */
const placeKey = (path: string): string => /\/[^/]*\.svc(?=\/|$)/.exec(path)?.[0] ?? `/${path}`;

const sameHost = (a: Uri, b: Uri): boolean => a.host === b.host || (isLoopback(a) && isLoopback(b));

/** How an offered endpoint's address relates to the one that a client calls. */
function relate(called: Uri, path: string, { svcPaths, endpoint }: Offer): 'path' | 'service' | undefined {
  if (endpoint.uri) {
    const samePath = comparablePath(endpoint.uri) === path;
    // Under IIS the site's bindings give the host and the port, and they differ on each server.
    if (samePath && svcPaths) return 'path';
    // A service on localhost or * listens under every name of its machine.
    const mayBeHost = sameHost(called, endpoint.uri) || endpoint.uri.host === '*' || isLoopback(endpoint.uri);
    if (samePath && (sameHost(called, endpoint.uri) || (mayBeHost && called.port === endpoint.uri.port))) return 'path';
    // Queues and pipes have no port, so their host alone points to no service.
    const samePort =
      called.port !== undefined && called.port === endpoint.uri.port && called.scheme === endpoint.uri.scheme;
    return samePort && sameHost(called, endpoint.uri) ? 'service' : undefined;
  }
  const svc = svcPaths?.find((candidate) => path.endsWith(candidate) || path.includes(`${candidate}/`));
  if (!svc || endpoint.address.value === undefined) return undefined;
  const trim = (text: string): string => text.replace(/^[/\\]+|\/$/g, '').toLowerCase();
  return trim(path.slice(path.lastIndexOf(svc) + svc.length)) === trim(endpoint.address.value) ? 'path' : 'service';
}

/** Collects the endpoints of a whole run, and pairs them at its end. */
export class Pairing {
  /** The clients that `pairs` could not check against a service in the scanned files. */
  readonly skipped: Skip[] = [];
  readonly #clients: {
    readonly path: string;
    readonly environment: string | undefined;
    readonly profile: WireProfile;
    readonly endpoint: Pick<Endpoint, 'callers' | 'doubt'>;
  }[] = [];
  /** By contract or by place, then by every folder above the service's config. */
  readonly #offers = new Map<string, Map<string, Offer[]>>();
  /** Every address that some service listens on, for any contract: a router's, say. */
  readonly #served = new Map<string, string>();
  /** By folder: the config in or below it that has a service whose endpoints are not all known. */
  readonly #unclear = new Map<string, string | typeof SEVERAL>();
  readonly #ways = new Map<string, readonly string[]>();

  #foldersUp(folder: string): readonly string[] {
    return cached(this.#ways, folder, () => {
      const parent = dirname(folder);
      return parent === folder ? [folder] : [folder].concat(this.#foldersUp(parent));
    });
  }

  add(path: string, environment: string | undefined, config: ResolvedConfig): void {
    const { services, endpoints, hostContext } = config;
    const folder = dirname(path);
    for (const endpoint of endpoints) {
      if (endpoint.service || endpoint.isSystem || !endpoint.contract || !isBound(endpoint)) continue;
      const { callers, doubt, binding } = endpoint;
      const own = (hostContext.isSilverlight ? silverlightProfile : wireProfile)(endpoint, hostContext.code);
      const configured = callers?.replacedAddress;
      const profile = configured ? { ...own, uri: configured.uri, address: configured.setting } : own;
      if (profile.uri ? profile.uri.scheme === binding.scheme : configured && profile.source)
        this.#clients.push({ path, environment, profile, endpoint: { callers, doubt: callers && doubt } });
    }
    for (const service of services) {
      const offered = service.endpoints.filter(({ isSystem }) => !isSystem);
      const isKnown = (endpoint: Endpoint): endpoint is BoundEndpoint =>
        isBound(endpoint) && !!endpoint.listen.comparable && !!endpoint.contract;
      const isComplete = !service.doubt && !service.getsOtherEndpoints && offered.length > 0 && offered.every(isKnown);
      const id = `${service.activations.find(({ at }) => /\.svc$/i.test(at.file.path))?.at.file.path ?? path} ${service.name}`;
      const svcPaths = svcPathsOf(service);
      const followsSite = service.hosting === 'iis' && offered.every(({ origin }) => origin === 'default');
      if (!isComplete) this.#markUnclear(folder, path);
      for (const endpoint of offered) {
        if (endpoint.listen.uri) this.#served.set(uriIdentity(endpoint.listen.uri), service.name);
        if (isKnown(endpoint))
          this.#offer(folder, {
            id,
            config: path,
            service: service.name,
            svcPaths,
            followsSite,
            isComplete,
            endpoint: wireProfile(endpoint, hostContext.code),
          });
      }
    }
  }

  #markUnclear(folder: string, path: string): void {
    for (const above of this.#foldersUp(folder)) {
      const known = this.#unclear.get(above);
      if (known === path || known === SEVERAL) return;
      this.#unclear.set(above, known === undefined ? path : SEVERAL);
    }
  }

  #offer(folder: string, offer: Offer): void {
    const { contract, source, uri } = offer.endpoint;
    const paths = uri ? [comparablePath(uri)] : (offer.svcPaths ?? []);
    for (const key of new Set([contract, ...(source ? paths.map(placeKey) : [])])) {
      const byFolder = cached(this.#offers, key, () => new Map<string, Offer[]>());
      for (const above of this.#foldersUp(folder)) {
        const near = cached(byFolder, above, () => []);
        if (near.length > MOST_CANDIDATES) break;
        near.push(offer);
      }
    }
  }

  *pairs(): Generator<{ pair: Pair; environment: string | undefined }> {
    for (const { path, environment, profile: client, endpoint } of this.#clients) {
      const { callers, doubt } = endpoint;
      const called = client.uri;
      if (!called) {
        const offers = doubt || callers?.isUnused ? undefined : this.#nearestOffers(path, client.contract);
        const pair = typeof offers === 'object' ? pairByContract(client, offers) : undefined;
        if (pair) yield { pair, environment };
        continue;
      }
      // A site that calls its own file name on another host usually forwards calls to another system.
      const mayBeCalled = ({ config, svcPaths }: Offer): boolean => config !== path || !svcPaths || isLoopback(called);
      let cause: string | undefined;
      const pairBy = (key: string): Match | undefined => {
        const nearest = this.#nearestOffers(path, key);
        const match = typeof nearest === 'object' ? pairWith(client, called, nearest.filter(mayBeCalled)) : nearest;
        if (typeof match !== 'string') return match;
        cause = match;
        return undefined;
      };
      const byPlace = client.source && pairBy(placeKey(comparablePath(called)));
      const pair = pairBy(client.contract) ?? (byPlace && { ...byPlace, offered: [], atPath: [], reached: [] });
      const listener = this.#served.get(uriIdentity(called));
      const callsAnother = pair?.atPath.length === 0 && listener !== undefined && listener !== pair.service;
      if (!pair && cause && !callers?.isUnused)
        this.skipped.push({
          path: client.at.file.path,
          reason: `the client of ${client.contract} is not compared with its service, because ${cause}`,
        });
      if (!pair || callsAnother || doubt || callers?.isUnused) continue;
      const listeners = byPlace?.service === pair.service ? byPlace.reached : [];
      yield { pair: { ...pair, listeners, isAddressReplaced: !!callers?.replacedAddress }, environment };
    }
  }

  /**
   * The search stops at a closer service with unknown endpoints, since the client may call it. A string gives that
   * reason.
   */
  #nearestOffers(path: string, key: string): Offer[] | string | undefined {
    const byFolder = this.#offers.get(key);
    for (const folder of byFolder ? this.#foldersUp(dirname(path)) : []) {
      const unclear = this.#unclear.get(folder);
      const offers = byFolder?.get(folder);
      if (offers) return offers;
      if (unclear !== undefined && unclear !== path)
        return 'a service in a closer folder has endpoints that are not known';
    }
    return undefined;
  }
}

const contractFileOf = ({ source }: WireProfile): string | undefined =>
  source && findContract(source.code, source.contract)?.type.at.file.path;

/** A client whose address is known only at run time calls the one service that shares its contract's declaration. */
function pairByContract(client: WireProfile, offers: readonly Offer[]): Pair | undefined {
  const [first] = offers;
  if (!first?.isComplete || offers.some(({ id }) => id !== first.id)) return undefined;
  const file = contractFileOf(client);
  if (file === undefined || file !== contractFileOf(first.endpoint)) return undefined;
  const offered = offers.map(({ endpoint }) => endpoint);
  const reached = offered.filter(({ scheme }) => scheme.value === client.scheme.value);
  return { client, service: first.service, offered, atPath: reached, reached, listeners: [], isAddressReplaced: true };
}

/** A string says why the service cannot be identified. Undefined: the client calls none of these. */
function pairWith(client: WireProfile, called: Uri, offers: readonly Offer[]): Match | string | undefined {
  if (offers.length > MOST_CANDIDATES)
    return `more than ${MOST_CANDIDATES} endpoints could be the one that the client calls`;
  const path = comparablePath(called);
  const atPath = offers.filter((offer) => relate(called, path, offer) === 'path');
  const [first, ...others] = atPath.length > 0 ? atPath : offers.filter((offer) => relate(called, path, offer));
  if (!first) return undefined;
  if (others.some(({ id }) => id !== first.id))
    return `the client matches more than one service, in ${listOf([...new Set([first, ...others].map(({ endpoint }) => endpoint.at.file.path))], 'and', 3)}`;
  if (!first.isComplete) return `not all endpoints of ${first.service} are known`;
  if (first.followsSite && !called.scheme.startsWith('http')) return undefined;
  const profiles = atPath.map(({ endpoint }) => endpoint);
  return {
    client,
    service: first.service,
    offered: offers.filter(({ id }) => id === first.id).map(({ endpoint }) => endpoint),
    atPath: profiles,
    reached: profiles.filter(({ scheme }) => scheme.value === client.scheme.value),
  };
}
