const DAY = 86_400;
const MAX_SECONDS = 922_337_203_685.4775;
const FORM = /^(-)?(?:(\d+)|(?:(\d+)[.:](?=\d+:\d+:)|(\d+)\.)?(\d+):(\d+)(?::(?=[\d.])(\d*)(?:\.(\d+))?)?)$/;

/** Seconds, as .NET's TimeSpan.Parse reads the text; undefined where it throws. */
export function parseTimespan(text: string): number | undefined {
  const match = FORM.exec(text.trim());
  if (!match) return undefined;
  const [, minus, bareDays, longDays, shortDays, first = '0', second = '0', third, fraction] = match;
  const days = bareDays ?? longDays ?? shortDays;
  // With more than 23 in front, a:b:c means days:hours:minutes.
  const shifted = days === undefined && Number(first) > 23 && !!third && fraction === undefined;
  const parts = shifted ? [first, second, third, 0] : [days, first, second, third];
  const [d = 0, h = 0, m = 0, s = 0] = parts.map((part) => Number(part ?? 0));
  if (h > 23 || m > 59 || s > 59 || (fraction ?? '').replace(/^0+/, '').length > 7) return undefined;
  const seconds = d * DAY + h * 3600 + m * 60 + s + Number(`0.${fraction ?? 0}`);
  if (seconds > MAX_SECONDS + 0.001) return undefined;
  if (minus) return -seconds;
  return seconds >= MAX_SECONDS ? Number.POSITIVE_INFINITY : seconds;
}

export function describeDuration(seconds: number): string {
  if (seconds === Number.POSITIVE_INFINITY) return 'unlimited';
  const units = [
    [DAY, 'day'],
    [3600, 'hour'],
    [60, 'minute'],
  ] as const;
  const [size, unit] = units.find(([length]) => seconds >= length) ?? [1, 'second'];
  const count = Number((seconds / size).toFixed(2));
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
