import {
  absenceOf,
  allContracts,
  type Codebase,
  type CodeType,
  type Contract,
  clientsOfContract,
  closeMatch,
  contractInCode,
  contractsLike,
  doubtIf,
  type Endpoint,
  findContract,
  implementedContracts,
  isWebKind,
  listOf,
  nearest,
  type Program,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  sameIgnoringCase,
  simpleName,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';
import { changeValue } from '../shared/fixes.js';

export const unknownContract: Rule = {
  id: 'unknown-contract',
  category: 'source',
  severity: 'error',
  atLoad: true,
  fixable: true,
  on: 'endpoint',
  summary: "An endpoint's contract is not one that the service implements or the client uses.",
  why: "contract must be the interface's full name in its exact letter case, or its ConfigurationName when it has one, as generated proxies do.",
  exceptions: [
    'InvalidOperationException: could not be found in the list of contracts implemented by the service',
    'InvalidOperationException: is not attributed with ServiceContractAttribute',
  ],
  *check(endpoint: Endpoint, config: ResolvedConfig): Iterable<Report> {
    const { node, contract, service, kind } = endpoint;
    const { program } = config;
    if (
      !program ||
      !node?.contract.value ||
      (endpoint.origin === 'code' && !service?.type) ||
      !contract ||
      contract === '*' ||
      contract.includes('`') ||
      endpoint.isMetadata ||
      (kind && !isWebKind(kind)) ||
      contractInCode(config, endpoint)
    )
      return;
    const { code } = program;
    const named = new Set(config.model.clients.values().map((client) => client.contract.value));
    const problem = service?.type
      ? checkImplemented(code, service, service.type, contract)
      : (checkName(program, contract, service ? new Set() : named) ?? checkHosted(code, service, contract));
    if (!problem) return;
    const { correction, ...report } = problem;
    yield { ...report, at: node.contract.at, fix: changeValue(node.contract, correction) };
  },
};

interface Problem extends Omit<Report, 'at'> {
  /** The name that a fix writes. */
  readonly correction?: string;
}

const naming = ({ name, type }: Contract): string =>
  `this contract is named "${name}"${name === type.fullName ? '' : ', its ConfigurationName'}`;

function checkImplemented(code: Codebase, service: Service, type: CodeType, contract: string): Problem | undefined {
  const { contracts, complete } = implementedContracts(code, type);
  const [sameName, otherSameName] = contracts.filter((candidate) =>
    sameIgnoringCase(simpleName(candidate.type.fullName), simpleName(contract)),
  );
  const declared = code.ancestry(type).types.find(({ fullName }) => fullName === contract);
  // A custom host or behavior may bring a contract of its own, and a base class outside the scanned projects may implement one.
  const isPlain = service.host?.style !== 'unknown' && !service.behavior.opaque;
  const isAbsent = !findContract(code, contract) && !!absenceOf(code, contract);
  if (!isAbsent && (!isPlain || (!complete && !sameName))) return undefined;
  const doubt =
    doubtIf(!isPlain, 'a custom host or behavior may add the contract', service.at) ??
    doubtIf(!complete, 'a base type outside the scanned projects may implement the contract', type.at) ??
    typeDoubt(code.ancestry(type).types.find(({ certain }) => !certain)) ??
    doubtIf(
      code.typesNamed(type.fullName).filter(({ fullName }) => fullName === type.fullName).length !== 1,
      `several projects declare ${type.fullName}`,
      type.at,
    );
  if (declared && !sameName)
    return {
      message: `${contract} is not a service contract`,
      help:
        declared === type && contracts.length > 0
          ? `use its contract, ${listOf(contracts.map((each) => each.type.name))}`
          : 'mark the type with [ServiceContract]',
      related: [related(declared.at, 'declared here')],
      doubt,
    };
  const meant = sameName ?? (contracts.length === 1 ? contracts[0] : undefined);
  // If another endpoint has the contract, this endpoint may be a leftover. A fix would expose the contract twice.
  const isLeftover =
    !sameName &&
    service.endpoints.some((endpoint) => endpoint.contract === meant?.name) &&
    !closeMatch(contract, [meant?.name ?? '']);
  const choices = listOf(contracts.map(({ name }) => `"${name}"`));
  return {
    message: `${service.name} implements no contract named "${contract}"`,
    help: meant
      ? `write contract="${meant.name}"`
      : choices
        ? `use ${choices}, or implement the contract`
        : 'implement the contract in the class',
    helpInCode: choices && `pass ${listOf(contracts.map((each) => each.type.name))} as the contract`,
    related: [meant ? related(meant.type.at, naming(meant)) : related(type.at, 'the service class')],
    correction: doubt || otherSameName || isLeftover ? undefined : meant?.name,
    doubt,
  };
}

/** When the service class is unknown, the only evidence is a contract with a similar name that no endpoint uses. */
function checkName(program: Program, contract: string, named: ReadonlySet<string | undefined>): Problem | undefined {
  const { code } = program;
  const isSameType = ({ type, name }: Contract): boolean =>
    [type.fullName, name].some((own) => sameIgnoringCase(own ?? '', contract));
  const isAskedFor = (candidate: Contract): boolean =>
    clientsOfContract(program, candidate.name ?? '').some(({ endpointName }) => endpointName !== undefined);
  const spare = contractsLike(code, contract).filter(({ name }) => name !== undefined && !named.has(name));
  const [meant, other] = spare.filter((candidate) => isSameType(candidate) || isAskedFor(candidate));
  if (!meant || other) return undefined;
  return {
    message: `no contract in the code is named "${contract}"`,
    help: `write contract="${meant.name}"`,
    related: [related(meant.type.at, naming(meant))],
    correction: meant.name,
    doubt: { reason: 'an assembly outside the scanned projects may declare this contract' },
  };
}

/** A container chooses the class, but no class can implement a contract that does not exist. */
function checkHosted(code: Codebase, service: Service | undefined, contract: string): Problem | undefined {
  const isHosted = service?.host?.isContainer && (service.activations.length > 0 || !service.name.includes('.'));
  if (!isHosted || code.typesNamed(contract).length > 0 || !absenceOf(code, contract)) return undefined;
  const names = allContracts(code).flatMap(({ name }) => name ?? []);
  const guess = nearest(contract, names);
  return {
    message: `no contract in the code is named "${contract}"`,
    help: guess ? `write contract="${guess}"` : 'name a contract that the service implements',
    correction: guess === closeMatch(contract, names) ? guess : undefined,
    doubt: { reason: 'an assembly outside the scanned projects may declare this contract' },
  };
}
