import { cached, memoized } from '../collections.js';
import type { CodeProject, CodeType } from './code-project.js';
import type { Expression, ExpressionOf, FileFacts, Member, TypeUse, Variable } from './facts.js';
import { typeUse } from './reading/declarations.js';
import { escapeRegExp, expressionsIn, nameOf, pathOf, sameName, wordPattern } from './syntax.js';
import { TypeIndex } from './type-index.js';

export type Constant = string | number | boolean | null;

const MOST_STEPS = 50;
const LONGEST_STRING = 10_000;

const library = memoized((...projects: [CodeProject, ...CodeProject[]]): Codebase => new Codebase(projects, true));

/** The project beside a config and the projects that it references, with what their expressions mean. */
export class Codebase extends TypeIndex {
  readonly #values = new Map<Variable | Member, Expression | undefined>();
  readonly #constants = new Map<Expression, Constant | undefined>();
  readonly #strings = new Map<string, boolean>();
  readonly #open = new Map<FileFacts, CodeType[]>();
  readonly #meant = new Map<Expression, Member[]>();
  readonly #overrides = new Map<Member, Member[]>();
  #depth = 0;

  protected shared(projects: readonly [CodeProject, ...CodeProject[]]): this {
    return library(...projects) as this;
  }

  /** Goes through casts, and through locals, fields and properties that have only one value. */
  origin(expression: Expression): Expression {
    let current = expression;
    for (let step = 0; step < MOST_STEPS; step++) {
      const earlier = current.kind === 'cast' ? current.value : this.#onlyValue(current);
      if (!earlier) break;
      current = earlier;
    }
    return current;
  }

  constant(expression: Expression | undefined): Constant | undefined {
    if (!expression) return undefined;
    return cached(this.#constants, expression, () => {
      // A constant that is defined by itself has no value.
      this.#constants.set(expression, undefined);
      return this.#bounded(() => this.#evaluate(this.origin(expression)));
    });
  }

  /** The constant, if it is a string. */
  text(expression: Expression | undefined): string | undefined {
    const value = this.constant(expression);
    return typeof value === 'string' ? value : undefined;
  }

  /** `required` for `SessionMode.Required`: in lower case, since VB ignores case. */
  enumName(expression: Expression | undefined): string | undefined {
    const origin = expression && this.origin(expression);
    if (origin?.kind !== 'member' && origin?.kind !== 'name') return undefined;
    return this.membersMeant(origin).every(({ kind }) => kind === 'enumMember') ? origin.name.toLowerCase() : undefined;
  }

  /** The static type, as far as the scanned source declares it. */
  typeOf(expression: Expression): TypeUse | undefined {
    if (expression.kind === 'new' || expression.kind === 'cast') return expression.type;
    if (expression.kind === 'variable' && expression.variable.type) return expression.variable.type;
    return this.#bounded(() => {
      const value = expression.kind === 'variable' ? this.#onlyValue(expression) : undefined;
      if (value) return this.typeOf(value);
      const [first, ...others] = this.membersMeant(expression.kind === 'call' ? expression.target : expression);
      return others.every(({ type }) => type?.name === first?.type?.name) ? first?.type : undefined;
    });
  }

  /** What `a` or `x.a` may mean among the members in the scanned source: one, or the overloads of a method. */
  membersMeant(expression: Expression): Member[] {
    if (expression.kind !== 'name' && expression.kind !== 'member') return [];
    const view = this.seenFrom(expression.at);
    if (view !== this) return view.membersMeant(expression);
    const known = this.#meant.get(expression);
    if (known) return known;
    const members = this.#findMembers(expression);
    // Deeper down, the limit on depth may have cut the search short.
    if (this.#depth === 0 || members.length > 0) this.#meant.set(expression, members);
    return members;
  }

  #findMembers(expression: ExpressionOf<'name' | 'member'>): Member[] {
    const file = this.factsAt(expression.at);
    const isVb = file?.language === 'vb';
    const membersOf = (type: CodeType): Member[] =>
      this.ancestry(type)
        .types.flatMap((owner) => owner.membersNamed(expression.name))
        .filter(({ name, kind }) => kind !== 'constructor' && (isVb || name === expression.name));
    if (expression.kind === 'member') {
      const owner = this.#bounded(() => this.ownerMeant(expression.target));
      return owner ? membersOf(owner) : [];
    }
    for (let type = this.typeAt(expression.at); type; type = type.outer) {
      const found = membersOf(type);
      if (found.length > 0) return found;
    }
    return file ? this.#openTypes(file).flatMap(membersOf) : [];
  }

  /** The types whose members a file may name without them: imported ones, and VB's modules. */
  #openTypes(file: FileFacts): CodeType[] {
    return cached(this.#open, file, () => {
      const imported = file.imports.flatMap(({ alias, target }) => (!alias && this.declared(target)) || []);
      const near = file.language === 'vb' ? this.typesNear(/\bEnd Module\b/i) : [];
      return [...imported, ...near.filter(({ modifiers }) => modifiers.has('static'))];
    });
  }

  /** The declared type whose members follow `target.`: that of a value, or one that is named. */
  ownerMeant(target: Expression): CodeType | undefined {
    if (target.kind === 'name' && (target.name === 'this' || target.name === 'base')) return this.typeAt(target.at);
    const type = this.typeOf(target);
    if (type) return type.ranks.length === 0 ? this.declared(type) : undefined;
    if (target.kind !== 'name' && target.kind !== 'member') return undefined;
    return this.declared(typeUse(pathOf(target).join('.'), target.typeArgs, false, target.at));
  }

  /** The members of subclasses that override this one. */
  overridesOf(member: Member): Member[] {
    return cached(this.#overrides, member, () => this.#findOverrides(member));
  }

  #findOverrides(member: Member): Member[] {
    const owner = this.typeAt(member.at);
    const isInSubclass = ({ at }: Member): boolean => {
      const type = this.typeAt(at);
      return !!type && !!owner && type !== owner && this.ancestry(type).types.includes(owner);
    };
    const candidates = this.membersNear(
      new RegExp(`\\boverrides?\\b[^;{(]{0,200}\\b${escapeRegExp(member.name)}\\b`, 'i'),
    );
    return candidates.filter((other) => sameName(other.name, member.name) && isInSubclass(other));
  }

  /** Where code, rather than a comment or a string, first uses one of these names. */
  firstUseOf(...names: readonly string[]): Expression | undefined {
    const isWanted = (name: string | undefined): boolean =>
      names.some((wanted) => sameName(name?.split('.').at(-1), wanted));
    return this.expressionsNear(wordPattern(...names)).find((found) =>
      isWanted('type' in found ? found.type?.name : nameOf(found)),
    );
  }

  /** The `new` expressions for a class of this simple name. */
  creationsOf(name: string): ExpressionOf<'new'>[] {
    return this.expressionsNear(wordPattern(name))
      .filter((found) => found.kind === 'new')
      .filter(({ type }) => sameName(type?.name.split('.').at(-1), name));
  }

  hasString(value: string): boolean {
    const textPattern = new RegExp(`"${escapeRegExp(value)}"`);
    const holdsIt = (body: readonly Expression[]): boolean =>
      expressionsIn(body).some((found) => found.kind === 'literal' && found.value === value);
    const isInAttributes = ({ attributes }: Member | CodeType): boolean =>
      attributes.some(({ args }) => holdsIt(args.map((arg) => arg.value)));
    return cached(this.#strings, value, () =>
      this.someTypeNear(
        textPattern,
        (type) =>
          isInAttributes(type) ||
          type.membersNear(textPattern).some((member) => isInAttributes(member) || holdsIt(member.body)),
      ),
    );
  }

  /** Every expression of the members whose text matches the hint. */
  expressionsNear(textPattern: RegExp, projects = this.projects): Expression[] {
    return this.membersNear(textPattern, projects).flatMap(({ body }) => expressionsIn(body));
  }

  #bounded<Result>(work: () => Result | undefined): Result | undefined {
    if (this.#depth >= MOST_STEPS) return undefined;
    this.#depth++;
    const result = work();
    this.#depth--;
    return result;
  }

  #onlyValue(expression: Expression): Expression | undefined {
    if (expression.kind === 'variable')
      return cached(this.#values, expression.variable, () => this.#localValue(expression.variable));
    const [member] = this.membersMeant(expression);
    return member && cached(this.#values, member, () => this.#memberValue(member));
  }

  #localValue(variable: Variable): Expression | undefined {
    const member = this.memberAt(variable.at);
    if (!member || 'direction' in variable) return undefined;
    return only(
      assignmentsIn(member).filter(({ target }) => target.kind === 'variable' && target.variable === variable),
    );
  }

  #memberValue(member: Member): Expression | undefined {
    const { kind, name, modifiers, access, setter, value } = member;
    if (kind === 'constant') return value;
    if (
      (kind !== 'field' && kind !== 'property') ||
      ['virtual' as const, 'abstract' as const].some((word) => modifiers.has(word))
    )
      return undefined;
    const [first, ...others] = member.body;
    if (first?.kind === 'return') return others.length === 0 && !setter ? first.value : undefined;
    const isOwn =
      kind === 'field'
        ? access === 'private' || modifiers.has('readonly')
        : (setter?.access ?? 'private') === 'private';
    const writers = isOwn ? (this.typeAt(member.at)?.members ?? []) : [];
    return only(
      writers
        .flatMap(assignmentsIn)
        .filter(({ target }) => target.kind !== 'variable' && sameName(nameOf(target), name)),
    );
  }

  #evaluate(expression: Expression): Constant | undefined {
    if (expression.kind === 'literal') return expression.value;
    if (expression.kind === 'operation')
      return combine(
        expression.operator,
        expression.operands.map((operand) => this.constant(operand)),
      );
    if (/^(System\.)?String\.Empty$/i.test(pathOf(expression).join('.'))) return '';
    const [member] = this.membersMeant(expression);
    return member?.kind === 'enumMember' ? this.enumValue(member) : undefined;
  }

  /** A member without a value follows the one before it. */
  enumValue(member: Member): number | undefined {
    const members = this.typeAt(member.at)?.members ?? [];
    const index = members.indexOf(member);
    const valued = members.findLastIndex(({ value }, position) => position <= index && value);
    const base = valued < 0 ? 0 : this.constant(members[valued]?.value);
    return typeof base === 'number' ? base + index - Math.max(valued, 0) : undefined;
  }
}

const assignmentsIn = ({ body }: Member): ExpressionOf<'assign'>[] =>
  expressionsIn(body).filter((found) => found.kind === 'assign');

/** A null that is only a placeholder until the real value comes, or after it has gone, does not count. */
function only(assignments: readonly ExpressionOf<'assign'>[]): Expression | undefined {
  const real = assignments.filter(({ value }) => value.kind !== 'literal' || value.value !== null);
  const [first, second] = real.length > 0 ? real : assignments;
  return second ? undefined : first?.value;
}

function combine(operator: string, values: readonly (Constant | undefined)[]): Constant | undefined {
  const [a, b] = values;
  if (values.includes(undefined)) return undefined;
  if (operator === '$' || (operator === '+' && values.some((value) => typeof value === 'string'))) {
    const text = values.join('');
    return text.length > LONGEST_STRING ? undefined : text;
  }
  if (operator === '!' && typeof a === 'boolean') return !a;
  if (typeof a !== 'number') return undefined;
  if (typeof b !== 'number') return operator === '-' ? -a : undefined;
  return { '+': a + b, '-': a - b, '*': a * b, '|': a | b, '&': a & b, '<<': a << b }[operator];
}
