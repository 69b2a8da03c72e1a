import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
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
} from './support/configs.js';
import { read, repository, write } from './support/files.js';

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

  test('version 1 is written sorted, a line to an entry, and keeps being read', () => {
    const line = (file, name) =>
      `    {"file":"${file}/app.config","rule":"${RULE}","path":"system.serviceModel/client/endpoint[name=${name},contract=Shop.IOrders]/@bindingConfiguration","count":1}`;
    const stored = `{\n  "version": 1,\n  "findings": [\n${[line('a', 'x'), line('b', 'x'), line('b', 'y')].join(',\n')}\n  ]\n}\n`;
    const cwd = recorded();
    expect(read(cwd, 'known.json')).toBe(stored);
    expect(
      outcome(
        write(cwd, { 'known.json': `\ufeff${stored.replaceAll('\n', '\r\n').replaceAll('app.config', 'App.config')}` }),
        ...BASELINE,
      ),
    ).toEqual([]);
  });

  test('survives moved lines and another working directory, and fails on a new fault of the same rule', () => {
    const cwd = write(recorded(), { 'b/app.config': clients('\n\n', dangling('y'), dangling('x')) });
    expect(outcome(join(cwd, 'b'), '--baseline', '..\\known.json')).toEqual([]);
    expect(outcome(write(cwd, { 'b/app.config': clients(dangling('x'), dangling('z')) }), ...BASELINE)).toEqual([
      'b/app.config error',
    ]);
  });

  test('an update keeps the entries of files that it did not judge', () => {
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
    ['{ "version": 2, "findings": [] }', 'upgrade wcflint'],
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
