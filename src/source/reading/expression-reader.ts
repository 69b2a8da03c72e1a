import type { Argument, Expression, ExpressionOf, TypeUse, Variable } from '../facts.js';
import { withoutControlFlow } from '../syntax.js';
import type { Token, TokenCursor } from './cursor.js';

/** Binary operators by key: how tightly each binds, and its spelling in C#. */
export type Operators = ReadonlyMap<string, { readonly precedence: number; readonly spelling: string }>;

/** Each level binds tighter than the one before, and lists `key` or `key→spelling`. */
export const operatorTable = (...levels: string[]): Operators =>
  new Map(
    levels.flatMap((level, index) =>
      level.split(' ').map((entry) => {
        const [key = '', spelling = key] = entry.split('→');
        return [key, { precedence: index + 1, spelling }];
      }),
    ),
  );

export const TIGHTEST = 100;
const DEEPEST = 100;
const ENDS_LIST = new Set([';', '\n', ')', ']', '}']);

/** What C# and VB share in reading code. It never fails: what it does not understand becomes an empty operation. */
export abstract class ExpressionReader {
  protected abstract readonly operators: Operators;
  protected abstract readonly labelMark: string;
  readonly #variables: Variable[];
  #depth = 0;

  constructor(
    protected cursor: TokenCursor,
    parameters: readonly Variable[] = [],
  ) {
    this.#variables = [...parameters];
  }

  /** An operand, with any operator in front of it. */
  protected abstract primary(): Expression;
  /** A member access or a call that follows. */
  protected abstract postfix(target: Expression): Expression | undefined;
  protected abstract typeArguments(): readonly TypeUse[];
  protected abstract isSameName(a: string, b: string): boolean;

  /** Reads as far as the operators bind tighter than `loosest`. */
  expression(loosest = 0): Expression {
    return this.nested(() => {
      let left = this.primary();
      for (;;) {
        const longer = this.postfix(left) ?? this.infix(left, loosest);
        if (!longer) return left;
        left = longer;
      }
    });
  }

  /** The cursor is after the opening bracket. */
  arguments(close = ')'): Argument[] {
    return this.list(close, () => {
      const isLabelled = this.cursor.token.kind === 'word' && this.cursor.peek().key === this.labelMark;
      const label = isLabelled ? this.cursor.next().text : undefined;
      if (isLabelled) this.cursor.next();
      return { label, value: this.expression() };
    });
  }

  protected infix(left: Expression, loosest: number): Expression | undefined {
    const operator = this.operators.get(this.cursor.token.key);
    if (!operator || operator.precedence <= loosest) return undefined;
    this.cursor.next();
    return this.operation(operator.spelling, [left, this.expression(operator.precedence)], left.at.start);
  }

  /** Gives up on text that is nested too deeply for the stack. */
  protected nested(read: () => Expression): Expression {
    if (this.#depth >= DEEPEST) return this.operation('', [], this.cursor.next().start);
    this.#depth++;
    const result = read();
    this.#depth--;
    return result;
  }

  /** After the opening bracket. A list that is left open ends with its statement. */
  protected list<Item>(close: string, read: () => Item): Item[] {
    const { cursor } = this;
    const items: Item[] = [];
    while (!cursor.take(close) && !cursor.isDone && !ENDS_LIST.has(cursor.token.key)) {
      const { start } = cursor.token;
      items.push(read());
      if (!cursor.take(',') && cursor.token.start === start) cursor.next();
    }
    return items;
  }

  protected operation(operator: string, operands: readonly Expression[], start: number): Expression {
    return { kind: 'operation', operator, operands, at: this.cursor.spanFrom(start) };
  }

  protected assignment(target: Expression, value: Expression): Expression {
    return { kind: 'assign', target, value, at: this.cursor.spanFrom(target.at.start) };
  }

  protected returning(start = this.cursor.token.start): Expression {
    return { kind: 'return', value: this.expression(), at: this.cursor.spanFrom(start) };
  }

  protected jump(to: ExpressionOf<'jump'>['to'], start: number): Expression {
    return { kind: 'jump', to, at: this.cursor.spanFrom(start) };
  }

  protected closure(parameters: readonly Variable[], statements: readonly Expression[], start: number): Expression {
    const body = withoutControlFlow(statements);
    return { kind: 'lambda', parameters, body, statements, at: this.cursor.spanFrom(start) };
  }

  /** Reads statements until `isOver`. Those in an undecided `#if` branch of their own become a choice. */
  protected sequence(isOver: () => boolean, read: (into: Expression[]) => void, into: Expression[] = []): Expression[] {
    const { cursor } = this;
    const from = Math.min(cursor.passed, cursor.token.start);
    let open: { branch: unknown; statements: Expression[] } | undefined;
    while (!cursor.isDone && !isOver()) {
      const { start } = cursor.token;
      const branch = cursor.source.outline.directives.branchesOver(start, start + 1).find((each) => each.start >= from);
      if (branch !== open?.branch) {
        open = branch && { branch, statements: [] };
        const cases = open && [{ tests: [this.operation('#if', [], start)], statements: open.statements }];
        if (cases) into.push({ kind: 'choice', subject: undefined, cases, at: cursor.spanFrom(start) });
      }
      read(open?.statements ?? into);
      if (cursor.token.start === start) cursor.next();
    }
    return into;
  }

  protected constant(value: string | number | boolean | null, start: number): Expression {
    return { kind: 'literal', value, at: this.cursor.spanFrom(start) };
  }

  /** Reads a literal, a variable or another name. The cursor does not move if there is none. */
  protected atom(): Expression {
    const { cursor } = this;
    const { kind, start, text, pieces } = cursor.token;
    if (kind === 'mark' || kind === 'end') return this.operation('', [], start);
    cursor.next();
    if (kind === 'number') return this.constant(Number(text), start);
    if (kind === 'other') return this.operation('', [], start);
    if (pieces) return this.#string(pieces, start);
    const typeArgs = this.typeArguments();
    const variable = this.#variables.findLast(({ name }) => this.isSameName(name, text));
    const at = cursor.spanFrom(start);
    return variable ? { kind: 'variable', variable, at } : { kind: 'name', name: text, typeArgs, at };
  }

  /** The cursor is after the dot. */
  protected member(target: Expression): Expression {
    const name = this.cursor.token.kind === 'word' ? this.cursor.next().text : '';
    return { kind: 'member', target, name, typeArgs: this.typeArguments(), at: this.cursor.spanFrom(target.at.start) };
  }

  /** The cursor is after the opening bracket. */
  protected call(target: Expression, close = ')'): Expression {
    return { kind: 'call', target, args: this.arguments(close), at: this.cursor.spanFrom(target.at.start) };
  }

  /** The cursor is after `nameof(`. */
  protected nameOf(start: number): Expression {
    const named = this.arguments()[0]?.value;
    if (named?.kind === 'variable') return this.constant(named.variable.name, start);
    return this.constant(named?.kind === 'name' || named?.kind === 'member' ? named.name : '', start);
  }

  protected declare(name: Token, type: TypeUse | undefined): Expression & { readonly variable: Variable } {
    const variable = { name: name.text, type, at: this.cursor.span(name) };
    this.#variables.push(variable);
    return { kind: 'variable', variable, at: variable.at };
  }

  /** What `read` declares is forgotten afterwards. */
  protected scoped<Result>(read: () => Result): Result {
    const { length } = this.#variables;
    const result = read();
    this.#variables.length = length;
    return result;
  }

  #string(pieces: NonNullable<Token['pieces']>, start: number): Expression {
    const [only = ''] = pieces;
    if (pieces.length <= 1 && typeof only === 'string') return this.constant(only, start);
    const outer = this.cursor;
    const operands = pieces.map((piece) => {
      if (typeof piece === 'string') return this.constant(piece, start);
      this.cursor = outer.over(piece);
      const hole = this.expression();
      const hasFormat = !this.cursor.isDone;
      this.cursor = outer;
      return hasFormat ? this.operation('', [hole], start) : hole;
    });
    return this.operation('$', operands, start);
  }
}
