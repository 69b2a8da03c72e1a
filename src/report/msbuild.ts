import { endOf, fullText, type Report, startOf } from './report.js';
import { safeLine } from './safe-text.js';

/** MSBuild has no info level, and takes any line of the right shape for a diagnostic: so no infos, and no summary. */
export function msbuild({ findings }: Report): string {
  const lines = findings
    .filter(({ severity }) => severity !== 'info')
    .map((finding) => {
      const [start, end] = [startOf(finding.at), endOf(finding.at)];
      // The path may hold no colon but a drive letter's.
      const path = safeLine(finding.at.file.path).replace(/(?<!^[A-Za-z]):/g, '_');
      return `${path}(${start.line},${start.column},${end.line},${end.column}): ${finding.severity} ${finding.rule.id}: ${safeLine(fullText(finding))}\n`;
    });
  return lines.join('');
}
