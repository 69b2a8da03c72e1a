import { type EndpointResult, reportEndpoints } from '../lint/endpoints.js';
import type { SkippedItem } from '../public-types.js';
import { Refusal } from '../refusal.js';
import { changeList, markdownChanges } from '../report/endpoint-changes.js';
import { endpointMap, isTooLargeForMermaid } from '../report/endpoint-map.js';
import { endpointTable, markdownEndpoints } from '../report/endpoint-table.js';
import { failureList } from '../report/markdown.js';
import { markdownText } from '../report/markdown-text.js';
import { markdownOverview, migrationOverview } from '../report/migration-overview.js';
import { safeJson } from '../report/safe-text.js';
import type { CommonFlags } from './flags.js';
import { openInputs } from './inputs.js';
import { type CommandHost, formatOption, targetOption, withInputs } from './shared-options.js';
import { EXIT, note, print, printError, stdoutDisplay, withProgress } from './terminal.js';

interface EndpointFlags extends CommonFlags {
  readonly format: 'pretty' | 'json' | 'markdown' | 'mermaid';
  readonly only?: string;
  readonly detail?: boolean;
  readonly compare?: string;
}

const MOST_SKIPS_LISTED = 10;

function skipLines(skipped: readonly SkippedItem[]): string[] {
  const lines = skipped.slice(0, MOST_SKIPS_LISTED).map(({ file, reason }) => `${file}: skipped: ${reason}`);
  const more = skipped.length - lines.length;
  return more > 0 ? [...lines, `${more} more skipped; --format json lists them all`] : lines;
}

const RENDERERS: Record<EndpointFlags['format'], (result: EndpointResult, flags: EndpointFlags) => string> = {
  pretty({ report }, { color, compare, target, detail }) {
    const display = stdoutDisplay(color);
    if (report.changes) return changeList(report, display, compare);
    const overview = target ? [migrationOverview(report.endpoints, display)] : [];
    return [...overview, ...(target && !detail ? [] : [endpointTable(report.endpoints, display)])].join('\n');
  },
  json: ({ report }) => safeJson(report),
  markdown({ report }, { compare, target, detail }) {
    const { endpoints, changes, skipped = [], failures = [] } = report;
    const skips = skipLines(skipped)
      .map((line) => `${markdownText(line)}\n\n`)
      .join('');
    const listing = (): string =>
      (target ? markdownOverview(endpoints) : '') + (target && !detail ? '' : markdownEndpoints(endpoints));
    return `${changes ? markdownChanges(report, compare) : listing()}\n${skips}${failureList(failures)}`;
  },
  mermaid: ({ map }) => endpointMap(map.endpoints, map.calls),
};

export function addEndpointsCommand({ program, inherited, finish }: CommandHost): void {
  withInputs(
    program.command('endpoints').description('list the service and client endpoints, with their effective settings'),
  )
    .addOption(formatOption(Object.keys(RENDERERS)))
    .option('--only <text>', 'list the endpoints whose service, contract, name or address contains this text')
    .option('--detail', 'show every effective setting, and where its value comes from')
    .option('--compare <name>', 'show the differences from this environment')
    .addOption(targetOption())
    .action((paths: string[], flags: EndpointFlags) => finish(endpointsCommand(paths, inherited(flags))));
}

function checkCombination({ since, compare, format }: EndpointFlags): void {
  if (since !== undefined && compare !== undefined)
    throw new Refusal('--compare compares environments and --since compares revisions; use one of them');
  if (format === 'mermaid' && (since ?? compare) !== undefined)
    throw new Refusal('a Mermaid map cannot show changes; with --since or --compare, use --format markdown');
}

async function endpointsCommand(paths: readonly string[], flags: EndpointFlags): Promise<number> {
  checkCombination(flags);
  const { format, only, compare, detail: withDetail } = flags;
  const { cwd, workspace, inputs, earlier, settings } = await openInputs(paths, flags);
  const target = flags.target ?? settings.target;
  const result = withProgress((progress) =>
    reportEndpoints(workspace, inputs, { cwd, earlier, only, compare, withDetail, target, progress }),
  );
  const { endpoints, changes, contractChanges = [], skipped = [], failures = [] } = result.report;
  const isEmpty = (changes ?? endpoints).length + contractChanges.length === 0;
  // "No endpoints" would be untrue after a failure.
  const text = isEmpty && failures.length > 0 && format === 'pretty' ? '' : RENDERERS[format](result, flags);
  print(text);
  if (format === 'mermaid' && isTooLargeForMermaid(text))
    note('this map is larger than Mermaid draws by default; specify a smaller folder, or add --only');
  if (format !== 'json') for (const line of skipLines(skipped)) note(line);
  for (const failure of failures) printError(failure);
  if (!result.hasRun) return EXIT.couldNotRun;
  return failures.length > 0 ? EXIT.failed : EXIT.passed;
}
