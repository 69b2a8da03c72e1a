import type { Span } from '../../files/source-file.js';
import type { InactiveRange } from './directives.js';
import type { Outline } from './outline.js';

export interface Token {
  /** `other` is a literal whose value does not matter, such as a date or XML. */
  readonly kind: 'word' | 'number' | 'string' | 'mark' | 'other' | 'end';
  /** What keywords and marks are compared with: in VB, lower case. An escaped name keeps its escape. */
  readonly key: string;
  /** A name without its escape. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** A string's text, and the holes of an interpolated one. */
  readonly pieces: readonly (string | InactiveRange)[] | undefined;
}

export const token = (
  kind: Token['kind'],
  key: string,
  start: number,
  end: number,
  text = key,
  pieces: Token['pieces'] = undefined,
): Token => ({ kind, key, text, start, end, pieces });

/** One file in one language. */
export interface Source {
  readonly outline: Outline;
  /** The first token at or after `from`. `previous` is the key of the one before. */
  tokenAt(from: number, previous: string): Token;
}

/** Walks the tokens of a stretch of text, which are made as they are reached. */
export class TokenCursor {
  token: Token;
  /** Where the last token that was passed ends. */
  passed: number;
  /** The last token that was looked past, and the one after it. */
  #peekedAfter: Token | undefined;
  #peeked: Token | undefined;

  constructor(
    readonly source: Source,
    start: number,
    readonly end: number,
  ) {
    this.passed = start;
    this.token = this.#read(start, '');
  }

  get isDone(): boolean {
    return this.token.kind === 'end';
  }

  is(key: string): boolean {
    return this.token.key === key;
  }

  next(): Token {
    const { token } = this;
    if (this.isDone) return token;
    this.token = this.peek();
    this.passed = token.end;
    return token;
  }

  take(key: string): boolean {
    const found = this.is(key);
    if (found) this.next();
    return found;
  }

  peek(after: Token = this.token): Token {
    if (!this.#peeked || this.#peekedAfter !== after) {
      this.#peeked = this.#read(after.end, after.key);
      this.#peekedAfter = after;
    }
    return this.#peeked;
  }

  /** Restores the position if `read` finds nothing. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const { token, passed } = this;
    const result = read();
    if (result === undefined) {
      this.token = token;
      this.passed = passed;
    }
    return result;
  }

  jump(offset: number): void {
    this.passed = Math.min(offset, this.end);
    this.token = this.#read(offset, '');
  }

  /** A cursor for another stretch of the same file. */
  over({ start, end }: InactiveRange): TokenCursor {
    return new TokenCursor(this.source, start, end);
  }

  span({ start, end }: InactiveRange): Span {
    return this.source.outline.file.span(start, end);
  }

  /** From `start` to the end of the last token passed. */
  spanFrom(start: number): Span {
    return this.span({ start, end: Math.max(start, this.passed) });
  }

  #read(from: number, previous: string): Token {
    const found = from < this.end ? this.source.tokenAt(from, previous) : undefined;
    return found && found.start < found.end && found.end <= this.end ? found : token('end', '', this.end, this.end);
  }
}

/** The text that a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : '';
}

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));
