import { describe, expect, test } from 'vitest';
import { listEndpoints } from '../../src/index.js';
import { childTypes, elementType, stockExtensions } from '../../src/schema/table.js';
import { valueText } from '../../src/schema/value-text.js';
import { parseValue } from '../../src/schema/values.js';
import {
  bindings,
  client,
  config,
  endpoint,
  endpointsIn,
  SOUND,
  service,
  serviceBehavior,
  transform,
  wcflint,
} from '../support/configs.js';
import { repository } from '../support/files.js';
import { edited } from '../support/history.js';
import { program, referenceTo, sdkProject } from '../support/projects.js';

const run = (files, ...args) => wcflint(repository(files), ['endpoints', ...args]);
const json = (files, ...args) => JSON.parse(run(files, '-f', 'json', ...args).stdout);
const since = (before, after, ...args) => wcflint(edited(before, after).cwd, ['endpoints', '--since', 'HEAD', ...args]);
const svc = (name = 'Shop.Orders') => `<%@ ServiceHost Service="${name}" %>`;
const using = (type, attributes = '', inside = '') =>
  config(bindings(attributes, inside, type) + client().replace('wsHttpBinding', type));
const extension = (point, name) => `<extensions><${point}><add name="${name}" type="A.B, A" /></${point}></extensions>`;

describe('--detail', () => {
  const detailIn = (text, more = {}, ...args) =>
    json({ 'app.config': text, ...more }, '--detail', ...args).endpoints[0].detail;
  const values = (detail, ...names) => names.map((name) => detail[name].value);

  test('traces each value to the config, a transform or a default', () => {
    const release = transform(bindings('sendTimeout="0:9:0" xdt:Transform="SetAttributes"'));
    const text = using('wsHttpBinding', 'openTimeout="00:01:00" closeTimeout="#{Close}"');
    expect(detailIn(text, { 'app.Release.config': release }, '--env', 'Release')).toMatchObject({
      openTimeout: { value: '00:01:00', origin: { file: 'app.config', line: 3 } },
      sendTimeout: { value: '00:09:00', origin: { file: 'app.Release.config', line: 3 } },
      closeTimeout: { value: null, origin: { file: 'app.config' } },
      'security.message.clientCredentialType': { value: 'Windows', origin: null },
    });
  });

  test.each([
    ['Buffered', ['500000', '2147483647', '128', '100']],
    ['Streamed', ['65536', '8192', '32', '100']],
  ])('gives the defaults that follow from transferMode="%s"', (mode, expected) => {
    const attributes = `maxReceivedMessageSize="500000" transferMode="${mode}"`;
    const detail = detailIn(
      using('basicHttpBinding', attributes, '<readerQuotas maxArrayLength="100" maxDepth="0" />'),
    );
    const quotas = ['maxStringContentLength', 'maxDepth', 'maxArrayLength'].map((name) => `readerQuotas.${name}`);
    expect(values(detail, 'maxBufferSize', ...quotas)).toEqual(expected);
  });

  test('a custom binding has its settings by layer, and the size limit by its usual name too', () => {
    const detail = detailIn(using('customBinding', '', '<security /><httpTransport maxReceivedMessageSize="70000" />'));
    const names = ['maxReceivedMessageSize', 'httpTransport.maxBufferSize', 'security.authenticationMode'];
    expect(values(detail, ...names)).toEqual(['70000', '70000', 'SspiNegotiated']);
  });

  test('only the unknown part is unknown', () => {
    const withToken = using('wsHttpBinding', 'sendTimeout="00:02:00"', '<security mode="#{Mode}" />');
    expect(values(detailIn(withToken), 'sendTimeout', 'security.mode')).toEqual(['00:02:00', null]);
    expect(values(detailIn(config(client('bindingConfiguration="gone"'))), 'sendTimeout')).toEqual([null]);
    const throttled = config(service() + serviceBehavior('<serviceThrottling maxConcurrentCalls="5" />'));
    const throttles = ['Calls', 'Sessions'].map((name) => `serviceThrottling.maxConcurrent${name}`);
    expect(values(detailIn(throttled), ...throttles)).toEqual(['5', null]);
  });

  test('every default of every binding and behavior reads back as the same value', () => {
    const types = new Set(
      ['bindingExtensions', 'behaviorExtensions'].flatMap((point) =>
        [...stockExtensions(point).values()].map(({ type }) => elementType(type)),
      ),
    );
    for (const type of types) for (const [, child] of childTypes(type)) types.add(child);
    const parsed = [...types]
      .flatMap(({ attributes }) => [...attributes.values()])
      .map((facts) => [facts, parseValue(facts, String(facts.default)).value])
      .filter(([, value]) => value !== undefined);
    expect(parsed.length).toBeGreaterThan(500);
    for (const [facts, value] of parsed) expect(parseValue(facts, valueText(facts.type, value)).value).toEqual(value);
  });

  test.each(['pretty', 'json', 'markdown', 'mermaid'])('masks secrets in %s', (format) => {
    const signer = '<signer key="sesame1"><add key="ApiKey" value="sesame2" /><login password="sesame3" /></signer>';
    const text = config(
      extension('behaviorExtensions', 'signer') +
        `<behaviors><endpointBehaviors><behavior>${signer}</behavior></endpointBehaviors></behaviors>` +
        bindings('proxyAddress="http://ann:sesame4@proxy/"') +
        client('', 'https://ann:sesame5@shop.example.com/?sig=sesame6'),
    );
    const { stdout } = run({ 'app.config': text }, '--detail', '-f', format);
    expect(stdout).toContain('shop.example.com');
    expect(stdout).not.toContain('sesame');
  });
});

describe('the table', () => {
  const long = (name) => endpoint(`name="${name}"`, `http://shop.example.com/${'long/'.repeat(12)}${name}`);
  const FILES = {
    'a/app.config': config(`<client>${long('first')}\n${long('second')}</client>`),
    'a/app.Release.config': transform(''),
    'b/app.config': SOUND,
  };

  test('names the environment that each config is in, and fits 120 columns in a pipe', () => {
    const lines = run(FILES, '--env', 'release').stdout.split('\n');
    expect(lines.filter((line) => /^\S/.test(line))).toEqual([
      'a/app.config [Release]: client',
      'b/app.config [base]: client',
    ]);
    expect(lines.filter((line) => line.length > 120)).toEqual([]);
    expect(lines[4]).toMatch(/^ {2}all: contract Shop.IOrders; wsHttpBinding; security Message/);
  });

  test('--only selects by name in any letter case, and keeps a call for each client', () => {
    expect(json(FILES, '--only', 'SECOND')).toMatchObject({
      endpoints: [{ name: 'second' }],
      calls: [{ service: null }],
    });
  });
});

describe('--compare', () => {
  const FILES = {
    'app.config': SOUND,
    'app.Release.config': transform(
      '<client><endpoint address="http://live/" xdt:Transform="SetAttributes" /></client>',
    ),
  };

  test('takes the named environment as before', () => {
    expect(run(FILES, '--compare', 'Release').stdout).toMatch(/Release to base: .*\n +address from http:\/\/live\/ to/);
    expect(run(FILES, '--compare', 'release', '--env', 'Release').stdout).toBe('No endpoint differs\n');
  });

  test.each([
    [['--compare', 'Relase'], 'no environment is named "Relase"; --compare takes base or Release'],
    [['--compare', 'base', '--since', 'HEAD'], 'use one of them'],
    [['--compare', 'base', '-f', 'mermaid'], 'cannot show changes'],
  ])('refuses %s', (args, message) => {
    expect(run(FILES, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('calls', () => {
  const HOST = config(service(endpoint()));
  const calledFiles = async (files) =>
    (await listEndpoints('.', { cwd: repository(files) })).calls.map(({ service }) => service?.file ?? null);

  test.each([
    ['its service', { 'Host/app.config': HOST }, 'Host/app.config'],
    ['no service at another host', { 'Host/app.config': HOST.replace('shop.', 'other.') }, null],
    ['neither of two equal services', { 'A/app.config': HOST, 'B/app.config': HOST }, null],
    ['the nearer of two services', { 'Till/Host/app.config': HOST, 'B/app.config': HOST }, 'Till/Host/app.config'],
    ['a service whose binding is unknown', { 'Host/app.config': HOST.replace('wsHttp', 'my') }, 'Host/app.config'],
  ])('a client calls %s', async (_, files, expected) => {
    expect(await calledFiles({ 'Till/app.config': SOUND, ...files })).toEqual([expected]);
  });

  test('a .svc file whose contract is unknown is found by its path', async () => {
    const site = { 'Site/web.config': '<configuration />', 'Site/api/Orders.svc': svc() };
    const calling = (path) => calledFiles({ ...site, 'Till/app.config': config(client('', `http://shop/${path}`)) });
    expect([await calling('v1/API/orders.svc'), await calling('Orders.svc')]).toEqual([
      ['Site/api/Orders.svc'],
      [null],
    ]);
  });

  test('many programs without calls share one box in the map', () => {
    const idle = Array.from({ length: 13 }, (_, index) => [`Idle${index}/app.config`, HOST.replace('shop.', 'idle.')]);
    const { stdout } = run(
      { ...Object.fromEntries(idle), 'Host/app.config': HOST, 'Till/app.config': SOUND },
      '-f',
      'mermaid',
    );
    expect(stdout.match(/<b>.*?<\/b>/g)).toEqual(['<b>Till</b>', '<b>Host</b>', '<b>No calls found</b>']);
  });

  test('the map has a box for each program and for each server outside, and names stay text', () => {
    const tax =
      '<endpoint address="https://tax.example.org/a" binding="wsHttpBinding" contract="&quot;]&lt;img>`*x*" />';
    const files = {
      'Host/app.config': HOST,
      'a/Till/app.config': SOUND,
      'b/Till/app.config': config(`<client>${tax}</client>`),
    };
    expect(run(files, '-f', 'mermaid').stdout).toMatchInlineSnapshot(`
      "flowchart LR
        n1(["<b>a#47;Till</b>"])
        n2(["<b>b#47;Till</b>"])
        n3["<b>Host</b><br>Orders"]
        n4{{"https#58;#47;#47;tax.example.org"}}:::unscanned
        n1 -->|"Orders"| n3
        n2 -->|"#34;#93;#60;img#62;"| n4
        classDef unscanned stroke-dasharray: 4 4
      "
    `);
  });
});

describe('repeated rows', () => {
  test('an endpoint in a library that several programs use is listed once', async () => {
    const app = (name) => ({
      [`${name}/${name}.csproj`]: program(referenceTo('Shop')),
      [`${name}/App.config`]: config(serviceBehavior('', 'name="spare"')),
      [`${name}/Program.cs`]: 'class Program { static void Main() { Shop.Host.Start(); } }',
    });
    const rows = await endpointsIn({
      ...app('A'),
      ...app('B'),
      'Shop/Shop.csproj': sdkProject(),
      'Shop/Host.cs': `using System.ServiceModel; namespace Shop {
        [ServiceContract] public interface IOrders { [OperationContract] void Get(); }
        public class Orders : IOrders { public void Get() {} }
        public class Host { public static void Start() { var host = new ServiceHost(typeof(Orders));
          host.AddServiceEndpoint(typeof(IOrders), new NetTcpBinding(), "net.tcp://localhost/orders"); host.Open(); } } }`,
    });
    expect(rows.map(({ file }) => file)).toEqual(['Shop/Host.cs']);
  });

  const SITE = {
    'Site.csproj': sdkProject(),
    'web.config': config(service()),
    'admin/web.config': config(serviceBehavior('<serviceMetadata />')),
    'admin/Orders.svc': svc(),
  };
  const shown = (rows) => rows.map(({ paths, behaviors }) => [...paths, ...behaviors]);

  test('a .svc file is listed under its own web.config, with its path from the root', async () => {
    expect(shown(await endpointsIn(SITE))).toEqual([['~/admin/Orders.svc', 'serviceMetadata']]);
    expect(shown(await endpointsIn({ ...SITE, 'Orders.svc': svc() })).sort()).toEqual([
      ['~/Orders.svc'],
      ['~/admin/Orders.svc', 'serviceMetadata'],
    ]);
  });

  test('the parent lists it when only the parent is named', () => {
    expect(shown(json(SITE, 'web.config').endpoints)).toEqual([['~/admin/Orders.svc']]);
  });
});

describe('--since', () => {
  test.each([
    ['with a <service>', config(service())],
    ['with default endpoints', '<configuration />'],
  ])('a deleted .svc file %s is a removal', (_, text) => {
    const { stdout, status } = since({ 'web.config': text, 'Orders.svc': svc() }, { 'Orders.svc': null });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Shop.Orders at ~\/Orders.svc .*\n +removed\n$/)]);
  });

  test('an edit of a shared binding is shown once', () => {
    const endpoints = service(['a', 'b', 'c'].map((path) => endpoint('', `http://shop/${path}`)).join('\n'));
    const [before, after] = ['', 'sendTimeout="00:02:00"'].map((one) => ({
      'app.config': config(bindings(one) + endpoints),
    }));
    expect(since(before, after).stdout).toMatchInlineSnapshot(`
      "app.config
        base: Shop.Orders at http://shop/a (line 3)
          sendTimeout from the default to 00:02:00
          the same for Shop.Orders at http://shop/b (line 4) and Shop.Orders at http://shop/c (line 5)
      "
    `);
  });

  const router = (action, extra = '') =>
    config(
      `${service()}${serviceBehavior('<routing filterTableName="main" />')}<routing><filters>
        <filter name="new" filterType="MatchAll" /><filter name="both" filterType="And" filter1="buy" filter2="buy" />
        <filter name="buy" filterType="Action" filterData="${action}" /></filters><filterTables><filterTable name="main">
        ${extra}<add filterName="both" endpointName="orders" /></filterTable></filterTables></routing>`,
    );
  const relay = (inside) =>
    using('relayBinding', '', inside).replace('<bindings>', `${extension('bindingExtensions', 'relayBinding')}$&`);
  const custom = (layers) => using('customBinding', '', `${layers}<httpTransport />`);

  test.each([
    ['a routing filter', router('urn:a'), router('urn:b'), 'routing.filters.buy.filterData from urn:a to urn:b'],
    [
      'a route',
      router('urn:a'),
      router('urn:a', '<add filterName="new" endpointName="log" />'),
      'routing.routes.new.endpointName from none to log; routing.filters.new.filterType from none to MatchAll',
    ],
    [
      'the binding of an extension',
      relay('<security mode="A" />'),
      relay('<security mode="B" />'),
      'security.mode from A to B',
    ],
    [
      'a layer of a custom binding',
      custom('<textMessageEncoding />'),
      custom('<textMessageEncoding messageVersion="Soap11" />'),
      'textMessageEncoding.messageVersion from the default to Soap11',
    ],
    [
      'the order of layers',
      custom('<transactionFlow /><reliableSession />'),
      custom('<reliableSession /><transactionFlow />'),
      'layers from transactionFlow, reliableSession, httpTransport to reliableSession, transactionFlow, httpTransport',
    ],
  ])('shows a change to %s', (_, before, after, expected) => {
    expect(since({ 'app.config': before }, { 'app.config': after }).stdout.split('\n')[2].trim()).toBe(expected);
  });

  const MALFORMED = '<configuration><system.serviceModel>';
  test.each([
    ['that has not changed is skipped', MALFORMED, MALFORMED, 0],
    ['that was fixed is not compared', MALFORMED, SOUND, 0],
    ['that is new fails', SOUND, MALFORMED, 1],
  ])('a malformed config %s', (_, before, after, expected) => {
    const { status, stdout, stderr } = since(
      { 'a/app.config': before, 'b/app.config': SOUND },
      { 'a/app.config': after },
    );
    expect([status, stderr, stdout]).toEqual([
      expected,
      expect.stringMatching(/a\/app.config.*skipped/),
      expect.not.stringMatching(/added|removed/),
    ]);
  });
});
