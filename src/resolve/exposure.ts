import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied } from '../model/setting.js';
import type { Codebase } from '../source/codebase.js';
import { mayChangeDispatch } from '../source/contracts/custom-behaviors.js';
import { findTypeByName } from '../source/extension-types.js';
import { behaviorOf } from './behaviors.js';
import type { Binding } from './binding.js';
import type { Runtime } from './runtimes.js';
import type { Endpoint, Service } from './types.js';

export interface RelatedLocation {
  readonly at: Span;
  readonly message: string;
}

/** What a subject adds to each finding about it. */
export interface Context {
  readonly endpoint?: Endpoint;
  /** For a subject that does not belong to one endpoint. */
  readonly runtime?: Runtime;
  readonly places?: readonly RelatedLocation[];
  readonly doubt: Doubt | undefined;
}

/** What loads a contract, or exposes it. */
export interface Loader {
  readonly endpoint?: Endpoint;
  readonly place: RelatedLocation;
  /** Why code or the host could prevent a failure. */
  readonly doubt: Doubt | undefined;
}

/** The properties of an endpoint that affect its contract. */
export interface Exposure extends Loader {
  readonly endpoint: Endpoint;
  readonly binding: Binding | undefined;
  /** How a request finds its operation; undefined when that is unknown, or broken for another reason. */
  readonly dispatch: 'soap' | 'web' | 'script' | undefined;
  /** The body style of a web operation that sets none, in lower case. */
  readonly bodyStyle: string | undefined;
  /** A custom behavior, a factory or host code could replace its formatters, serializers or choice of operation. */
  readonly isCustomized: boolean;
}

/**
 * The configured behaviors that apply to the endpoint. A web host gives the default (unnamed) one to an endpoint with
 * no web behavior.
 */
function behaviorsOf(model: ServiceModel, { kind, behavior: own, hostBehaviors, at }: Endpoint): Behavior[] {
  const takesDefault = hostBehaviors.length > 0 && !kind && !own.get('webHttp') && !own.get('enableWebScript');
  return takesDefault ? [own, behaviorOf(model.behaviors.endpoint.lookup(implied('', at)))] : [own];
}

function dispatchOf({ web, binding, bindingType }: Endpoint): Exposure['dispatch'] {
  const version = binding?.messageVersion.value;
  if (!web) return version?.startsWith('Soap') ? 'soap' : undefined;
  if (version !== 'None' && bindingType !== 'webHttpBinding') return undefined;
  return web.isScript ? 'script' : 'web';
}

function doubtOfExposure(endpoint: Endpoint): Doubt | undefined {
  const { origin, service, at, dispatchDoubt } = endpoint;
  if (!service) return endpoint.doubt ?? dispatchDoubt;
  const ofHost = openingDoubt(service);
  if (ofHost || origin !== 'default') return ofHost ?? endpoint.doubt;
  // Which default endpoints there are depends on the base addresses, but a known host has at least one.
  if (service.endpoints.some((other) => dispatchOf(other) !== dispatchOf(endpoint)))
    return { reason: 'this default endpoint exists only if the host has a base address for its scheme', at };
  if (service.activations.length > 0 || service.hostCode?.isDirect) return undefined;
  return { reason: `wcflint cannot see the code that hosts ${service.name}`, at: service.hostCode?.at ?? service.at };
}

/** The behavior has an unknown element, or a custom element that may replace WCF's formatters. */
function isCustomizedByConfig(model: ServiceModel, code: Codebase, { complete, elements }: Behavior): boolean {
  const mayChangeRules = ({ role, name, isFromCode }: ConfigElement): boolean => {
    if (role !== 'custom' || isFromCode) return false;
    const extension = findTypeByName(code, model.extensions.behaviorExtensions.find(name)?.type ?? '');
    return !extension || mayChangeDispatch(code, extension);
  };
  return !complete || [...elements.values()].some(mayChangeRules);
}

/**
 * Why the contracts of a service may differ from their attributes when it opens. Its endpoints share their contracts,
 * so a change through one reaches the others.
 */
export const openingDoubt = ({ isIdle, doubt, dispatchDoubt, endpoints }: Service): Doubt | undefined =>
  isIdle ? doubt : (dispatchDoubt ?? endpoints.find((endpoint) => endpoint.dispatchDoubt)?.dispatchDoubt);

/** Why the contract of one service or client endpoint may differ from its attributes. */
export const contractDoubt = ({ service, dispatchDoubt }: Endpoint): Doubt | undefined =>
  service ? openingDoubt(service) : dispatchDoubt;

/** An endpoint as the user of its binding and its behavior. */
export function endpointUse(endpoint: Endpoint, { doubt }: Pick<Loader, 'doubt'> = endpoint): Loader {
  return {
    endpoint,
    place: { at: endpoint.at, message: `used by ${endpoint.label}` },
    doubt: unusedDoubt(endpoint) ?? doubt,
  };
}

export const unusedDoubt = ({ callers, label, at }: Endpoint): Doubt | undefined =>
  callers?.isUnused ? { reason: `no code in the scanned projects uses ${label}`, at, atMost: 'info' } : undefined;

export function exposureOf(model: ServiceModel, code: Codebase, endpoint: Endpoint): Exposure {
  const { service, binding, at, label, dispatchDoubt } = endpoint;
  const behaviors = behaviorsOf(model, endpoint);
  const webHttp = behaviors.at(-1)?.get('webHttp');
  const applied = service ? [...behaviors, service.behavior] : behaviors;
  const isCustomizedByCode = !!(dispatchDoubt ?? service?.dispatchDoubt);
  return {
    endpoint,
    binding,
    place: { at, message: `${service ? 'exposed' : 'used'} by ${label}` },
    doubt: doubtOfExposure(endpoint),
    dispatch: dispatchOf(endpoint),
    bodyStyle: webHttp ? webHttp.text('defaultBodyStyle').value?.toLowerCase() : 'bare',
    isCustomized: isCustomizedByCode || applied.some((each) => isCustomizedByConfig(model, code, each)),
  };
}
