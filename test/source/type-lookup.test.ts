import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, endpoint, endpointsIn, lintTree, service, wcflint } from '../support/configs.js';
import { read, repository } from '../support/files.js';

const SDK = (items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
const OLD = (items, properties = '') =>
  `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
const CODE =
  'namespace Shop { [ServiceContract] public interface IOrders { [OperationContract] void Put(); } public class Orders : IOrders { } }';
const STALE = config(service(endpoint().replace('IOrders', 'IService1')));
const FOUND = ['app.config:3 error unknown-contract'];

/** The default endpoints of a .svc file show which contracts were found for its class. */
async function contractsOf(name, files) {
  const rows = await endpointsIn({
    'web.config': config(''),
    'a.svc': `<%@ ServiceHost Service="${name}" %>`,
    ...files,
  });
  return rows.map(({ contract }) => contract);
}

describe('C#', () => {
  test.each([
    [
      'a file-scoped namespace',
      'Shop.A',
      'namespace Shop; [ServiceContract] interface I { } class A : I { }',
      ['Shop.I'],
    ],
    [
      'nested namespaces and types',
      'A.B.Outer+S',
      'namespace A { namespace B { class Outer { [System.ServiceModel.ServiceContractAttribute()] public interface I { } class S : I { } } } }',
      ['A.B.Outer+I'],
    ],
    [
      'partial classes',
      'A',
      '[ServiceContract] interface I { } [ServiceContract] interface J { } partial class A : I { } partial class A : J, IDisposable { }',
      ['I', 'J'],
    ],
    [
      'a base class, and the most derived contract',
      'A',
      '[ServiceContract] interface I { } [ServiceContract] interface J : I { } abstract class B<T> : J { } class A : B<int> { }',
      ['J'],
    ],
    [
      'imports and aliases',
      'A',
      'using X; using K = Y.I; namespace X { [ServiceContract] interface I { } } namespace Y { [ServiceContract] interface I { } } class A : I, K { }',
      ['X.I', 'Y.I'],
    ],
    [
      'ConfigurationName',
      'A',
      '[Obsolete, ServiceContract(Name = "x, y", ConfigurationName = @"Pay.I")] interface I { } class A : global::I { }',
      ['Pay.I'],
    ],
    [
      'a ConfigurationName that is no literal',
      'A',
      '[ServiceContract(ConfigurationName = Names.I)] interface I { } class A : I { }',
      [null],
    ],
    [
      'an aliased attribute, and a constant behind using static',
      'A',
      'using SC = System.ServiceModel.ServiceContractAttribute; using static N; static class N { public const string P = "Pay"; } [SC(ConfigurationName = P + ".I")] interface I { } class A : I { }',
      ['Pay.I'],
    ],
    [
      'comments and strings',
      'A',
      '[ServiceContract] interface I { } // [ServiceContract]\n interface J { } /* class A : K { } */ class A : I, J { string s = "} class A : K {"; }',
      ['I'],
    ],
    ['a base type that is out of view', 'A', '[ServiceContract] interface I { } class A : Vendor.Base, I { }', [null]],
  ])('%s', async (_, name, code, expected) => {
    expect(await contractsOf(name, { 'Shop.csproj': SDK(), 'A.cs': code })).toEqual(expected);
  });
});

describe('VB', () => {
  const contract = (attribute = '') => `<ServiceContract(${attribute})> _\r\nPublic Interface I\r\nEnd Interface\r\n`;
  const implementing = 'Public Class A\r\n  Implements I\r\nEnd Class\r\n';

  test.each([
    [
      "a module's constant",
      'Shop.A',
      `Module N\nPublic Const P = "Pay.I"\nEnd Module\n${contract('ConfigurationName:=p')}${implementing}`,
      ['Pay.I'],
    ],
    ['the root namespace', 'Shop.A', contract() + implementing, ['Shop.I']],
    ['a namespace under it', 'Shop.Api.A', `Namespace Api\n${contract()}${implementing}End Namespace`, ['Shop.Api.I']],
    ['Global', 'Api.A', `Namespace Global.Api\n${contract()}${implementing}End Namespace`, ['Api.I']],
    [
      'ConfigurationName, which gets no prefix',
      'Shop.A',
      contract('Name:="a",\n ConfigurationName:="Pay.I"') + implementing,
      ['Pay.I'],
    ],
    [
      'any letter case, colons and nesting',
      'Shop.M+A',
      `module M\n${contract()}class A : implements i\nend class\nend module`,
      ['Shop.M+I'],
    ],
    [
      'comments and strings',
      'Shop.A',
      `${contract()}' <ServiceContract>\nInterface J\nEnd Interface\nClass A\nImplements I, J\nREM End Class\nDim s = "\nEnd Class"\nEnd Class`,
      ['Shop.I'],
    ],
  ])('%s', async (_, name, code, expected) => {
    expect(
      await contractsOf(name, {
        'Shop.vbproj': OLD('<Compile Include="A.vb" />', '<RootNamespace>Shop</RootNamespace>'),
        'A.vb': code,
      }),
    ).toEqual(expected);
  });

  test('App_Code has no project, and no root namespace', async () => {
    expect(await contractsOf('A', { 'App_Code/a/A.vb': contract() + implementing })).toEqual(['I']);
  });
});

describe('projects', () => {
  test('references are followed at any depth, in any letter case, and through cycles', async () => {
    const files = {
      'a/app.config': STALE,
      'a/A.csproj': SDK('<ProjectReference Include="..\\B\\b.csproj" />'),
      'b/B.csproj': OLD(
        '<ProjectReference Include="..\\c\\C.csproj" /><ProjectReference Include="..\\a\\A.csproj" /><ProjectReference Include="..\\Gone.csproj" />',
      ),
      'c/C.csproj': SDK(),
      'c/x/A.cs': CODE,
    };
    expect(await lintTree(files)).toEqual([
      ...FOUND.map((finding) => `a/${finding}`),
      'b/B.csproj:1 info unread-source',
    ]);
  });

  test('a name resolves by project, not by repository', async () => {
    expect(await lintTree({ 'a/app.config': STALE, 'a/A.csproj': SDK(), 'b/B.csproj': SDK(), 'b/A.cs': CODE })).toEqual(
      [],
    );
  });

  test.each([
    ['listed', OLD('<Compile Include="SRC\\a.cs" />'), FOUND],
    ['listed by a wildcard', OLD('<Compile Include="src\\**\\*.cs" />'), FOUND],
    ['not listed', OLD(''), []],
    ['removed', SDK('<Compile Remove="src\\**" />'), []],
  ])('a file that is %s', async (_, project, expected) => {
    expect(await lintTree({ 'app.config': STALE, 'Shop.csproj': project, 'src/A.cs': CODE })).toEqual(expected);
  });

  test.each([Buffer.from(`\ufeff${CODE}`, 'utf16le'), Buffer.from(`// caf\xe9\n${CODE}`, 'latin1')])(
    'source in UTF-16 or a code page',
    async (bytes) => {
      expect(await lintTree({ 'app.config': STALE, 'Shop.csproj': SDK(), 'A.cs': bytes })).toEqual(FOUND);
    },
  );

  test('a reference that leaves the repository is not followed', async () => {
    const outside = repository({ 'B.csproj': SDK(), 'A.cs': CODE });
    expect(
      await lintTree({
        'app.config': STALE,
        'A.csproj': SDK(`<ProjectReference Include="..\\${basename(outside)}\\B.csproj" />`),
      }),
    ).toEqual(['A.csproj:1 info unread-source']);
  });

  test('source can be turned off', async () => {
    expect(await lintTree({ 'app.config': STALE, 'Shop.csproj': SDK(), 'A.cs': CODE }, '.', { source: false })).toEqual(
      [],
    );
  });

  test('conditional compilation makes an error a warning', async () => {
    expect(await lintTree({ 'app.config': STALE, 'Shop.csproj': SDK(), 'A.cs': `#if DEBUG\n${CODE}\n#endif` })).toEqual(
      ['app.config:3 warning unknown-contract'],
    );
  });
});

describe('code sharpens other rules', () => {
  const mismatched = config(service(endpoint('', 'https://shop.example.com/')));
  const withCode = (code) => lintTree({ 'app.config': mismatched, 'Shop.csproj': SDK(), 'A.cs': code });
  const hosting = (body) => `${CODE} class P { void M() { var host = new ServiceHost(typeof(Shop.Orders)); ${body} } }`;

  test('a plain host leaves an error standing', async () =>
    expect(await withCode(hosting(''))).toEqual(['app.config:3 error address-scheme-mismatch']));
  test('one that is passed to unknown code lowers it', async () => {
    expect(await withCode(hosting('Vendor.Tune(host);'))).toEqual(['app.config:3 warning address-scheme-mismatch']);
  });
  test('a class that configures itself leaves only faults at load', async () => {
    expect(
      await withCode(
        CODE.replace(
          'IOrders { } }',
          'IOrders { public static void Configure(ServiceConfiguration c) { c.EnableProtocol(b); } } }',
        ),
      ),
    ).toEqual([]);
  });
});

test('a generic parent contract leaves the default endpoint its contract', async () => {
  const code =
    '[ServiceContract] interface IStore<T> { } [ServiceContract] interface I : IStore<int> { } class A : I { }';
  expect(await contractsOf('A', { 'Shop.csproj': SDK(), 'A.cs': code })).toEqual(['I']);
});

test('a channel interface uses the endpoint of the contract that it extends', async () => {
  const rows = await endpointsIn({
    'Shop.csproj': SDK(),
    'app.config': config(
      '<client><endpoint name="a" address="http://a/" binding="wsHttpBinding" contract="I" /></client>',
    ),
    'A.cs': `using System.ServiceModel; [ServiceContract] interface I { } interface IChannel : I, IClientChannel { }
      class A { static void Main() { new ChannelFactory<IChannel>("a").CreateChannel(); } }`,
  });
  expect(rows.map(({ used }) => used)).toEqual([true]);
});

test('--unsafe-fixes renames a stale service, and removes an unused binding and behavior', () => {
  const spare =
    '<bindings><netTcpBinding><binding name="old" /></netTcpBinding></bindings><behaviors><serviceBehaviors><behavior name="old"><serviceDebug /></behavior></serviceBehaviors></behaviors>';
  const sound = config(service() + spare);
  const stale = sound.replace('"Shop.Orders"', '"Legacy.Orders"');
  const cwd = repository({ 'Shop.csproj': SDK(), 'A.cs': CODE, 'web.config': stale });
  wcflint(cwd, ['--fix']);
  expect(read(cwd, 'web.config')).toBe(stale);
  wcflint(cwd, ['--fix', '--unsafe-fixes']);
  expect(read(cwd, 'web.config')).toBe(sound.replace(/<binding name="old" \/>|<behavior name.*<\/behavior>/g, ''));
});
