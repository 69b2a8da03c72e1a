import type { Binding, Layer, MessageSecurity, Setting } from '../../src/rule-api.js';

/** Only the outer `<security>` of a custom binding counts; on a bootstrap the attribute does nothing. */
export const allowsInsecureTransport = ({ elements }: MessageSecurity): Setting<boolean> | undefined =>
  elements[0]?.flag('allowInsecureTransport');

/** Whether message security relies on the transport, and nothing below it encrypts and authenticates the server. */
export function lacksProtection({ message, layers, security }: Binding): boolean {
  if (!message || !security.reliesOnTransport) return false;
  const mayProtect = (layer: Layer): boolean =>
    layer.role === 'custom' ||
    (layer.role === 'streamUpgrade' && (layer.protection.value ?? 'EncryptAndSign') === 'EncryptAndSign') ||
    (layer.role === 'transport' && (layer.scheme.value === 'https' || !!layer.peerSecurity));
  return !layers.slice(layers.indexOf(message) + 1).some(mayProtect);
}
