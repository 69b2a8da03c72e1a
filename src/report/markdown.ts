import { RANK } from '../engine/finding.js';
import { markdownTable, markdownText } from './markdown-text.js';
import { environmentNote, helpText, NO_COLOR, placeText, type RunReport } from './report.js';
import { summaryLine } from './summary.js';

export const failureList = (failures: readonly string[]): string =>
  failures.map((failure) => `Could not run: ${markdownText(failure)}\n\n`).join('');

/** Worst first, because a long table is cut. */
export function markdown(report: RunReport): string {
  const rows = report.findings
    .toSorted((a, b) => RANK[b.severity] - RANK[a.severity])
    .map((finding) => [
      finding.severity,
      placeText(report.fromRepositoryRoot(finding.at.file.path), finding.at),
      finding.message + environmentNote(finding),
      helpText(finding),
      finding.rule.id,
    ]);
  const findings = markdownTable(['Severity', 'Place', 'Problem', 'Help', 'Rule'], rows);
  const skipped = markdownTable(
    ['Skipped', 'Reason'],
    report.skipped.map(({ file, reason }) => [file, reason]),
  );
  return `### wcflint\n\n${summaryLine(report, NO_COLOR)}\n\n${failureList(report.failures)}${findings}${skipped}`;
}
