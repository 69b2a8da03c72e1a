import { groupBy } from '../src/collections.js';
import type { RuleInfo } from '../src/engine/rule.js';
import { signsOf } from '../src/explain/diagnose.js';
import { type ExampleFile, levelText } from '../src/report/rule-text.js';
import { readExample } from './build/examples.mjs';

const NOTICE = '<!-- Generated from rules/ and fixtures/ by `npm run docs`. -->';
const LANGUAGES: Record<string, string> = { cs: 'csharp', vb: 'vb', svc: 'text', json: 'json' };

const prose = (text: string): string => text.replace(/[<*|[]/g, '\\$&');

const files = (list: readonly ExampleFile[]): string =>
  list
    .map(
      ({ name, text }) =>
        `\`${name}\`\n\n\`\`\`${LANGUAGES[name.split('.').at(-1) ?? ''] ?? 'xml'}\n${text.trimEnd()}\n\`\`\``,
    )
    .join('\n\n');

function rulePage(rule: RuleInfo): string {
  const { failing, fixed } = readExample(rule.id);
  const cwe = rule.cwe ? ` [CWE-${rule.cwe}](https://cwe.mitre.org/data/definitions/${rule.cwe}.html).` : '';
  const signs = signsOf(rule);
  const thrown = signs.length > 0 ? ['## What you would see', signs.map((text) => `- ${prose(text)}`).join('\n')] : [];
  const parts = [
    NOTICE,
    `# ${rule.id}`,
    prose(rule.summary),
    `Category: ${rule.category}. Severity: ${levelText(rule)}.${cwe}`,
    '## Why it matters',
    prose(rule.why),
    ...thrown,
  ];
  return `${[...parts, '## Failing', files(failing), '## Fixed', files(fixed)].join('\n\n')}\n`;
}

function indexPage(rules: readonly RuleInfo[]): string {
  const intro =
    'The tables show the highest severity that each rule reports by default. A finding is lowered to a warning where code or the host could still make it work, and to an info where it may be intended. The finding then gives the reason. `wcflint explain RULE` prints the same pages.';
  const tables = [...groupBy(rules, ({ category }) => category)].map(([category, own]) => {
    const rows = own.map(
      (rule) => `| [${rule.id}](rules/${rule.id}.md) | ${levelText(rule)} | ${prose(rule.summary)} |`,
    );
    return [`## ${category}\n`, '| Rule | Severity | Finds |', '|---|---|---|', ...rows].join('\n');
  });
  return `${[NOTICE, '# Rules', intro, ...tables].join('\n\n')}\n`;
}

/** The generated pages, by their path under docs/. */
export const ruleDocs = (rules: readonly RuleInfo[]): [path: string, text: string][] => [
  ['rules.md', indexPage(rules)],
  ...rules.map((rule): [string, string] => [`rules/${rule.id}.md`, rulePage(rule)]),
];
