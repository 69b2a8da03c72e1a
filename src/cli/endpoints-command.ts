import { reportEndpoints } from '../lint/endpoints.js';
import type { EndpointReport } from '../public-types.js';
import { changeList, markdownChanges } from '../report/endpoint-changes.js';
import { endpointTable, markdownEndpoints } from '../report/endpoint-table.js';
import { failureList } from '../report/markdown.js';
import type { Display } from '../report/report.js';
import { safeJson } from '../report/safe-text.js';
import type { CommonFlags } from './flags.js';
import { openInputs } from './inputs.js';
import { type CommandHost, formatOption, withInputs } from './shared-options.js';
import { complain, EXIT, print, stdoutDisplay, withProgress } from './terminal.js';

const ENDPOINT_FORMATS = {
  pretty: ({ endpoints, changes }, display) =>
    changes ? changeList(changes, display) : endpointTable(endpoints, display),
  json: (report) => safeJson(report),
  markdown: ({ endpoints, changes, failures = [] }) =>
    `${changes ? markdownChanges(changes) : markdownEndpoints(endpoints)}\n${failureList(failures)}`,
} satisfies Record<string, (report: EndpointReport, display: Display) => string>;

interface EndpointFlags extends CommonFlags {
  readonly format: keyof typeof ENDPOINT_FORMATS;
}

export function addEndpointsCommand({ program, inherited, finish }: CommandHost): void {
  withInputs(program.command('endpoints').description('list what WCF will really listen on and call'))
    .addOption(formatOption(Object.keys(ENDPOINT_FORMATS)))
    .action((paths: string[], flags: EndpointFlags) => finish(endpointsCommand(paths, inherited(flags))));
}

async function endpointsCommand(paths: readonly string[], flags: EndpointFlags): Promise<number> {
  const { cwd, workspace, inputs, earlier } = await openInputs(paths, flags);
  const { report, hasRun } = withProgress((progress) => reportEndpoints(workspace, inputs, { cwd, earlier, progress }));
  const isEmptyByFailure =
    report.failures && (report.changes ?? report.endpoints).length === 0 && flags.format === 'pretty';
  if (!isEmptyByFailure) print(ENDPOINT_FORMATS[flags.format](report, stdoutDisplay(flags.color)));
  for (const failure of report.failures ?? []) complain(failure);
  if (!hasRun) return EXIT.couldNotRun;
  return report.failures ? EXIT.failed : EXIT.passed;
}
