import type { Language } from '../facts.js';
import { both, either, not, type Truth } from '../truth.js';

export type Defines = (symbol: string) => Truth;
/** Only VB has numbers and strings. Undefined is a value that cannot be known. */
export type SymbolValue = Truth | number | string;

const MOST_WORDS = 200;
const WORD = /"[^"]*"|\/\/.*|'.*|\bThen\b.*|[\p{L}\p{N}_.]+|&&|\|\||[=!<>]=|<>|\S/giu;
const SYNTAX = {
  csharp: { or: /^\|\|$/, and: /^&&$/, comparison: /^[=!]=$/, boolean: /^(true|false)$/ },
  vb: { or: /^or(else)?$/i, and: /^and(also)?$/i, comparison: /^([<>]?=|<>|[<>])$/, boolean: /^(true|false)$/i },
};

export const truthOf = (value: SymbolValue): Truth => (typeof value === 'number' ? value !== 0 : booleanOf(value));

/** VB's `Not`, `And` and `Or` work on the bits of a number, so only 0 and -1 act as booleans. */
const booleanOf = (value: SymbolValue): Truth =>
  typeof value === 'boolean' ? value : value === 0 || value === -1 ? value === -1 : undefined;

function compare(left: SymbolValue, operator: string, right: SymbolValue): Truth {
  // A symbol that is not defined is false here. VB compares it as an empty string or a zero.
  const like = (value: SymbolValue, other: SymbolValue): SymbolValue =>
    value !== false || typeof other === 'boolean' ? value : typeof other === 'string' ? '' : 0;
  const [a, b] = [like(left, right), like(right, left)];
  if (a === undefined || b === undefined || typeof a !== typeof b) return undefined;
  if (/^(==?|!=|<>)$/.test(operator)) return (a === b) === operator.startsWith('=');
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  return a === b ? operator.endsWith('=') : a < b === operator.startsWith('<');
}

/** The value of what follows `#if`, or the `=` of `#Const`. */
export function evaluateConstant(
  text: string,
  language: Language,
  lookUp: (symbol: string) => SymbolValue,
): SymbolValue {
  const words = (text.match(WORD) ?? []).filter((word) => !/^(\/\/|'|then\b)/i.test(word));
  if (words.length > MOST_WORDS) return undefined;
  const syntax = SYNTAX[language];
  const take = (pattern: RegExp): string | undefined => (pattern.test(words[0] ?? '') ? words.shift() : undefined);

  const operand = (): SymbolValue => {
    if (take(/^!$/)) return not(booleanOf(operand()));
    if (language === 'vb' && take(/^not$/i)) return not(booleanOf(comparison()));
    if (take(/^\($/)) {
      const inner = disjunction();
      return take(/^\)$/) ? inner : undefined;
    }
    const word = words.shift() ?? '';
    if (syntax.boolean.test(word)) return word.toLowerCase() === 'true';
    if (word.startsWith('"')) return word.slice(1, -1);
    if (/^\d+(\.\d+)?$/.test(word)) return Number(word);
    return /^[\p{L}_]/u.test(word) ? lookUp(word) : undefined;
  };
  const comparison = (): SymbolValue => {
    let value = operand();
    for (let sign = take(syntax.comparison); sign; sign = take(syntax.comparison))
      value = compare(value, sign, operand());
    return value;
  };
  const conjunction = (): SymbolValue => {
    let value = comparison();
    while (take(syntax.and)) value = both(booleanOf(value), booleanOf(comparison()));
    return value;
  };
  const disjunction = (): SymbolValue => {
    let value = conjunction();
    while (take(syntax.or)) value = either(booleanOf(value), booleanOf(conjunction()));
    return value;
  };

  const value = disjunction();
  return words.length === 0 ? value : undefined;
}
