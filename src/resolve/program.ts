// The hosts and clients that an application's code sets up, under one config.
import { groupBy, once } from '../collections.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { EndpointNode, ServiceNode } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied } from '../model/setting.js';
import { simpleName } from '../model/type-name.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { serviceNameOf } from '../source/contracts/lookup.js';
import type { ClientSetup, ConfigView, HostSetup, TypeReference } from '../source/effects/effects.js';
import { activatedHosts, setupsOf } from '../source/effects/setups.js';
import { behaviorOf } from './behaviors.js';
import type { HostContext } from './host-context.js';

/** The shared inputs and results for resolving the parts of one config. */
export interface Resolution {
  readonly model: ServiceModel;
  readonly hostContext: HostContext;
  /** Undefined when no source is read. */
  readonly program: Program | undefined;
  readonly nodesInCode: EndpointNode[];
  readonly elementsInCode: ConfigElement[];
  readonly unfollowed: Doubt[];
}

/** Whether a host is for this service. `name` finds the host of a class that is not in the scanned source. */
export function isSetupOf(
  code: Codebase,
  { service, route }: HostSetup,
  name: string,
  type: CodeType | undefined,
): boolean {
  const hosted = service?.declared;
  // A route's factory may take an interface for the class that implements it.
  if (hosted?.kind === 'interface' && route !== undefined && type) return code.ancestry(type).types.includes(hosted);
  if (hosted) return hosted === type;
  return !!service && (service.isText ? service.name === name : simpleName(service.name) === simpleName(name));
}

export class Program {
  readonly #view: ConfigView;
  readonly #setups = once(() => setupsOf(this.code, this.#view));
  readonly #hostsByType = once(() =>
    groupBy(this.hosts, ({ service }) => (service?.declared?.kind === 'class' ? service.declared : null)),
  );

  constructor(
    readonly code: Codebase,
    private readonly model: ServiceModel,
    private readonly runsUnderIt: () => boolean = () => true,
  ) {
    this.#view = {
      appSetting: (key) => model.runtime.appSetting(key)?.value,
      behaviorsOf: (service) => {
        const name = this.nodeOf(service)?.behaviorConfiguration ?? implied('', service.at);
        const { complete, elements } = behaviorOf(model.behaviors.service.lookup(name));
        return complete && model.services.complete ? [...elements.keys()] : undefined;
      },
      endpointsOf: (service) => {
        const node = this.nodeOf(service);
        if (!model.services.complete || node?.complete === false) return undefined;
        return (node?.endpoints ?? []).map(({ name, binding, bindingConfiguration }) => ({
          name: name.value,
          bindingType: binding.value || undefined,
          bindingKey: `${binding.value}:${bindingConfiguration.value}`,
        }));
      },
    };
  }

  get hosts(): readonly HostSetup[] {
    return this.#setups().hosts;
  }

  get clients(): readonly ClientSetup[] {
    return this.#setups().clients;
  }

  /** True for the config level that applies to hosts and clients which only code declares. */
  get ownsCode(): boolean {
    return this.runsUnderIt();
  }

  hostsOf(name: string, type: CodeType | undefined): HostSetup[] {
    const others = this.#hostsByType().get(null) ?? [];
    return [
      ...((type && this.#hostsByType().get(type)) ?? []),
      ...others.filter((setup) => isSetupOf(this.code, setup, name, type)),
    ];
  }

  activated(factory: CodeType | undefined, service: TypeReference): HostSetup[] {
    return activatedHosts(this.code, this.#view, factory, service);
  }

  /** The `<service>` that WCF applies to a host of this class. */
  nodeOf({ name, declared }: TypeReference): ServiceNode | undefined {
    const { entries } = this.model.services;
    if (declared) return entries.get(serviceNameOf(this.code, declared) ?? '');
    return entries.get(name) ?? [...entries].find(([key]) => simpleName(key) === simpleName(name))?.[1];
  }
}
