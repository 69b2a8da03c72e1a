import {
  type Binding,
  type BoundEndpoint,
  MIXED,
  type Report,
  type Rule,
  related,
  type Span,
} from '../../src/rule-api.js';

export const incompatibleSecurity: Rule = {
  id: 'incompatible-security',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'A security mode is combined with a credential or option that it does not support.',
  why: 'Each attribute is valid alone, so the file loads, and the host or the client fails when it builds the binding.',
  exceptions: [
    'InvalidOperationException: BasicHttpMessageCredentialType.Certificate',
    'InvalidOperationException: not supported in TransportCredentialOnly',
    'InvalidOperationException: is not valid for the TransportWithMessageCredential',
    'InvalidOperationException: only supports EncryptAndSign',
    'InvalidOperationException: Bearer Key Type is not supported',
    'InvalidOperationException: requires another secure conversation',
    'InvalidOperationException: unattached references to EncryptedKeys',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const conflict = conflictOf(endpoint.binding);
    if (!conflict) return;
    const [at, message, help] = conflict;
    yield { at, message, help, related: [related(endpoint.binding.declared?.mode.at, 'the security mode')] };
  },
};

function conflictOf({
  type,
  declared,
  message,
  stream,
}: Binding): [at: Span, message: string, help: string] | undefined {
  const mode = declared?.mode.value;
  const authentication = message?.mode.value;
  const transportCredential = declared?.transport?.has('clientCredentialType')
    ? declared.transport.text('clientCredentialType')
    : undefined;
  if (mode === 'TransportCredentialOnly' && transportCredential?.value === 'Certificate') {
    return [
      transportCredential.at,
      'a client certificate needs TLS, which TransportCredentialOnly does not use',
      'use mode="Transport" and an https address',
    ];
  }
  if (declared && stream?.isTls && stream.protection.value && stream.protection.value !== 'EncryptAndSign') {
    return [
      stream.protection.at,
      `TLS cannot be lowered to protectionLevel="${stream.protection.value}"`,
      'remove protectionLevel: only Windows credentials in Transport mode can use it',
    ];
  }
  if (!message || !authentication) return undefined;
  const { at } = message.mode;
  if (/^(basic|netHttp)/.test(type) && mode === 'Message' && authentication.startsWith('UserName')) {
    return [
      at,
      `${type} in Message mode supports only Certificate credentials, not UserName`,
      `use mode="${MIXED}" over https, or wsHttpBinding, or clientCredentialType="Certificate"`,
    ];
  }
  if (authentication === 'AnonymousOverTransport')
    return [at, `${MIXED} needs a message credential, not None`, 'choose a credential, or use mode="Transport"'];
  if (type === 'wsFederationHttpBinding' && message.issuedKeyType?.value === 'BearerKey') {
    return [
      message.issuedKeyType.at,
      'wsFederationHttpBinding does not support bearer tokens',
      'use ws2007FederationHttpBinding',
    ];
  }
  if (authentication === 'SecureConversation')
    return [
      at,
      'a secure conversation cannot be bootstrapped by another secure conversation',
      'give <secureConversationBootstrap> a mode that authenticates, such as UserNameOverTransport',
    ];
  if (!declared && authentication.endsWith('ForCertificate') && message.version.value?.startsWith('WSSecurity10')) {
    return [
      message.version.at,
      `${authentication} needs WS-Security 1.1`,
      'use a messageSecurityVersion that starts with WSSecurity11, or MutualCertificate',
    ];
  }
  return undefined;
}
