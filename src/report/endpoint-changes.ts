import { groupBy } from '../collections.js';
import type { ContractChange, EndpointChange, EndpointReport, EndpointRow } from '../public-types.js';
import { listOf, plural } from '../wording.js';
import { differences } from './endpoint-differences.js';
import {
  addressText,
  contractText,
  encryptionText,
  paragraph,
  placeText,
  securityText,
  UNKNOWN,
  unloadedNote,
} from './endpoint-words.js';
import { markdownTable } from './markdown-text.js';
import type { Display } from './report.js';

const NO_CHANGE = 'No endpoint has changed\n';
const MOST_NAMED = 5;

const overview = (row: EndpointRow): string =>
  `${row.binding ?? UNKNOWN}, security ${securityText(row)}, ${encryptionText(row)}`;

function changeText({ before, after }: EndpointChange): string {
  if (before && after) return differences(before, after).join('; ') || 'its settings changed';
  return after ? `added: ${overview(after)}` : 'removed';
}

const label = (row: EndpointRow): string =>
  `${row.side === 'client' ? `client ${row.name || contractText(row)}` : (row.service ?? UNKNOWN)} at ${addressText(row)}`;

/** One edit, and the endpoints of one file that it changes. */
interface Edit {
  readonly environments: string;
  readonly text: string;
  readonly row: EndpointRow;
  readonly others: readonly EndpointRow[];
}

/** A change is listed once, however many environments and endpoints have it. `compared` is the name after --compare. */
function editsOf(changes: readonly EndpointChange[], compared: string | undefined): Edit[] {
  const lines = changes.flatMap((change) => {
    const { environment, before, after } = change;
    const row = after ?? before;
    return row ? { environment, row, text: changeText(change), isShareable: !!before && !!after } : [];
  });
  const byEndpoint = groupBy(lines, ({ row, text }) => [placeText(row), label(row), text].join('\0'));
  const merged = [...byEndpoint.values()].map((alike) => ({
    ...alike[0],
    environments: [...new Set(alike.map(({ environment }) => environment))].join(', '),
  }));
  const byEdit = groupBy(merged, (line) =>
    line.isShareable ? [line.row.file, line.environments, line.text].join('\0') : line,
  );
  return [...byEdit.values()].map(([{ environments, text, row }, ...others]) => ({
    environments: compared === undefined ? environments : `${compared} to ${environments}`,
    text,
    row,
    others: others.map((other) => other.row),
  }));
}

const breakingFirst = (changes: readonly ContractChange[]): ContractChange[] =>
  changes.toSorted((a, b) => Number(b.breaking) - Number(a.breaking));

function contractSummary(changes: readonly ContractChange[]): string {
  const count = changes.filter(({ breaking }) => breaking).length;
  const verdict = count === 0 ? 'none breaks' : `${count} ${count === 1 ? 'breaks' : 'break'}`;
  return `${plural(changes.length, 'contract change')}; ${verdict} existing clients.`;
}

function contractBlocks(changes: readonly ContractChange[], { palette, width }: Display): string[] {
  const byContract = groupBy(breakingFirst(changes), ({ contract, file }) => `${file}: contract ${contract}`);
  const blocks = [...byContract].map(([title, group]) => {
    const lines = group.map(({ breaking, message, line }) => {
      const text = paragraph(`${breaking ? 'breaking' : 'compatible'}: ${message} (line ${line})`, width, 2);
      return `${breaking ? text.replace('breaking', palette.error) : text}\n`;
    });
    return `${palette.strong(paragraph(title, width, 0))}\n${lines.join('')}`;
  });
  return blocks.length > 0 ? [...blocks, `${paragraph(contractSummary(changes), width, 0)}\n`] : [];
}

export function changeList(
  { changes = [], contractChanges = [] }: EndpointReport,
  display: Display,
  compared: string | undefined,
): string {
  const { palette, width } = display;
  const located = (row: EndpointRow): string => `${label(row)} (line ${row.line})`;
  const byFile = groupBy(editsOf(changes, compared), ({ row }) => row.file + unloadedNote(row));
  const blocks = [...byFile].map(([file, edits]) => {
    const lines = edits.flatMap(({ environments, text, row, others }) => [
      paragraph(`${environments}: ${located(row)}`, width, 2),
      paragraph(text, width, 4),
      ...(others.length > 0
        ? [palette.faint(paragraph(`the same for ${listOf(others.map(located), 'and', MOST_NAMED)}`, width, 4))]
        : []),
    ]);
    return `${palette.strong(paragraph(file, width, 0))}\n${lines.join('\n')}\n`;
  });
  const nothing = compared === undefined ? NO_CHANGE : 'No endpoint differs\n';
  return [...blocks, ...contractBlocks(contractChanges, display)].join('\n') || nothing;
}

/** Breaking changes are always visible, and compatible changes are collapsed. */
function markdownContracts(changes: readonly ContractChange[]): string {
  const tableOf = (isBreaking: boolean): string =>
    markdownTable(
      ['Contract', isBreaking ? 'Breaking change' : 'Compatible change', 'Place'],
      changes
        .filter(({ breaking }) => breaking === isBreaking)
        .map((change) => [change.contract, change.message, placeText(change)]),
    );
  const [breaking, compatible] = [tableOf(true), tableOf(false)];
  const folded = compatible && `<details><summary>Compatible changes</summary>\n\n${compatible}</details>\n\n`;
  return `### Contracts\n\n${contractSummary(changes)}\n\n${breaking}${breaking ? folded : compatible}`;
}

export function markdownChanges(
  { changes = [], contractChanges = [] }: EndpointReport,
  compared: string | undefined,
): string {
  const rows = editsOf(changes, compared).map(({ environments, text, row, others }) => [
    environments,
    listOf([row, ...others].map(label), 'and', MOST_NAMED),
    text,
    placeText(row) + unloadedNote(row),
  ]);
  const endpoints = markdownTable(['Environment', 'Endpoint', 'Change', 'Place'], rows) || NO_CHANGE;
  return `${contractChanges.length > 0 ? markdownContracts(contractChanges) : ''}### Endpoints\n\n${endpoints}`;
}
