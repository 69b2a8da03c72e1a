import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';

import { Severities } from '../../src/engine/severities.js';
import { lintFiles } from '../../src/index.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { wcflint } from '../support/configs.js';
import { FIXTURES, filesUnder, ROOT, read } from '../support/files.js';
import { edited } from '../support/history.js';

const printed = ({ file, line, column, endLine, endColumn, severity, message, help, doubt, related, environments }) =>
  [
    `${file}:${line}:${column}-${endLine}:${endColumn} ${severity}: ${message}`,
    `  help: ${help}`,
    ...(doubt ? [`  note: ${doubt.reason} (${doubt.file}:${doubt.line})`] : []),
    ...related.map((place) => `  see ${place.file}:${place.line}:${place.column}: ${place.message}`),
    ...(environments ? [`  in: ${environments.join(', ')}`] : []),
  ].join('\n');

/** For a rule on a change, NAME.before in a fixture is the earlier version of NAME. */
function lintSince(rule, folder) {
  const files = filesUnder(folder).map((name) => [name, read(folder, name)]);
  const now = Object.fromEntries(files.filter(([name]) => !name.endsWith('.before')));
  const before = Object.fromEntries(files.map(([name, text]) => [name.replace(/\.before$/, ''), text]));
  const args = ['--since', 'HEAD', '--rule', `${rule.id}=error`, '--format', 'json'];
  return JSON.parse(wcflint(edited(before, now).cwd, args).stdout);
}

/** The rule `policy` takes the policies from the fixture's settings. */
const optionsFor = (rule, cwd) => ({
  target: rule.category === 'migration' ? 'dotnet' : undefined,
  ...(existsSync(join(cwd, '.wcflintrc.json')) && JSON.parse(read(cwd, '.wcflintrc.json'))),
});

async function findingsIn(rule, side, name, preset = rule.strict ? 'strict' : 'recommended') {
  const cwd = join(FIXTURES, rule.id, side, name);
  const report =
    rule.on === 'change' ? lintSince(rule, cwd) : await lintFiles('.', { cwd, preset, ...optionsFor(rule, cwd) });
  expect(report.failures).toBeUndefined();
  return report.findings;
}

describe.each(RULES)('$id', (rule) => {
  const cases = (side) => readdirSync(join(FIXTURES, rule.id, side));
  const own = (findings) => findings.filter((finding) => finding.rule === rule.id);
  const errors = (findings) =>
    findings.filter(({ severity }) => severity === 'error').map((finding) => `${finding.rule}: ${finding.message}`);

  test('has a failing and a fixed example, and a legal look-alike', () => {
    expect(cases('bad')).toContain('example');
    expect(cases('good')).toContain('example');
    expect(cases('good').filter((name) => !cases('bad').includes(name))).not.toEqual([]);
  });

  test('prints the findings of expected.txt', async () => {
    const sections = [];
    for (const name of cases('bad').sort()) {
      const findings = own(await findingsIn(rule, 'bad', name));
      expect(findings, `bad/${name} gives no finding`).not.toEqual([]);
      sections.push(`# bad/${name}\n${findings.map(printed).join('\n')}\n`);
    }
    await expect(sections.join('\n')).toMatchFileSnapshot(join(FIXTURES, rule.id, 'expected.txt'));
  });

  test.each(cases('bad'))('no other rule makes an error of bad/%s', async (name) => {
    const others = (await findingsIn(rule, 'bad', name, 'recommended')).filter((finding) => finding.rule !== rule.id);
    // A suppression that is not understood leaves its finding in place.
    if (rule.id !== 'invalid-suppression') expect(errors(others)).toEqual([]);
  });

  test('is marked fixable if a finding has a fix', async () => {
    const { workspace, inputs } = openWorkspace({ paths: ['.'] }, { cwd: join(FIXTURES, rule.id, 'bad') });
    const { findings } = lint(workspace, { inputs, rules: [rule], severities: new Severities('strict', []) });
    expect(findings.some(({ fix }) => fix)).toBe(rule.fixable ?? false);
  });

  test.each(cases('good'))('passes good/%s', async (name) => {
    expect(own(await findingsIn(rule, 'good', name))).toEqual([]);
    expect(errors(await findingsIn(rule, 'good', name, 'recommended'))).toEqual([]);
  });
});

test('every rule file is in the index under its id and category, and every fixture folder has a rule', () => {
  const categories = readdirSync(join(ROOT, 'rules'), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== 'shared',
  );
  const files = categories.flatMap(({ name }) =>
    readdirSync(join(ROOT, 'rules', name)).map((file) => `${name}/${file}`),
  );
  expect(RULES.map(({ category, id }) => `${category}/${id}.ts`).sort()).toEqual(files.sort());
  expect(readdirSync(FIXTURES).sort()).toEqual(RULES.map(({ id }) => id).sort());
});

test('every security rule has a CWE', () => {
  expect(RULES.filter(({ category, cwe }) => category === 'security' && !cwe)).toEqual([]);
});
