import { isSettled, textSetting } from '../contracts/attributes.js';
import type { CodeAttribute, Member } from '../facts.js';
import { attributeNamed } from '../syntax.js';
import type { DataType } from './data-type.js';

export interface EnumValue {
  readonly member: Member;
  /** The value's name on the wire. */
  readonly name: string | undefined;
  readonly number: number | undefined;
  /** In an enum with `[DataContract]`, only the values with `[EnumMember]` are serialized. */
  readonly isSerialized: boolean;
  /** A `[DataMember]` that such an enum refuses. */
  readonly wrongMark: CodeAttribute | undefined;
}

/** Empty for any other type, and when an `#if` touches a value. */
export function enumValuesOf({ code, type, form, dataContract }: DataType): EnumValue[] {
  if (form !== 'enum' || !type.members.every(isSettled)) return [];
  let next: number | undefined = 0;
  return type.members.map((member) => {
    const written = member.value ? code.constant(member.value) : next;
    const number = typeof written === 'number' ? written : undefined;
    next = number === undefined ? undefined : number + 1;
    const mark = dataContract && attributeNamed(member.attributes, 'EnumMember');
    return {
      member,
      number,
      name: textSetting(code, mark, 'Value', member.name),
      isSerialized: dataContract ? !!mark : !attributeNamed(member.attributes, 'NonSerialized'),
      wrongMark: dataContract && attributeNamed(member.attributes, 'DataMember'),
    };
  });
}

export const isFlags = ({ type }: DataType): boolean => !!attributeNamed(type.attributes, 'Flags');

/** Whether zero is known to throw while other values do not. Among flags it is the empty combination. */
export function refusesZero(data: DataType): boolean {
  const numbers = enumValuesOf(data)
    .filter(({ isSerialized }) => isSerialized)
    .map(({ number }) => number);
  return !isFlags(data) && numbers.length > 0 && !numbers.includes(0) && !numbers.includes(undefined);
}
