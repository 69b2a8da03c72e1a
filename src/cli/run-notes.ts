// Notes about the run, printed on standard error.
import { relativePath } from '../files/paths.js';
import type { LintResult } from '../lint/lint.js';
import type { SkippedItem } from '../public-types.js';
import { WCF } from '../resolve/runtimes.js';
import { plural } from '../wording.js';
import type { Inputs } from './inputs.js';
import type { ReportTarget } from './report-targets.js';
import { note } from './terminal.js';

const FORMATS_WITH_SKIPPED = ['pretty', 'json', 'sarif', 'junit', 'markdown'];

/** For --verbose. */
export function describeRun(
  { cwd, settings, workspace }: Inputs,
  { configs }: LintResult,
  skipped: readonly SkippedItem[],
): void {
  note(
    `settings: ${settings.path === undefined ? 'none found, so the defaults apply' : relativePath(cwd, settings.path)}`,
  );
  for (const { path, environments, runtime } of configs) {
    const isFragment = workspace.files.tryLoad(path)?.kind === 'fragment';
    const role = isFragment ? 'fragment' : workspace.options.isolated ? 'unknown' : workspace.roles.of(path).role;
    const facts = `role: ${role}; environments: ${environments.join(', ')}${runtime && runtime !== WCF ? `; runtime: ${runtime.label}` : ''}`;
    note(`checked ${relativePath(cwd, path)} (${facts})`);
  }
  for (const { file, reason } of skipped) note(`skipped ${file}: ${reason}`);
}

/** Says that something was skipped, unless a report on the screen says it. */
export function mentionSkipped(targets: readonly ReportTarget[], skipped: readonly SkippedItem[]): void {
  const [first, ...others] = skipped;
  const isShown = targets.some(({ format, to }) => typeof to === 'string' && FORMATS_WITH_SKIPPED.includes(format));
  if (!first || isShown) return;
  const more = others.length > 0 ? ` (and ${plural(others.length, 'more item')}, which --verbose lists)` : '';
  note(`skipped ${first.file}: ${first.reason}${more}`);
}
