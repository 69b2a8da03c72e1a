import { groupBy } from '../collections.js';
import type { EndpointRow } from '../public-types.js';
import { detailLines, markdownDetail } from './endpoint-detail.js';
import {
  addressText,
  behaviorsOf,
  contractText,
  DEFAULT_WIDTH,
  encryptionText,
  lineText,
  paragraph,
  runtimeNote,
  securityText,
  sizeText,
  UNKNOWN,
  unloadedNote,
} from './endpoint-words.js';
import { markdownTable, markdownText } from './markdown-text.js';
import type { Display, Palette } from './report.js';
import { safeLine, safeStart } from './safe-text.js';
import { displayWidth, table } from './text-layout.js';

const markedAddress = (row: EndpointRow): string =>
  `${addressText(row)}${row.default ? ' (default)' : ''}${row.used ? '' : ' (unused)'}`;

const bindingText = ({ binding, bindingConfiguration }: EndpointRow): string =>
  `${binding ?? UNKNOWN}${bindingConfiguration ? ` "${bindingConfiguration}"` : ''}`;

const behaviorText = (row: EndpointRow): string => behaviorsOf(row)?.join(', ') ?? UNKNOWN;

interface Column {
  readonly heading: string;
  cell(row: EndpointRow): string;
  /** The column's value as a phrase, for use outside a table. It may be empty. */
  phrase(row: EndpointRow): string;
}

const BEHAVIORS: Column = {
  heading: 'behaviors',
  cell: (row) => behaviorText(row) || '-',
  phrase: (row) => behaviorText(row) && `behaviors ${behaviorText(row)}`,
};

/** The columns after the line and the address. */
const COLUMNS: readonly Column[] = [
  { heading: 'contract', cell: contractText, phrase: (row) => `contract ${contractText(row)}` },
  { heading: 'binding', cell: bindingText, phrase: (row) => (row.binding ? bindingText(row) : 'binding unknown') },
  { heading: 'security', cell: securityText, phrase: (row) => `security ${securityText(row)}` },
  {
    heading: 'encrypted',
    cell: ({ encrypted }) => (encrypted === null ? UNKNOWN : encrypted ? 'yes' : 'no'),
    phrase: encryptionText,
  },
  {
    heading: 'max size',
    cell: (row) => sizeText(row.maxReceivedMessageSize),
    phrase: (row) => `max size ${sizeText(row.maxReceivedMessageSize)}`,
  },
  BEHAVIORS,
];

const cellsOf = (rows: readonly EndpointRow[], columns: readonly Column[]): string[][] => [
  ['line', 'address', ...columns.map(({ heading }) => heading)],
  ...rows.map((row) => [lineText(row), markedAddress(row), ...columns.map(({ cell }) => cell(row))]),
];

function byOwner(endpoints: readonly EndpointRow[]): Map<string, [EndpointRow, ...EndpointRow[]]> {
  const byConfig = [...groupBy(endpoints, ({ config }) => config).values()].flat();
  return groupBy(byConfig, (row) => {
    const owner = row.side === 'client' ? 'client' : `service ${row.service ?? UNKNOWN}`;
    return `${row.config} [${row.environment}]${unloadedNote(row)}: ${owner}${runtimeNote(row) && ` (runs${runtimeNote(row)})`}`;
  });
}

const heading = (row: EndpointRow): string =>
  `${markedAddress(row)} (${row.file === row.config ? 'line ' : ''}${lineText(row)})`;

/** Joins phrases into lines, and breaks only between two of them. */
function packed(phrases: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const joined = `${lines.at(-1)}; ${phrase}`;
    if (lines.length > 0 && displayWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(phrase);
  }
  return lines;
}

/**
 * The fullest table that fits. Values that all the rows share move to a line below it: the behaviors first, then the
 * rest. When no table fits, each endpoint gets a few lines.
 */
function ownerLines(rows: readonly [EndpointRow, ...EndpointRow[]], palette: Palette, width: number): string[] {
  const [first] = rows;
  const phrases = (row: EndpointRow, columns: readonly Column[], indent: number, prefix = ''): string[] => {
    const [head, ...rest] = columns.flatMap(({ phrase }) => phrase(row) || []);
    const lines = head ? packed([prefix + head, ...rest], width - indent) : [];
    return lines.map((line) => palette.faint(paragraph(line, width, indent)));
  };
  const entries = (columns: readonly Column[]): string[] =>
    rows.flatMap((row) => [
      paragraph(heading(row), width, 2),
      ...phrases(row, columns, 4),
      ...detailLines(row, { palette, width }),
    ]);
  if (first.detail) return entries(COLUMNS);

  const shared = COLUMNS.filter(({ cell }) => rows.every((row) => cell(row) === cell(first)));
  const without = (moved: readonly Column[]): Column[] => COLUMNS.filter((column) => !moved.includes(column));
  const below = (moved: readonly Column[]): string[] => phrases(first, moved, 2, rows.length > 1 ? 'all: ' : '');
  for (const moved of [shared.filter((column) => column === BEHAVIORS), ...(rows.length > 1 ? [shared] : [])]) {
    const cells = cellsOf(rows, without(moved)).map((row) => row.map(safeLine));
    const [headings = '', ...lines] = table(cells, undefined).map((line) => safeStart(`  ${line}`));
    if ([headings, ...lines].every((line) => displayWidth(line) <= width))
      return [palette.faint(headings), ...lines, ...below(moved)];
  }
  return rows.length > 1 ? [...entries(without(shared)), ...below(shared)] : entries(COLUMNS);
}

/** One table for each service and each `<client>`. */
export function endpointTable(endpoints: readonly EndpointRow[], { palette, width = DEFAULT_WIDTH }: Display): string {
  const blocks = [...byOwner(endpoints)].map(
    ([title, rows]) =>
      `${[palette.strong(paragraph(title, width, 0)), ...ownerLines(rows, palette, width)].join('\n')}\n`,
  );
  return blocks.join('\n') || 'No endpoints\n';
}

export function markdownEndpoints(endpoints: readonly EndpointRow[]): string {
  const tables = [...byOwner(endpoints)].map(([title, rows]) => {
    const details = rows.map((row) => markdownDetail(heading(row), row)).join('');
    const [headings = [], ...cells] = cellsOf(rows, COLUMNS);
    return `### ${markdownText(title)}\n\n${markdownTable(headings, cells, cells.length)}${details}`;
  });
  return tables.join('') || 'No endpoints\n';
}
