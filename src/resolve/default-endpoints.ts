import { Behavior } from '../model/behavior.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied } from '../model/setting.js';
import type { Codebase } from '../source/codebase.js';
import { implementedContracts } from '../source/contracts/lookup.js';
import { resolveAddress } from './addresses.js';
import { behaviorOf } from './behaviors.js';
import { resolveBinding } from './binding.js';
import { hostBehaviorsOf, sitePathsOf, webDispatchOf } from './endpoint.js';
import { WCF } from './runtimes.js';
import type { Endpoint, Service } from './types.js';

const BLANK = {
  side: 'service',
  runtime: WCF,
  node: undefined,
  kind: '',
  contract: undefined,
  bindingType: undefined,
  bindingConfiguration: undefined,
  bindingInstance: '',
  binding: undefined,
  behavior: Behavior.UNKNOWN,
  standard: undefined,
  hostBehaviors: [],
  callers: undefined,
  isMetadata: false,
  isSystem: false,
  web: undefined,
  dispatchDoubt: undefined,
} as const;

/** The schemes of a service's base addresses. IIS's are unknown: http is assumed, and any scheme that the config maps. */
export function baseSchemes(model: ServiceModel, { hosting, bases }: Service): string[] {
  if (hosting === 'self') return [...new Set(bases.flatMap(({ scheme }) => scheme ?? []))];
  return [...model.protocolMapping.entries]
    .filter(([scheme, { element }]) => element || scheme === 'http')
    .map(([scheme]) => scheme);
}

/** WCF makes one endpoint for each base address and each contract that no other one extends. */
export function contractNames(service: Service, code: Codebase | undefined): (string | undefined)[] {
  if (!code || !service.type) return [undefined];
  const { contracts, complete } = implementedContracts(code, service.type);
  const extended = new Set(contracts.flatMap(({ type }) => code.ancestry(type).types.slice(1)));
  const own = contracts.filter(({ type }) => !extended.has(type));
  // A generic contract has no plain name, which matters only when it gets an endpoint of its own.
  const isKnown =
    complete ||
    (code.ancestry(service.type).external.length === 0 && own.every(({ type }) => type.typeParameters.length === 0));
  return isKnown && own.length > 0 ? own.map(({ name }) => name) : [undefined];
}

/** The endpoints that a service gets when it has none. */
export function defaultEndpoints(model: ServiceModel, service: Service, code: Codebase | undefined): Endpoint[] {
  const style = service.host?.style ?? 'soap';
  if (style === 'unknown' || service.node?.complete === false || !model.protocolMapping.complete) return [];
  const { at } = service;
  const kind = style === 'soap' ? '' : style === 'webScript' ? 'webScriptEndpoint' : 'webHttpEndpoint';
  const unnamed = implied('', at);
  const behavior = behaviorOf(model.behaviors.endpoint.lookup(unnamed));
  const standard = kind ? model.standardEndpoints.of(kind).lookup(unnamed).target : undefined;
  const schemes = baseSchemes(model, service).filter((scheme) =>
    kind ? scheme.startsWith('http') : model.protocolMapping.entries.has(scheme),
  );

  return schemes.flatMap((scheme) => {
    const mapping = model.protocolMapping.entries.get(scheme);
    const bindingType = kind ? 'webHttpBinding' : mapping?.binding;
    const row = bindingType === mapping?.binding ? mapping?.element : undefined;
    const configuration = row?.text('bindingConfiguration') ?? unnamed;
    const bindingAt = row?.text('binding').at ?? at;
    const found =
      bindingType === undefined
        ? undefined
        : resolveBinding(model, {
            type: bindingType,
            configuration,
            at: bindingAt,
            overlays: standard ? [standard] : [],
          });
    // A web host picks the security for the base address itself, unless a mode is written.
    const binding = kind && scheme === 'https' && !found?.declared?.mode.written ? undefined : found;
    const address = resolveAddress(unnamed, binding?.scheme ?? scheme, service.bases);
    return contractNames(service, code).map(
      (contract): Endpoint => ({
        ...BLANK,
        origin: 'default',
        service,
        at,
        label: `the default ${scheme} endpoint of ${service.name}`,
        kind,
        contract,
        bindingType,
        bindingConfiguration: configuration,
        bindingInstance: `${bindingType}:${configuration.value}`,
        bindingAt,
        binding,
        behavior,
        standard,
        address,
        listen: address,
        sitePaths: sitePathsOf(service, address),
        hostBehaviors: hostBehaviorsOf(service, true),
        web: webDispatchOf(behavior, kind, at),
        doubt:
          service.getsOtherBases === false
            ? service.doubt
            : {
                reason: `this default endpoint exists only if the host has a base address for ${scheme} and code adds no endpoint`,
                at,
              },
      }),
    );
  });
}

/** A placeholder, in a list of endpoints, for whatever a custom host adds to a service with no known endpoint. */
export function unknownEndpoints(service: Service): Endpoint[] {
  const { at, name, doubt, getsOtherEndpoints, endpoints } = service;
  if (!getsOtherEndpoints || endpoints.length > 0) return [];
  const address = resolveAddress(implied<string>(undefined, at), undefined, []);
  const sitePaths = sitePathsOf(service, resolveAddress(implied('', at), undefined, []));
  const label = `the endpoints that code adds to ${name}`;
  return [
    {
      ...BLANK,
      runtime: service.runtime,
      origin: 'code',
      service,
      at,
      bindingAt: at,
      label,
      address,
      listen: address,
      sitePaths,
      doubt,
    },
  ];
}
