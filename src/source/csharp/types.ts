import type { TypeUse } from '../facts.js';
import { matchAt, type Token, type TokenCursor, wordSet } from '../reading/cursor.js';
import { DEEPEST_TYPE, typeUse } from '../reading/declarations.js';

const KEYWORD_TYPES = new Map(
  Object.entries({
    bool: 'Boolean',
    byte: 'Byte',
    char: 'Char',
    decimal: 'Decimal',
    double: 'Double',
    dynamic: 'Object',
    float: 'Single',
    int: 'Int32',
    long: 'Int64',
    object: 'Object',
    sbyte: 'SByte',
    short: 'Int16',
    string: 'String',
    uint: 'UInt32',
    ulong: 'UInt64',
    ushort: 'UInt16',
    void: 'Void',
  }),
);

const RESERVED = wordSet(`
  abstract as await base break case catch checked class const continue default delegate do else enum event explicit
  extern false finally fixed for foreach goto if implicit in interface internal is lock namespace new null operator out
  override params private protected public readonly ref return sealed sizeof stackalloc static struct switch this throw
  true try typeof unchecked unsafe using virtual volatile while`);

/** These names start with a capital letter, so none is a keyword. */
const FURTHER_NAMES = /(?:\.[A-Z]\w*)+(?![\w\x80-\uffff])/y;

export const isName = ({ kind, key }: Token): boolean => kind === 'word' && !RESERVED.has(key);

export const isTypeKeyword = ({ key }: Token): boolean => KEYWORD_TYPES.has(key);

/** In an expression, `?` and `*` after a type may be operators. */
export function readType(cursor: TokenCursor, inExpression = false, depth = 0): TypeUse | undefined {
  return cursor.attempt(() => {
    const { start } = cursor.token;
    if (depth > DEEPEST_TYPE) return undefined;
    const element = cursor.is('(') ? readTuple(cursor, depth) : readNamed(cursor, depth);
    if (!element) return undefined;
    const isNullable = takeQuestionMark(cursor, inExpression) || element.isNullable;
    while (!inExpression && cursor.is('*')) cursor.next();
    const ranks: number[] = [];
    for (let rank = readRank(cursor); rank; rank = readRank(cursor)) {
      ranks.push(rank);
      takeQuestionMark(cursor, inExpression);
    }
    return { ...element, isNullable, ranks, at: cursor.spanFrom(start) };
  });
}

/** `<A, B>`. The gaps of `<,>` are types without a name. */
export function readTypeArguments(cursor: TokenCursor, depth = 0): TypeUse[] | undefined {
  if (!cursor.is('<')) return undefined;
  return cursor.attempt(() => {
    const args: TypeUse[] = [];
    do {
      const before = cursor.next();
      const isGap = cursor.is(',') || cursor.is('>');
      const type = isGap ? typeUse('', [], true, cursor.span(before)) : readType(cursor, false, depth + 1);
      if (!type) return undefined;
      args.push(type);
    } while (cursor.is(','));
    return cursor.take('>') ? args : undefined;
  });
}

function readNamed(cursor: TokenCursor, depth: number): TypeUse | undefined {
  if (!isName(cursor.token)) return undefined;
  const first = cursor.next();
  const keyword = KEYWORD_TYPES.get(first.key);
  if (keyword) return typeUse(`System.${keyword}`, [], true, cursor.span(first));
  const isGlobal = cursor.is('::') && cursor.source.outline.rootAliases.has(first.text);
  const names = isGlobal ? [] : [first.text];
  if (cursor.take('::')) names.push(cursor.next().text);
  // Generated code spells every name in full, and most of its tokens would be the parts of one.
  const rest = matchAt(FURTHER_NAMES, cursor.source.outline.file.text, cursor.passed);
  if (rest && cursor.passed + rest.length <= cursor.end) {
    names.push(rest.slice(1));
    cursor.jump(cursor.passed + rest.length);
  }
  const args = readTypeArguments(cursor, depth) ?? [];
  while (cursor.is('.') && isName(cursor.peek())) {
    cursor.next();
    names.push(cursor.next().text);
    args.push(...(readTypeArguments(cursor, depth) ?? []));
  }
  return typeUse(names.join('.'), args, isGlobal, cursor.spanFrom(first.start));
}

function readTuple(cursor: TokenCursor, depth: number): TypeUse | undefined {
  const { start } = cursor.token;
  const args: TypeUse[] = [];
  do {
    cursor.next();
    const type = readType(cursor, false, depth + 1);
    if (!type) return undefined;
    args.push(type);
    if (isName(cursor.token)) cursor.next();
  } while (cursor.is(','));
  if (args.length < 2 || !cursor.take(')')) return undefined;
  return typeUse('System.ValueTuple', args, true, cursor.spanFrom(start));
}

function takeQuestionMark(cursor: TokenCursor, inExpression: boolean): boolean {
  if (!cursor.is('?')) return false;
  const after = cursor.peek();
  const startsOperand = after.kind !== 'mark' || '!-'.includes(after.key) || after.key === '(';
  return !(inExpression && startsOperand) && cursor.take('?');
}

function readRank(cursor: TokenCursor): number | undefined {
  if (!cursor.is('[')) return undefined;
  return cursor.attempt(() => {
    let rank = 1;
    cursor.next();
    while (cursor.take(',')) rank++;
    return cursor.take(']') ? rank : undefined;
  });
}
