import {
  type ContractRef,
  contractRefNamed,
  type Drift,
  driftOf,
  groupBy,
  infoIf,
  isCalled,
  listOf,
  type Pair,
  type Report,
  type Rule,
  related,
  type WireProfile,
} from '../../src/rule-api.js';

export const staleServiceReference: Rule = {
  id: 'stale-service-reference',
  category: 'pairing',
  severity: 'warning',
  on: 'pair',
  summary: "A client's copy of a contract no longer matches its service.",
  why: 'A service reference keeps the actions, names, types and namespaces that the service had when the reference was generated. After a rename on the service, a call is refused, or its values silently arrive as null. An operation that the client never calls is reported only as info.',
  exceptions: [
    'CommunicationException: OperationFormatter encountered an invalid Message body',
    'SerializationException: from namespace … is not expected. Expecting element',
    'FaultException: Server did not recognize the value of HTTP Header SOAPAction',
  ],
  *check({ client, service, listeners }: Pair): Iterable<Report> {
    const speaksSoap =
      listeners.length > 0 && listeners.every(({ messageVersion }) => messageVersion.value?.startsWith('Soap'));
    const caller = speaksSoap ? contractRefOf(client) : undefined;
    const served = caller ? listeners.map(contractRefOf) : [];
    if (!caller || !served.every((party) => party !== undefined)) return;
    for (const drifts of groupBy(driftOf(caller, ...served), ({ kind }) => kind).values()) {
      const called = drifts.find(({ operation }) => isCalled(caller.code, operation));
      const drift = called ?? drifts[0];
      const others = drifts
        .filter((other) => other !== drift)
        .map(({ operation }) => operation.name ?? operation.member.name);
      yield {
        at: drift.operation.member.at,
        message:
          describe(drift, service) + (others.length > 0 ? `; the same applies to ${listOf(others, 'and', 3)}` : ''),
        help: 'update the service reference, or restore the old names of the service with Name and Namespace in its attributes',
        related: [
          related(drift.counterpart?.member.at ?? served[0]?.contract.type.at, "the service's contract"),
          related(client.at, `called through ${client.label}`),
        ],
        doubt: infoIf(!called, 'the client never calls this operation'),
      };
    }
  },
};

const contractRefOf = ({ source }: WireProfile): ContractRef | undefined =>
  source && contractRefNamed(source.code, source.contract);

function describe({ kind, operation: { name }, holder, was, now }: Drift, service: string): string {
  if (kind === 'gone') return `${service} has no operation "${name}"`;
  if (kind === 'member')
    return `the client uses "${was}", but in ${service} the ${holder} of "${name}" has no such member`;
  if (kind === 'type') return `"${holder}" in "${name}" has the type ${was} in the client, but ${now} in ${service}`;
  const what = {
    action: 'has the action',
    namespace: 'is in the namespace',
    parameter: 'has the parameter',
    data: 'uses a type in the namespace',
  }[kind];
  return `"${name}" ${what} "${was}" in the client, but "${now}" in ${service}`;
}
