import { describe, expect, test } from 'vitest';
import { RULES } from '../rules/index.js';
import { groupBy, once } from '../src/collections.js';
import { Severities } from '../src/engine/severities.js';
import { lint } from '../src/lint/lint.js';
import { openWorkspace } from '../src/lint/setup.js';
import { FIXTURES } from './support/files.js';

describe('a rule alone finds exactly what it finds among all rules', () => {
  const run = (rules) => {
    const { workspace, inputs } = openWorkspace({ paths: ['.'] }, { cwd: FIXTURES });
    return lint(workspace, { inputs, rules, severities: new Severities('strict', []) }).findings;
  };
  const shown = ({ at, severity, message }) => `${at.file.path}:${at.start} ${severity} ${message}`;
  const amongAll = once(() => groupBy(run(RULES), ({ rule }) => rule));

  // The rules on suppression comments are about the findings of the other rules, and a rule on a change needs two versions.
  test.each(RULES.filter(({ on }) => on !== 'suppression' && on !== 'change'))('$id', (rule) => {
    expect(run([rule]).map(shown)).toEqual(amongAll().get(rule).map(shown));
  });
});
