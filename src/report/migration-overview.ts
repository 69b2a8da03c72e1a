// `wcflint endpoints --target dotnet`: how many endpoints can be migrated, what blocks the rest, and where.
import { groupBy } from '../collections.js';
import { countReadiness, isInUse } from '../inventory/readiness.js';
import type { EndpointRow, MigrationObstacle } from '../public-types.js';
import { plural } from '../wording.js';
import {
  addressText,
  contractText,
  DEFAULT_WIDTH,
  lineText,
  paragraph,
  runtimeNote,
  UNKNOWN,
} from './endpoint-words.js';
import { markdownTable, markdownText } from './markdown-text.js';
import type { Display } from './report.js';
import { safeLine, safeStart } from './safe-text.js';
import { table } from './text-layout.js';

interface Section {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const STATES = ['ready', 'needs-code', 'blocked', 'unknown'] as const;

const stateText = (state: string): string => state.replace('-', ' ');

function totals(endpoints: readonly EndpointRow[]): Section {
  const inUse = endpoints.filter(isInUse);
  const unused = endpoints.length - inUse.length;
  const rows = (['service', 'client'] as const).flatMap((side) => {
    const own = inUse.filter((row) => row.side === side);
    const counts = countReadiness(own);
    const label = side === 'service' ? 'services, to CoreWCF' : 'clients, to the .NET client';
    return own.length > 0 ? [[label, ...STATES.map((state) => String(counts[state]))]] : [];
  });
  return {
    title: `Moving to modern .NET: ${plural(inUse.length, 'endpoint')} in use${unused > 0 ? `, and ${unused} unused or not loaded` : ''}`,
    headings: ['endpoints of', ...STATES.map(stateText)],
    rows,
  };
}

/** One row for each piece of work, the most frequent first. */
function work(title: string, endpoints: readonly EndpointRow[], readiness: MigrationObstacle['readiness']): Section {
  const obstacles = endpoints.flatMap(({ obstacles = [] }) => obstacles).filter((one) => one.readiness === readiness);
  const rows = [...groupBy(obstacles, ({ feature, help }) => `${feature} ${help}`).values()]
    .sort((a, b) => b.length - a.length)
    .map(([{ feature, help, changesOtherSide }, ...others]) => [
      String(others.length + 1),
      feature,
      `${help}${changesOtherSide ? '; both sides change' : ''}`,
    ]);
  return { title, headings: ['endpoints', 'feature', 'what to do'], rows };
}

/** The features that decide an endpoint's readiness. */
const featuresOf = ({ readiness, obstacles = [] }: EndpointRow): string[] =>
  obstacles.filter((obstacle) => obstacle.readiness === readiness).map(({ feature }) => feature);

function reasonText(row: EndpointRow, shared: readonly string[]): string {
  if (runtimeNote(row)) return `already${runtimeNote(row)}`;
  if (row.readiness === null) return row.binding ?? '';
  return featuresOf(row)
    .filter((feature) => !shared.includes(feature))
    .join(', ');
}

const nameOf = (row: EndpointRow): string =>
  row.side === 'client' ? `client of ${contractText(row)}` : `${row.service ?? UNKNOWN} at ${addressText(row)}`;

/** The features that need code in many endpoints alike are named once, in a last row. */
function configSection(title: string, endpoints: readonly EndpointRow[]): Section {
  const lists = endpoints.filter(({ readiness }) => readiness === 'needs-code').map(featuresOf);
  const [first = []] = lists;
  const shared = lists.length > 2 ? first.filter((feature) => lists.every((list) => list.includes(feature))) : [];
  const rows = endpoints.map((row) => [
    lineText(row),
    stateText(row.readiness ?? 'unknown'),
    [nameOf(row), reasonText(row, shared)].filter(Boolean).join(': '),
  ]);
  if (shared.length > 0) rows.push(['', '', `all that need code: ${shared.join(', ')}`]);
  return { title, headings: ['line', 'readiness', 'endpoint'], rows };
}

function sections(endpoints: readonly EndpointRow[]): Section[] {
  const inUse = endpoints.filter(isInUse);
  const byConfig = groupBy(inUse, ({ config, environment }) => `${config} [${environment}]`);
  const configs = [...byConfig].map(([title, rows]) => configSection(title, rows));
  const details = [work('What blocks the move', inUse, 'blocked'), work('What needs code', inUse, 'needs-code')];
  return [totals(endpoints), ...[...details, ...configs].filter(({ rows }) => rows.length > 0)];
}

export function migrationOverview(endpoints: readonly EndpointRow[], display: Display): string {
  const { palette, width = DEFAULT_WIDTH } = display;
  const blocks = sections(endpoints).map(({ title, headings, rows }) => {
    const cells = rows.length > 0 ? [headings, ...rows].map((row) => row.map(safeLine)) : [];
    const lines = table(cells, width - 2).map((line, index) => {
      const indented = line.replace(/^.*$/gm, (part) => safeStart(`  ${part}`));
      return index === 0 ? palette.faint(indented) : indented;
    });
    return `${[palette.strong(paragraph(title, width, 0)), ...lines].join('\n')}\n`;
  });
  return blocks.join('\n');
}

export const markdownOverview = (endpoints: readonly EndpointRow[]): string =>
  sections(endpoints)
    .map(({ title, headings, rows }, index) => {
      // The first title has no text from a file.
      const heading = index === 0 ? title : markdownText(title);
      return `### ${heading}\n\n${markdownTable(headings, rows, rows.length)}`;
    })
    .join('');
