import type { Pair, Report, Rule } from '../../src/rule-api.js';
import { identityConflict } from '../shared/identity.js';
import { disagreement, isCompatible } from '../shared/pairing.js';

export const clientSecurityMismatch: Rule = {
  id: 'client-security-mismatch',
  category: 'pairing',
  severity: 'warning',
  on: 'pair',
  summary: 'A client and its service differ in security mode, credential, version or identity.',
  why: 'Each config is valid alone, and the first call is refused with a message that seldom names the setting.',
  exceptions: [
    'SecurityNegotiationException: Secure channel cannot be opened',
    'ProtocolException: requested upgrade is not supported',
    'MessageSecurityException: Security processor was unable to find a security header',
    'SecurityNegotiationException: server has rejected the client credentials',
    'SecurityNegotiationException: target principal name is incorrect',
    'SecurityNegotiationException: Security Support Provider Interface (SSPI) negotiation failed',
    'SecurityNegotiationException: A call to SSPI failed',
    'ProtocolException: Stream Security is required at … but no security context was negotiated',
    "FaultException: header 'Security' … was not understood by the recipient",
    'ProtocolException: upgrade request for … was sent to a service that is not setup to receive upgrades',
    'MessageSecurityException: server rejected the upgrade request',
    'FaultException: message with Action … trust/RST … cannot be processed at the receiver, due to a ContractFilter mismatch',
    'FaultException: message with Action … ws-trust/200512/RST … cannot be processed at the receiver, due to a ContractFilter mismatch',
  ],
  *check(pair: Pair): Iterable<Report> {
    yield* disagreement(pair, 'security');
    const { client, reached } = pair;
    const endpoint = reached.find((candidate) => isCompatible(client, candidate));
    // A client that names the certificate itself is checked by certificate-identity-mismatch.
    if (!client.serviceCertificate)
      yield* identityConflict(client.label, client.dnsIdentity, endpoint?.serviceCertificate);
  },
};
