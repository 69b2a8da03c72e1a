import type { Case, Expression, TypeUse } from '../facts.js';
import { type Token, token, wordSet } from '../reading/cursor.js';
import { TIGHTEST } from '../reading/expression-reader.js';
import { VisualBasicExpressions } from './expressions.js';
import { atStatementEnd, STATEMENT_END, skipStatement } from './lexer.js';
import { readShape, readType, withShape } from './types.js';

/** A statement may directly follow these tokens. */
const PASSED_OVER = wordSet('then call');
const BEFORE_VALUE = wordSet('while until when to step synclock yield , addhandler removehandler');
const SAYS_NOTHING = wordSet('on resume get set private protected friend');
const ENDS_BLOCK = wordSet('else elseif case catch finally next loop');
const DECLARES = wordSet('dim const static');
const ASSIGNMENTS = wordSet('= += -= *= /= \\= ^= &= <<= >>=');

export interface Declarator {
  readonly name: Token;
  readonly type: TypeUse | undefined;
  readonly value: Expression | undefined;
}

/** Reads VB statements. */
export class VisualBasicReader extends VisualBasicExpressions {
  /** A function may give its result by assigning to its own name. */
  #functionName: string | undefined;

  /** Reads to the end, or to the `End` of a lambda. */
  statements(functionName?: string): Expression[] {
    const { cursor } = this;
    const found: Expression[] = [];
    this.#functionName ??= functionName;
    while (!cursor.isDone) {
      this.#block(found);
      if (cursor.take('end') && (cursor.take('sub') || cursor.take('function'))) break;
      skipStatement(cursor);
    }
    return found;
  }

  /** `a, b As T, c As New U(), d = 1`, as after `Dim`. */
  declarators(): Declarator[] {
    const { cursor } = this;
    const found: Declarator[] = [];
    do {
      const names = [];
      do {
        if (cursor.token.kind === 'word') names.push({ name: cursor.next(), shape: readShape(cursor) });
      } while (cursor.take(','));
      const { type, value } = this.typeAndValue();
      for (const { name, shape } of names) found.push({ name, type: type && withShape(type, shape), value });
    } while (cursor.take(','));
    return found;
  }

  /** `As T = value` or `As New T(...)`; each part may be missing. */
  typeAndValue(): Omit<Declarator, 'name'> {
    const { cursor } = this;
    const isTyped = cursor.take('as');
    if (isTyped && cursor.is('new')) {
      const value = this.creation(cursor.next().start);
      return { type: value.kind === 'new' ? value.type : undefined, value };
    }
    const type = isTyped ? readType(cursor) : undefined;
    return { type, value: cursor.take('=') ? this.expression() : undefined };
  }

  protected lambdaBody(isFunction: boolean): Expression[] {
    if (this.cursor.is(STATEMENT_END)) return this.statements();
    return [isFunction ? this.returning() : this.#action()];
  }

  /** Reads up to the word that ends the block, or starts its next branch. */
  #block(into: Expression[] = []): Expression[] {
    const { cursor } = this;
    const isOver = (): boolean =>
      ENDS_BLOCK.has(cursor.token.key) ||
      (cursor.is('end') && /^(if|select|try|while|sub|function)$/.test(cursor.peek().key));
    this.nested(() => {
      this.sequence(isOver, (list) => this.#statement(list), into);
      return this.operation('', [], cursor.passed);
    });
    return into;
  }

  #end(word: string): void {
    if (this.cursor.is('end') && this.cursor.peek().key === word) skipStatement(this.cursor);
  }

  #statement(into: Expression[]): void {
    const { cursor } = this;
    const { key, start } = cursor.token;
    if (key === STATEMENT_END || PASSED_OVER.has(key)) cursor.next();
    else if (SAYS_NOTHING.has(key)) this.#skipRest();
    else if (cursor.take('end')) {
      if (cursor.is('with')) this.subjects.pop();
      if (atStatementEnd(cursor)) into.push(this.jump('return', start));
      this.#skipRest();
    } else if (cursor.take('if')) into.push(this.#if(start));
    else if (cursor.take('select')) into.push(this.#select(start));
    else if (cursor.take('try')) into.push(...this.#try(start));
    else if (key === 'for' || key === 'do' || key === 'while') into.push(this.#loop(start));
    else if (key === 'exit' || key === 'continue' || key === 'goto') into.push(this.#jump(start));
    else if (cursor.take('throw')) into.push(this.operation(key, this.#values(), start));
    else if (cursor.take('return'))
      into.push(atStatementEnd(cursor) || cursor.is('else') ? this.jump('return', start) : this.returning(start));
    else if (BEFORE_VALUE.has(key)) into.push(...this.#values());
    else if (cursor.take('with')) into.push(this.#with(start));
    else if (DECLARES.has(key) || key === 'using') this.#locals(into);
    else into.push(this.#action());
  }

  #skipRest(): void {
    while (!atStatementEnd(this.cursor) && !this.cursor.is('else')) this.cursor.next();
  }

  /** The expressions in the rest of the statement. */
  #values(): Expression[] {
    const { cursor } = this;
    return this.sequence(
      () => atStatementEnd(cursor) || cursor.is('else'),
      (into) => (BEFORE_VALUE.has(cursor.token.key) ? cursor.next() : into.push(this.expression())),
    );
  }

  #jump(start: number): Expression {
    const { key } = this.cursor.next();
    const what = this.cursor.token.key;
    this.#skipRest();
    if (key === 'continue') return this.jump(key, start);
    if (key === 'goto' || what === 'try') return this.jump('label', start);
    return this.jump(what === 'select' ? 'break' : /^(for|do|while)$/.test(what) ? 'leaveLoop' : 'return', start);
  }

  #if(start: number): Expression {
    const { cursor } = this;
    const cases: Case[] = [];
    const test = (): Expression[] => {
      const condition = this.expression();
      while (!atStatementEnd(cursor) && !cursor.take('then')) cursor.next();
      return [condition];
    };
    const tests = test();
    const isOnOneLine = !atStatementEnd(cursor);
    const branch = (): Expression[] => (isOnOneLine ? this.#restOfLine() : this.#block());
    cases.push({ tests, statements: branch() });
    while (cursor.is('elseif') || cursor.is('else')) {
      const hasTest = cursor.next().key === 'elseif' || (!isOnOneLine && cursor.take('if'));
      cases.push({ tests: hasTest ? test() : [], statements: branch() });
      if (!hasTest) break;
    }
    if (!isOnOneLine) this.#end('if');
    return { kind: 'choice', subject: undefined, cases, at: cursor.spanFrom(start) };
  }

  /** A colon ends a statement, and not the line. */
  #restOfLine(): Expression[] {
    const { cursor } = this;
    const { text } = cursor.source.outline.file;
    const statements: Expression[] = [];
    const isOver = (): boolean => cursor.is('else') || (atStatementEnd(cursor) && text[cursor.token.start] !== ':');
    this.nested(() =>
      this.operation(
        '',
        this.sequence(isOver, (into) => this.#statement(into), statements),
        cursor.passed,
      ),
    );
    return statements;
  }

  #select(start: number): Expression {
    const { cursor } = this;
    cursor.take('case');
    const subject = this.expression();
    const cases: Case[] = [];
    this.#block();
    while (cursor.take('case')) {
      const from = cursor.token.start;
      const isDefault = cursor.take('else');
      const values = this.#values();
      const isRange = /\b(to|is)\b|[<>=]/i.test(cursor.source.outline.file.text.slice(from, cursor.passed));
      const tests = isDefault ? [] : isRange ? [this.operation('matches', values, from)] : values;
      cases.push({ tests, statements: this.#block() });
    }
    this.#end('select');
    return { kind: 'choice', subject, cases, at: cursor.spanFrom(start) };
  }

  #try(start: number): Expression[] {
    const { cursor } = this;
    const statements = this.#block();
    const handlers: Expression[][] = [];
    while (cursor.is('catch')) {
      const handler: Expression[] = [];
      this.#locals(handler);
      handlers.push(this.#block(handler));
    }
    const guarded: Expression = { kind: 'try', statements, handlers, at: cursor.spanFrom(start) };
    const afterwards = cursor.take('finally') ? this.#block() : [];
    this.#end('try');
    return [guarded, ...afterwards];
  }

  #loop(start: number): Expression {
    const { cursor } = this;
    const { key } = cursor.next();
    const head = [...(key === 'for' ? [this.#counter(start)] : []), ...this.#values()];
    const statements = this.#block();
    if (key === 'while') this.#end(key);
    else if (key === 'do' && cursor.take('loop')) statements.push(...this.#values());
    else if (key === 'for' && cursor.take('next')) this.#skipRest();
    return { kind: 'loop', head, statements, at: cursor.spanFrom(start) };
  }

  #locals(into: Expression[]): void {
    const { cursor } = this;
    const { key } = cursor.next();
    while (DECLARES.has(cursor.token.key)) cursor.next();
    if (!DECLARES.has(key) && cursor.peek().key !== 'as' && cursor.peek().key !== '=') return;
    for (const { name, type, value } of this.declarators()) {
      const local = this.declare(name, type);
      if (value) into.push(this.assignment(local, value));
    }
  }

  /** The subject is held in a local without a name. */
  #with(start: number): Expression {
    const value = this.expression();
    const local = this.declare(token('word', '', start, start), undefined);
    this.subjects.push(local);
    return this.assignment(local, value);
  }

  #counter(start: number): Expression {
    const { cursor } = this;
    cursor.take('each');
    const name = cursor.next();
    const local = this.declare(name, cursor.take('as') ? readType(cursor) : undefined);
    const operator = cursor.next().key === 'in' ? 'each' : '..';
    return this.assignment(local, this.operation(operator, [this.expression()], start));
  }

  /** An assignment, or a call, which needs no brackets. */
  #action(): Expression {
    const { cursor } = this;
    const target = this.expression(TIGHTEST);
    const { key, start } = cursor.token;
    if (!ASSIGNMENTS.has(key))
      return target.kind === 'member' || target.kind === 'name'
        ? { kind: 'call', target, args: [], at: target.at }
        : target;
    cursor.next();
    const value = this.expression();
    if (key === '=' && target.kind === 'name' && target.name.toLowerCase() === this.#functionName)
      return { kind: 'return', value, continues: true, at: cursor.spanFrom(target.at.start) };
    return this.assignment(target, key === '=' ? value : this.operation(key, [value], start));
  }
}
