import type { Expression, TypeUse } from '../facts.js';
import { wordSet } from '../reading/cursor.js';
import { operatorTable, TIGHTEST } from '../reading/expression-reader.js';
import { CSharpOperands, explicit } from './operands.js';
import { isName, readType, readTypeArguments } from './types.js';

const OPERATORS = operatorTable('??', '||', '&&', '|', '^', '&', '== !=', '< > <= >= is as', '<< ..', '+ -', '* / %');
const COMPOUND_ASSIGNMENTS = wordSet('+= -= *= /= %= &= |= ^= <<=');
const FOLLOWS_TYPE_ARGUMENTS = wordSet('( ) ] } : ; , . ?. ? == !=');
const PATTERN_WORDS = wordSet('not and or < > <= >=');

/** The operators of C#. */
export abstract class CSharpExpressions extends CSharpOperands {
  protected readonly operators = OPERATORS;
  protected readonly labelMark = ':';

  /** The value of something of a known type, which `new()` may leave out. */
  initializer(type: TypeUse | undefined): Expression {
    const value = this.expression();
    return value.kind === 'new' && !value.type ? { ...value, type } : value;
  }

  protected isSameName(a: string, b: string): boolean {
    return a === b;
  }

  protected typeArguments(): readonly TypeUse[] {
    const { cursor } = this;
    if (!cursor.is('<')) return [];
    const args = cursor.attempt(() => {
      const list = readTypeArguments(cursor);
      return FOLLOWS_TYPE_ARGUMENTS.has(cursor.token.key) ? list : undefined;
    });
    return args ?? [];
  }

  protected postfix(target: Expression): Expression | undefined {
    const { cursor } = this;
    const { start } = target.at;
    if (target.kind === 'lambda' || (target.kind === 'operation' && target.at.end === start)) return undefined;
    if (cursor.take('.') || cursor.take('?.') || cursor.take('->')) return this.member(target);
    if (cursor.take('(')) return this.call(target);
    if (cursor.is('?') && cursor.peek().key === '[' && cursor.peek().start === cursor.token.end) cursor.next();
    if (cursor.take('[')) return this.call(target, ']');
    if (cursor.take('!')) return target;
    if (cursor.is('++') || cursor.is('--'))
      return this.assignment(target, this.operation(cursor.next().key, [], start));
    if ((cursor.is('switch') || cursor.is('with')) && cursor.peek().key === '{')
      return this.operation(cursor.next().key, [target, this.expression(TIGHTEST)], start);
    return undefined;
  }

  protected override infix(left: Expression, loosest: number): Expression | undefined {
    const { cursor } = this;
    const { key, end } = cursor.token;
    if (!OPERATORS.has(key)) return loosest === 0 ? this.#loosest(left) : undefined;
    if ((OPERATORS.get(key)?.precedence ?? 0) <= loosest) return undefined;
    if (cursor.take('is')) return this.#pattern(left);
    if (cursor.take('as')) return this.#converted(left, readType(cursor, true));
    if (key !== '>' || cursor.peek().start !== end || !cursor.peek().key.startsWith('>'))
      return super.infix(left, loosest);
    cursor.jump(cursor.peek().end);
    return this.operation('>>', [left, this.expression(TIGHTEST)], left.at.start);
  }

  /** Assignments and choices. */
  #loosest(left: Expression): Expression | undefined {
    const { cursor } = this;
    const { key, start } = cursor.token;
    if (cursor.take('=') || cursor.take('??='))
      return this.assignment(left, this.initializer(left.kind === 'variable' ? left.variable.type : undefined));
    if (COMPOUND_ASSIGNMENTS.has(key))
      return this.assignment(left, this.operation(cursor.next().key, [this.expression()], start));
    if (!cursor.take('?')) return undefined;
    const chosen = this.expression();
    cursor.take(':');
    return this.operation('?:', [left, chosen, this.expression()], left.at.start);
  }

  #converted(value: Expression, type: TypeUse | undefined): Expression {
    return type ? { kind: 'cast', type, value, at: this.cursor.spanFrom(value.at.start) } : value;
  }

  /** The operation `is` tests a cast, which `x is T y` also assigns to y. Any other pattern is `matches`. */
  #pattern(subject: Expression): Expression {
    const { cursor } = this;
    let type: TypeUse | undefined;
    let operator = 'is';
    do {
      for (; PATTERN_WORDS.has(cursor.token.key); cursor.next()) operator = 'matches';
      type = cursor.is('null') ? undefined : readType(cursor, true);
      if (type && !cursor.is('{') && !cursor.is('(')) continue;
      operator = 'matches';
      this.expression(TIGHTEST);
    } while (cursor.is('and') || cursor.is('or'));
    const { start } = subject.at;
    const value = this.#converted(subject, type && explicit(type));
    if (!isName(cursor.token) || cursor.is('when') || cursor.is('select'))
      return this.operation(operator, [value], start);
    return this.operation(
      operator,
      [this.assignment(this.declare(cursor.next(), type && explicit(type)), value)],
      start,
    );
  }
}
