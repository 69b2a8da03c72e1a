import { absoluteUri, formatUri } from '../../../schema/uri.js';
import {
  type ConstantValue,
  constant,
  derived,
  isNull,
  optionsOf,
  startOf,
  typeNameOf,
  UNKNOWN,
  type Value,
} from './values.js';

const LONGEST_TEXT = 10_000;
const TEXT_TYPES = new Set(['String', 'Uri', 'EndpointAddress']);

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  // Whether the division is of whole numbers is not known.
  '/': (a, b) => (Number.isInteger(a / b) ? a / b : undefined),
  '**': (a, b) => a ** b,
  '<<': (a, b) => (b < 31 ? a * 2 ** b : undefined),
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

/** The result of an operator whose operands have all been evaluated. */
export const operate = (operator: string, operands: readonly Value[]): Value =>
  derived(resultOf(operator, operands), operands);

function resultOf(operator: string, operands: readonly Value[]): Value {
  const [a = UNKNOWN, b] = operands;
  if (operator === '$' || (operator === '+' && operands.some((each) => typeNameOf(each) === 'String')))
    return concatenate(operands);
  if (b && (operator === '==' || operator === '!=')) {
    const equal = areEqual(a, b);
    return constant(equal === undefined ? undefined : equal === (operator === '=='));
  }
  if (a.kind !== 'constant') return UNKNOWN;
  if (!b) return unary(operator, a);
  if (b.kind !== 'constant') return UNKNOWN;
  if (typeof a.value === 'number' && typeof b.value === 'number') {
    const result = ARITHMETIC[operator]?.(a.value, b.value);
    return constant(result, typeof result === 'number' ? a.type : undefined);
  }
  if (typeof a.value === 'boolean' && typeof b.value === 'boolean')
    return constant(operator === '|' ? a.value || b.value : operator === '&' ? a.value && b.value : undefined);
  const isFlags = operator === '|' && a.type !== undefined && a.type === b.type;
  return isFlags ? constant(`${a.value}, ${b.value}`, a.type) : UNKNOWN;
}

function unary(operator: string, { value }: ConstantValue): Value {
  if (operator === '!' && typeof value === 'boolean') return constant(!value);
  return constant(operator === '-' && typeof value === 'number' ? -value : undefined);
}

/** Keeps the start of the text when a later piece is unknown. */
export function concatenate(pieces: readonly Value[]): Value {
  let text = '';
  for (const piece of pieces) {
    const isPlain = piece.kind === 'constant' && piece.type !== 'TimeSpan' && typeof piece.value !== 'boolean';
    if (!isPlain || text.length > LONGEST_TEXT)
      return { kind: 'unknown', type: 'String', start: text + startOf(piece) };
    // A Uri prints in its normal form, with a slash after the host.
    const uri = piece.type !== 'String' && TEXT_TYPES.has(piece.type ?? '') && absoluteUri(String(piece.value));
    text += uri ? formatUri(uri) : (piece.value ?? '');
  }
  return constant(text);
}

/** Undefined when the result is unknown. */
export function areEqual(a: Value, b: Value): boolean | undefined {
  if (isNull(b) && !isNull(a)) return areEqual(b, a);
  if (isNull(a)) {
    // VB's Nothing also equals an empty string, zero and False.
    const answers = new Set(
      optionsOf(b).map((each) =>
        isNull(each) ? true : each.kind === 'unknown' || (each.kind === 'constant' && !each.value) ? undefined : false,
      ),
    );
    return answers.size === 1 ? [...answers][0] : undefined;
  }
  if (a.kind === 'type' && b.kind === 'type') return a.declared && b.declared && a.declared === b.declared;
  if (a.kind !== 'constant' || b.kind !== 'constant' || typeof a.value !== typeof b.value) return undefined;
  const isEnum = a.type !== undefined && !TEXT_TYPES.has(a.type);
  return isEnum ? String(a.value).toLowerCase() === String(b.value).toLowerCase() : a.value === b.value;
}
