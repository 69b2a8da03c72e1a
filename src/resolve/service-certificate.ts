import type { Span } from '../files/source-file.js';
import type { ConfigElement } from '../model/config-element.js';
import type { BoundEndpoint } from './queries.js';

/** What a config shows of the name in a certificate. */
export interface CertificateName {
  readonly name: string;
  /** False for a search by part of the subject. */
  readonly isWhole: boolean;
  readonly at: Span;
}

function nameSearchedBy(lookup: ConfigElement | undefined): CertificateName | undefined {
  const findType = lookup?.text('x509FindType').value;
  const { value, at } = lookup?.text('findValue') ?? {};
  if (!value || !at) return undefined;
  const isWhole = findType === 'FindBySubjectDistinguishedName';
  const name = isWhole ? /(?:^|,)\s*CN\s*=\s*([^,"]+)/i.exec(value)?.[1] : findType === 'FindBySubjectName' && value;
  return name ? { name: name.trim(), isWhole, at } : undefined;
}

/** The certificate by which WCF itself proves, or expects, the service's identity on this endpoint. */
export function serviceCertificateOf({ service, behavior, binding }: BoundEndpoint): CertificateName | undefined {
  if (!binding.security.serviceCertificateAt) return undefined;
  if (service) return nameSearchedBy(service.behavior.get('serviceCredentials')?.child('serviceCertificate'));
  // A client that negotiates is sent the certificate, and does not use the one that it has.
  if (!/ForCertificate|^MutualCertificate/.test(binding.message?.mode.value ?? '')) return undefined;
  const certificates = behavior.get('clientCredentials')?.child('serviceCertificate');
  return certificates?.child('scopedCertificates').isWritten
    ? undefined
    : nameSearchedBy(certificates?.child('defaultCertificate'));
}

/** False when only an alternative name, which no config shows, could make the certificate match `dns`. */
export function mayAnswerTo({ name, isWhole }: CertificateName, dns: string): boolean {
  const [subject, wanted] = [name.toLowerCase(), dns.trim().toLowerCase()];
  if (subject.startsWith('*.')) return wanted.endsWith(subject.slice(1));
  // Words with spaces may be found in the organisation rather than in the common name.
  return isWhole ? wanted === subject : wanted.includes(subject) || /\s/.test(subject);
}
