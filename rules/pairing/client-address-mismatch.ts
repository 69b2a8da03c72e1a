import { formatUri, listOf, MIXED, type Pair, type Report, type Rule, related } from '../../src/rule-api.js';
import { isCompatible } from '../shared/pairing.js';

export const clientAddressMismatch: Rule = {
  id: 'client-address-mismatch',
  category: 'pairing',
  severity: 'warning',
  exceptions: ['IOException: handshake failed due to an unexpected packet format'],
  on: 'pair',
  summary: 'A client calls its service at a path or scheme that the service does not listen on.',
  why: 'The host, port or .svc file and the contract show which service is meant, but that service has no endpoint at that address.',
  *check({ client, service, offered, atPath, reached, isAddressReplaced }: Pair): Iterable<Report> {
    const [wrongScheme] = atPath;
    if (reached.length > 0 || isAddressReplaced) return;
    if (wrongScheme) {
      // This is how a service looks behind a load balancer that ends TLS.
      if (wrongScheme.scheme.value === 'http' && wrongScheme.securityMode.value === MIXED) return;
      yield {
        at: client.address.at,
        message: `${client.label} calls over ${client.scheme.value}, but ${service} listens there only on ${listOf(
          atPath.map(({ scheme }) => scheme.value ?? '?'),
          'and',
        )}`,
        help: `give the service an endpoint for ${client.scheme.value}, or change the client's address and binding`,
        related: [
          related(wrongScheme.at, "the service's endpoint"),
          related(wrongScheme.scheme.at, `this setting selects ${wrongScheme.scheme.value}`),
        ],
      };
      return;
    }
    const meant =
      offered.find((endpoint) => endpoint.scheme.value === client.scheme.value && isCompatible(client, endpoint)) ??
      offered[0];
    if (!meant) return;
    const address = meant.uri
      ? formatUri(meant.uri)
      : `the .svc file's URL${meant.address.value ? ` followed by "/${meant.address.value.replace(/^\//, '')}"` : ' alone'}`;
    yield {
      at: client.address.at,
      message: `${service} has no ${client.contract} endpoint at the path that the client calls`,
      help: `call ${address}`,
      related: [related(meant.address.at, 'the service listens here')],
    };
  },
};
