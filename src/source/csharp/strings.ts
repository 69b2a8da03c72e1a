import { matchAt } from '../reading/cursor.js';
import type { InactiveRange } from '../reading/directives.js';

export const CHARACTER = /'(?:[^'\\\r\n]|\\.\w{0,8})'/y;
export const STRING_START = /(?:\${1,9}@?|@\$?)?"/y;

const QUOTES = /"+/y;
const BRACES = /\{+/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,4}|.)/y;
const ESCAPED: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1B',
  f: '\f',
  v: '\v',
};
const PLAIN_TEXT = /[^"\\{}\r\n]+/y;
const DEEPEST = 20;

interface StringLiteral {
  readonly end: number;
  readonly pieces: readonly (string | InactiveRange)[];
}

/** Reads a string of any kind. An ordinary one that is left open ends with its line. */
export function readString(text: string, start: number, depth = 0): StringLiteral {
  const prefix = matchAt(STRING_START, text, start).slice(0, -1);
  const isVerbatim = prefix.includes('@');
  const dollars = prefix.replace('@', '').length;
  const quotes = matchAt(QUOTES, text, start + prefix.length);
  const isRaw = !isVerbatim && quotes.length >= 3;
  const close = isRaw ? quotes : '"';
  const pieces: (string | InactiveRange)[] = [];
  let piece = '';
  let at = start + prefix.length + close.length;
  while (at < text.length) {
    const character = text.charAt(at);
    const isEscapable = character === '"' ? isVerbatim : !isRaw && dollars > 0 && '{}'.includes(character);
    const braces = dollars > 0 ? matchAt(BRACES, text, at).length : 0;
    if (isEscapable && text[at + 1] === character) {
      piece += character;
      at += 2;
    } else if (text.startsWith(close, at)) {
      at += close.length;
      break;
    } else if (!isRaw && !isVerbatim && '\r\n'.includes(character)) {
      break;
    } else if (braces > 0 && braces >= dollars) {
      const end = endOfHole(text, at + braces, depth, isRaw || isVerbatim);
      pieces.push(piece, { start: at + braces, end });
      piece = '';
      at = text[end] === '}' ? end + dollars : end;
    } else {
      const escaped = isRaw || isVerbatim ? '' : matchAt(ESCAPE, text, at);
      const plain = escaped || matchAt(PLAIN_TEXT, text, at) || character;
      piece += escaped ? valueOfEscape(escaped) : plain;
      at += plain.length;
    }
  }
  return { end: at, pieces: [...pieces, isRaw && pieces.length === 0 ? withoutIndent(piece) : piece] };
}

function valueOfEscape(written: string): string {
  if (written.length > 2) return String.fromCodePoint(Number.parseInt(written.slice(2), 16));
  return ESCAPED[written.charAt(1)] ?? written.charAt(1);
}

/** A raw string of several lines loses its first and last, and the indent of the last. */
function withoutIndent(raw: string): string {
  const lines = raw.split(/\r?\n/);
  if (lines.length === 1) return raw;
  const indent = lines.at(-1)?.length;
  return lines
    .slice(1, -1)
    .map((line) => line.slice(indent))
    .join('\n');
}

function endOfHole(text: string, start: number, depth: number, spansLines: boolean): number {
  let open = 0;
  let at = start;
  while (at < text.length) {
    const character = text.charAt(at);
    const isLineEnd = character === '\n' && !spansLines && /["';]\s*$/.test(text.slice(at - 3, at));
    if ((character === '}' && open === 0) || isLineEnd) break;
    if (character === '{') open++;
    if (character === '}') open--;
    if (depth < DEEPEST && matchAt(STRING_START, text, at)) at = readString(text, at, depth + 1).end;
    else at += matchAt(CHARACTER, text, at).length || 1;
  }
  return at;
}
