import {
  describeDuration,
  infoIf,
  isIdle,
  type Report,
  type ResolvedConfig,
  type Rule,
  type Subjects,
  valueSpan,
} from '../../src/rule-api.js';

export const timeoutInDays: Rule = {
  id: 'timeout-in-days',
  category: 'bindings',
  severity: 'warning',
  on: 'timeSpan',
  summary: 'A time span means days where hours or seconds were probably meant.',
  why: '.NET reads a bare number as days, and a:b:c as days, hours and minutes when a is above 23. So "24:00:00" is 24 days.',
  *check({ element, attribute, parsed }: Subjects['timeSpan'], config: ResolvedConfig): Iterable<Report> {
    if (typeof parsed?.value !== 'number' || parsed.value === 0) return;
    const [, first, rest] = /^\s*(\d+)(:\d+:\d+)?\s*$/.exec(attribute.value) ?? [];
    const count = Number(first);
    if (first === undefined || (rest && count < 24)) return;
    const help = rest
      ? `for ${count} hours, write "${Math.floor(count / 24)}.${String(count % 24).padStart(2, '0')}${rest}"`
      : 'write hours:minutes:seconds, as in "00:10:00"';
    yield {
      at: valueSpan(attribute),
      message: `${attribute.name}="${attribute.value}" means ${describeDuration(parsed.value)}`,
      help,
      doubt: infoIf(isIdle(config, element), 'nothing uses this binding or behavior'),
    };
  },
};
