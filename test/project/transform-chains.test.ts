import { describe, expect, test } from 'vitest';
import { Severities } from '../../src/engine/severities.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { Workspace } from '../../src/project/workspace.js';
import { bindings, client, config, DANGLING, endpoint, lintTree, SOUND, transform } from '../support/configs.js';
import { repository } from '../support/files.js';
import { inConfiguration, oldProject, program } from '../support/projects.js';

const MISSING = 'missing-binding-configuration';
const ADDS = transform(bindings().replace('<bindings', '<bindings xdt:Transform="Insert"'));
const USES = transform('<client><endpoint bindingConfiguration="main" xdt:Transform="SetAttributes" /></client>');
const NEEDS = config(client('bindingConfiguration="main"'));
const call = (source, name, destination) =>
  `<TransformXml Source="${source}" Transform="${name}" Destination="${destination}" />`;
const afterBuild = (...calls) => `<Target Name="Configure" AfterTargets="Build">${calls.join('')}</Target>`;

describe('Live needs what Release adds', () => {
  const files = { 'web.config': SOUND, 'web.Release.config': ADDS, 'web.Live.config': USES };
  const PROFILE = 'Properties/PublishProfiles/Live.pubxml';
  const CONFIGURATIONS = ['Release', 'Live'].map((name) => inConfiguration(name)).join('');
  const process = (properties) => ({ '.octopus/deployment_process.ocl': `Octopus.Action.Package.${properties}` });

  test.each([
    ['a profile', { [PROFILE]: '<Project />' }],
    ['OctoPack', { 'A.csproj': oldProject('', '<PackageReference Include="OctoPack" />') }],
    ["Octopus's own order", process('AutomaticallyRunConfigurationTransformationFiles = "True"')],
    [
      'a list for Octopus',
      process('AdditionalXmlConfigurationTransforms = "Release, web.#{Stage}.config => web.config"'),
    ],
  ])('%s applies both', async (_, more) => {
    expect(await lintTree({ ...files, ...more })).toEqual([]);
  });

  test.each([
    ['a build configuration', { 'A.csproj': oldProject('', '', CONFIGURATIONS) }],
    [
      'a profile of another configuration',
      { [PROFILE]: '<P><LastUsedBuildConfiguration>Debug</LastUsedBuildConfiguration></P>' },
    ],
    ['a folder with no project', {}],
  ])('%s applies one', async (_, more) => {
    expect(await lintTree({ ...files, ...more })).toEqual([`web.Live.config:3 error ${MISSING} [Live]`]);
  });

  test('where the project shows neither, only a fault of both orders is an error', async () => {
    const unclear = { ...files, 'A.csproj': oldProject() };
    expect(await lintTree(unclear)).toEqual([`web.Live.config:3 info ${MISSING} [Live]`]);
    expect(await lintTree({ ...unclear, 'web.Live.config': USES.replace('main', 'gone') })).toEqual([
      `web.Live.config:3 error ${MISSING} [Live]`,
      'web.Release.config:3 info unused-binding [Release]',
    ]);
  });

  test('the settings overrule the files, and may name an environment that has no file', async () => {
    expect(await lintTree(files, '.', { chains: { live: ['Release', 'Live'] } })).toEqual([]);
    expect(await lintTree(files, '.', { chains: { West: ['Release', 'Live'] } })).toEqual([]);
    expect(await lintTree(files, '.', { chains: { West: ['Live'] }, env: 'west' })).toEqual([
      `web.Live.config:3 error ${MISSING} [West]`,
    ]);
  });
});

test('a dotted name refines the transform that it extends', async () => {
  expect(await lintTree({ 'web.config': SOUND, 'web.Live.config': ADDS, 'web.Live.West.config': USES })).toEqual([]);
});

describe("a project's own TransformXml calls", () => {
  test('a common step is not an environment', async () => {
    const calls = afterBuild(
      call('App.config', 'App.Common.config', '$(IntermediateOutputPath)a.config'),
      call('$(IntermediateOutputPath)a.config', 'App.$(Configuration).config', '$(TargetPath).config'),
    );
    const files = { 'A.csproj': program('', calls), 'App.config': SOUND, 'App.Common.config': USES };
    expect(await lintTree({ ...files, 'App.Release.config': ADDS })).toEqual([]);
    expect(await lintTree({ ...files, 'App.Release.config': transform('') })).toEqual([
      `App.Common.config:3 error ${MISSING} [Release]`,
    ]);
  });

  test('the base still runs when the result goes elsewhere', async () => {
    const withDestination = (destination) => ({
      'A.csproj': program('', afterBuild(call('App.config', 'App.Live.config', destination))),
      'App.config': NEEDS,
      'App.Live.config': ADDS,
    });
    expect(await lintTree(withDestination('$(TargetPath).config'))).toEqual([]);
    expect(await lintTree(withDestination('deploy\\live.config'))).toEqual([`App.config:3 error ${MISSING} [base]`]);
  });

  test('transforms may lie in another folder, and the calls in an import', async () => {
    const files = {
      'A.csproj': program('', '<Import Project="Build.targets" />'),
      'Build.targets': oldProject('', '', afterBuild(call('App.config', 'conf\\$(Configuration).config', 'bin\\x'))),
      'App.config': SOUND,
      'conf/Release.config': USES,
    };
    for (const path of ['.', 'conf/Release.config'])
      expect(await lintTree(files, path)).toEqual([`conf/Release.config:3 error ${MISSING} [Release]`]);
  });

  test('a template is checked in the place of the file that is made from it', async () => {
    const files = {
      'A.csproj': oldProject('', '', afterBuild(call('Web.Base.config', 'Web.$(Configuration).config', 'Web.config'))),
      'Web.Base.config': DANGLING,
      'Web.Debug.config': transform(''),
      'Web.config': DANGLING,
      'Orders.svc': '<%@ ServiceHost %>',
    };
    const found = ['Orders.svc:1 error invalid-service-directive', `Web.Base.config:3 error ${MISSING}`];
    expect(await lintTree(files)).toEqual(found);
    expect(await lintTree(files, 'Orders.svc')).toEqual(found);
  });
});

describe('a base that the build completes', () => {
  const SLOW_CHEETAH = program(
    '<PackageReference Include="Microsoft.VisualStudio.SlowCheetah" /><None Update="App.config" TransformOnBuild="true" />',
  );
  const files = { 'A.csproj': SLOW_CHEETAH, 'App.config': NEEDS, 'App.Release.config': ADDS };

  test('does not run when every configuration has a transform', async () => {
    expect(await lintTree({ ...files, 'App.Debug.config': ADDS })).toEqual([]);
    expect(await lintTree({ ...files, 'App.Debug.config': transform('') })).toEqual([
      `App.config:3 error ${MISSING} [Debug]`,
    ]);
  });

  test('runs when one has none, when nothing applies them, and when it is asked for', async () => {
    const inBase = [`App.config:3 error ${MISSING} [base]`];
    expect(await lintTree(files)).toEqual(inBase);
    expect(await lintTree({ ...files, 'App.Debug.config': ADDS, 'A.csproj': program() })).toEqual(inBase);
    expect(await lintTree({ ...files, 'App.Debug.config': ADDS }, '.', { env: 'base' })).toEqual([
      `App.config:3 error ${MISSING}`,
    ]);
  });
});

describe("Octopus's branches", () => {
  const either = (first, second) => `<client>#{if Tcp}${endpoint(first)}#{else}\n${endpoint(second)}#{/if}</client>`;

  test('only one is taken at a time, in a base as in a transform', async () => {
    expect(await lintTree({ 'web.config': config(either('', '')) })).toEqual([]);
    const inserted = 'name="b" xdt:Transform="Insert"';
    expect(
      await lintTree({ 'web.config': SOUND, 'web.Release.config': transform(either(inserted, inserted)) }),
    ).toEqual([]);
  });

  test('each is checked, and a fault in one is a warning', async () => {
    const gone = 'bindingConfiguration="gone"';
    expect(await lintTree({ 'web.config': config(either(gone, '')) })).toEqual([`web.config:3 warning ${MISSING}`]);
    expect(await lintTree({ 'web.config': config(either('', gone)) })).toEqual([`web.config:4 warning ${MISSING}`]);
  });

  test('a condition and its opposite never hold together', async () => {
    const inside = `#{if Env == "a"}${endpoint()}#{/if}#{if Env != "a"}${endpoint()}#{/if}`;
    expect(await lintTree({ 'web.config': config(`<client>${inside}</client>`) })).toEqual([]);
  });

  test('a fault outside them stays an error', async () => {
    const text = config(`${client('bindingConfiguration="gone"')}#{unless A}<diagnostics />#{/unless}`);
    expect(await lintTree({ 'web.config': text })).toEqual([`web.config:3 error ${MISSING}`]);
  });
});

describe('choosing an environment', () => {
  const files = { 'a/web.config': SOUND, 'a/web.Release.config': USES, 'b/web.config': DANGLING };

  test('a project without the transform is linted as it is', async () => {
    expect(await lintTree(files, 'b/web.config', { env: 'Release' })).toEqual([`b/web.config:3 error ${MISSING}`]);
  });

  test('a name that no project has is refused', async () => {
    expect(await lintTree(files, 'b/web.config', { env: 'Relaese' })).toContain(
      'no transform is named "Relaese"; the scanned projects have Release',
    );
  });

  test('unless the run falls back to the base', async () => {
    const { workspace, inputs } = openWorkspace({ paths: ['.'] }, { cwd: repository(files), env: 'Staging' });
    const lenient = new Workspace(workspace.files.tree, { ...workspace.options, fallsBackToBase: true });
    expect(
      (await lint(lenient, { inputs, rules: [], severities: new Severities('recommended', []) })).failures,
    ).toEqual([]);
  });
});

describe('a configSource file that the build supplies', () => {
  const site = (path, items, rest = '') => ({
    'Site/web.config': config(`<client configSource="${path}" />`),
    'Site/Site.csproj': oldProject('', items, rest),
    'Lib/client.config': client('bindingConfiguration="gone"'),
    'Lib/Lib.csproj': oldProject('', '<None Include="client.config" CopyToOutputDirectory="Always" />'),
  });

  test.each([
    ['copied from a reference', 'bin\\client.config', '<ProjectReference Include="..\\Lib\\Lib.csproj" />'],
    ['linked', 'conf\\c.config', '<Content Include="..\\Lib\\client.config"><Link>conf\\c.config</Link></Content>'],
  ])('is read when it is %s', async (_, path, items) => {
    expect(await lintTree(site(path, items), 'Site')).toEqual([`Lib/client.config:1 error ${MISSING}`]);
  });

  test('is unknown when a build step writes it, and missing otherwise', async () => {
    const step = '<PropertyGroup><PreBuildEvent>copy live.txt client.config</PreBuildEvent></PropertyGroup>';
    expect(await lintTree(site('client.config', '', step), 'Site')).toEqual([]);
    expect(await lintTree(site('client.config', ''), 'Site')).toEqual([
      'Site/web.config:3 warning missing-config-source',
    ]);
  });
});
