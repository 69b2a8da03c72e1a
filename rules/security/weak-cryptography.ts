import { type BoundEndpoint, listOf, type Report, type Rule } from '../../src/rule-api.js';

export const weakCryptography: Rule = {
  id: 'weak-cryptography',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 327,
  on: 'binding',
  summary: 'A broken algorithm or protocol version is chosen.',
  why: 'Triple DES, RSA with PKCS #1 v1.5 padding, MD5 and SSL 2 and 3 all have practical attacks.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { message, stream, transport, security } = endpoint.binding;
    for (const suite of security.reliesOnTransport ? [] : (message?.algorithmSuites ?? [])) {
      const weakness = suite.value?.startsWith('TripleDes')
        ? 'Triple DES'
        : suite.value?.endsWith('Rsa15')
          ? 'RSA 1.5 key wrapping'
          : undefined;
      if (weakness)
        yield {
          at: suite.at,
          message: `the algorithm suite ${suite.value} uses ${weakness}`,
          help: 'use Basic256Sha256 on both sides',
        };
    }
    const protocols = stream?.sslProtocols;
    const obsolete = protocols?.value?.filter((name) => name.startsWith('Ssl')) ?? [];
    const isOnlyOldTls =
      !!protocols?.value?.length && !protocols.value.some((name) => name === 'Tls12' || name === 'Tls13');
    if (protocols && (obsolete.length > 0 || isOnlyOldTls)) {
      yield {
        at: protocols.at,
        message:
          obsolete.length > 0
            ? `sslProtocols allows ${listOf(obsolete, 'and')}`
            : 'sslProtocols allows nothing newer than TLS 1.1',
        help: 'use "Tls12", or "None" to let Windows choose',
      };
    }
    const hash = transport?.msmq?.hashAlgorithm;
    if (hash?.value === 'MD5' && transport?.msmq?.protection.value !== 'None')
      yield { at: hash.at, message: 'queued messages are signed with MD5', help: 'use Sha256 or Sha512' };
  },
};
