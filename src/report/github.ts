import { RANK } from '../engine/finding.js';
import { endOf, fullText, placeText, type RunReport, startOf } from './report.js';
import { safeLine, withoutLogCommands } from './safe-text.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

const escapeData = (text: string): string =>
  safeLine(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));
const escapeProperty = (text: string): string => escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

/** Worst first, because GitHub shows only the first few annotations. */
export function github({ findings, fromRepositoryRoot }: RunReport): string {
  const lines = findings
    .toSorted((a, b) => RANK[b.severity] - RANK[a.severity])
    .map((finding) => {
      const path = fromRepositoryRoot(finding.at.file.path);
      const [start, end] = [startOf(finding.at), endOf(finding.at)];
      const columns = start.line === end.line ? `,col=${start.column},endColumn=${end.column}` : '';
      const properties = `file=${escapeProperty(path)},line=${start.line},endLine=${end.line}${columns},title=${finding.rule.id}`;
      return withoutLogCommands(
        `::${COMMANDS[finding.severity]} ${properties}::${escapeData(`${placeText(path, finding.at)}: ${fullText(finding)}`)}\n`,
      );
    });
  return lines.join('');
}
