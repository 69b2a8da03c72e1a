import { RULES } from '../../rules/index.js';
import { cached } from '../collections.js';
import { foldRepeats } from '../engine/repeats.js';
import { Severities } from '../engine/severities.js';
import { relativePath } from '../files/paths.js';
import { BaselineFile } from '../lint/baseline-file.js';
import { lint } from '../lint/lint.js';
import { relativeFailures, relativeSkips } from '../lint/setup.js';
import { oldFindings } from '../lint/since.js';
import { Refusal } from '../refusal.js';
import { summarize } from '../report/report.js';
import { plural } from '../wording.js';
import { fix } from './apply-fixes.js';
import type { LintFlags } from './flags.js';
import { type Inputs, openInputs, readsStandardInput } from './inputs.js';
import { refuseOverwriting, targetsOf, writeReports } from './report-targets.js';
import { describeRun, mentionSkipped } from './run-notes.js';
import { complain, EXIT, note, withProgress } from './terminal.js';

export async function lintCommand(paths: readonly string[], flags: LintFlags): Promise<number> {
  checkCombination(paths, flags);
  const run = await openInputs(paths, flags);
  const { cwd, onDisk, settings, workspace, inputs, earlier } = run;
  const { tree } = workspace.files;
  const baseline = openBaseline(run, flags);
  const targets = targetsOf(flags, cwd, onDisk);
  const severities = new Severities(flags.preset ?? settings.preset ?? 'recommended', [
    ...settings.layers,
    { rules: flags.rule ?? {} },
  ]);
  const request = { inputs, rules: RULES, severities };

  let result = withProgress((progress) => lint(workspace, { ...request, progress }));
  const pathsRead = [...new Set([...onDisk.pathsRead, ...tree.pathsRead])];
  const alsoUsed = [
    ...(baseline ? [baseline.path] : []),
    ...(readsStandardInput(paths, flags) ? [process.stdin.fd] : []),
  ];
  refuseOverwriting(targets, [...pathsRead, ...alsoUsed], onDisk);
  if (flags.fix) result = await fix(workspace, request, result, flags, targets);
  if (baseline && flags.updateBaseline)
    note(`${baseline.shownPath} now holds ${plural(await baseline.update(result, tree), 'finding')}`);

  const { fresh: unknown = result.findings, stale = 0 } = baseline?.judge(result, tree) ?? {};
  const old =
    earlier && unknown.length > 0
      ? withProgress((progress) => oldFindings(workspace, { ...request, progress }, result.findings, earlier))
      : undefined;
  const fresh = unknown.filter((finding) => !old?.has(finding));
  const shown = foldRepeats(fresh);
  const totals = summarize(shown, result.files.size);
  const findings = flags.quiet ? shown.filter(({ severity }) => severity === 'error') : shown;
  const failures = relativeFailures(result.failures, cwd);
  const skipped = relativeSkips(result.skipped, cwd);
  if (flags.verbose) describeRun(run, result, skipped);
  else mentionSkipped(targets, skipped);
  const unwritten = writeReports(
    targets,
    {
      findings,
      summary: summarize(findings, result.files.size),
      failures,
      skipped,
      hidden: flags.quiet ? { ...totals, errors: 0 } : undefined,
      isVerbose: flags.verbose,
      known: result.findings.length - unknown.length,
      old: unknown.length - fresh.length,
      pathsRead,
      fromWorkingDirectory: (path) => relativePath(cwd, path),
      fromRepositoryRoot: repositoryPaths(run),
    },
    flags,
  );
  if (stale > 0)
    note(
      `${baseline?.shownPath} holds ${plural(stale, 'stale finding')} of these files; --update-baseline drops what is fixed`,
    );
  for (const failure of [...failures, ...unwritten]) complain(failure);

  const { errors, warnings } = totals;
  const allowed = flags.maxWarnings ?? settings.maxWarnings ?? Number.POSITIVE_INFINITY;
  if (warnings > allowed)
    complain(`${plural(warnings, 'warning')}, and the most allowed is ${allowed}`, 'max-warnings');
  if (failures.length + unwritten.length > 0) return EXIT.couldNotRun;
  return errors > 0 || warnings > allowed ? EXIT.failed : EXIT.passed;
}

function checkCombination(paths: readonly string[], flags: LintFlags): void {
  if (flags.dryRun && !flags.fix) throw new Refusal('--dry-run goes with --fix');
  if (flags.dryRun && flags.updateBaseline)
    throw new Refusal('--dry-run writes nothing, so it cannot go with --update-baseline');
  if (flags.fix && !flags.dryRun && readsStandardInput(paths, flags))
    throw new Refusal('--fix cannot write to standard input; add --dry-run to see the changes');
}

function openBaseline({ cwd, onDisk, settings }: Inputs, flags: LintFlags): BaselineFile | undefined {
  const path = flags.baseline === undefined ? settings.baseline : onDisk.locate(cwd, flags.baseline);
  if (path !== undefined) return new BaselineFile(onDisk, path, relativePath(cwd, path), flags.updateBaseline);
  if (flags.updateBaseline) throw new Refusal('--update-baseline needs --baseline FILE, or "baseline" in the settings');
  return undefined;
}

function repositoryPaths({ cwd, onDisk }: Inputs): (path: string) => string {
  const { store } = onDisk;
  const known = new Map<string, string>();
  return (path) =>
    cached(known, path, () => relativePath(store.realPath(onDisk.repositoryRoot(cwd) ?? cwd), store.realPath(path)));
}
