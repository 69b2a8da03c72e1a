// The parts of a resolved config that a rule can name, and what the engine adds to a finding about each.

import type { Behavior } from '../model/behavior.js';
import type { ConfigElement, Reading } from '../model/config-element.js';
import type { ConfigEnvelope } from '../model/frame.js';
import { hasPlainFrame, isIrregular } from '../model/irregular.js';

import type { EndpointNode, ServiceNode } from '../model/nodes.js';
import type { SvcFile } from '../model/svc-file.js';
import { type Carrier, dataUse, exposedData } from '../resolve/exposed-data.js';
import { webOperationsOf } from '../resolve/exposed-operations.js';
import { type Context, endpointUse, type Loader } from '../resolve/exposure.js';
import {
  type ExposedContract,
  exposedContracts,
  type LoadedContract,
  type LoadedService,
  loadedContracts,
  loadedServices,
} from '../resolve/loaded-contracts.js';
import { doubtOfNeed, type Need, unmetNeeds } from '../resolve/needs.js';
import {
  type BoundEndpoint,
  behaviorElementsInUse,
  behaviorsInUse,
  boundEndpoints,
  isSetUpInCode,
  type SecondaryBinding,
  secondaryBindings,
} from '../resolve/queries.js';
import { filtersInUse } from '../resolve/routing.js';
import type { Endpoint, ResolvedConfig, Service } from '../resolve/types.js';
import type { Codebase } from '../source/codebase.js';
import type { Operation } from '../source/contracts/model.js';
import type { WebOperation } from '../source/contracts/web.js';
import type { OrderMistake } from '../source/effects/effects.js';
import type { Reach } from '../source/serialization/reach.js';

/** A type that a service serializes, with the operation that leads to it. */
export type SerializedType = Reach<Carrier>['types'][number];

export interface ConfigSubjects {
  /** For a rule that compares several parts of the config. */
  readonly config: ResolvedConfig;
  /** The application's source code. Its checks run once for each config whose code is known. */
  readonly code: Codebase;
  readonly service: Service;
  readonly endpoint: Endpoint;
  /** An endpoint whose binding is known. */
  readonly boundEndpoint: BoundEndpoint;
  /** A bound endpoint, for findings in its binding or behavior. Those findings name the endpoint as "used by". */
  readonly binding: BoundEndpoint;
  /** A behavior that a service or an endpoint uses. */
  readonly behavior: Behavior;
  /** An element at any depth of such a behavior. */
  readonly behaviorElement: ConfigElement;
  /** A setting that a service needs and that its behavior lacks. */
  readonly need: Need;
  readonly routingFilter: ConfigElement;
  /** A binding that a token issuer or a metadata page names. */
  readonly secondaryBinding: SecondaryBinding;
  /** An element as written in this file, whether or not it is used. This also applies to the next four subjects. */
  readonly element: ConfigElement;
  /** An element that has anything except valid attributes and known children, or lacks a required attribute. */
  readonly irregularElement: ConfigElement;
  /** An element with at least two children. */
  readonly parentElement: ConfigElement;
  readonly serviceElement: ServiceNode;
  readonly endpointElement: EndpointNode;
  /** An attribute that holds a time span. */
  readonly timeSpan: Reading & { readonly element: ConfigElement };
  /** The elements around the sections, if they have attributes, text or other children. */
  readonly frame: ConfigEnvelope;
  /** A call on a host or a client that comes in the wrong order. */
  readonly orderMistake: OrderMistake;
  readonly svcFile: SvcFile;
  readonly hostedClass: LoadedService;
  /** A contract that a host or a client loads. */
  readonly contract: LoadedContract;
  /** A contract on one of its endpoints. */
  readonly exposedContract: ExposedContract;
  readonly operation: { readonly loaded: LoadedContract; readonly operation: Operation };
  readonly webOperation: { readonly exposed: ExposedContract; readonly web: WebOperation };
  readonly dataType: SerializedType;
}

export interface SubjectKind<Subject> {
  list(config: ResolvedConfig): readonly Subject[];
  contextOf?(subject: Subject, atLoad: boolean): Context;
}

export const loaderContext = ({ place, doubt, endpoint }: Loader): Context => ({ places: [place], doubt, endpoint });

/** Code changes a configured endpoint only after WCF has loaded it. */
const endpointContext = (endpoint: Endpoint, atLoad: boolean): Context => ({
  endpoint,
  doubt:
    atLoad && endpoint.origin !== 'code' && !(endpoint.service && isSetUpInCode(endpoint.service))
      ? undefined
      : endpoint.doubt,
});

/** Without code these lists are empty, and are not worth caching. */
const inCode =
  <Subject>(list: (config: ResolvedConfig) => readonly Subject[]) =>
  (config: ResolvedConfig): readonly Subject[] =>
    config.hostContext.code ? list(config) : [];

/** The elements of this file, the elements that code creates, and those that code changes to an invalid value. */
const writtenElements = ({ model, elementsInCode }: ResolvedConfig): readonly ConfigElement[] =>
  elementsInCode.length === 0
    ? model.elements
    : [
        ...model.elements,
        ...elementsInCode.filter(
          ({ xml, readings }) => !xml || readings.some(({ inCode, parsed }) => inCode && parsed?.invalid),
        ),
      ];

function timeSpans({ model }: ResolvedConfig): ConfigSubjects['timeSpan'][] {
  const found: ConfigSubjects['timeSpan'][] = [];
  for (const element of model.elements)
    for (const reading of element.readings) if (reading.facts.type === 'timespan') found.push({ ...reading, element });
  return found;
}

export const CONFIG_SUBJECTS: { readonly [Name in keyof ConfigSubjects]: SubjectKind<ConfigSubjects[Name]> } = {
  config: { list: (config) => [config] },
  code: { list: ({ hostContext: { code } }) => (code ? [code] : []) },
  service: {
    list: ({ services }) => services,
    contextOf: (service, atLoad) => ({
      runtime: service.runtime,
      doubt: atLoad && !isSetUpInCode(service) ? undefined : service.doubt,
    }),
  },
  endpoint: { list: ({ endpoints }) => endpoints, contextOf: endpointContext },
  boundEndpoint: { list: boundEndpoints, contextOf: endpointContext },
  binding: {
    list: boundEndpoints,
    contextOf: (endpoint, atLoad) => loaderContext(endpointUse(endpoint, endpointContext(endpoint, atLoad))),
  },
  behavior: { list: behaviorsInUse },
  behaviorElement: { list: behaviorElementsInUse },
  need: { list: unmetNeeds, contextOf: (need) => ({ doubt: doubtOfNeed(need) }) },
  routingFilter: { list: filtersInUse },
  element: { list: ({ model }) => model.elements },
  secondaryBinding: { list: secondaryBindings },
  irregularElement: { list: (config) => writtenElements(config).filter(isIrregular) },
  parentElement: { list: (config) => writtenElements(config).filter(({ children }) => children.length > 1) },
  timeSpan: { list: timeSpans },
  frame: { list: ({ model }) => (hasPlainFrame(model.layout) ? [] : [model.frame]) },
  serviceElement: { list: ({ written }) => written.services },
  endpointElement: { list: ({ written }) => written.endpoints },
  orderMistake: {
    list: inCode(({ services, program }) => [
      ...services.flatMap(({ hostCode }) => hostCode?.setup.mistakes ?? []),
      ...(program?.ownsCode ? program.clients : []).flatMap(({ mistakes }) => mistakes),
    ]),
    contextOf: ({ doubt }) => ({ doubt }),
  },
  svcFile: { list: ({ hostContext }) => hostContext.svcFiles },
  hostedClass: { list: inCode(loadedServices), contextOf: loaderContext },
  contract: { list: inCode(loadedContracts), contextOf: loaderContext },
  exposedContract: { list: inCode(exposedContracts), contextOf: loaderContext },
  operation: {
    list: inCode((config) =>
      loadedContracts(config).flatMap((loaded) =>
        loaded.contract.methods.filter(({ certain }) => certain).map((operation) => ({ loaded, operation })),
      ),
    ),
    contextOf: ({ loaded }) => loaderContext(loaded),
  },
  webOperation: {
    list: inCode((config) =>
      exposedContracts(config).flatMap((exposed) => webOperationsOf(exposed).map((web) => ({ exposed, web }))),
    ),
    contextOf: ({ exposed }) => loaderContext(exposed),
  },
  dataType: {
    list: inCode((config) => exposedData(config).types),
    contextOf: dataUse,
  },
};
