import { groupBy } from '../collections.js';
import type { RuleInfo } from '../engine/rule.js';
import { signsOf } from '../explain/diagnose.js';
import type { Display } from './report.js';
import { table, wrap } from './text-layout.js';

export interface ExampleFile {
  readonly name: string;
  readonly text: string;
}

/** A rule's first failing fixture, and the files that differ in its fixed version. */
export interface Example {
  readonly failing: readonly ExampleFile[];
  readonly fixed: readonly ExampleFile[];
}

export function levelText({ severity, strict, optIn, category }: RuleInfo): string {
  if (optIn) return 'off by default';
  if (category === 'migration') return `${severity}, with --target dotnet`;
  if (strict) return 'strict only';
  return category === 'security' && severity === 'warning' ? 'warning; error in strict' : severity;
}

export function ruleList(rules: readonly RuleInfo[], { palette, width }: Display): string {
  const lines = table(
    rules.map(({ id, strict, optIn, severity, summary }) => [
      `  ${id}`,
      optIn ? 'off' : strict ? 'strict' : severity,
      summary,
    ]),
    width,
  );
  const byCategory = groupBy(rules.keys(), (index) => rules[index]?.category);
  return [...byCategory]
    .map(([category, indexes]) => `${palette.strong(category)}\n${indexes.map((index) => lines[index]).join('\n')}\n`)
    .join('\n');
}

/** Prose is wrapped in a pipe too, and never runs the whole width of a wide terminal. */
export const proseWidth = ({ width }: Display): number => Math.min(width ?? 100, 100);

export const paragraph = (text: string, indent: number, display: Display): string =>
  ' '.repeat(indent) + wrap(text, proseWidth(display), indent, indent);

export function explanation(rule: RuleInfo, example: Example, display: Display): string {
  const { palette } = display;
  const signs = signsOf(rule);
  const prose = (text: string, indent: number): string => paragraph(text, indent, display);
  const files = (list: readonly ExampleFile[]): string =>
    list.map(({ name, text }) => `  ${palette.faint(name)}\n${text.trimEnd().replace(/^/gm, '    ')}`).join('\n');
  const sections = [
    `${palette.strong(rule.id)} (${[rule.category, levelText(rule), rule.cwe && `CWE-${rule.cwe}`].filter(Boolean).join(', ')})\n${prose(rule.summary, 0)}`,
    `${palette.strong('Why it matters')}\n${prose(rule.why, 2)}`,
    `${palette.strong('What you would see')}\n${(signs.length > 0 ? signs : ['Nothing: WCF does not report this problem.']).map((text) => prose(text, 2)).join('\n')}`,
    `${palette.strong('Failing')}\n${files(example.failing)}`,
    `${palette.strong('Fixed')}\n${files(example.fixed)}`,
  ];
  return `${sections.join('\n\n')}\n`;
}
