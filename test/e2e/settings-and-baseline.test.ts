import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  BIN,
  bindings,
  client,
  config,
  DANGLING,
  endpoint,
  lintTree,
  rulesIn,
  SOUND,
  service,
  serviceBehavior,
  transform,
  wcflint,
} from '../support/configs.js';
import { read, repository, write } from '../support/files.js';

const RULE = 'missing-binding-configuration';
const dangling = (name) => endpoint(`name="${name}" bindingConfiguration="gone"`);
const clients = (...parts) => config(`<client>\n${parts.join('\n')}\n</client>`);
const outcome = (cwd, ...args) =>
  JSON.parse(wcflint(cwd, [...args, '-f', 'json']).stdout).findings.map(({ file, severity }) => `${file} ${severity}`);

describe('settings', () => {
  test('rules, overrides and ignore, from the nearest file above, with comments and a BOM', () => {
    const settings = `\ufeff{ // why\r\n "rules": { "${RULE}": "warning" }, "ignore": ["src\\\\Old"], "overrides": [{ "files": ["src/b/**"], "rules": { "${RULE}": "info" } }], }`;
    const cwd = join(
      repository({
        '.wcflintrc.json': settings,
        'src/a/app.config': DANGLING,
        'src/b/app.config': DANGLING,
        'src/old/app.config': DANGLING,
      }),
      'src',
    );
    expect(outcome(cwd)).toEqual(['a/app.config warning', 'b/app.config info']);
    expect(outcome(cwd, 'old/app.config')).toEqual([]);
    expect(outcome(cwd, 'b', '--rule', `${RULE}=error`)).toEqual(['b/app.config error']);
  });

  test('a category sets all of its rules, and a rule id overrules it', () => {
    const levels = (rules) =>
      outcome(repository({ '.wcflintrc.json': JSON.stringify({ rules }), 'app.config': DANGLING }));
    expect([levels({ references: 'off' }), levels({ [RULE]: 'info', references: 'off' })]).toEqual([
      [],
      ['app.config info'],
    ]);
    expect(levels({ references: 'off', security: 'info' })).toEqual([]);
  });

  test('preset, maxWarnings and inherits', () => {
    const detail = config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />'));
    const statusWith = (settings, text, ...args) =>
      wcflint(
        repository({
          'ci.json': JSON.stringify(settings),
          'a/web.config': text,
          'site.xml': config(bindings('name="gone"')),
        }),
        ['a', '-c', 'ci.json', ...args],
      ).status;
    expect([
      statusWith({}, detail),
      statusWith({ preset: 'strict' }, detail),
      statusWith({ preset: 'strict' }, detail, '--preset', 'recommended'),
      statusWith({ maxWarnings: 0 }, detail),
    ]).toEqual([0, 1, 0, 1]);
    expect([statusWith({ inherits: ['site.xml'] }, DANGLING), statusWith({ inherits: ['none.xml'] }, SOUND)]).toEqual([
      0, 2,
    ]);
  });

  test.each([
    ['{ "rule": {} }', 'unknown key "rule"; did you mean "rules"?'],
    [
      '{ "rules": { "unknown-elemnt": "off" } }',
      'unknown rule "unknown-elemnt" in "rules"; did you mean "unknown-element"?',
    ],
    [
      '{ "rules": { "unknown-element": "warn" } }',
      '"rules.unknown-element" must be "off", "info", "warning" or "error"',
    ],
    [
      '{ "overrides": [{ "file": ["a"], "rules": {} }] }',
      'unknown key "file" in "overrides[0]"; did you mean "files"?',
    ],
    ['{ "ignore": "old" }', '"ignore" must be of type array'],
    ['{\n "preset" "strict" }', 'not valid JSON at line 2'],
    ['[]', 'the file must be of type object'],
  ])('%s is refused', (text, message) => {
    expect(wcflint(repository({ '.wcflintrc.json': text, 'app.config': SOUND }), [])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('suppression comments', () => {
  const next = `<!-- wcflint-disable-next ${RULE}: in machine.config -->`;

  test('cover the next element and what is inside it, and no more', async () => {
    expect(await lintTree({ 'app.config': clients(next, dangling('a'), dangling('b')) })).toEqual([
      `app.config:6 error ${RULE}`,
    ]);
    expect(await rulesIn(clients(dangling('a'), dangling('b')).replace('<client>', `${next}<client>`))).toEqual([]);
  });

  test('cover a file, with several rules', async () => {
    expect(
      await rulesIn(
        `<!-- wcflint-disable-file ${RULE}, duplicate-key: legacy -->${clients(dangling('a'), dangling('a'), dangling('b'))}`,
      ),
    ).toEqual([]);
  });

  test('that one environment needs are not unused, even when another is linted', async () => {
    const files = {
      'app.config': SOUND,
      'app.Debug.config': transform(''),
      'app.Release.config': transform(
        `<client>${next}<endpoint bindingConfiguration="gone" xdt:Transform="SetAttributes" /></client>`,
      ),
    };
    expect([await lintTree(files), await lintTree(files, '.', { env: 'Debug' })]).toEqual([[], []]);
  });

  test('in a .svc file stand above the directive, and are reported when unused', async () => {
    const comment = '<%-- wcflint-disable-file invalid-service-directive: our build provider reads it --%>\r\n';
    const files = (attributes) => ({
      'web.config': config(service()),
      'a.svc': `${comment}<%@ ServiceHost Service="Shop.Orders" ${attributes} %>`,
    });
    expect(await lintTree(files('Colour="red"'))).toEqual([]);
    expect(await lintTree(files(''))).toEqual(['a.svc:1 warning unused-suppression']);
  });

  test('for a rule that is off are not unused', async () => {
    expect(
      await rulesIn(
        config(`<!-- wcflint-disable-next localhost-client-address: a sidecar -->${client('', 'http://localhost/')}`),
      ),
    ).toEqual([]);
  });
});

describe('baseline', () => {
  const BASELINE = ['--baseline', 'known.json'];
  const entries = (cwd) => JSON.parse(read(cwd, 'known.json')).findings.map(({ file }) => file);
  function recorded() {
    const cwd = repository({
      'b/app.config': clients(dangling('x'), dangling('y')),
      'a/app.config': clients(dangling('x')),
    });
    expect(wcflint(cwd, [...BASELINE, '--update-baseline']).status).toBe(0);
    return cwd;
  }

  const place = (file, name) =>
    `"file":"${file}/app.config","rule":"${RULE}","path":"system.serviceModel/client/endpoint[name=${name},contract=Shop.IOrders]/@bindingConfiguration"`;
  const stored = (version, more) => {
    const lines = [place('a', 'x'), place('b', 'x'), place('b', 'y')].map((line) => `    {${line}${more},"count":1}`);
    return `{\n  "version": ${version},\n  "findings": [\n${lines.join(',\n')}\n  ]\n}\n`;
  };
  const UPDATE = [...BASELINE, '--update-baseline'];

  test('is written sorted, a line to an entry', () => {
    expect(read(recorded(), 'known.json')).toBe(stored(2, ',"value":"gone","with":{"binding":"wsHttpBinding"}'));
  });

  test('version 1 hides what it hid, and an update of a part keeps the rest as it was', () => {
    const text = `\ufeff${stored(1, '').replaceAll('\n', '\r\n').replaceAll('app.config', 'App.config')}`;
    const cwd = write(recorded(), {
      'known.json': text,
      'b/app.config': clients(dangling('x').replace('gone', 'lost')),
    });
    expect(outcome(cwd, ...BASELINE)).toEqual([]);
    wcflint(cwd, ['a', ...UPDATE]);
    expect(JSON.parse(read(cwd, 'known.json')).findings.map(({ value }) => value)).toEqual([
      'gone',
      undefined,
      undefined,
    ]);
    expect(outcome(cwd, ...BASELINE)).toEqual([]);
  });

  test('version 1 still matches an address of which it masked less, and an update masks the rest', () => {
    const address = 'http://token9@example.com/?app_key=token9';
    const path = `system.serviceModel/client/endpoint[contract=Shop.IOrders,address=${address},binding=wsHttpBinding]/@bindingConfiguration`;
    const cwd = repository({
      'app.config': clients(endpoint('bindingConfiguration="gone"', address)),
      'known.json': JSON.stringify({ version: 1, findings: [{ file: 'app.config', rule: RULE, path, count: 1 }] }),
    });
    expect(wcflint(cwd, BASELINE).status).toBe(0);
    wcflint(cwd, UPDATE);
    expect(read(cwd, 'known.json')).not.toContain('token9');
  });

  test('another wrong value on the same element is new, and the old entry is counted as stale', () => {
    const cwd = write(recorded(), { 'a/app.config': clients(dangling('x').replace('gone', 'lost')) });
    expect(wcflint(cwd, BASELINE)).toMatchObject({ status: 1, stderr: expect.stringContaining('1 stale finding') });
    expect(wcflint(cwd, ['b', ...BASELINE])).toMatchObject({ status: 0, stderr: '' });
  });

  test('so is another value of an attribute that makes the fault with it, but not of any other', () => {
    const calling = (binding, more = '') => ({
      'app.config': clients(endpoint(`name="a" ${more}`).replace('wsHttpBinding', binding)),
    });
    const cwd = repository(calling('netTcpBinding'));
    wcflint(cwd, UPDATE);
    expect(outcome(write(cwd, calling('netTcpBinding', 'bindingConfiguration=""')), ...BASELINE)).toEqual([]);
    expect(outcome(write(cwd, calling('netNamedPipeBinding')), ...BASELINE)).toEqual(['app.config error']);
  });

  test('a fault that reaches another environment is new; one environment alone may be linted or recorded', () => {
    const breaking = transform(
      '<client><endpoint bindingConfiguration="gone" xdt:Transform="SetAttributes" /></client>',
    );
    const fixing = breaking.replace('gone', '');
    const cwd = repository({
      'app.config': DANGLING,
      'app.Debug.config': transform(''),
      'app.Release.config': fixing,
      'app.Test.config': fixing,
    });
    wcflint(cwd, UPDATE);
    const before = read(cwd, 'known.json');
    expect(wcflint(cwd, ['--env', 'Debug', ...UPDATE]).status).toBe(0);
    expect(read(cwd, 'known.json')).toBe(before);
    expect(wcflint(write(cwd, { 'app.Release.config': transform('') }), BASELINE).status).toBe(1);
    wcflint(cwd, ['--env', 'Release', ...UPDATE]);
    expect(wcflint(cwd, BASELINE).status).toBe(0);
  });

  test('follows a moved project, but not a copy', () => {
    const cwd = recorded();
    renameSync(join(cwd, 'b'), join(cwd, 'c'));
    expect(outcome(cwd, ...BASELINE)).toEqual([]);
    write(cwd, { 'copy/app.config': read(cwd, 'a/app.config') });
    expect(outcome(cwd, ...BASELINE)).toEqual(['copy/app.config error']);
    wcflint(cwd, ['c', ...UPDATE]);
    expect(entries(cwd)).toEqual(['a/app.config', 'c/app.config', 'c/app.config']);
  });

  test('a pairing entry goes only when both sides were linted', () => {
    const calling = (encoding) =>
      config(bindings(`name="b" messageEncoding="${encoding}"`) + client('bindingConfiguration="b"'));
    const cwd = repository({
      'src/server/app.config': config(service(endpoint())),
      'src/client/app.config': calling('Mtom'),
    });
    wcflint(cwd, UPDATE);
    const pairing = () => JSON.parse(read(cwd, 'known.json')).findings.filter(({ peer }) => peer).length;
    wcflint(write(cwd, { 'src/client/app.config': calling('Text') }), ['src/client', ...UPDATE]);
    expect(pairing()).toBe(1);
    wcflint(cwd, ['src', ...UPDATE]);
    expect(pairing()).toBe(0);
  });

  test('updates at the same time lose nothing', async () => {
    const names = [...'abcdef'].map((folder) => `${folder}/app.config`);
    const cwd = repository(Object.fromEntries(names.map((name) => [name, DANGLING])));
    await Promise.all(names.map((name) => once(spawn(process.execPath, [BIN, name, ...UPDATE], { cwd }), 'close')));
    expect(entries(cwd)).toEqual(names);
  });

  test('survives moved lines and another working directory, and fails on a new fault of the same rule', () => {
    const cwd = write(recorded(), { 'b/app.config': clients('\n\n', dangling('y'), dangling('x')) });
    expect(outcome(join(cwd, 'b'), '--baseline', '..\\known.json')).toEqual([]);
    expect(outcome(write(cwd, { 'b/app.config': clients(dangling('x'), dangling('z')) }), ...BASELINE)).toEqual([
      'b/app.config error',
    ]);
  });

  test('an update keeps the entries of files that it did not check', () => {
    const cwd = write(recorded(), { 'a/app.config': SOUND, 'b/app.config': '<configuration>' });
    wcflint(cwd, ['a/app.config', ...BASELINE, '--update-baseline']);
    expect(entries(cwd)).toEqual(['b/app.config', 'b/app.config']);
    wcflint(cwd, [...BASELINE, '--update-baseline']);
    expect(entries(cwd)).toHaveLength(3);
    rmSync(join(cwd, 'b'), { recursive: true });
    wcflint(cwd, [...BASELINE, '--update-baseline']);
    expect(entries(cwd)).toEqual([]);
  });

  test.each([
    ['{ "version": 3, "findings": [] }', 'upgrade wcflint'],
    ['{ "version": 1, "findings": [{}] }', 'entry 1 needs'],
    ['<<<<<<< HEAD', 'merge conflict'],
    ['{ "name": "shop" }', 'not a wcflint baseline'],
  ])('%s is refused, and left as it is', (text, message) => {
    const cwd = repository({ 'app.config': DANGLING, 'known.json': text });
    expect(wcflint(cwd, [...BASELINE, '--update-baseline'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read(cwd, 'known.json')).toBe(text);
  });
});
