import { groupBy } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, Member, Parameter, TypeUse } from '../facts.js';
import { attributeNamed, positionalArgument, sameName, typeArgument } from '../syntax.js';
import { attributesNamed, flagSetting, isSettled, textSetting } from './attributes.js';
import { messageOf } from './messages.js';
import type { DeclaredFault, KnownTypes, Message, MessagePart, Operation } from './model.js';
import { type Instance, isTask, substitute, taskResult, unknownType } from './type-uses.js';

/** What an operation takes from the contract that declares it. */
export interface Declarer {
  readonly type: CodeType;
  /** What a default action starts with. */
  readonly actionBase: string | undefined;
}

export const webAttributeOf = (attributes: readonly CodeAttribute[]): CodeAttribute | undefined =>
  attributeNamed(attributes, 'WebGet') ?? attributeNamed(attributes, 'WebInvoke');

/** The attribute that makes a method an operation. */
export function operationMark({ kind, modifiers, attributes }: Member): CodeAttribute | undefined {
  if (kind !== 'method' || modifiers.has('static')) return undefined;
  return attributeNamed(attributes, 'OperationContract') ?? webAttributeOf(attributes);
}

export function knownTypesIn(attributes: readonly CodeAttribute[]): KnownTypes {
  const given = attributesNamed(attributes, 'ServiceKnownType').map((known) =>
    typeArgument(positionalArgument(known, 0)),
  );
  return { types: given.filter((type) => type !== undefined), complete: !given.includes(undefined) };
}

const faultsIn = (attributes: readonly CodeAttribute[]): DeclaredFault[] =>
  attributesNamed(attributes, 'FaultContract').flatMap((attribute) => {
    const detail = typeArgument(positionalArgument(attribute, 0));
    return detail ? [{ detail, attribute }] : [];
  });

const formatIn = (attributes: readonly CodeAttribute[]): CodeAttribute | undefined =>
  attributeNamed(attributes, 'XmlSerializerFormat') ?? attributeNamed(attributes, 'DataContractFormat');

/** VB has no `out`: it uses `<Out> ByRef`. */
const flowsIn = ({ direction, attributes }: Parameter): boolean =>
  direction !== 'out' && (!attributeNamed(attributes, 'Out') || !!attributeNamed(attributes, 'In'));

class OperationMethod implements Operation {
  readonly attribute: CodeAttribute | undefined;
  readonly form: Operation['form'];
  readonly name: string | undefined;
  readonly isOneWay: boolean | undefined;
  readonly certain: boolean;
  readonly faults: readonly DeclaredFault[];
  readonly serializer: Operation['serializer'];
  readonly format: CodeAttribute | undefined;
  readonly xmlFormat: CodeAttribute | undefined;
  readonly ends: readonly Member[];
  #request: Message | undefined;
  #reply: Message | undefined;

  constructor(
    private readonly code: Codebase,
    readonly member: Member,
    private readonly holder: Instance,
    private readonly declarer: Declarer,
    readonly isCallback: boolean,
  ) {
    this.attribute = attributeNamed(member.attributes, 'OperationContract');
    const isBegin = flagSetting(code, this.attribute, 'AsyncPattern', false);
    this.form = isTask(code, member.type) ? 'task' : isBegin ? 'begin' : 'plain';
    const affix = { plain: '', task: /Async$/, begin: /^Begin/ }[this.form];
    const stem = member.name.replace(affix, '');
    const name = textSetting(code, this.attribute, 'Name', stem);
    this.name = name === '' ? stem : name;
    this.ends = this.form === 'begin' ? holder.type.members.filter((other) => other.name === `End${stem}`) : [];
    this.isOneWay = flagSetting(code, this.attribute, 'IsOneWay', false);
    this.faults = faultsIn(member.attributes);
    this.format = formatIn(member.attributes) ?? formatIn(declarer.type.attributes);
    this.xmlFormat = sameName(this.format?.name, 'XmlSerializerFormat') ? this.format : undefined;
    this.serializer = this.xmlFormat ? 'xml' : 'dataContract';
    this.certain = isBegin !== undefined && [member, ...this.ends].every(isSettled);
  }

  get owner(): CodeType {
    return this.holder.type;
  }

  get request(): Message {
    if (this.#request) return this.#request;
    const { parameters } = this.member;
    const inputs = this.#parts((this.form === 'begin' ? parameters.slice(0, -2) : parameters).filter(flowsIn));
    const lone = inputs.length === 1 ? inputs[0] : undefined;
    this.#request = messageOf(this.code, this.#action('Action', ''), inputs, lone);
    return this.#request;
  }

  get reply(): Message {
    if (this.#reply) return this.#reply;
    const { result, outputs } = this;
    const lone = outputs.length === 0 ? result : undefined;
    const values = result ? [result, ...outputs] : outputs;
    this.#reply = messageOf(this.code, this.#action('ReplyAction', 'Response'), values, lone);
    return this.#reply;
  }

  get messages(): Message[] {
    return this.isOneWay === false ? [this.request, this.reply] : [this.request];
  }

  get outputs(): MessagePart[] {
    return this.#parts(this.#replier?.parameters.filter(({ direction }) => direction !== 'in') ?? []);
  }

  get result(): MessagePart | undefined {
    const method = this.#replier;
    const type = this.form === 'task' ? taskResult(this.code, method?.type) : method?.type;
    if (!method || !type) return undefined;
    return this.#part(this.name && `${this.name}Result`, type, method.resultAttributes, type.at);
  }

  get knownTypes(): KnownTypes {
    return knownTypesIn(this.member.attributes);
  }

  get #replier(): Member | undefined {
    return this.form === 'begin' ? this.ends[0] : this.member;
  }

  #action(setting: string, suffix: string): string | undefined {
    const { actionBase } = this.declarer;
    return textSetting(this.code, this.attribute, setting, actionBase && this.name && actionBase + this.name + suffix);
  }

  #parts(parameters: readonly Parameter[]): MessagePart[] {
    // VB lets a parameter omit `As`.
    return parameters.map(({ name, type, attributes, at }) =>
      this.#part(name, type ?? unknownType(at), attributes, at),
    );
  }

  #part(own: string | undefined, type: TypeUse, attributes: readonly CodeAttribute[], at: Span): MessagePart {
    const name = textSetting(this.code, attributeNamed(attributes, 'MessageParameter'), 'Name', own);
    return { name, type: substitute(type, this.holder), attributes, at };
  }
}

export const operationsIn = (code: Codebase, holder: Instance, declarer: Declarer, isCallback: boolean): Operation[] =>
  holder.type.members
    .filter(operationMark)
    .map((member) => new OperationMethod(code, member, holder, declarer, isCallback));

/** Methods of one name are one operation, which takes its settings from the synchronous form, else the task form. */
export function mergeByName(methods: readonly Operation[]): Operation[] {
  return [...groupBy(methods, (method) => method.name ?? method).values()].map(
    (namesakes) =>
      namesakes.find(({ form }) => form === 'plain') ?? namesakes.find(({ form }) => form === 'task') ?? namesakes[0],
  );
}
