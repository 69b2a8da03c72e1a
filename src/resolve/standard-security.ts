import { ConfigElement } from '../model/config-element.js';
import { derive, firstWritten, implied, type Setting } from '../model/setting.js';
import { DEFAULT_SECURITY_VERSION, streamSecurityLayer } from './custom-stack.js';
import type { HttpOptions, MessageSecurity, StreamSecurity } from './layers.js';

export const MIXED = 'TransportWithMessageCredential';

/** A standard binding's `<security>`. A child is undefined where the binding has none. */
export interface DeclaredSecurity {
  readonly mode: Setting<string>;
  readonly transport: ConfigElement | undefined;
  readonly message: ConfigElement | undefined;
  readonly usesTransportCredential: boolean;
  readonly usesMessageCredential: boolean;
}

export function declaredSecurity(definition: ConfigElement, fixedMode: string): DeclaredSecurity {
  const element = definition.hasChild('security') ? definition.child('security') : undefined;
  const mode = element?.text('mode') ?? implied(fixedMode, definition.at);
  return {
    mode,
    transport: element?.hasChild('transport') ? element.child('transport') : undefined,
    message: element?.hasChild('message') ? element.child('message') : undefined,
    usesTransportCredential: ['Transport', 'TransportCredentialOnly', 'Both'].includes(mode.value ?? ''),
    usesMessageCredential: ['Message', MIXED, 'Both'].includes(mode.value ?? ''),
  };
}

const HTTP_SCHEMES: Record<string, readonly string[]> = {
  None: ['Anonymous'],
  Certificate: ['Anonymous'],
  Windows: ['Negotiate'],
  InheritedFromHost: [],
};

export function httpSecurity({ mode, transport, usesTransportCredential }: DeclaredSecurity): Partial<HttpOptions> {
  if (!transport || !usesTransportCredential) return { authentication: derive(mode, () => HTTP_SCHEMES.None) };
  const written = transport.text('clientCredentialType');
  const credential = { ...written, at: firstWritten(written, mode) };
  return {
    authentication: derive(credential, (type) => HTTP_SCHEMES[type] ?? [type]),
    requireClientCertificate: derive(credential, (type) => type === 'Certificate' && mode.value === 'Transport'),
    extendedProtection: transport.child('extendedProtectionPolicy').text('policyEnforcement'),
  };
}

/** For TCP and named pipes. */
export function streamSecurity({ mode, transport }: DeclaredSecurity): StreamSecurity[] {
  if (!transport || (mode.value !== 'Transport' && mode.value !== MIXED)) return [];
  const credential = transport.has('clientCredentialType')
    ? transport.text('clientCredentialType')
    : implied('Windows', transport.at);
  const isTls = mode.value === MIXED || credential.value !== 'Windows';
  const layer = streamSecurityLayer(
    isTls,
    transport,
    derive(credential, (type) => mode.value !== MIXED && type === 'Certificate'),
  );
  return [{ ...layer, at: mode.value === MIXED ? mode.at : firstWritten(credential, mode) }];
}

/** For each message credential: the authenticationMode over a secure transport, negotiated, and not negotiated. */
const MODES: Record<string, readonly string[]> = {
  None: ['AnonymousOverTransport', 'AnonymousForSslNegotiated', 'AnonymousForCertificate'],
  Windows: ['SspiNegotiatedOverTransport', 'SspiNegotiated', 'Kerberos'],
  UserName: ['UserNameOverTransport', 'UserNameForSslNegotiated', 'UserNameForCertificate'],
  Certificate: ['CertificateOverTransport', 'MutualSslNegotiated', 'MutualCertificate'],
  IssuedToken: ['IssuedTokenOverTransport', 'IssuedTokenForSslNegotiated', 'IssuedTokenForCertificate'],
};

function securityVersion(type: string): string {
  if (/^(basic|netHttp)/.test(type))
    return `${DEFAULT_SECURITY_VERSION.replace('WSSecurity11', 'WSSecurity10')}BasicSecurityProfile10`;
  if (type.startsWith('ws2007'))
    return 'WSSecurity11WSTrust13WSSecureConversation13WSSecurityPolicy12BasicSecurityProfile10';
  return type.startsWith('ws') ? `${DEFAULT_SECURITY_VERSION}BasicSecurityProfile10` : DEFAULT_SECURITY_VERSION;
}

export function messageSecurity(
  type: string,
  { mode, message, usesMessageCredential }: DeclaredSecurity,
): MessageSecurity[] {
  if (!message || !usesMessageCredential) return [];
  const isFederated = message.hasChild('issuer');
  const credential = isFederated ? implied('IssuedToken', message.at) : message.text('clientCredentialType');
  const connected = /^(ws|netTcp)/.test(type);
  const negotiates = message.has('negotiateServiceCredential')
    ? message.flag('negotiateServiceCredential').value
    : connected;
  const secureConversation = message.has('establishSecurityContext')
    ? message.flag('establishSecurityContext')
    : implied(connected, message.at);
  const column = mode.value === MIXED ? 0 : negotiates === undefined ? 3 : negotiates ? 1 : 2;
  const at = firstWritten(credential, mode);
  return [
    {
      role: 'security',
      name: 'security',
      at: mode.at,
      mode: { ...derive(credential, (value) => MODES[value]?.[column]), at },
      secureConversation,
      sessionful: secureConversation.value === true,
      version: implied(securityVersion(type), mode.at),
      algorithmSuites: [message.text('algorithmSuite')],
      issuer: isFederated
        ? message.child('issuer')
        : credential.value === 'IssuedToken'
          ? ConfigElement.absent('issuer', 'IssuedTokenParametersEndpointAddressElement', at)
          : undefined,
      issuedKeyType: isFederated ? message.text('issuedKeyType') : undefined,
      elements: [],
    },
  ];
}
