// Where code refers to a variable, a member or a type.
import { cached, groupBy, memoized } from '../collections.js';
import type { CodeProject, CodeType } from './code-project.js';
import type { Codebase } from './codebase.js';
import type { Expression, Member, TypeUse, Variable } from './facts.js';
import {
  attributeNamed,
  escapeRegExp,
  expressionsIn,
  mayHold,
  nameOf,
  parentsIn,
  sameName,
  wordPattern,
} from './syntax.js';

const isExtension = ({ parameters, attributes }: Pick<Member, 'parameters' | 'attributes'>): boolean =>
  !!parameters[0]?.isReceiver || !!attributeNamed(attributes, 'Extension');

export const takes = ({ parameters }: Member, count: number): boolean =>
  (parameters.length >= count || !!parameters.at(-1)?.isOptional) &&
  parameters.slice(count).every(({ isOptional }) => isOptional);

export function mentionsOfVariable(code: Codebase, variable: Variable | undefined): Expression[] {
  const body = (variable && code.memberAt(variable.at)?.body) ?? [];
  return expressionsIn(body).filter((found) => found.kind === 'variable' && found.variable === variable);
}

/** `owners` are the member's type and the bases of that type. */
function mentionsAmong(
  code: Codebase,
  users: readonly Member[],
  member: Member,
  owners: readonly CodeType[],
): Expression[] {
  const isMeant = (found: Expression): boolean => {
    const meant = code.membersMeant(found);
    if (meant.length === 0) return found.kind === 'member' && !code.typeOf(found.target);
    return meant.some(({ at }) => owners.includes(code.typeAt(at) as CodeType));
  };
  return users.flatMap(({ body }) =>
    expressionsIn(body)
      .filter((found) => sameName(nameOf(found), member.name) && isMeant(found))
      .map((found) => {
        const parent = parentsIn(body).get(found);
        return member.kind === 'method' && parent?.kind === 'call' && parent.target === found ? parent : found;
      }),
  );
}

/** A common name such as `Create` is in many bodies. This leaves out those that only call it with too few arguments. */
function mayMention({ kind, name, parameters, attributes }: Member): RegExp {
  const required =
    parameters.filter(({ isOptional }) => !isOptional).length - Number(isExtension({ parameters, attributes }));
  const word = wordPattern(name);
  const argument = `[^(),"'/#]*`;
  return kind !== 'method' || required < 2
    ? word
    : new RegExp(`${word.source}(?!\\s*\\(${argument}(?:,${argument}){0,${required - 2}}\\))`, 'i');
}

const mentionsIn = memoized((code: Codebase, project: CodeProject, member: Member, owners: readonly CodeType[]) => {
  const textPattern = mayMention(member);
  const users = project.membersNear(wordPattern(member.name)).filter((user) => mayHold(user, textPattern));
  return mentionsAmong(code, users, member, owners);
});

/**
 * The expressions that refer to a field or a property, or the calls of a method. A use through an interface, or on a
 * value of unknown type, counts.
 */
export const mentionsOf = memoized((code: Codebase, member: Member): Expression[] => {
  const owner = code.typeAt(member.at);
  const owners = owner ? code.ancestry(owner).types : [];
  return member.access === 'private' && owner
    ? mentionsAmong(code, owner.membersNear(wordPattern(member.name)), member, owners)
    : code.projects.flatMap((project) => mentionsIn(code.seenBy(project), project, member, owners));
});

/** The members that call a method, use a field or a property, or create an object with a constructor. */
export const callersOf = memoized((code: Codebase, member: Member): Member[] => {
  const owner = code.typeAt(member.at);
  if (member.kind !== 'constructor' || !owner) {
    const isSure = (found: Expression): boolean =>
      member.kind !== 'method' ||
      isExtension(member) ||
      (found.kind === 'call'
        ? code.membersMeant(found.target).length > 0 && takes(member, found.args.length)
        : code.membersMeant(found).length > 0);
    const mentions = mentionsOf(code, member).filter(isSure);
    return [...new Set(mentions.flatMap(({ at }) => code.memberAt(at) ?? []))].filter((each) => each !== member);
  }
  const createsOwner = (found: Expression): boolean => found.kind === 'new' && code.declared(found.type) === owner;
  const textPattern = new RegExp(`\\bnew\\s+[\\w.]*${escapeRegExp(owner.name)}\\b`, 'i');
  return code.membersNear(textPattern).filter(({ body }) => expressionsIn(body).some(createsOwner));
});

/** The members that assign a value other than null to a field or a property. `isOwn`: only its own class can. */
export const writersOf = memoized((code: Codebase, member: Member, isOwn: boolean): Member[] => {
  const textPattern = new RegExp(
    `\\b(?:${escapeRegExp(member.name)}\\s*(?:[-+*|&?]*=(?!=)|\\+\\+|--)|(?:out|ref)\\s+[\\w.]*${escapeRegExp(member.name)}\\b)`,
    'i',
  );
  const candidates = (isOwn ? code.typeAt(member.at) : code)?.membersNear(textPattern) ?? [];
  const assignsIt = (found: Expression): boolean => {
    const isByReference = found.kind === 'operation' && found.operator === 'ref';
    const isValue = found.kind === 'assign' && !(found.value.kind === 'literal' && found.value.value === null);
    const target = isByReference ? found.operands[0] : isValue ? found.target : undefined;
    if (!target || target.kind === 'variable' || !sameName(nameOf(target), member.name)) return false;
    const meant = code.membersMeant(target);
    return meant.length === 0 || meant.includes(member);
  };
  return candidates.filter((candidate) => candidate !== member && expressionsIn(candidate.body).some(assignsIt));
});

/** By name, in lower case. */
export const extensionMethods = memoized((code: Codebase) =>
  groupBy(
    code.membersNear(/\(\s*this\s+\w|\bExtension(?:Attribute)?\s*(?:\(\s*\))?\s*>/).filter(isExtension),
    ({ name }) => name.toLowerCase(),
  ),
);

const verdictsOf = memoized((_user: CodeType) => new Map<string, boolean>());

/**
 * Whether the code of a type that `counts` contains one of these names. Names alone are compared, so it may find too
 * many.
 */
export function isNamedBy(code: Codebase, names: readonly string[], counts: (user: CodeType) => boolean): boolean {
  const textPattern = wordPattern(...names);
  const isNamed = (name: string | undefined): boolean => names.some((wanted) => sameName(name, wanted));
  const isIn = (use: TypeUse | undefined): boolean =>
    !!use && (use.name.split('.').some(isNamed) || use.args.some(isIn));
  const isInExpression = (found: Expression): boolean =>
    isNamed(nameOf(found)) ||
    ('type' in found && isIn(found.type)) ||
    ('typeArgs' in found && found.typeArgs.some(isIn)) ||
    (found.kind === 'variable' && isIn(found.variable.type));
  const isInMember = (member: Member): boolean =>
    [member, ...member.parameters].some((typed) => isIn(typed.type)) || expressionsIn(member.body).some(isInExpression);
  const namesThem = (user: CodeType): boolean =>
    cached(
      verdictsOf(user),
      textPattern.source,
      () => user.bases.some(isIn) || user.membersNear(textPattern).some(isInMember),
    );
  return code.someTypeNear(textPattern, (user) => namesThem(user) && counts(user));
}
