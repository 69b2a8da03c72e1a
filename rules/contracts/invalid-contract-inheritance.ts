import {
  contractOf,
  customAttributes,
  isSettled,
  type LoadedContract,
  type LoadedService,
  namedArgument,
  operationMark,
  type Report,
  type Rule,
  related,
  typeLabel,
} from '../../src/rule-api.js';
import { settingAt } from '../shared/contracts.js';

export const invalidContractInheritance: Rule = {
  id: 'invalid-contract-inheritance',
  category: 'contracts',
  severity: 'error',
  on: 'hostedClass',
  summary: 'Contracts are inherited in a way that WCF does not allow.',
  why: "Contracts extend each other only as interfaces, each with its own [ServiceContract] and with its parent's callbacks. A class that is itself a contract must be the only one in its hierarchy.",
  exceptions: [
    'InvalidOperationException: both defines a ServiceContract and inherits a ServiceContract from type',
    'InvalidOperationException: but enclosing type … does not have ServiceContractAttribute',
    'InvalidOperationException: Because base ServiceContract … has a CallbackContract',
    "InvalidOperationException: In a contract inheritance hierarchy, the ServiceContract's CallbackContract must be a subtype",
  ],
  check: checkClass,
  also: {
    *contract(loaded: LoadedContract): Iterable<Report> {
      yield* checkUnmarkedParents(loaded);
      yield* checkCallback(loaded);
    },
  },
};

function* checkClass(service: LoadedService): Generator<Report> {
  const { type, certain } = service.serviceClass;
  const contracts = service.contracts.map(({ contract }) => contract);
  const own = contracts.find((contract) => contract.type === type);
  const other = contracts.find((contract) => (own ? contract !== own : contract.type.kind === 'class'));
  if (!certain || !other) return;
  yield {
    at: own?.attribute.at ?? type.at,
    message: own
      ? `${type.name} is itself a contract, and also inherits the contract ${other.type.name}`
      : `${type.name} derives from ${other.type.name}, a class that is itself a contract`,
    help: `keep [ServiceContract] and the operations on interfaces only, and remove them from ${(own ?? other).type.name}`,
    related: [related(other.attribute.at, 'the inherited contract')],
  };
}

function* checkUnmarkedParents(loaded: LoadedContract): Generator<Report> {
  const { code, contract } = loaded;
  for (const parent of code.ancestry(contract.type).types) {
    if (contractOf(code, parent) || customAttributes(code, parent.attributes).length > 0) continue;
    const operation = parent.members.find((member) => operationMark(member) && isSettled(member));
    if (!operation) continue;
    yield {
      at: parent.at,
      message: `${parent.name} has operations that a contract inherits, but no [ServiceContract] of its own`,
      help: `add [ServiceContract] to ${parent.name}`,
      related: [related(operation.at, 'an operation'), related(contract.type.at, `${contract.type.name} inherits it`)],
    };
  }
}

function* checkCallback(loaded: LoadedContract): Generator<Report> {
  const { code, contract } = loaded;
  const own = contract.callback && code.declared(contract.callback);
  for (const { callback, attribute, type } of contract.parents) {
    if (!callback) continue;
    const wanted = code.declared(callback);
    const isUnrelated = own?.certain && wanted && !code.ancestry(own).types.includes(wanted);
    if (namedArgument(contract.attribute, 'CallbackContract') && !isUnrelated) continue;
    yield {
      at: settingAt(contract.attribute, 'CallbackContract'),
      message: `${contract.type.name} extends ${type.name}, but does not include its callback contract ${typeLabel(callback)}`,
      help: `set CallbackContract to ${typeLabel(callback)}, or to an interface that extends it`,
      related: [related(settingAt(attribute, 'CallbackContract'), "the parent's callback contract")],
    };
    return;
  }
}
