import { fingerprints, fullText, type RunReport, startOf } from './report.js';
import { safeJson } from './safe-text.js';

const SEVERITIES = { error: 'critical', warning: 'minor', info: 'info' } as const;

export function gitlab(report: RunReport): string {
  const prints = fingerprints(report);
  return safeJson(
    report.findings.map((finding, index) => ({
      // GitLab does not show check_name.
      description: `${finding.rule.id}: ${fullText(finding)}`,
      check_name: finding.rule.id,
      fingerprint: prints[index],
      severity: SEVERITIES[finding.severity],
      location: { path: report.fromRepositoryRoot(finding.at.file.path), lines: { begin: startOf(finding.at).line } },
    })),
  );
}
