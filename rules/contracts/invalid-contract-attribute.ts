import {
  attributeNamed,
  type CodeAttribute,
  classLineage,
  type LoadedContract,
  type Message,
  type Report,
  type Rule,
  related,
  type Subjects,
} from '../../src/rule-api.js';
import { emptyNames, settingAt, typeDoubt } from '../shared/contracts.js';

export const invalidContractAttribute: Rule = {
  id: 'invalid-contract-attribute',
  category: 'contracts',
  severity: 'error',
  on: 'contract',
  summary: 'An attribute of a contract has a value that WCF does not allow, or conflicts with another attribute.',
  why: 'WCF reads these attributes when it loads the contract. A name cannot be empty, a callback contract must be an interface, and an operation has one serializer.',
  exceptions: [
    'ArgumentOutOfRangeException: The Name property must be a non-empty string',
    'ArgumentException: The CallbackContract … is invalid because it is not an interface type',
    'InvalidOperationException: has mutually exclusive attributes',
    'InvalidOperationException: MessageHeaderArrayAttribute found on member … is not a single dimensional array',
  ],
  *check(loaded: LoadedContract): Iterable<Report> {
    const { code, contract } = loaded;
    yield* emptyNames(code, [contract.attribute]);
    if (contract.methods.length > 0) yield* checkExclusive(contract.type.attributes, FORMATS);
    yield* checkCallbackType(loaded);
  },
  also: {
    *operation({ loaded, operation }: Subjects['operation']): Iterable<Report> {
      const { attribute, member, faults, messages } = operation;
      yield* emptyNames(loaded.code, [attribute, ...faults.map((fault) => fault.attribute)]);
      yield* checkExclusive(member.attributes, FORMATS);
      for (const message of messages) yield* checkMessage(loaded, message);
    },
  },
};

const FORMATS = ['XmlSerializerFormat', 'DataContractFormat'];
const PART_ATTRIBUTES = ['MessageHeader', 'MessageHeaderArray', 'MessageBodyMember'];

const certainAmong = (attributes: readonly CodeAttribute[], names: readonly string[]): CodeAttribute[] =>
  names.flatMap((name) => attributeNamed(attributes, name) ?? []).filter(({ isConditional }) => !isConditional);

function* checkExclusive(attributes: readonly CodeAttribute[], names: readonly string[]): Generator<Report> {
  const [first, second] = certainAmong(attributes, names);
  if (first && second) {
    const message = `[${second.name}] cannot be combined with [${first.name}]`;
    yield {
      at: second.at,
      message,
      help: 'remove one of the two attributes',
      related: [related(first.at, 'the other attribute')],
    };
  }
}

function* checkMessage({ code }: LoadedContract, { contract, serialized }: Message): Generator<Report> {
  yield* emptyNames(code, [contract?.attribute]);
  for (const { attributes, at } of serialized) {
    yield* emptyNames(code, certainAmong(attributes, contract ? PART_ATTRIBUTES : ['MessageParameter']));
    yield* checkExclusive(attributes, PART_ATTRIBUTES);
    const member = attributeNamed(attributes, 'MessageHeaderArray') && code.memberAt(at);
    if (member?.type && member.type.ranks[0] !== 1 && code.resolve(member.type).kind !== 'parameter') {
      const message = `${member.name} has [MessageHeaderArray], but is not an array`;
      yield { at, message, help: 'make it a one-dimensional array, or use [MessageHeader]' };
    }
  }
}

/** WCF also accepts a class that derives from MarshalByRefObject. */
function* checkCallbackType({ code, contract }: LoadedContract): Generator<Report> {
  const type = code.declared(contract.callback);
  if (type?.kind !== 'class') return;
  const root = classLineage(code, { type, args: [] }).classes.at(-1)?.type ?? type;
  if (code.baseClass(root)) return;
  yield {
    at: settingAt(contract.attribute, 'CallbackContract'),
    message: `the callback contract ${type.name} is a class, but must be an interface`,
    help: 'declare the callback operations in an interface, and set CallbackContract to that interface',
    doubt: typeDoubt(root),
  };
}
