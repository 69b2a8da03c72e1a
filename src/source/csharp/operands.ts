import type { Expression, TypeUse, Variable } from '../facts.js';
import { wordSet } from '../reading/cursor.js';
import { ExpressionReader, TIGHTEST } from '../reading/expression-reader.js';
import { isName, readType } from './types.js';

const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const PREFIXES = wordSet('! - + ~ ^ & * ++ -- .. await ref in');
const PARAMETER_MODIFIERS = wordSet('ref out in params');
const CLAUSES = wordSet('from in where select orderby ascending descending group by into join on equals let ,');
const NOT_OPERANDS = wordSet('is as switch with when and or where select orderby on equals by into');

/** The operands of C#. */
export abstract class CSharpOperands extends ExpressionReader {
  /** The cursor is at `{`. */
  protected abstract block(): Expression[];

  protected primary(): Expression {
    const { cursor } = this;
    const { key, start } = cursor.token;
    const literal = LITERALS.get(key);
    if (literal !== undefined) return this.constant(literal, cursor.next().start);
    if (PREFIXES.has(key)) return this.operation(cursor.next().key, [this.expression(TIGHTEST)], start);
    if (cursor.take('throw')) return this.operation(key, [this.expression()], start);
    if (cursor.take('new')) return this.#creation(start);
    if (cursor.take('out')) return this.#output();
    if (cursor.take('delegate')) return this.lambda(start) ?? this.#lambdaBody([], start);
    if (key === '{' || key === '[') return this.#collection(start);
    if (key === '(') return this.lambda(start, true) ?? this.#cast(start) ?? this.#parenthesized(start);
    return cursor.token.kind === 'word' ? this.#word(start) : this.atom();
  }

  /** A parameter list and a body. */
  protected lambda(start: number, needsArrow = false): Expression | undefined {
    const { cursor } = this;
    return this.scoped(() => {
      const parameters = cursor.attempt(() => {
        const list = this.#lambdaParameters();
        return cursor.is('=>') || !needsArrow ? list : undefined;
      });
      return parameters && this.#lambdaBody(parameters, start);
    });
  }

  #word(start: number): Expression {
    const { cursor } = this;
    const { key } = cursor.token;
    const after = cursor.peek();
    if (after.key === '=>')
      return this.scoped(() => this.#lambdaBody([this.declare(cursor.next(), undefined).variable], start));
    if (key === 'from' && after.kind === 'word' && !NOT_OPERANDS.has(after.key)) return this.#query(start);
    const isLambdaModifier = (key === 'async' || key === 'static') && (after.kind === 'word' || after.key === '(');
    if (isLambdaModifier || after.key === '::') {
      cursor.next();
      cursor.take('::');
      return this.expression(TIGHTEST);
    }
    if (after.key !== '(' || (key !== 'typeof' && key !== 'nameof')) return this.atom();
    cursor.jump(after.end);
    if (key === 'nameof') return this.nameOf(start);
    const type = readType(cursor);
    cursor.take(')');
    return type ? { kind: 'typeof', type, at: cursor.spanFrom(start) } : this.operation('', [], start);
  }

  #creation(start: number): Expression {
    const { cursor } = this;
    let type = cursor.is('(') ? undefined : readType(cursor, true);
    while (cursor.take('[')) {
      const rank = Math.max(1, this.arguments(']').length);
      type &&= { ...type, ranks: [...type.ranks, rank] };
    }
    const args = cursor.take('(') ? this.arguments() : [];
    const items = cursor.take('{') ? this.list('}', () => this.#item()) : [];
    return { kind: 'new', type, args, items, at: cursor.spanFrom(start) };
  }

  /** In an initializer, the name before `=` is a member even if a local has it too. */
  #item(): Expression {
    const { cursor } = this;
    if (cursor.token.kind !== 'word' || cursor.peek().key !== '=') return this.expression();
    const name = cursor.next();
    cursor.next();
    return this.assignment({ kind: 'name', name: name.text, typeArgs: [], at: cursor.span(name) }, this.expression());
  }

  #collection(start: number): Expression {
    const items = this.list(this.cursor.next().key === '{' ? '}' : ']', () => this.#item());
    return { kind: 'new', type: undefined, args: [], items, at: this.cursor.spanFrom(start) };
  }

  #output(): Expression {
    const type = this.typeBeforeName();
    const target = type ? this.declare(this.cursor.next(), explicit(type)) : this.expression(TIGHTEST);
    return this.assignment(target, this.operation('', [], target.at.start));
  }

  protected typeBeforeName(): TypeUse | undefined {
    return this.cursor.attempt(() => {
      const type = readType(this.cursor);
      return isName(this.cursor.token) ? type : undefined;
    });
  }

  #cast(start: number): Expression | undefined {
    const { cursor } = this;
    const type = cursor.attempt(() => {
      cursor.next();
      const written = readType(cursor);
      if (!written || !cursor.take(')')) return undefined;
      const { kind, key } = cursor.token;
      const startsOperand = kind === 'mark' ? key === '(' || (written.isGlobal && PREFIXES.has(key)) : kind !== 'end';
      return startsOperand && !NOT_OPERANDS.has(key) ? written : undefined;
    });
    return type && { kind: 'cast', type, value: this.expression(TIGHTEST), at: cursor.spanFrom(start) };
  }

  #parenthesized(start: number): Expression {
    this.cursor.next();
    const values = this.arguments().map(({ value }) => value);
    return values.length === 1 && values[0] ? values[0] : this.operation(',', values, start);
  }

  #lambdaParameters(): Variable[] | undefined {
    const { cursor } = this;
    const parameters: Variable[] = [];
    if (!cursor.take('(')) return undefined;
    while (!cursor.take(')')) {
      if (parameters.length > 0 && !cursor.take(',')) return undefined;
      if (PARAMETER_MODIFIERS.has(cursor.token.key)) cursor.next();
      const type = this.typeBeforeName();
      if (!isName(cursor.token)) return undefined;
      parameters.push(this.declare(cursor.next(), type).variable);
    }
    return parameters;
  }

  #lambdaBody(parameters: readonly Variable[], start: number): Expression {
    this.cursor.take('=>');
    return this.closure(parameters, this.cursor.is('{') ? this.block() : [this.returning()], start);
  }

  #query(start: number): Expression {
    const { cursor } = this;
    const operands: Expression[] = [];
    let isOrdering = false;
    while (CLAUSES.has(cursor.token.key) && (isOrdering || !cursor.is(','))) {
      const { key } = cursor.next();
      if (key === 'orderby' || key === 'select' || key === 'group') isOrdering = key === 'orderby';
      if (!key.endsWith('scending')) operands.push(this.expression());
    }
    return this.operation('from', operands, start);
  }
}

/** Undefined for `var`. */
export const explicit = (type: TypeUse): TypeUse | undefined => (type.name === 'var' ? undefined : type);
