import { isUnsafe } from '../engine/edits.js';
import type { LintSummary } from '../public-types.js';
import { plural } from '../wording.js';
import { type Display, NO_COLOR, type Palette, type RunReport } from './report.js';
import { safeLine, safeStart } from './safe-text.js';
import { wrap } from './text-layout.js';

const MOST_SKIPS_SHOWN = 5;

type Totals = Pick<RunReport, 'summary' | 'findings' | 'failures' | 'skipped' | 'hidden' | 'known' | 'old'>;

const countsOf = ({ errors, warnings, infos }: LintSummary, palette: Palette): string =>
  [
    errors > 0 && palette.error(plural(errors, 'error')),
    warnings > 0 && palette.warning(plural(warnings, 'warning')),
    infos > 0 && palette.info(plural(infos, 'info')),
  ]
    .filter(Boolean)
    .join(', ');

export function summaryLine(
  { summary, findings, failures, skipped, hidden, known, old }: Totals,
  palette: Palette,
): string {
  const counts = countsOf(summary, palette);
  const quieted = hidden && countsOf(hidden, NO_COLOR);
  const unsafe = findings.filter(({ fix }) => isUnsafe(fix)).length;
  const fixable = findings.filter(({ fix }) => fix).length - unsafe;
  const notes = [
    fixable > 0 && `--fix can fix ${fixable}`,
    unsafe > 0 && `--fix --unsafe-fixes can fix ${unsafe}${fixable > 0 ? ' more' : ''}`,
    quieted && `--quiet hides ${quieted}`,
    known > 0 && `${known} in the baseline`,
    old > 0 && `${old} from before the change`,
    skipped.length > 0 && `${skipped.length} skipped`,
  ].filter(Boolean);
  const noted = notes.length > 0 ? ` (${notes.join('; ')})` : '';
  const files = plural(summary.files, 'file');
  const nothing = `No ${known + old > 0 ? 'new ' : ''}${quieted ? 'errors' : 'findings'}`;
  if (failures.length === 0) return `${counts || nothing} in ${files}${noted}`;
  return `${palette.error('The run is incomplete')}: ${counts ? `${counts} in ${files}` : `${files} read`}${noted}`;
}

/** Lists the first few skipped items. Empty under --quiet, and under --verbose, which lists all on standard error. */
export function skippedList(
  { skipped, hidden, isVerbose }: Pick<RunReport, 'skipped' | 'hidden' | 'isVerbose'>,
  { palette, width }: Display,
): string {
  if (skipped.length === 0 || hidden || isVerbose) return '';
  const lines = skipped.slice(0, MOST_SKIPS_SHOWN).map(({ file, reason }) => safeStart(safeLine(`${file}: ${reason}`)));
  if (skipped.length > lines.length) lines.push(`and ${skipped.length - lines.length} more, which --verbose lists`);
  return `${palette.strong('Skipped:')}\n${lines.map((line) => `  ${wrap(line, width, 2, 4)}\n`).join('')}\n`;
}
