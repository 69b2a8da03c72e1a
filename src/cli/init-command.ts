import { dirname, join } from 'node:path';
import { relativePath } from '../files/paths.js';
import { writeAtomically } from '../files/write.js';
import { BaselineFile } from '../lint/baseline-file.js';
import { lint } from '../lint/lint.js';
import { relativeFailures, relativeSkips } from '../lint/setup.js';
import { Refusal } from '../refusal.js';
import { summarize } from '../report/report.js';
import { safeLine } from '../report/safe-text.js';
import { countTable } from '../report/statistics.js';
import { skippedList, summaryLine } from '../report/summary.js';
import { SETTINGS_NAME } from '../settings/settings.js';
import { plural } from '../wording.js';
import type { CommonFlags } from './flags.js';
import { recipesFor } from './init-recipes.js';
import { type Inputs, openInputs } from './inputs.js';
import { checksOf } from './lint-setup.js';
import { EXIT, print, printError, stdoutDisplay, withProgress } from './terminal.js';

const BASELINE_NAME = 'wcflint-baseline.json';

const NEW_SETTINGS = `{
  "preset": "recommended",
  "maxWarnings": 0,
  "baseline": "${BASELINE_NAME}"
}
`;

export async function initCommand(flags: CommonFlags): Promise<number> {
  const run = await openInputs(['.'], { source: true, config: flags.config });
  const { cwd, onDisk, settings, workspace, inputs } = run;
  const result = withProgress((progress) => lint(workspace, { inputs, ...checksOf(settings), progress }));
  const failures = relativeFailures(result.failures, cwd);
  if (result.files.size === 0 || (result.findings.length === 0 && failures.length > 0))
    throw new Refusal(`no files were written: ${failures.join('; ') || 'the settings ignore every config here'}`);

  const display = stdoutDisplay(flags.color);
  const { findings } = result;
  const found = {
    findings,
    summary: summarize(findings, result.files.size),
    failures,
    skipped: relativeSkips(result.skipped, cwd),
    known: 0,
    old: 0,
  };
  print(`${countTable(findings, display)}${skippedList(found, display)}${summaryLine(found, display.palette)}\n\n`);

  const shown = (path: string): string => safeLine(relativePath(cwd, path));
  const baselinePath =
    settings.baseline ?? onDisk.locate(dirname(settings.path ?? join(cwd, SETTINGS_NAME)), BASELINE_NAME);
  // The baseline comes first: settings that name a missing one would stop every later run.
  if (exists(run, baselinePath)) {
    print(`Kept ${shown(baselinePath)}. "wcflint --update-baseline" records today's findings in it.\n`);
  } else {
    const count = await new BaselineFile(onDisk, baselinePath, shown(baselinePath), true).update(
      result,
      workspace.files.tree,
    );
    print(`Wrote ${shown(baselinePath)} with ${plural(count, 'known finding')}. Later runs do not report them.\n`);
  }
  const settingsPath = settings.path ?? onDisk.locate(cwd, SETTINGS_NAME);
  if (exists(run, settingsPath)) {
    const advice = settings.baseline ? '' : ` Add "baseline": "${BASELINE_NAME}" to it.`;
    const warnings = settings.maxWarnings === undefined ? ' New warnings fail only if you add "maxWarnings": 0.' : '';
    print(`Kept ${shown(settingsPath)}.${advice}${warnings}\n`);
  } else {
    writeAtomically(settingsPath, NEW_SETTINGS);
    print(`Wrote ${shown(settingsPath)}. New errors and warnings will fail the check. Commit both files.\n`);
  }
  if (findings.some(({ severity }) => severity === 'error'))
    print('Errors in the baseline still make WCF fail. The baseline lists where they are.\n');

  for (const { heading, lines } of recipesFor(onDisk, cwd, settingsPath))
    print(`\n${display.palette.strong(heading)}\n${lines.map((line) => `  ${safeLine(line)}\n`).join('')}`);
  for (const failure of failures) printError(failure);
  return failures.length > 0 ? EXIT.couldNotRun : EXIT.passed;
}

/** A broken link counts too. */
const exists = ({ onDisk, cwd }: Inputs, path: string): boolean => onDisk.find(cwd, path) !== undefined;
