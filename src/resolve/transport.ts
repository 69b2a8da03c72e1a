import { ConfigElement } from '../model/config-element.js';
import { derive, implied, type Setting } from '../model/setting.js';
import {
  type AttributeName,
  type BindingElementName,
  type ChildName,
  elementType,
  type StockExtension,
  stockExtensions,
} from '../schema/table.js';
import type { Span } from '../text/source-file.js';
import type { HttpOptions, MsmqOptions, TcpOptions, Transport } from './layers.js';

/** Reads a layer's settings from the first element that writes them, else from the first that has them. */
export class LayerSettings {
  readonly #elements: readonly ConfigElement[];
  readonly stock: StockExtension;

  /** A standard binding lacks many attributes of its layers; those keep the layer's own defaults. */
  constructor(
    readonly name: BindingElementName,
    readonly at: Span,
    elements: readonly ConfigElement[],
  ) {
    this.stock = stockExtensions('bindingElementExtensions').get(name) as StockExtension;
    this.#elements = [...elements, ConfigElement.absent(name, this.stock.type, elements.at(-1)?.at ?? at)];
  }

  has(name: AttributeName): boolean {
    return this.#elements.some((element) => element.has(name));
  }

  /** The element that decides the attribute. */
  of(name: AttributeName): ConfigElement {
    const having = this.#elements.filter((element) => element.has(name));
    const found =
      having.length > 2
        ? (having.find((element) => element.opaque || element.setting(name).written) ?? having.at(-2))
        : having[0];
    if (!found) throw new Error(`<${this.name}> has no attribute "${name}"`);
    return found;
  }

  text(name: AttributeName): Setting<string> {
    return this.of(name).text(name);
  }

  flag(name: AttributeName): Setting<boolean> {
    return this.of(name).flag(name);
  }

  number(name: AttributeName): Setting<number> {
    return this.of(name).number(name);
  }

  child(name: ChildName): ConfigElement {
    const children = this.#elements.filter((element) => element.hasChild(name)).map((element) => element.child(name));
    return children.find((child) => child.xml || child.opaque) ?? (children[0] as ConfigElement);
  }
}

/** What a standard binding derives from its `<security>`, where a custom one has attributes. */
export interface TransportOverrides {
  readonly schemeFrom?: Setting<string>;
  readonly manualAddressing?: boolean;
  readonly http?: Partial<HttpOptions>;
  readonly msmqSecurity?: ConfigElement | Setting<string>;
}

export function transportLayer(settings: LayerSettings, overrides: TransportOverrides = {}): Transport {
  const { name, at } = settings;
  const scheme = settings.stock.scheme ?? '';
  const manual = settings.has('manualAddressing') ? settings.flag('manualAddressing') : implied(false, at);
  return {
    role: 'transport',
    name,
    at,
    scheme: overrides.schemeFrom ? derive(overrides.schemeFrom, () => scheme) : implied(scheme, at),
    maxReceivedMessageSize: settings.number('maxReceivedMessageSize'),
    maxBufferPoolSize: settings.number('maxBufferPoolSize'),
    manualAddressing: overrides.manualAddressing ?? manual.value,
    manualAddressingAt: manual.at,
    buffering: settings.has('transferMode')
      ? { transferMode: settings.text('transferMode'), maxBufferSize: settings.number('maxBufferSize') }
      : undefined,
    hostNameComparison: settings.has('hostNameComparisonMode')
      ? settings.text('hostNameComparisonMode').value
      : undefined,
    http: scheme.startsWith('http') ? { ...httpOptions(settings), ...overrides.http } : undefined,
    tcp: name === 'tcpTransport' ? tcpOptions(settings) : undefined,
    msmq: name.startsWith('msmq')
      ? msmqOptions(settings, overrides.msmqSecurity ?? settings.child('msmqTransportSecurity'))
      : undefined,
    peerSecurity: name === 'peerTransport' ? settings.child('security') : undefined,
  };
}

function httpOptions(settings: LayerSettings): HttpOptions {
  const handler = settings.child('messageHandlerFactory');
  return {
    authentication: settings.of('authenticationScheme').flags('authenticationScheme'),
    requireClientCertificate: settings.has('requireClientCertificate')
      ? settings.flag('requireClientCertificate')
      : implied(false, settings.at),
    proxyAddress: settings.text('proxyAddress'),
    useDefaultWebProxy: settings.flag('useDefaultWebProxy'),
    proxyAuthentication: settings.of('proxyAuthenticationScheme').flags('proxyAuthenticationScheme'),
    extendedProtection: settings.child('extendedProtectionPolicy').text('policyEnforcement'),
    webSockets: settings.child('webSocketSettings').text('transportUsage'),
    messageHandler: handler.text('type').value || handler.child('handlers').children.length > 0 ? handler : undefined,
  };
}

function tcpOptions(settings: LayerSettings): TcpOptions {
  const pool = settings.child('connectionPoolSettings');
  const connections = settings.has('maxConnections') ? settings.number('maxConnections') : undefined;
  const pooled = pool.number('maxOutboundConnectionsPerEndpoint');
  const defaultPool = pool.type.attributes.get('maxOutboundConnectionsPerEndpoint')?.default;
  const plain = (
    [
      'listenBacklog',
      'connectionBufferSize',
      'channelInitializationTimeout',
      'maxOutputDelay',
      'maxPendingAccepts',
    ] as const
  ).map((name) => [name, settings.number(name)] as const);
  return {
    portSharing: settings.flag('portSharingEnabled'),
    listener: new Map<string, Setting<number | boolean>>([
      ['maxPendingConnections', connections ?? settings.number('maxPendingConnections')],
      ...plain,
      ['idleTimeout', pool.number('idleTimeout')],
      ['teredoEnabled', settings.flag('teredoEnabled')],
      // The listener takes the default count for "size the pool by the machine", which 0 stands for here.
      [
        'maxOutboundConnectionsPerEndpoint',
        derive(connections ?? pooled, (count) => (count === defaultPool ? 0 : count)),
      ],
    ]),
  };
}

/** `security` is the element that applies, or the mode that turns transport security off. */
function msmqOptions(settings: LayerSettings, security: ConfigElement | Setting<string>): MsmqOptions {
  const secured = (name: AttributeName): Setting<string> =>
    security instanceof ConfigElement ? security.text(name) : derive(security, () => 'None');
  const isNative = settings.name === 'msmqTransport';
  return {
    durable: settings.flag('durable'),
    exactlyOnce: settings.flag('exactlyOnce'),
    authentication: secured('msmqAuthenticationMode'),
    protection: secured('msmqProtectionLevel'),
    useActiveDirectory: isNative ? settings.flag('useActiveDirectory') : undefined,
    transferProtocol: isNative ? settings.text('queueTransferProtocol') : undefined,
    deadLetterQueue: settings.text('deadLetterQueue'),
    customDeadLetterQueue: settings.text('customDeadLetterQueue'),
    hashAlgorithm: secured('msmqSecureHashAlgorithm'),
    encryptionAlgorithm: secured('msmqEncryptionAlgorithm'),
  };
}

/** The message size that a transport takes unless it is told otherwise. */
export const DEFAULT_MESSAGE_LIMIT = Number(
  elementType('HttpTransportElement').attributes.get('maxReceivedMessageSize')?.default,
);
