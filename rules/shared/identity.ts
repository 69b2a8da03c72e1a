import { type CertificateName, type Fact, mayAnswerTo, type Report, related } from '../../src/rule-api.js';

/** A client's DNS identity that the service's certificate does not match. */
export function* identityConflict(
  label: string,
  dns: Fact,
  certificate: CertificateName | undefined,
): Generator<Report> {
  if (!dns.value || !certificate || mayAnswerTo(certificate, dns.value)) return;
  yield {
    at: dns.at,
    message: `${label} expects the identity "${dns.value}", but the service's certificate is for "${certificate.name}"`,
    help: `write <dns value="${certificate.name}" />, unless the certificate has "${dns.value}" as an alternative name`,
    related: [related(certificate.at, 'the certificate')],
  };
}
