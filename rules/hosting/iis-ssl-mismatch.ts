import {
  type BoundEndpoint,
  doubtIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  webHostOf,
} from '../../src/rule-api.js';

export const iisSslMismatch: Rule = {
  id: 'iis-ssl-mismatch',
  category: 'hosting',
  severity: 'error',
  on: 'binding',
  summary: 'A binding requires a client certificate, but IIS does not ask for one.',
  why: 'IIS does the TLS handshake, so only its sslFlags can request the certificate.',
  exceptions: ['NotSupportedException: SSL settings for the service'],
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const required = endpoint.binding.transport?.http?.requireClientCertificate;
    if (endpoint.service?.hosting !== 'iis' || !required?.value) return;
    const { host, exact } = webHostOf(config, endpoint.service, (candidate) => candidate.setsAccessRules);
    const flags = host.sslFlags();
    if (!flags?.value || flags.value.some((flag) => flag === 'sslnegotiatecert' || flag === 'sslrequirecert')) return;
    yield {
      at: flags.at,
      message: `${endpoint.label} requires a client certificate, but the sslFlags of IIS do not request one`,
      help: 'use sslFlags="Ssl, SslNegotiateCert, SslRequireCert"',
      related: [related(required.at, 'required here')],
      doubt: doubtIf(!exact, 'a <location> or a deeper config may change the IIS settings of this service'),
    };
  },
};
