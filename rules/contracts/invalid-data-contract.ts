import {
  callbacksOf,
  type DataType,
  enumValuesOf,
  flagSetting,
  namedArgument,
  type Report,
  type Rule,
  related,
  repeats,
  type SerializedType,
} from '../../src/rule-api.js';
import { emptyNames, settingAt, typeDoubt } from '../shared/contracts.js';

export const invalidDataContract: Rule = {
  id: 'invalid-data-contract',
  category: 'contracts',
  severity: 'error',
  on: 'dataType',
  summary: 'A serialization attribute is not valid on the type or member that it marks.',
  why: 'A collection, an enum, an IXmlSerializable and an ISerializable type each have their own way of being serialized, and DataContractSerializer rejects attributes that belong to a different one.',
  exceptions: [
    'InvalidDataContractException: is an invalid collection type since it',
    'InvalidDataContractException: cannot be IXmlSerializable and have',
    'InvalidDataContractException: cannot be ISerializable and have DataContractAttribute attribute',
    'InvalidDataContractException: has DataMemberAttribute attribute. Use EnumMemberAttribute attribute instead',
    'InvalidDataContractException: Derived types must have the same value for IsReference as the base type',
    'InvalidDataContractException: cannot have the IsReference setting of',
    'InvalidDataContractException: has the IsRequired setting of',
    'InvalidDataContractException: Serialization Callback … in type … must',
    'InvalidDataContractException: Virtual Method … cannot be marked with',
    'InvalidDataContractException: Name set to null or empty string',
    'InvalidDataContractException: in DataMemberAttribute attribute cannot be a negative number',
  ],
  *check({ data }: SerializedType): Iterable<Report> {
    yield* [
      ...conflictingAttributes(data),
      ...referenceProblems(data),
      ...callbackProblems(data),
      ...settingProblems(data),
    ];
  },
};

function* conflictingAttributes(data: DataType): Iterable<Report> {
  const { dataContract, collectionContract, form } = data;
  const { name } = data.type;
  const mark = dataContract ?? collectionContract;
  const customInterface = data.has('xml') ? 'IXmlSerializable' : dataContract && data.has('custom') && 'ISerializable';
  if (!mark || !form) return;
  const onEnum = enumValuesOf(data).find(({ wrongMark }) => wrongMark)?.wrongMark;
  if (onEnum) {
    yield {
      at: onEnum.at,
      message: `the values of enum "${name}" cannot have [DataMember]`,
      help: 'mark them with [EnumMember]',
    };
  } else if (dataContract && !data.has('xml') && data.extendsCollection) {
    if (data.isSerializable) return;
    yield {
      at: mark.at,
      message: `"${name}" is a collection, so it cannot have [DataContract]`,
      help: 'mark it with [CollectionDataContract], or hold the collection in a [DataMember]',
      doubt: typeDoubt(data.type),
    };
  } else if (customInterface) {
    yield {
      at: mark.at,
      message: `"${name}" implements ${customInterface}, so it cannot have [${mark.name}]`,
      help: `remove [${mark.name}]${customInterface === 'ISerializable' ? ' and mark it with [Serializable]' : ''}`,
    };
  } else if (collectionContract && (dataContract || !(data.has('collection') || data.has('unknown')))) {
    yield {
      at: collectionContract.at,
      message: `"${name}" ${dataContract ? 'has [DataContract]' : 'is not a collection'}, so it cannot have [CollectionDataContract]`,
      help: 'use [CollectionDataContract] for a collection, and [DataContract] for any other class',
      doubt: typeDoubt(data.type),
    };
  }
}

function* referenceProblems({
  code,
  type,
  dataContract,
  base,
  isReference,
  members,
  form,
}: DataType): Iterable<Report> {
  const written = flagSetting(code, dataContract, 'IsReference', base?.isReference ?? false);
  if (!dataContract || !form || written === undefined) return;
  if (written && type.kind !== 'class') {
    yield {
      at: dataContract.at,
      message: `"${type.name}" is a value type, so it cannot have IsReference`,
      help: 'remove IsReference',
    };
  } else if (base && isReference !== undefined && written !== isReference) {
    yield {
      at: dataContract.at,
      message: `"${type.name}" sets IsReference to ${written}, but its base class has ${isReference}`,
      help: 'set IsReference only on the root of the hierarchy',
      related: [related(base.type.at, 'the base class')],
    };
  } else if (isReference) {
    for (const { member } of members.filter(({ isRequired }) => isRequired))
      yield {
        at: member.at,
        message: `"${member.name}" cannot be required in a type with IsReference`,
        help: 'remove IsRequired',
      };
  }
}

function* callbackProblems(data: DataType): Iterable<Report> {
  const callbacks = callbacksOf(data);
  for (const [later, first] of repeats(callbacks, ({ mark }) => mark.name.toLowerCase())) {
    yield {
      at: later.mark.at,
      message: `"${data.type.name}" has two [${later.mark.name}] methods`,
      help: 'keep the attribute on one method, and let it call the other',
      related: [related(first.mark.at, 'the other method')],
    };
  }
  for (const { method, mark, isValid } of callbacks) {
    if (isValid) continue;
    yield {
      at: method.at,
      message: `"${method.name}" does not have the signature of an [${mark.name}] method`,
      help: 'give the method one StreamingContext parameter and no return value, and do not make it virtual',
    };
  }
}

function* settingProblems({ code, form, dataContract, collectionContract, members }: DataType): Iterable<Report> {
  if (!form) return;
  const marks = members.flatMap(({ attribute }) => attribute ?? []);
  yield* emptyNames(code, [dataContract, collectionContract, ...marks]);
  for (const mark of marks) {
    const order = code.constant(namedArgument(mark, 'Order'));
    if (typeof order !== 'number' || order >= 0) continue;
    yield {
      at: settingAt(mark, 'Order'),
      message: 'the Order of a [DataMember] cannot be negative',
      help: 'remove the Order: members without an Order come first',
    };
  }
}
