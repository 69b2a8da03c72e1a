import { dirname } from 'node:path';
import { simpleName } from '../model/type-name.js';
import { comparablePath, isLoopback, type Uri } from '../schema/uri.js';
import { cached } from '../text/collections.js';
import { isBound } from './queries.js';
import type { ResolvedConfig, Service } from './types.js';
import { type WireProfile, wireProfile } from './wire.js';

/** A client endpoint and the endpoints of the one service that it evidently calls. */
export interface Pair {
  readonly client: WireProfile;
  readonly service: string;
  /** The service's endpoints with the client's contract. Never empty. */
  readonly offered: readonly WireProfile[];
  /** Those at the client's path. */
  readonly atPath: readonly WireProfile[];
  /** The one that the client reaches, having its scheme too. */
  readonly reached: readonly WireProfile[];
}

interface Offer {
  /** Config file and service name: the same in every environment. */
  readonly id: string;
  readonly service: string;
  /** Under IIS: the .svc paths, in lower case. */
  readonly svcPaths: readonly string[] | undefined;
  readonly isComplete: boolean;
  readonly endpoint: WireProfile;
}

/** More endpoints of one contract than this, equally near to a client, say nothing about which it calls. */
const MOST_CANDIDATES = 64;

function svcPathsOf({ hosting, activations, name }: Service): string[] | undefined {
  if (hosting !== 'iis') return undefined;
  return (activations.length > 0 ? activations.map(({ path }) => path) : [`${simpleName(name)}.svc`]).map(
    (path) => `/${path.toLowerCase()}`,
  );
}

const sameHost = (a: Uri, b: Uri): boolean => a.host === b.host || (isLoopback(a) && isLoopback(b));

/** How an offered endpoint's address relates to the one that a client calls. */
function relate(called: Uri, { svcPaths, endpoint }: Offer): 'path' | 'service' | undefined {
  const path = comparablePath(called);
  if (endpoint.uri) {
    const samePath = comparablePath(endpoint.uri) === path;
    // A service on localhost or * listens under every name of its machine.
    const mayBeHost = sameHost(called, endpoint.uri) || endpoint.uri.host === '*' || isLoopback(endpoint.uri);
    if (samePath && (sameHost(called, endpoint.uri) || (mayBeHost && called.port === endpoint.uri.port))) return 'path';
    return sameHost(called, endpoint.uri) && called.scheme === endpoint.uri.scheme && called.port === endpoint.uri.port
      ? 'service'
      : undefined;
  }
  const svc = svcPaths?.find((candidate) => path.endsWith(candidate) || path.includes(`${candidate}/`));
  if (!svc || endpoint.address.value === undefined) return undefined;
  const trim = (text: string): string => text.replace(/^[/\\]+|\/$/g, '').toLowerCase();
  return trim(path.slice(path.lastIndexOf(svc) + svc.length)) === trim(endpoint.address.value) ? 'path' : 'service';
}

/** Collects the endpoints of a whole run, and pairs them at its end. */
export class Pairing {
  readonly #clients: {
    readonly folder: string;
    readonly environment: string | undefined;
    readonly profile: WireProfile;
  }[] = [];
  /** By contract, then by every folder above the service's config. */
  readonly #offers = new Map<string, Map<string, Offer[]>>();
  readonly #completeness = new WeakMap<Service, boolean>();

  add(path: string, environment: string | undefined, { endpoints }: ResolvedConfig): void {
    const folder = dirname(path);
    for (const endpoint of endpoints) {
      const { service, contract, node } = endpoint;
      if (!contract || endpoint.isSystem || !node) continue;
      if (!service) {
        if (isBound(endpoint) && endpoint.listen.uri && endpoint.sure)
          this.#clients.push({ folder, environment, profile: wireProfile(endpoint) });
        continue;
      }
      if (!isBound(endpoint)) continue;
      const isComplete = cached(
        this.#completeness,
        service,
        () =>
          service.sure &&
          !service.getsOtherEndpoints &&
          service.endpoints.every(
            (other) => other.isSystem || (other.binding && other.listen.comparable && other.contract),
          ),
      );
      const offer = {
        id: `${path} ${service.name}`,
        service: service.name,
        svcPaths: svcPathsOf(service),
        isComplete,
        endpoint: wireProfile(endpoint),
      };
      const byFolder = cached(this.#offers, offer.endpoint.contract, () => new Map<string, Offer[]>());
      for (const above of foldersUp(folder)) {
        const near = cached(byFolder, above, () => []);
        if (near.length > MOST_CANDIDATES) break;
        near.push(offer);
      }
    }
  }

  *pairs(): Generator<{ pair: Pair; environment: string | undefined }> {
    for (const { folder, environment, profile: client } of this.#clients) {
      const byFolder = this.#offers.get(client.contract);
      const nearest =
        byFolder &&
        foldersUp(folder)
          .map((above) => byFolder.get(above))
          .find((offers) => offers !== undefined);
      const pair = nearest && nearest.length <= MOST_CANDIDATES ? pairWith(client, nearest) : undefined;
      if (pair) yield { pair, environment };
    }
  }
}

function pairWith(client: WireProfile, offers: readonly Offer[]): Pair | undefined {
  const called = client.uri as Uri;
  const atPath = offers.filter((offer) => relate(called, offer) === 'path');
  const [first, ...others] = atPath.length > 0 ? atPath : offers.filter((offer) => relate(called, offer));
  if (!first?.isComplete || others.some(({ id }) => id !== first.id)) return undefined;
  const profiles = atPath.map(({ endpoint }) => endpoint);
  return {
    client,
    service: first.service,
    offered: offers.filter(({ id }) => id === first.id).map(({ endpoint }) => endpoint),
    atPath: profiles,
    reached: profiles.filter(({ scheme }) => scheme.value === client.scheme.value),
  };
}

function foldersUp(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  return folders;
}
