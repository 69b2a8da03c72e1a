import { type BoundEndpoint, type Report, type Rule, related } from '../../src/rule-api.js';
import { allowsInsecureTransport, lacksProtection } from '../shared/protection.js';

const CREDENTIALS: Record<string, string> = {
  UserName: 'user names, passwords',
  IssuedToken: 'security tokens',
  Windows: 'Windows tokens',
  Certificate: 'signed timestamps that can be replayed',
};

export const allowInsecureTransport: Rule = {
  id: 'allow-insecure-transport',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 319,
  on: 'binding',
  summary: 'allowInsecureTransport lets credentials and messages travel in clear text.',
  why: 'It turns off the check that the transport encrypts. That is safe only on a private network link, such as behind a load balancer that ends TLS.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { message, transport, security } = endpoint.binding;
    const allowed = message && allowsInsecureTransport(message);
    if (!allowed?.value || !transport || !lacksProtection(endpoint.binding)) return;
    yield {
      at: allowed.at,
      message: `${CREDENTIALS[security.credential.value ?? ''] ?? 'credentials'} and message bodies travel in clear text over ${transport.scheme.value}`,
      help: `${transport.http ? 'use <httpsTransport>' : 'add stream security'} and remove allowInsecureTransport; if the network link is private, say so in a suppression comment`,
      related: [related(transport.at, 'this transport does not encrypt')],
    };
  },
};
