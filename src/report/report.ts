import { basename } from 'node:path';
import type { Finding } from '../engine/finding.js';
import { logicalPath } from '../engine/logical-path.js';
import type { Position, Span } from '../files/source-file.js';
import { libraries } from '../libraries.js';
import type { LintSummary, SkippedItem } from '../public-types.js';

export type Paint = (text: string) => string;
export type Palette = Readonly<Record<'error' | 'warning' | 'info' | 'strong' | 'faint', Paint>>;

const plain: Paint = (text) => text;
export const NO_COLOR: Palette = { error: plain, warning: plain, info: plain, strong: plain, faint: plain };

export interface Display {
  readonly palette: Palette;
  /** The terminal's columns; undefined in a pipe or file, where prose is not wrapped. */
  readonly width: number | undefined;
}

/** Everything that a renderer may show. */
export interface RunReport {
  readonly findings: readonly Finding[];
  readonly summary: LintSummary;
  readonly failures: readonly string[];
  readonly skipped: readonly SkippedItem[];
  /** The findings that --quiet hid. */
  readonly hidden?: LintSummary;
  /** Under --verbose, `pretty` shows infos in full. */
  readonly isVerbose?: boolean;
  /** How many findings the baseline hid. */
  readonly known: number;
  /** How many more --since or --staged hid. */
  readonly old: number;
  readonly pathsRead: readonly string[];
  /** Both functions turn an absolute path into a relative path with `/`. */
  fromWorkingDirectory(path: string): string;
  fromRepositoryRoot(path: string): string;
}

export type Renderer = (report: RunReport, display: Display) => string;

export function summarize(findings: readonly Finding[], files: number): LintSummary {
  const count = (severity: Finding['severity']): number =>
    findings.filter((finding) => finding.severity === severity).length;
  return { files, errors: count('error'), warnings: count('warning'), infos: count('info') };
}

export const startOf = ({ file, start }: Span): Position => file.position(start);
export const endOf = ({ file, end }: Span): Position => file.position(end);

export function placeText(path: string, at: Span): string {
  const { line, column } = startOf(at);
  return `${path}:${line}:${column}`;
}

export const environmentNote = ({ environments }: Finding): string =>
  environments ? ` (in ${environments.join(', ')})` : '';

/** Why the severity was lowered. Empty when it was not. */
export function doubtNote({ severity, doubt, at }: Finding, nameOf: (path: string) => string = basename): string {
  if (!doubt) return '';
  const { line } = startOf(doubt.at);
  const isOwnLine = doubt.at.file.path === at.file.path && line === startOf(at).line;
  const place = isOwnLine ? '' : ` (${nameOf(doubt.at.file.path)}:${line})`;
  return `this is only ${severity === 'info' ? 'an info' : 'a warning'}, because ${doubt.reason}${place}`;
}

export const helpText = (finding: Finding): string => [finding.help, doubtNote(finding)].filter(Boolean).join('; ');

/** The whole finding as one sentence, for formats that have a single text. */
export const fullText = (finding: Finding): string =>
  `${finding.message}${environmentNote(finding)}; ${helpText(finding)}`;

/** One fingerprint for each finding. It is unique in the report, and does not change when lines move. */
export function fingerprints({ findings, fromRepositoryRoot }: RunReport): string[] {
  const seen = new Map<string, number>();
  return findings.map((finding) => {
    const key = `${finding.rule.id}\0${fromRepositoryRoot(finding.at.file.path)}\0${logicalPath(finding.at)}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return libraries
      .crypto()
      .createHash('sha256')
      .update(`${key}\0${seen.get(key)}`)
      .digest('hex')
      .slice(0, 32);
  });
}
