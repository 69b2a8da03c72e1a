// What WCF requires of the task and Begin/End forms of an operation.
import type { Codebase } from '../codebase.js';
import type { Member, TypeUse } from '../facts.js';
import type { MessagePart, Operation } from './model.js';
import { differ, isFrameworkType, isKnownType } from './type-uses.js';

const RESULT = 'System.IAsyncResult';
const ON_PLAIN_FORM_ONLY = /^(FaultContract|ServiceKnownType|WebGet|WebInvoke)$/i;

const mayBe = (code: Codebase, use: TypeUse | undefined, fullName: string): boolean =>
  !use || !isKnownType(code, use) || isFrameworkType(code, use, fullName);

const mayEndWith = (code: Codebase, { parameters }: Member, ...types: string[]): boolean =>
  parameters.length >= types.length &&
  types.every((fullName, index) => mayBe(code, parameters.at(index - types.length)?.type, fullName));

export const isEndMethod = (code: Codebase, { name, parameters }: Member): boolean =>
  name.startsWith('End') && isFrameworkType(code, parameters.at(-1)?.type, RESULT);

export const mayBeBeginMethod = (code: Codebase, method: Member): boolean =>
  method.name.startsWith('Begin') &&
  !!method.type &&
  mayBe(code, method.type, RESULT) &&
  mayEndWith(code, method, 'System.AsyncCallback', 'System.Object');

export const mayHaveItsEnd = (code: Codebase, { owner, ends }: Operation): boolean =>
  !owner.certain || (ends.length === 1 && ends.every((end) => mayEndWith(code, end, RESULT)));

/** How a task or Begin/End form is known to disagree with the plain one. */
export function differenceBetween(code: Codebase, method: Operation, plain: Operation): string | undefined {
  const unlike = (a: readonly MessagePart[], b: readonly MessagePart[]): boolean =>
    a.length !== b.length || a.some(({ type }, index) => differ(code, type, b[index]?.type ?? type));
  const disagree = (a: unknown, b: unknown): boolean => a !== undefined && b !== undefined && a !== b;
  const outputs = ({ result, reply }: Operation) => (method.form === 'task' ? (result ? [result] : []) : reply.values);
  if (unlike(method.request.values, plain.request.values)) return 'take different parameters';
  if (unlike(outputs(method), outputs(plain))) return 'give different results';
  if (disagree(method.isOneWay, plain.isOneWay)) return 'only one is one-way';
  if (disagree(method.request.action, plain.request.action)) return 'have different actions';
  const repeated = method.member.attributes.find(({ name }) => ON_PLAIN_FORM_ONLY.test(name));
  return repeated && `only the plain form may have [${repeated.name}]`;
}
