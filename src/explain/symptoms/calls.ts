import { CLIENT_ADDRESS, PUBLIC_ADDRESS } from '../checks/addresses.js';
import { CLOCK_SKEWS, IDLE_TIMEOUT } from '../checks/binding-limits.js';
import { AUTHENTICATION_HANDLER, CERTIFICATE_WITHOUT_KEY } from '../checks/code.js';
import {
  CERTIFICATE_TRUST,
  CLIENT_CREDENTIAL,
  IDENTITY,
  MESSAGE_SECURITY,
  SERVICE_CREDENTIAL,
} from '../checks/security.js';
import { FORMAT, KEEP_ALIVE, PROXY } from '../checks/settings.js';
import type { Symptom } from '../symptom.js';

/** Messages that say why a call failed, and that several problems share. */
export const CALL_SYMPTOMS: readonly Symptom[] = [
  {
    signs: ['ArgumentException: provided URI scheme … is invalid'],
    meaning: "The scheme of the address does not match the binding's security mode.",
    causes: ['address-scheme-mismatch', 'unused-binding', CLIENT_ADDRESS],
  },
  {
    signs: ['ActionNotSupportedException: ContractFilter mismatch'],
    meaning: 'The message reached an endpoint that has no operation with its action.',
    causes: [
      'stale-service-reference',
      'client-security-mismatch',
      'client-format-mismatch',
      'client-address-mismatch',
      'missing-web-behavior',
      'unreachable-endpoint',
      CLIENT_ADDRESS,
      FORMAT,
    ],
    otherwise: 'The deployed service may be older or newer than the client.',
  },
  {
    signs: [
      "ActionNotSupportedException: message with Action '' cannot be processed at the receiver, due to a ContractFilter mismatch",
    ],
    meaning: 'A request without a SOAP action reached an endpoint that dispatches by action.',
    causes: ['missing-web-behavior', 'web-contract-mismatch'],
    otherwise: 'A SOAP request written by hand needs a SOAPAction header.',
  },
  {
    signs: ['Unable to map CoreWCF branch app for path'],
    meaning: 'CoreWCF left an endpoint out, because its binding does not support its contract.',
    causes: ['contract-binding-mismatch'],
  },
  {
    signs: ['EndpointNotFoundException: AddressFilter mismatch'],
    meaning: 'The message reached the host, but is addressed to none of its endpoints.',
    causes: ['missing-web-behavior', 'unreachable-endpoint', 'client-address-mismatch', PUBLIC_ADDRESS, CLIENT_ADDRESS],
    otherwise: 'Behind a proxy or load balancer, give the endpoint its public address and a listenUri.',
  },
  {
    signs: [
      'ProtocolException: Content Type … was not supported by service',
      'HTTP 415: Cannot process the message because the content type … was not the expected type',
    ],
    meaning: 'The endpoint and the request use different SOAP versions or encodings.',
    causes: [
      'client-format-mismatch',
      'unknown-service-name',
      'unmatched-service-element',
      'web-contract-mismatch',
      FORMAT,
    ],
    otherwise: 'A service that matches no <service> gets a default basicHttpBinding endpoint, which expects text/xml.',
  },
  {
    signs: [
      "HTTP 415: Cannot process the message because the content type 'application/json' … was not the expected type",
      "HTTP 415: Cannot process the message because the content type 'application/x-www-form-urlencoded' … was not the expected type",
    ],
    meaning: 'A REST request reached a SOAP endpoint.',
    causes: ['web-contract-mismatch', 'unknown-service-name', 'unmatched-service-element', FORMAT],
  },
  {
    signs: [
      'ProtocolException: content type text/xml … of the response message does not match',
      'ProtocolException: content type application/… of the response message does not match',
      'ProtocolException: content type multipart/related … of the response message does not match',
    ],
    meaning: 'The reply does not have the SOAP version or encoding that the client expects.',
    causes: ['client-format-mismatch', 'client-address-mismatch', FORMAT],
  },
  {
    signs: ['MessageSecurityException: HTTP request is unauthorized with client authentication scheme'],
    meaning: "The server refused the client's HTTP authentication.",
    causes: [
      'client-security-mismatch',
      'ignored-credential',
      'iis-authentication-mismatch',
      'unused-binding',
      CLIENT_CREDENTIAL,
      SERVICE_CREDENTIAL,
    ],
    otherwise: 'If both sides name the same scheme, the account or its password is wrong.',
  },
  {
    signs: [
      'MessageSecurityException: Identity check failed for outgoing message',
      'MessageSecurityException: identity check failed for the outgoing message',
    ],
    meaning: 'The service does not have the identity that the client expects from its <identity> or its address.',
    causes: ['client-security-mismatch', 'certificate-identity-mismatch', IDENTITY],
    otherwise: "Give the client endpoint a <dns> identity with the name in the service's certificate.",
  },
  {
    signs: ['MessageSecurityException: HTTP request was forbidden with client authentication scheme'],
    meaning: 'The server answered 403, most often because it did not get a trusted client certificate.',
    causes: [
      'client-security-mismatch',
      'iis-ssl-mismatch',
      'missing-certificate',
      'ignored-credential',
      CERTIFICATE_WITHOUT_KEY,
      CLIENT_CREDENTIAL,
      SERVICE_CREDENTIAL,
    ],
  },
  {
    signs: [
      'SecurityTokenValidationException: LogonUser failed',
      'FaultException: At least one security token in the message could not be validated',
      'FaultException: request for security token could not be satisfied because authentication failed',
      'SecurityNegotiationException: caller was not authenticated by the service',
    ],
    meaning: "The service did not accept the caller's credentials.",
    causes: [
      'unused-validator',
      'unmerged-behaviors',
      'client-security-mismatch',
      'unused-behavior',
      SERVICE_CREDENTIAL,
      CLIENT_CREDENTIAL,
    ],
    otherwise:
      'Windows credentials, the default of wsHttpBinding and netTcpBinding, work only where the service knows the account.',
  },
  {
    signs: [
      'FaultException: An error occurred when verifying security for the message',
      'FaultException: invalid or expired security context token or because there is a mismatch between bindings',
    ],
    meaning: 'The service could not verify the security of the message.',
    causes: [
      'client-security-mismatch',
      'conflicting-timeouts',
      'unused-validator',
      CLIENT_CREDENTIAL,
      IDLE_TIMEOUT,
      ...CLOCK_SKEWS,
    ],
    otherwise: 'The clocks of the two machines may be more than five minutes apart.',
  },
  {
    signs: [
      'SecurityNegotiationException: Could not establish trust relationship for the SSL/TLS secure channel',
      'AuthenticationException: remote certificate is invalid',
      'SecurityTokenValidationException: X.509 certificate … chain building failed',
      'SecurityTokenValidationException: X.509 certificate … is not in the trusted people store',
    ],
    meaning: "This machine does not trust the other side's certificate.",
    causes: [CERTIFICATE_TRUST, CLIENT_ADDRESS],
    otherwise: 'Check the dates and the issuer of the certificate, and that it is for the host name in the address.',
  },
  {
    signs: [
      'CommunicationException: server certificate is not configured properly with HTTP.SYS',
      'SecurityNegotiationException: Could not establish secure channel for SSL/TLS',
      'WebException: Could not create SSL/TLS secure channel',
      'WebException: An unexpected error occurred on a send',
      'IOException: Authentication failed because the remote party has closed the transport stream',
      'Win32Exception: do not possess a common algorithm',
    ],
    meaning: 'The TLS handshake failed.',
    causes: ['outdated-tls', 'client-address-mismatch', 'missing-certificate', CERTIFICATE_WITHOUT_KEY],
    otherwise: 'The port may have no certificate bound to it, or the two machines may have no cipher in common.',
  },
  {
    signs: [
      'InvalidOperationException: No authentication handler is registered for the scheme',
      'InvalidOperationException: No authentication handlers are registered',
      'InvalidOperationException: No authenticationScheme was specified',
    ],
    meaning: 'CoreWCF leaves HTTP authentication to ASP.NET Core.',
    causes: [AUTHENTICATION_HANDLER, SERVICE_CREDENTIAL],
  },
  {
    signs: ['ProtocolException: Proxy Authentication Required'],
    meaning: 'A web proxy between the client and the service refused the request.',
    causes: [PROXY],
  },
  {
    signs: ['WebException: connection that was expected to be kept alive was closed by the server'],
    meaning: 'The server closed a connection that the client meant to use again.',
    causes: [KEEP_ALIVE, 'missing-known-type', 'unserializable-enum-value'],
  },
  {
    signs: [
      'MessageSecurityException: Security header is empty',
      'MessageSecurityException: Required timestamp missing in security header',
      'MessageSecurityException: No timestamp is available in the security header',
      'MessageSecurityException: timestamp must occur … in this security header layout',
      'MessageSecurityException: security header element … must be signed',
      'MessageSecurityException: required message part was not',
      'MessageSecurityException: algorithm … is not accepted for operation',
      'MessageSecurityException: Cannot find a token authenticator for the',
      'MessageSecurityException: was not signed with the required signing token',
      'MessageSecurityException: with the required encryption token',
      'MessageSecurityException: signature is not signed with a derived key',
      'MessageSecurityException: Cannot resolve KeyInfo',
      'FaultException: error was discovered processing the … Security … header',
    ],
    meaning: 'The two sides disagree on the details of WS-Security, as WCF and other SOAP stacks often do.',
    causes: [MESSAGE_SECURITY, 'client-security-mismatch'],
  },
];
