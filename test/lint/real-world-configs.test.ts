import { expect, test } from 'vitest';
import {
  bindings,
  client,
  config,
  DANGLING,
  endpoint,
  endpointsIn,
  lintTree,
  SOUND,
  service,
  serviceBehavior,
  transform,
} from '../support/configs.js';

// Forms that real repositories have. Each is legal, and must stay silent.
const USES_MAIN = client('bindingConfiguration="main"');
const MISSING = 'error missing-binding-configuration';
const extension = (point, name) =>
  `<extensions><${point}><add name="${name}" type="Shop.Element, Shop" /></${point}></extensions>`;

test.each(
  Object.entries({
    'the section inside <location>': `<configuration><location path="."><system.serviceModel>${bindings()}${USES_MAIN}</system.serviceModel></location></configuration>`,
    'a <location> beside the section': config(client(), '<location path="admin"><system.web /></location>'),
    'two groups': config(bindings(), `<system.serviceModel>${USES_MAIN}</system.serviceModel>`),
    'an empty group': config(''),
    'xmlns on the root': SOUND.replace(
      '<configuration>',
      '<configuration xmlns="http://schemas.microsoft.com/.NetConfiguration/v2.0">',
    ),
    'a DOCTYPE': `<!DOCTYPE configuration>${SOUND}`,
    'a declaration without an encoding': `<?xml version="1.0"?>${SOUND}`,
    'mixed line ends and tabs': SOUND.replace('\n', '\r\n\t').replace('</client>', '</client>\r'),
    'an encrypted WCF section': config(
      `<bindings configProtectionProvider="P"><EncryptedData xmlns="urn:e" /></bindings>${USES_MAIN}`,
    ),
    'another encrypted section': config(client(), '<vault configProtectionProvider="P"><EncryptedData /></vault>'),
    'a config builder': config(`<bindings configBuilders="Secrets" />${USES_MAIN}`),
    ...Object.fromEntries(
      ['#{X}', '$(X)', '$' + '{X}', '__X__', '{{X}}'].map((token) => [
        `the token ${token}`,
        config(
          `<client><endpoint address="${token}" binding="${token}" bindingConfiguration="${token}" contract="A" /></client>`,
        ),
      ]),
    ),
    'a token inside an address': config(client('', 'http://#{Host}:#{Port}/orders')),
    'a token as the name of a binding': config(bindings('name="__Name__"') + USES_MAIN),
    '<clear/> in <client>': config(`<client><clear />${endpoint()}</client>`),
    'a behavior with name=""': config(
      service(`${endpoint('', '')}<endpoint address="mex" kind="mexEndpoint" />`) +
        serviceBehavior('<serviceMetadata />', 'name=""'),
    ),
    'an extension that is not camelCase': config(
      `${extension('bindingExtensions', 'ShopBinding')}<bindings><ShopBinding><binding name="main" Level="2" /></ShopBinding></bindings>${USES_MAIN.replace('wsHttpBinding', 'ShopBinding')}`,
    ),
    'an extension that is never used': config(extension('behaviorExtensions', 'audit') + client()),
    'names from machine.config': config(
      serviceBehavior('<etwTracking /><sqlWorkflowInstanceStore /><serviceDiscovery />'),
    ),
    'one binding name under two types': config(
      `<bindings><wsHttpBinding><binding name="main" /></wsHttpBinding><netTcpBinding><binding name="main" /></netTcpBinding></bindings>${USES_MAIN}`,
    ),
    'empty means unset': config(
      bindings('', '<security><transport realm="" /></security>') +
        client('bindingConfiguration="" behaviorConfiguration=""', ''),
    ),
    'odd values': config(
      bindings('allowCookies = "False" maxBufferPoolSize=" 65536" sendTimeout="infinite"') + client(),
    ),
    'free-form XML in token parameters': config(
      bindings(
        '',
        '<security><message><tokenRequestParameters><t:KeySize xmlns:t="urn:t">128</t:KeySize></tokenRequestParameters></message></security>',
        'wsFederationHttpBinding',
      ),
    ),
    'faults in comments': config(`<!-- ${client('bindingConfiguration="gone"')} -->`),
    'a generic contract': config(
      client().replace('Shop.IOrders', 'Bus.IHandle`1[[Shop.Order, Shop, Version=1.0.0.0]]'),
    ),
    'a nested type': config(service().replaceAll('Shop.', 'Shop.Api+')),
  }),
)('%s', async (_, text) => {
  expect(await lintTree({ 'Web.config': text })).toEqual([]);
});

test('an unregistered third-party extension is an error', async () => {
  expect(await lintTree({ 'app.config': config(serviceBehavior('<protobuf />')) })).toEqual([
    'app.config:3 error unknown-element',
  ]);
});

test('a scan takes any name and letter case, and decides by content', async () => {
  const linted = [
    'App.CONFIG',
    'My Site/WEB.config',
    'Shop.dll.config',
    'Shop.exe.config',
    'app.2.0.config',
    'orders.config',
    'x/ServiceReferences.ClientConfig',
  ];
  const skipped = [
    'bin/a.config',
    'Obj/Release/Web.config',
    'packages/a/app.config',
    'node_modules/a.config',
    'ignored/a.config',
    'x/local.config',
    'Web.config.bak',
    'web.config.template',
    'web.config.install.xdt',
  ];
  const others = {
    '.gitignore': 'ignored/\r\nlocal.config',
    'packages.config': '<packages />',
    'nlog.config': '<nlog><a></nlog>',
    'notes.config': 'system.serviceModel=1',
    'bus.config': '<client><queue /></client>',
  };
  const files = { ...Object.fromEntries([...linted, ...skipped].map((name) => [name, DANGLING])), ...others };
  expect(await lintTree(files)).toEqual(linted.map((name) => `${name}:3 ${MISSING}`));
});

test('fragments: other letter case, doubled backslashes, build output, and alternatives that nothing references', async () => {
  const files = {
    'web.config': config(
      '<bindings configSource="bin\\\\WCF.config" /><client configSource="Conf\\test.client.config" />',
    ),
    'bin/wcf.config': bindings(),
    'conf/test.client.config': USES_MAIN,
    'conf/live.client.config': client('bindingConfiguration="elsewhere"'),
    'conf/old.client.config': client('Name="a"'),
    'a/web.config': config(USES_MAIN.replace('IOrders', 'IStock')),
  };
  expect(await lintTree(files)).toEqual(['conf/old.client.config:1 error unknown-attribute']);
});

test('a transform is never linted alone', async () => {
  const partial = transform(
    '<client><endpoint name="pay" xdt:Transform="SetAttributes" xdt:Locator="Match(name)" /></client>',
  );
  expect(await lintTree({ 'App.Stage.config': partial })).toEqual(['App.Stage.config:1 info unmatched-transform']);
});

test("Silverlight's dialect is legal in a ClientConfig", async () => {
  expect(
    await lintTree({
      'ServiceReferences.ClientConfig': config(
        bindings('enableHttpCookieContainer="true"') + client('', '../Orders.svc'),
      ),
    }),
  ).toEqual([]);
});

test.each([
  '<%@ ServiceHost Service="Shop.Orders" %>',
  '\ufeff<%@ServiceHost language=c# Debug="true"\r\n Service="Shop.Orders, Shop, Version=1.0.0.0" CodeBehind="Orders.svc.cs"%>',
  '<% @ServiceHost Service=Shop.Orders %> text after it',
  Buffer.from('\ufeff<%@ Assembly Name="Shop" %>\n<%@ servicehost service="Shop.Orders" %>', 'utf16le'),
])('the .svc directive %s', async (text) => {
  expect(await endpointsIn({ 'web.config': config(''), 'a/Orders.SVC': text })).toMatchObject([
    { file: 'a/Orders.SVC', service: 'Shop.Orders', default: true },
  ]);
});

test('a container key, or no Service at all, under a factory', async () => {
  const files = {
    'web.config': config(service().replace('"Shop.Orders"', '"orders"')),
    'a.svc': '<%@ ServiceHost Service="order desk" Factory="Shop.Factory`1[[Shop.A, Shop]]" %>',
    'b.svc': '<%@ ServiceHost Factory="Shop.Factory" %>',
  };
  expect(await lintTree(files)).toEqual([]);
});

test('a service that is activated without a file', async () => {
  const text = config(
    '<serviceHostingEnvironment><serviceActivations><add relativeAddress="a.svc" service="Shop.A" /></serviceActivations></serviceHostingEnvironment>',
  );
  expect(await endpointsIn({ 'web.config': text })).toMatchObject([{ service: 'Shop.A', binding: 'basicHttpBinding' }]);
});
