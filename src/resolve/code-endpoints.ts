import { Behavior } from '../model/behavior.js';
import { implied } from '../model/setting.js';
import { simpleName } from '../model/type-name.js';
import type { Codebase } from '../source/codebase.js';
import { contractOf, serviceNameOf } from '../source/contracts/index.js';
import { type CodeEndpoint, hostedTypes } from '../source/hosts.js';
import { resolveAddress } from './addresses.js';
import { hostBehaviorsOf, sitePathsOf } from './endpoint.js';
import { addressInCode } from './hosting.js';
import { resolveService } from './services.js';
import type { Endpoint, ResolvedConfig, Service } from './types.js';

/** The name of each binding class in a config, and the schemes that it may speak. */
export const BINDINGS: readonly (readonly [string, RegExp])[] = [
  ['basicHttpBinding', /^http/],
  ['basicHttpsBinding', /^https/],
  ['wsHttpBinding', /^http/],
  ['ws2007HttpBinding', /^http/],
  ['wsDualHttpBinding', /^http$/],
  ['wsFederationHttpBinding', /^http/],
  ['ws2007FederationHttpBinding', /^http/],
  ['webHttpBinding', /^http/],
  ['netHttpBinding', /^http/],
  ['netTcpBinding', /^net\.tcp/],
  ['netNamedPipeBinding', /^net\.pipe/],
  ['netMsmqBinding', /^net\.msmq/],
  ['customBinding', /^/],
];

/**
 * The endpoints that are in no config: those that code adds, and the default ones of a service that only code names.
 * Rules judge configs, so these are not among `config.endpoints`.
 */
export function endpointsInCode(config: ResolvedConfig): Endpoint[] {
  const { code } = config.surroundings;
  const unconfigured = servicesInCode(config);
  return [
    ...unconfigured.flatMap(({ endpoints }) => endpoints),
    ...[...config.services, ...unconfigured].flatMap((service) => {
      const added = code ? addedEndpoints(code, service) : [];
      const isUnseen = service.getsOtherEndpoints && added.length + service.endpoints.length === 0;
      // One stands for all that are made out of sight, at the service's own address.
      const unseen = { at: service.at, contract: undefined, binding: undefined, address: undefined };
      return isUnseen ? endpointOf(code, service, unseen) : added;
    }),
  ];
}

export const addedEndpoints = (code: Codebase, service: Service): Endpoint[] =>
  service.hostCode?.endpoints.map((added) => endpointOf(code, service, added)) ?? [];

/** The services that code hosts or routes to, and that no `<service>` or .svc file names. */
export function servicesInCode({ model, surroundings, services }: ResolvedConfig): Service[] {
  const { code, isBelowApplicationRoot } = surroundings;
  if (!code || isBelowApplicationRoot || model.levels.at(-1)?.path || !model.services.complete) return [];
  return hostedTypes(code).flatMap(({ type, hostCode }) => {
    const name = serviceNameOf(code, type);
    if (!name || model.services.entries.has(name) || services.some((service) => service.type === type)) return [];
    const service = resolveService(model, surroundings, {
      name,
      at: hostCode.at,
      node: undefined,
      activations: [],
      fallback: undefined,
    });
    return service.ignoresConfig ? [] : service;
  });
}

function endpointOf(
  code: Codebase | undefined,
  service: Service,
  { at, contract, binding, address: given }: CodeEndpoint,
): Endpoint {
  const className = simpleName((binding && code?.typeOf(code.origin(binding))?.name) ?? '').toLowerCase();
  const [bindingType, schemes] = BINDINGS.find(([name]) => name.toLowerCase() === className) ?? [];
  const [base, otherBase] = service.bases.filter(({ uri }) => schemes?.test(uri?.scheme ?? ''));
  const address = resolveAddress(
    implied(code && addressInCode(code, given), at),
    otherBase ? undefined : base?.uri?.scheme,
    service.bases,
  );
  const contractType = code?.declared(contract);
  return {
    side: 'service',
    origin: 'code',
    service,
    node: undefined,
    at,
    label: `the endpoint that code adds to ${service.name}`,
    kind: '',
    contract: code && contractType ? contractOf(code, contractType)?.name : contract?.name,
    bindingType,
    bindingConfiguration: undefined,
    bindingAt: binding?.at ?? at,
    binding: undefined,
    behavior: Behavior.UNKNOWN,
    standard: undefined,
    address,
    listen: address,
    sitePaths: sitePathsOf(service, given ? address : resolveAddress(implied('', at), undefined, [])),
    hostBehaviors: hostBehaviorsOf(service, bindingType === 'webHttpBinding'),
    isMetadata: false,
    isSystem: false,
    web: undefined,
    callers: undefined,
    sure: false,
    doubt: { reason: 'code sets this endpoint up', at },
  };
}
