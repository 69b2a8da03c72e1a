import { doubtIf, isFilledInPlace, type Report, type Rule, type SerializedType } from '../../src/rule-api.js';

export const dataMemberWithoutAccessor: Rule = {
  id: 'data-member-without-accessor',
  category: 'contracts',
  severity: 'error',
  on: 'dataType',
  summary: 'A [DataMember] property lacks a setter or a getter.',
  why: 'DataContractSerializer needs both, even for a type that is only ever sent; they may be private, and a collection needs no setter. Without a getter the host does not open. Without a setter it opens, and each call that sends the type fails.',
  exceptions: [
    'InvalidDataContractException: No set method for property',
    'InvalidDataContractException: No get method for property',
  ],
  *check(reached: SerializedType): Iterable<Report> {
    const { code, members } = reached.data;
    for (const { member, type, attribute } of members) {
      if (!attribute || member.kind !== 'property') continue;
      if (member.getter && (member.setter || isFilledInPlace(code, type) !== false)) continue;
      const missing = member.getter ? 'setter' : 'getter';
      yield {
        at: member.at,
        message: `"${member.name}" is a [DataMember], but has no ${missing}`,
        help: `add a ${missing}, which may be private${member.getter ? ' and empty' : ''}, or remove [DataMember]`,
        doubt: doubtIf(member.getter, 'the host opens, and only a call that sends this type fails'),
      };
    }
  },
};
