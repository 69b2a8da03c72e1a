import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import type { Reference } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { Activation, EndpointNode, ServiceNode, Side } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Setting } from '../model/setting.js';
import type { CodeType } from '../source/code-project.js';
import type { HostSetup } from '../source/effects/effects.js';
import type { Address, BaseAddress, Hosting } from './addresses.js';
import type { Binding } from './binding.js';
import type { Callers } from './callers.js';
import type { HostKind } from './factories.js';
import type { HostContext } from './host-context.js';
import type { Program } from './program.js';
import type { Runtime } from './runtimes.js';
import type { WebServer } from './web-server.js';

export interface Endpoint {
  readonly side: Side;
  readonly runtime: Runtime;
  readonly origin: 'config' | 'default' | 'code';
  readonly service: Service | undefined;
  /** Undefined for a default endpoint. Code may have created or changed the element. */
  readonly node: EndpointNode | undefined;
  readonly at: Span;
  /** The endpoint's name in messages. */
  readonly label: string;
  readonly kind: string;
  readonly contract: string | undefined;
  readonly bindingType: string | undefined;
  readonly bindingConfiguration: Setting<string> | undefined;
  /** Endpoints of one service share a binding object exactly when this is equal. */
  readonly bindingInstance: string;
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
  /** The endpoint dispatches by URL and verb: `<webHttp>`, `<enableWebScript>`, a web kind or a web host. */
  readonly web: { readonly at: Span; readonly name: string; readonly isScript: boolean } | undefined;
  /** Undefined on a service, and when no source was scanned. */
  readonly callers: Callers | undefined;
  /** Why the endpoint may be different when it opens. */
  readonly doubt: Doubt | undefined;
  /** Why its contract, formatters or serializers may differ from what the attributes say. */
  readonly dispatchDoubt: Doubt | undefined;
}

/** The code that creates a service's host. */
export interface HostCode extends Pick<HostSetup, 'at' | 'instance' | 'route'> {
  readonly setup: HostSetup;
  /** The host is known to be for this service; otherwise it hosts whatever it is given. */
  readonly isDirect: boolean;
}

/** A service in one host. A service that code hosts in several ways occurs once for each. */
export interface Service {
  readonly name: string;
  /** Undefined when only a .svc file or an activation names the service. */
  readonly node: ServiceNode | undefined;
  readonly at: Span;
  readonly activations: readonly Activation[];
  readonly runtime: Runtime;
  /** The ASP.NET Core application that runs the service, where there is one and its source is read. */
  readonly server: WebServer | undefined;
  readonly hosting: Hosting;
  /** Undefined when the scanned files do not show which host class runs the service. */
  readonly host: HostKind | undefined;
  readonly behaviorReference: Reference<Behavior>;
  readonly behavior: Behavior;
  /** The base addresses from config and code. Empty under IIS, which ignores them. */
  readonly bases: readonly BaseAddress[];
  /** Whether IIS or code adds base addresses; undefined when it may. */
  readonly getsOtherBases: boolean | undefined;
  readonly endpoints: Endpoint[];
  readonly type: CodeType | undefined;
  readonly hostCode: HostCode | undefined;
  /** A custom factory or scanned code adds endpoints. */
  readonly getsOtherEndpoints: boolean;
  /** The program hosts other services, and not this one. */
  readonly isIdle: boolean;
  /** Why the service may be different when it opens. */
  readonly doubt: Doubt | undefined;
  readonly dispatchDoubt: Doubt | undefined;
}

/** One level of configuration as WCF would run it. */
export interface ResolvedConfig {
  readonly model: ServiceModel;
  readonly hostContext: HostContext;
  /** The runtime of the application's services, or of its clients if it has no service. */
  readonly runtime: Runtime;
  /** The services whose configuration is applied. */
  readonly services: readonly Service[];
  /** Service and client endpoints that are in effect, default ones included. */
  readonly endpoints: readonly Endpoint[];
  /** What this level writes, whether or not it is applied. */
  readonly written: { readonly services: readonly ServiceNode[]; readonly endpoints: readonly EndpointNode[] };
  /** What the application's code sets up. Undefined when no source is read. */
  readonly program: Program | undefined;
  /** The elements that code has created or changed. */
  readonly elementsInCode: readonly ConfigElement[];
  /** Where a host, a factory or a binding is passed to code that cannot be followed. */
  readonly unfollowed: readonly Doubt[];
}
