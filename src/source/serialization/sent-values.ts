// What a method is seen to put in its result. It finds some of the values, never one that is not there.
import { memoized } from '../../collections.js';
import type { Codebase } from '../codebase.js';
import { substitute, withAncestors } from '../contracts/type-uses.js';
import type { Expression, ExpressionOf, Member, TypeUse, Variable } from '../facts.js';
import { mentionsOfVariable, takes } from '../mentions.js';
import { nameOf, parentsIn, sameName } from '../syntax.js';
import { type DataType, dataTypeOf } from './data-type.js';
import { heldBy, itemsOf } from './traits.js';

/** A creation or a named value, and the type that the serializer expects in its place. */
export interface SentValue {
  readonly declared: TypeUse;
  readonly value: ExpressionOf<'new' | 'name' | 'member'>;
}

const MOST_STEPS = 2000;
const COPIES = /^To(List|Array)$/i;

export const sentValues = memoized((code: Codebase, method: Member, result: TypeUse): SentValue[] => {
  const sent: SentValue[] = [];
  const slots = new Map(resultsOf(method.body).map((value) => [value, result]));
  for (const [value, declared] of slots) {
    if (value.kind === 'new' || value.kind === 'name' || value.kind === 'member') sent.push({ declared, value });
    for (const [source, type] of sourcesOf(code, value, declared))
      if (type && !slots.has(source) && slots.size < MOST_STEPS) slots.set(source, type);
  }
  return sent;
});

/** The scanned type that the value is a new object of. */
export function createdData(code: Codebase, value: Expression): DataType | undefined {
  const type = value.kind === 'new' && value.type?.ranks.length === 0 ? code.declared(value.type) : undefined;
  return type && dataTypeOf(code, type);
}

type Slot = readonly [value: Expression, declared: TypeUse | undefined];

const resultsOf = (body: readonly Expression[]): Expression[] =>
  body.flatMap((statement) => (statement.kind === 'return' ? statement.value : []));

/** The expressions that make up a value, or may be it. */
function sourcesOf(code: Codebase, value: Expression, declared: TypeUse): Slot[] {
  switch (value.kind) {
    case 'cast':
      return [[value.value, declared]];
    case 'operation': {
      const choices = value.operator === '?:' ? value.operands.slice(1) : value.operands;
      return ['?:', '??', 'await'].includes(value.operator) ? choices.map((choice) => [choice, declared]) : [];
    }
    case 'variable':
      return putInto(code, value.variable, declared);
    case 'call':
      return returnedBy(code, value, declared);
    case 'new':
      return value.items.map((item) =>
        item.kind === 'assign'
          ? [item.value, memberType(code, value.type?.ranks.length === 0 ? value.type : declared, nameOf(item.target))]
          : [item, itemType(code, declared)],
      );
    default:
      return [];
  }
}

function returnedBy(code: Codebase, { target, args }: ExpressionOf<'call'>, declared: TypeUse): Slot[] {
  const [callee, ...overloads] = code
    .membersMeant(target)
    .filter((member) => member.kind === 'method' && takes(member, args.length));
  if (callee) return overloads.length === 0 ? resultsOf(callee.body).map((result) => [result, declared]) : [];
  const argument = args[0]?.value;
  if (target.kind !== 'member') return [];
  if (COPIES.test(target.name)) return [[target.target, declared]];
  if (sameName(target.name, 'FromResult') && argument) return [[argument, declared]];
  const isProjection = sameName(target.name, 'Select') && argument?.kind === 'lambda';
  return isProjection ? resultsOf(argument.body).map((result) => [result, itemType(code, declared)]) : [];
}

/** What a method assigns to a local, to the members below it, and adds to the collections among them. */
function putInto(code: Codebase, variable: Variable, declared: TypeUse): Slot[] {
  const parents = parentsIn(code.memberAt(variable.at)?.body ?? []);
  const fill = (place: Expression, type: TypeUse | undefined): Slot[] => {
    const parent = parents.get(place);
    if (!type || !parent || !('target' in parent) || parent.target !== place) return [];
    if (parent.kind === 'assign') return [[parent.value, type]];
    if (parent.kind !== 'member') return [];
    const call = parents.get(parent);
    if (!sameName(parent.name, 'Add') || call?.kind !== 'call')
      return fill(parent, memberType(code, type, parent.name));
    return call.args.slice(-1).map(({ value }) => [value, itemType(code, type)]);
  };
  return mentionsOfVariable(code, variable).flatMap((mention) => fill(mention, declared));
}

/** For a dictionary, the item is the value. */
export function itemType(code: Codebase, collection: TypeUse): TypeUse | undefined {
  const type = collection.ranks.length === 0 ? code.declared(collection) : undefined;
  if (!type) return heldBy(code, collection).at(-1);
  return dataTypeOf(code, type).form === 'collection'
    ? itemsOf(code, { type, args: collection.args }).at(-1)
    : undefined;
}

/** Undefined for a member that is not serialized. */
function memberType(code: Codebase, holder: TypeUse, name: string | undefined): TypeUse | undefined {
  const type = holder.ranks.length === 0 ? code.declared(holder) : undefined;
  for (const owner of type ? withAncestors(code, { type, args: holder.args }) : []) {
    const found = dataTypeOf(code, owner.type).members.find(({ member }) => sameName(member.name, name));
    if (found) return substitute(found.type, owner);
  }
  return undefined;
}
