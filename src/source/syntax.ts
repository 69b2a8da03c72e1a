// Questions about facts that need no other file.
import { cached } from '../collections.js';
import type { CodeAttribute, Declaration, Expression, TypeUse } from './facts.js';

/** VB ignores letter case, and C# code that compiles seldom tells two names apart by it. */
export const sameName = (a: string | undefined, b: string | undefined): boolean =>
  a !== undefined && a.length === b?.length && a.toLowerCase() === b.toLowerCase();

export const attributeNamed = (attributes: readonly CodeAttribute[], name: string): CodeAttribute | undefined =>
  attributes.find((attribute) => sameName(attribute.name, name));

export const namedArgument = (attribute: CodeAttribute | undefined, label: string): Expression | undefined =>
  attribute?.args.find((arg) => sameName(arg.label, label))?.value;

export const positionalArgument = (attribute: CodeAttribute | undefined, index: number): Expression | undefined =>
  attribute?.args.filter(({ label }) => label === undefined)[index]?.value;

/** The T of `typeof(T)`. */
export const typeArgument = (expression: Expression | undefined): TypeUse | undefined =>
  expression?.kind === 'typeof' ? expression.type : undefined;

/** The last name in `a`, `x.a` or a variable. */
export function nameOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'variable') return expression.variable.name;
  return expression?.kind === 'name' || expression?.kind === 'member' ? expression.name : undefined;
}

/** The names in `a.b.c`, as far back as they are names. */
export function pathOf(expression: Expression): string[] {
  const names: string[] = [];
  let current = expression;
  for (; current.kind === 'member'; current = current.target) names.push(current.name);
  const first = nameOf(current);
  return [...names, ...(first === undefined ? [] : [first])].reverse();
}

export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'member':
      return [expression.target];
    case 'call':
      return [expression.target, ...expression.args.map(({ value }) => value)];
    case 'new':
      return [...expression.args.map(({ value }) => value), ...expression.items];
    case 'cast':
    case 'return':
      return [expression.value];
    case 'assign':
      return [expression.target, expression.value];
    case 'lambda':
      return expression.body;
    case 'operation':
      return expression.operands;
    default:
      return [];
  }
}

/** The expressions of these statements in the order written, without the control flow around them. */
export function withoutControlFlow(statements: readonly Expression[]): Expression[] {
  return statements.flatMap((statement) => {
    switch (statement.kind) {
      case 'choice': {
        const cases = statement.cases.flatMap((each) => [...each.tests, ...each.statements]);
        return withoutControlFlow(statement.subject ? [statement.subject, ...cases] : cases);
      }
      case 'loop':
        return withoutControlFlow([...statement.head, ...statement.statements]);
      case 'try':
        return withoutControlFlow([statement.statements, ...statement.handlers].flat());
      case 'jump':
        return [];
      default:
        return statement.kind === 'operation' && statement.operator === '#if' ? [] : statement;
    }
  });
}

const parentsByBody = new WeakMap<readonly Expression[], Map<Expression, Expression | undefined>>();

/** Every expression of a body, outer ones first, with the one that holds it. */
export function parentsIn(body: readonly Expression[]): ReadonlyMap<Expression, Expression | undefined> {
  return cached(parentsByBody, body, () => {
    const parents = new Map<Expression, Expression | undefined>();
    const waiting = body.map((statement): [Expression, Expression | undefined] => [statement, undefined]).reverse();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [expression, parent] = next;
      parents.set(expression, parent);
      for (const part of partsOf(expression).toReversed()) waiting.push([part, expression]);
    }
    return parents;
  });
}

export const expressionsIn = (body: readonly Expression[]): Expression[] => [...parentsIn(body).keys()];

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A hint for the files and members that may hold one of these names. */
export const wordPattern = (...names: readonly string[]): RegExp =>
  new RegExp(names.map((name) => escapeRegExp(name).replace(/^(?=\w)|(?<=\w)$/g, '\\b')).join('|'), 'i');

export const mayHold = ({ whole }: Declaration, textPattern: RegExp): boolean =>
  textPattern.test(whole.file.text.slice(whole.start, whole.end));
