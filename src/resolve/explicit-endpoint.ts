import type { Span } from '../files/source-file.js';
import { Behavior } from '../model/behavior.js';
import { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import { type EndpointNode, endpointNode, type Side } from '../model/nodes.js';
import { implied, type Setting } from '../model/setting.js';
import { classOfElement } from '../source/effects/classes.js';
import type { CodeValue, Effect, Part } from '../source/effects/effects.js';
import { type Address, resolveAddress } from './addresses.js';
import { behaviorOf } from './behaviors.js';
import { type Binding, resolveBinding } from './binding.js';
import type { Callers } from './callers.js';
import { CodeChanges } from './code-changes.js';
import { hostBehaviorsOf, isDiscoveryKind, MEX_CONTRACT, sitePathsOf, webDispatchOf } from './endpoint.js';
import type { Resolution } from './program.js';
import type { Runtime } from './runtimes.js';
import { clientRuntimeOf } from './support.js';
import type { Endpoint, Service } from './types.js';
import type { BindingChoice } from './written-bindings.js';

/** An endpoint that code creates. */
export interface AddedEndpoint {
  readonly at: Span;
  /** The name that a config would use. */
  readonly contract: CodeValue;
  /** The contract's name when the scanned source does not declare it. */
  readonly externalContract?: string;
  readonly kind?: string;
  readonly bindingWhenAdded?: Part;
}

export interface EndpointRequest {
  readonly source: BindingChoice | AddedEndpoint;
  readonly service: Service | undefined;
  readonly effects?: readonly Effect[];
  readonly callers?: Callers;
  readonly doubt?: Doubt;
  /** A WebChannelFactory creates the endpoint. */
  readonly isWebClient?: boolean;
}

/** An endpoint that the config or code declares, with the changes that code then makes to it. */
export class ExplicitEndpoint implements Endpoint {
  readonly origin: 'config' | 'code';
  readonly side: Side;
  readonly runtime: Runtime;
  readonly service: Service | undefined;
  readonly node: EndpointNode;
  readonly at: Span;
  readonly kind: string;
  readonly contract: string | undefined;
  readonly bindingType: string | undefined;
  readonly bindingConfiguration: Setting<string>;
  readonly bindingInstance: string;
  readonly bindingAt: Span;
  readonly binding: Binding | undefined;
  readonly standard: ConfigElement | undefined;
  readonly behavior: Behavior;
  readonly address: Address;
  readonly listen: Address;
  readonly callers: Callers | undefined;
  readonly dispatchDoubt: Doubt | undefined;
  readonly #doubt: Doubt | undefined;
  readonly #isWebClient: boolean;

  constructor(
    resolution: Resolution,
    { source, service, effects = [], callers, doubt, isWebClient = false }: EndpointRequest,
  ) {
    const { model } = resolution;
    const [written, added] = 'node' in source ? [source, undefined] : [undefined, source];
    const changes = new CodeChanges(resolution, effects);
    const given = changes.ofKind('setBinding').at(-1);
    const replacement = given && given.binding?.isNew !== false ? given : undefined;
    this.origin = written ? 'config' : 'code';
    this.side = service ? 'service' : 'client';
    this.service = service;
    this.runtime = service?.runtime ?? clientRuntimeOf(resolution.hostContext);
    this.callers = callers;
    this.#isWebClient = isWebClient;
    this.standard = written?.standard;
    this.node = nodeOf(resolution, source, changes, this.side, replacement);
    const { node } = this;
    this.at = node.element.at;
    this.kind = node.kind.value ?? '';
    this.contract = this.kind === 'mexEndpoint' ? MEX_CONTRACT : (node.contract.value ?? added?.externalContract);
    this.bindingConfiguration = node.bindingConfiguration;
    this.bindingType = (replacement ? undefined : written?.type) ?? (node.binding.value || undefined);
    this.bindingAt = replacement ? (replacement.binding?.at ?? replacement.at) : (written?.at ?? this.at);
    this.bindingInstance = replacement
      ? `#${replacement.binding?.id}`
      : `${this.bindingType}:${node.bindingConfiguration.value || (this.runtime.sharesDefaultBindings ? '' : `#${this.at.start}`)}`;
    this.binding = given ? bindingOf(resolution, changes, given.binding, written) : written?.binding;
    const configured = written
      ? behaviorOf(model.behaviors.endpoint.lookup(node.behaviorConfiguration))
      : Behavior.NONE;
    this.behavior = changes.behavior(configured, this.at);

    // A relative address is resolved at once, so a later change of the binding does not move it.
    const first = added
      ? bindingOf({ ...resolution, elementsInCode: [], unfollowed: [] }, undefined, added.bindingWhenAdded)
      : written?.binding;
    const place = (setting: Setting<string>, name: string): Address =>
      resolveAddress(setting, service && first?.scheme, service?.bases ?? [], valueSet(changes, name)?.start);
    this.address = place(node.address, 'address');
    const channelVia = service ? undefined : valueSet(changes, 'listenUri');
    const via = service
      ? node.listenUri
      : channelVia
        ? implied(changes.use(channelVia), channelVia.at)
        : viaOf(this.behavior, node.address);
    this.listen =
      via && (via.written || channelVia || via.value === undefined) ? place(via, 'listenUri') : this.address;
    this.#doubt = doubt ?? changes.doubt;
    this.dispatchDoubt = changes.unknown('dispatch');
  }

  get label(): string {
    const { name, address } = this.node;
    if (name.value) return `endpoint "${name.value}"`;
    if (address.value) return `the endpoint at "${address.value}"`;
    return `the ${this.contract || this.kind || 'unnamed'} endpoint`;
  }

  get sitePaths(): string[] {
    return sitePathsOf(this.service, this.address);
  }

  get isMetadata(): boolean {
    return this.contract === MEX_CONTRACT;
  }

  get isSystem(): boolean {
    const { written, value } = this.node.isSystemEndpoint;
    if (this.isMetadata) return true;
    return written ? value === true : isDiscoveryKind(this.kind) || this.kind === 'workflowControlEndpoint';
  }

  get hostBehaviors(): string[] {
    if (this.#ownWebDispatch()) return [];
    return this.#isWebClient ? ['webHttp'] : hostBehaviorsOf(this.service, this.binding?.format.value === 'Web');
  }

  get web(): Endpoint['web'] {
    const [added] = this.hostBehaviors;
    const name = this.service ? 'the web host' : 'the WebChannelFactory';
    return added ? { at: this.bindingAt, name, isScript: added === 'enableWebScript' } : this.#ownWebDispatch();
  }

  get doubt(): Doubt | undefined {
    return this.#doubt ?? this.service?.doubt ?? this.callers?.doubt;
  }

  #ownWebDispatch(): Endpoint['web'] {
    return webDispatchOf(this.behavior, this.kind, this.node.kind.at);
  }
}

const valueSet = (changes: CodeChanges, name: string): CodeValue | undefined =>
  changes.ofKind('set').findLast((effect) => effect.name === name)?.value;

/** The `<endpoint>` that combines the settings of config and code. */
function nodeOf(
  resolution: Resolution,
  source: EndpointRequest['source'],
  changes: CodeChanges,
  side: Side,
  replacement: Extract<Effect, { kind: 'setBinding' }> | undefined,
): EndpointNode {
  if ('node' in source && changes.effects.length === 0) return source.node;
  const bindingAt = replacement?.binding?.at ?? replacement?.at ?? source.at;
  const values = {
    ...('node' in source ? {} : { contract: source.contract, kind: { text: source.kind ?? '', at: source.at } }),
    ...(replacement && {
      binding: { text: replacement.binding?.name, at: bindingAt },
      bindingConfiguration: replacement.binding?.configuration ?? { text: '', at: bindingAt },
    }),
    address: valueSet(changes, 'address'),
    name: valueSet(changes, 'name'),
    ...(side === 'service' && {
      listenUri: valueSet(changes, 'listenUri'),
      listenUriMode: valueSet(changes, 'listenUriMode'),
      isSystemEndpoint: valueSet(changes, 'isSystemEndpoint'),
    }),
  };
  const type = side === 'service' ? 'ServiceEndpointElement' : 'ChannelEndpointElement';
  const base = 'node' in source ? source.node.element : ConfigElement.absent('endpoint', type, source.at);
  const node = endpointNode(changes.set(base, values));
  if (replacement?.binding?.configuration) resolution.nodesInCode.push(node);
  // The identity is part of the address, so a new address replaces it.
  const lost = changes.unknown('identity');
  return values.address
    ? { ...node, identity: ConfigElement.absent('identity', 'IdentityElement', node.address.at, !!lost) }
    : node;
}

/** `part` creates a binding, or changes the one that is `written`. */
function bindingOf(
  resolution: Resolution,
  known: CodeChanges | undefined,
  part: Part | undefined,
  written?: BindingChoice,
): Binding | undefined {
  if (!part) return undefined;
  const changes = known ?? new CodeChanges(resolution, []);
  const change = (definition: ConfigElement): ConfigElement => changes.apply(definition, part);
  if (!part.isNew) return written?.rebuild(change);
  const { name: type, configuration: named, at } = part;
  const configuration = named ? implied(changes.use(named), named.at) : implied('', at);
  return resolveBinding(resolution.model, {
    type,
    configuration,
    at,
    change,
    className: classOfElement(type) ?? 'metadata binding',
  });
}

function viaOf(behavior: Behavior, address: Setting<string>): Setting<string> | undefined {
  const via = behavior.get('clientVia')?.text('viaUri');
  if (!via && !behavior.complete) return implied<string>(undefined, address.at);
  return via?.value === '' ? undefined : via;
}
