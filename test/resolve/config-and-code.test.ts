import { describe, expect, test } from 'vitest';
import { bindings, config, endpointsIn, service, serviceBehavior, wcflint, XDT } from '../support/configs.js';
import { repository } from '../support/files.js';
import { add, call, csharp, faultsIn, fieldsOf, findingsIn, HOST, serve } from '../support/programs.js';

const withConfig = (main, inside, outside = '') => ({ ...csharp(main), 'App.config': config(inside, outside) });
const tcpEndpoint = (address, more = '') =>
  `<endpoint address="${address}" binding="netTcpBinding" contract="Shop.IOrders" ${more} />`;
const tcpBinding = (attributes) =>
  bindings(`${attributes} maxReceivedMessageSize="100"`, '<security mode="None" />', 'netTcpBinding');
const ROW = ['origin', 'address', 'securityMode', 'maxReceivedMessageSize'];

describe('config and code add up', () => {
  const BASE = '<host><baseAddresses><add baseAddress="net.tcp://shop/" /></baseAddresses></host>';
  const NAMED = tcpBinding('name="small"');
  const CLIENT = `${NAMED}<client>${tcpEndpoint('net.tcp://shop/c', 'name="main" bindingConfiguration="small"')}</client>`;
  const FACTORY = 'var f = new ChannelFactory<IOrders>("main");';

  test.each([
    [
      'endpoints of both',
      serve('new NetTcpBinding()'),
      service(tcpEndpoint('net.tcp://shop/c')),
      ['config net.tcp://shop/c Transport 65536', 'code net.tcp://shop/a Transport 65536'],
    ],
    [
      'a base address from the config',
      serve('new NetTcpBinding()', '"a"'),
      service(BASE),
      ['code net.tcp://shop/a Transport 65536'],
    ],
    [
      'a base address from code',
      'new ServiceHost(typeof(Orders), new Uri("net.tcp://shop/")).Open();',
      service(tcpEndpoint('c')),
      ['config net.tcp://shop/c Transport 65536'],
    ],
    [
      'a binding that code loads by name',
      serve('new NetTcpBinding("small")'),
      NAMED,
      ['code net.tcp://shop/a None 100'],
    ],
    [
      'and then changes',
      serve('new NetTcpBinding("small") { MaxReceivedMessageSize = 200 }'),
      NAMED,
      ['code net.tcp://shop/a None 200'],
    ],
    [
      'the default binding does not apply to code',
      serve('new NetTcpBinding()'),
      tcpBinding(''),
      ['code net.tcp://shop/a Transport 65536'],
    ],
    [
      'code changes a configured binding',
      `${HOST} ((NetTcpBinding)host.Description.Endpoints[0].Binding).MaxReceivedMessageSize = 200; host.Open();`,
      NAMED + service(tcpEndpoint('net.tcp://shop/c', 'bindingConfiguration="small"')),
      ['config net.tcp://shop/c None 200'],
    ],
    [
      'code replaces the configured endpoints',
      `${HOST} host.Description.Endpoints.Clear(); ${add('new NetTcpBinding()')} host.Open();`,
      service(tcpEndpoint('net.tcp://shop/a')),
      ['code net.tcp://shop/a Transport 65536'],
    ],
    [
      "code replaces a client's address",
      `${FACTORY} f.Endpoint.Address = new EndpointAddress("net.tcp://shop/a"); f.CreateChannel();`,
      CLIENT,
      ['config net.tcp://shop/a None 100'],
    ],
    [
      'CreateChannel replaces it',
      `${FACTORY} f.CreateChannel(new EndpointAddress("net.tcp://shop/a"));`,
      CLIENT,
      ['config net.tcp://shop/a None 100'],
    ],
  ])('%s', async (_, main, inside, expected) => {
    const files = withConfig(main, inside);
    expect([await fieldsOf(files, ...ROW), await faultsIn(files)]).toEqual([expected, []]);
  });

  const METADATA = serviceBehavior('<serviceMetadata />');
  test.each([
    [
      'two bindings at one address',
      serve('new NetTcpBinding()'),
      service(tcpEndpoint('net.tcp://shop/a')),
      'duplicate-endpoint-address',
    ],
    [
      'two base addresses of one scheme',
      'new ServiceHost(typeof(Orders), new Uri("net.tcp://shop:9/")).Open();',
      service(BASE),
      'invalid-base-address',
    ],
    [
      'a binding name that the config lacks',
      serve('new NetTcpBinding("large")'),
      NAMED,
      'missing-binding-configuration',
    ],
    [
      'a buffer of another size',
      serve('new NetTcpBinding("small") { MaxBufferSize = 50 }')
        .replaceAll('NetTcp', 'BasicHttp')
        .replace('net.tcp', 'http'),
      bindings('name="small" maxReceivedMessageSize="100"', '', 'basicHttpBinding'),
      'buffer-size-mismatch',
    ],
    [
      'a behavior that the config already added',
      `${HOST} ${add('new NetTcpBinding()')} host.Description.Behaviors.Add(new ServiceMetadataBehavior());`,
      METADATA,
      'invalid-call-order',
    ],
    [
      'a configured behavior that code changes',
      `${HOST} ${add('new NetTcpBinding()')} host.Description.Behaviors.Find<ServiceMetadataBehavior>().HttpGetEnabled = true;`,
      METADATA,
      'metadata-without-base-address',
    ],
  ])('together they fail: %s', async (_, main, inside, rule) =>
    expect(await faultsIn(withConfig(main, inside))).toEqual([`error ${rule}`]),
  );

  test('each value has its origin', async () => {
    const files = withConfig(`var b = new NetTcpBinding("small");\nb.ListenBacklog = 5;\n${serve('b')}`, NAMED);
    const { endpoints } = JSON.parse(wcflint(repository(files), ['endpoints', '--detail', '--format', 'json']).stdout);
    expect(endpoints[0].detail).toMatchObject({
      maxReceivedMessageSize: { value: '100', origin: { file: 'App.config', line: 3 } },
      listenBacklog: { value: '5', origin: { file: 'Program.cs', line: 7 } },
      transferMode: { value: 'Buffered', origin: null },
    });
  });
});

describe('appSettings', () => {
  const setting = (url, more = '') => `<appSettings><add key="Url" value="${url}" ${more} /></appSettings>`;
  const files = (read, release = 'net.tcp://live/a') => ({
    ...withConfig(serve('new NetTcpBinding()', `\n${read}`), '', setting('net.tcp://test/a')),
    'App.Release.config': `<configuration ${XDT}>${setting(release, 'xdt:Transform="SetAttributes" xdt:Locator="Match(key)"')}</configuration>`,
  });
  const READ = 'ConfigurationManager.AppSettings["Url"]';

  test.each([
    READ,
    'System.Configuration.ConfigurationManager.AppSettings.Get("url")',
    `new Uri(${READ}.Trim())`,
    `${READ} ?? "net.tcp://other/"`,
  ])('%s has a value in each environment', async (read) => {
    const addressIn = async (env) => (await endpointsIn(files(read), { env })).map(({ address }) => address);
    expect([await addressIn('base'), await addressIn('Release')]).toEqual([['net.tcp://test/a'], ['net.tcp://live/a']]);
  });

  test('a fault that rests on one is a warning, in its environment', async () =>
    expect(await findingsIn(files(READ, 'http://live/a'))).toMatchObject([
      {
        rule: 'address-scheme-mismatch',
        severity: 'warning',
        environments: ['Release'],
        doubt: { reason: expect.stringContaining('appSetting "Url"'), file: 'Program.cs', line: 7 },
      },
    ]));

  test.each([
    ['a size', serve('new NetTcpBinding { MaxReceivedMessageSize = int.Parse(SETTING) }'), '0', []],
    [
      'a branch',
      `if (bool.Parse(SETTING)) { ${serve('new NetTcpBinding()', '"http://shop/a"')} }`,
      'true',
      ['warning address-scheme-mismatch'],
    ],
    [
      'a base address',
      `var host = new ServiceHost(typeof(Orders), new Uri(SETTING)); ${add('new NetTcpBinding()', '"a"')}`,
      'http://shop/',
      ['warning missing-base-address'],
    ],
    ['a binding name', serve('new NetTcpBinding(SETTING)'), 'gone', []],
    [
      'a mode',
      call(
        'new BasicHttpBinding(SETTING == "on" ? BasicHttpSecurityMode.Transport : BasicHttpSecurityMode.None)',
        '"http://shop/a"',
      ),
      'on',
      ['warning address-scheme-mismatch'],
    ],
  ])('%s from one gives no error', async (_, main, value, expected) =>
    expect(await faultsIn(withConfig(main.replace('SETTING', READ), '', setting(value)))).toEqual(expected),
  );

  test('a binding name from one still loads that binding', async () => {
    const named = withConfig(serve(`new NetTcpBinding(${READ})`), tcpBinding('name="small"'), setting('small'));
    expect(await fieldsOf(named, 'securityMode')).toEqual(['None']);
  });

  test('a key that the config lacks is unknown', async () =>
    expect(await fieldsOf(files(READ.replace('Url', 'Other')), 'address', 'securityMode')).toEqual(['? Transport']));
});

describe('an unknown value loses only its own part', () => {
  const OPEN = 'new NetTcpBinding(SecurityMode.None)';
  test.each([
    ['the address', serve(OPEN, 'args[0]'), 'netTcpBinding ? None 65536'],
    ['the mode', serve('new NetTcpBinding((SecurityMode)args.Length)'), 'netTcpBinding net.tcp://shop/a ? 65536'],
    ['a size', serve(`${OPEN} { MaxReceivedMessageSize = args.Length }`), 'netTcpBinding net.tcp://shop/a None ?'],
    ['the binding', serve('Vendor.Binding()'), '? net.tcp://shop/a ? ?'],
    [
      'the settings of a binding that is passed on',
      `var b = ${OPEN}; Vendor.Tune(b); ${serve('b')}`,
      'netTcpBinding net.tcp://shop/a ? ?',
    ],
    [
      'but not one that is set afterwards',
      `var b = ${OPEN}; Vendor.Tune(b); b.MaxReceivedMessageSize = 9; ${serve('b')}`,
      'netTcpBinding net.tcp://shop/a ? 9',
    ],
    [
      'what two bindings do not share',
      serve(`args.Length > 0 ? ${OPEN} : new NetTcpBinding()`),
      'netTcpBinding net.tcp://shop/a ? ?',
    ],
  ])('%s', async (_, main, expected) =>
    expect(await fieldsOf(csharp(main), 'binding', 'address', 'securityMode', 'maxReceivedMessageSize')).toEqual([
      expected,
    ]),
  );

  test('a fault in the binding does not need the address', async () =>
    expect(await faultsIn(csharp(serve('new BasicHttpBinding { MaxBufferSize = 10 }', 'args[0]')))).toEqual([
      'error buffer-size-mismatch',
    ]));

  test.each([
    ['Vendor.Tune(host);', 'the host is passed to code that wcflint cannot follow'],
    ['goto open; open:', 'wcflint does not follow a goto'],
  ])('%s is the doubt of a finding', async (statement, reason) => {
    const main = `${HOST} ${add('new BasicHttpBinding { MaxBufferSize = 10 }', '"http://localhost/a"')}\n${statement}\nhost.Open();`;
    expect((await findingsIn(csharp(main))).filter(({ category }) => category === 'bindings')).toMatchObject([
      { severity: 'warning', line: 6, doubt: { reason, file: 'Program.cs', line: 7 } },
    ]);
  });
});
