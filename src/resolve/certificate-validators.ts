import type { ConfigElement } from '../model/config-element.js';
import type { BoundEndpoint } from './queries.js';

/** The elements whose certificate validation settings apply. Over HTTPS, Windows validates certificates, and a service ignores them. */
export function validatorsInEffect({ service, behavior, binding }: BoundEndpoint): ConfigElement[] {
  const credentials = service ? service.behavior.get('serviceCredentials') : behavior.get('clientCredentials');
  if (!credentials) return [];
  const { security, transport, message, scheme } = binding;
  if (transport?.peerSecurity) return credentials.child('peer').children.filter((child) => child.has('revocationMode'));
  if (!service) {
    const server = credentials.child('serviceCertificate');
    return [
      ...(security.serviceCertificateAt ? [server.child('authentication')] : []),
      ...(scheme === 'https' ? [server.child('sslCertificateAuthentication')] : []),
    ];
  }
  if (security.credential.value === 'IssuedToken') return [credentials.child('issuedTokenAuthentication')];
  return security.credential.value === 'Certificate' && (message || scheme !== 'https')
    ? [credentials.child('clientCertificate').child('authentication')]
    : [];
}
