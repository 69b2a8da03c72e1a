import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import type { Reference } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { Activation, EndpointNode, ServiceNode, Side } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Setting } from '../model/setting.js';
import type { CodeType } from '../source/code-project.js';
import type { HostCode } from '../source/hosts.js';
import type { Address, BaseAddress, Hosting } from './addresses.js';
import type { Binding } from './binding.js';
import type { Callers } from './callers.js';
import type { HostKind } from './factories.js';
import type { Surroundings } from './surroundings.js';

export interface Endpoint {
  readonly side: Side;
  readonly origin: 'config' | 'default' | 'code';
  readonly service: Service | undefined;
  /** Undefined for one that WCF or code adds. */
  readonly node: EndpointNode | undefined;
  readonly at: Span;
  /** How a message names it. */
  readonly label: string;
  readonly kind: string;
  readonly contract: string | undefined;
  readonly bindingType: string | undefined;
  readonly bindingConfiguration: Setting<string> | undefined;
  /** Where its binding is chosen. */
  readonly bindingAt: Span;
  readonly binding: Binding | undefined;
  readonly behavior: Behavior;
  /** The `<standardEndpoint>` that applies to its kind. */
  readonly standard: ConfigElement | undefined;
  readonly address: Address;
  /** Where messages really go: a service's listenUri or a client's via, else the address. */
  readonly listen: Address;
  /** Under IIS, where its .svc files, activations and routes put a relative address: `~/Orders.svc/soap`. */
  readonly sitePaths: readonly string[];
  /** The behaviors that its host adds, by their names in a config. */
  readonly hostBehaviors: readonly string[];
  readonly isMetadata: boolean;
  /** Metadata, discovery and the like, which do not count as application endpoints. */
  readonly isSystem: boolean;
  /** It dispatches by URL and verb: `<webHttp>`, `<enableWebScript>`, a web kind or a web host. */
  readonly web: { readonly at: Span; readonly name: string; readonly isScript: boolean } | undefined;
  /** Undefined on a service, and when no code is in view. */
  readonly callers: Callers | undefined;
  /** Nothing in view suggests that code changes it before it opens, so a fault at Open is certain. */
  readonly sure: boolean;
  /** Why it may differ from this by the time it opens. */
  readonly doubt: Doubt | undefined;
}

export interface Service {
  readonly name: string;
  /** Undefined when only a .svc file or an activation names the service. */
  readonly node: ServiceNode | undefined;
  readonly at: Span;
  readonly activations: readonly Activation[];
  readonly hosting: Hosting;
  /** Undefined when nothing in view shows which host class runs it. */
  readonly host: HostKind | undefined;
  readonly behaviorReference: Reference<Behavior>;
  readonly behavior: Behavior;
  /** Those of the config and of code. Empty under IIS, which ignores them. */
  readonly bases: readonly BaseAddress[];
  /** Whether IIS or code adds base addresses; undefined when it may. */
  readonly getsOtherBases: boolean | undefined;
  readonly endpoints: Endpoint[];
  readonly type: CodeType | undefined;
  readonly hostCode: HostCode | undefined;
  /** A custom factory or code in view adds endpoints. */
  readonly getsOtherEndpoints: boolean;
  /** The program hosts other services, and not this one. */
  readonly isIdle: boolean;
  /** As for an endpoint. */
  readonly sure: boolean;
  readonly doubt: Doubt | undefined;
  /** Its class configures itself, so only faults that strike at load remain. */
  readonly ignoresConfig: boolean;
}

/** One level of configuration as WCF would run it. */
export interface ResolvedConfig {
  readonly model: ServiceModel;
  readonly surroundings: Surroundings;
  /** Those whose configuration is applied. */
  readonly services: readonly Service[];
  /** Service and client endpoints that are in effect, default ones included. */
  readonly endpoints: readonly Endpoint[];
  /** What this level writes, whether or not it is applied. */
  readonly written: { readonly services: readonly ServiceNode[]; readonly endpoints: readonly EndpointNode[] };
}
