import type { Case, Expression } from '../facts.js';
import { wordSet } from '../reading/cursor.js';
import { TIGHTEST } from '../reading/expression-reader.js';
import { CSharpExpressions } from './expressions.js';
import { explicit } from './operands.js';
import { isName, readTypeArguments } from './types.js';

/** A statement may directly follow these tokens. */
const PASSED_OVER = wordSet('; ) : else finally yield const static unsafe async');
const OPENS_SCOPE = wordSet('using lock fixed');
const LOOPS = wordSet('while for foreach');
const FOLLOWS_LOCAL = wordSet('= ; , ) in ( < : when');

/** Reads C# statements. */
export class CSharpReader extends CSharpExpressions {
  statements(into: Expression[] = []): Expression[] {
    return this.sequence(
      () => this.cursor.is('}'),
      (list) => this.#statement(list),
      into,
    );
  }

  /** What follows `=>`, when that is the result. */
  result(): Expression {
    return this.returning();
  }

  protected block(into: Expression[] = []): Expression[] {
    this.#inBraces(() => this.statements(into));
    return into;
  }

  #inBraces(read: () => void): void {
    const end = this.cursor.source.outline.blockEnds.get(this.cursor.token.start);
    this.#deeper(() => {
      this.cursor.next();
      this.scoped(read);
    });
    if (end === undefined) this.cursor.take('}');
    else this.cursor.jump(end);
  }

  #deeper(read: () => void): void {
    this.nested(() => {
      read();
      return this.operation('', [], this.cursor.passed);
    });
  }

  #statement(into: Expression[]): void {
    const { cursor } = this;
    const { key, start } = cursor.token;
    if (key === '{') this.block(into);
    else if (PASSED_OVER.has(key) || (key === 'await' && /^(using|foreach)$/.test(cursor.peek().key))) cursor.next();
    else if (key === 'if') into.push(this.#if(start));
    else if (cursor.take('switch')) into.push(this.#switch(start));
    else if (cursor.take('try')) into.push(this.#try(start));
    else if (LOOPS.has(key) || key === 'do') into.push(this.#loop(start));
    else if (OPENS_SCOPE.has(key)) {
      cursor.next();
      if (cursor.is('(')) into.push(...this.#header(), ...this.#embedded());
    } else if (cursor.take('return')) into.push(cursor.is(';') ? this.jump('return', start) : this.returning(start));
    else if (key === 'break' || key === 'continue') into.push(this.jump(key, cursor.next().start));
    else if (cursor.take('goto')) {
      while (!cursor.isDone && !cursor.is(';') && !cursor.is('}')) cursor.next();
      into.push(this.jump('label', start));
    } else if (!this.#locals(into)) into.push(this.expression());
  }

  /** The one statement or block that belongs to an `if` or a loop. */
  #embedded(): Expression[] {
    const { cursor } = this;
    const statements: Expression[] = [];
    while (/^(yield|unsafe|checked|unchecked)$/.test(cursor.token.key) && !/^[(=.]$/.test(cursor.peek().key))
      cursor.next();
    if (cursor.is('{')) return this.block();
    if (!cursor.is('}')) this.#deeper(() => this.#statement(statements));
    cursor.take(';');
    return statements;
  }

  /** The content of the brackets after a keyword. */
  #header(): Expression[] {
    const { cursor } = this;
    if (!cursor.take('(')) return [];
    const parts = this.sequence(
      () => /^[){}]$/.test(cursor.token.key),
      (into) => {
        if (cursor.take('in')) into.push(this.operation('each', [this.expression()], cursor.passed));
        else if (!cursor.take(';') && !cursor.take(',') && !this.#locals(into)) into.push(this.expression());
      },
    );
    cursor.take(')');
    return parts;
  }

  #condition(): Expression {
    const { cursor } = this;
    cursor.take('(');
    const condition = this.expression();
    while (!cursor.isDone && !cursor.take(')') && !/^[{};]$/.test(cursor.token.key)) cursor.next();
    return condition;
  }

  #if(start: number): Expression {
    const { cursor } = this;
    const cases: Case[] = [];
    do cases.push({ tests: cursor.take('if') ? [this.#condition()] : [], statements: this.#embedded() });
    while (cases.at(-1)?.tests.length && cursor.take('else'));
    return { kind: 'choice', subject: undefined, cases, at: cursor.spanFrom(start) };
  }

  #switch(start: number): Expression {
    const { cursor } = this;
    const subject = this.expression(TIGHTEST);
    const cases: Case[] = [];
    const isLabel = (): boolean => cursor.is('case') || (cursor.is('default') && cursor.peek().key === ':');
    const readCases = (): void => {
      while (isLabel()) {
        const labels: (Expression | undefined)[] = [];
        while (isLabel()) labels.push(this.#label());
        cases.push({
          tests: labels.every((label) => label !== undefined) ? labels : [],
          statements: this.sequence(
            () => cursor.is('}') || isLabel(),
            (into) => this.#statement(into),
          ),
        });
      }
    };
    if (cursor.is('{')) this.#inBraces(readCases);
    return { kind: 'choice', subject, cases, at: cursor.spanFrom(start) };
  }

  /** Undefined for `default`. A pattern is an operation that no value is known to equal. */
  #label(): Expression | undefined {
    const { cursor } = this;
    const { key, start } = cursor.next();
    if (key === 'default' && cursor.take(':')) return undefined;
    const parts: Expression[] = [];
    const type = cursor.attempt(() => {
      const written = this.typeBeforeName();
      return cursor.is('when') ? undefined : written;
    });
    if (type) parts.push(this.operation('', [this.declare(cursor.next(), explicit(type))], start));
    this.sequence(
      () => /^[:;}]$/.test(cursor.token.key),
      (into) => into.push(this.expression()),
      parts,
    );
    cursor.take(':');
    return parts.length === 1 && parts[0] ? parts[0] : this.operation('matches', parts, start);
  }

  #try(start: number): Expression {
    const { cursor } = this;
    const statements = this.#embedded();
    const handlers: Expression[][] = [];
    while (cursor.take('catch')) {
      const filters = [...this.#header(), ...(cursor.take('when') ? this.#header() : [])];
      handlers.push([...filters, ...this.#embedded()]);
    }
    return { kind: 'try', statements, handlers, at: cursor.spanFrom(start) };
  }

  #loop(start: number): Expression {
    const { cursor } = this;
    const { key } = cursor.next();
    const head = key === 'do' ? [] : key === 'while' ? [this.#condition()] : this.#header();
    const statements = this.#embedded();
    if (key === 'do' && cursor.take('while')) statements.push(this.#condition());
    return { kind: 'loop', head, statements, at: cursor.spanFrom(start) };
  }

  #locals(into: Expression[]): boolean {
    const { cursor } = this;
    const written = cursor.attempt(() => {
      const found = this.typeBeforeName();
      const after = cursor.peek().key;
      // `a ? b : c` is not a declaration.
      return FOLLOWS_LOCAL.has(after) && !(found?.isNullable && after !== '=' && after !== ';') ? found : undefined;
    });
    if (!written) return false;
    const type = explicit(written);
    do {
      const local = this.declare(cursor.next(), type);
      const { start } = local.at;
      if (cursor.take('=')) into.push(this.assignment(local, this.initializer(type)));
      else if (cursor.take('in')) into.push(this.assignment(local, this.operation('each', [this.expression()], start)));
      else {
        readTypeArguments(cursor);
        const localFunction = this.lambda(start);
        if (localFunction) into.push(this.assignment(local, localFunction));
      }
    } while (cursor.take(',') && isName(cursor.token));
    return true;
  }
}
