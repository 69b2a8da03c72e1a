// The client endpoints: each `<endpoint>` once for every way in which code uses it, and those that only code creates.
import { groupBy } from '../collections.js';
import type { EndpointNode } from '../model/nodes.js';
import { simpleName } from '../model/type-name.js';
import { isFullyScanned } from '../source/absence.js';
import { editsSomeClient, isContractMentioned } from '../source/client-code/unfollowed.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { contractOf } from '../source/contracts/contract.js';
import { findContract } from '../source/contracts/lookup.js';
import type { ClientSetup, Effect } from '../source/effects/effects.js';
import { setupKey } from '../source/effects/run/run.js';
import { Callers } from './callers.js';
import { ExplicitEndpoint } from './explicit-endpoint.js';
import type { Program, Resolution } from './program.js';
import { contractNamed } from './service-endpoints.js';
import { activatedType } from './services.js';
import type { Endpoint } from './types.js';
import { type BindingChoice, chooseBindings } from './written-bindings.js';

/** The router and WCF's own contracts need no code. */
const NEEDS_NO_CODE = /^(\*|IMetadataExchange|System\..*|)$/;

export function clientEndpoints(resolution: Resolution, nodes: readonly EndpointNode[]): Endpoint[] {
  const { model, program, hostContext } = resolution;
  const configured = chooseBindings(model, nodes, false).flatMap((source) => {
    if (program) return usesOf(resolution, program, source);
    const doubt = hostContext.isSilverlight
      ? { reason: 'Silverlight reads this file by its own rules', at: source.node.element.at }
      : undefined;
    return new ExplicitEndpoint(resolution, { source, service: undefined, doubt });
  });
  if (!program?.ownsCode) return configured;
  const inCode = program.clients.filter(({ usesConfig }) => usesConfig === false);
  return [...configured, ...inCode.map((client) => createdEndpoint(resolution, program.code, client))];
}

/** A channel interface, such as `IEchoChannel : IEcho, IClientChannel`, uses the contract that it extends. */
function contractTypeOf(code: Codebase, declared: CodeType): CodeType {
  return code.ancestry(declared).types.find((type) => contractOf(code, type)) ?? declared;
}

/** The clients of a contract, by its name in the config. */
export function clientsOfContract({ code, clients }: Program, name: string): ClientSetup[] {
  const type: CodeType | undefined = clients.length > 0 ? findContract(code, name)?.type : undefined;
  return clients.filter(({ contract }) =>
    contract?.declared
      ? contractTypeOf(code, contract.declared) === type
      : simpleName(contract?.name ?? '?') === simpleName(name),
  );
}

const mayGetCredentials = ({ effects }: ClientSetup): boolean =>
  effects.some((effect) => effect.kind === 'unknown' && effect.part !== 'identity' && effect.part !== 'dispatch');

/** A user name has no setting, so setting one does not create a separate endpoint. */
const shapesEndpoint = (effect: Effect): boolean =>
  effect.kind === 'addBehavior'
    ? effect.behavior.isNew ||
      effect.behavior.effects.some(
        (change) => change.kind !== 'changeChild' || !/^(username|windows|httpdigest)$/.test(change.child.name),
      )
    : effect.kind !== 'unknown' || effect.part !== 'credentials';

/** For a client that may use another endpoint: its settings may not apply to this endpoint. */
function withoutValues(effect: Effect): Effect {
  if (effect.kind === 'set') return { ...effect, value: { text: undefined, at: effect.value.at } };
  return effect.kind === 'setBinding' ? { ...effect, binding: undefined } : effect;
}

function usesOf(resolution: Resolution, program: Program, source: BindingChoice): Endpoint[] {
  const { code, clients } = program;
  const { contract, name, element } = source.node;
  const ofContract = clientsOfContract(program, contract.value ?? '');
  const asksForIt = ({ endpointName }: ClientSetup): boolean =>
    endpointName === '*' || (endpointName !== undefined && endpointName === name.value);
  const candidates = [...ofContract, ...clients.filter((client) => !client.contract)].filter(
    (client) => client.usesConfig !== false && (client.endpointName === undefined || asksForIt(client)),
  );
  const isCertain = (client: ClientSetup): boolean => !!client.contract && asksForIt(client);
  const effectsOf = (client: ClientSetup): Effect[] =>
    client.effects.filter(shapesEndpoint).map((effect) => (isCertain(client) ? effect : withoutValues(effect)));
  const variants = groupBy(
    candidates,
    (client) => setupKey({ at: element.at, mistakes: [], effects: effectsOf(client) }) + client.isWeb,
  );

  const hostsOwnServices = (): boolean =>
    !findContract(code, contract.value ?? '') &&
    resolution.hostContext.svcFiles.some(({ activation }) => activation && activatedType(activation, code));
  const isUnused = (): boolean => {
    if (
      candidates.length > 0 ||
      // With no client at all, the code may be incomplete, unless it shows what the application does instead.
      (clients.length === 0 && !hostsOwnServices()) ||
      !code.allProjectsFound ||
      resolution.hostContext.role() !== 'application'
    )
      return false;
    // A client that asks for an undefined name may have meant this endpoint.
    if (ofContract.some(({ usesConfig }) => usesConfig)) return false;
    const type = findContract(code, contract.value ?? '')?.type;
    if (!type) return isFullyScanned(code) && !NEEDS_NO_CODE.test(contract.value ?? '');
    // A missing file is usually generated, and seldom creates a client in another way than all the others.
    return ofContract.length > 0 || (code.complete && !isContractMentioned(code, type));
  };
  const plain = new ExplicitEndpoint(resolution, { source, service: undefined });
  const groups: ClientSetup[][] = variants.size > 0 ? [...variants.values()] : [[]];
  return groups.map((group) => {
    const effects = group[0] ? effectsOf(group[0]) : [];
    const address = effects.findLast((effect) => effect.kind === 'set' && effect.name === 'address');
    const isReplaced = address?.kind === 'set' && (address.value.text === undefined || !!address.value.doubt);
    const facts = {
      clients: group.filter(isCertain),
      mayGetCredentials: group.some(mayGetCredentials),
      replacedAddress: isReplaced ? plain.listen : undefined,
    };
    const callers = new Callers(facts, isUnused, () => {
      const edit = ofContract.length === 0 || facts.mayGetCredentials ? editsSomeClient(code) : undefined;
      return edit && { reason: 'code changes the endpoint of a client that wcflint cannot follow', at: edit.at };
    });
    return new ExplicitEndpoint(resolution, {
      source,
      service: undefined,
      effects,
      callers,
      isWebClient: group[0]?.isWeb,
    });
  });
}

function createdEndpoint(resolution: Resolution, code: Codebase, client: ClientSetup): Endpoint {
  const { at, contract: given, isWeb, isOpened } = client;
  const contract = given?.declared ? { ...given, declared: contractTypeOf(code, given.declared) } : given;
  // A factory that is not seen to create a channel may get its address from a caller that is not known.
  const address: Effect[] = isOpened ? [] : [{ kind: 'set', name: 'address', value: { text: undefined, at } }];
  return new ExplicitEndpoint(resolution, {
    source: { at, ...contractNamed(code, contract, at) },
    service: undefined,
    effects: [...address, { kind: 'setBinding', binding: undefined, at }, ...client.effects],
    callers: new Callers({ clients: [client], mayGetCredentials: mayGetCredentials(client) }),
    isWebClient: isWeb,
  });
}
