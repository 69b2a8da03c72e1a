import {
  type KnownTypeMethod,
  knownTypeMethods,
  type LoadedContract,
  type Report,
  type Rule,
  related,
  type SerializedType,
} from '../../src/rule-api.js';

export const invalidKnownTypeMethod: Rule = {
  id: 'invalid-known-type-method',
  category: 'contracts',
  severity: 'error',
  on: 'contract',
  summary: '[ServiceKnownType] or [KnownType] names a method that WCF cannot call.',
  why: 'The method must be static and return IEnumerable<Type>, and its attribute must be the only one of its kind on that type or operation. For [ServiceKnownType] it takes an ICustomAttributeProvider; for [KnownType], nothing.',
  exceptions: [
    'InvalidOperationException: ServiceKnownTypeAttribute in … refers to a method … that does not exist in type',
    'InvalidOperationException: must contain either a single ServiceKnownTypeAttribute that refers to a method',
    'InvalidDataContractException: to provide known types. Static method … was not found on this type',
    'InvalidDataContractException: If a KnownTypeAttribute attribute specifies a method it must be the only',
  ],
  *check(loaded: LoadedContract): Iterable<Report> {
    for (const method of loaded.serviceClass ? serviceMethods(loaded) : [])
      yield* problemsOf(method, 'ICustomAttributeProvider provider');
  },
  also: {
    *dataType(reached: SerializedType): Iterable<Report> {
      const { code, type, form } = reached.data;
      const methods = form ? knownTypeMethods(code, type, type.attributes, 'KnownType') : [];
      for (const problem of methods.flatMap((method) => problemsOf(method, '')))
        yield {
          ...problem,
          doubt: { reason: 'the host opens, and the serializer reads [KnownType] only at the first message' },
        };
    },
  },
};

function serviceMethods({ code, contract }: LoadedContract): KnownTypeMethod[] {
  const onContracts = [contract, ...contract.parents]
    .filter(({ certain }) => certain)
    .map(({ type }) => ({ owner: type, attributes: type.attributes }));
  const onOperations = contract.methods
    .filter(({ certain }) => certain)
    .map(({ owner, member }) => ({ owner, attributes: member.attributes }));
  return [...onContracts, ...onOperations].flatMap(({ owner, attributes }) =>
    knownTypeMethods(code, owner, attributes, 'ServiceKnownType'),
  );
}

function problemsOf(
  { attribute, name, holder, hasCompany, namesakes, isFound, wrongResult }: KnownTypeMethod,
  parameter: string,
): Report[] {
  if (hasCompany) {
    const message = `a [${attribute.name}] that names a method cannot be combined with another [${attribute.name}]`;
    return [{ at: attribute.at, message, help: `let "${name}" return the other types too` }];
  }
  if (wrongResult) {
    const message = `"${name}" supplies known types, but does not return IEnumerable<Type>`;
    return [{ at: wrongResult.at, message, help: 'return IEnumerable<Type> or Type[]' }];
  }
  if (isFound || !holder) return [];
  const place = holder.kind === 'interface' ? ' in a class, and name that class as the second argument' : '';
  return [
    {
      at: attribute.at,
      message: `"${holder.name}" has no static method "${name}" that takes ${parameter ? 'an ICustomAttributeProvider' : 'no parameters'}`,
      help: `declare static IEnumerable<Type> ${name}(${parameter})${place}`,
      related: [related(namesakes[0]?.at, 'this method has the wrong signature')],
    },
  ];
}
