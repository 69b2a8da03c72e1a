// Which contracts a config makes WCF load, and on which endpoints.
import { memoized } from '../collections.js';
import type { Doubt } from '../model/doubt.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { hasRewiringAttribute } from '../source/contracts/custom-behaviors.js';
import { findContract, hasConfigName, implementedContracts } from '../source/contracts/lookup.js';
import type { Contract } from '../source/contracts/model.js';
import { type ServiceClass, serviceClassOf } from '../source/contracts/service-class.js';
import { type Exposure, exposureOf, type Loader, openingDoubt } from './exposure.js';
import type { Endpoint, ResolvedConfig, Service } from './types.js';

export interface LoadedContract extends Loader {
  readonly code: Codebase;
  readonly contract: Contract;
  /** These two are undefined for a client. */
  readonly serviceClass: ServiceClass | undefined;
  readonly service: Service | undefined;
  /** Empty when the class implements the contract, and no endpoint is known to expose it. */
  readonly endpoints: readonly Exposure[];
}

/** A contract on one of its endpoints. */
export type ExposedContract = LoadedContract & Exposure;

/** A class that is hosted. The host's constructor loads every contract that it implements, exposed or not. */
export interface LoadedService extends Loader {
  readonly code: Codebase;
  readonly serviceClass: ServiceClass;
  readonly service: Service;
  readonly contracts: readonly LoadedContract[];
  /** For a failure that comes later, when the host opens: code may have changed the host by then. */
  readonly opening: Loader;
  /** The service has no application endpoint but those of its `contracts`. */
  readonly knowsEndpoints: boolean;
  /** The service runs in a web host and has no endpoint of its own. */
  readonly addsWebEndpoint: boolean;
}

function exposureOn(config: ResolvedConfig, code: Codebase, endpoint: Endpoint, contract: Contract): Exposure {
  const exposure = exposureOf(config.model, code, endpoint);
  const attributes = [contract, ...contract.parents].flatMap(({ type }) => type.attributes);
  return { ...exposure, isCustomized: exposure.isCustomized || hasRewiringAttribute(code, attributes) };
}

/**
 * A default endpoint names no contract if the class may have unknown ones. It then applies to each contract that no
 * other extends.
 */
function exposes(endpoint: Endpoint, contract: Contract, implemented: readonly Contract[]): boolean {
  if (endpoint.origin !== 'default' || endpoint.contract !== undefined)
    return hasConfigName(contract, endpoint.contract);
  return !implemented.some(({ parents }) => parents.some(({ type }) => type === contract.type));
}

/** Why the class may not be loaded as it is written. */
function loadingDoubt({ host, hosting, at }: Service, { lineage }: ServiceClass): Doubt | undefined {
  if (host?.style === 'unknown') return { reason: 'a custom host or factory may host another class', at };
  if (!host && hosting !== 'self')
    return { reason: 'wcflint found no .svc file or route that starts this service', at };
  const conditional = lineage.find(({ parts }) => parts.some((part) => part.isConditional));
  return conditional && { reason: `${conditional.name} is compiled only under an #if condition`, at: conditional.at };
}

function loadService(config: ResolvedConfig, code: Codebase, service: Service, type: CodeType): LoadedService {
  const { host, node, getsOtherEndpoints } = service;
  const serviceClass = serviceClassOf(code, type);
  const place = { at: service.at, message: `loaded by the host of ${type.name}` };
  const doubt = loadingDoubt(service, serviceClass);
  const all = service.endpoints;
  const implemented = implementedContracts(code, type).contracts.filter(({ certain }) => certain);
  const contracts = implemented.map((contract) => {
    const endpoints = all
      .filter((endpoint) => exposes(endpoint, contract, implemented))
      .map((endpoint) => exposureOn(config, code, endpoint, contract))
      .map((each) => ({
        ...each,
        doubt:
          each.doubt ??
          doubt ??
          (each.endpoint.contract === undefined
            ? {
                reason: 'the class may implement contracts that are declared outside the scanned projects',
                at: type.at,
              }
            : undefined),
        isCustomized: each.isCustomized || serviceClass.isCustomized,
      }));
    return { code, contract, serviceClass, service, place, doubt, endpoints };
  });
  const isClosed = !getsOtherEndpoints && node?.complete !== false;
  const isKnown = ({ isSystem, contract }: Endpoint): boolean =>
    isSystem || implemented.some((each) => hasConfigName(each, contract));
  return {
    code,
    serviceClass,
    service,
    contracts,
    place,
    doubt,
    opening: { place, doubt: doubt ?? openingDoubt(service) },
    knowsEndpoints: isClosed && all.every(isKnown),
    addsWebEndpoint:
      isClosed &&
      all.every(({ origin }) => origin === 'default') &&
      (host?.style === 'web' || host?.style === 'webScript'),
  };
}

/** A .svc file with no `<service>` is often a leftover beside the ServiceRoute that really serves its class. */
export const isRoutedInstead = ({ services }: ResolvedConfig, { name, node, activations }: Service): boolean =>
  !node &&
  activations.length > 0 &&
  services.some((other) => other.name === name && other.hostCode?.route !== undefined);

export const loadedServices = memoized((config: ResolvedConfig): LoadedService[] => {
  const { code } = config.hostContext;
  if (!code) return [];
  const startsOthers = config.services.some(({ activations }) => activations.length > 0);
  return config.services.flatMap((service) => {
    const isLeftOver = service.isIdle || isRoutedInstead(config, service) || (startsOthers && !service.host);
    // A test may define an invalid service on purpose.
    const isTestDouble = service.type?.project.facts.isTest && config.hostContext.role() === 'test';
    return service.type && !isLeftOver && !isTestDouble ? loadService(config, code, service, service.type) : [];
  });
});

/** A client endpoint loads its contract only when code creates a client of it. */
function clientContract(config: ResolvedConfig, code: Codebase, endpoint: Endpoint): LoadedContract[] {
  const contract = endpoint.contract ? findContract(code, endpoint.contract) : undefined;
  const site = contract?.certain ? endpoint.callers?.clients[0] : undefined;
  if (!contract || !site) return [];
  const endpoints = [exposureOn(config, code, endpoint, contract)];
  const place = { at: site.at, message: 'loaded by this client' };
  return [{ code, contract, serviceClass: undefined, service: undefined, place, doubt: undefined, endpoints }];
}

/** The contracts that this config's hosts and clients really load, each with its endpoints. */
export const loadedContracts = memoized((config: ResolvedConfig): LoadedContract[] => {
  const { code } = config.hostContext;
  const clients = config.endpoints.filter(({ side }) => side === 'client');
  return [
    ...loadedServices(config).flatMap(({ contracts }) => contracts),
    ...(code ? clients.flatMap((endpoint) => clientContract(config, code, endpoint)) : []),
  ];
});

export const exposuresOf = (loaded: LoadedContract): ExposedContract[] =>
  loaded.endpoints.map((exposure) => ({ ...loaded, ...exposure }));

export const exposedContracts = memoized((config: ResolvedConfig) => loadedContracts(config).flatMap(exposuresOf));
