import type { Span } from '../files/source-file.js';
import { derive, implied, type Setting } from '../model/setting.js';
import type { MessageSecurity, StreamSecurity, Transport } from './layers.js';
import { MIXED } from './standard-security.js';

/** What is in effect on the wire. A field is undefined when a custom layer or an unknown value could change it. */
export interface Security {
  /** The mode's name in a standard binding. */
  readonly mode: string | undefined;
  /** How the caller is authenticated: `None`, `Windows`, `UserName`, `Basic`, `Certificate`, `IssuedToken` and so on. */
  readonly credential: Setting<string>;
  /** The body cannot be read on the wire, thanks to the transport or to message security. */
  readonly encrypted: boolean | undefined;
  /** The transport alone encrypts the body. */
  readonly channelEncrypted: boolean | undefined;
  /** Message security sends only the credential, and leaves the protection to the transport. */
  readonly reliesOnTransport: boolean;
  /** The setting that makes WCF itself need the service's certificate. HTTPS takes its own from Windows. */
  readonly serviceCertificateAt: Span | undefined;
}

interface Stack {
  readonly transport: Transport | undefined;
  readonly message: MessageSecurity | undefined;
  readonly stream: StreamSecurity | undefined;
  readonly hasCustomLayer: boolean;
}

function messageCredential(mode: string): string | undefined {
  if (mode === 'SecureConversation') return undefined;
  if (/^(Kerberos|Sspi)/.test(mode)) return 'Windows';
  if (/^(Mutual|Certificate)/.test(mode)) return 'Certificate';
  return /^(UserName|IssuedToken)/.exec(mode)?.[0] ?? 'None';
}

function transportCredential(transport: Transport, stream: StreamSecurity | undefined): Setting<string> {
  const { http, msmq, peerSecurity, at } = transport;
  if (http?.requireClientCertificate.value) return derive(http.requireClientCertificate, () => 'Certificate');
  if (http) {
    return derive(http.authentication, (schemes) => {
      if (schemes.length === 0) return 'InheritedFromHost';
      if (schemes.includes('Anonymous')) return 'None';
      return schemes.includes('Basic') ? 'Basic' : schemes.includes('Negotiate') ? 'Windows' : schemes[0];
    });
  }
  if (msmq) return derive(msmq.authentication, (mode) => (mode === 'WindowsDomain' ? 'Windows' : mode));
  if (peerSecurity)
    return peerSecurity.text('mode').value === 'None'
      ? implied('None', at)
      : peerSecurity.child('transport').text('credentialType');
  if (stream?.isTls) return derive(stream.requireClientCertificate, (required) => (required ? 'Certificate' : 'None'));
  return implied(stream ? 'Windows' : 'None', stream?.at ?? at);
}

function isChannelEncrypted(
  { scheme, msmq, peerSecurity }: Transport,
  stream: StreamSecurity | undefined,
): boolean | undefined {
  if (scheme.value === 'https' || stream?.isTls || msmq?.transferProtocol?.value === 'SrmpSecure') return true;
  if (peerSecurity) return derive(peerSecurity.text('mode'), (mode) => mode.startsWith('Transport')).value;
  const protection = stream?.protection ?? msmq?.protection;
  return protection ? derive(protection, (level) => level === 'EncryptAndSign').value : false;
}

export function summarizeSecurity(
  { transport, message, stream, hasCustomLayer }: Stack,
  declaredMode: string | undefined,
  at: Span,
): Security {
  const reliesOnTransport = message?.mode.value?.endsWith('OverTransport') ?? false;
  const unsure = hasCustomLayer || !transport || (!!message && message.mode.value === undefined);
  const orUnknown = (yes: boolean | undefined): boolean | undefined => yes || (unsure ? undefined : yes);
  const channelEncrypted = orUnknown(transport && isChannelEncrypted(transport, stream));
  const messageEncrypted = message?.mode.value !== undefined && !reliesOnTransport;
  const fromTransport = transport ? transportCredential(transport, stream) : implied<string>(undefined, at);
  const fromMessage = message && derive(message.mode, messageCredential);
  const credential =
    fromMessage && (fromMessage.value !== 'None' || fromTransport.value === 'None') ? fromMessage : fromTransport;

  const transportSecured =
    !!stream || channelEncrypted === true || (!!transport?.msmq && fromTransport.value !== 'None');
  const withoutMessage = transportSecured
    ? 'Transport'
    : fromTransport.value === 'None'
      ? 'None'
      : 'TransportCredentialOnly';
  const withMessage = reliesOnTransport ? MIXED : transportSecured ? 'Both' : 'Message';
  const needsCertificate = /ForCertificate|SslNegotiated|^MutualCertificate/.test(message?.mode.value ?? '');
  return {
    mode: declaredMode ?? (unsure ? undefined : message ? withMessage : withoutMessage),
    credential: unsure && credential.value === 'None' ? implied<string>(undefined, credential.at) : credential,
    encrypted: messageEncrypted || channelEncrypted,
    channelEncrypted,
    reliesOnTransport,
    serviceCertificateAt: needsCertificate ? message?.mode.at : stream?.isTls ? stream.at : undefined,
  };
}
