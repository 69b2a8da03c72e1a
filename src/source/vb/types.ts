import type { TypeUse } from '../facts.js';
import type { TokenCursor } from '../reading/cursor.js';
import { DEEPEST_TYPE, typeUse } from '../reading/declarations.js';
import { atStatementEnd } from './lexer.js';

const KEYWORD_TYPES = new Map(
  Object.entries({
    boolean: 'Boolean',
    byte: 'Byte',
    char: 'Char',
    date: 'DateTime',
    decimal: 'Decimal',
    double: 'Double',
    integer: 'Int32',
    long: 'Int64',
    object: 'Object',
    sbyte: 'SByte',
    short: 'Int16',
    single: 'Single',
    string: 'String',
    uinteger: 'UInt32',
    ulong: 'UInt64',
    ushort: 'UInt16',
  }),
);

export function readType(cursor: TokenCursor, depth = 0): TypeUse | undefined {
  const element = readNamedType(cursor, depth);
  return element && withShape(element, readShape(cursor));
}

/** A type without the brackets of an array, which after `New` hold arguments. */
export function readNamedType(cursor: TokenCursor, depth = 0): TypeUse | undefined {
  const { kind, key, start } = cursor.token;
  if (kind !== 'word' || depth > DEEPEST_TYPE) return undefined;
  const keyword = KEYWORD_TYPES.get(key);
  if (keyword) return typeUse(`System.${keyword}`, [], true, cursor.span(cursor.next()));
  const isGlobal = cursor.take('global');
  const names: string[] = [];
  const args: TypeUse[] = [];
  if (isGlobal && !cursor.take('.')) return typeUse('', [], true, cursor.spanFrom(start));
  do {
    if (cursor.token.kind === 'word') names.push(cursor.next().text);
    args.push(...readTypeArguments(cursor, depth));
  } while (cursor.take('.'));
  return typeUse(names.join('.'), args, isGlobal, cursor.spanFrom(start));
}

/** `(Of A, B)`. The gaps of `(Of ,)` are types without a name. */
export function readTypeArguments(cursor: TokenCursor, depth = 0): TypeUse[] {
  const args: TypeUse[] = [];
  if (!cursor.is('(') || cursor.peek().key !== 'of') return args;
  cursor.next();
  do {
    const before = cursor.next();
    args.push(readType(cursor, depth + 1) ?? typeUse('', [], true, cursor.span(before)));
  } while (cursor.is(','));
  cursor.take(')');
  return args;
}

/** `?` and array brackets, which may follow a type or the name that is declared. */
export type TypeSuffix = Pick<TypeUse, 'isNullable' | 'ranks'>;

export function readShape(cursor: TokenCursor): TypeSuffix {
  const isNullable = cursor.take('?');
  const ranks: number[] = [];
  while (cursor.take('(')) {
    let rank = 1;
    for (let open = 1; open > 0 && !atStatementEnd(cursor); ) {
      const { key } = cursor.next();
      if (key === '(') open++;
      else if (key === ')') open--;
      else if (key === ',' && open === 1) rank++;
    }
    ranks.push(rank);
  }
  return { isNullable, ranks };
}

export const withShape = (type: TypeUse, { isNullable, ranks }: TypeSuffix): TypeUse => ({
  ...type,
  isNullable: isNullable || type.isNullable,
  ranks: [...ranks, ...type.ranks],
});
