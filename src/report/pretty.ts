import type { Finding } from '../engine/finding.js';
import { excerpt } from './code-frame.js';
import { type Display, doubtNote, environmentNote, placeText, type RunReport, startOf } from './report.js';
import { safeLine, safeStart } from './safe-text.js';
import { countByRule } from './statistics.js';
import { skippedList, summaryLine } from './summary.js';
import { displayWidth, wrap } from './text-layout.js';

const FRAME_WIDTH_IN_PIPES = 160;

export function findingBlock(
  finding: Finding,
  report: Pick<RunReport, 'fromWorkingDirectory'>,
  { palette, width }: Display,
): string {
  const { severity, rule, at } = finding;
  const paint = palette[severity];
  const title = `${severity}[${rule.id}]`;
  const number = String(startOf(at).line);
  const gutter = ' '.repeat(number.length);
  const hanging = gutter.length + 4;
  const frame = excerpt(at, Math.max(24, (width ?? FRAME_WIDTH_IN_PIPES) - number.length - 3));
  const others = finding.related.map((other) => {
    const place = safeLine(placeText(report.fromWorkingDirectory(other.at.file.path), other.at));
    return `${gutter}${palette.faint(':::')} ${place}  ${wrap(safeLine(other.message), width, hanging + displayWidth(place) + 2, hanging)}`;
  });
  const labelled = (label: string, text: string): string =>
    `${gutter}${palette.strong(label)} ${wrap(safeLine(text), width, gutter.length + 6, gutter.length + 6)}`;
  return [
    `${paint(title)}: ${palette.strong(wrap(safeLine(finding.message + environmentNote(finding)), width, title.length + 2, 2))}`,
    `${gutter}${palette.faint('-->')} ${safeLine(placeText(report.fromWorkingDirectory(at.file.path), at))}`,
    palette.faint(`${gutter} |`),
    `${palette.faint(`${number} |`)} ${frame.text}`,
    `${palette.faint(`${gutter} |`)} ${' '.repeat(frame.column)}${paint('^'.repeat(frame.width))}`,
    ...others,
    ...(finding.doubt ? [labelled('note:', doubtNote(finding, report.fromWorkingDirectory))] : []),
    labelled('help:', finding.help),
  ].join('\n');
}

function infoCounts(infos: readonly Finding[], { palette, width }: Display): string {
  if (infos.length === 0) return '';
  const counts = countByRule(infos).map(({ rule, count }) => `${rule} (${count})`);
  return `${palette.strong('Infos (add --verbose to see them):')}\n  ${wrap(counts.join(', '), width, 2, 2)}\n\n`;
}

export function pretty(report: RunReport, display: Display): string {
  const { summary, findings, skipped, isVerbose } = report;
  if (summary.files + findings.length + skipped.length === 0) return '';
  const isCounted = ({ severity }: Finding): boolean => severity === 'info' && !isVerbose;
  return [
    ...findings
      .filter((finding) => !isCounted(finding))
      .map((finding) => `${findingBlock(finding, report, display)}\n\n`),
    infoCounts(findings.filter(isCounted), display),
    skippedList(report, display),
    `${summaryLine(report, display.palette)}\n`,
  ].join('');
}

export function compact({ findings, fromWorkingDirectory }: RunReport, { palette }: Display): string {
  const line = (finding: Finding): string => {
    const place = safeStart(safeLine(placeText(fromWorkingDirectory(finding.at.file.path), finding.at)));
    return `${place}: ${palette[finding.severity](finding.severity)}: ${safeLine(finding.message + environmentNote(finding))} ${palette.faint(`[${finding.rule.id}]`)}\n`;
  };
  return findings.map(line).join('');
}
