import { groupBy } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import { escapeXml } from '../xml/nodes.js';
import { fullText, placeText, type RunReport, startOf } from './report.js';
import { safeLine } from './safe-text.js';

const text = (value: string): string => escapeXml(safeLine(value).replace(/[\uFFFE\uFFFF]/g, '\uFFFD'));
const fails = ({ severity }: Finding): boolean => severity !== 'info';

function testCase(finding: Finding, path: string, name: string): string {
  const { line } = startOf(finding.at);
  const body = text(`${placeText(path, finding.at)}: ${fullText(finding)}`);
  const outcome = fails(finding)
    ? `<failure type="${finding.severity}" message="${text(finding.message)}">${body}</failure>`
    : `<system-out>${body}</system-out>`;
  return `    <testcase classname="${text(path)}" name="${name}" file="${text(path)}" line="${line}">${outcome}</testcase>\n`;
}

/** GitLab merges the cases that have one class and name, so repeated names get a number. */
const numbered = (name: string, index: number): string => (index === 0 ? name : `${name} (${index + 1})`);

function testCases(findings: readonly Finding[], path: string): string {
  const byName = groupBy(findings, ({ rule, at }) => `${rule.id} at ${startOf(at).line}:${startOf(at).column}`);
  return [...byName]
    .flatMap(([name, alike]) => alike.map((finding, index) => testCase(finding, path, numbered(name, index))))
    .join('');
}

/** A suite for each file with findings. A clean run gives one passing test, since publishers reject an empty report. */
export function junit({ findings, failures, skipped, fromWorkingDirectory }: RunReport): string {
  const suites = [...groupBy(findings, ({ at }) => fromWorkingDirectory(at.file.path))].map(
    ([path, own]) =>
      `  <testsuite name="${text(path)}" tests="${own.length}" failures="${own.filter(fails).length}" errors="0">\n${testCases(own, path)}  </testsuite>\n`,
  );
  const runCase = (name: string, outcome = ''): string =>
    `    <testcase classname="wcflint" name="${name}"${outcome ? `>${outcome}</testcase>` : ' />'}\n`;
  const runCases = [
    ...failures.map((failure, index) => runCase(numbered('run', index), `<error message="${text(failure)}" />`)),
    ...skipped.map(({ file, reason }, index) =>
      runCase(numbered('skipped', index), `<skipped message="${text(`${file}: ${reason}`)}" />`),
    ),
    ...(findings.length + failures.length === 0 ? [runCase('no findings')] : []),
  ];
  if (runCases.length > 0)
    suites.push(
      `  <testsuite name="wcflint" tests="${runCases.length}" failures="0" errors="${failures.length}" skipped="${skipped.length}">\n${runCases.join('')}  </testsuite>\n`,
    );
  const totals = `tests="${findings.length + runCases.length}" failures="${findings.filter(fails).length}" errors="${failures.length}"`;
  return `<?xml version="1.0" encoding="utf-8"?>\n<testsuites name="wcflint" ${totals}>\n${suites.join('')}</testsuites>\n`;
}
