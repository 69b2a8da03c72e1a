import type { Expression, TypeUse, Variable } from '../facts.js';
import { wordSet } from '../reading/cursor.js';
import { ExpressionReader, operatorTable, TIGHTEST } from '../reading/expression-reader.js';
import { STATEMENT_END } from './lexer.js';
import { readNamedType, readShape, readType, readTypeArguments } from './types.js';

const OPERATORS = operatorTable(
  'xor→^',
  'or→| orelse→||',
  'and→& andalso→&&',
  '=→== <>→!= < > <= >= is→== isnot→!= like',
  '<< >>',
  '&→+',
  '+ -',
  '* / \\→/ mod→% ^→**',
);
const BINDS_LIKE_NOT = 3;
const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['nothing', null],
]);
const SELVES = new Map([
  ['me', 'this'],
  ['myclass', 'this'],
  ['mybase', 'base'],
]);
const PREFIXES = wordSet('- + await addressof');
const WITHOUT_MEANING = wordSet('typeof global');
const LAMBDA_MODIFIERS = wordSet('async iterator');
const CASTS = wordSet('ctype directcast trycast');
const CLAUSES = wordSet('from in where select order group by into join on equals let distinct skip take aggregate');

/** The operands and operators of VB. */
export abstract class VisualBasicExpressions extends ExpressionReader {
  protected readonly operators = OPERATORS;
  protected readonly labelMark = ':=';
  /** The objects that a leading dot refers to, innermost last. */
  protected readonly subjects: Expression[] = [];

  /** The statements of a lambda, on its line or up to its `End`. */
  protected abstract lambdaBody(isFunction: boolean): Expression[];

  protected isSameName(a: string, b: string): boolean {
    return a.length === b.length && a.toLowerCase() === b.toLowerCase();
  }

  protected typeArguments(): readonly TypeUse[] {
    return readTypeArguments(this.cursor);
  }

  protected postfix(target: Expression): Expression | undefined {
    const { cursor } = this;
    if (cursor.take('(')) return this.call(target);
    if (cursor.token.key.endsWith('>') && cursor.token.key.startsWith('.'))
      return this.operation(cursor.next().key, [target], target.at.start);
    if (!(cursor.take('.') || cursor.take('?.') || cursor.take('!') || cursor.take('.@'))) return undefined;
    // `MyBase.New(...)` is C#'s `base(...)`.
    return target.kind === 'name' && cursor.take('new') ? target : this.member(target);
  }

  protected primary(): Expression {
    const { cursor } = this;
    const { key, start } = cursor.token;
    const literal = LITERALS.get(key);
    if (literal !== undefined) return this.constant(literal, cursor.next().start);
    const self = SELVES.get(key);
    if (self) return { kind: 'name', name: self, typeArgs: [], at: cursor.span(cursor.next()) };
    if (PREFIXES.has(key)) return this.operation(cursor.next().key, [this.expression(TIGHTEST)], start);
    if (cursor.take('not')) return this.operation('!', [this.expression(BINDS_LIKE_NOT)], start);
    if (cursor.take('new')) return this.creation(start);
    if (cursor.take('.')) return this.member({ ...(this.subjects.at(-1) ?? this.atom()), at: cursor.spanFrom(start) });
    if (key === '{')
      return { kind: 'new', type: undefined, args: [], items: this.#items(), at: cursor.spanFrom(start) };
    if (cursor.take('(')) return this.arguments()[0]?.value ?? this.operation('', [], start);
    if (WITHOUT_MEANING.has(key) || (LAMBDA_MODIFIERS.has(key) && /^(sub|function)$/.test(cursor.peek().key))) {
      cursor.next();
      if (key === 'global') cursor.take('.');
      return this.expression(TIGHTEST);
    }
    if (key === 'from' && cursor.peek().kind === 'word' && !OPERATORS.has(cursor.peek().key)) return this.#query(start);
    return cursor.attempt(() => this.#keywordCall(start)) ?? this.atom();
  }

  /** The cursor is after `New`. */
  protected creation(start: number): Expression {
    const { cursor } = this;
    const written = cursor.is('with') ? undefined : readNamedType(cursor);
    const args = cursor.take('(') ? this.arguments() : [];
    const { ranks } = readShape(cursor);
    const isArray = cursor.is('{');
    const type = written && isArray ? { ...written, ranks: [Math.max(1, args.length), ...ranks] } : written;
    if (cursor.take('with') || cursor.take('from')) cursor.take(STATEMENT_END);
    const items = cursor.is('{') ? this.#items() : [];
    return { kind: 'new', type, args: isArray ? [] : args, items, at: cursor.spanFrom(start) };
  }

  #items(): Expression[] {
    const { cursor } = this;
    cursor.next();
    return this.list('}', () => {
      if (cursor.is('key') && cursor.peek().key === '.') cursor.next();
      if (!cursor.is('.') || cursor.peek(cursor.peek()).key !== '=') return this.expression();
      cursor.next();
      const name = cursor.next();
      cursor.next();
      return this.assignment({ kind: 'name', name: name.text, typeArgs: [], at: cursor.span(name) }, this.expression());
    });
  }

  /** What looks like a call, but is part of the language. */
  #keywordCall(start: number): Expression | undefined {
    const { cursor } = this;
    const { key } = cursor.next();
    if (!cursor.take('(')) return undefined;
    if (key === 'sub' || key === 'function') return this.scoped(() => this.#lambda(key === 'function', start));
    if (key === 'nameof') return this.nameOf(start);
    if (key === 'if') {
      const operands = this.arguments().map(({ value }) => value);
      return this.operation(operands.length === 2 ? '??' : '?:', operands, start);
    }
    if (key !== 'gettype' && !CASTS.has(key)) return undefined;
    const value = key === 'gettype' ? undefined : this.expression();
    cursor.take(',');
    const type = readType(cursor);
    cursor.take(')');
    const at = cursor.spanFrom(start);
    if (!type) return value ?? this.operation('', [], start);
    return value ? { kind: 'cast', type, value, at } : { kind: 'typeof', type, at };
  }

  #lambda(isFunction: boolean, start: number): Expression {
    const { cursor } = this;
    const parameters = this.list(')', (): Variable => {
      if (cursor.is('byval') || cursor.is('byref')) cursor.next();
      const name = cursor.next();
      readShape(cursor);
      return this.declare(name, cursor.take('as') ? readType(cursor) : undefined).variable;
    });
    if (cursor.take('as')) readType(cursor);
    return this.closure(parameters, this.lambdaBody(isFunction), start);
  }

  /** A query's clauses may start lines, and their `=` assigns nothing. */
  #query(start: number): Expression {
    const { cursor } = this;
    const operands: Expression[] = [];
    for (;;) {
      const clause = cursor.is(STATEMENT_END) ? cursor.peek() : cursor.token;
      if (!CLAUSES.has(clause.key) || /^(case|=|\.)$/.test(cursor.peek(clause).key))
        return this.operation('from', operands, start);
      cursor.jump(clause.end);
      if (!CLAUSES.has(cursor.token.key)) operands.push(this.expression());
      if (cursor.take('as')) readType(cursor);
      if (cursor.is('ascending') || cursor.is('descending')) cursor.next();
    }
  }
}
