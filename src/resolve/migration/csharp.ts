// The C# that replaces a part of the config, for help texts.

import type { ConfigElement } from '../../model/config-element.js';
import { valueText } from '../../schema/value-text.js';
import { classOfElement } from '../../source/effects/classes.js';
import { capitalized } from '../../wording.js';
import type { Binding } from '../binding.js';
import type { Layer } from '../layers.js';
import type { Endpoint } from '../types.js';

/** The placeholder for an unknown value. */
const UNKNOWN = '...';

/** The attributes that have a property of the same name in CoreWCF and in the .NET client. */
const PORTABLE =
  /Timeout$|^max(Buffer|BufferPool|ReceivedMessage)Size$|^max(Depth|StringContentLength|ArrayLength|BytesPerRead|NameTableCharCount)$|^(transferMode|messageEncoding|messageVersion|compressionFormat|mode|clientCredentialType|establishSecurityContext|negotiateServiceCredential|authenticationScheme|requireClientCertificate|enabled|ordered|transportUsage)$|^(allowCookies|bypassProxyOnLocal|useDefaultWebProxy|proxyAddress|proxyCredentialType)$/;
const CLIENT_ONLY = /cookies|proxy/i;
/** The versions that the .NET client has no property for. */
const MESSAGE_VERSIONS: Readonly<Record<string, string>> = {
  Soap12: 'MessageVersion.CreateVersion(EnvelopeVersion.Soap12, AddressingVersion.None)',
  Soap11WSAddressing10: 'MessageVersion.CreateVersion(EnvelopeVersion.Soap11, AddressingVersion.WSAddressing10)',
};

export const quoted = (text: string | undefined): string => (text === undefined ? UNKNOWN : JSON.stringify(text));

export function literal(element: ConfigElement, name: string): string {
  const { value } = element.setting(name);
  const facts = element.type.attributes.get(name);
  if (value === undefined || !facts) return UNKNOWN;
  const text = valueText(facts.type, value);
  if (facts.type === 'timespan') return text === 'Infinite' ? 'TimeSpan.MaxValue' : `TimeSpan.FromSeconds(${value})`;
  if (facts.type === 'uri') return `new Uri(${quoted(text)})`;
  if (!facts.enum) return typeof value === 'string' ? quoted(text) : text;
  const members = text.split(', ').map((member) => `${facts.enum}.${member}`);
  return MESSAGE_VERSIONS[text] ?? members.join(' | ');
}

/** `Name = value` for each attribute that is not at its default. */
export const assignments = (element: ConfigElement, isWanted: (name: string) => boolean = () => true): string[] =>
  [...element.type.attributes.keys()]
    .filter((name) => isWanted(name) && element.changes(name))
    .map((name) => `${capitalized(name)} = ${literal(element, name)}`);

const braced = (members: readonly string[]): string => `{ ${members.join(', ')} }`;

const construct = (className: string, members: readonly string[]): string =>
  `new ${className}${members.length > 0 ? ` ${braced(members)}` : '()'}`;

/** Generated configs spell out credentials and sessions that are switched off. */
function hasNoEffect(element: ConfigElement, { declared, reliableSession }: Binding): boolean {
  if (element.name === 'transport') return !declared?.usesTransportCredential;
  if (element.name === 'message') return !declared?.usesMessageCredential;
  return element.name === 'reliableSession' && !reliableSession;
}

function initializers(element: ConfigElement, binding: Binding, side: Endpoint['side']): string[] {
  const isWanted = (name: string): boolean => PORTABLE.test(name) && (side === 'client' || !CLIENT_ONLY.test(name));
  const nested = element.children.flatMap((child) => {
    const members = hasNoEffect(child, binding) ? [] : initializers(child, binding, side);
    return members.length > 0 ? `${capitalized(child.name)} = ${braced(members)}` : [];
  });
  return [...assignments(element, isWanted), ...nested];
}

function layerCode(layer: Layer, binding: Binding, side: Endpoint['side']): string {
  if (layer.role === 'security') {
    const mode = layer.mode.value?.replace('Negotiated', 'Negotiation');
    const created = mode ? `SecurityBindingElement.Create${mode}BindingElement()` : UNKNOWN;
    return layer.secureConversation.value
      ? `SecurityBindingElement.CreateSecureConversationBindingElement(${created})`
      : created;
  }
  const element = binding.definition.children.find(({ name }) => name === layer.name);
  const className = layer.role === 'custom' ? undefined : classOfElement(layer.name);
  return element && className ? construct(className, initializers(element, binding, side)) : UNKNOWN;
}

/** An expression that builds the endpoint's binding. */
export function bindingCode({ binding, side }: Endpoint): string {
  if (!binding) return UNKNOWN;
  if (!binding.declared)
    return `new CustomBinding(${binding.layers.map((layer) => layerCode(layer, binding, side)).join(', ')})`;
  const className = classOfElement(binding.type) ?? UNKNOWN;
  const code = construct(className, initializers(binding.definition, binding, side));
  if (side === 'client' || !className.includes('Https')) return code;
  // CoreWCF has only the plain classes.
  return code
    .replace(/^(new \w+Http)sBinding(\(\))?/, '$1Binding(BasicHttpSecurityMode.Transport)')
    .replace('BasicHttpsSecurityMode', 'BasicHttpSecurityMode');
}

export const serviceEndpointCode = (endpoint: Endpoint, method = 'AddServiceEndpoint', more = ''): string => {
  const { service, contract, address, sitePaths } = endpoint;
  const path = sitePaths[0]?.slice(1) ?? address.setting.value;
  const types = `${service?.name ?? UNKNOWN}, ${contract || 'TContract'}`;
  return `builder.${method}<${types}>(${bindingCode(endpoint)}, ${quoted(path === '' ? '/' : path)}${more})`;
};

export function clientCode(endpoint: Endpoint): string {
  const address = `new EndpointAddress(${quoted(endpoint.address.setting.value || undefined)})`;
  return `new ChannelFactory<${endpoint.contract || 'TContract'}>(${bindingCode(endpoint)}, ${address})`;
}

export const hostCode = ({ service }: Endpoint, statement: string): string =>
  `builder.ConfigureServiceHostBase(typeof(${service?.name ?? UNKNOWN}), host => ${statement})`;
