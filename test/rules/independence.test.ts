import { join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { groupBy, once } from '../../src/collections.js';
import { Severities } from '../../src/engine/severities.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { FIXTURES } from '../support/files.js';

describe('what a rule finds does not depend on which other rules run', () => {
  const run = (rules, path = '.') => {
    const { workspace, inputs } = openWorkspace({ paths: [path] }, { cwd: FIXTURES });
    const { findings } = lint(workspace, { inputs, rules, severities: new Severities('strict', [], 'dotnet') });
    return groupBy(findings, ({ rule }) => rule);
  };
  const shown = (findings = []) =>
    findings.map(({ at, severity, message }) => `${at.file.path}:${at.start} ${severity} ${message}`);
  const amongAll = once(() => run(RULES));
  // The rules on suppression comments are about the findings of the other rules, and a rule on a change needs two versions.
  const rules = RULES.filter(({ on }) => on !== 'suppression' && on !== 'change' && on !== 'violation');

  // Two numbers differ in some bit, so each rule runs on all fixtures without each other rule at least once.
  const bits = [...(rules.length - 1).toString(2)].map((_, bit) => bit);
  test.each(bits.flatMap((bit) => [0, 1].map((value) => [bit, value])))(
    'on all fixtures, with the rules whose number has bit %i at %i',
    (bit, value) => {
      const half = rules.filter((_, index) => ((index >> bit) & 1) === value);
      const found = run(half);
      for (const rule of half) expect(shown(found.get(rule)), rule.id).toEqual(shown(amongAll().get(rule)));
    },
  );

  test.each(rules)('$id alone, on its own fixtures', (rule) => {
    const inFolder = amongAll()
      .get(rule)
      .filter(({ at }) => at.file.path.startsWith(join(FIXTURES, rule.id, sep)));
    expect(inFolder).not.toEqual([]);
    expect(shown(run([rule], rule.id).get(rule))).toEqual(shown(inFolder));
  });
});
