import { type BoundEndpoint, infoIf, type Report, type Rule } from '../../src/rule-api.js';

export const loweredProtectionLevel: Rule = {
  id: 'lowered-protection-level',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 311,
  on: 'binding',
  summary: 'protectionLevel turns the encryption of transport security off.',
  why: 'With Sign or None, a connection in Transport mode still authenticates, but its messages can be read on the network.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { stream, security, scheme } = endpoint.binding;
    const level = stream?.isTls === false ? stream.protection : undefined;
    if (!level?.value || level.value === 'EncryptAndSign' || security.encrypted !== false) return;
    yield {
      at: level.at,
      message: `protectionLevel="${level.value}" leaves messages unencrypted`,
      help: 'remove protectionLevel: the default is EncryptAndSign',
      doubt: infoIf(scheme === 'net.pipe', 'a named pipe never leaves the machine'),
    };
  },
};
