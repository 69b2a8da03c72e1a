import { describe, expect, test } from 'vitest';
import { lintFiles, lintText, listEndpoints } from '../../src/index.js';
import { bindings, client, config, endpoint, service, serviceBehavior, wcflint } from '../support/configs.js';
import { repository, write } from '../support/files.js';

const TARGET = { target: 'dotnet' };
const BLOCKED = config(service(endpoint()));

const on = (type, attributes = '', address = 'https://shop.example.com/orders') =>
  endpoint(attributes, address).replace('wsHttpBinding', type);
const migration = async (text, options = TARGET) =>
  (await lintText(text, options)).findings.filter(({ category }) => category === 'migration');
const listed = (text, options = TARGET) => listEndpoints('.', { cwd: repository({ 'App.config': text }), ...options });

describe('the readiness of a binding', () => {
  const custom = (layers) => ['customBinding', `${layers}<httpsTransport />`];
  const mixed = (credential) =>
    `<security mode="TransportWithMessageCredential"><message clientCredentialType="${credential}" /></security>`;

  test.each([
    ['basicHttpBinding', '', 'ready', 'needs-code'],
    ['basicHttpsBinding', '', 'needs-code', 'needs-code'],
    ['netTcpBinding', '', 'ready', 'needs-code'],
    ['netTcpBinding', mixed('IssuedToken'), 'needs-code', 'blocked'],
    ['netNamedPipeBinding', '', 'needs-code', 'needs-code'],
    ['netMsmqBinding', '', 'needs-code', 'blocked'],
    ['netMsmqBinding', '<security mode="Both" />', 'blocked', 'blocked'],
    ['webHttpBinding', '', 'ready', 'blocked'],
    ['wsHttpBinding', '', 'blocked', 'blocked'],
    ['wsHttpBinding', mixed('Windows'), 'ready', 'blocked'],
    ['wsHttpBinding', mixed('UserName'), 'needs-code', 'needs-code'],
    ['wsHttpBinding', '<security mode="Transport" />', 'needs-code', 'needs-code'],
    ['wsHttpBinding', '<reliableSession enabled="true" /><security mode="None" />', 'blocked', 'needs-code'],
    ['wsHttpBinding', '<security mode="#{Mode}" />', null, null],
    ['wsFederationHttpBinding', '', 'blocked', 'blocked'],
    ['basicHttpContextBinding', '', 'blocked', 'blocked'],
    ['udpBinding', '', 'blocked', 'blocked'],
    ['netPeerTcpBinding', '', 'blocked', 'blocked'],
    ['msmqIntegrationBinding', '', 'blocked', 'blocked'],
    [...custom('<security />'), 'blocked', 'blocked'],
    [...custom('<security authenticationMode="KerberosOverTransport" />'), 'blocked', 'blocked'],
    [...custom('<security authenticationMode="CertificateOverTransport" />'), 'ready', 'needs-code'],
    [...custom('<binaryMessageEncoding compressionFormat="GZip" />'), 'ready', 'needs-code'],
  ])('%s %s: %s on a service, %s on a client', async (type, inside, ...expected) => {
    const used = on(type, 'bindingConfiguration="main"');
    const { endpoints } = await listed(
      config(`${bindings('name="main"', inside, type)}\n${service(used)}\n<client>${used}</client>`),
    );
    expect(endpoints.map(({ readiness }) => readiness)).toEqual(expected);
  });
});

test('without a target, no preset or level shows a migration finding or a readiness', async () => {
  const rules = { migration: 'error', 'migration-blocker': 'error' };
  expect(await migration(BLOCKED, { preset: 'strict', rules })).toEqual([]);
  const report = await listed(BLOCKED, {});
  expect([report.readiness, report.endpoints[0].readiness]).toEqual([undefined, undefined]);
});

test('another target is refused', async () => {
  await expect(lintText(BLOCKED, { target: 'java' })).rejects.toThrow('there is no target "java"; write dotnet');
});

test('the help builds the binding of a client, without the settings that have no effect', async () => {
  const security =
    '<security mode="Transport"><transport clientCredentialType="Basic" /><message clientCredentialType="UserName" /></security>';
  const [{ help }] = await migration(
    config(
      bindings('name="main" sendTimeout="0:5:0"', security) + client('bindingConfiguration="main"', 'https://a/b'),
    ),
  );
  expect(help).toContain(
    'new ChannelFactory<Shop.IOrders>(new WSHttpBinding { SendTimeout = TimeSpan.FromSeconds(300), Security = { Mode = SecurityMode.Transport, Transport = { ClientCredentialType = HttpClientCredentialType.Basic } } }, new EndpointAddress("https://a/b"))',
  );
});

test('the help masks secrets', async () => {
  const used = on('basicHttpsBinding', '', 'https://clerk:hunter2hunter2@shop.example.com/orders');
  const findings = await migration(config(`<client>${used}</client>`));
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});

test("a service's behavior is one finding for all its endpoints", async () => {
  const endpoints = on('netTcpBinding', '', 'net.tcp://a/b') + on('netTcpBinding', '', 'net.tcp://a/c');
  const findings = await migration(config(serviceBehavior('<serviceAuthorization />') + service(endpoints)));
  expect(findings.map(({ message }) => message)).toEqual([
    'Shop.Orders needs code on CoreWCF, for <serviceAuthorization>',
  ]);
});

test('an endpoint whose binding is unknown is skipped, and not counted as ready', async () => {
  const text = config(service(on('#{Binding}')));
  const { readiness, skipped } = await listed(text);
  expect(readiness).toEqual({ ready: 0, 'needs-code': 0, blocked: 0, unknown: 1, unused: 0 });
  expect(skipped).toEqual([{ file: 'App.config', reason: expect.stringContaining('its binding is not known') }]);
  expect((await lintFiles('.', { cwd: repository({ 'App.config': text }), ...TARGET })).skipped).toEqual(skipped);
});

test('an endpoint that has moved is ready, and its table names its runtime', async () => {
  const cwd = repository({
    'Till.csproj':
      '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net8.0</TargetFramework></PropertyGroup><ItemGroup><PackageReference Include="System.ServiceModel.Http" Version="8.0.0" /></ItemGroup></Project>',
    'Program.cs': `using System.ServiceModel;
[ServiceContract] public interface IOrders { [OperationContract] void Place(); }
static class Program { static void Main() { new ChannelFactory<IOrders>(new BasicHttpBinding(), new EndpointAddress("http://a/b")).CreateChannel().Place(); } }`,
  });
  expect((await listEndpoints('.', { cwd, ...TARGET })).endpoints).toMatchObject([
    { runtime: 'dotnet-client', readiness: 'ready' },
  ]);
  expect(wcflint(cwd, ['endpoints']).stdout).toContain('client (runs on the .NET client)');
  expect(wcflint(cwd, ['--verbose']).stderr).toContain('runtime: the .NET client');
});

test('a baseline forbids one more endpoint on a blocked binding, and a run without the target keeps its entries', () => {
  const shop = (...paths) =>
    config(
      bindings('name="main"', '<security mode="Message" />') +
        service(paths.map((path) => endpoint('bindingConfiguration="main"', `http://a/${path}`)).join('\n')),
    );
  const cwd = repository({
    'App.config': shop('one'),
    '.wcflintrc.json': '{ "target": "dotnet" }',
    'plain.json': '{}',
  });
  const status = (...args) => wcflint(cwd, ['--baseline', 'known.json', ...args]).status;
  expect([wcflint(cwd, []).status, status('--update-baseline'), status()]).toEqual([1, 0, 0]);
  status('--config', 'plain.json', '--update-baseline');
  expect(status()).toBe(0);
  write(cwd, { 'App.config': shop('one', 'two') });
  expect(status()).toBe(1);
});
