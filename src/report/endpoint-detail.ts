import type { EndpointRow, Place } from '../public-types.js';
import { paragraph, placeText, UNKNOWN } from './endpoint-words.js';
import { markdownTable, markdownText } from './markdown-text.js';
import type { Display } from './report.js';
import { safeLine } from './safe-text.js';
import { displayWidth, padEnd } from './text-layout.js';

const INDENT = 6;
/** A longer name or value does not widen its column for all the others. */
const WIDEST_NAME = 64;
const WIDEST_VALUE = 24;

type Cells = readonly [name: string, value: string, origin: string];

/** Values set in the files come first. Empty defaults are omitted. */
function cellsOf({ detail = {}, config }: EndpointRow): Cells[] {
  const originText = (origin: Place): string => (origin.file === config ? `line ${origin.line}` : placeText(origin));
  return Object.entries(detail)
    .filter(([, { value, origin }]) => origin || value !== '')
    .sort(([, a], [, b]) => Number(!a.origin) - Number(!b.origin))
    .map(([name, { value, origin }]) => [
      name,
      value === '' ? '""' : (value ?? UNKNOWN),
      origin ? originText(origin) : value === null ? 'unknown' : 'default',
    ]);
}

export function detailLines(row: EndpointRow, { palette, width }: Display): string[] {
  const rows = cellsOf(row).map((cells) => cells.map(safeLine));
  const [nameWidth = 0, valueWidth = 0] = [WIDEST_NAME, WIDEST_VALUE].map((most, column) =>
    rows
      .map((cells) => displayWidth(cells[column] ?? ''))
      .reduce((widest, own) => (own > most ? widest : Math.max(widest, own)), 0),
  );
  return rows.map(([name = '', value = '', origin = '']) => {
    const aligned = `${' '.repeat(INDENT)}${padEnd(name, nameWidth)}  ${padEnd(value, valueWidth)}  ${origin}`;
    const fits = width === undefined || displayWidth(aligned) <= width;
    const line = fits ? aligned : paragraph(`${name}  ${value}  ${origin}`, width, INDENT);
    return origin === 'default' ? palette.faint(line) : line;
  });
}

export function markdownDetail(title: string, row: EndpointRow): string {
  const rows = cellsOf(row);
  const table = markdownTable(['setting', 'value', 'origin'], rows, rows.length);
  return table && `#### ${markdownText(title)}\n\n${table}`;
}
