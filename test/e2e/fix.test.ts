import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { Severities } from '../../src/engine/severities.js';
import { lintFiles, listEndpoints } from '../../src/index.js';
import { planFixes } from '../../src/lint/fix.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import {
  BIN,
  bindings,
  client,
  config,
  SOUND,
  service,
  serviceBehavior,
  transform,
  wcflint,
} from '../support/configs.js';
import { filesUnder, read, repository, write } from '../support/files.js';
import { RUNS, TIME_LIMIT } from '../support/generators.js';
import { program } from '../support/projects.js';

const RIGHT = config(
  `<!-- café -->\r\n${bindings('name="Main"', '<security mode="None"></security>')}\r${client("bindingConfiguration='Main'")}`,
);
const WRONG = RIGHT.replaceAll('security', 'Security')
  .replace('mode="None"', 'Mode="none"')
  .replace("'Main'", "'main'");
const onPosix = test.skipIf(process.platform === 'win32');

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['windows-1252', false],
])('keeps every other byte of %s, BOM %s', (encoding, addBOM) => {
  const bytes = (text) =>
    iconv.encode(`<?xml version="1.0" encoding="${encoding.replace(/[lb]e$/, '')}"?>${text}`, encoding, { addBOM });
  const cwd = repository({ 'app.config': bytes(WRONG) });
  expect(wcflint(cwd, ['--fix']).status).toBe(0);
  expect(readFileSync(join(cwd, 'app.config'))).toEqual(bytes(RIGHT));
});

test('fixes a fragment in its own file', () => {
  const cwd = repository({
    'app.config': config('<client configSource="c.config" />'),
    'c.config': client().replace('address', 'Address'),
  });
  wcflint(cwd, ['app.config', '--fix']);
  expect(read(cwd, 'c.config')).toBe(client());
});

test('--dry-run shows a diff with secrets masked, and writes nothing', () => {
  const text = SOUND.replace('address="http://', 'Address="http://me:hunter2@');
  const cwd = repository({ 'app.config': text });
  const { status, stdout } = wcflint(cwd, ['--fix', '--dry-run']);
  expect([status, read(cwd, 'app.config')]).toEqual([1, text]);
  expect(stdout).toMatch(/^--- a\/app\.config\n[\s\S]*\n-<client><endpoint Address=.*\n\+<client><endpoint address=/);
  expect(stdout).not.toContain('hunter2');
  expect(JSON.parse(wcflint(cwd, ['--fix', '--dry-run', '-f', 'json']).stdout).summary.errors).toBe(1);
});

test.each([
  ['a guess', SOUND.replace('address', 'adress')],
  [
    'a name that fits two',
    config(
      `<bindings><wsHttpBinding><binding name="Main" /><binding name="MAIN" /></wsHttpBinding></bindings>${client('bindingConfiguration="main"')}`,
    ),
  ],
  [
    'a change of security',
    config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />')),
  ],
  ['a fix that uncovers more errors', config(bindings('', '<Security a="1" b="2" />') + client())],
  [
    'a suppressed finding',
    `<!-- wcflint-disable-file unknown-attribute: why -->${SOUND.replace('address', 'Address')}`,
  ],
])('leaves %s alone', (_, text) => {
  const cwd = repository({ 'web.config': text });
  wcflint(cwd, ['--fix']);
  expect(read(cwd, 'web.config')).toBe(text);
});

test('applies the harmless fixes when another would make things worse', () => {
  const harmful = bindings('', '<Security a="1" b="2" c="3" />');
  const cwd = repository({ 'app.config': config(harmful + client().replace('address', 'Address')) });
  wcflint(cwd, ['--fix']);
  expect(read(cwd, 'app.config')).toBe(config(harmful + client()));
});

describe('with transforms', () => {
  const referring = (name) => config(bindings('name="main"') + client(`bindingConfiguration="${name}"`));
  const locating = (name) =>
    transform(
      `<client><endpoint address="http://live/" bindingConfiguration="main" xdt:Locator="Condition(@bindingConfiguration='${name}')" xdt:Transform="SetAttributes" /></client>`,
    );

  test.each([
    [
      'a locator that matches the fault',
      referring('Main'),
      locating('Main'),
      [],
      'app.Release.config:3 would no longer match',
    ],
    [
      'a binding that Release inserts',
      referring('Main'),
      transform(bindings('name="Main" sendTimeout="00:09:00" xdt:Transform="Insert"')),
      [],
      'would change Release',
    ],
    [
      'a base that works, under --env',
      referring('main'),
      transform(bindings('name="Main" xdt:Transform="Replace"')),
      ['--env', 'Release'],
      'would change base',
    ],
    [
      'an attribute that Release removes',
      config(client('Name="x"')),
      transform('<client><endpoint xdt:Transform="RemoveAttributes(Name)" /></client>'),
      [],
      'app.Release.config:3 would no longer match',
    ],
  ])('%s holds a fix back, with the cause, but not a harmless one', (_, base, release, flags, cause) => {
    const cwd = repository({ 'app.config': base.replace('contract=', 'Contract='), 'app.Release.config': release });
    const { stdout, stderr } = wcflint(cwd, ['--fix', ...flags]);
    expect([read(cwd, 'app.config'), read(cwd, 'app.Release.config')]).toEqual([base, release]);
    expect(stderr).toContain(cause);
    expect(stdout).not.toContain('--fix can fix');
  });

  test('a child that defines the name holds a fix of its parent back', () => {
    const cwd = repository({
      'web.config': referring('Main').replace('contract=', 'Contract='),
      'sub/web.config': config(bindings('name="Main"')),
    });
    expect(wcflint(cwd, ['web.config', '--fix']).stderr).toContain('inherits this one');
    expect(read(cwd, 'web.config')).toBe(referring('Main'));
  });

  const sharing = (name) => config(`${bindings(`name="${name}"`)}<client configSource="client.config" />`);
  const SHARED = client('bindingConfiguration="Main"');

  test.each([
    ['fixed when every project has the fault', 'main', SHARED.replace('Main', 'main'), /fixed shared/],
    ['left alone when one project works with it', 'Main', SHARED, /does not have this problem/],
  ])('a fragment that the build copies is %s', (_, name, expected, note) => {
    const project = program(
      '<None Include="..\\shared\\client.config" Link="client.config" CopyToOutputDirectory="Always" />',
    );
    const cwd = repository({
      'shared/client.config': SHARED,
      'a/a.csproj': project,
      'a/app.config': sharing('main'),
      'b/b.csproj': project,
      'b/app.config': sharing(name),
    });
    expect(wcflint(cwd, ['a', '--fix']).stderr).toMatch(note);
    expect(read(cwd, 'shared/client.config')).toBe(expected);
  });

  onPosix('a fragment that another project links to is left alone', () => {
    const cwd = repository({
      'a/client.config': SHARED,
      'a/app.config': sharing('main'),
      'b/app.config': sharing('Main'),
    });
    symlinkSync('../a/client.config', join(cwd, 'b/client.config'));
    expect(wcflint(cwd, ['a', '--fix']).stderr).toContain('b/client.config is the same file');
    expect(read(cwd, 'a/client.config')).toBe(SHARED);
  });

  test('a fault that a transform overwrites is fixed, since that environment stays the same', () => {
    const release = transform(
      '<client><endpoint bindingConfiguration="main" xdt:Transform="SetAttributes" /></client>',
    );
    const cwd = repository({ 'app.config': referring('Main'), 'app.Release.config': release });
    expect(wcflint(cwd, ['--fix']).status).toBe(0);
    expect(read(cwd, 'app.config')).toBe(referring('main'));
  });

  test('every environment that worked keeps its endpoints, and every transform its match', {
    timeout: TIME_LIMIT,
  }, async () => {
    const name = fc.constantFrom('main', 'Main', 'MAIN');
    const size = fc.integer({ min: 70_000, max: 99_999 });
    const limit = fc.constantFrom('maxReceivedMessageSize', 'maxReceivedMessageSize', 'MaxReceivedMessageSize');
    const definition = (more) =>
      fc.tuple(name, limit, size).map(([a, b, c]) => bindings(`name="${a}" ${b}="${c}" ${more}`));
    const edit = (attributes) => `<client><endpoint ${attributes} /></client>`;
    const step = fc.oneof(
      ...['Insert', 'Replace', 'SetAttributes'].map((verb) => definition(`xdt:Transform="${verb}"`)),
      definition('xdt:Locator="Match(name)" xdt:Transform="SetAttributes"'),
      limit.map((attribute) => bindings(`xdt:Transform="RemoveAttributes(${attribute})"`)),
      name.map((to) => edit(`bindingConfiguration="${to}" xdt:Transform="SetAttributes"`)),
      name.map((from) =>
        edit(
          `address="http://live/" xdt:Locator="Condition(@bindingConfiguration='${from}')" xdt:Transform="SetAttributes"`,
        ),
      ),
    );
    const steps = fc.array(step, { maxLength: 2 }).map((some) => transform(some.join('\n')));
    const base = fc
      .tuple(definition(''), name)
      .map(([defined, used]) => config(defined + client(`bindingConfiguration="${used}"`)));
    const cwd = repository();
    const stateOf = async (env) => {
      const { findings } = await lintFiles('.', { cwd, env });
      const idle = findings
        .filter(({ category }) => category === 'transforms')
        .filter(({ rule }) => rule !== 'ambiguous-transform');
      const { endpoints } = await listEndpoints('.', { cwd, env });
      return {
        works: findings.every(({ severity }) => severity !== 'error'),
        idle: idle.map(({ line }) => line),
        endpoints,
      };
    };
    const states = () => Promise.all(['base', 'Debug', 'Release'].map(stateOf));
    let fixedBesideWorking = 0;
    await fc.assert(
      fc.asyncProperty(base, steps, steps, fc.constantFrom(undefined, 'Release'), async (text, debug, release, env) => {
        write(cwd, { 'app.config': text, 'app.Debug.config': debug, 'app.Release.config': release });
        const before = await states();
        const { workspace, inputs } = openWorkspace({ paths: ['.'] }, { cwd, env });
        const request = { inputs, rules: RULES, severities: new Severities('recommended', []) };
        const { fixed } = planFixes(workspace, request, lint(workspace, request));
        for (const { path, bytes } of fixed) writeFileSync(path, bytes);
        for (const [index, after] of (await states()).entries()) {
          expect(before[index].idle).toEqual(expect.arrayContaining(after.idle));
          if (before[index].works) expect(after).toMatchObject({ works: true, endpoints: before[index].endpoints });
        }
        if (fixed.length > 0 && before.some(({ works }) => works)) fixedBesideWorking++;
      }),
      RUNS,
    );
    expect(fixedBesideWorking).toBeGreaterThan(0);
  });
});

onPosix('keeps the file mode and a symbolic link, and refuses a read-only file', () => {
  const cwd = repository({ 'real.xml': WRONG, 'b/app.config': WRONG });
  chmodSync(join(cwd, 'real.xml'), 0o664);
  chmodSync(join(cwd, 'b/app.config'), 0o444);
  symlinkSync('real.xml', join(cwd, 'app.config'));
  expect(wcflint(cwd, ['--fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect([read(cwd, 'real.xml'), read(cwd, 'b/app.config')]).toEqual([RIGHT, WRONG]);
  expect([statSync(join(cwd, 'real.xml')).mode & 0o777, lstatSync(join(cwd, 'app.config')).isSymbolicLink()]).toEqual([
    0o664,
    true,
  ]);
});

onPosix('an interruption leaves each file old or new, and nothing beside them', async () => {
  const names = Array.from({ length: 60 }, (_, index) => `p${index}/app.config`);
  const cwd = repository(Object.fromEntries(names.map((name) => [name, WRONG])));
  const child = spawn(process.execPath, [BIN, '--fix'], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  child.stderr.once('data', () => child.kill('SIGINT'));
  await once(child, 'close');
  expect(filesUnder(cwd)).toEqual(names.toSorted());
  expect(names.filter((name) => ![WRONG, RIGHT].includes(read(cwd, name)))).toEqual([]);
});
