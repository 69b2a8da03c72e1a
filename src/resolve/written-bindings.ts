import { cached } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Reference } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { EndpointNode } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { type Binding, type BindingRequest, resolveBinding } from './binding.js';
import { isUdpKind, isWebKind } from './endpoint.js';

/** What an `<endpoint>` asks for by its binding and its kind. */
export interface BindingChoice {
  readonly node: EndpointNode;
  readonly type: string | undefined;
  readonly at: Span;
  readonly standard: ConfigElement | undefined;
  readonly binding: Binding | undefined;
  /** The binding once code has changed it. */
  rebuild(change: BindingRequest['change']): Binding | undefined;
}

/** The binding type that the endpoint ends up with; undefined when a kind brings its own, or the endpoint does not load. */
function bindingTypeOf(model: ServiceModel, { kind, binding, bindingConfiguration }: EndpointNode): string | undefined {
  if (kind.value === undefined || binding.value === undefined) return undefined;
  // A UDP kind also brings its address, so the address that is written says nothing about the binding.
  if (isUdpKind(kind.value)) return undefined;
  if (kind.value !== '' && !model.extensions.endpointExtensions.find(kind.value)?.stock) return undefined;
  if (binding.value !== '')
    return isWebKind(kind.value) && binding.value !== 'webHttpBinding' ? undefined : binding.value;
  if (bindingConfiguration.value !== '') return undefined;
  return kind.value === 'mexEndpoint' ? 'mexHttpBinding' : isWebKind(kind.value) ? 'webHttpBinding' : undefined;
}

const standardOf = (model: ServiceModel, node: EndpointNode): Reference<ConfigElement> | undefined =>
  node.kind.value ? model.standardEndpoints.of(node.kind.value).lookup(node.endpointConfiguration) : undefined;

/** For the endpoints of one service, or of `<client>`. */
export function chooseBindings(
  model: ServiceModel,
  nodes: readonly EndpointNode[],
  isService: boolean,
): BindingChoice[] {
  const keyOf = (node: EndpointNode): string => `${bindingTypeOf(model, node)}:${node.bindingConfiguration.value}`;
  // The endpoints of a service share one binding instance, so a web kind's settings reach them all; the last wins.
  const instanceOf = (node: EndpointNode): string | EndpointNode => (isService ? keyOf(node) : node);
  const overlays = new Map<string | EndpointNode, ConfigElement[]>();
  for (const node of nodes) {
    const target = isWebKind(node.kind.value ?? '') ? standardOf(model, node)?.target : undefined;
    if (target) overlays.set(instanceOf(node), [...new Set([target, ...(overlays.get(instanceOf(node)) ?? [])])]);
  }
  const named = new Map<string, Binding | undefined>();

  return nodes.map((node) => {
    const { kind, bindingConfiguration: configuration } = node;
    const type = bindingTypeOf(model, node);
    const { at } = configuration.value ? configuration : node.binding.written ? node.binding : kind;
    const standard = standardOf(model, node);
    const isUnseen = isWebKind(kind.value ?? '') && (standard?.state === 'dangling' || standard?.state === 'unknown');
    const build = (change?: BindingRequest['change']): Binding | undefined =>
      type === undefined || isUnseen
        ? undefined
        : resolveBinding(model, { type, configuration, at, change, overlays: overlays.get(instanceOf(node)) });
    const binding = configuration.value && !kind.value ? cached(named, keyOf(node), build) : build();
    return { node, type, at, standard: standard?.target, binding, rebuild: build };
  });
}
