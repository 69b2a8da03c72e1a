import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { lintFiles } from '../../src/index.js';
import { client, config, DANGLING } from '../support/configs.js';
import { FIXTURES, repository } from '../support/files.js';
import { program, referenceTo, sdkProject } from '../support/projects.js';

const findingsOf = async (files, options = {}) =>
  (await lintFiles('.', { cwd: repository(files), ...options })).findings;
const LIBRARY = {
  'Lib/app.config': DANGLING,
  'Lib/Lib.csproj': sdkProject(),
  'Host/Host.csproj': program(referenceTo('Lib')),
};

test('a finding has a doubt exactly when its severity was lowered', async () => {
  const { findings } = await lintFiles('.', { cwd: FIXTURES });
  const severities = new Map(RULES.map(({ id, severity }) => [id, severity]));
  const isLowered = ({ rule, severity }) => severity !== severities.get(rule);
  expect(findings.filter(isLowered).length).toBeGreaterThan(30);
  expect(findings.filter((finding) => isLowered(finding) !== !!finding.doubt?.reason)).toEqual([]);
});

test("a library's role is the doubt, and stays out of the help", async () => {
  const [{ severity, help, doubt }] = await findingsOf(LIBRARY);
  expect(severity).toBe('info');
  expect(doubt).toMatchObject({ reason: expect.stringContaining('class library'), file: 'Lib/app.config' });
  expect(help).not.toContain('class library');
});

test('the level "error" overrules a doubt, and the level "warning" does not raise an info', async () => {
  const at = async (level) => (await findingsOf(LIBRARY, { rules: { 'missing-binding-configuration': level } }))[0];
  const asError = await at('error');
  expect([asError.severity, asError.doubt]).toEqual(['error', undefined]);
  expect(await at('warning')).toMatchObject({ severity: 'info', doubt: { file: 'Lib/app.config' } });
});

test('a problem in only one #{if} branch says so', async () => {
  const [{ severity, doubt }] = await findingsOf({
    'app.config': config(`#{if Live}${client('bindingConfiguration="gone"')}#{else}${client()}#{/if}`),
  });
  expect([severity, doubt.reason]).toEqual(['warning', 'only some of the #{if} branches have this problem']);
});

test('a finding in a binding names the endpoint that uses it', async () => {
  const { findings } = await lintFiles('.', { cwd: join(FIXTURES, 'buffer-size-mismatch', 'bad', 'example') });
  expect(findings[0].related.at(-1).message).toMatch(/^used by /);
});
