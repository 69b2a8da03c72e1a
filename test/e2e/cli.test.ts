import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { Severities } from '../../src/engine/severities.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { BIN, bindings, client, config, DANGLING, endpoint, SOUND, wcflint } from '../support/configs.js';
import { ROOT, read, repository } from '../support/files.js';

const RULE = 'missing-binding-configuration';
const WARNS = config(bindings('sendTimeout="10"') + client());
const FILES = {
  'bad/Web.config': DANGLING,
  'good/app.config': SOUND,
  'warns/app.config': WARNS,
  'other/packages.config': '<packages />',
};

test.each([
  [[], 1],
  [['good'], 0],
  [['BAD\\web.CONFIG'], 1],
  [['**/WEB.config'], 1],
  [['g*\\*.config'], 0],
  [['b*'], 1],
  [['other/packages.config'], 0],
  [['warns'], 0],
  [['warns', '--max-warnings', '1'], 0],
  [['warns', '--max-warnings', '0', '--quiet'], 1],
  [['warns', '--rule', 'timeout-in-days=error'], 1],
  [['bad', '--rule', `${RULE}=off`], 0],
  [['--help'], 0],
])('wcflint %j exits %i', (args, status) => {
  expect(wcflint(repository(FILES), args).status).toBe(status);
});

test.each([
  [['absent.config'], /absent\.config: no such file/],
  [['other'], /other: no WCF configuration found/],
  [['*.xml'], /no WCF configuration found/],
  [['--nope'], /unknown option/],
  [['-f', 'yaml'], /The formats are/],
  [['--rule', 'missing-binding-configuraton=off'], /did you mean "missing-binding-configuration"/],
  [['--rule', `${RULE}=loud`], /Write ID=/],
  [['--max-warnings', '-1'], /whole number/],
  [['--dry-run'], /requires --fix/],
  [['--update-baseline'], /needs --baseline/],
  [['--baseline', 'none.json'], /does not exist/],
  [['-c', 'none.json'], /none\.json: cannot read it/],
  [['good', '-f', 'json:good/app.config/report.json'], /cannot write/],
  [['explain', 'no-such-rule'], /there is no rule/],
])('wcflint %j cannot run, and says why', (args, message) => {
  const { status, stderr } = wcflint(repository(FILES), args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('--version and --quiet', () => {
  const cwd = repository(FILES);
  expect(wcflint(cwd, ['--version']).stdout.trim()).toBe(JSON.parse(read(ROOT, 'package.json')).version);
  expect(wcflint(cwd, ['--quiet', '-f', 'compact']).stdout).toMatch(/^bad\/Web\.config:3:\d+: error: [^\n]*\n$/);
  expect(wcflint(cwd, ['other/packages.config']).stdout).toBe('');
});

test('standard input stands alone, or takes the place of a named file', () => {
  const cwd = repository({ 'app.config': SOUND, 'bindings.config': bindings() });
  const input = DANGLING.replace('<client>', '<bindings configSource="bindings.config" /><client>');
  expect(wcflint(cwd, ['-', '-f', 'compact'], { input: DANGLING }).stdout).toMatch(/^<stdin>:3:/);
  expect(wcflint(cwd, ['-'], { input }).status).toBe(0);
  expect(wcflint(cwd, ['-', '--stdin-filename', 'app.config', '-f', 'compact'], { input }).stdout).toMatch(
    /^app\.config:3:.*named "gone"/,
  );
});

test('one bad file never stops the rest', () => {
  const cwd = repository({
    'a/web.config': '<configuration>',
    'b/web.config': '<a>'.repeat(300),
    'c/web.config': DANGLING,
  });
  const { status, stdout, stderr } = wcflint(cwd, ['-f', 'json']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/b.web\.config: elements nest deeper than the limit/)]);
  expect(JSON.parse(stdout).findings.map(({ file }) => file)).toEqual(['a/web.config', 'c/web.config']);
});

test.skipIf(process.platform === 'win32')('links that loop are passed over in a scan, and refused by name', () => {
  const cwd = repository({ 'a/web.config': SOUND });
  symlinkSync('..', join(cwd, 'a/up'));
  symlinkSync('loop.config', join(cwd, 'loop.config'));
  expect(wcflint(cwd, []).stdout).toMatch(/^Skipped:\n +loop.config: .*\n\nNo findings in 1 file/);
  expect(wcflint(cwd, ['loop.config'])).toMatchObject({ status: 2, stderr: expect.stringContaining('broken link') });
});

test('a rule that throws is named, and the other rules still run', async () => {
  const broken = {
    ...RULES.find(({ id }) => id === 'invalid-value'),
    on: 'config',
    check: () => [].reduce((a) => a),
  };
  const { workspace, inputs } = openWorkspace({ paths: [], text: { content: DANGLING } }, {});
  const { findings, failures } = await lint(workspace, {
    inputs,
    rules: [broken, ...RULES],
    severities: new Severities('recommended', []),
  });
  expect(findings.map(({ rule }) => rule.id)).toEqual([RULE]);
  expect(failures).toEqual([expect.stringContaining('internal error in rule invalid-value')]);
});

describe('a large report', () => {
  const MANY = config(
    `<client>\n${Array.from({ length: 10_000 }, (_, index) => endpoint(`name="e${index}" bindingConfiguration="gone${index}"`)).join('\n')}\n</client>`,
  );

  test('arrives whole through a pipe, with no progress line', () => {
    const { stdout, stderr } = wcflint(repository({ 'app.config': MANY }), ['-f', 'json']);
    expect(stdout.length).toBeGreaterThan(3_000_000);
    expect([JSON.parse(stdout).findings.length, stderr]).toEqual([10_000, '']);
  });

  test('ends quietly, with its verdict, when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [BIN], { cwd: repository({ 'app.config': MANY }) });
    const complaints = [];
    child.stderr.on('data', (chunk) => complaints.push(String(chunk)));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], complaints]).toEqual([1, []]);
  });
});

describe('commands', () => {
  test('endpoints', () => {
    const cwd = repository(FILES);
    expect(wcflint(cwd, ['endpoints', 'good']).stdout).toMatch(
      /http:\/\/shop\.example\.com\/orders +Shop\.IOrders +wsHttpBinding +Message, Windows +yes +64 KB/,
    );
    expect(JSON.parse(wcflint(cwd, ['endpoints', '--format', 'json']).stdout).endpoints).toHaveLength(3);
  });

  test('rules lists them all', () => {
    const { stdout } = wcflint(ROOT, ['rules']);
    expect(RULES.filter(({ id }) => !stdout.includes(`  ${id} `))).toEqual([]);
  });
});

test('the GitHub action passes its inputs as data', () => {
  const cwd = repository({ ...FILES, '$(x); y/app.config': WARNS });
  const env = {
    ...process.env,
    WCFLINT_PATHS: 'good\n$(x); y\n',
    WCFLINT_MAX_WARNINGS: '0',
    WCFLINT_SARIF: 'out.sarif',
    WCFLINT_PRESET: '',
  };
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'scripts/action.mjs')], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^::warning file=\$\(x\); y\/app\.config,/)]);
  expect(JSON.parse(read(cwd, 'out.sarif')).runs[0].results).toHaveLength(1);
});

test('--unsafe-fixes is refused without --fix', () => {
  const { status, stderr } = wcflint(repository({ 'app.config': SOUND }), ['--unsafe-fixes']);
  expect([status, stderr]).toEqual([2, 'wcflint: --unsafe-fixes requires --fix\n']);
});
