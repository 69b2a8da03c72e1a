import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { EndpointNode, Side } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied, type Setting } from '../model/setting.js';
import { type Address, resolveAddress } from './addresses.js';
import type { Binding } from './binding.js';
import { Callers } from './callers.js';
import { behaviorOf, hostBehaviorsOf, isDiscoveryKind, MEX_CONTRACT, sitePathsOf, webDispatchOf } from './endpoint.js';
import type { Surroundings } from './surroundings.js';
import type { Endpoint, Service } from './types.js';
import { type BindingChoice, chooseBindings } from './written-bindings.js';

class WrittenEndpoint implements Endpoint {
  readonly origin = 'config';
  readonly side: Side;
  readonly node: EndpointNode;
  readonly at: Span;
  readonly kind: string;
  readonly contract: string | undefined;
  readonly bindingType: string | undefined;
  readonly bindingConfiguration: Setting<string>;
  readonly bindingAt: Span;
  readonly binding: Binding | undefined;
  readonly standard: ConfigElement | undefined;
  readonly behavior: Behavior;
  readonly address: Address;
  readonly listen: Address;
  readonly callers: Callers | undefined;

  constructor(
    model: ServiceModel,
    { node, type, at, standard, binding }: BindingChoice,
    readonly service: Service | undefined,
    private readonly surroundings: Surroundings,
  ) {
    this.side = service ? 'service' : 'client';
    this.node = node;
    this.at = node.element.at;
    this.kind = node.kind.value ?? '';
    this.contract = this.kind === 'mexEndpoint' ? MEX_CONTRACT : node.contract.value;
    this.bindingType = type ?? (node.binding.value || undefined);
    this.bindingConfiguration = node.bindingConfiguration;
    this.bindingAt = at;
    this.binding = binding;
    this.standard = standard;
    this.behavior = behaviorOf(model.behaviors.endpoint.lookup(node.behaviorConfiguration));
    const place = (setting: Setting<string>): Address =>
      resolveAddress(setting, service && binding?.scheme, service?.bases ?? []);
    const via = service ? node.listenUri : viaOf(this.behavior, node.address);
    this.address = place(node.address);
    this.listen = via && (via.written || via.value === undefined) ? place(via) : this.address;
    this.callers = !service && surroundings.code ? new Callers(surroundings.code, node, surroundings) : undefined;
  }

  get label(): string {
    const { name, address, contract } = this.node;
    if (name.value) return `endpoint "${name.value}"`;
    if (address.value) return `the endpoint at "${address.value}"`;
    return `the ${contract.value || this.kind || 'unnamed'} endpoint`;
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
    return this.#ownWebDispatch() ? [] : hostBehaviorsOf(this.service, this.binding?.format.value === 'Web');
  }

  get web(): Endpoint['web'] {
    const [added] = this.hostBehaviors;
    return added
      ? { at: this.bindingAt, name: 'the web host', isScript: added === 'enableWebScript' }
      : this.#ownWebDispatch();
  }

  get sure(): boolean {
    return this.service ? this.service.sure : !this.surroundings.isSilverlight && !this.callers?.isEdited;
  }

  get doubt(): Doubt | undefined {
    if (this.service) return this.service.doubt;
    return this.sure ? undefined : { reason: 'code may change this endpoint before it opens', at: this.at };
  }

  #ownWebDispatch(): Endpoint['web'] {
    return webDispatchOf(this.behavior, this.kind, this.node.kind.at);
  }
}

function viaOf(behavior: Behavior, address: Setting<string>): Setting<string> | undefined {
  const via = behavior.get('clientVia')?.text('viaUri');
  if (!via && !behavior.complete) return implied<string>(undefined, address.at);
  return via?.value === '' ? undefined : via;
}

/** Resolves the written endpoints of one service, or of `<client>`. */
export function resolveEndpoints(
  model: ServiceModel,
  nodes: readonly EndpointNode[],
  service: Service | undefined,
  surroundings: Surroundings,
): Endpoint[] {
  if (nodes.length === 0) return [];
  return chooseBindings(model, nodes, !!service).map(
    (choice) => new WrittenEndpoint(model, choice, service, surroundings),
  );
}
