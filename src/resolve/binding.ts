import type { Span } from '../files/source-file.js';
import { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied, type Setting } from '../model/setting.js';
import { elementType, type TypeName } from '../schema/table.js';
import { customStack, SOAP_12 } from './custom-stack.js';
import type { Encoder, Layer, MessageSecurity, ReliableSession, StreamSecurity, Transport } from './layers.js';
import { type Security, summarizeSecurity } from './security.js';
import type { DeclaredSecurity } from './standard-security.js';
import { standardStack } from './standard-stack.js';

/** A binding as WCF builds it: its stack of layers, with every default filled in. */
export interface Binding {
  readonly type: string;
  /** The binding's name in messages. */
  readonly label: string;
  /** The `<binding>` that applies; not written when the endpoint runs on defaults. */
  readonly definition: ConfigElement;
  readonly layers: readonly Layer[];
  readonly transport: Transport | undefined;
  readonly encoder: Encoder | undefined;
  readonly message: MessageSecurity | undefined;
  readonly stream: StreamSecurity | undefined;
  readonly reliableSession: ReliableSession | undefined;
  readonly hasCustomLayer: boolean;
  readonly scheme: string | undefined;
  /** With no encoder, the transport supplies one. */
  readonly format: Setting<string>;
  readonly messageVersion: Setting<string>;
  readonly security: Security;
  /** Undefined for a custom binding. */
  readonly declared: DeclaredSecurity | undefined;
  /** JSONP, which only webHttpBinding and the web endpoints offer. */
  readonly crossDomainScriptAccess: Setting<boolean> | undefined;
}

export interface BindingRequest {
  readonly type: string;
  readonly configuration: Setting<string>;
  /** Where the binding is referenced. Findings about default values point here. */
  readonly at: Span;
  readonly overlays?: readonly ConfigElement[];
  /** The class that code creates. The default (unnamed) `<binding>` then does not apply. */
  readonly className?: string;
  /** Applies the settings that code makes on the binding. */
  readonly change?: (definition: ConfigElement) => ConfigElement;
}

type Parts = Pick<Binding, 'transport' | 'encoder' | 'message' | 'stream' | 'reliableSession' | 'hasCustomLayer'>;

/** A stack that loads has at most one layer in each of these roles. */
function partsOf(layers: readonly Layer[]): Parts {
  return {
    transport: layers.find((layer) => layer.role === 'transport'),
    encoder: layers.find((layer) => layer.role === 'encoding'),
    message: layers.find((layer) => layer.role === 'security'),
    stream: layers.find((layer) => layer.role === 'streamUpgrade'),
    reliableSession: layers.find((layer) => layer.role === 'reliableSession'),
    hasCustomLayer: layers.some((layer) => layer.role === 'custom'),
  };
}

const JSONP = 'crossDomainScriptAccessEnabled';
const writesJsonp = (element: ConfigElement): boolean => element.has(JSONP) && !!element.flag(JSONP).written;

/** Undefined for a custom binding type, an undefined binding name, or an unknown setting that decides the layers. */
export function resolveBinding(
  model: ServiceModel,
  { type, configuration, at, overlays = [], className, change }: BindingRequest,
): Binding | undefined {
  const stock = model.extensions.bindingExtensions.find(type)?.stock;
  if (!stock) return undefined;
  const isUnconfigured = className && configuration.value === '';
  const { state, target } = isUnconfigured
    ? { state: 'default', target: undefined }
    : model.bindings.of(type).lookup(configuration);
  if (state === 'dangling' || (state === 'unknown' && !className)) return undefined;
  const configured =
    target ??
    ConfigElement.absent('binding', elementType(stock.type).collection?.type as TypeName, at, state === 'unknown');
  const definition = change?.(configured) ?? configured;
  const stack =
    type === 'customBinding'
      ? { layers: customStack(definition), declared: undefined }
      : standardStack(type, definition, overlays);
  if (!stack?.layers) return undefined;

  const { layers, declared } = stack;
  const parts = partsOf(layers);
  const { encoder } = parts;
  const supplied = parts.hasCustomLayer ? undefined : parts.transport;
  return {
    type,
    label: configuration.value ? `${type} "${configuration.value}"` : className ? `the ${className}` : type,
    definition,
    layers,
    transport: parts.transport,
    message: parts.message,
    stream: parts.stream,
    hasCustomLayer: parts.hasCustomLayer,
    encoder,
    reliableSession: parts.reliableSession,
    scheme: parts.transport?.scheme.value,
    format:
      encoder?.format ??
      implied(supplied && (supplied.http || supplied.name === 'udpTransport' ? 'Text' : 'Binary'), definition.at),
    messageVersion:
      encoder?.messageVersion ??
      implied(supplied && (supplied.name === 'msmqIntegration' ? 'None' : SOAP_12), definition.at),
    security: summarizeSecurity(parts, declared?.mode.value, definition.at),
    declared,
    crossDomainScriptAccess: [...overlays, definition].find(writesJsonp)?.flag(JSONP),
  };
}

export const hasLayer = ({ layers }: Binding, name: string): boolean => layers.some((layer) => layer.name === name);

/** The transfer mode, when it is known to stream in some direction. */
export function streaming({ transport }: Binding): Setting<string> | undefined {
  const mode = transport?.buffering?.transferMode;
  return mode?.value?.startsWith('Streamed') ? mode : undefined;
}
