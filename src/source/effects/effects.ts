// What code does to a host or a client before it opens. `resolve` applies these effects over the config.
import type { Span } from '../../files/source-file.js';
import type { Doubt } from '../../model/doubt.js';
import type { CodeType } from '../code-project.js';

/** A value from code, spelled as a config would spell it. */
export interface CodeValue {
  /** Undefined when it is chosen at run time. */
  readonly text: string | undefined;
  /** How an unknown text starts, such as `https://`. */
  readonly start?: string;
  /** Present when the value comes from `appSettings`, which a deployment may change. */
  readonly doubt?: Doubt;
  readonly at: Span;
}

/** A binding, a binding element, a behavior, or a group of settings inside one. */
export interface Part {
  /** The name of its config element. A class that WCF does not have keeps its own name. */
  readonly name: string;
  readonly at: Span;
  /** Equal for one object, within one setup. */
  readonly id: number;
  /** False when code only changes what the config or WCF supplied. */
  readonly isNew: boolean;
  /** The `<binding>` that its constructor loads. */
  readonly configuration?: CodeValue;
  readonly effects: readonly PartEffect[];
}

export type PartEffect =
  /** `name` is an attribute's, in lower case. */
  | { readonly kind: 'set'; readonly name: string; readonly value: CodeValue }
  | { readonly kind: 'changeChild'; readonly child: Part }
  | { readonly kind: 'addLayer'; readonly layer: Part }
  /** Everything that no later effect sets. */
  | { readonly kind: 'unknown'; readonly doubt: Doubt };

/** A service class or a contract. */
export interface TypeReference {
  /** The name as the code writes it. */
  readonly name: string;
  readonly declared: CodeType | undefined;
  /** The code gives its config name as a string. */
  readonly isText?: boolean;
  readonly at: Span;
}

/** `dispatch`: formatters, serializers and the description of contracts. */
export type UnknownPart =
  'everything' | 'endpoints' | 'behaviors' | 'baseAddresses' | 'dispatch' | 'identity' | 'credentials';

export type Effect =
  | { readonly kind: 'addBaseAddress'; readonly address: CodeValue }
  | AddEndpoint
  /** `index` counts the configured endpoints. Without one, it may be any endpoint that code did not add itself. */
  | { readonly kind: 'changeEndpoint'; readonly index: number | undefined; readonly effects: readonly Effect[] }
  | { readonly kind: 'removeEndpoint'; readonly index: number }
  | { readonly kind: 'addDefaultEndpoints'; readonly at: Span }
  | {
      readonly kind: 'set';
      readonly name: 'address' | 'name' | 'listenUri' | 'listenUriMode' | 'isSystemEndpoint';
      readonly value: CodeValue;
    }
  /** `binding` is undefined when its class is unknown. */
  | { readonly kind: 'setBinding'; readonly binding: Part | undefined; readonly at: Span }
  | { readonly kind: 'addBehavior'; readonly behavior: Part }
  | { readonly kind: 'removeBehavior'; readonly name: string }
  | { readonly kind: 'unknown'; readonly part: UnknownPart; readonly doubt: Doubt }
  /** The other effects are known, but may differ once deployed. */
  | { readonly kind: 'doubt'; readonly doubt: Doubt };

export interface AddEndpoint {
  readonly kind: 'addEndpoint';
  readonly at: Span;
  readonly contract: TypeReference | undefined;
  /** The `kind` of a standard endpoint. */
  readonly standardKind: string | undefined;
  /** The binding at the time of the call, whose scheme picks the base of a relative address. */
  readonly bindingWhenAdded: Part | undefined;
  /** `EnableProtocol`: one endpoint for each contract, if there is a base address for the binding. */
  readonly isForEachContract: boolean;
  readonly effects: readonly Effect[];
}

/** A call that WCF refuses or ignores, because of what came before it. */
export interface OrderMistake {
  readonly kind:
    | 'endpointAfterOpen'
    | 'behaviorAfterOpen'
    | 'credentialsAfterOpen'
    | 'endpointBeforeService'
    | 'openedTwice'
    | 'behaviorAddedTwice'
    | 'metadataAddedLate';
  /** The class of the behavior or the service. */
  readonly name?: string;
  readonly at: Span;
  readonly other: Span | undefined;
  readonly doubt?: Doubt;
}

/** One way in which code opens a host or a client. One place in the code has several if its callers differ. */
export interface Setup {
  readonly at: Span;
  readonly effects: readonly Effect[];
  readonly mistakes: readonly OrderMistake[];
}

export interface HostSetup extends Setup {
  /** The simple name of the host or factory class that does the work. Undefined when that is unknown. */
  readonly hostClass: string | undefined;
  /** Undefined when the host may be for any service. */
  readonly service: TypeReference | undefined;
  /**
   * Whether the host is given an object or a provider of objects in place of the class. Undefined when that is unknown.
   */
  readonly instance: 'none' | 'object' | 'provider' | undefined;
  /** For CoreWCF, the call of `UseServiceModel` that starts it. `isConditional`: only some branches add it. */
  readonly startup: { readonly at: Span; readonly isConditional: boolean } | undefined;
  /** The prefix of a ServiceRoute. */
  readonly route: string | undefined;
  /** A static `Configure` method or a subclass keeps WCF from applying the endpoints and behaviors of the config. */
  readonly ignoresConfig: boolean;
}

export interface ClientSetup extends Setup {
  /** Undefined in a generic helper whose callers are unknown. */
  readonly contract: TypeReference | undefined;
  /** Whether the client takes an endpoint from the config. Undefined when that is unknown. */
  readonly usesConfig: boolean | undefined;
  /** `*` for the only endpoint of the contract. Undefined when it is unknown. */
  readonly endpointName: string | undefined;
  /** A WebChannelFactory, which adds the web behavior itself. */
  readonly isWeb: boolean;
  /** The code is seen to make a call or a channel with it. */
  readonly isOpened: boolean;
}

export interface ConfiguredEndpoint {
  readonly name: string | undefined;
  readonly bindingType: string | undefined;
  /** Equal for endpoints that share a binding object. */
  readonly bindingKey: string;
}

/** What code can find out about the config while it runs. Undefined always means unknown. */
export interface ConfigView {
  appSetting(key: string): string | undefined;
  behaviorsOf(service: TypeReference): readonly string[] | undefined;
  endpointsOf(service: TypeReference): readonly ConfiguredEndpoint[] | undefined;
}
