import { expect, test } from 'vitest';
import { listEndpoints } from '../../src/index.js';
import { endpointTable } from '../../src/report/endpoint-table.js';
import { NO_COLOR } from '../../src/report/report.js';
import {
  bindings,
  client,
  config,
  endpoint,
  endpointsIn,
  service,
  serviceBehavior,
  transform,
} from '../support/configs.js';
import { repository } from '../support/files.js';
import { program } from '../support/projects.js';

const host = (...bases) =>
  `<host><baseAddresses>${bases.map((base) => `<add baseAddress="${base}" />`).join('')}</baseAddresses></host>`;
const mode = (name, inside = '') => `<security mode="${name}">${inside}</security>`;
const MIXED = 'TransportWithMessageCredential';

test.each([
  ['basicHttpBinding', '', 'http None None false'],
  [
    'basicHttpBinding',
    mode('TransportCredentialOnly', '<transport clientCredentialType="Basic" />'),
    'http TransportCredentialOnly Basic false',
  ],
  ['basicHttpBinding', mode(MIXED, '<transport clientCredentialType="Windows" />'), `https ${MIXED} UserName true`],
  ['basicHttpsBinding', '', 'https Transport None true'],
  ['webHttpBinding', '<security><transport clientCredentialType="Basic" /></security>', 'http None None false'],
  ['wsHttpBinding', '', 'http Message Windows true'],
  ['wsHttpBinding', mode('Transport'), 'https Transport Windows true'],
  ['wsDualHttpBinding', mode('None'), 'http None None false'],
  ['ws2007FederationHttpBinding', '', 'http Message IssuedToken true'],
  ['netTcpBinding', '', 'net.tcp Transport Windows true'],
  ['netTcpBinding', mode('Transport', '<transport protectionLevel="Sign" />'), 'net.tcp Transport Windows false'],
  [
    'netTcpBinding',
    mode('Transport', '<transport clientCredentialType="Certificate" />'),
    'net.tcp Transport Certificate true',
  ],
  ['netNamedPipeBinding', '', 'net.pipe Transport Windows true'],
  ['netMsmqBinding', '', 'net.msmq Transport Windows false'],
  ['netMsmqBinding', mode('Both'), 'net.msmq Both Windows true'],
  ['msmqIntegrationBinding', '', 'msmq.formatname Transport Windows false'],
  ['netPeerTcpBinding', '', 'net.p2p Transport Password true'],
  ['udpBinding', '', 'soap.udp None None false'],
  ['mexHttpsBinding', '', 'https Transport None true'],
  ['customBinding', '<security /><httpTransport />', 'http Message Windows true'],
  ['customBinding', '<httpsTransport requireClientCertificate="true" />', 'https Transport Certificate true'],
  [
    'customBinding',
    '<security authenticationMode="UserNameOverTransport" allowInsecureTransport="true" /><httpTransport />',
    `http ${MIXED} UserName false`,
  ],
  ['basicHttpBinding', mode('#{Mode}'), 'http null null null'],
])('%s with %s', async (type, inside, expected) => {
  const [row] = await endpointsIn({
    'app.config': config(bindings('', inside, type) + client().replace('wsHttpBinding', type)),
  });
  expect(`${row.scheme} ${row.securityMode} ${row.credential} ${row.encrypted}`).toBe(expected);
});

test('a row has every field of the contract', async () => {
  const text = config(
    bindings('name="big" maxReceivedMessageSize="1048576"') +
      service(
        host('http://*:8080/shop') + endpoint('name="main" bindingConfiguration="big" listenUri="in"', 'orders'),
      ) +
      serviceBehavior('<serviceMetadata />'),
  );
  expect(await endpointsIn({ 'app.config': text })).toEqual([
    {
      file: 'app.config',
      line: 3,
      config: 'app.config',
      environment: 'base',
      side: 'service',
      runtime: 'wcf',
      service: 'Shop.Orders',
      name: 'main',
      contract: 'Shop.IOrders',
      address: 'http://*:8080/shop/orders',
      listenUri: 'http://*:8080/shop/in',
      scheme: 'http',
      binding: 'wsHttpBinding',
      bindingConfiguration: 'big',
      securityMode: 'Message',
      credential: 'Windows',
      encrypted: true,
      maxReceivedMessageSize: 1048576,
      behaviors: ['serviceMetadata'],
      default: false,
      origin: 'config',
      paths: [],
      hostBehaviors: [],
      used: true,
      loaded: true,
      role: 'unknown',
      layers: ['security', 'textMessageEncoding', 'httpTransport'],
      settings: { maxReceivedMessageSize: '1048576' },
    },
  ]);
});

test('a named binding inherits nothing from the unnamed one', async () => {
  const both =
    '<bindings><wsHttpBinding><binding maxReceivedMessageSize="100000" /><binding name="main" /></wsHttpBinding></bindings>';
  const rows = await endpointsIn({
    'app.config': config(
      `${both}<client>${endpoint('name="a"')}${endpoint('name="b" bindingConfiguration="main"')}</client>`,
    ),
  });
  expect(rows.map((row) => row.maxReceivedMessageSize)).toEqual([100000, 65536]);
});

test('a service without endpoints gets one for each mapped base address', async () => {
  const rows = await endpointsIn({ 'app.config': config(service(host('http://a/x', 'https://a/x', 'net.tcp://a/x'))) });
  expect(rows.map(({ address, binding, contract }) => [address, binding, contract])).toEqual([
    ['http://a/x', 'basicHttpBinding', null],
    ['net.tcp://a/x', 'netTcpBinding', null],
  ]);
});

test('IIS ignores base addresses', async () => {
  expect(await endpointsIn({ 'web.config': config(service(host('http://a/x') + endpoint('', 'soap'))) })).toMatchObject(
    [{ address: 'soap', scheme: 'http' }],
  );
});

test.each([
  ['', ['basicHttpBinding']],
  ['System.ServiceModel.Activation.WebServiceHostFactory', ['webHttpBinding']],
  ['System.Data.Services.DataServiceHostFactory, System.Data.Services', ['webHttpBinding']],
  ['Ninject.Extensions.Wcf.NinjectServiceHostFactory', ['basicHttpBinding']],
  ['Microsoft.SharePoint.Client.Services.MultipleBaseAddressBasicHttpBindingServiceHostFactory', [null]],
  ['Shop.WebServiceHostFactory', [null]],
])('a .svc file with the factory "%s" and no <service>', async (factory, expected) => {
  const rows = await endpointsIn({
    'web.config': '<configuration />',
    'Orders.svc': `<%@ ServiceHost Service="Shop.Orders" Factory="${factory}" %>`,
  });
  expect(rows.map(({ binding }) => binding)).toEqual(expected);
});

test("a web kind's settings beat its binding's", async () => {
  const standard =
    '<standardEndpoints><webHttpEndpoint><standardEndpoint maxReceivedMessageSize="200000"><security mode="Transport" /></standardEndpoint></webHttpEndpoint></standardEndpoints>';
  const text = config(
    bindings('maxReceivedMessageSize="100000"', '', 'webHttpBinding') +
      standard +
      service('<endpoint kind="webHttpEndpoint" contract="Shop.IOrders" />'),
  );
  expect(await endpointsIn({ 'web.config': text })).toMatchObject([
    { scheme: 'https', maxReceivedMessageSize: 200000 },
  ]);
});

test.each([
  ['<serviceThrottling />', ['serviceMetadata', 'serviceDebug', 'serviceThrottling']],
  ['<remove name="serviceDebug" />', ['serviceMetadata']],
  ['<serviceTimeouts /><clear /><serviceThrottling />', ['serviceThrottling']],
])("a child's behavior with %s merges into its parent's", async (inside, expected) => {
  const files = {
    'web.config': config(serviceBehavior('<serviceMetadata /><serviceDebug />')),
    'a/web.config': config(service() + serviceBehavior(inside)),
  };
  expect((await endpointsIn(files))[0].behaviors).toEqual(expected);
});

test('--env lists what the transform makes, with passwords masked', async () => {
  const files = {
    'app.config': config(client()),
    'app.Release.config': transform(
      '<client><endpoint address="http://me:hunter2@live/" xdt:Transform="SetAttributes" /></client>',
    ),
  };
  expect((await endpointsIn(files, { env: 'release' }))[0].address).toBe('http://**********@live/');
});

test('gives the path of a .svc file and the behavior of its factory, and fits a narrow terminal', async () => {
  const directive =
    '<%@ ServiceHost Service="Shop.Orders" Factory="System.ServiceModel.Activation.WebServiceHostFactory" %>';
  const rest = endpoint('', 'rest').replace('wsHttpBinding', 'webHttpBinding');
  const rows = await endpointsIn({ 'web.config': config(service(rest)), 'api/Orders.svc': directive });
  expect(rows).toMatchObject([
    { address: 'rest', paths: ['~/api/Orders.svc/rest'], behaviors: [], hostBehaviors: ['webHttp'] },
  ]);
  const text = endpointTable(rows, { palette: NO_COLOR, width: 20 });
  expect(text.split('\n').filter((line) => line.length > 20)).toEqual([]);
  expect(text.replace(/\s/g, '')).toMatch(/~\/api\/Orders\.svc\/rest.*webHttp$/);
});

test('an endpoint that code adds is listed once, whatever copies and locations its config has', async () => {
  const text = config(
    service(''),
    '<location path="admin"><system.serviceModel><client /></system.serviceModel></location>',
  );
  const rows = await endpointsIn({
    'Shop.csproj': program(),
    'App.config': text,
    'App - Copy.config': text,
    'Program.cs': `using System.ServiceModel; namespace Shop {
      [ServiceContract] interface IOrders { [OperationContract] void Get(); }
      class Orders : IOrders { public void Get() {} }
      class Program { static void Main() {
        var host = new ServiceHost(typeof(Orders));
        host.AddServiceEndpoint(typeof(IOrders), new NetTcpBinding(), "net.tcp://localhost/orders");
        host.Open(); } } }`,
  });
  expect(rows.map(({ origin, address, role }) => [origin, address, role === 'copy'])).toEqual([
    ['code', 'net.tcp://localhost/orders', false],
  ]);
});

test('listEndpoints takes only, detail and compare', async () => {
  const cwd = repository({
    'Web.config': config(`${service()}\n${client('name="pay"')}`),
    'Web.Release.config': transform(
      '<client><endpoint address="https://bank/pay" xdt:Transform="SetAttributes" /></client>',
    ),
  });
  const { endpoints, changes } = await listEndpoints('.', {
    cwd,
    only: 'PAY',
    detail: true,
    env: 'Release',
    compare: 'base',
  });
  expect(endpoints).toMatchObject([{ name: 'pay', detail: { sendTimeout: { value: '00:01:00', origin: null } } }]);
  expect(changes).toMatchObject([{ before: { environment: 'base' }, after: { address: 'https://bank/pay' } }]);
});
