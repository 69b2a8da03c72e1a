import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { flagSetting, isSettled, textSetting } from '../contracts/attributes.js';
import { frameworkKind, isValueType } from '../contracts/type-uses.js';
import type { CodeAttribute, Member, TypeUse } from '../facts.js';
import { attributeNamed } from '../syntax.js';
import { traitOf, traitsOf } from './traits.js';

/** A field or property that is serialized. */
export interface DataMember {
  readonly member: Member;
  readonly type: TypeUse;
  /** The member's name on the wire. */
  readonly name: string | undefined;
  /** The `[DataMember]` attribute, if it is the reason that the member is serialized. */
  readonly attribute: CodeAttribute | undefined;
  readonly isRequired: boolean | undefined;
  /** Whether null or zero is written too. */
  readonly emitsDefault: boolean | undefined;
}

/** Whether the serializer can fill a value of this type in place, so that its property needs no setter. */
export function isFilledInPlace(code: Codebase, use: TypeUse): boolean | undefined {
  const name = code.frameworkName(use);
  // A byte array is a primitive.
  if (use.ranks.length > 0) return name !== 'System.Byte' || use.ranks.length > 1;
  if (isValueType(code, use) || name === 'System.String' || name === 'System.Object' || name === 'System.Uri')
    return false;
  if (frameworkKind(code, use) === 'readOnlyInterface') return false;
  const type = code.declared(use);
  const traits = type ? traitsOf(code, type) : new Set([traitOf(code, use)]);
  return traits.has('collection') || (traits.has('unknown') ? undefined : false);
}

const has = ({ attributes }: Member, name: string): boolean => !!attributeNamed(attributes, name);

function isPublicData(code: Codebase, member: Member, type: TypeUse): boolean {
  const { kind, access, modifiers, getter, setter, parameters } = member;
  if (access !== 'public' || has(member, 'IgnoreDataMember')) return false;
  if (kind === 'field') return !modifiers.has('readonly');
  if (getter?.access !== 'public' || parameters.length > 0) return false;
  return setter ? setter.access === 'public' : isFilledInPlace(code, type) === true;
}

/** A property without code has a hidden field. */
const isStored = (member: Member): boolean =>
  !has(member, 'NonSerialized') &&
  (member.kind === 'field' || (!member.modifiers.has('abstract') && member.body.length === 0));

export function dataMembersOf(code: Codebase, owner: CodeType, form: string | undefined): DataMember[] {
  return owner.members.flatMap((member) => {
    const { kind, type, modifiers } = member;
    const holdsData =
      (kind === 'field' || kind === 'property') && !modifiers.has('static') && !modifiers.has('override');
    if (!holdsData || !type || !isSettled(member)) return [];
    const attribute = form === 'contract' ? attributeNamed(member.attributes, 'DataMember') : undefined;
    const isSerialized =
      attribute || (form === 'fields' && isStored(member)) || (form === 'plain' && isPublicData(code, member, type));
    if (!isSerialized) return [];
    return {
      member,
      type,
      attribute,
      name: textSetting(code, attribute, 'Name', member.name),
      isRequired: flagSetting(code, attribute, 'IsRequired', false),
      emitsDefault: flagSetting(code, attribute, 'EmitDefaultValue', true),
    };
  });
}
