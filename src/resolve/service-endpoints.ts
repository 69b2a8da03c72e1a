import { Behavior } from '../model/behavior.js';
import type { EndpointNode } from '../model/nodes.js';
import { simpleName } from '../model/type-name.js';
import type { Codebase } from '../source/codebase.js';
import { contractOf } from '../source/contracts/contract.js';
import type { AddEndpoint, Effect, TypeReference } from '../source/effects/effects.js';
import type { CodeChanges } from './code-changes.js';
import { contractNames, defaultEndpoints } from './default-endpoints.js';
import { MEX_CONTRACT } from './endpoint.js';
import { type AddedEndpoint, ExplicitEndpoint } from './explicit-endpoint.js';
import type { Resolution } from './program.js';
import type { Endpoint, Service } from './types.js';
import { chooseBindings } from './written-bindings.js';

/** The endpoints of a host as it opens: the config's, then those that code adds, or else the default ones. */
export function serviceEndpoints(
  resolution: Resolution,
  service: Service,
  nodes: readonly EndpointNode[],
  changes: CodeChanges,
): Endpoint[] {
  const { model, hostContext } = resolution;
  const changesTo = (index: number | undefined): Effect[] =>
    changes
      .ofKind('changeEndpoint')
      .flatMap((change) => (change.index === undefined || change.index === index ? change.effects : []));
  const removed = new Set(changes.ofKind('removeEndpoint').map(({ index }) => index));
  const explicit = [
    ...chooseBindings(model, nodes, true).flatMap((source, index) =>
      removed.has(index) ? [] : new ExplicitEndpoint(resolution, { source, service, effects: changesTo(index) }),
    ),
    ...changes.ofKind('addEndpoint').flatMap((effect) => addedEndpoints(resolution, service, effect)),
  ];
  const isAsked = changes.ofKind('addDefaultEndpoints').length > 0;
  if (!isAsked && (explicit.length > 0 || service.getsOtherEndpoints || !service.runtime.hasDefaultEndpoints))
    return explicit;
  const defaults = defaultEndpoints(model, service, hostContext.code);
  const isChanged = isAsked && changesTo(undefined).length > 0;
  return [
    ...explicit,
    ...(isChanged ? defaults.map((each) => ({ ...each, binding: undefined, behavior: Behavior.UNKNOWN })) : defaults),
  ];
}

/** How a config would name the contract that code gives. */
export function contractNamed(
  code: Codebase,
  contract: TypeReference | undefined,
  at: AddedEndpoint['at'],
): Pick<AddedEndpoint, 'contract' | 'externalContract'> {
  if (!contract) return { contract: { text: undefined, at } };
  const { name, declared, isText } = contract;
  const isMetadata = !declared && simpleName(name) === MEX_CONTRACT;
  const ofDeclared =
    declared?.typeParameters.length === 0
      ? (contractOf(code, declared) ?? { name: declared.fullName }).name
      : undefined;
  return {
    contract: { text: isText ? name : isMetadata ? MEX_CONTRACT : ofDeclared, at: contract.at },
    externalContract: declared?.fullName ?? name,
  };
}

function addedEndpoints(resolution: Resolution, service: Service, effect: AddEndpoint): Endpoint[] {
  const { at, contract, standardKind: kind, bindingWhenAdded, effects } = effect;
  const code = resolution.hostContext.code as Codebase;
  const create = (named: Pick<AddedEndpoint, 'contract'>): Endpoint =>
    new ExplicitEndpoint(resolution, { service, effects, source: { ...named, at, kind, bindingWhenAdded } });
  if (!effect.isForEachContract) return [create(contractNamed(code, contract, at))];
  // EnableProtocol adds nothing for a scheme without a base address.
  const endpoints = contractNames(service, code).map((text) => create({ contract: { text, at } }));
  return endpoints.filter(({ address, binding }) => address.scheme || !binding?.scheme || service.getsOtherBases);
}
