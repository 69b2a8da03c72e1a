import { describe, expect, test } from 'vitest';
import { config, DANGLING, lintTree, SOUND, service, serviceBehavior } from '../support/configs.js';
import { oldProject, program, referenceTo, sdkProject } from '../support/projects.js';

const finding = (path, severity) => [`${path}:3 ${severity} missing-binding-configuration`];
const SERVICE_LIBRARY = sdkProject('<ProjectTypeGuids>{3D9AD99F-2412-4246-B90B-4EAA41C64699}</ProjectTypeGuids>');
const TESTS = sdkProject('', '<PackageReference Include="NUnit" />');

describe("a class library's app.config", () => {
  const files = {
    'Lib/app.config': DANGLING,
    'Lib/Lib.csproj': sdkProject(),
    'Host/Host.csproj': program(referenceTo('Lib')),
  };

  test.each([
    ['under a host', {}, 'info'],
    ['with no host among the scanned projects', { 'Host/Host.csproj': program() }, 'warning'],
    ['under WcfSvcHost', { 'Lib/Lib.csproj': SERVICE_LIBRARY }, 'error'],
    ['under a test runner', { 'Lib/Lib.csproj': TESTS, 'Lib/A.cs': 'using System.ServiceModel;' }, 'error'],
    ['of tests that use no WCF', { 'Lib/Lib.csproj': TESTS, 'Lib/A.cs': 'class A { }' }, 'info'],
    [
      'linked by its host',
      { 'Host/Host.csproj': program(`${referenceTo('Lib')}<None Include="..\\Lib\\App.config" />`) },
      'error',
    ],
    [
      'opened by its code',
      { 'Lib/A.cs': 'class A { object c = ConfigurationManager.OpenExeConfiguration(path); }' },
      'error',
    ],
    ["opened by its host's code", { 'Host/A.cs': 'class A { string path = "Lib.dll.config"; }' }, 'error'],
    ['of an unknown kind of project', { 'Lib/Lib.csproj': oldProject() }, 'error'],
  ])('%s', async (_, more, severity) => {
    expect(await lintTree({ ...files, ...more })).toEqual(finding('Lib/app.config', severity));
  });

  test('is checked in full when it is named, and not when a project leads to it', async () => {
    expect(await lintTree(files, ['.', 'Lib/app.config'])).toEqual(finding('Lib/app.config', 'error'));
    expect(await lintTree(files, 'Lib/Lib.csproj')).toEqual(finding('Lib/app.config', 'info'));
  });

  test('does not fail the gate by being malformed', async () => {
    expect(await lintTree({ ...files, 'Lib/app.config': '<configuration>' })).toEqual([
      'Lib/app.config:1 info malformed-xml',
    ]);
  });
});

test.each([SERVICE_LIBRARY, TESTS])(
  'a security finding is an info where only development loads it',
  async (project) => {
    const detail = config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />'));
    expect(await lintTree({ 'app.config': detail, 'A.csproj': project })).toContain(
      'app.config:3 info exception-detail-in-faults',
    );
  },
);

describe('a copy', () => {
  const files = {
    'src/Shop/App.config': DANGLING,
    'src/Shop/Host.csproj': sdkProject('<OutputType>Exe</OutputType><AssemblyName>Shop</AssemblyName>'),
  };

  test.each([
    'drop/Shop.exe.config',
    'drop/Shop.vshost.exe.config',
    'src/Shop/App - Copy.config',
    'src/Shop/Copy (2) of App.config',
    'src/Shop/Kopie von App.config',
    'src/Shop/副本 App.config',
    'src/Shop/App_old.config',
    'Backup/src/Shop/App.config',
  ])('%s does not repeat its original, and fails nothing', async (path) => {
    expect(await lintTree({ ...files, [path]: DANGLING })).toEqual(finding('src/Shop/App.config', 'error'));
    expect(await lintTree({ ...files, [path]: DANGLING, 'src/Shop/App.config': SOUND })).toEqual(finding(path, 'info'));
  });

  test('is checked in full without its original, or when only the output is scanned', async () => {
    const copy = { 'drop/Shop.exe.config': DANGLING };
    expect(await lintTree(copy)).toEqual(finding('drop/Shop.exe.config', 'error'));
    expect(await lintTree({ ...files, ...copy }, 'drop')).toEqual(finding('drop/Shop.exe.config', 'error'));
  });

  test.each([
    ['holds the assembly', { 'live/bin/Site.dll': '', 'live/Web.config': DANGLING }],
    [
      'is published to',
      {
        'Site/Properties/PublishProfiles/A.pubxml': '<P><publishUrl>..\\out</publishUrl></P>',
        'out/Web.config': DANGLING,
      },
    ],
  ])('of a site lies in a folder that %s', async (_, more) => {
    const site = { 'Site/Web.config': DANGLING, 'Site/Site.csproj': oldProject() };
    expect(await lintTree({ ...site, ...more })).toEqual(finding('Site/Web.config', 'error'));
  });
});

test('a site with source of its own is no copy, whatever it holds', async () => {
  const files = {
    'Site/Web.config': SOUND,
    'Site/Site.csproj': oldProject(),
    'Old/bin/Site.dll': '',
    'Old/App_Code/A.cs': '',
  };
  expect(await lintTree({ ...files, 'Old/Web.config': DANGLING })).toEqual(finding('Old/Web.config', 'error'));
});

test.each([
  ['Web.template.config', { 'Web.config': SOUND }, 'info'],
  ['Web.template.config', {}, 'error'],
  ['App.config', { 'Service.vstemplate': '' }, 'info'],
  ['output.config', { 'A.csproj': program() }, 'info'],
  ['Web.Live.config', { 'Web.config': SOUND, 'A.csproj': oldProject() }, 'error'],
])('%s beside %j gives an %s', async (name, more, severity) => {
  expect(await lintTree({ [name]: DANGLING, ...more })).toEqual(finding(name, severity));
});

test.each(['Web.config.template', 'web.tmpl'])('a malformed %s does not pass in silence', async (name) => {
  const template = DANGLING.replace('shop.example.com', '#{Host}').replace('</client>', '');
  expect(await lintTree({ [name]: template }, name)).toEqual([`${name}:4 error malformed-xml`]);
});

test('XML that only a deployment token breaks is a warning', async () => {
  const template = SOUND.replace('shop.example.com', '#{if Stage == "live"}shop#{else}test#{/if}');
  expect(await lintTree({ 'web.config': template })).toEqual(['web.config:3 warning malformed-xml']);
});

describe('a .svc file with a fault', () => {
  const listing = (...names) => names.map((name) => `<Content Include="${name}" />`).join('');
  const files = { 'web.config': config(service()), 'Old/Orders.svc': '<%@ ServiceHost Language="C#" %>' };
  const severityIn = async (project, paths = '.') =>
    (await lintTree({ ...files, 'Shop.csproj': project }, paths)).map((line) => line.split(' ')[1]);

  test.each([
    ['that its project leaves out', oldProject('', listing('Orders.svc')), 'info'],
    ['that its project lists', oldProject('', listing('Orders.svc', 'old\\orders.svc')), 'error'],
    ['under a wildcard', oldProject('', listing('**\\*.svc')), 'error'],
    ['in a project that lists none', oldProject('', listing('web.config')), 'error'],
    ['in an SDK-style project', sdkProject('', listing('Orders.svc')), 'error'],
  ])('%s', async (_, project, severity) => {
    expect(await severityIn(project)).toEqual([severity]);
  });

  test('is checked in full when it is named', async () => {
    expect(await severityIn(oldProject('', listing('Orders.svc')), 'Old/Orders.svc')).toEqual(['error']);
  });
});

describe('a web.config beside a project', () => {
  const library = (output) => oldProject(`<OutputType>Library</OutputType><OutputPath>${output}</OutputPath>`);

  test.each([
    ['for .NET Standard', { 'A.csproj': sdkProject('<TargetFramework>netstandard2.0</TargetFramework>') }, 'info'],
    ['for .NET Framework', { 'A.csproj': sdkProject('<TargetFramework>net48</TargetFramework>') }, 'error'],
    ['that builds into bin\\Debug', { 'A.csproj': library('bin\\Debug\\') }, 'info'],
    ['that builds into bin', { 'A.csproj': library('bin\\') }, 'error'],
    ['that has pages', { 'A.csproj': library('bin\\Debug\\'), 'Pages/A.aspx': '' }, 'error'],
  ])('%s', async (_, more, severity) => {
    expect(await lintTree({ 'web.config': DANGLING, ...more })).toEqual(finding('web.config', severity));
  });
});

test('any other config in a test project is test data', async () => {
  const files = { 'Tests.csproj': TESTS, 'Data/Orders.config': DANGLING };
  expect(await lintTree(files)).toEqual(finding('Data/Orders.config', 'info'));
  expect(await lintTree({ ...files, 'Tests.csproj': program() })).toEqual(finding('Data/Orders.config', 'error'));
});

test('a listed .exe.config is the real config when app.config has no WCF section', async () => {
  const files = { 'A.exe.config': DANGLING, 'app.config': '<configuration />', 'A.csproj': program() };
  const listed = program('<None Include="A.exe.config" />');
  expect(await lintTree(files)).toEqual(finding('A.exe.config', 'info'));
  expect(await lintTree({ ...files, 'A.csproj': listed })).toEqual(finding('A.exe.config', 'error'));
});

describe('a development setting', () => {
  const base = config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />'));
  const xdt = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';
  const turnsOff = `<configuration ${xdt}><system.serviceModel><behaviors xdt:Transform="Remove" /></system.serviceModel></configuration>`;
  const rulesIn = async (files) =>
    (await lintTree(files)).map((line) => line.split(' ')[2]).filter((id) => id.startsWith('exception'));

  test('is reported when no build applies the transform that turns it off', async () => {
    const files = { 'app.config': base, 'app.Release.config': turnsOff, 'A.csproj': program() };
    expect(await rulesIn(files)).toEqual(['exception-detail-in-faults']);
    expect(await rulesIn({ ...files, 'A.csproj': program('<PackageReference Include="SlowCheetah" />') })).toEqual([]);
  });

  test('is not reported when the production transform turns it off', async () => {
    const files = { 'web.config': base, 'web.Release.config': `<configuration ${xdt} />` };
    expect(await rulesIn({ ...files, 'web.Staging.config': turnsOff })).toEqual(['exception-detail-in-faults']);
    expect(await rulesIn({ ...files, 'web.ProdEast.config': turnsOff })).toEqual([]);
  });
});

test('a program that no solution lists gets warnings at most', async () => {
  const solution = (name) => `Project("{FAE04EC0}") = "${name}", "${name}\\${name}.csproj", "{1}"\nEndProject`;
  const files = { 'Old/app.config': DANGLING, 'Old/Old.csproj': program(), 'All.sln': solution('New') };
  expect(await lintTree(files)).toEqual(finding('Old/app.config', 'warning'));
  expect(await lintTree({ ...files, 'All.sln': solution('Old') })).toEqual(finding('Old/app.config', 'error'));
  expect(await lintTree({ ...files, 'build.cmd': 'msbuild Old\\Old.csproj' })).toEqual(
    finding('Old/app.config', 'error'),
  );
});
