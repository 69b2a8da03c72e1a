import type { SourceFile } from '../../files/source-file.js';
import type { Defines } from '../reading/conditions.js';
import { matchAt, type Source, type Token, type TokenCursor, token, wordSet } from '../reading/cursor.js';
import type { Outline } from '../reading/outline.js';
import { COMMENT, outlineOf } from './outline.js';
import { QUOTES, readString } from './strings.js';

/** The key of a line end or a colon that ends a statement. */
export const STATEMENT_END = '\n';

const SPACE = /[^\S\r\n]+/y;
const LINE_END = /[\r\n]\s*/y;
const CONTINUATION = /_[ \t]*(?:'.*)?(?:\r\n?|\n)/y;
const WORD = /\[[\p{L}\p{N}_]+\]|[\p{L}_][\p{L}\p{N}\p{M}_]*(?:[$%](?!\w))?/uy;
const NUMBER = /&H([\da-f_]+)[a-z&%]*|(\d*\.?\d[\d_]*(?:E[+-]?\d+)?)[a-z%!#@]*/iy;
const DATE = /#[\d \t][^#\r\n]*#/y;
const MARK = /\.{1,3}<[\w:.-]+>|\.@|:=|\?\.|<>|<<=?|>>=?|[-+*/\\^&<>]=|[\s\S]/y;
/** A line that ends in one of these tokens continues on the next line. */
const CONTINUED_AFTER = wordSet(`
  , ( { . ?. := = += -= *= /= &= & + - * / \\ ^ < > <= >= <> and andalso or orelse xor mod like is isnot in of`);

export function openVisualBasic(file: SourceFile, defines: Defines): Source {
  const outline = outlineOf(file, defines);
  return { outline, tokenAt: (from, previous) => tokenAfter(outline, from, previous) };
}

function tokenAfter(outline: Outline, from: number, previous: string): Token {
  const { text } = outline.file;
  let lineEnd: number | undefined;
  let at = from;
  for (let before = -1; at !== before; ) {
    before = at;
    at += matchAt(SPACE, text, at).length;
    at += (matchAt(CONTINUATION, text, at) || (previous === '.' ? '' : matchAt(COMMENT, text, at))).length;
    const gap = matchAt(LINE_END, text, at).length;
    if (gap > 0) lineEnd ??= at;
    at = outline.directives.resumes.get(at + gap) ?? at + gap;
  }
  const goesOn = CONTINUED_AFTER.has(previous) || previous === STATEMENT_END || text[at] === ')' || text[at] === '}';
  return lineEnd === undefined || goesOn ? tokenAt(outline, at) : token('mark', STATEMENT_END, lineEnd, lineEnd + 1);
}

function tokenAt({ file: { text }, blockEnds }: Outline, start: number): Token {
  const word = matchAt(WORD, text, start);
  if (word) return token('word', word.toLowerCase(), start, start + word.length, word.replace(/[[\]$%]/g, ''));
  if (QUOTES.includes(text[start] ?? ' ') || text.startsWith('$"', start)) {
    const { end, pieces } = readString(text, start);
    const isCharacter = /^c\b/i.test(text.slice(end, end + 2));
    return token('string', '"', start, isCharacter ? end + 1 : end, '', pieces);
  }
  NUMBER.lastIndex = start;
  const [number, hex, digits = `0x${hex}`] = NUMBER.exec(text) ?? [];
  if (number) return token('number', '0', start, start + number.length, digits.replaceAll('_', ''));
  const otherEnd = blockEnds.get(start) ?? start + matchAt(DATE, text, start).length;
  if (otherEnd > start) return token('other', '#', start, otherEnd);
  const mark = matchAt(MARK, text, start);
  return token('mark', mark === ':' ? STATEMENT_END : mark, start, start + mark.length);
}

export const atStatementEnd = (cursor: TokenCursor): boolean => cursor.isDone || cursor.is(STATEMENT_END);

/** Skips the rest of a statement, but not its end. */
export function skipStatement(cursor: TokenCursor): void {
  while (!atStatementEnd(cursor)) cursor.next();
}

export function skipStatementEnds(cursor: TokenCursor): void {
  while (cursor.is(STATEMENT_END)) cursor.next();
}
