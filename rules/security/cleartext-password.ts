import { type BoundEndpoint, type Report, type Rule, related } from '../../src/rule-api.js';
import { staysOnMachine } from '../shared/endpoints.js';

export const cleartextPassword: Rule = {
  id: 'cleartext-password',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 319,
  on: 'binding',
  summary: 'HTTP Basic authentication runs without TLS.',
  why: 'Basic sends the password only Base64-encoded, and TransportCredentialOnly means plain http.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { transport, security, declared } = endpoint.binding;
    const authentication = transport?.http?.authentication;
    if (
      !authentication?.value?.includes('Basic') ||
      security.channelEncrypted !== false ||
      (endpoint.side === 'client' && staysOnMachine(endpoint))
    )
      return;
    const help = declared ? 'use mode="Transport" and an https address' : 'use <httpsTransport>';
    yield {
      at: authentication.at,
      message: 'Basic authentication sends passwords in clear text over http',
      help,
      related: [related(transport?.scheme.at, 'this setting selects plain http')],
    };
  },
};
