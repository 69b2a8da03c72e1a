import type { ConfigElement } from '../model/config-element.js';
import type { BindingElementName } from '../schema/table.js';
import { ENCODERS, encoderLayer, SOAP_12 } from './custom-stack.js';
import { LayerSettings } from './layer-settings.js';
import { type Layer, UNKNOWN_LAYER } from './layers.js';
import {
  type DeclaredSecurity,
  declaredSecurity,
  httpSecurity,
  MIXED,
  messageSecurity,
  streamSecurity,
} from './standard-security.js';
import { transportLayer } from './transport.js';

const TRANSPORTS: readonly (readonly [RegExp, BindingElementName])[] = [
  [/PeerTcp/, 'peerTransport'],
  [/Tcp/, 'tcpTransport'],
  [/NamedPipe/, 'namedPipeTransport'],
  [/^netMsmq/, 'msmqTransport'],
  [/^msmqIntegration/, 'msmqIntegration'],
  [/^udp/, 'udpTransport'],
];

function transportName(type: string, mode: string | undefined): BindingElementName {
  return (
    (type.includes('Http') ? undefined : TRANSPORTS.find(([pattern]) => pattern.test(type))?.[1]) ??
    (mode === 'Transport' || mode === MIXED ? 'httpsTransport' : 'httpTransport')
  );
}

function encoder(type: string, definition: ConfigElement, overlays: readonly ConfigElement[]): Layer {
  const chosen = definition.has('messageEncoding') ? definition.text('messageEncoding') : undefined;
  const fixed = type === 'webHttpBinding' ? 'Web' : /Http|udp/.test(type) ? 'Text' : 'Binary';
  const name = ENCODERS[chosen?.value ?? fixed] as BindingElementName;
  const version = type === 'webHttpBinding' ? 'None' : type.startsWith('basic') ? 'Soap11' : SOAP_12;
  return encoderLayer(new LayerSettings(name, definition.at, definition, overlays), version, chosen);
}

/** Undefined when it is unknown whether the session is on. */
function reliableSessions(type: string, definition: ConfigElement): Layer[] | undefined {
  if (!definition.hasChild('reliableSession')) return [];
  const element = definition.child('reliableSession');
  const enabled = element.has('enabled') ? element.flag('enabled') : { value: true, at: element.at };
  if (!enabled.value) return enabled.value === undefined ? undefined : [];
  const version = type.startsWith('ws2007') ? 'WSReliableMessaging11' : 'WSReliableMessagingFebruary2005';
  return [
    {
      role: 'reliableSession',
      name: 'reliableSession',
      at: enabled.at,
      ordered: element.flag('ordered').value,
      inactivityTimeout: element.number('inactivityTimeout'),
      version,
    },
  ];
}

/**
 * The layers that a standard binding builds; where a setting that shapes them is unknown, a custom layer takes their place.
 * `overlays` are standard endpoints, whose attributes override the binding's.
 */
export function standardStack(
  type: string,
  definition: ConfigElement,
  overlays: readonly ConfigElement[],
): { layers: Layer[]; declared: DeclaredSecurity } | undefined {
  const securedBy = overlays.find((overlay) => overlay.child('security').text('mode').written) ?? definition;
  const declared = declaredSecurity(securedBy, type === 'mexHttpsBinding' ? 'Transport' : 'None');
  const { mode, transport, usesTransportCredential } = declared;
  const reliable = reliableSessions(type, definition);
  const credentialUnknown =
    usesTransportCredential &&
    transport?.has('clientCredentialType') &&
    transport.text('clientCredentialType').value === undefined;
  if (overlays.some(({ damaged }) => damaged)) return undefined;

  const { at } = definition;
  const name = transportName(type, mode.value);
  const isHttp = name.startsWith('http');
  const layers: Layer[] = [];
  if (type.includes('Context')) layers.push({ role: 'other', name: 'context', at });
  if (definition.has('transactionFlow') && definition.flag('transactionFlow').value !== false)
    layers.push({ role: 'other', name: 'transactionFlow', at });
  const isUnknown = mode.value === undefined || !reliable || (credentialUnknown && !isHttp);
  if (isUnknown) layers.push({ role: 'custom', name: UNKNOWN_LAYER, at: mode.at });
  layers.push(...(reliable ?? []), ...messageSecurity(type, declared));
  if (type === 'wsDualHttpBinding')
    layers.push({ role: 'other', name: 'compositeDuplex', at }, { role: 'other', name: 'oneWay', at });
  if (type !== 'msmqIntegrationBinding') layers.push(encoder(type, definition, overlays));
  if ((name === 'tcpTransport' || name === 'namedPipeTransport') && !credentialUnknown)
    layers.push(...streamSecurity(declared));
  layers.push(
    transportLayer(new LayerSettings(name, at, definition, overlays), {
      schemeFrom: isHttp ? mode : undefined,
      manualAddressing: type === 'webHttpBinding',
      http: isHttp ? httpSecurity(declared) : undefined,
      msmqSecurity: usesTransportCredential ? transport : mode,
    }),
  );
  return { layers, declared };
}
