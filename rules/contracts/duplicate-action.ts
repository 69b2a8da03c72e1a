import {
  type Codebase,
  type Endpoint,
  type ExposedContract,
  exposedContracts,
  flagSetting,
  formatterIsCustom,
  groupBy,
  isRouter,
  namedArgument,
  type Operation,
  type Report,
  type ResolvedConfig,
  ROUTER_CONTRACTS,
  type Rule,
  related,
  repeats,
  type Service,
} from '../../src/rule-api.js';

export const duplicateAction: Rule = {
  id: 'duplicate-action',
  category: 'contracts',
  severity: 'error',
  on: 'code',
  summary: 'Two operations that share an address have the same SOAP action.',
  why: 'A SOAP endpoint picks the operation by the action of the request, so each needs its own. Every contract of the routing service matches all actions, so each needs its own address.',
  exceptions: [
    'InvalidOperationException: have the same action … Every operation must have a unique action value',
    'InvalidOperationException: A ServiceContract has more the one operation with an Action of',
  ],
  *check(_: Codebase, config: ResolvedConfig): Iterable<Report> {
    const exposed = exposedContracts(config).filter(
      ({ serviceClass, dispatch }) => serviceClass && dispatch === 'soap',
    );
    for (const each of exposed) {
      for (const [later, first] of repeats(operationsChosenByAction(each), ({ request }) => request.action))
        yield duplicateReport(each, later, first, 'give each operation its own Action, or remove the setting');
    }
    for (const neighbours of groupBy(exposed, ({ endpoint }) => addressOf(endpoint)).values()) {
      if (neighbours.length > 1) yield* checkSharedAddress(neighbours);
    }
  },
  also: { service: checkRouter },
};

/** Each contract of the routing service matches every action, so two of them cannot share an address. */
function* checkRouter(service: Service): Generator<Report> {
  if (!isRouter(service)) return;
  const routed = service.endpoints.filter(({ contract = '' }) => ROUTER_CONTRACTS.has(contract));
  for (const [later, first] of repeats(routed, addressOf)) {
    // duplicate-endpoint-address reports the same contract twice.
    if (later.contract === first.contract) continue;
    yield {
      at: later.at,
      message: 'two contracts of the routing service share one address, and both match every action',
      help: 'give each endpoint its own address',
      related: [related(first.at, 'the other endpoint')],
    };
  }
}

/** Returns no operations when a custom behavior may choose operations in another way. */
function operationsChosenByAction(exposed: ExposedContract): Operation[] {
  const operations = exposed.contract.operations.filter(({ certain }) => certain);
  return operations.some((operation) => formatterIsCustom(exposed, operation)) ? [] : operations;
}

/** A key that is equal for endpoints of one service that only the action can distinguish. */
function addressOf({ service, node }: Endpoint): string | undefined {
  if (!service || node?.address.value === undefined || node.listenUri.written || node.element.children.length > 0)
    return undefined;
  return [service.name, node.binding.value, node.bindingConfiguration.value, node.address.value].join(' ');
}

function* checkSharedAddress(neighbours: readonly ExposedContract[]): Generator<Report> {
  const initiating = neighbours.flatMap((exposed) =>
    operationsChosenByAction(exposed)
      .filter(({ attribute }) => flagSetting(exposed.code, attribute, 'IsInitiating', true))
      .map((operation) => ({ exposed, operation })),
  );
  for (const [later, first] of repeats(initiating, ({ operation }) => operation.request.action)) {
    // duplicate-endpoint-address and duplicate-contract-name report contracts that have the same name.
    if (later.exposed.contract.xmlName === first.exposed.contract.xmlName) continue;
    const report = duplicateReport(
      later.exposed,
      later.operation,
      first.operation,
      'give each endpoint its own address',
    );
    yield { ...report, related: [...(report.related ?? []), first.exposed.place] };
  }
}

function duplicateReport(exposed: ExposedContract, later: Operation, first: Operation, help: string): Report {
  const { action } = later.request;
  return {
    at: namedArgument(later.attribute, 'Action')?.at ?? later.member.at,
    message:
      later.member === first.member
        ? `${later.member.name} is inherited by two contracts at one address, so its action "${action}" matches both`
        : `${later.member.name} has the same action as ${first.member.name}, "${action}"`,
    help,
    related: [related(later.member === first.member ? undefined : first.member.at, 'the other operation')],
    usedBy: exposed,
  };
}
