import type { Codebase } from '../codebase.js';
import type { CodeAttribute, Member, TypeUse } from '../facts.js';
import { attributeNamed } from '../syntax.js';
import { hasSettledHeader, isSettled, textSetting } from './attributes.js';
import type { Message, MessageContract, MessagePart } from './model.js';
import { classLineage, type Instance, isFrameworkType, isKnownType, isValueType, substitute } from './type-uses.js';

export const isStream = (code: Codebase, { type }: MessagePart): boolean =>
  isFrameworkType(code, type, 'System.IO.Stream');

export const isRawMessage = (code: Codebase, { type }: MessagePart): boolean =>
  isFrameworkType(code, type, 'System.ServiceModel.Channels.Message');

export function messageContractAttribute(code: Codebase, use: TypeUse): CodeAttribute | undefined {
  const isNullableValue = use.isNullable && isValueType(code, use);
  const type = use.ranks.length === 0 && !isNullableValue ? code.declared(use) : undefined;
  return type && attributeNamed(type.attributes, 'MessageContract');
}

function partsMarked(code: Codebase, owner: Instance, mark: string): MessagePart[] {
  const carriesValue = ({ kind, modifiers }: Member): boolean =>
    (kind === 'field' || kind === 'property') && !modifiers.has('static') && !modifiers.has('override');
  return owner.type.members.flatMap((member) => {
    const attribute = attributeNamed(member.attributes, mark);
    if (!attribute || !member.type || !carriesValue(member) || !isSettled(member)) return [];
    const name = textSetting(code, attribute, 'Name', member.name);
    return [{ name, type: substitute(member.type, owner), attributes: member.attributes, at: member.at }];
  });
}

function headersOf(code: Codebase, owner: Instance): MessagePart[] {
  const items = partsMarked(code, owner, 'MessageHeaderArray').map((part) => ({
    ...part,
    type: { ...part.type, ranks: part.type.ranks.slice(1) },
  }));
  return [...partsMarked(code, owner, 'MessageHeader'), ...items].map((part) => {
    const isTyped = isFrameworkType(code, part.type, 'System.ServiceModel.MessageHeader`1');
    return { ...part, type: (isTyped && part.type.args[0]) || part.type };
  });
}

function messageContractOf(code: Codebase, use: TypeUse): MessageContract | undefined {
  const type = code.declared(use);
  const attribute = messageContractAttribute(code, use);
  if (!type || !attribute) return undefined;
  const { classes, complete } = classLineage(code, { type, args: use.args });
  return {
    type,
    attribute,
    body: classes.flatMap((owner) => partsMarked(code, owner, 'MessageBodyMember')),
    headers: classes.flatMap((owner) => headersOf(code, owner)),
    complete: complete && classes.every((owner) => owner.type.certain),
  };
}

/** `lone` is the value that may be the whole message: the only input, or a result without outputs. */
export function messageOf(
  code: Codebase,
  action: string | undefined,
  values: readonly MessagePart[],
  lone: MessagePart | undefined,
): Message {
  const plain = { action, values, contract: undefined, serialized: values };
  if (!lone) return { ...plain, shape: values.length > 0 ? 'values' : 'empty' };
  if (isRawMessage(code, lone)) return { ...plain, shape: 'raw', serialized: [] };
  const declared = code.declared(lone.type);
  if (!isKnownType(code, lone.type) || (declared && !hasSettledHeader(code, declared)))
    return { ...plain, shape: 'unknown' };
  const contract = messageContractOf(code, lone.type);
  if (!contract) return { ...plain, shape: 'values' };
  return { ...plain, shape: 'contract', contract, serialized: [...contract.body, ...contract.headers] };
}
