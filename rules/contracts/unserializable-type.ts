import {
  type Codebase,
  type DataType,
  dataOperations,
  dataUse,
  type ExposedContract,
  exposedData,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type TypeUse,
  typeLabel,
  type XmlRefusal,
  xmlRefusalsOf,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const unserializableType: Rule = {
  id: 'unserializable-type',
  category: 'contracts',
  severity: 'error',
  on: 'code',
  summary: 'An operation uses a type that cannot be serialized.',
  why: 'A type without [DataContract] or [Serializable] must be public and have a parameterless constructor, and cannot be the base of a type that has one of them. The host checks parameters and results when it opens; a bad type inside them breaks the WSDL, and each call that sends it. XmlSerializer checks every type when the host opens, and also rejects interfaces and dictionaries.',
  exceptions: [
    'InvalidDataContractException: cannot be serialized. Consider marking it with the DataContractAttribute attribute',
    'InvalidDataContractException: cannot inherit from a type that is not marked with DataContractAttribute or SerializableAttribute',
    'NotSupportedException: Multi-dimensional arrays are not supported',
    'InvalidDataContractException: cannot be exported as a schema type because it is an open generic type',
    'InvalidOperationException: cannot be serialized because it does not have a parameterless constructor',
    'InvalidOperationException: is inaccessible due to its protection level. Only public types can be processed',
    'NotSupportedException: because it implements IDictionary',
    'NotSupportedException: Cannot serialize interface',
    'NotSupportedException: Cannot serialize member … because it is an interface',
  ],
  *check(_: Codebase, config: ResolvedConfig): Iterable<Report> {
    const { types, multiDimensionalArrays } = exposedData(config);
    const reportedBases = new Set<DataType>();
    for (const reached of types) {
      const { data } = reached;
      if (data.form === 'none')
        yield { at: data.type.at, doubt: typeDoubt(data.type), ...refusal(data), usedBy: dataUse(reached) };
      const { base } = data;
      if (data.form === 'plain' || base?.form !== 'plain' || reportedBases.has(base)) continue;
      reportedBases.add(base);
      yield {
        at: base.type.at,
        message: `"${base.type.name}" has neither [DataContract] nor [Serializable], so a type with one of these attributes cannot derive from it`,
        help: `mark "${base.type.name}" with [DataContract], and the members to send with [DataMember]`,
        related: [related(data.type.at, `"${data.type.name}" derives from it`)],
        doubt: typeDoubt(base.type),
        usedBy: dataUse(reached),
      };
    }
    for (const array of multiDimensionalArrays) {
      yield {
        at: array.type.at,
        message: 'an array of more than one dimension cannot be serialized',
        help: `use an array of arrays of ${typeLabel({ ...array.type, ranks: [] })}`,
        usedBy: dataUse(array),
      };
    }
    for (const { exposed, operation } of dataOperations(config)) {
      const { name, typeParameters } = operation.member;
      const isOpen = (use: TypeUse): boolean => typeParameters.includes(use.name) || use.args.some(isOpen);
      if (typeParameters.length === 0 || exposed.dispatch !== 'soap') continue;
      const open = operation.messages.flatMap(({ serialized }) => serialized).find(({ type }) => isOpen(type));
      if (open) {
        const message = `${name} is generic, but WCF must know the type of each value when the host opens`;
        yield { at: open.at, message, help: 'declare one operation for each type', usedBy: exposed };
      }
    }
  },
  also: {
    *exposedContract(exposed: ExposedContract): Iterable<Report> {
      for (const { reason, label, at, declared, part } of xmlRefusalsOf(exposed)) {
        const [problem, help] = XML_REFUSALS[reason];
        yield {
          at,
          message: `XmlSerializer cannot serialize "${label}", because it ${problem}`,
          help,
          related: [related(part.at, 'the operation uses the type here')],
          doubt: typeDoubt(declared),
        };
      }
    },
  },
};

const XML_REFUSALS: Readonly<Record<XmlRefusal['reason'], [problem: string, help: string]>> = {
  multiDimensional: ['has more than one dimension', 'use an array of arrays'],
  interface: ['is an interface', 'use a class, an array or a List<T>; on a member, [XmlIgnore] leaves it out'],
  dictionary: ['is a dictionary', 'use a list of objects that have a key and a value'],
  noIndexer: ['is a collection without an indexer', 'use an array or a List<T>'],
  notPublic: ['is not public', 'make it public'],
  noConstructor: ['has no parameterless constructor', 'add a parameterless constructor, which may be private'],
  noAdd: ['is a collection without an Add method', 'give it a public Add method for its items'],
};

function refusal(data: DataType): Pick<Report, 'message' | 'help'> {
  const { name } = data.type;
  if (data.has('custom')) {
    return {
      message: `"${name}" implements ISerializable, but lacks [Serializable], which is not inherited`,
      help: 'mark it with [Serializable], or send a [DataContract] class instead',
    };
  }
  const [lack, remedy] = data.isVisible
    ? ['has no parameterless constructor', 'add a parameterless constructor, which may be private']
    : ['is not public', 'make it public'];
  return {
    message: `"${name}" cannot be serialized: it has no [DataContract], and ${lack}`,
    help: `${remedy}, or mark it with [DataContract] and its members with [DataMember]`,
  };
}
