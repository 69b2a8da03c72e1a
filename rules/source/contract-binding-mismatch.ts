import {
  type Binding,
  type BoundEndpoint,
  type ChannelNeeds,
  type ChannelShape,
  type Codebase,
  type Contract,
  channelShapes,
  contractDoubt,
  contractInCode,
  doubtIf,
  hasLayer,
  isRouter,
  type Member,
  type Report,
  type ResolvedConfig,
  ROUTER_CONTRACTS,
  type Rule,
  related,
  type Span,
  serviceClassOf,
  transactionFlowOf,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const contractBindingMismatch: Rule = {
  id: 'contract-binding-mismatch',
  category: 'source',
  severity: 'error',
  on: 'boundEndpoint',
  summary: 'A contract needs something that its binding does not support.',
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
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const { node, service, binding } = endpoint;
    const { code } = config.hostContext;
    const contract = node || service?.host ? contractInCode(config, endpoint) : undefined;
    const twoWay = contract?.operations.find(({ isOneWay }) => isOneWay === false)?.member;
    const needs = contract
      ? { session: contract.session, isDuplex: contract.isDuplex, hasReplies: !!twoWay }
      : isRouter(service) && ROUTER_CONTRACTS.get(endpoint.contract ?? '');
    if (!needs) return;
    const shapes = channelShapes(binding);
    if (!shapes?.length) return;
    const unmet =
      unmetChannelNeed(needs, twoWay, binding, shapes) ?? (code && contract && unmetFlowNeed(code, contract, endpoint));
    if (!unmet) return;
    const [demand, help, at = contract?.attribute.at] = unmet;
    yield {
      at: node?.binding.written ? node.binding.at : endpoint.bindingAt,
      message: `${endpoint.contract} ${demand}, which ${binding.label} does not allow`,
      help,
      related: [related(at, 'the contract requires it here')],
      doubt:
        contractDoubt(endpoint) ??
        typeDoubt(contract?.type) ??
        doubtIf(contract && service && !service.type, 'the service class is not in the scanned projects', service?.at),
    };
  },
};

type UnmetNeed = [demand: string, help: string, at?: Span];

/** `twoWay` is the first method that has a reply. */
function unmetChannelNeed(
  { session, isDuplex, hasReplies }: ChannelNeeds,
  twoWay: Member | undefined,
  binding: Binding,
  shapes: readonly ChannelShape[],
): UnmetNeed | undefined {
  const usable = shapes.filter((shape) =>
    isDuplex ? shape.startsWith('duplex') : !hasReplies || !shape.startsWith('oneWay'),
  );
  if (usable.length === 0 && isDuplex)
    return ['has callbacks', 'use netTcpBinding, netHttpBinding or wsDualHttpBinding, without streaming'];
  if (usable.length === 0)
    return twoWay
      ? [`expects a reply to ${twoWay.name}`, 'mark every operation IsOneWay = true, or use another binding', twoWay.at]
      : ['expects replies', 'use ISimplexDatagramRouter, or another binding'];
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

function unmetFlowNeed(
  code: Codebase,
  { operations }: Contract,
  { binding, service }: BoundEndpoint,
): UnmetNeed | undefined {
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
