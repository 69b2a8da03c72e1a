import {
  type Carrier,
  type Codebase,
  carriedBy,
  createdData,
  dataUse,
  enumValuesOf,
  exposedData,
  isFlags,
  type Member,
  membersNeedingValue,
  nameOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repliedValues,
  sameName,
  staysUnset,
  typeLabel,
} from '../../src/rule-api.js';

export const unserializableEnumValue: Rule = {
  id: 'unserializable-enum-value',
  category: 'contracts',
  severity: 'warning',
  on: 'code',
  summary: 'An enum value that is sent lacks [EnumMember], or is a zero that the enum does not define.',
  why: 'An enum is written by name, and one with [DataContract] has only the names that are marked. The reply fails while it is being written, so the caller sees only a closed connection.',
  exceptions: [
    'SerializationException: Enum value … is invalid for type … and cannot be serialized',
    'SerializationException: Invalid enum value … cannot be deserialized into type',
  ],
  *check(_: Codebase, config: ResolvedConfig): Iterable<Report> {
    yield* unmarkedValues(config);
    yield* unsetMembers(config);
  },
};

function* unmarkedValues(config: ResolvedConfig): Iterable<Report> {
  for (const reached of exposedData(config).types) {
    const { code, type, dataContract } = reached.data;
    const values = dataContract ? enumValuesOf(reached.data) : [];
    const sent = new Set(values.filter(({ isSerialized }) => isSerialized).map(({ number }) => number));
    const unmarked = values.filter(({ isSerialized, number }) => !isSerialized && !sent.has(number));
    if (unmarked.length === 0 || values.some(({ wrongMark }) => wrongMark) || !writesEnumNames(reached.origin))
      continue;
    if (sent.size === 0) {
      const message = `enum "${type.name}" has [DataContract] but no [EnumMember], so none of its values can be sent`;
      yield {
        at: type.at,
        message,
        help: 'mark each value with [EnumMember], or remove [DataContract]',
        usedBy: dataUse(reached),
      };
      continue;
    }
    if (isFlags(reached.data)) continue;
    // A value may be unmarked on purpose, to hide it from callers, so only a value used in a reply is reported.
    const replied = repliedValues(config, [type]);
    for (const { member } of unmarked) {
      const use = replied.find(
        ({ value }) => sameName(nameOf(value), member.name) && code.membersMeant(value).includes(member),
      );
      if (!use || !writesEnumNames(use.origin)) continue;
      yield {
        at: member.at,
        message: `"${type.name}.${member.name}" is sent, but has no [EnumMember]`,
        help: 'mark it with [EnumMember]',
        related: [related(use.value.at, 'sent here'), ...carriedBy(use.origin)],
      };
    }
  }
}

function* unsetMembers(config: ResolvedConfig): Iterable<Report> {
  const holders = exposedData(config).types.flatMap(({ data }) =>
    membersNeedingValue(data).length > 0 ? data.type : [],
  );
  if (holders.length === 0) return;
  const reported = new Set<Member>();
  for (const { value, origin } of repliedValues(config, holders)) {
    const data = createdData(origin.exposed.code, value);
    if (!data || value.kind !== 'new' || !writesEnumNames(origin)) continue;
    for (const enumMember of membersNeedingValue(data)) {
      if (reported.has(enumMember.member) || !staysUnset(data, value, enumMember)) continue;
      reported.add(enumMember.member);
      const name = typeLabel(enumMember.type);
      yield {
        at: enumMember.member.at,
        message: `"${enumMember.member.name}" is left at 0 in a reply, but its enum does not define 0, so the reply cannot be serialized`,
        help: `set the member before the reply is sent, make it nullable, or give "${name}" a value for 0`,
        related: [related(value.at, 'created here, and the member is not set'), ...carriedBy(origin)],
      };
    }
  }
}

/** JSON sends an enum as a number, so any value works there. */
const writesEnumNames = ({ exposed }: Carrier): boolean => exposed.dispatch === 'soap';
