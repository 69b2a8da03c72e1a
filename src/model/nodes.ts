import type { Span } from '../files/source-file.js';
import { canonical, nameSpan } from '../xml/nodes.js';
import { Catalog, itemsOf } from './catalog.js';
import type { ConfigElement } from './config-element.js';
import { implied, type Setting } from './setting.js';

export type Side = 'service' | 'client';

export interface AddressHeaders {
  /** The first header; undefined when there is none. */
  readonly at: Span | undefined;
  /** Equal for endpoints with the same headers. */
  readonly key: string;
}

export interface EndpointNode {
  readonly element: ConfigElement;
  readonly name: Setting<string>;
  readonly address: Setting<string>;
  readonly contract: Setting<string>;
  readonly binding: Setting<string>;
  readonly bindingConfiguration: Setting<string>;
  readonly behaviorConfiguration: Setting<string>;
  readonly kind: Setting<string>;
  readonly endpointConfiguration: Setting<string>;
  readonly identity: ConfigElement;
  readonly headers: AddressHeaders;
  /** The remaining fields exist on service endpoints only, and are empty on clients. */
  readonly listenUri: Setting<string>;
  readonly listenUriMode: Setting<string>;
  readonly bindingName: Setting<string>;
  readonly bindingNamespace: Setting<string>;
  readonly isSystemEndpoint: Setting<boolean>;
}

export interface ServiceNode {
  readonly element: ConfigElement;
  readonly name: Setting<string>;
  readonly behaviorConfiguration: Setting<string>;
  readonly baseAddresses: readonly Setting<string>[];
  readonly endpoints: readonly EndpointNode[];
  /** False when something in the service is misspelt, so that a base address or an endpoint may be hidden. */
  readonly complete: boolean;
}

export interface ProtocolMapping {
  /** Undefined for a built-in entry. */
  readonly element: ConfigElement | undefined;
  readonly binding: string | undefined;
}

/** A request for IIS to host a service: a .svc file, or an entry of `<serviceActivations>`. */
export interface Activation {
  readonly at: Span;
  /** Relative to the folder of the config, with `/`. */
  readonly path: string;
  readonly service: Setting<string>;
  readonly factory: Setting<string>;
}

function addressHeaders({ xml }: ConfigElement): AddressHeaders {
  const headers = xml?.children ?? [];
  return { at: headers[0] && nameSpan(headers[0]), key: headers.map(canonical).join() };
}

export function endpointNode(element: ConfigElement): EndpointNode {
  const onService = element.has('listenUri');
  const empty = implied('', element.at);
  return {
    element,
    name: element.text('name'),
    address: element.text('address'),
    contract: element.text('contract'),
    binding: element.text('binding'),
    bindingConfiguration: element.text('bindingConfiguration'),
    behaviorConfiguration: element.text('behaviorConfiguration'),
    kind: element.text('kind'),
    endpointConfiguration: element.text('endpointConfiguration'),
    identity: element.child('identity'),
    headers: addressHeaders(element.child('headers')),
    listenUri: onService ? element.text('listenUri') : empty,
    listenUriMode: onService ? element.text('listenUriMode') : empty,
    bindingName: onService ? element.text('bindingName') : empty,
    bindingNamespace: onService ? element.text('bindingNamespace') : empty,
    isSystemEndpoint: onService ? element.flag('isSystemEndpoint') : implied(false, element.at),
  };
}

export function serviceNode(element: ConfigElement): ServiceNode {
  const bases = element.child('host').child('baseAddresses');
  return {
    element,
    name: element.text('name'),
    behaviorConfiguration: element.text('behaviorConfiguration'),
    baseAddresses: itemsOf(bases).map((item) => item.text('baseAddress')),
    endpoints: new Catalog<EndpointNode>().apply(element, endpointNode).values(),
    complete: !element.damaged && !bases.damaged,
  };
}

export function activationNode(element: ConfigElement): Activation {
  const address = element.text('relativeAddress');
  const path = (address.value ?? '').replaceAll('\\', '/').replace(/^(~|\.)\//, '');
  return { at: address.at, path, service: element.text('service'), factory: element.text('factory') };
}
