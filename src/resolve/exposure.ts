import type { Span } from '../files/source-file.js';
import { Behavior } from '../model/behavior.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied } from '../model/setting.js';
import { configuresItself } from '../source/hosts.js';
import { type Codebase, findTypeByName, hostAddsWebBehavior, hostMayRewire, mayRewire } from '../source/index.js';
import type { Binding } from './binding.js';
import { addedBinding } from './code-bindings.js';
import { behaviorOf } from './endpoint.js';
import type { Endpoint, Service } from './types.js';

export interface Place {
  readonly at: Span;
  readonly message: string;
}

/** What a subject adds to each finding about it. */
export interface Context {
  readonly places?: readonly Place[];
  readonly doubt: Doubt | undefined;
}

/** What loads a contract, or exposes it. */
export interface Loader {
  readonly place: Place;
  /** Why code or the host could prevent a failure. */
  readonly doubt: Doubt | undefined;
}

/** An endpoint, as far as it bears on its contract. */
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

/** The configured behaviors that reach it. A web host gives the default (unnamed) one to an endpoint with no web behavior. */
function behaviorsOf(model: ServiceModel, { origin, kind, behavior, hostBehaviors, at }: Endpoint): Behavior[] {
  const own = origin === 'code' ? Behavior.NONE : behavior;
  const takesDefault = hostBehaviors.length > 0 && !kind && !own.get('webHttp') && !own.get('enableWebScript');
  return takesDefault ? [own, behaviorOf(model.behaviors.endpoint.lookup(implied('', at)))] : [own];
}

function dispatchInCode(code: Codebase, { bindingType, hostBehaviors, service }: Endpoint): Exposure['dispatch'] {
  if (bindingType !== 'webHttpBinding') return bindingType && bindingType !== 'customBinding' ? 'soap' : undefined;
  if (hostBehaviors.includes('enableWebScript')) return 'script';
  return hostBehaviors.includes('webHttp') || hostAddsWebBehavior(code, service?.hostCode) ? 'web' : undefined;
}

function dispatchOf({ web, binding, bindingType }: Endpoint): Exposure['dispatch'] {
  const version = binding?.messageVersion.value;
  if (!web) return version?.startsWith('Soap') ? 'soap' : undefined;
  if (version !== 'None' && bindingType !== 'webHttpBinding') return undefined;
  return web.isScript ? 'script' : 'web';
}

function doubtOfExposure(code: Codebase, endpoint: Endpoint): Doubt | undefined {
  const { origin, service, at } = endpoint;
  if (!service) return endpoint.doubt;
  const ofHost = openingDoubt(code, service);
  if (ofHost || origin === 'config') return ofHost;
  // Which default endpoints there are depends on the base addresses, but a known host has at least one.
  if (origin !== 'code' && service.endpoints.some((other) => dispatchOf(other) !== dispatchOf(endpoint)))
    return { reason: 'this default endpoint exists only if the host has a base address for it', at };
  if (service.activations.length > 0 || service.hostCode?.isDirect) return undefined;
  return { reason: `wcflint cannot see the code that hosts ${service.name}`, at: service.hostCode?.at ?? service.at };
}

/** It holds an element that cannot be seen, or a custom one that may replace WCF's formatters. */
function isCustomizedByConfig(model: ServiceModel, code: Codebase, { complete, elements }: Behavior): boolean {
  const mayChangeRules = ({ role, name }: ConfigElement): boolean => {
    if (role !== 'custom') return false;
    const extension = findTypeByName(code, model.extensions.behaviorExtensions.find(name)?.type ?? '');
    return !extension || mayRewire(code, extension);
  };
  return !complete || [...elements.values()].some(mayChangeRules);
}

function isCustomizedByHost(code: Codebase, { host, type, hostCode }: Service): boolean {
  return host?.style === 'unknown' || (!!type && !!configuresItself(code, type)) || hostMayRewire(code, hostCode);
}

/** Code may still add metadata, credentials and the like, since they fix no contract. */
export function openingDoubt(code: Codebase, service: Service): Doubt | undefined {
  const { isIdle, doubt, hostCode, at } = service;
  if (isIdle) return doubt;
  return isCustomizedByHost(code, service)
    ? { reason: 'code may change how the host dispatches calls', at: hostCode?.at ?? at }
    : undefined;
}

/** An endpoint as the user of its binding and its behavior. */
export function endpointUse(endpoint: Endpoint, { doubt }: Pick<Loader, 'doubt'> = endpoint): Loader {
  return { place: { at: endpoint.at, message: `used by ${endpoint.label}` }, doubt: unusedDoubt(endpoint) ?? doubt };
}

export const unusedDoubt = ({ callers, label, at }: Endpoint): Doubt | undefined =>
  callers?.isUnused ? { reason: `no code in the scanned projects uses ${label}`, at, atMost: 'info' } : undefined;

export function exposureOf(model: ServiceModel, code: Codebase, endpoint: Endpoint): Exposure {
  const { origin, service, binding, at, label } = endpoint;
  const behaviors = behaviorsOf(model, endpoint);
  const webHttp = behaviors.at(-1)?.get('webHttp');
  const applied = service ? [...behaviors, service.behavior] : behaviors;
  const isCustomizedByCode = service ? isCustomizedByHost(code, service) : !!endpoint.doubt;
  return {
    endpoint,
    binding: origin === 'code' ? addedBinding(model, code, endpoint) : binding,
    place: { at, message: `${service ? 'exposed' : 'used'} by ${label}` },
    doubt: doubtOfExposure(code, endpoint),
    dispatch: origin === 'code' ? dispatchInCode(code, endpoint) : dispatchOf(endpoint),
    bodyStyle: webHttp ? webHttp.text('defaultBodyStyle').value?.toLowerCase() : 'bare',
    isCustomized: isCustomizedByCode || applied.some((each) => isCustomizedByConfig(model, code, each)),
  };
}
