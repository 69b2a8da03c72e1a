import type { SourceFile } from '../../files/source-file.js';
import type { Defines } from '../reading/conditions.js';
import { matchAt, type Source, type Token, token } from '../reading/cursor.js';
import { Outline } from '../reading/outline.js';
import { CHARACTER, readString, STRING_START } from './strings.js';

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const ORDINARY_STRING = /"(?!"")[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?/y;
const LANDMARK = new RegExp(
  `[{}#]|${COMMENT.source}|${CHARACTER.source}|${ORDINARY_STRING.source}|(?<!\\$)(${STRING_START.source})`,
  'g',
);
const SPACE = /\s+/y;
const WORD = /@?[\p{L}_][\p{L}\p{N}\p{M}\p{Pc}]*/uy;
const NUMBER = /(0[xX][\da-fA-F_]+|0[bB][01_]+|(?:\d[\d_]*)?\.?\d[\d_]*(?:[eE][+-]?\d+)?)[a-zA-Z]*/y;
// `>>` is two marks, since it may close two lists of type arguments.
const MARK = /=>|::|\?\.(?!\d)|\?\?=?|&&|\|\||\+\+|--|<<=?|->|\.\.|[-+*/%&|^!=<>]=|[\s\S]/y;

export function openCSharp(file: SourceFile, defines: Defines): Source {
  const outline = outlineOf(file, defines);
  return { outline, tokenAt: (from) => tokenAt(file.text, skipTrivia(outline, from)) };
}

function outlineOf(file: SourceFile, defines: Defines): Outline {
  const { text } = file;
  const outline = new Outline(file, 'csharp', defines);
  const open: number[] = [];
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const { 0: found, 1: specialString, index } = match;
    if (found === '{') open.push(index);
    else if (found === '}') {
      const start = open.pop();
      if (start === undefined) outline.isBalanced = false;
      else outline.blockEnds.set(start, index + 1);
    } else if (found === '#') LANDMARK.lastIndex = outline.directives.follow(index, open.length);
    else if (specialString) LANDMARK.lastIndex = readString(text, index).end;
    else if (found.startsWith('/')) outline.noteComment(index + 2, found.slice(2, found[1] === '*' ? -2 : undefined));
  }
  return outline.finish(open);
}

function skipTrivia({ file: { text }, directives }: Outline, from: number): number {
  for (let at = from; ; ) {
    at += matchAt(SPACE, text, at).length;
    const next = text[at] === '/' ? at + matchAt(COMMENT, text, at).length : (directives.resumes.get(at) ?? at);
    if (next === at) return at;
    at = next;
  }
}

function tokenAt(text: string, start: number): Token {
  const word = matchAt(WORD, text, start);
  if (word) return token('word', word, start, start + word.length, word[0] === '@' ? word.slice(1) : word);
  if (matchAt(STRING_START, text, start)) {
    const { end, pieces } = readString(text, start);
    return token('string', '"', start, end, '', pieces);
  }
  const character = matchAt(CHARACTER, text, start);
  if (character) return token('other', "'", start, start + character.length);
  NUMBER.lastIndex = start;
  const digits = NUMBER.exec(text)?.[1];
  if (digits) return token('number', '0', start, NUMBER.lastIndex, digits.replaceAll('_', ''));
  const mark = matchAt(MARK, text, start);
  return token('mark', mark, start, start + mark.length);
}
