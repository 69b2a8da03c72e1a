import type { Span } from '../files/source-file.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Setting } from '../model/setting.js';

/** One binding element. A standard binding is expressed as its equivalent layers. */
export type Layer = Transport | Encoder | MessageSecurity | StreamSecurity | ReliableSession | OtherLayer;

interface LayerBase {
  /** The layer's element name in a `<customBinding>`. */
  readonly name: string;
  readonly at: Span;
}

export interface HttpOptions {
  /** Empty when the host is to decide (InheritedFromHost). */
  readonly authentication: Setting<readonly string[]>;
  readonly requireClientCertificate: Setting<boolean>;
  readonly proxyAddress: Setting<string>;
  readonly useDefaultWebProxy: Setting<boolean>;
  readonly proxyAuthentication: Setting<readonly string[]>;
  readonly extendedProtection: Setting<string>;
  readonly webSockets: Setting<string>;
  readonly messageHandler: ConfigElement | undefined;
}

export interface TcpOptions {
  readonly portSharing: Setting<boolean>;
  /** What listeners on one port must agree on, by the name that a custom binding gives it. */
  readonly listener: ReadonlyMap<string, Setting<number | boolean | string>>;
}

export interface MsmqOptions {
  readonly durable: Setting<boolean>;
  readonly exactlyOnce: Setting<boolean>;
  readonly authentication: Setting<string>;
  readonly protection: Setting<string>;
  /** These two are undefined for msmqIntegration. */
  readonly useActiveDirectory: Setting<boolean> | undefined;
  readonly transferProtocol: Setting<string> | undefined;
  readonly deadLetterQueue: Setting<string>;
  readonly customDeadLetterQueue: Setting<string>;
  readonly hashAlgorithm: Setting<string>;
  readonly encryptionAlgorithm: Setting<string>;
}

export interface Transport extends LayerBase {
  readonly role: 'transport';
  /** Points to the setting that decides the value: the security mode, or the transport element. */
  readonly scheme: Setting<string>;
  readonly maxReceivedMessageSize: Setting<number>;
  readonly maxBufferPoolSize: Setting<number>;
  readonly manualAddressing: boolean | undefined;
  readonly manualAddressingAt: Span;
  /** Undefined for transports that cannot stream. */
  readonly buffering: { readonly transferMode: Setting<string>; readonly maxBufferSize: Setting<number> } | undefined;
  readonly hostNameComparison: string | undefined;
  readonly http: HttpOptions | undefined;
  readonly tcp: TcpOptions | undefined;
  readonly msmq: MsmqOptions | undefined;
  readonly peerSecurity: ConfigElement | undefined;
}

export interface Encoder extends LayerBase {
  readonly role: 'encoding';
  readonly format: Setting<string>;
  /** `Soap11`, `Soap12WSAddressing10`, `None` and so on. */
  readonly messageVersion: Setting<string>;
  readonly textEncoding: Setting<string> | undefined;
  readonly compression: Setting<string> | undefined;
  readonly readerQuotas: ConfigElement;
}

export interface MessageSecurity extends LayerBase {
  readonly role: 'security';
  /** The authenticationMode; under secure conversation, that of the bootstrap. */
  readonly mode: Setting<string>;
  readonly secureConversation: Setting<boolean>;
  /** Whether the conversation is a session, as opposed to a cookie. */
  readonly sessionful: boolean;
  /** The messageSecurityVersion that authentication runs under. */
  readonly version: Setting<string>;
  readonly algorithmSuites: readonly Setting<string>[];
  readonly issuer: ConfigElement | undefined;
  readonly issuedKeyType: Setting<string> | undefined;
  /** A custom binding's `<security>`, then its bootstrap when in use; empty for a standard binding. */
  readonly elements: readonly ConfigElement[];
}

export interface StreamSecurity extends LayerBase {
  readonly role: 'streamUpgrade';
  readonly isTls: boolean;
  readonly protection: Setting<string>;
  readonly requireClientCertificate: Setting<boolean>;
  readonly sslProtocols: Setting<readonly string[]> | undefined;
}

export interface ReliableSession extends LayerBase {
  readonly role: 'reliableSession';
  readonly ordered: boolean | undefined;
  readonly inactivityTimeout: Setting<number>;
  readonly version: string | undefined;
}

/** The name of a custom layer that takes the place of layers which are not known. */
export const UNKNOWN_LAYER = 'unknown element';

/** A `custom` layer could be anything: a transport, an encoder, or security. */
export interface OtherLayer extends LayerBase {
  readonly role: 'other' | 'custom';
}
