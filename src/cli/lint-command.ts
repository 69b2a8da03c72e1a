import { cached } from '../collections.js';
import { compareFindings, type Finding } from '../engine/finding.js';
import { foldRepeats } from '../engine/repeats.js';
import { commitOf } from '../files/git-snapshots.js';
import { relativePath } from '../files/paths.js';
import { distinctSkips } from '../files/skip.js';
import { lintChanges } from '../lint/breaking-changes.js';
import { lint } from '../lint/lint.js';
import { relativeFailures, relativeSkips } from '../lint/setup.js';
import { Refusal } from '../refusal.js';
import { summarize } from '../report/report.js';
import { plural } from '../wording.js';
import { fix } from './apply-fixes.js';
import { ChangeGate } from './change-gate.js';
import type { LintFlags } from './flags.js';
import { type Inputs, openInputs, readsStandardInput } from './inputs.js';
import { checksOf, openBaseline } from './lint-setup.js';
import { refuseOverwriting, targetsOf, writeReports } from './report-targets.js';
import { describeRun, mentionSkipped } from './run-notes.js';
import { EXIT, note, printError, withProgress } from './terminal.js';

export async function lintCommand(paths: readonly string[], flags: LintFlags): Promise<number> {
  checkCombination(paths, flags);
  const run = await openInputs(paths, flags);
  const { cwd, onDisk, stored, settings, workspace, inputs } = run;
  const { tree } = workspace.files;
  const baseline = openBaseline(run, flags);
  const targets = targetsOf(flags, cwd, onDisk);
  const request = { inputs, ...checksOf(settings, flags) };
  const gate = new ChangeGate(run, flags, request, baseline);

  let result = withProgress((progress) => lint(workspace, { ...request, progress }));
  const pathsRead = [...new Set([...onDisk.pathsRead, ...stored.pathsRead, ...tree.pathsRead])];
  const alsoUsed = [
    ...(baseline ? [baseline.path] : []),
    ...(readsStandardInput(paths, flags) ? [process.stdin.fd] : []),
  ];
  refuseOverwriting(targets, [...pathsRead, ...alsoUsed], onDisk);
  if (flags.fix) {
    // --staged lints all of the index, but must not edit the files that the commit does not change.
    const isTouched = ({ at }: Finding): boolean => gate.touched().has(at.file.path);
    const toFix = flags.staged
      ? new Set([
          ...gate.newFindings(baseline?.compare(result, tree).fresh ?? result.findings),
          ...result.findings.filter(isTouched),
        ])
      : result.findings;
    result = await fix(workspace, request, result, [...toFix], flags, targets);
  }
  if (baseline && flags.updateBaseline)
    note(`${baseline.shownPath} now holds ${plural(await baseline.update(result, tree), 'finding')}`);

  const { fresh: unlisted = result.findings, moved = [], stale = 0 } = baseline?.compare(result, tree) ?? {};
  const unknown = [...unlisted, ...gate.notMoved(moved)].sort(compareFindings);
  const fresh = gate.newFindings(unknown);
  const { repository, earlier } = run;
  const breaks =
    repository &&
    lintChanges(workspace, request, cwd, () => earlier ?? commitOf(repository, repository.commit('HEAD')));
  const shown = foldRepeats([...fresh, ...(breaks?.findings ?? [])].sort(compareFindings));
  const totals = summarize(shown, result.files.size);
  const findings = flags.quiet ? shown.filter(({ severity }) => severity === 'error') : shown;
  const failures = relativeFailures([...gate.newFailures(result.failures), ...(breaks?.failures ?? [])], cwd);
  const skipped = relativeSkips(
    distinctSkips([...result.skipped, ...run.skipped, ...gate.skipped, ...(breaks?.skipped ?? [])]),
    cwd,
  );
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
      `${baseline?.shownPath} holds ${plural(stale, 'stale finding')} of these files; run --update-baseline to remove fixed findings`,
    );
  for (const failure of [...failures, ...unwritten]) printError(failure);

  const { errors, warnings } = totals;
  const allowed = flags.maxWarnings ?? settings.maxWarnings ?? Number.POSITIVE_INFINITY;
  if (warnings > allowed) printError(`${plural(warnings, 'warning')}, but the maximum is ${allowed}`, 'max-warnings');
  if (failures.length + unwritten.length > 0) return EXIT.couldNotRun;
  return errors > 0 || warnings > allowed ? EXIT.failed : EXIT.passed;
}

function checkCombination(paths: readonly string[], flags: LintFlags): void {
  if (flags.dryRun && !flags.fix) throw new Refusal('--dry-run requires --fix');
  if (flags.unsafeFixes && !flags.fix) throw new Refusal('--unsafe-fixes requires --fix');
  if (flags.dryRun && flags.updateBaseline)
    throw new Refusal('--dry-run writes nothing, so it cannot be used with --update-baseline');
  if (flags.fix && !flags.dryRun && readsStandardInput(paths, flags))
    throw new Refusal('--fix cannot write to standard input; add --dry-run to see the changes');
}

function repositoryPaths({ cwd, onDisk }: Inputs): (path: string) => string {
  const { store } = onDisk;
  const known = new Map<string, string>();
  return (path) =>
    cached(known, path, () => relativePath(store.realPath(onDisk.repositoryRoot(cwd) ?? cwd), store.realPath(path)));
}
