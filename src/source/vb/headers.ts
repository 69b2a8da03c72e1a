import type { Access, CodeAttribute, Modifier, Parameter } from '../facts.js';
import { attributesFor, passArguments, type WrittenAttribute } from '../reading/attributes.js';
import { type TokenCursor, wordSet } from '../reading/cursor.js';
import type { Header } from '../reading/declarations.js';
import { atStatementEnd, STATEMENT_END } from './lexer.js';
import { VisualBasicReader } from './statements.js';
import { readNamedType, readShape, withShape } from './types.js';

const ACCESS: Readonly<Record<string, Access>> = {
  public: 'public',
  protected: 'protected',
  friend: 'internal',
  private: 'private',
};
const KEPT: Readonly<Record<string, Modifier>> = {
  shared: 'static',
  mustinherit: 'abstract',
  mustoverride: 'abstract',
  notinheritable: 'sealed',
  notoverridable: 'sealed',
  partial: 'partial',
  overridable: 'virtual',
  overrides: 'override',
  readonly: 'readonly',
  async: 'async',
};
const MODIFIERS = new Set([
  ...Object.keys({ ...ACCESS, ...KEPT }),
  ...wordSet('overloads shadows writeonly default iterator withevents dim const widening narrowing custom'),
]);
const PARAMETER_MODIFIERS = wordSet('byval byref optional paramarray');

export function readAttributes(cursor: TokenCursor): WrittenAttribute[] {
  const found: WrittenAttribute[] = [];
  while (cursor.take('<')) {
    do {
      const hasTarget = (cursor.is('assembly') || cursor.is('module')) && cursor.peek().key === STATEMENT_END;
      const target = hasTarget ? cursor.next().key : '';
      if (hasTarget) cursor.next();
      const type = readNamedType(cursor);
      if (type)
        found.push({
          target,
          type,
          readArguments: passArguments(cursor, (inside) => new VisualBasicReader(inside).arguments()),
        });
    } while (cursor.take(','));
    cursor.take(STATEMENT_END);
    cursor.take('>');
  }
  return found;
}

/** Attributes of the assembly go to `assembly`. */
export function readHeader(cursor: TokenCursor, assembly: CodeAttribute[] = []): Header {
  let { start } = cursor.token;
  const written = readAttributes(cursor);
  if (written.some(({ target }) => target)) {
    assembly.push(...attributesFor(cursor, written, /^assembly$/));
    start = written.find(({ target }) => !target)?.type.at.start ?? cursor.token.start;
  }
  const attributes = attributesFor(cursor, written, /^$/);
  const words = new Set<string>();
  while (MODIFIERS.has(cursor.token.key) && cursor.peek().kind === 'word' && cursor.peek().key !== 'as')
    words.add(cursor.next().key);
  return {
    start,
    attributes,
    resultAttributes: [],
    words,
    access: Object.entries(ACCESS).find(([word]) => words.has(word))?.[1],
    modifiers: new Set([...words].flatMap((word) => KEPT[word] ?? [])),
  };
}

export function readTypeParameters(cursor: TokenCursor): string[] {
  const names: string[] = [];
  if (!cursor.is('(') || cursor.peek().key !== 'of') return names;
  cursor.next();
  // Constraints may hold brackets and commas of their own.
  for (let open = 1; open > 0 && !atStatementEnd(cursor); ) {
    const { key } = cursor.next();
    if (key === '(' || key === '{') open++;
    else if (key === ')' || key === '}') open--;
    else if (open === 1 && (key === 'of' || key === ',')) {
      if (cursor.is('in') || cursor.is('out')) cursor.next();
      names.push(cursor.next().text);
    }
  }
  return names;
}

export function readParameters(cursor: TokenCursor): Parameter[] {
  const parameters: Parameter[] = [];
  if (!cursor.take('(')) return parameters;
  do {
    const attributes = attributesFor(cursor, readAttributes(cursor), /^/);
    const words = new Set<string>();
    while (PARAMETER_MODIFIERS.has(cursor.token.key)) words.add(cursor.next().key);
    if (cursor.token.kind !== 'word') break;
    const name = cursor.next();
    const shape = readShape(cursor);
    const { type, value: defaultValue } = new VisualBasicReader(cursor).typeAndValue();
    const isOut = attributes.some((attribute) => attribute.name.toLowerCase() === 'out');
    parameters.push({
      name: name.text,
      type: type && withShape(type, shape),
      direction: words.has('byref') ? (isOut ? 'out' : 'ref') : 'in',
      isOptional: words.has('optional') || words.has('paramarray'),
      defaultValue,
      isReceiver: false,
      attributes,
      at: cursor.span(name),
    });
  } while (cursor.take(','));
  cursor.take(')');
  return parameters;
}
