import type { LintFinding, LintReport } from '../public-types.js';
import { endOf, type RunReport, startOf } from './report.js';
import { safeJson } from './safe-text.js';

export function toLintReport({
  findings,
  summary,
  failures,
  skipped,
  fromWorkingDirectory,
}: Pick<RunReport, 'findings' | 'summary' | 'failures' | 'skipped' | 'fromWorkingDirectory'>): LintReport {
  const rows = findings.map(({ rule, severity, message, help, at, related, environments, doubt }): LintFinding => {
    const { line, column } = startOf(at);
    const end = endOf(at);
    return {
      rule: rule.id,
      category: rule.category,
      severity,
      message,
      help,
      file: fromWorkingDirectory(at.file.path),
      line,
      column,
      endLine: end.line,
      endColumn: end.column,
      related: related.map((place) => ({
        file: fromWorkingDirectory(place.at.file.path),
        ...startOf(place.at),
        message: place.message,
      })),
      ...(environments && { environments }),
      ...(doubt && {
        doubt: { reason: doubt.reason, file: fromWorkingDirectory(doubt.at.file.path), line: startOf(doubt.at).line },
      }),
    };
  });
  return { version: 1, findings: rows, summary, skipped, ...(failures.length > 0 && { failures }) };
}

export const json = (report: RunReport): string => safeJson(toLintReport(report));
