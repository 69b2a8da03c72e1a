import {
  type Codebase,
  type DataType,
  dataUse,
  exposedData,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  typeLabel,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const unserializableType: Rule = {
  id: 'unserializable-type',
  category: 'contracts',
  severity: 'error',
  on: 'code',
  summary: 'An operation carries a type that DataContractSerializer cannot serialize.',
  why: 'A type without [DataContract] or [Serializable] must be public and have a parameterless constructor, and cannot be the base of a type that has one of them. The host checks parameters and results when it opens; a type inside them fails the WSDL, and each call that holds one.',
  exceptions: [
    'InvalidDataContractException: cannot be serialized. Consider marking it with the DataContractAttribute attribute',
    'InvalidDataContractException: cannot inherit from a type that is not marked with DataContractAttribute or SerializableAttribute',
    'NotSupportedException: Multi-dimensional arrays are not supported',
  ],
  *check(_: Codebase, config: ResolvedConfig): Iterable<Report> {
    const { types, grids } = exposedData(config);
    const blamed = new Set<DataType>();
    for (const reached of types) {
      const { data } = reached;
      if (data.form === 'none')
        yield { at: data.type.at, doubt: typeDoubt(data.type), ...refusal(data), usedBy: dataUse(reached) };
      const { base } = data;
      if (data.form === 'plain' || base?.form !== 'plain' || blamed.has(base)) continue;
      blamed.add(base);
      yield {
        at: base.type.at,
        message: `"${base.type.name}" has neither [DataContract] nor [Serializable], so a type that has one cannot derive from it`,
        help: `mark "${base.type.name}" with [DataContract], and the members to send with [DataMember]`,
        related: [related(data.type.at, `"${data.type.name}" derives from it`)],
        doubt: typeDoubt(base.type),
        usedBy: dataUse(reached),
      };
    }
    for (const grid of grids) {
      yield {
        at: grid.type.at,
        message: 'an array of more than one dimension cannot be serialized',
        help: `use an array of arrays of ${typeLabel({ ...grid.type, ranks: [] })}`,
        usedBy: dataUse(grid),
      };
    }
  },
};

function refusal(data: DataType): Pick<Report, 'message' | 'help'> {
  const { name } = data.type;
  if (data.has('custom')) {
    return {
      message: `"${name}" is ISerializable, but lacks [Serializable], which is not inherited`,
      help: 'mark it with [Serializable], or carry a [DataContract] class in its place',
    };
  }
  const [lack, remedy] = data.isVisible
    ? ['has no parameterless constructor', 'give it one, which may be private']
    : ['is not public', 'make it public'];
  return {
    message: `"${name}" cannot be serialized: it has no [DataContract], and ${lack}`,
    help: `${remedy}, or mark it with [DataContract] and its members with [DataMember]`,
  };
}
