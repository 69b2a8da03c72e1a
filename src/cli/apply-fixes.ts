import { isUnsafe } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import { foldRepeats } from '../engine/repeats.js';
import { disk } from '../files/disk.js';
import { relativePath } from '../files/paths.js';
import { FileTree } from '../files/tree.js';
import { writeAtomically } from '../files/write.js';
import { type FixedFile, planFixes } from '../lint/fix.js';
import { type LintRequest, type LintResult, lint } from '../lint/lint.js';
import { Workspace } from '../project/workspace.js';
import { messageOf, Refusal } from '../refusal.js';
import { unifiedDiff } from '../report/diff.js';
import { placeText } from '../report/report.js';
import { plural } from '../wording.js';
import type { LintFlags } from './flags.js';
import type { ReportTarget } from './report-targets.js';
import { note, PLAIN_DISPLAY, print, printStderr, stdoutDisplay } from './terminal.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

const shown = (path: string): string => relativePath(process.cwd(), path);

/** Fixes the files, or under --dry-run shows how. Returns the findings that remain. */
export async function fix(
  workspace: Workspace,
  request: LintRequest,
  before: LintResult,
  toFix: readonly Finding[],
  flags: LintFlags,
  targets: readonly ReportTarget[],
): Promise<LintResult> {
  const { fixed, declined, failures } = planFixes(workspace, request, { findings: toFix }, flags.unsafeFixes);
  for (const { at, cause } of declined) note(`${placeText(shown(at.file.path), at)} is not fixed, because ${cause}`);
  if (flags.dryRun) {
    showDiffs(fixed, flags, targets);
    return {
      ...before,
      findings: withoutUnsafeFixes(before.findings, flags),
      failures: [...before.failures, ...failures],
    };
  }
  const unstaged = flags.staged ? fixed.filter(({ path, originalBytes }) => !diskHasBytes(path, originalBytes)) : [];
  for (const { path } of unstaged) note(`${shown(path)} is not fixed, because it has changes that are not staged`);
  const writable = fixed.filter((file) => !unstaged.includes(file));
  const unwritten = await writeFixes(writable, flags.staged ? '; stage it and commit again' : '');
  // The git index is never written, so the staged files still have their findings.
  const after =
    writable.length > 0 && !flags.staged
      ? lint(new Workspace(workspace.files.tree, workspace.options), request)
      : before;
  const declinedAt = new Set(declined.map(({ at }) => `${at.start} ${at.file.path}`));
  const isDeclined = ({ fix }: Finding): boolean => declinedAt.has(`${fix?.[0]?.at.start} ${fix?.[0]?.at.file.path}`);
  const findings = after.findings.map((finding) => (isDeclined(finding) ? { ...finding, fix: undefined } : finding));
  return {
    ...after,
    findings: withoutUnsafeFixes(findings, flags),
    failures: [...after.failures, ...failures, ...unwritten],
  };
}

/** Without --unsafe-fixes, says how many findings that flag can fix, and keeps them out of the summary's count. */
function withoutUnsafeFixes(findings: readonly Finding[], { unsafeFixes }: LintFlags): readonly Finding[] {
  const count = unsafeFixes ? 0 : foldRepeats(findings).filter(({ fix }) => isUnsafe(fix)).length;
  if (count === 0) return findings;
  note(`--fix --unsafe-fixes can fix ${plural(count, 'more finding')}, with edits that change behavior`);
  return findings.map((finding) => (isUnsafe(finding.fix) ? { ...finding, fix: undefined } : finding));
}

function showDiffs(files: readonly FixedFile[], flags: LintFlags, targets: readonly ReportTarget[]): void {
  // A diff in the middle of JSON or XML would ruin it.
  const isTextOutput = targets.every(
    ({ format, to }) => to !== 'stdout' || format === 'pretty' || format === 'compact',
  );
  const display = isTextOutput ? stdoutDisplay(flags.color) : PLAIN_DISPLAY;
  for (const { path, before, after } of files)
    (isTextOutput ? print : printStderr)(unifiedDiff(shown(path), before, after, display));
}

const diskHasBytes = (path: string, bytes: Buffer | undefined): boolean =>
  disk.kindOf(path) === 'file' && bytes?.equals(disk.read(path, Number.POSITIVE_INFINITY)) === true;

/** Returns an error message for each file that could not be written. */
async function writeFixes(files: readonly FixedFile[], advice: string): Promise<string[]> {
  // With a handler, a signal waits until the current file is written and its temporary file is gone.
  const handlers = Object.entries(SIGNALS).map(([signal, code]) => [signal, (): never => process.exit(code)] as const);
  for (const [signal, handler] of handlers) process.on(signal, handler);
  const failures: string[] = [];
  const onDisk = new FileTree(disk);
  for (const file of files) {
    try {
      if (onDisk.linksOutside(file.path))
        throw new Refusal(`${file.path}: not fixed, because it is a link to a file outside the repository`);
      if (file.bytes && diskHasBytes(file.path, file.originalBytes)) writeAtomically(file.path, file.bytes);
      // Another run may have made the same fixes.
      else if (!diskHasBytes(file.path, file.bytes))
        throw new Refusal(`${file.path}: not fixed, because it changed during the run`);
      note(`fixed ${shown(file.path)}${advice}`);
    } catch (error) {
      failures.push(messageOf(error));
    }
    await new Promise(setImmediate);
  }
  for (const [signal, handler] of handlers) process.off(signal, handler);
  return failures;
}
