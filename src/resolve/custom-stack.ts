import type { ConfigElement } from '../model/config-element.js';
import { derive, implied, type Setting } from '../model/setting.js';
import { type BindingElementName, stockExtensions } from '../schema/table.js';
import { LayerSettings } from './layer-settings.js';
import type { Encoder, Layer, MessageSecurity, StreamSecurity } from './layers.js';
import { transportLayer } from './transport.js';

export const SOAP_12 = 'Soap12WSAddressing10';
export const DEFAULT_SECURITY_VERSION =
  'WSSecurity11WSTrustFebruary2005WSSecureConversationFebruary2005WSSecurityPolicy11';

const FORMATS: Partial<Record<BindingElementName, string>> = {
  textMessageEncoding: 'Text',
  mtomMessageEncoding: 'Mtom',
  binaryMessageEncoding: 'Binary',
  webMessageEncoding: 'Web',
  byteStreamMessageEncoding: 'ByteStream',
};

export const ENCODERS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(FORMATS).map(([name, format]) => [format, name]),
);

export function encoderLayer(settings: LayerSettings, version?: string, chosenBy?: Setting<string>): Encoder {
  const { name, at } = settings;
  const format = FORMATS[name];
  const textual = format === 'Text' || format === 'Mtom';
  const encoding = settings.has('textEncoding') ? 'textEncoding' : 'writeEncoding';
  return {
    role: 'encoding',
    name,
    at,
    format: chosenBy ?? implied(format, at),
    messageVersion:
      textual && !version
        ? derive(settings.text('messageVersion'), (value) => (value === 'Default' ? SOAP_12 : value))
        : implied(version ?? (format === 'Binary' ? SOAP_12 : 'None'), at),
    textEncoding: settings.has(encoding) ? settings.text(encoding) : undefined,
    compression: format === 'Binary' ? settings.text('compressionFormat') : undefined,
    readerQuotas: settings.child('readerQuotas'),
  };
}

/** `settings` is the layer's own element, or the `<transport>` of a standard binding. */
export function streamSecurityLayer(
  isTls: boolean,
  settings: ConfigElement,
  requireClientCertificate?: Setting<boolean>,
): StreamSecurity {
  const { at } = settings;
  return {
    role: 'streamUpgrade',
    name: isTls ? 'sslStreamSecurity' : 'windowsStreamSecurity',
    at,
    isTls,
    protection: settings.has('protectionLevel') ? settings.text('protectionLevel') : implied('EncryptAndSign', at),
    requireClientCertificate:
      requireClientCertificate ??
      (settings.has('requireClientCertificate') ? settings.flag('requireClientCertificate') : implied(false, at)),
    sslProtocols: isTls ? settings.flags('sslProtocols') : undefined,
  };
}

function securityLayer(element: ConfigElement): MessageSecurity {
  const secureConversation = derive(element.text('authenticationMode'), (mode) => mode === 'SecureConversation');
  const elements = secureConversation.value ? [element, element.child('secureConversationBootstrap')] : [element];
  const authenticating = elements.at(-1) ?? element;
  const mode = authenticating.text('authenticationMode');
  const token = mode.value?.startsWith('IssuedToken') ? authenticating.child('issuedTokenParameters') : undefined;
  return {
    role: 'security',
    name: element.name,
    at: element.at,
    mode,
    secureConversation,
    sessionful: secureConversation.value === true && element.flag('requireSecurityContextCancellation').value !== false,
    version: derive(authenticating.text('messageSecurityVersion'), (version) =>
      version === 'Default' ? DEFAULT_SECURITY_VERSION : version,
    ),
    algorithmSuites: elements.map((each) => each.text('defaultAlgorithmSuite')),
    issuer: token?.child('issuer'),
    issuedKeyType: token?.text('keyType'),
    elements,
  };
}

function layerOf(element: ConfigElement): Layer {
  const { name, at } = element;
  if (element.role === 'custom') return { role: 'custom', name, at };
  switch (stockExtensions('bindingElementExtensions').get(name)?.role) {
    case 'transport':
      return transportLayer(new LayerSettings(name as BindingElementName, at, element));
    case 'encoding':
      return encoderLayer(new LayerSettings(name as BindingElementName, at, element));
    case 'streamUpgrade':
      return streamSecurityLayer(name === 'sslStreamSecurity', element);
    case 'security':
      return securityLayer(element);
    default:
      if (name !== 'reliableSession') return { role: 'other', name, at };
      return {
        role: 'reliableSession',
        name,
        at,
        ordered: element.flag('ordered').value,
        inactivityTimeout: element.number('inactivityTimeout'),
        version: element.text('reliableMessagingVersion').value?.replace('Default', 'WSReliableMessagingFebruary2005'),
      };
  }
}

/** Undefined when the binding does not load, so that no further findings are reported for it. */
export function customStack(definition: ConfigElement): Layer[] | undefined {
  if (definition.damaged) return undefined;
  const layers = definition.children.map(layerOf);
  const kinds = layers.map(({ role, name }) => (role === 'other' || role === 'custom' ? name : role));
  return new Set(kinds).size === kinds.length ? layers : undefined;
}
