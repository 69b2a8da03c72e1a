import { RANK } from '../engine/finding.js';
import { fullText, placeText, type RunReport, startOf } from './report.js';
import { safeLine, safeStart } from './safe-text.js';

const escapeData = (text: string): string =>
  safeLine(text.replaceAll('%', '%AZP25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));
const escapeProperty = (text: string): string => escapeData(text).replaceAll(';', '%3B').replaceAll(']', '%5D');

/** Azure has no info level, so infos are plain lines. */
export function azure({ findings, fromRepositoryRoot }: RunReport): string {
  const lines = findings
    .toSorted((a, b) => RANK[b.severity] - RANK[a.severity])
    .map((finding) => {
      const { severity, rule, at } = finding;
      const path = fromRepositoryRoot(at.file.path);
      if (severity === 'info')
        return `${safeStart(safeLine(`${placeText(path, at)}: info ${rule.id}: ${fullText(finding)}`))}\n`;
      const { line, column } = startOf(at);
      return `##vso[task.logissue type=${severity};sourcepath=${escapeProperty(path)};linenumber=${line};columnnumber=${column};code=${rule.id};]${escapeData(fullText(finding))}\n`;
    });
  return lines.join('');
}
