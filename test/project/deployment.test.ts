import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintFiles } from '../../src/index.js';
import {
  bindings,
  brief,
  client,
  config,
  DANGLING,
  endpoint,
  lintTree,
  SOUND,
  service,
  serviceBehavior,
  transform,
  XDT,
} from '../support/configs.js';
import { repository } from '../support/files.js';

const MISSING = 'error missing-binding-configuration';
const USES_MAIN = client('bindingConfiguration="main"');
const DETAIL = config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />'));
const setDetail = (value) =>
  transform(
    serviceBehavior(`<serviceDebug includeExceptionDetailInFaults="${value}" xdt:Transform="SetAttributes" />`),
  );
const BREAKS = transform('<client><endpoint bindingConfiguration="gone" xdt:Transform="SetAttributes" /></client>');

describe('transforms', () => {
  test('a fault of the base file appears once, and names no environment', async () => {
    expect(
      await lintTree({
        'app.config': DANGLING,
        'app.Debug.config': transform(''),
        'app.Release.config': transform(''),
      }),
    ).toEqual([`app.config:3 ${MISSING}`]);
  });

  test('a fault that a transform causes is reported in it', async () => {
    const files = { 'App.config': SOUND, 'app.Stage.config': BREAKS, 'app.Debug.config': transform('') };
    expect(await lintTree(files)).toEqual([`app.Stage.config:3 ${MISSING} [Stage]`]);
    expect(await lintTree(files, '.', { env: 'stage' })).toEqual([`app.Stage.config:3 ${MISSING} [Stage]`]);
    expect(await lintTree(files, '.', { env: 'Debug' })).toEqual([]);
    expect(await lintTree(files, '.', { env: 'Prod' })).toEqual([
      'no transform is named "Prod"; the scanned projects have Debug and Stage',
    ]);
  });

  test('of several steps, the one that caused the fault is blamed', async () => {
    const steps = [
      '<diagnostics xdt:Transform="Insert" />',
      '<bindings xdt:Transform="Remove" />',
      '<routing xdt:Transform="Insert" />',
    ];
    expect(
      await lintTree({
        'app.config': config(bindings() + USES_MAIN),
        'app.Release.config': transform(steps.join('\n')),
      }),
    ).toEqual([`app.Release.config:4 ${MISSING} [Release]`]);
  });

  test('a fault that a transform fixes names the environments that keep it', async () => {
    const fixes = transform('<client><endpoint xdt:Transform="RemoveAttributes(bindingConfiguration)" /></client>');
    expect(
      await lintTree({ 'app.config': DANGLING, 'app.Release.config': fixes, 'app.Debug.config': transform('') }),
    ).toEqual([`app.config:3 ${MISSING} [base,Debug]`]);
  });

  test('a development setting counts only where it would ship', async () => {
    const finding = 'warning exception-detail-in-faults';
    expect(
      await lintTree({
        'web.config': DETAIL,
        'web.Release.config': setDetail(false),
        'web.Debug.config': transform(''),
      }),
    ).toEqual([]);
    expect(
      await lintTree({
        'web.config': DETAIL,
        'web.Release.config': transform(''),
        'web.Debug.config': setDetail(false),
      }),
    ).toEqual([`web.config:3 ${finding} [base,Release]`]);
    const off = DETAIL.replace('true', 'false');
    expect(
      await lintTree({ 'web.config': off, 'web.Debug.config': setDetail(true), 'web.Release.config': setDetail(true) }),
    ).toEqual([`web.Release.config:3 ${finding} [Release]`]);
  });

  test('a fragment has transforms of its own', async () => {
    const files = {
      'app.config': config('<client configSource="client.config" />'),
      'client.config': client(),
      'client.Release.config': `<client ${XDT}><endpoint bindingConfiguration="gone" xdt:Transform="SetAttributes" /></client>`,
    };
    expect(await lintTree(files)).toEqual([`client.Release.config:1 ${MISSING} [Release]`]);
  });

  test("a publish profile's transform follows its build configuration's", async () => {
    const files = {
      'web.config': SOUND,
      'web.Release.config': transform(bindings().replace('<bindings', '<bindings xdt:Transform="Insert"')),
      'web.Live.config': BREAKS.replace('gone', 'main'),
      'Properties/PublishProfiles/Live.pubxml':
        '<Project><LastUsedBuildConfiguration>Release</LastUsedBuildConfiguration></Project>',
    };
    expect(await lintTree(files)).toEqual([]);
  });

  test('a malformed transform is reported, and its base is still linted', async () => {
    expect(await lintTree({ 'app.config': DANGLING, 'app.Release.config': BREAKS.replace('</client>', '') })).toEqual([
      'app.Release.config:4 error malformed-xml',
      `app.config:3 ${MISSING}`,
    ]);
  });
});

describe('inheritance', () => {
  const child = config(service(endpoint('bindingConfiguration="main"', '')));

  test('a guessed parent resolves names, but never causes an error', async () => {
    const parent = config(bindings('name="main"', '<security mode="Transport" />'));
    const clash = config(service(endpoint('bindingConfiguration="main"')));
    expect(await lintTree({ 'web.config': parent, 'a/web.config': child })).toEqual([]);
    expect(await lintTree({ 'web.config': parent, 'a/web.config': clash })).toEqual([
      'a/web.config:3 warning address-scheme-mismatch',
    ]);
    expect(await lintTree({ 'web.config': parent, 'a/web.config': clash, 'a/A.csproj': '<Project />' })).toEqual([]);
  });

  test('a parent from the settings is certain', async () => {
    const files = {
      'machine.config': config(bindings('name="main"', '<security mode="Transport" />')),
      'a/app.config': config(USES_MAIN),
    };
    expect(await lintTree(files, 'a', { inherits: ['machine.config'] })).toEqual([
      'a/app.config:3 error address-scheme-mismatch',
    ]);
  });

  test("a parent cannot use its child's names", async () => {
    expect(await lintTree({ 'web.config': child, 'a/web.config': config(bindings()) })).toEqual([
      `web.config:3 ${MISSING}`,
    ]);
  });

  test.each(['<clear />', '<remove name="main" />'])('%s drops an inherited binding', async (drop) => {
    const dropping = child.replace(
      '<services>',
      `<bindings><wsHttpBinding>${drop}</wsHttpBinding></bindings><services>`,
    );
    expect(await lintTree({ 'web.config': config(bindings()), 'a/web.config': dropping })).toEqual([
      `a/web.config:3 ${MISSING}`,
    ]);
  });

  test('inheritInChildApplications hides a section from applications, not from folders', async () => {
    const parent = `<configuration><location path="." inheritInChildApplications="false"><system.serviceModel>${bindings()}</system.serviceModel></location></configuration>`;
    expect(await lintTree({ 'web.config': parent, 'a/web.config': child })).toEqual([]);
    expect(await lintTree({ 'web.config': parent, 'a/web.config': child, 'a/A.csproj': '<Project />' })).toEqual([
      `a/web.config:3 ${MISSING}`,
    ]);
  });

  test('a <location> is a child level of its file, and a parent level of its folder', async () => {
    const located = (inside) => `<location path="A"><system.serviceModel>${inside}</system.serviceModel></location>`;
    expect(await lintTree({ 'web.config': config(bindings(), located(USES_MAIN)) })).toEqual([]);
    expect(await lintTree({ 'web.config': config(USES_MAIN, located(bindings())) })).toEqual([
      `web.config:3 ${MISSING}`,
    ]);
    expect(
      await lintTree({ 'web.config': config('', located(bindings())), 'a/web.config': child, 'b/web.config': child }),
    ).toEqual([`b/web.config:3 ${MISSING}`]);
  });

  test("a parent's finding is reported once", async () => {
    expect(
      await lintTree({ 'web.config': DETAIL, 'a/web.config': config(service()), 'b/web.config': config(service()) }),
    ).toEqual(['web.config:3 warning exception-detail-in-faults']);
  });
});

describe('changed files only', () => {
  const files = {
    'site/Web.config': config(`<client configSource="Conf\\client.config" />${service(endpoint('', ''))}`),
    'site/Web.Release.config': transform('<routing xdt:Transform="Replace" />'),
    'site/conf/client.config': client('bindingConfiguration="gone"'),
    'site/api/Orders.svc': '<%@ ServiceHost Servce="Shop.Orders" %>',
    'other/app.config': SOUND,
  };

  test.each(Object.keys(files).slice(0, 4))('%s gives what its folder gives', async (path) => {
    const whole = await lintTree(files);
    expect(whole).toHaveLength(3);
    expect(await lintTree(files, path)).toEqual(whole);
  });
});

test('a configSource that leads out of the repository is not read', async () => {
  const outside = repository({ 'client.config': client('bindingConfiguration="gone"') });
  const cwd = repository({ 'app.config': config('<client configSource="conf\\client.config" />') });
  symlinkSync(outside, join(cwd, 'conf'), 'junction');
  expect(brief(await lintFiles('.', { cwd }))).toEqual(['app.config:3 warning missing-config-source']);
});
