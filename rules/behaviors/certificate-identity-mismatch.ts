import { type BoundEndpoint, dnsIdentityOf, type Report, type Rule, serviceCertificateOf } from '../../src/rule-api.js';
import { identityConflict } from '../shared/identity.js';

export const certificateIdentityMismatch: Rule = {
  id: 'certificate-identity-mismatch',
  category: 'behaviors',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: "A client's DNS identity does not match the name in its configured service certificate.",
  why: 'Before it sends, a client checks the certificate against the identity of its endpoint. Add Service Reference copies the "localhost" of the project template, which no real certificate has.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    if (endpoint.side === 'client' && !endpoint.doubt && !endpoint.behavior.opaque)
      yield* identityConflict(endpoint.label, dnsIdentityOf(endpoint), serviceCertificateOf(endpoint));
  },
};
