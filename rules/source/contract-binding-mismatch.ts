import {
  type Binding,
  type BoundEndpoint,
  boundEndpoints,
  type Codebase,
  type Contract,
  channelShapes,
  contractInCode,
  doubtIf,
  exposedContracts,
  hasLayer,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Shape,
  type Span,
  serviceClassOf,
  transactionFlowOf,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const contractBindingMismatch: Rule = {
  id: 'contract-binding-mismatch',
  category: 'source',
  severity: 'error',
  on: 'code',
  summary: 'A contract needs something that its binding cannot give.',
  why: 'Sessions, callbacks, replies and flowed transactions each need support from the binding. WCF compares the two when the host or the client opens.',
  exceptions: [
    'InvalidOperationException: Contract requires Session',
    'InvalidOperationException: Contract requires Duplex',
    'InvalidOperationException: Contract requires TwoWay',
    'InvalidOperationException: Contract does not allow Session',
    'InvalidOperationException: TransactionFlowAttribute attribute set to Mandatory',
    'InvalidOperationException: Contract requires OneWay',
    'InvalidOperationException: Contract requires Request/Reply',
    'ProtocolException: service operation requires a transaction to be flowed',
  ],
  *check(code: Codebase, config: ResolvedConfig): Iterable<Report> {
    for (const endpoint of [...boundEndpoints(config), ...endpointsOfHostCode(config)]) {
      const contract = contractInCode(config, endpoint);
      const shapes = contract && channelShapes(endpoint.binding);
      if (!contract || !shapes?.length || (!endpoint.node && !endpoint.service?.host)) continue;
      const lack = channelLack(contract, endpoint.binding, shapes) ?? flowLack(code, contract, endpoint);
      if (!lack) continue;
      const [needs, help, at = contract.attribute.at] = lack;
      yield {
        at: endpoint.node?.binding.written ? endpoint.node.binding.at : endpoint.bindingAt,
        message: `${contract.name} ${needs}, which ${endpoint.binding.label} does not allow`,
        help,
        related: [related(at, 'the contract asks for it here')],
        doubt:
          endpoint.doubt ??
          typeDoubt(contract.type) ??
          doubtIf(
            endpoint.service && !endpoint.service.type,
            'the service class is not in the scanned projects',
            endpoint.service?.at,
          ),
      };
    }
  },
};

/** Those that code adds, and the default ones of a service that only code names. */
const endpointsOfHostCode = (config: ResolvedConfig): BoundEndpoint[] =>
  exposedContracts(config).flatMap(({ endpoint, binding }) =>
    binding && !config.endpoints.includes(endpoint) ? { ...endpoint, binding } : [],
  );

type Lack = [needs: string, help: string, at?: Span];

function channelLack(
  { session, isDuplex, operations }: Contract,
  binding: Binding,
  shapes: readonly Shape[],
): Lack | undefined {
  const twoWay = operations.find(({ isOneWay }) => isOneWay === false);
  const usable = shapes.filter((shape) =>
    isDuplex ? shape.startsWith('duplex') : !twoWay || !shape.startsWith('oneWay'),
  );
  if (usable.length === 0 && isDuplex)
    return ['has callbacks', 'use netTcpBinding, netHttpBinding or wsDualHttpBinding, without streaming'];
  if (usable.length === 0)
    return [
      `expects a reply to ${twoWay?.member.name}`,
      'mark every operation IsOneWay = true, or use another binding',
      twoWay?.member.at,
    ];
  if (session === 'required' && !usable.some((shape) => shape.endsWith('Session')) && !hasLayer(binding, 'context')) {
    return [
      'requires a session',
      'use a binding with a reliable session, a security context or a buffered TCP connection',
    ];
  }
  if (session === 'notallowed' && usable.every((shape) => shape === 'duplexSession'))
    return ['must run without a session', 'use SessionMode.Allowed, or a binding without sessions'];
  return undefined;
}

function flowLack(code: Codebase, { operations }: Contract, { binding, service }: BoundEndpoint): Lack | undefined {
  if (hasLayer(binding, 'transactionFlow')) return undefined;
  const serviceClass = service?.type && serviceClassOf(code, service.type);
  const transacted = operations.find(
    (operation) => transactionFlowOf(code, operation, serviceClass)?.option === 'mandatory',
  );
  if (transacted)
    return [
      `needs a flowed transaction for ${transacted.member.name}`,
      'set transactionFlow="true" on a WS, TCP or named pipe binding',
      transacted.member.at,
    ];
  return undefined;
}
