import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintFiles } from '../../src/index.js';
import {
  bindings,
  client,
  config,
  DANGLING,
  endpoint,
  SOUND,
  service,
  transform,
  wcflint,
} from '../support/configs.js';
import { read, repository, write } from '../support/files.js';
import { committed, git } from '../support/git.js';
import { oldProject, program, referenceTo } from '../support/projects.js';

const BASE = { 'ok/app.config': SOUND };
const WARNS = config(bindings('sendTimeout="10"') + client());
const ENCRYPTED = '<client configProtectionProvider="RsaProtectedConfigurationProvider"><EncryptedData /></client>';
const solution = (path) => `Project("{FAE04EC0}") = "Shop", "${path}", "{1}"\r\nEndProject\r\n`;
const skippedIn = async (cwd, paths = '.', options = {}) =>
  (await lintFiles(paths, { cwd, ...options })).skipped.map(({ file, reason }) => `${file}: ${reason}`);

describe('skipped', () => {
  test.each([
    [/^a\/app.config: .gitignore/, { 'a/app.config': DANGLING, 'a/.gitignore': 'app.config' }],
    [/^a\/Web.Test.config: .*no base file/, { 'a/Web.Test.config': transform('') }],
    [/^old\/a\/app.config: .gitignore/, { 'old/a/app.config': DANGLING, '.gitignore': 'old/' }],
    [/^packages\/a\/app.config: .*"packages"/, { 'packages/a/app.config': DANGLING }],
    [/^a\/app.config: its <client> section is encrypted/, { 'a/app.config': config(ENCRYPTED) }],
    [
      /^a\/app.config: its <client> section is encrypted/,
      { 'a/app.config': config('<client configSource="c.config" />'), 'a/c.config': ENCRYPTED },
    ],
    [/^a\/app.config: .*config builder/, { 'a/app.config': config('<client configBuilders="Environment" />') }],
    [/^a\/app.config: .*set on deployment/, { 'a/app.config': config('<client configSource="#{Name}.config" />') }],
    [
      /^a\/a.csproj: the project needs .*Gone.csproj/,
      { 'a/app.config': SOUND, 'a/a.csproj': program(referenceTo('Gone')) },
    ],
    [/^a\/a.csproj: the file was not read/, { 'a/app.config': SOUND, 'a/a.csproj': '<Project' }],
    [
      /^a\/a.csproj: the project needs Gone.cs/,
      { 'a/app.config': config(service(endpoint())), 'a/a.csproj': oldProject('', '<Compile Include="Gone.cs" />') },
    ],
    [
      /^a\/app.Test.config: wcflint cannot apply/,
      {
        'a/app.config': SOUND,
        'a/app.Test.config': transform('<client xdt:Transform="Merge" />').replace(
          '<system',
          '<xdt:Import assembly="Extra" namespace="Extra" /><system',
        ),
      },
    ],
    [
      /^ok\/app.config: .*more than one service, in a\/app.config and b\/app.config/,
      { 'a/app.config': config(service(endpoint())), 'b/app.config': config(service(endpoint())) },
    ],
  ])('holds %s', async (entry, files) => {
    expect(await skippedIn(repository({ ...BASE, ...files }))).toEqual([expect.stringMatching(entry)]);
  });

  test('leaves out build output, NuGet packages and files without WCF content', async () => {
    const cwd = repository({
      ...BASE,
      '.gitignore': 'out/\nNLog.config',
      'bin/app.config': DANGLING,
      'out/Shop.exe.config': DANGLING,
      'packages/Lib.1.2.0/content/app.config': DANGLING,
      'NLog.config': '<nlog />',
    });
    expect(await skippedIn(cwd)).toEqual([]);
  });

  test('holds a submodule that is not checked out, and the code that --no-source leaves out', async () => {
    const cwd = repository({
      ...BASE,
      'ok/ok.csproj': program(),
      '.gitmodules': '[submodule "lib"]\r\n\tpath = lib\r\n',
    });
    mkdirSync(join(cwd, 'lib'));
    expect(await skippedIn(cwd, '.', { source: false })).toEqual([
      'lib: this submodule is not checked out',
      'ok/ok.csproj: the code was not read, because of --no-source',
    ]);
  });

  test('a tracked config in a folder that .gitignore names is checked, and its untracked neighbour is listed', async () => {
    const cwd = write(committed({ 'old/a/app.config': DANGLING }), {
      '.gitignore': 'OLD/',
      'old/b/app.config': DANGLING,
    });
    const { findings, skipped } = await lintFiles('.', { cwd });
    expect([findings, skipped].map((items) => items.map(({ file }) => file))).toEqual([
      ['old/a/app.config'],
      ['old/b/app.config'],
    ]);
    git(cwd, 'rm', '-q', '--cached', 'old/a/app.config');
    expect(wcflint(cwd, []).stderr).toContain('.gitignore hides 2 configs');
  });

  test.each(['pretty', 'compact', 'json', 'sarif', 'github', 'azure', 'msbuild', 'gitlab', 'junit', 'markdown'])(
    'is not silent in %s',
    (format) => {
      const cwd = repository({ ...BASE, 'old/app.config': DANGLING, '.wcflintrc.json': '{ "ignore": ["old"] }' });
      const { status, stdout, stderr } = wcflint(cwd, ['-f', format]);
      expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('old/app.config')]);
    },
  );
});

describe('a solution', () => {
  test('names a missing project, and a config of its own that .gitignore names', async () => {
    const cwd = repository({
      'a/a.csproj': program(),
      'a/app.config': DANGLING,
      '.gitignore': '*.config',
      'All.sln': solution('a\\a.csproj') + solution('Gone\\Gone.csproj') + solution('Setup\\Setup.vdproj'),
    });
    expect(await skippedIn(cwd, 'All.sln')).toEqual([
      'Gone/Gone.csproj: All.sln lists it, but it is not in the repository',
      expect.stringMatching(/^a\/app.config: .gitignore/),
    ]);
  });

  test.each([
    ['All.slnx', '<Solution><Project Path=', 'not well-formed'],
    ['All.sln', '', 'not a solution'],
    ['All.sln', `${solution('a.csproj')}Project("{FAE04EC0}") = "b", "b.cs`, 'incomplete'],
  ])('%s that cannot be read fails the run: %s', async (name, text, cause) => {
    const { failures } = await lintFiles(name, { cwd: repository({ [name]: text }) });
    expect(failures).toEqual([expect.stringContaining(cause)]);
  });
});

describe.skipIf(process.platform === 'win32')('a link out of the repository', () => {
  const MISCASED = SOUND.replace('address', 'Address');

  test('is listed, and is neither shown nor written', () => {
    const outside = repository({ 'private.xml': MISCASED, 'notes.txt': 'mine' });
    const cwd = repository({ ...BASE, '.git/config': 'token' });
    symlinkSync(join(outside, 'private.xml'), join(cwd, 'web.config'));
    symlinkSync(join(outside, 'notes.txt'), join(cwd, 'report.json'));
    symlinkSync(outside, join(cwd, 'shared'));
    symlinkSync('.git/config', join(cwd, 'app.config'));
    const { status, stdout } = wcflint(cwd, ['--fix', '-f', 'json']);
    expect([status, JSON.parse(stdout).skipped.map(({ file }) => file)]).toEqual([
      0,
      ['app.config', 'shared', 'web.config'],
    ]);
    expect(wcflint(cwd, ['-f', 'json:report.json']).status).toBe(2);
    expect([read(outside, 'private.xml'), read(outside, 'notes.txt')]).toEqual([MISCASED, 'mine']);
  });
});

describe('pretty', () => {
  test('counts infos by rule, and --verbose shows them with what was checked', () => {
    const cwd = repository({
      'app.config': WARNS,
      'app.Test.config': transform(''),
      '.wcflintrc.json': '{ "rules": { "timeout-in-days": "info" } }',
    });
    expect(wcflint(cwd, []).stdout).toBe(
      'Infos (add --verbose to see them):\n  timeout-in-days (1)\n\n1 info in 2 files\n',
    );
    expect(wcflint(cwd, ['--verbose'])).toMatchObject({
      stdout: expect.stringContaining('sendTimeout="10"'),
      stderr:
        'wcflint: settings: .wcflintrc.json\nwcflint: checked app.config (role: unknown; environments: base, Test)\n',
    });
  });

  test('says what --quiet hides', () => {
    expect(wcflint(repository({ 'app.config': WARNS }), ['--quiet']).stdout).toBe(
      'No errors in 1 file (--quiet hides 1 warning)\n',
    );
  });
});

test.each(['pretty', 'json', 'sarif', 'github', 'junit', 'markdown'])(
  '%s says why a severity was lowered',
  async (format) => {
    const cwd = repository({
      'lib/app.config': DANGLING,
      'lib/lib.csproj': oldProject('<OutputType>Library</OutputType>'),
    });
    const [{ severity, doubt }] = (await lintFiles('.', { cwd })).findings;
    expect([severity, doubt]).toEqual([
      'warning',
      {
        reason: expect.stringContaining('class library'),
        file: expect.stringMatching(/^lib\//),
        line: expect.any(Number),
      },
    ]);
    expect(wcflint(cwd, ['-f', format]).stdout).toMatch(/(only a warning, because|"reason":) .*class library/);
  },
);

test('after init, a new warning fails', () => {
  const cwd = repository({ 'a/app.config': WARNS });
  wcflint(cwd, ['init']);
  expect([wcflint(cwd, []).status, wcflint(write(cwd, { 'b/app.config': WARNS }), []).status]).toEqual([0, 1]);
});
