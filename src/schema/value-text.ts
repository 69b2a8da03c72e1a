import type { SettingValue } from './parsed.js';
import type { AttributeFacts } from './table.js';

const TICKS_PER_SECOND = 10_000_000;

/** As .NET's TimeSpan.ToString writes it: [days.]hh:mm:ss[.fffffff]. */
function timespanText(seconds: number): string {
  if (seconds === Number.POSITIVE_INFINITY) return 'Infinite';
  if (seconds < 0) return `-${timespanText(-seconds)}`;
  const days = Math.floor(seconds / 86_400);
  const clock = [(seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  const ticks = Math.round((seconds % 1) * TICKS_PER_SECOND);
  return `${days ? `${days}.` : ''}${clock.join(':')}${ticks ? `.${String(ticks).padStart(7, '0')}` : ''}`;
}

/** A parsed value as a config writes it. Equal values have one spelling, whether XML or code gave them. */
export function valueText(type: AttributeFacts['type'], value: SettingValue): string {
  if (typeof value === 'object') return value.join(', ') || 'None';
  if (typeof value !== 'number') return String(value);
  if (type === 'timespan') return timespanText(value);
  // A JavaScript number rounds Int64.MaxValue up.
  return value >= 2 ** 63 ? '9223372036854775807' : String(value);
}
