import { type BoundEndpoint, lacksApi, type Report, type Rule, related } from '../../src/rule-api.js';
import { allowsInsecureTransport, lacksProtection } from '../shared/protection.js';

export const unprotectedTransport: Rule = {
  id: 'unprotected-transport',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'An ...OverTransport mode has no protected transport below it.',
  why: 'These modes send the credential unprotected and rely on the transport to encrypt it. WCF refuses a transport that does not encrypt.',
  exceptions: [
    'InvalidOperationException: cannot provide integrity and confidentiality',
    'InvalidOperationException: relies on transport security for message integrity and confidentiality',
    'InvalidOperationException: binding … is configured with an authentication mode that requires transport level integrity',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { message, transport, layers } = endpoint.binding;
    if (
      !message ||
      !transport ||
      layers.at(-1) !== transport ||
      allowsInsecureTransport(message)?.value !== false ||
      !lacksProtection(endpoint.binding)
    )
      return;
    const remedy = transport.http
      ? 'use <httpsTransport>'
      : transport.buffering
        ? 'put <sslStreamSecurity> or <windowsStreamSecurity> after <security>'
        : 'use a mode that encrypts the message';
    const help = lacksApi(endpoint.runtime, 'allowInsecureTransport')
      ? remedy
      : `${remedy}; if TLS ends at a load balancer, set allowInsecureTransport="true" on <security>`;
    yield {
      at: message.mode.at,
      message: `${message.mode.value} needs a transport that encrypts, and <${transport.name}> does not`,
      help,
      related: [related(transport.at, 'the transport')],
    };
  },
};
