import { describe, expect, test } from 'vitest';
import { lintFiles, listEndpoints } from '../../src/index.js';
import { config, lintTree } from '../support/configs.js';
import { FIXTURES, read, repository } from '../support/files.js';

const CONTRACT = `using System.ServiceModel;
[ServiceContract] public interface IOrders { [OperationContract] string Status(string id); }\n`;
const ORDERS = 'public class Orders : IOrders { public string Status(string id) { return id; } }\n';
const URL = 'http://orders.example.com:8000/orders';
const SECURE_URL = 'https://orders.example.com/orders';

const project = (framework, reference = 'System.ServiceModel.Http') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>${framework}</TargetFramework></PropertyGroup>
<ItemGroup><PackageReference Include="${reference}" /></ItemGroup></Project>`;

/** `setup` is on line 2, the factory on line 3, and `after` on line 5. */
const desk = (framework, setup, address = URL, after = '') => ({
  'Desk/Desk.csproj': project(framework),
  'Desk/IOrders.cs': CONTRACT,
  'Desk/Program.cs': `using System.Net; using System.ServiceModel; using System.ServiceModel.Channels;
${setup}
var factory = new ChannelFactory<IOrders>(binding, new EndpointAddress("${address}"));
factory.Credentials.UserName.UserName = args[0]; factory.CreateChannel().Status("1");
${after}`,
});

const findingsOf = async (files, rule) =>
  (await lintFiles('.', { cwd: repository(files) })).findings.filter((finding) => finding.rule === rule);

describe('the faults that the .NET client shares with WCF', () => {
  test.each([
    ['var binding = new BasicHttpBinding();', SECURE_URL, '', '3 error address-scheme-mismatch'],
    ['var binding = new BasicHttpsBinding { MaxBufferSize = 1000 };', SECURE_URL, '', '2 error buffer-size-mismatch'],
    [
      'var binding = new BasicHttpsBinding();',
      SECURE_URL,
      'factory.Credentials.UserName.Password = args[1];',
      '5 error invalid-call-order',
    ],
  ])('%s %s %s', async (setup, address, after, finding) => {
    expect(await lintTree(desk('net10.0', setup, address, after))).toEqual([`Desk/Program.cs:${finding}`]);
  });

  test('over TCP, the buffer may be smaller than the message limit', async () => {
    const setup = 'var binding = new NetTcpBinding { MaxBufferSize = 1000 };';
    expect(await lintTree(desk('net10.0', setup, 'net.tcp://orders.example.com/orders'))).toEqual([]);
  });
});

describe('advice for .NET Framework', () => {
  test.each([
    ['net48', 'error', true],
    ['net10.0', 'warning', false],
  ])('on %s, a password over HTTP is reported as %s', async (framework, severity, namesTheSwitch) => {
    const setup =
      'var binding = new CustomBinding(SecurityBindingElement.CreateUserNameOverTransportBindingElement(), new HttpTransportBindingElement());';
    const [finding] = await findingsOf(desk(framework, setup), 'unprotected-transport');
    expect([finding.severity, finding.help.includes('AllowInsecureTransport')]).toEqual([severity, namesTheSwitch]);
  });

  test.each([
    ['net48', ['Desk/Program.cs:2 warning outdated-tls', 'Desk/Program.cs:2 warning certificate-validation-off']],
    ['net10.0', []],
  ])('ServicePointManager on %s', async (framework, findings) => {
    const setup =
      'ServicePointManager.SecurityProtocol = SecurityProtocolType.Tls; ServicePointManager.ServerCertificateValidationCallback = (a, b, c, d) => true; var binding = new BasicHttpsBinding();';
    expect(await lintTree(desk(framework, setup, SECURE_URL))).toEqual(findings);
  });
});

describe('pairing across runtimes', () => {
  const wcfService = {
    'Shop/Shop.csproj': project('net48'),
    'Shop/Orders.cs': CONTRACT + ORDERS,
    'Shop/Program.cs': 'using System.ServiceModel;\nvar host = new ServiceHost(typeof(Orders));\nhost.Open();',
    'Shop/app.config': config(
      `<services><service name="Orders"><endpoint address="${URL}" binding="basicHttpBinding" contract="IOrders" /></service></services>`,
    ),
  };
  const coreWcfService = {
    'Shop/Shop.csproj': project('net10.0', 'CoreWCF.Http'),
    'Shop/Orders.cs': CONTRACT + ORDERS,
    'Shop/Program.cs': `using CoreWCF; using CoreWCF.Configuration;
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddServiceModelServices();
var app = builder.Build();
app.UseServiceModel(model => model.AddService<Orders>().AddServiceEndpoint<Orders, IOrders>(new BasicHttpBinding(), "${URL}"));
app.Run();`,
  };

  test.each([
    ['a .NET client and a WCF service', 'net10.0', wcfService],
    ['a WCF client and a CoreWCF service', 'net48', coreWcfService],
    ['a .NET client and a CoreWCF service', 'net10.0', coreWcfService],
  ])('%s', async (_, framework, service) => {
    const mismatches = (binding) =>
      findingsOf({ ...service, ...desk(framework, `var binding = ${binding};`) }, 'client-format-mismatch');
    expect(await mismatches('new BasicHttpBinding()')).toEqual([]);
    expect(await mismatches('new WSHttpBinding(SecurityMode.None)')).toMatchObject([{ file: 'Desk/Program.cs' }]);
  });

  test('a proxy from dotnet-svcutil is listed, and calls its service', async () => {
    const proxy = read(FIXTURES, 'unsupported-feature/good/dotnet-svcutil-proxy/OrdersClient.cs')
      .replace('SecurityMode.Transport', 'SecurityMode.None')
      .replace(/https:[^"]*/, URL);
    const cwd = repository({
      ...wcfService,
      ...desk('net10.0', ''),
      'Desk/OrdersClient.cs': proxy,
      'Desk/Program.cs': 'var client = new OrdersClient();\nclient.Status("1");',
    });
    const { endpoints, calls } = await listEndpoints('.', { cwd });
    expect(endpoints.find(({ side }) => side === 'client')).toMatchObject({ address: URL, binding: 'wsHttpBinding' });
    expect(calls).toMatchObject([{ client: { file: 'Desk/Program.cs' }, service: { file: 'Shop/app.config' } }]);
  });
});
