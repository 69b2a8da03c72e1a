import type { Span } from '../files/source-file.js';
import { simpleName } from '../model/type-name.js';
import type { Uri } from '../schema/uri.js';
import type { Codebase } from '../source/codebase.js';
import { resolveAddress } from './addresses.js';
import type { BoundEndpoint } from './queries.js';
import { type CertificateName, serviceCertificateOf } from './service-certificate.js';

export interface Fact<T = string> {
  readonly value: T | undefined;
  readonly at: Span;
}

/** What an endpoint puts on the wire. It holds no tree, because one is kept for every endpoint of a run. */
export interface WireProfile {
  readonly at: Span;
  readonly label: string;
  readonly bindingLabel: string;
  /** Without its namespace, which differs in generated proxies. */
  readonly contract: string;
  /** Where the contract can be looked up, when source was scanned. */
  readonly source: { readonly code: Codebase; readonly contract: string } | undefined;
  readonly address: Fact;
  /** Undefined for a relative address under an unknown base address. */
  readonly uri: Uri | undefined;
  readonly scheme: Fact;
  readonly messageVersion: Fact;
  readonly format: Fact;
  readonly compression: Fact;
  readonly isStreamedConnection: Fact<boolean>;
  readonly reliableSession: Fact;
  readonly securityMode: Fact;
  readonly credential: Fact;
  readonly authenticationMode: Fact;
  readonly secureConversation: Fact<boolean>;
  readonly securityVersion: Fact;
  readonly algorithmSuite: Fact;
  /** As `dns:name`, `servicePrincipalName:name` and so on. */
  readonly identity: Fact;
  readonly dnsIdentity: Fact;
  readonly serviceCertificate: CertificateName | undefined;
  readonly sizeLimit: Fact<number>;
}

function identityOf({ node, at }: BoundEndpoint): Fact {
  const [claim, ...others] = node?.identity.children ?? [];
  const value = claim?.has('value') && others.length === 0 ? claim.text('value') : undefined;
  return { value: value?.value ? `${claim?.name}:${value.value}` : undefined, at: value?.at ?? at };
}

export function dnsIdentityOf(endpoint: BoundEndpoint): Fact {
  const { value, at } = identityOf(endpoint);
  return { value: value?.startsWith('dns:') ? value.slice('dns:'.length) : undefined, at };
}

export function wireProfile(endpoint: BoundEndpoint, code: Codebase | undefined): WireProfile {
  const { binding, bindingAt, listen } = endpoint;
  const { message, transport, reliableSession, security, encoder } = binding;
  const known = <T>(value: T): T | undefined => (binding.hasCustomLayer ? undefined : value);
  const size = transport?.maxReceivedMessageSize;
  const transfer = transport?.http ? undefined : transport?.buffering?.transferMode;
  const suite = message?.algorithmSuites[0];
  const serviceCertificate = serviceCertificateOf(endpoint);
  const none: Fact<never> = { value: undefined, at: bindingAt };
  return {
    at: endpoint.at,
    label: endpoint.label,
    bindingLabel: binding.label,
    contract: simpleName(endpoint.contract ?? ''),
    source: code && { code, contract: endpoint.contract ?? '' },
    address: listen.setting,
    uri: listen.uri,
    scheme: transport?.scheme ?? none,
    messageVersion: {
      value: binding.messageVersion.value,
      at: binding.declared ? (endpoint.node?.binding.at ?? bindingAt) : binding.messageVersion.at,
    },
    format: binding.format,
    compression: encoder?.compression ?? none,
    isStreamedConnection: transfer
      ? { value: transfer.value === undefined ? undefined : transfer.value !== 'Buffered', at: transfer.at }
      : none,
    reliableSession: {
      value: reliableSession ? reliableSession.version : known('none'),
      at: reliableSession?.at ?? bindingAt,
    },
    securityMode: { value: security.mode, at: binding.declared?.mode.at ?? message?.at ?? bindingAt },
    credential: security.credential,
    authenticationMode: message ? message.mode : { value: known('none'), at: binding.declared?.mode.at ?? bindingAt },
    secureConversation: message?.secureConversation ?? none,
    securityVersion: message
      ? {
          value: message.version.value,
          at: binding.declared ? (endpoint.node?.binding.at ?? bindingAt) : message.version.at,
        }
      : none,
    algorithmSuite:
      suite && !security.reliesOnTransport
        ? { value: suite.value?.replace('Default', 'Basic256'), at: suite.at }
        : none,
    // With a certificate, the identity that a service writes is only what it publishes.
    identity: endpoint.service && serviceCertificate ? none : identityOf(endpoint),
    dnsIdentity: dnsIdentityOf(endpoint),
    serviceCertificate,
    sizeLimit: size ?? none,
  };
}

/** A Silverlight client may give an address relative to its package, and leaves authentication to the browser. */
export function silverlightProfile(endpoint: BoundEndpoint, code: Codebase | undefined): WireProfile {
  const profile = wireProfile(endpoint, code);
  const { binding, listen } = endpoint;
  const usesBrowser = !binding.message;
  return {
    ...profile,
    uri: listen.uri ?? resolveAddress(listen.setting, binding.scheme, []).comparable,
    credential: usesBrowser ? { value: undefined, at: profile.credential.at } : profile.credential,
  };
}
