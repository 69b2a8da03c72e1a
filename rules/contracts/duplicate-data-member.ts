import { enumValuesOf, type Report, type Rule, related, repeats, type SerializedType } from '../../src/rule-api.js';

export const duplicateDataMember: Rule = {
  id: 'duplicate-data-member',
  category: 'contracts',
  severity: 'error',
  on: 'dataType',
  summary: 'Two members of a data contract, or two values of an enum, have the same name on the wire.',
  why: 'The name is the one in [DataMember] or [EnumMember], or else the name in the code. Names are case-sensitive, and a base class may use the same name.',
  exceptions: ['InvalidDataContractException: Multiple members with the same name in one type are not supported'],
  *check({ data }: SerializedType): Iterable<Report> {
    const values = enumValuesOf(data).filter(({ isSerialized }) => isSerialized);
    for (const [repeat, first] of repeats([...data.members, ...values], ({ name }) => name)) {
      yield {
        at: repeat.member.at,
        message: `two members of "${data.type.name}" are serialized as "${repeat.name}"`,
        help: `give one of the members a different ${data.form === 'enum' ? 'Value in [EnumMember]' : 'Name in [DataMember]'}`,
        related: [related(first.member.at, 'the other member')],
      };
    }
  },
};
