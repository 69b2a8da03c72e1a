// Turns the description of a quota or timeout into a check that shows its value, its origin and the edit.
import type { Side } from '../../model/nodes.js';
import type { Setting } from '../../model/setting.js';
import { describeDuration } from '../../schema/timespan.js';
import { valueText } from '../../schema/value-text.js';
import { INT32_MAX } from '../../schema/values.js';
import { nameSpan } from '../../xml/nodes.js';
import { type Candidate, type CauseLocation, type Check, FIT, isInSource } from '../check.js';
import type { Facts, Quantity } from '../facts.js';

/** A limit as it applies to one endpoint. */
export interface LimitInEffect {
  /** A setting that is not written and has no value is at a default that depends on the machine or the framework. */
  readonly setting: Pick<Setting<number>, 'value' | 'at'> & { readonly written: unknown };
  /** What the limit applies to, such as `the client endpoint of IOrders`. */
  readonly owner: string;
  /** How to add `name="value"` to a config that lacks the setting. */
  add(attribute: string): string;
  /** The object whose property code sets, such as `binding.ReaderQuotas`. Empty for an attribute's argument. */
  readonly object?: string;
  /** Whose default applies, when not WCF's. */
  readonly defaultOf?: string;
}

export interface Limit {
  readonly name: string;
  readonly summary: string;
  readonly isTime?: boolean;
  /** For a size that is not in bytes. */
  readonly bytesPerUnit?: number;
  /** `receiver` is the side that read the message, or both when the text does not tell. Without it, both. */
  readonly side?: Side | 'receiver';
  /** Undefined when the endpoint has no such limit. */
  read(candidate: Candidate, facts: Facts): LimitInEffect | undefined;
}

const DAY = 86_400;
/** These values are never reached in practice. */
const HUGE = { count: 1e9, time: 20 * DAY } as const;
/** The edit suggests this many times the present value. */
const GROWTH = { count: 16, time: 5 } as const;
/** A timeout message has the time that was left for one step, which is a little less than the setting. */
const TIME_TOLERANCE = 0.1;

const amountText = (value: number, isTime = false): string => (isTime ? describeDuration(value) : String(value));

function fitOf(value: number | undefined, given: readonly Quantity[], { isTime, bytesPerUnit = 1 }: Limit): number {
  if (value === undefined) return given.some(({ isExact }) => isExact) ? FIT.likely : FIT.possible;
  const tolerance = isTime ? value * TIME_TOLERANCE : 0;
  const isReached = (quantity: Quantity): boolean => quantity.value <= value && quantity.value >= value - tolerance;
  if (Number.isFinite(value) && given.some(isReached)) return FIT.proven;
  if (value * bytesPerUnit >= HUGE[isTime ? 'time' : 'count']) return FIT.ruledOut;
  if (!given.some(({ isExact }) => isExact)) return FIT.likely;
  return isTime && given.some((quantity) => quantity.value < value) ? FIT.possible : FIT.ruledOut;
}

function editOf({ name, isTime }: Limit, { setting, add, object }: LimitInEffect, present: number | undefined): string {
  const raised =
    present && Math.ceil(Math.min(present * GROWTH[isTime ? 'time' : 'count'], isTime ? HUGE.time : INT32_MAX));
  if (isInSource(setting.at) && object !== undefined) {
    const value = isTime ? `TimeSpan.FromSeconds(${raised || 'SECONDS'})` : raised || 'NUMBER';
    return `set a higher value, such as ${object && `${object}.`}${name.charAt(0).toUpperCase()}${name.slice(1)} = ${value}`;
  }
  const attribute = `${name}="${isTime ? (raised ? valueText('timespan', raised) : 'HH:MM:SS') : raised || 'NUMBER'}"`;
  return setting.written ? `raise it here, for example to ${attribute}` : add(attribute);
}

function stateOf({ setting: { value, written }, defaultOf = 'WCF' }: LimitInEffect, isTime?: boolean): string {
  if (value === undefined)
    return written ? 'is set here, to an unknown value' : `is not set, so ${defaultOf}'s default applies`;
  return `is ${amountText(value, isTime)}, ${written ? 'set here' : `${defaultOf}'s default`}`;
}

function placeOf(limit: Limit, inEffect: LimitInEffect, facts: Facts): CauseLocation {
  const { name, isTime } = limit;
  const { value, at } = inEffect.setting;
  const given = isTime ? facts.durations : facts.counts;
  const quoted = given.find(({ isExact }) => isExact)?.value;
  const fit = fitOf(value, given, limit);
  const differs = fit < FIT.likely && quoted !== undefined ? `, but the text has ${amountText(quoted, isTime)}` : '';
  return {
    at,
    message: `${name} of ${inEffect.owner} ${stateOf(inEffect, isTime)}${differs}`,
    help: fit === FIT.ruledOut ? undefined : editOf(limit, inEffect, value ?? quoted),
    fit,
    limit: value,
  };
}

export const limitCheck = (limit: Limit): Check => ({
  summary: limit.summary,
  find(candidate, facts) {
    const side = limit.side === 'receiver' ? facts.receiver : limit.side;
    const inEffect = side === undefined || side === candidate.endpoint.side ? limit.read(candidate, facts) : undefined;
    if (!inEffect) return [];
    const place = placeOf(limit, inEffect, facts);
    // A default endpoint is known by its .svc file, but the edit goes into the config.
    const { groups, root } = candidate.config.model.layout;
    return [/\.svc$/i.test(place.at.file.path) ? { ...place, at: nameSpan(groups[0] ?? root) } : place];
  },
});
