import { matchAt } from '../reading/cursor.js';
import type { InactiveRange } from '../reading/directives.js';

/** VB takes curly and full-width quotes for plain ones. */
export const QUOTES = '"“”＂';
const STRING = new RegExp(`[${QUOTES}][^${QUOTES}]*(?:[${QUOTES}]{2}[^${QUOTES}]*)*[${QUOTES}]?`, 'y');
const DOUBLED_QUOTE = new RegExp(`[${QUOTES}]{2}`, 'g');
const INTERPOLATED_TEXT = /(?:[^"{}]+|""|\{\{|\}\}?)*/y;
const HOLE = /\{(?:[^"{}]+|"[^"\r\n]*")*/y;

/** Reads an ordinary or an interpolated string. Either may span lines. */
export function readString(text: string, start: number): { end: number; pieces: (string | InactiveRange)[] } {
  const plain = matchAt(STRING, text, start);
  if (plain) return { end: start + plain.length, pieces: [plain.slice(1, -1).replace(DOUBLED_QUOTE, '"')] };
  const pieces: (string | InactiveRange)[] = [];
  for (let at = start + 2; ; ) {
    const piece = matchAt(INTERPOLATED_TEXT, text, at);
    pieces.push(piece.replace(/(["{}])\1/g, '$1'));
    at += piece.length;
    const hole = matchAt(HOLE, text, at);
    if (!hole) return { end: Math.min(at + 1, text.length), pieces };
    // The end of a hole that holds another interpolated string is only guessed, so it is left unread.
    pieces.push({ start: at + 1, end: at + (hole.includes('$"') ? 1 : hole.length) });
    at += hole.length;
    if (text[at] === '}') at++;
  }
}
