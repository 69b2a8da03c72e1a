import type { Binding } from './binding.js';
import type { Layer, Transport } from './layers.js';

export type ChannelShape = 'oneWay' | 'oneWaySession' | 'request' | 'requestSession' | 'duplex' | 'duplexSession';

function transportShapes({ name, http, buffering }: Transport): ChannelShape[] | undefined {
  if (http) {
    const usage = http.webSockets.value;
    return usage === undefined
      ? undefined
      : usage === 'Never'
        ? ['request']
        : usage === 'Always'
          ? ['duplexSession']
          : ['request', 'duplexSession'];
  }
  if (buffering)
    return buffering.transferMode.value === undefined
      ? undefined
      : [buffering.transferMode.value === 'Buffered' ? 'duplexSession' : 'request'];
  if (name === 'msmqTransport') return ['oneWay', 'oneWaySession'];
  return name === 'msmqIntegration' ? ['oneWay'] : ['oneWay', 'duplex'];
}

/** MutualCertificate is left out, since it is symmetric only in some security versions. */
const SYMMETRIC_MODE = /(ForCertificate|Negotiated)$|^(Kerberos|IssuedToken)$/;

/** Symmetric message security works on a duplex connection only within a secure conversation. */
const refusesDuplex = (layer: Layer): boolean =>
  layer.role === 'security' && layer.secureConversation.value === false && SYMMETRIC_MODE.test(layer.mode.value ?? '');

function above(layer: Layer, below: readonly ChannelShape[]): readonly ChannelShape[] {
  const twoWay = below.filter((shape) => !shape.startsWith('oneWay'));
  const sessions = twoWay.map(
    (shape): ChannelShape => (shape.startsWith('request') ? 'requestSession' : 'duplexSession'),
  );
  if (layer.name === 'oneWay') return twoWay.some((shape) => shape !== 'requestSession') ? ['oneWay'] : [];
  if (layer.name === 'compositeDuplex') return below.includes('oneWay') ? ['duplex'] : [];
  if (refusesDuplex(layer)) return below.filter((shape) => shape !== 'duplexSession');
  if (layer.role !== 'reliableSession' && !(layer.role === 'security' && layer.sessionful)) return below;
  return sessions.length > 0 ? [...sessions, 'oneWaySession'] : [];
}

/** The kinds of channel that a binding can build; undefined when that is unknown. */
export function channelShapes({
  layers,
  transport,
  message,
  hasCustomLayer,
}: Binding): readonly ChannelShape[] | undefined {
  if (
    !transport ||
    hasCustomLayer ||
    layers.at(-1) !== transport ||
    (message && message.secureConversation.value === undefined)
  )
    return undefined;
  const shapes = transportShapes(transport);
  return (
    shapes && layers.slice(0, -1).reduceRight((below: readonly ChannelShape[], layer) => above(layer, below), shapes)
  );
}
