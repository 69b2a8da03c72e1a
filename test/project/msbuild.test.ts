import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { disk } from '../../src/files/disk.js';
import { relativePath } from '../../src/files/paths.js';
import { FileTree } from '../../src/files/tree.js';
import { evaluateCondition } from '../../src/project/msbuild/conditions.js';
import { ProjectGraph } from '../../src/project/project-graph.js';
import { config, lintTree, service } from '../support/configs.js';
import { repository } from '../support/files.js';
import { inConfiguration, oldProject, program, sdkProject } from '../support/projects.js';

function read(files, name = Object.keys(files)[0]) {
  const root = repository(files);
  const { facts } = new ProjectGraph(new FileTree(disk)).read(join(root, name));
  const compiled = () => facts.readFiles().map((file) => (file ? relativePath(root, file.path) : '?'));
  return { ...facts, compiled };
}

test.each([
  ["'a' == 'A'", true],
  ["'a' != 'a'", false],
  ["'yes' == 'True'", true],
  ["'!off' != 'on'", false],
  ["'4.0' == '4'", true],
  ["'' == '0'", false],
  ["'$(Unknown)' == 'a'", undefined],
  ["'$(Unknown)' == 'a' and 'a' == 'b'", false],
  ["'$(Unknown)' == 'a' Or true", true],
  ['true or false and false', true],
  ['!(true or false) or false', false],
  ["Exists('here') AND !Exists('gone')", true],
  ["HasTrailingSlash('a\\')", true],
  ["'10.0' >= 9", true],
  ["$(Unknown.StartsWith('a'))", undefined],
  ["'a' == 'a' )", undefined],
  ['', true],
])('the condition %s is %s', (condition, truth) => {
  const context = { expand: (text) => (text.includes('$(') ? undefined : text), exists: (path) => path === 'here' };
  expect(evaluateCondition(condition, context)).toBe(truth);
});

test('TargetName names the assembly', () => {
  const properties = '<AssemblyName>Shop</AssemblyName><TargetName>$(AssemblyName)Host</TargetName>';
  expect(read({ 'A.csproj': sdkProject(properties) }).assemblyName).toBe('ShopHost');
});

test('the web SDK makes a program', () => {
  const isLibrary = (sdk) => read({ 'Shop.csproj': `<Project Sdk="${sdk}" />` }).isLibrary;
  expect(['Microsoft.NET.Sdk', 'Microsoft.NET.Sdk.Web'].map(isLibrary)).toEqual([true, false]);
});

test.each([
  ['repeats a long property', `<A>${'a'.repeat(200_000)}</A><AssemblyName>${'$(A)'.repeat(2800)}</AssemblyName>`],
  [
    'replaces each letter',
    `<A>${'a'.repeat(19_000)}</A><AssemblyName>$(A.Replace('a', '${'b'.repeat(19_000)}'))</AssemblyName>`,
  ],
])('a value that %s is unknown', (_, properties) => {
  expect(read({ 'Shop.csproj': oldProject(properties) }).assemblyName).toBeUndefined();
});

describe('compiled files', () => {
  const sources = { 'A.cs': '', 'old/B.cs': '', 'obj/C.cs': '', '.vs/D.cs': '' };
  const onlyIn = (name) =>
    `<Compile Include="A.cs" /><Compile Include="old\\B.cs" Condition="'$(Configuration)' == '${name}'" />`;

  test.each([
    ['the defaults of the SDK', sdkProject(), ['A.cs', 'old/B.cs']],
    ['no defaults', sdkProject('<EnableDefaultItems>false</EnableDefaultItems>'), []],
    ['Remove', sdkProject('', '<Compile Remove="OLD\\**" />'), ['A.cs']],
    ['Remove, then Include', sdkProject('', '<Compile Remove="**" /><Compile Include="old/*.cs" />'), ['old/B.cs']],
    ['Exclude', oldProject('', '<Compile Include="**\\*.cs" Exclude="old\\**;.vs\\*.*" />'), ['A.cs']],
    ['a property', oldProject('<Dir>old</Dir>', '<Compile Include="$(Dir)\\%42.cs" />'), ['old/B.cs']],
    ['a configuration that no build has', oldProject('', onlyIn('Fake')), ['A.cs']],
    ['a configuration that one build has', oldProject('', onlyIn('Debug')), ['A.cs', '?']],
    ['a path that cannot be known', oldProject('', '<Compile Include="$(Elsewhere)\\A.cs" />'), ['?']],
    ['an item type in lower case', oldProject('', '<compile Include="A.cs" />'), ['A.cs']],
    ['one folder of any name', oldProject('', '<Compile Include="*\\?.cs" />'), ['.vs/D.cs', 'old/B.cs']],
    ['many wildcards', sdkProject('', `<Compile Remove="${'**\\*'.repeat(30)}x.cs" />`), ['A.cs', 'old/B.cs']],
    [
      'a property that the tools set',
      oldProject('', `<Compile Include="A.cs" Condition="'$(Language)' == 'C#'" />`),
      ['?'],
    ],
    [
      'a target that adds files',
      oldProject(
        '',
        '<Compile Include="A.cs" />',
        '<Target Name="T"><ItemGroup><Compile Include="old\\*.cs" /></ItemGroup></Target>',
      ),
      ['A.cs', '?'],
    ],
    ['an absent file', oldProject('', '<Compile Include="A.cs;Gone.cs" />'), ['A.cs', '?']],
    ['an absent import', oldProject('', '', '<Import Project="Gone.props" />'), ['?']],
    ['an import of the tools', oldProject('', '', '<Import Project="$(MSBuildToolsPath)\\X.targets" />'), []],
    [
      'Choose',
      oldProject(
        '<Kind>new</Kind>',
        '',
        `<Choose><When Condition="'$(Kind)' == 'old'"><ItemGroup><Compile Include="old\\B.cs" /></ItemGroup></When>
         <Otherwise><ItemGroup><Compile Include="A.cs" /></ItemGroup></Otherwise></Choose>`,
      ),
      ['A.cs'],
    ],
  ])('%s', (_, project, expected) => {
    expect(read({ 'Shop.csproj': project, ...sources }).compiled()).toEqual(expected);
  });

  test("only a project's own bin and obj are left out", () => {
    const files = { 'bin/A.cs': '', 'Packages/B.cs': '', 'Stock/Bin/C.cs': '' };
    expect(read({ 'Shop.csproj': sdkProject(), ...files }).compiled()).toEqual(['Packages/B.cs', 'Stock/Bin/C.cs']);
  });

  test('App_Code counts in a site, listed or not', () => {
    const files = { 'Shop.csproj': oldProject(), 'App_Code/A.cs': '' };
    expect(read(files).compiled()).toEqual([]);
    expect(read({ ...files, 'Web.config': '' }).compiled()).toEqual(['App_Code/A.cs']);
  });

  test("an import's items start at the project, unless they name the import's folder", () => {
    const { compiled } = read({
      'a (1); 100%/Shop.csproj': oldProject('', '', '<Import Project="..\\shared\\S.projitems" />'),
      'shared/S.projitems': oldProject(
        '',
        '<Compile Include="$(MSBuildThisFileDirectory)S.cs;$(MSBuildProjectDirectory)\\*.cs;Own.cs" />',
        '<Import Project="S.projitems" />',
      ),
      'shared/S.cs': '',
      'a (1); 100%/Own.cs': '',
    });
    expect(compiled()).toEqual(['shared/S.cs', 'a (1); 100%/Own.cs']);
  });
});

describe('properties', () => {
  test.each([
    ['Shop Host.vbproj', sdkProject(), 'Shop_Host'],
    [
      'Host.vbproj',
      sdkProject('<AssemblyName>Shop</AssemblyName><RootNamespace>$(AssemblyName)</RootNamespace>'),
      'Shop',
    ],
    ['Host.vbproj', sdkProject('<RootNamespace />'), ''],
    ['Host.vbproj', oldProject(), ''],
    ['A-B.vbproj', sdkProject('<RootNamespace>$(MSBuildProjectName.Replace("-", "."))</RootNamespace>'), 'A.B'],
    ['Host.csproj', sdkProject('<RootNamespace>Shop</RootNamespace>'), ''],
  ])('the root namespace of %s, %s', (name, project, expected) => {
    expect(read({ [name]: project }).rootNamespace).toBe(expected);
  });

  test('Directory.Build.props comes first, and may import the one above it', () => {
    const above = "$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))";
    const { assemblyName } = read({
      'src/a/Shop.csproj': sdkProject('<AssemblyName>$(AssemblyName).Web</AssemblyName>'),
      'src/Directory.Build.props': `<Project><Import Project="${above}" /></Project>`,
      'Directory.Build.props': oldProject('<AssemblyName>Acme.$(MSBuildProjectName)</AssemblyName>'),
    });
    expect(assemblyName).toBe('Acme.Shop.Web');
  });

  test('a name that differs between builds is unknown', () => {
    const named = (name) => inConfiguration(name, `<AssemblyName>Shop.${name}</AssemblyName>`);
    expect(read({ 'Shop.csproj': oldProject('', '', named('Debug') + named('Release')) }).assemblyName).toBeUndefined();
  });

  test('a symbol is decided only when every build agrees', () => {
    const defining = (name, symbols) => inConfiguration(name, `<DefineConstants>${symbols}</DefineConstants>`);
    const old = read({ 'A.csproj': oldProject('', '', defining('Debug', 'DEBUG;WCF') + defining('Release', 'WCF')) });
    expect(['WCF', 'DEBUG', 'OTHER'].map(old.defines)).toEqual([true, undefined, false]);
    const sdk = read({ 'A.csproj': sdkProject('<TargetFramework>net472</TargetFramework>') });
    const symbols = ['NETFRAMEWORK', 'NET46_OR_GREATER', 'NET48_OR_GREATER', 'NETCOREAPP', 'DEBUG'];
    expect(symbols.map(sdk.defines)).toEqual([true, true, false, false, undefined]);
    const basic = read({ 'A.vbproj': oldProject('<DefineConstants>Wcf=True,Old=0</DefineConstants>') });
    expect(['WCF', 'Old'].map(basic.defines)).toEqual([true, false]);
  });

  test('properties that double one another end as unknown', () => {
    const doubling = `<A>xx</A>${'<A>$(A)$(A)</A>'.repeat(60)}`;
    expect(
      read({ 'A.csproj': sdkProject(`${doubling}<AssemblyName>$(A)</AssemblyName>`) }).assemblyName,
    ).toBeUndefined();
  });
});

describe('what was not read', () => {
  const SERVICE = config(service().replace('address=""', 'address="http://shop.example.com/orders"'));
  const unread = async (files) =>
    (await lintTree({ 'app.config': SERVICE, ...files })).filter((finding) => finding.includes('unread-source'));

  test('a project in an ANSI code page is read', async () => {
    expect(await unread({ 'A.csproj': Buffer.from(program('', '<!-- caf\xe9 -->'), 'latin1') })).toEqual([]);
  });

  test('a malformed import is named', async () => {
    expect(await unread({ 'A.csproj': program(), 'Directory.Build.props': '<Project>\n<' })).toEqual([
      'Directory.Build.props:2 warning unread-source',
    ]);
  });

  test('so is a source file with WCF code whose blocks do not balance', async () => {
    expect(
      await unread({ 'A.csproj': program(), 'A.cs': 'using System.ServiceModel; namespace Shop { class Orders {' }),
    ).toEqual(['A.cs:1 info unread-source']);
  });

  test('VB whose root namespace cannot be known is left out, and said to be', async () => {
    const project = sdkProject('<OutputType>Exe</OutputType><RootNamespace>$(FromOutside)</RootNamespace>');
    expect(await lintTree({ 'app.config': SERVICE, 'A.vbproj': project, 'A.vb': 'Class Orders\nEnd Class' })).toEqual([
      'A.vbproj:1 info unread-source',
    ]);
  });
});
