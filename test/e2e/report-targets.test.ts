import { closeSync, linkSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DANGLING, SOUND, transform, wcflint } from '../support/configs.js';
import { filesUnder, read, repository } from '../support/files.js';

const onPosix = test.skipIf(process.platform === 'win32');
const contents = (cwd) => filesUnder(cwd).map((name) => [name, read(cwd, name)]);

onPosix.each([
  'App.CONFIG',
  'sub\\..\\app.Release.config',
  '.wcflintrc.json',
  'KNOWN.json',
  'soft.json',
  'hard.json',
  'sub/Unread.cs',
  '.git/index',
])('a report is not written over %s, and nothing else is changed', (name) => {
  const cwd = repository({
    'app.config': SOUND.replace('address', 'Address'),
    'app.Release.config': transform(''),
    '.wcflintrc.json': '{}',
    'sub/Unread.cs': '',
    '.git/index': '',
  });
  symlinkSync('.wcflintrc.json', join(cwd, 'soft.json'));
  linkSync(join(cwd, 'app.config'), join(cwd, 'hard.json'));
  const before = contents(cwd);
  const { status } = wcflint(cwd, [
    '--fix',
    '--baseline',
    'known.json',
    '--update-baseline',
    '-f',
    'sarif:ok.sarif',
    '-f',
    `json:${name}`,
  ]);
  expect([status, contents(cwd)]).toEqual([2, before]);
});

onPosix('a report is not written over the file that standard input comes from', () => {
  const cwd = repository({ 'piped.xml': DANGLING });
  const input = openSync(join(cwd, 'piped.xml'), 'r');
  const { status } = wcflint(cwd, ['-', '-f', 'json:piped.xml'], { stdio: [input, 'pipe', 'pipe'] });
  closeSync(input);
  expect([status, read(cwd, 'piped.xml')]).toEqual([2, DANGLING]);
});

test('an earlier report is replaced, but two formats cannot share a file', () => {
  const cwd = repository({ 'app.config': DANGLING, 'out.json': 'old' });
  expect(wcflint(cwd, ['-f', 'json:out.json', '-f', 'sarif:OUT.json']).status).toBe(2);
  expect([wcflint(cwd, ['-f', 'json:out.json']).status, JSON.parse(read(cwd, 'out.json')).version]).toEqual([1, 1]);
});

onPosix.each(['-', '/dev/stdout', '/dev/fd/1'])('%s adds to the log that standard output goes to', (name) => {
  const cwd = repository({ 'app.config': DANGLING, 'build.log': 'earlier\n' });
  const log = openSync(join(cwd, 'build.log'), 'a');
  wcflint(cwd, ['-f', `compact:${name}`], { stdio: ['ignore', log, 'pipe'] });
  closeSync(log);
  expect(read(cwd, 'build.log')).toMatch(/^earlier\napp\.config:3/);
});

test.each(['pretty', 'markdown'])('in %s, a run that could not finish does not say "No findings"', (format) => {
  const { status, stdout } = wcflint(repository({ 'app.config': SOUND }), ['app.config', 'gone.config', '-f', format]);
  expect([status, stdout]).toEqual([2, expect.stringContaining('The run is incomplete')]);
});

test.each([[['gone.config']], [['--no-such-flag']]])('MSBuild sees the failure of %s as an error', (args) => {
  expect(wcflint(repository(), [...args, '-f', 'msbuild']).stderr).toMatch(/^wcflint : error could-not-run: /);
});

test('--statistics counts by rule, in text and in JSON, and keeps the exit code', () => {
  const cwd = repository({ 'a/app.config': DANGLING, 'b/app.config': DANGLING });
  expect(wcflint(cwd, ['--statistics'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^2 +error +missing-binding-c/),
  });
  expect(JSON.parse(wcflint(cwd, ['--statistics', '-f', 'json']).stdout).statistics).toMatchObject([
    { severity: 'error', count: 2 },
  ]);
});

test.each(['Program Files (x86)/**/*.config', '*/Shop (2)/*.config', '.\\Program Files (x86)"'])(
  'the Windows path %s is found',
  (path) => {
    expect(wcflint(repository({ 'Program Files (x86)/Shop (2)/app.config': DANGLING }), [path]).status).toBe(1);
  },
);

test('/? gives help', () => {
  expect(wcflint(repository(), ['/?']).stdout).toMatch(/^Usage: wcflint/);
});
