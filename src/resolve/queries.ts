import { groupBy } from '../collections.js';
import type { Behavior } from '../model/behavior.js';
import type { ConfigElement } from '../model/config-element.js';
import { isWithin } from '../model/layout.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Setting } from '../model/setting.js';
import { WebHost } from '../model/web-host.js';
import { uriIdentity } from '../schema/uri.js';
import type { Binding } from './binding.js';
import type { Endpoint, ResolvedConfig, Service } from './types.js';

export type BoundEndpoint = Endpoint & { readonly binding: Binding };

export const isBound = (endpoint: Endpoint): endpoint is BoundEndpoint => endpoint.binding !== undefined;

/** The endpoints whose binding is known. */
export const boundEndpoints = ({ endpoints }: ResolvedConfig): BoundEndpoint[] => endpoints.filter(isBound);

/** The behaviors that are applied to something. With no known service, the default (unnamed) one still reaches every host that code creates. */
export function behaviorsInUse({ model, services, endpoints }: ResolvedConfig): Behavior[] {
  const used = new Set<Behavior>();
  for (const users of [services, endpoints])
    for (const { behavior } of users) if (behavior.definition) used.add(behavior);
  const unnamed =
    services.length === 0 && model.services.complete ? model.behaviors.service.entries.get('') : undefined;
  return [...(unnamed?.definition ? used.add(unnamed) : used)];
}

/** Every element inside the behaviors that are in use. */
export function behaviorElementsInUse(config: ResolvedConfig): ConfigElement[] {
  const found: ConfigElement[] = [];
  for (const { elements } of behaviorsInUse(config))
    for (const element of elements.values()) element.descendants(found);
  return found;
}

/** A service's endpoints, grouped by the listener that they would share. */
export function listeners({ endpoints }: Service): [BoundEndpoint, ...BoundEndpoint[]][] {
  const keyOf = ({ listen: { comparable }, binding, node }: BoundEndpoint): string | undefined =>
    node?.listenUriMode.value !== undefined && comparable && comparable.scheme === binding.scheme
      ? `${node.listenUriMode.value} ${uriIdentity(comparable)}`
      : undefined;
  return endpoints.length < 2
    ? []
    : [...groupBy(endpoints.filter(isBound), keyOf).values()].filter((group) => group.length > 1);
}

/** Code gives the service addresses or endpoints, so nothing shows which other services are open at the same time. */
export const isSetUpInCode = ({ node, hostCode }: Service): boolean =>
  !!hostCode && (!node || hostCode.setup.effects.some(({ kind }) => /Endpoint|BaseAddress/.test(kind)));

export interface SecondaryBinding {
  readonly element: ConfigElement;
  readonly type: Setting<string>;
  readonly configuration: Setting<string>;
}

const SECONDARY = [
  'binding',
  'httpGetBinding',
  'httpsGetBinding',
  'httpHelpPageBinding',
  'httpsHelpPageBinding',
] as const;

/** Bindings that token issuers, metadata pages and the like ask for. WCF looks them up only when their owner is used. */
export function secondaryBindings(config: ResolvedConfig): SecondaryBinding[] {
  const owners = new Set(behaviorElementsInUse(config));
  for (const { binding } of config.endpoints) if (binding?.message?.issuer) owners.add(binding.message.issuer);
  const found: SecondaryBinding[] = [];
  for (const element of owners) {
    for (const { attribute, parsed } of element.readings) {
      const name = SECONDARY.find((candidate) => candidate === attribute.name);
      if (name && parsed?.value)
        found.push({ element, type: element.text(name), configuration: element.text(`${name}Configuration`) });
    }
  }
  return found;
}

/** IIS's settings for a service. `exact` is false when a `<location>` that may or may not be its own overrides them. */
export function webHostOf(
  { model, hostContext }: ResolvedConfig,
  service: Service,
  overrides: (host: WebHost) => boolean,
): { host: WebHost; exact: boolean } {
  const { containers } = model;
  const here = model.levels.at(-1)?.path ?? '';
  const deeper = model.layout.scopes.filter(({ path }) => path !== here && isWithin(path, here));
  const [activation, ...others] = service.activations;
  const path = activation && others.length === 0 ? activation.path.toLowerCase() : undefined;
  if (path === undefined)
    return { host: new WebHost(containers), exact: !deeper.some((scope) => overrides(new WebHost(scope.containers))) };
  const applying = deeper.filter((scope) => isWithin(path, scope.path)).sort((a, b) => a.path.length - b.path.length);
  return {
    host: new WebHost([...containers, ...applying.flatMap((scope) => scope.containers)]),
    exact: !hostContext.deeperSvcFiles.some((svc) => svc.activation === activation),
  };
}

/** With multipleSiteBindingsEnabled, IIS refuses any absolute address for an HTTP binding, whatever its scheme. */
export function needsRelativeAddress(
  { model }: ResolvedConfig,
  { service, binding, bindingType, listen }: Endpoint,
): boolean {
  const isHttp = binding
    ? !!binding.transport?.http
    : /Http/.test(model.extensions.bindingExtensions.find(bindingType ?? '')?.stock?.type ?? '');
  // A deployment token may hide the host, and still leave the address absolute.
  const isAbsolute = listen.isAbsolute ?? /^https?:\/\//i.test(listen.setting.written?.value ?? '');
  return (
    service?.hosting === 'iis' &&
    isHttp &&
    isAbsolute &&
    hostingFlag(model, 'multipleSiteBindingsEnabled').value === true
  );
}

export const hostingFlag = (
  model: ServiceModel,
  name: 'multipleSiteBindingsEnabled' | 'aspNetCompatibilityEnabled',
): Setting<boolean> => model.section('serviceHostingEnvironment', (section) => !!section.flag(name).written).flag(name);
