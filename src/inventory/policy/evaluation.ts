import type { Policy, Violation } from '../../engine/policy.js';
import type { PolicyTest, PolicyValue } from '../../public-types.js';
import type { Endpoint } from '../../resolve/types.js';
import { parseTimespan } from '../../schema/timespan.js';
import { sameIgnoringCase } from '../../spelling.js';
import type { KeyValue, ValueLookup } from './values.js';

/** In seconds. */
export const durationOf = (text: string): number | undefined =>
  sameIgnoringCase(text, 'Infinite') ? Number.POSITIVE_INFINITY : parseTimespan(text);

/** `*` is any text. It searches for each part in turn, because a regular expression could take very long. */
function isLike(text: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.toLowerCase().split('*');
  const last = parts.pop();
  if (last === undefined) return sameIgnoringCase(text, pattern);
  const lower = text.toLowerCase();
  let position = first.length;
  for (const part of parts) {
    const index = lower.indexOf(part, position);
    if (index < 0) return false;
    position = index + part.length;
  }
  return lower.startsWith(first) && lower.slice(position).endsWith(last);
}

/**
 * A value may be a list, such as the behaviors. Then one item must pass, except that a list of allowed values must hold
 * every item. Under `not`, that list names the values that no item may have.
 */
function passes(test: PolicyTest, found: KeyValue, isUnderNot = false): boolean {
  const { value, type } = found;
  const items = typeof value === 'object' ? value : [value];
  const numberOf = (given: PolicyValue): number =>
    type === 'timespan' ? (durationOf(String(given)) ?? Number.NaN) : Number(given);
  const equals = (item: unknown, given: PolicyValue): boolean =>
    typeof item === 'number' ? item === numberOf(given) : sameIgnoringCase(String(item), String(given));
  if (typeof test !== 'object') return items.some((item) => equals(item, test));
  if ('length' in test) {
    const isListed = (item: unknown): boolean => test.some((given) => equals(item, given));
    return isUnderNot ? items.some(isListed) : items.every(isListed);
  }
  const { min, max, like, not } = test;
  return (
    (min === undefined || Number(value) >= numberOf(min)) &&
    (max === undefined || Number(value) <= numberOf(max)) &&
    (like === undefined || items.some((item) => isLike(String(item), like))) &&
    (not === undefined || !passes(not, found, !isUnderNot))
  );
}

export interface Evaluation {
  readonly violations: readonly Violation[];
  /** The keys whose unknown values may hide a violation. */
  readonly unknownKeys: readonly string[];
}

/** A setting that the endpoint does not have fails `where`, and is not tested by `require`. */
export function evaluate(policy: Policy, endpoint: Endpoint, lookup: ValueLookup): Evaluation {
  const unknownInWhere: string[] = [];
  for (const [key, test] of Object.entries(policy.where ?? {})) {
    const found = lookup(key);
    if (found && found.value === undefined) unknownInWhere.push(key);
    else if (!found || !passes(test, found)) return { violations: [], unknownKeys: [] };
  }
  const violations: Violation[] = [];
  const unknownKeys: string[] = [];
  for (const [key, test] of Object.entries(policy.require)) {
    const found = lookup(key);
    if (found && found.value === undefined) unknownKeys.push(key);
    else if (found && !passes(test, found)) violations.push({ ...found, policy, endpoint, key, test });
  }
  return unknownInWhere.length > 0 && violations.length + unknownKeys.length > 0
    ? { violations: [], unknownKeys: [...new Set([...unknownInWhere, ...unknownKeys])] }
    : { violations, unknownKeys };
}
