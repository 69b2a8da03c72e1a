// What an expression is known to be while code is followed.
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { CodeType } from '../../code-project.js';
import type { TypeUse } from '../../facts.js';

/** Where a value came from. It passes on to whatever is computed from the value. */
interface Source {
  /** An argument of the method where the run started, so its callers may know more. */
  readonly fromCaller?: boolean;
  readonly doubt?: Doubt;
  /** An EndpointAddress with an identity or headers. */
  readonly hasIdentity?: boolean;
}

export interface Unknown extends Source {
  readonly kind: 'unknown';
  /** The simple name of its static type. */
  readonly type?: string;
  /** How its text starts. */
  readonly start?: string;
}

/** A Uri, an EndpointAddress and an enum member are their text, and a TimeSpan is its seconds. `type` tells which. */
export interface ConstantValue extends Source {
  readonly kind: 'constant';
  readonly value: string | number | boolean | null;
  readonly type?: string;
}

export interface TypeValue extends Source {
  readonly kind: 'type';
  readonly use: TypeUse;
  readonly declared: CodeType | undefined;
}

export interface FunctionValue extends Source {
  readonly kind: 'function';
  invoke(args: readonly ArgumentValue[]): Value;
}

/** Objects are kept apart, since code may still change each of them. */
export interface Either extends Source {
  readonly kind: 'either';
  readonly options: readonly Value[];
}

/** Member names are in lower case. A result of undefined means that the object has no such member of its own. */
export interface ObjectValue extends Source {
  readonly kind: 'object';
  readonly at: Span;
  readonly concernsWcf: boolean;
  get(name: string, at: Span): Value | undefined;
  set(name: string, argument: ArgumentValue): void;
  call(call: Call): Value | undefined;
  /** Called when the object is passed to code that cannot be followed. */
  escape(doubt: Doubt): void;
}

export type Value = Unknown | ConstantValue | TypeValue | FunctionValue | Either | ObjectValue;

export interface ArgumentValue {
  readonly value: Value;
  readonly at: Span;
  readonly label?: string;
}

export interface Call {
  /** In lower case, and empty for an indexer. */
  readonly name: string;
  readonly args: readonly ArgumentValue[];
  readonly typeArgs: readonly Value[];
  readonly at: Span;
}

export const UNKNOWN: Unknown = { kind: 'unknown' };
export const NULL: ConstantValue = { kind: 'constant', value: null };

export const constant = (value: ConstantValue['value'] | undefined, type?: string): Value =>
  value === undefined ? { kind: 'unknown', type } : { kind: 'constant', value, type };

export const isNull = (value: Value): boolean => value.kind === 'constant' && value.value === null;
export const optionsOf = (value: Value): readonly Value[] => (value.kind === 'either' ? value.options : [value]);

export const truthOf = (value: Value): boolean | undefined =>
  value.kind === 'constant' && typeof value.value === 'boolean' ? value.value : undefined;

export const textOf = (value: Value | undefined): string | undefined =>
  value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;

export const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === 'constant' && typeof value.value === 'number' ? value.value : undefined;

/** All that is known of the start of a text. */
export const startOf = (value: Value): string => (value.kind === 'unknown' ? value.start : textOf(value)) ?? '';

/** The simple name of a scalar's type, as far as it is known. */
export function typeNameOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'either') return typeNameOf(usable(value, (only) => only));
  if (value?.kind === 'type') return 'Type';
  if (value?.kind !== 'constant' && value?.kind !== 'unknown') return undefined;
  const primitive = value.kind === 'constant' ? typeof value.value : undefined;
  return value.type ?? (primitive === 'string' ? 'String' : primitive === 'boolean' ? 'Boolean' : undefined);
}

/** Code that uses a value would throw on null, so a null beside one other option does not count. */
export function usable<Result>(value: Value, use: (only: Value) => Result): Result | undefined {
  const [only, other] = optionsOf(value).filter((option) => !isNull(option));
  return only && !other ? use(only) : undefined;
}

/** A result that inherits the origin of its inputs. */
export function derived(result: Value, inputs: readonly Value[]): Value {
  if (result.kind !== 'constant' && result.kind !== 'unknown') return result;
  const fromCaller = result.fromCaller || inputs.some((input) => input.fromCaller);
  const doubt = result.doubt ?? inputs.find((input) => input.doubt)?.doubt;
  return fromCaller !== !!result.fromCaller || doubt !== result.doubt ? { ...result, fromCaller, doubt } : result;
}

const MOST_OPTIONS = 32;

const isSame = (a: Value, b: Value): boolean =>
  a === b ||
  (a.kind === 'constant' && b.kind === 'constant' && a.value === b.value && a.type === b.type) ||
  (a.kind === 'type' && b.kind === 'type' && !!a.declared && a.declared === b.declared);

/** One of these values, chosen at run time. */
export function join(values: readonly Value[], isChosenByCaller = false): Value {
  if (values.length === 1 && values[0] && values[0].kind !== 'either') return values[0];
  const options: Value[] = [];
  for (const value of values)
    for (const option of optionsOf(value)) if (!options.some((known) => isSame(known, option))) options.push(option);
  const [first = UNKNOWN, second] = options;
  if (!second) return derived(first, values);
  const fromCaller = isChosenByCaller || values.some((value) => value.fromCaller);
  if (options.some(({ kind }) => kind === 'object' || kind === 'function')) {
    const dropped = options.splice(MOST_OPTIONS);
    for (const option of dropped)
      if (option.kind === 'object' && option.concernsWcf)
        option.escape({ reason: 'the object is chosen from more objects than wcflint follows', at: option.at });
    return { kind: 'either', options: dropped.length > 0 ? [...options, UNKNOWN] : options, fromCaller };
  }
  const present = options.filter((option) => !isNull(option));
  const types = new Set(present.map(typeNameOf));
  const type = types.size === 1 ? [...types][0] : undefined;
  return derived({ kind: 'unknown', type, start: commonStart(present.map(startOf)), fromCaller }, values);
}

function commonStart([first = '', ...others]: readonly string[]): string {
  let length = 0;
  while (length < first.length && others.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}
