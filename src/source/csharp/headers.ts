import { cached } from '../../collections.js';
import type { Access, Argument, CodeAttribute, Modifier, Parameter } from '../facts.js';
import { attributesFor, passArguments, type WrittenAttribute } from '../reading/attributes.js';
import { matchAt, type TokenCursor, wordSet } from '../reading/cursor.js';
import type { Header } from '../reading/declarations.js';
import type { InactiveRange } from '../reading/directives.js';
import { CSharpReader } from './statements.js';
import { isName, readType } from './types.js';

const ACCESS: readonly Access[] = ['public', 'protected', 'internal', 'private'];
const KEPT: readonly Modifier[] = [
  'static',
  'abstract',
  'sealed',
  'partial',
  'virtual',
  'override',
  'readonly',
  'async',
];
const MODIFIERS = new Set([...ACCESS, ...KEPT, ...wordSet('const new extern unsafe volatile required ref file fixed')]);
const PARAMETER_MODIFIERS = wordSet('this ref out in params readonly scoped');

/** A service reference may repeat hundreds of known types on each of its operations. */
const REPEATS = /\[([\w.]+)\(typeof\([\w .,<>[\]]*\)\)\](?:\s*\[\1\(typeof\([\w .,<>[\]]*\)\)\]){1,1000}/y;

export function readAttributes(cursor: TokenCursor): WrittenAttribute[] {
  const found: WrittenAttribute[] = [];
  while (cursor.is('[')) {
    const end = cursor.token.start + matchAt(REPEATS, cursor.source.outline.file.text, cursor.token.start).length;
    const [first, ...others] = readSection(cursor);
    if (!first) continue;
    const rest = { start: cursor.passed, end };
    if (rest.start < end) {
      cursor.jump(end);
      found.push({ ...first, readRepeats: () => readSections(cursor.over(rest)) });
    } else found.push(first, ...others);
  }
  return found;
}

function readSections(cursor: TokenCursor): WrittenAttribute[] {
  const found: WrittenAttribute[] = [];
  while (cursor.is('[')) found.push(...readSection(cursor));
  return found;
}

/** One pair of square brackets. */
function readSection(cursor: TokenCursor): WrittenAttribute[] {
  const found: WrittenAttribute[] = [];
  cursor.next();
  const target = cursor.peek().key === ':' ? cursor.next().key : '';
  cursor.take(':');
  do {
    const type = readType(cursor);
    if (type)
      found.push({
        target,
        type,
        readArguments: passArguments(cursor, (inside) => new CSharpReader(inside).arguments().map(named)),
      });
  } while (cursor.take(','));
  cursor.take(']');
  return found;
}

/** In an attribute, `Name = x` is a named argument. */
function named(argument: Argument): Argument {
  const { value } = argument;
  return value.kind === 'assign' && value.target.kind === 'name'
    ? { label: value.target.name, value: value.value }
    : argument;
}

/** Attributes of the assembly go to `assembly`. */
export function readHeader(cursor: TokenCursor, assembly: CodeAttribute[] = []): Header {
  let { start } = cursor.token;
  const written = readAttributes(cursor);
  if (written.some(({ target }) => target === 'assembly')) {
    assembly.push(...attributesFor(cursor, written, /^assembly$/));
    start = written.find(({ target }) => target !== 'assembly')?.type.at.start ?? cursor.token.start;
  }
  const attributes = attributesFor(cursor, written, /^(|type|method|property|field|event)$/);
  const resultAttributes = attributesFor(cursor, written, /^return$/);
  let modifiers = '';
  while (MODIFIERS.has(cursor.token.key) && startsDeclaration(cursor)) modifiers += ` ${cursor.next().key}`;
  return { start, attributes, resultAttributes, ...meaningOf(modifiers) };
}

const meanings = new Map<string, Pick<Header, 'words' | 'access' | 'modifiers'>>();

/** A few runs of modifiers serve all the members of a solution. */
function meaningOf(modifiers: string): Pick<Header, 'words' | 'access' | 'modifiers'> {
  return cached(meanings, modifiers, () => {
    const words = new Set(modifiers.split(' ').slice(1));
    return {
      words,
      access: ACCESS.find((access) => words.has(access)),
      modifiers: new Set(KEPT.filter((modifier) => words.has(modifier))),
    };
  });
}

/** Some modifiers are ordinary names elsewhere. */
function startsDeclaration(cursor: TokenCursor): boolean {
  return !isName(cursor.token) || cursor.peek().kind === 'word' || cursor.peek().key === '(';
}

export function readTypeParameters(cursor: TokenCursor): string[] {
  const names: string[] = [];
  if (!cursor.take('<')) return names;
  do {
    readAttributes(cursor);
    if (cursor.is('in') || cursor.is('out')) cursor.next();
    if (isName(cursor.token)) names.push(cursor.next().text);
  } while (cursor.take(','));
  cursor.take('>');
  return names;
}

/** The cursor is at the opening bracket. */
export function readParameters(cursor: TokenCursor): Parameter[] {
  const close = cursor.next().key === '[' ? ']' : ')';
  const parameters: Parameter[] = [];
  do {
    const attributes = attributesFor(cursor, readAttributes(cursor), /^/);
    const words = new Set<string>();
    while (PARAMETER_MODIFIERS.has(cursor.token.key)) words.add(cursor.next().key);
    const type = readType(cursor);
    if (!type || cursor.token.kind !== 'word') break;
    const name = cursor.next();
    const defaultValue = cursor.take('=') ? new CSharpReader(cursor).expression() : undefined;
    parameters.push({
      name: name.text,
      type,
      direction: words.has('out') ? 'out' : words.has('ref') || words.has('in') ? 'ref' : 'in',
      isOptional: !!defaultValue || words.has('params'),
      defaultValue,
      isReceiver: words.has('this'),
      attributes,
      at: cursor.span(name),
    });
  } while (cursor.take(','));
  cursor.take(close);
  return parameters;
}

/** Skips constraints and similar clauses, up to a body or the clear start of the next declaration. */
export function skipToBody(cursor: TokenCursor): void {
  const stops = (key: string): boolean => /^(=>|[{};]|public|private|protected|internal)$/.test(key);
  if (cursor.is('where')) while (!cursor.isDone && !stops(cursor.token.key)) cursor.next();
}

/** Skips the block at `{`, and returns its content. */
export function skipBlock(cursor: TokenCursor): InactiveRange {
  const { start } = cursor.token;
  const end = cursor.source.outline.blockEnds.get(start) ?? cursor.end;
  cursor.jump(end);
  return { start: start + 1, end };
}

/** Skips everything up to and including the next `;`, and returns the skipped part. */
export function skipStatement(cursor: TokenCursor): InactiveRange {
  const { start } = cursor.token;
  while (!cursor.isDone && !cursor.is('}') && !cursor.take(';')) {
    if (cursor.is('{')) skipBlock(cursor);
    else cursor.next();
  }
  return { start, end: cursor.passed };
}
