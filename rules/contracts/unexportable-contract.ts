import {
  contractOf,
  type ExposedContract,
  exposuresOf,
  infoIf,
  isStream,
  type LoadedService,
  type Report,
  type Rule,
  related,
  repeats,
  type Service,
  webOperationsOf,
} from '../../src/rule-api.js';

export const unexportableContract: Rule = {
  id: 'unexportable-contract',
  category: 'contracts',
  severity: 'warning',
  on: 'hostedClass',
  summary: 'A service publishes metadata, but its contracts cannot be written as WSDL.',
  why: 'The host runs, while ?wsdl, the help page and Add Service Reference all fail. Every exposed contract is exported, those of web endpoints too.',
  exceptions: [
    'InvalidOperationException: operation references a message element … that has already been exported from the',
  ],
  *check({ service, contracts }: LoadedService): Iterable<Report> {
    const exposed = contracts.flatMap(exposuresOf);
    if (!publishesMetadata(service) || exposed.some(({ isCustomized }) => isCustomized)) return;
    const doubt = infoIf(
      !exposed.some(({ dispatch }) => dispatch === 'soap'),
      'the service has only web endpoints, whose callers need no WSDL',
    );
    for (const report of [...checkElements(exposed), ...exposed.flatMap(checkStreams)]) yield { ...report, doubt };
  },
};

function publishesMetadata({ behavior, endpoints, host }: Service): boolean {
  const metadata = behavior.get('serviceMetadata');
  if (metadata?.text('externalMetadataLocation').value !== '') return false;
  // A web host turns the metadata pages off.
  const hasPages =
    (host?.style ?? 'soap') === 'soap' &&
    (metadata.flag('httpGetEnabled').value || metadata.flag('httpsGetEnabled').value);
  return hasPages || endpoints.some(({ isMetadata }) => isMetadata);
}

function checkElements(exposed: readonly ExposedContract[]): Report[] {
  const wrapped = exposed.flatMap((each) =>
    each.contract.operations
      .filter(({ certain, serializer, request }) => certain && serializer === 'dataContract' && request.action !== '*')
      .filter(({ request, reply }) => [request, reply].every(({ shape }) => shape === 'values' || shape === 'empty'))
      .map((operation) => ({ each, operation, declarer: contractOf(each.code, operation.owner) })),
  );
  const clashes = repeats(wrapped, ({ operation: { name }, declarer }) =>
    name && declarer?.xmlNamespace !== undefined ? `${name} ${declarer.xmlNamespace}` : undefined,
  );
  return clashes
    .filter(([later, first]) => later.declarer?.xmlName !== first.declarer?.xmlName)
    .map(([{ each, operation }, first]) => ({
      at: operation.member.at,
      message: `${operation.owner.name} and ${first.operation.owner.name} both define ${operation.name} in one XML namespace, so the service has no WSDL`,
      help: 'give each [ServiceContract] its own Namespace, or give one operation a different Name',
      related: [related(first.operation.member.at, 'the other operation')],
      usedBy: each,
    }));
}

/** Where the contract also has a SOAP endpoint, stream-beside-other-values reports the problem. */
function checkStreams(exposed: ExposedContract): Report[] {
  if (exposed.endpoints.some(({ dispatch }) => dispatch !== 'web')) return [];
  return webOperationsOf(exposed).flatMap(({ operation: { member, request }, body }) => {
    const [stream, other] = body ?? [];
    if (!stream || other || request.values.length < 2 || !isStream(exposed.code, stream)) return [];
    return {
      at: stream.at,
      message: `${member.name} takes a Stream together with other parameters, so the service has no WSDL`,
      help: 'move the web contract to a service of its own, or stop publishing metadata',
      usedBy: exposed,
    };
  });
}
