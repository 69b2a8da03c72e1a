import { compareText, groupBy } from '../collections.js';
import { type Finding, RANK } from '../engine/finding.js';
import type { RuleCount } from '../public-types.js';
import { toLintReport } from './json.js';
import { markdownTable } from './markdown-text.js';
import { type Display, NO_COLOR, type RunReport } from './report.js';
import { safeJson } from './safe-text.js';
import { skippedList, summaryLine } from './summary.js';
import { table } from './text-layout.js';

/** Worst first, then most frequent. */
export function countByRule(findings: readonly Finding[]): RuleCount[] {
  return [...groupBy(findings, ({ rule, severity }) => `${rule.id} ${severity}`).values()]
    .map((alike) => ({
      rule: alike[0].rule.id,
      severity: alike[0].severity,
      count: alike.length,
      summary: alike[0].rule.summary,
    }))
    .sort((a, b) => RANK[b.severity] - RANK[a.severity] || b.count - a.count || compareText(a.rule, b.rule));
}

export function countTable(findings: readonly Finding[], { width }: Display): string {
  const counts = countByRule(findings);
  const digits = Math.max(...counts.map(({ count }) => String(count).length));
  const rows = counts.map(({ count, severity, rule, summary }) => [
    String(count).padStart(digits),
    severity,
    rule,
    summary,
  ]);
  return rows.length > 0 ? `${table(rows, width).join('\n')}\n\n` : '';
}

export const plainStatistics = (report: RunReport, display: Display): string =>
  `${countTable(report.findings, display)}${skippedList(report, display)}${summaryLine(report, display.palette)}\n`;

export const jsonStatistics = (report: RunReport): string =>
  safeJson({ ...toLintReport({ ...report, findings: [] }), statistics: countByRule(report.findings) });

export function markdownStatistics(report: RunReport): string {
  const rows = countByRule(report.findings).map(({ count, severity, rule, summary }) => [
    String(count),
    severity,
    rule,
    summary,
  ]);
  return `### wcflint\n\n${summaryLine(report, NO_COLOR)}\n\n${markdownTable(['Count', 'Severity', 'Rule', 'Problem'], rows)}`;
}
