import { describe, expect, test } from 'vitest';
import { config, endpointsIn, lintTree, transform } from '../support/configs.js';

const project = (framework = 'net8.0', items = '', packages = ['CoreWCF.Http', 'CoreWCF.ConfigurationManager']) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFrameworks>${framework}</TargetFrameworks></PropertyGroup>
  <ItemGroup>${packages.map((name) => `<PackageReference Include="${name}" />`).join('')}${items}</ItemGroup></Project>`;
const ORDERS = `using CoreWCF;
namespace Shop { [ServiceContract] public interface IOrders { [OperationContract] void Find(); }
public class Orders : IOrders { public void Find() { } } }`;
const give = (path) => `builder.Services.AddServiceModelConfigurationManagerFile(${path});`;
const IN_CODE =
  'model => model.AddService<Shop.Orders>().AddServiceEndpoint<Shop.Orders, Shop.IOrders>(new BasicHttpBinding(), "/code")';
const host = (statements, use = '', framework = undefined, items = '') => ({
  'Shop/Shop.csproj': project(framework, items),
  'Shop/Orders.cs': ORDERS,
  'Shop/Program.cs': `using CoreWCF; using CoreWCF.Configuration;
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddServiceModelServices();
${statements}
var app = builder.Build();
app.UseServiceModel(${use});
app.Run();`,
});
const services = (address, more = '') =>
  `<services><service name="Shop.Orders">${more}<endpoint address="${address}" binding="basicHttpBinding" contract="Shop.IOrders" /></service></services>`;
/** WCF accepts it, and CoreWCF does not. */
const WITH_HOST = config(services('/file', '<host />'));
const DANGLING = config(
  '<client><endpoint address="https://shop.example.com/" binding="basicHttpBinding" bindingConfiguration="gone" contract="Shop.IOther" /></client>',
);

const found = async (...args) => (await lintTree(...args)).map((finding) => finding.replace(/:\d+/, ''));
const addresses = async (files) => (await endpointsIn(files)).map(({ address }) => address.split('/').at(-1)).sort();
const refused = (file, severity = 'error') => `${file} ${severity} corewcf-refused-config`;

describe('the file that CoreWCF is given', () => {
  test.each([
    ['"wcf.config"', 'wcf.config'],
    ['@"CONFIG\\Wcf.Config"', 'config/wcf.config'],
    ['"services.xml"', 'services.xml'],
    ['"Web.config"', 'Web.config'],
    ['$"{typeof(Program).Assembly.GetName().Name}.dll.config"', 'App.config'],
    ['ConfigurationManager.OpenExeConfiguration(ConfigurationUserLevel.None).FilePath', 'App.config'],
    ['path: "App.config"', 'App.config'],
    ['Path.Combine(AppContext.BaseDirectory, "config", "wcf.config")', 'config/wcf.config'],
    ['System.IO.Path.GetFullPath("./wcf.config")', 'wcf.config'],
    ['builder.Environment.ContentRootPath + "\\\\wcf.config"', 'wcf.config'],
    ['$"{AppContext.BaseDirectory}/wcf.config"', 'wcf.config'],
    ['args.Length > 0 ? "other.config" : "wcf.config"', 'wcf.config'],
  ])('is found from %s', async (path, name) => {
    const files = { ...host(give(path)), [`Shop/${name}`]: WITH_HOST };
    for (const target of ['.', 'Shop/Shop.csproj', `Shop/${name}`])
      expect(await found(files, target)).toEqual([refused(`Shop/${name}`)]);
  });

  test('is found through a variable, but not in a comment', async () => {
    const file = { 'Shop/wcf.config': WITH_HOST };
    expect(await found({ ...host(`var name = "wcf.config"; ${give('name')}`), ...file })).toEqual([
      refused('Shop/wcf.config'),
    ]);
    expect(await found({ ...host(`// ${give('"wcf.config"')}`), ...file })).toEqual([
      'Shop/wcf.config warning unread-config',
    ]);
  });

  test('is found in Visual Basic', async () => {
    const files = {
      'Shop.vbproj': project(),
      'Startup.vb': `Public Class Startup
  Sub ConfigureServices(services As IServiceCollection)
    services.addservicemodelconfigurationmanagerfile("wcf" & ".config")
  End Sub
End Class`,
      'wcf.config': WITH_HOST,
    };
    expect(await found(files)).toContain(refused('wcf.config'));
  });

  test('is found where the project links it from, or in a library', async () => {
    const linked = host(
      give('"wcf.config"'),
      '',
      undefined,
      '<None Include="..\\Shared\\wcf.config" Link="wcf.config" />',
    );
    expect(await found({ ...linked, 'Shared/wcf.config': WITH_HOST })).toEqual([refused('Shared/wcf.config')]);
    const using = host(give('"wcf.config"'), '', undefined, '<ProjectReference Include="..\\Lib\\Lib.csproj" />');
    const library = {
      'Lib/Lib.csproj': project('net8.0', '', []).replace('Exe', 'Library'),
      'Lib/wcf.config': WITH_HOST,
    };
    expect(await found({ ...using, ...library })).toEqual([refused('Lib/wcf.config')]);
  });

  test('is found beside an app.config that hides the project from a scan', async () => {
    const files = { ...host(give('"wcf.xml"')), 'Shop/wcf.xml': WITH_HOST, 'Shop/App.config': '<configuration />' };
    expect(await found(files)).toEqual([refused('Shop/wcf.xml')]);
  });

  test('is a guess when its name is not known, or the source is not read', async () => {
    const files = { 'Shop/wcf.test.config': WITH_HOST, 'Shop/Web.config': WITH_HOST };
    const expected = ['Shop/Web.config info unread-config', refused('Shop/wcf.test.config', 'warning')];
    expect((await found({ ...host(give('$"wcf.{args[0]}.config"')), ...files })).sort()).toEqual(expected);
    expect((await found({ ...host(give('"wcf.test.config"')), ...files }, '.', { source: false })).sort()).toEqual(
      expected,
    );
  });

  test('has no transforms, and keeps its configSource files', async () => {
    const files = {
      ...host(give('"Web.config"')),
      'Shop/Web.config': config('<services configSource="services.config" />'),
      'Shop/services.config': services('/file', '<host />'),
      'Shop/Web.Release.config': transform('<client xdt:Transform="Replace" />'),
    };
    expect(await found(files)).toEqual([refused('Shop/services.config')]);
  });

  test('adds its endpoints to those of the code, which are listed once', async () => {
    const files = { ...host(give('"wcf.config"'), IN_CODE), 'Shop/wcf.config': config(services('/file')) };
    expect(await addresses(files)).toEqual(['code', 'file']);
    expect(await addresses({ ...files, 'Shop/Web.config': config(services('/old')) })).toEqual(['code', 'file']);
  });

  test('leaves the app.config to WCF on .NET Framework', async () => {
    const files = {
      ...host(give('"wcf.config"'), '', 'net472'),
      'Shop/wcf.config': WITH_HOST,
      'Shop/App.config': DANGLING,
    };
    expect((await found(files)).filter((finding) => finding.includes(' error '))).toEqual([
      'Shop/App.config error missing-binding-configuration',
      refused('Shop/wcf.config'),
    ]);
  });
});

describe('any other config', () => {
  const leftovers = { 'Shop/App.config': DANGLING, 'Shop/Web.config': DANGLING, 'Shop/Old.svc': '<%@ Nonsense %>' };

  test('is read by nothing on modern .NET, and the code is still checked once', async () => {
    const files = { ...host('', IN_CODE), ...leftovers };
    expect(await found(files)).toEqual(['Shop/App.config info unread-config', 'Shop/Web.config info unread-config']);
    expect(await addresses(files)).toEqual(['code']);
  });

  test('is read by WCF when one target is .NET Framework', async () => {
    const files = { ...host('', IN_CODE, 'net8.0;net48'), 'Shop/App.config': DANGLING };
    expect(await found(files)).toContain('Shop/App.config error missing-binding-configuration');
  });
});

test.each(['Exe', 'Library'])('a project that only references CoreWCF is not refused: %s', async (type) => {
  const files = { 'Shop.csproj': project().replace('Exe', type), 'Orders.cs': ORDERS };
  expect(await found(files)).toEqual([]);
});
