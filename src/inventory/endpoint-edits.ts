import type { Span } from '../files/source-file.js';
import type { EndpointRow } from '../public-types.js';
import { MEX_CONTRACT } from '../resolve/endpoint.js';
import type { EndpointEdit } from '../resolve/wire-change.js';
import { absoluteUri, isLoopback, uriIdentity } from '../schema/uri.js';
import type { ListedChange } from './changes.js';
import type { ListedEndpoint } from './rows.js';

/** A built client no longer needs metadata. */
const hasClients = ({ side, loaded, used, role, contract }: EndpointRow): boolean =>
  side === 'service' && loaded && used && role !== 'test' && contract !== MEX_CONTRACT;

/** The endpoint's addresses, each by a key that is equal when a client reaches both. Empty when they are not known. */
function addressesOf({ address, paths, scheme }: EndpointRow): Map<string, string> {
  const uri = absoluteUri(address ?? undefined);
  // A service on localhost or * listens under every name of its machine.
  if (uri && address) return new Map([[uriIdentity(isLoopback(uri) ? { ...uri, host: '*' } : uri), address]]);
  if (address === null || !scheme) return new Map();
  const places = paths.length > 0 ? paths : [`<base>/${address.replace(/^\//, '')}`];
  return new Map(
    places.map((place) => [`${scheme} ${place.replace(/\/$/, '').toLowerCase()}`, `${place} over ${scheme}`]),
  );
}

/** A full address cannot be compared with one whose base is unknown. */
const isComparable = (a: EndpointRow, b: EndpointRow): boolean =>
  !absoluteUri(a.address ?? undefined) === !absoluteUri(b.address ?? undefined);

/** The changes that may affect clients. `placeOfRemoved` gives the place to report an endpoint that is gone. */
export function endpointEdits(
  changes: readonly ListedChange[],
  placeOfRemoved: (endpoint: ListedEndpoint) => Span,
): { readonly edit: EndpointEdit; readonly environment: string }[] {
  // An endpoint may have moved to another service or config, and kept its address.
  const answering = (environment: string, { config }: EndpointRow, key: string): string =>
    `${environment} ${key.includes('://') ? '' : config} ${key}`;
  const served = new Set(
    changes.flatMap(({ environment, after }) =>
      after?.row.side === 'service'
        ? [...addressesOf(after.row).keys()].map((key) => answering(environment, after.row, key))
        : [],
    ),
  );
  return changes.flatMap(({ environment, before, after }) => {
    if (!before || !hasClients(before.row)) return [];
    const now = after && addressesOf(after.row);
    // Code or a deployment token now gives the address, so it may be the same.
    const isKnown = !after || (now?.size !== 0 && isComparable(before.row, after.row));
    const old = addressesOf(before.row);
    const isRemovedToken = !after && old.size === 0 && before.row.origin === 'config';
    const lost = [...old].find(
      ([key]) => isKnown && !now?.has(key) && !served.has(answering(environment, before.row, key)),
    );
    const edit: EndpointEdit = {
      service: before.row.service ?? 'the service',
      at: after?.at ?? placeOfRemoved(before),
      lostAddress: isRemovedToken ? 'an address that is set later' : lost?.[1],
      address: now && [...now.values()].join(', '),
      profiles: before.profile && after?.profile && { before: before.profile, after: after.profile },
    };
    return { edit, environment };
  });
}
