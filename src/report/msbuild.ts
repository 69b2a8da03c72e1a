import { endOf, fullText, type RunReport, startOf } from './report.js';
import { safeLine } from './safe-text.js';

/** MSBuild has no info level and reads any matching line as a diagnostic, so infos and the summary are omitted. */
export function msbuild({ findings }: RunReport): string {
  const lines = findings
    .filter(({ severity }) => severity !== 'info')
    .map((finding) => {
      const [start, end] = [startOf(finding.at), endOf(finding.at)];
      // MSBuild allows a colon in the path only after the drive letter.
      const path = safeLine(finding.at.file.path).replace(/(?<!^[A-Za-z]):/g, '_');
      return `${path}(${start.line},${start.column},${end.line},${end.column}): ${finding.severity} ${finding.rule.id}: ${safeLine(fullText(finding))}\n`;
    });
  return lines.join('');
}
