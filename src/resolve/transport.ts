import { ConfigElement } from '../model/config-element.js';
import { derive, implied, type Setting } from '../model/setting.js';
import { type AttributeName, elementType } from '../schema/table.js';
import type { LayerSettings } from './layer-settings.js';
import type { HttpOptions, MsmqOptions, TcpOptions, Transport } from './layers.js';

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
    http: scheme.startsWith('http') ? new Http(settings, overrides.http) : undefined,
    tcp: name === 'tcpTransport' ? new Tcp(settings) : undefined,
    msmq: name.startsWith('msmq')
      ? msmqOptions(settings, overrides.msmqSecurity ?? settings.child('msmqTransportSecurity'))
      : undefined,
    peerSecurity: name === 'peerTransport' ? settings.child('security') : undefined,
  };
}

/** Read on demand, because most endpoints never need these settings. */
class Http implements HttpOptions {
  constructor(
    private readonly settings: LayerSettings,
    private readonly security: Partial<HttpOptions> = {},
  ) {}

  get authentication(): HttpOptions['authentication'] {
    return this.security.authentication ?? this.settings.of('authenticationScheme').flags('authenticationScheme');
  }

  get requireClientCertificate(): Setting<boolean> {
    const { security, settings } = this;
    return (
      security.requireClientCertificate ??
      (settings.has('requireClientCertificate')
        ? settings.flag('requireClientCertificate')
        : implied(false, settings.at))
    );
  }

  get proxyAddress(): Setting<string> {
    return this.settings.text('proxyAddress');
  }

  get useDefaultWebProxy(): Setting<boolean> {
    return this.settings.flag('useDefaultWebProxy');
  }

  get proxyAuthentication(): HttpOptions['proxyAuthentication'] {
    return this.settings.of('proxyAuthenticationScheme').flags('proxyAuthenticationScheme');
  }

  get extendedProtection(): Setting<string> {
    return (
      this.security.extendedProtection ?? this.settings.child('extendedProtectionPolicy').text('policyEnforcement')
    );
  }

  get webSockets(): Setting<string> {
    return this.settings.child('webSocketSettings').text('transportUsage');
  }

  get messageHandler(): ConfigElement | undefined {
    const handler = this.settings.child('messageHandlerFactory');
    return handler.text('type').value || handler.child('handlers').children.length > 0 ? handler : undefined;
  }
}

class Tcp implements TcpOptions {
  #listener: TcpOptions['listener'] | undefined;

  constructor(private readonly settings: LayerSettings) {}

  get portSharing(): Setting<boolean> {
    return this.settings.flag('portSharingEnabled');
  }

  get listener(): TcpOptions['listener'] {
    this.#listener ??= listenerSettings(this.settings);
    return this.#listener;
  }
}

function listenerSettings(settings: LayerSettings): TcpOptions['listener'] {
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
  return new Map<string, Setting<number | boolean>>([
    ['maxPendingConnections', connections ?? settings.number('maxPendingConnections')],
    ...plain,
    ['idleTimeout', pool.number('idleTimeout')],
    ['teredoEnabled', settings.flag('teredoEnabled')],
    // For the listener, the default count means "size the pool for the machine". That is stored as 0 here.
    [
      'maxOutboundConnectionsPerEndpoint',
      derive(connections ?? pooled, (count) => (count === defaultPool ? 0 : count)),
    ],
  ]);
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

/** The default maximum message size of a transport. */
export const DEFAULT_MESSAGE_LIMIT = Number(
  elementType('HttpTransportElement').attributes.get('maxReceivedMessageSize')?.default,
);
