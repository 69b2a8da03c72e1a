import { describe, expect, test } from 'vitest';
import { add, call, csharp, faultsIn, fieldsOf, HOST, serve } from '../../support/programs.js';

const TCP = 'var b = new NetTcpBinding();';
const NONE = 'b.Security.Mode = SecurityMode.None;';
const MESSAGE = 'b.Security.Mode = SecurityMode.Message;';
const SERVE = serve('b');
const modesOf = (main, more) => fieldsOf(csharp(main, more), 'securityMode');

describe('the order of statements', () => {
  test.each([
    ['the last assignment wins', `${TCP} ${MESSAGE} ${NONE} ${SERVE}`, ['None']],
    ['a change before Open counts', `${TCP} ${HOST} ${add('b')} ${NONE} host.Open();`, ['None']],
    ['a change after Open does not', `${TCP} ${SERVE} ${NONE}`, ['Transport']],
    ['nor does one after the first channel', `${TCP} ${call('b')} ${NONE}`, ['Transport']],
    ['two variables hold one object', `var c = new NetTcpBinding(); var b = c; ${NONE} ${serve('c')}`, ['None']],
    [
      'one variable holds two objects in turn',
      `${TCP} ${HOST} ${add('b')} b = new NetTcpBinding(); ${NONE} ${add('b', '"net.tcp://shop/b"')} host.Open();`,
      ['Transport', 'None'],
    ],
    ['nothing runs after a return', `${TCP} ${HOST} ${add('b')} return; ${NONE} host.Open();`, ['Transport']],
  ])('%s', async (_, main, expected) => expect(await modesOf(main)).toEqual(expected));

  test('reader quotas are copied when they are assigned', async () => {
    const main = `${TCP} var q = new XmlDictionaryReaderQuotas { MaxDepth = 40 }; b.ReaderQuotas = q; q.MaxDepth = 50;`;
    expect(await fieldsOf(csharp(main + SERVE), 'readerQuotas.maxDepth')).toEqual(['40']);
  });

  const MEX =
    'host.AddServiceEndpoint(typeof(IMetadataExchange), MetadataExchangeBindings.CreateMexTcpBinding(), "net.tcp://shop/mex");';
  const METADATA = 'host.Description.Behaviors.Add(new ServiceMetadataBehavior());';
  const WRONG = ['error invalid-call-order'];
  test.each([
    [`${METADATA} ${MEX} host.Open();`, []],
    [`${MEX} ${METADATA} host.Open();`, WRONG],
    [`${MEX} host.Open();`, ['error mex-without-metadata']],
    [`${METADATA} ${METADATA} host.Open();`, WRONG],
    ['host.Description.Behaviors.Add(new ServiceDebugBehavior());', WRONG],
    [
      'host.Description.Behaviors.Remove<ServiceDebugBehavior>(); host.Description.Behaviors.Add(new ServiceDebugBehavior());',
      [],
    ],
    [
      'host.Description.Behaviors.Remove(typeof(ServiceDebugBehavior)); host.Description.Behaviors.Add(new ServiceDebugBehavior());',
      [],
    ],
    [
      'if (!host.Description.Behaviors.Contains(typeof(ServiceDebugBehavior))) host.Description.Behaviors.Add(new ServiceDebugBehavior());',
      [],
    ],
    [`if (host.Description.Behaviors.Find<ServiceMetadataBehavior>() == null) ${METADATA} ${MEX} host.Open();`, []],
    ['host.Open(); host.Open();', WRONG],
    ['host.Open(); if (host.State != CommunicationState.Opened) host.Open();', []],
  ])('%s', async (main, expected) =>
    expect(await faultsIn(csharp(`${HOST} ${add('new NetTcpBinding()')} ${main}`))).toEqual(expected),
  );
});

describe('branches, loops and try', () => {
  test.each([
    [`if (args.Length > 0) ${NONE}`, '?'],
    [`if (args.Length > 0) ${NONE} else ${NONE}`, 'None'],
    [`if (args.Length > 0) ${MESSAGE} ${NONE}`, 'None'],
    [`const bool secure = false; if (secure) ${MESSAGE} else ${NONE}`, 'None'],
    [`if (args.Length > 0) { ${NONE} return; }`, 'Transport'],
    [`if (args.Length > 0) { ${NONE} throw new Exception(); }`, 'Transport'],
    [`switch ("b") { case "a": ${MESSAGE} break; case "b": case "c": ${NONE} break; default: return; }`, 'None'],
    [`switch (args[0]) { case "a": ${MESSAGE} break; default: ${NONE} break; }`, '?'],
    ['b.Security.Mode = args.Length > 0 ? SecurityMode.None : SecurityMode.Message;', '?'],
    [`foreach (var arg in args) ${NONE}`, '?'],
    [`while (args.Length > 0) ${NONE}`, '?'],
    [`var first = true; for (var i = 0; i < args.Length; i++) { if (!first) ${NONE} first = false; }`, '?'],
    [`try { ${NONE} } catch (Exception) { return; }`, 'None'],
    [`try { ${MESSAGE} } finally { ${NONE} }`, 'None'],
    [`using (var reader = Console.In) { lock (args) { ${NONE} } }`, 'None'],
    [`Action tune = () => { ${NONE} }; tune();`, 'None'],
    [`Tune(); void Tune() { ${NONE} }`, 'None'],
    [`/* ${NONE} */ Console.WriteLine("${NONE}");`, 'Transport'],
  ])('%s', async (statements, mode) => expect(await modesOf(`${TCP} ${statements} ${SERVE}`)).toEqual([mode]));

  test('a loop over a known list adds one endpoint for each item', async () => {
    const main = `${HOST} foreach (var name in new[] { "a", "b" }) ${add('new NetTcpBinding()', '"net.tcp://shop/" + name')}`;
    expect(await fieldsOf(csharp(main), 'address')).toEqual(['net.tcp://shop/a', 'net.tcp://shop/b']);
  });

  const HTTP = 'var b = new BasicHttpBinding();';
  const SECURE = 'b.Security.Mode = BasicHttpSecurityMode.Transport;';
  const MISMATCH = ['error address-scheme-mismatch'];
  test.each([
    [`var url = args[0]; if (url.StartsWith("https")) ${SECURE}`, []],
    [`var url = "https://shop/a"; if (new Uri(url).Scheme == Uri.UriSchemeHttps) ${SECURE}`, []],
    [`var url = "HTTPS://shop/a"; if (url.StartsWith("https", StringComparison.OrdinalIgnoreCase)) ${SECURE}`, []],
    [`var url = "https://shop/a"; if (url.ToUpper().IndexOf("HTTPS") == 0) ${SECURE}`, []],
    [`var url = "https://" + args[0]; if (url.Contains("https")) ${SECURE}`, []],
    [`var url = "http://shop/a"; if (args.Length > 0) { url = "https://shop/a"; ${SECURE} }`, []],
    [`var url = "https://shop/a"; if (url.StartsWith("http:")) ${SECURE}`, MISMATCH],
    [`var url = "http://" + args[0]; if (url.StartsWith("http")) ${SECURE}`, MISMATCH],
  ])('the mode is chosen with the address: %s', async (statements, expected) =>
    expect(await faultsIn(csharp(`${HTTP} ${statements} ${call('b', 'url')}`))).toEqual(expected),
  );

  const ONE = add('new NetTcpBinding()');
  const OTHER = add('new NetTcpBinding(SecurityMode.None)');
  test.each([
    [`if (args.Length > 0) ${ONE} else ${OTHER}`, []],
    [`if (args.Length > 0) ${ONE} if (args.Length == 0) ${OTHER}`, []],
    [`${ONE} ${OTHER}`, ['error duplicate-endpoint-address']],
  ])('endpoints at one address: %s', async (statements, expected) =>
    expect(await faultsIn(csharp(`${HOST} ${statements} host.Open();`))).toEqual(expected),
  );
});

describe('helper methods and fields', () => {
  const MAKE = 'static NetTcpBinding Make(SecurityMode mode = SecurityMode.Message) => new NetTcpBinding(mode);';
  test.each([
    ['an argument', serve('Make(SecurityMode.None)'), MAKE, ['None']],
    ['a named argument', serve('Make(mode: SecurityMode.None)'), MAKE, ['None']],
    ['a default argument', serve('Make()'), MAKE, ['Message']],
    [
      'an overload',
      serve('Make("a")'),
      `${MAKE} static NetTcpBinding Make(string name) => Make(SecurityMode.None);`,
      ['None'],
    ],
    [
      'a binding that is passed on',
      `${TCP} Tune(b); ${SERVE}`,
      `static void Tune(NetTcpBinding b) { ${NONE} }`,
      ['None'],
    ],
    [
      'an out parameter',
      `Make(out var b); ${SERVE}`,
      `static void Make(out NetTcpBinding b) { b = new NetTcpBinding(); ${NONE} }`,
      ['None'],
    ],
    [
      'each caller on its own',
      'Call(true); Call(false);',
      `static void Call(bool secure) { ${TCP} if (secure) ${MESSAGE} else ${NONE} ${call('b')} }`,
      ['Message', 'None'],
    ],
    [
      'a caller three calls away',
      'A(SecurityMode.None);',
      `static void A(SecurityMode m) => B(m); static void B(SecurityMode m) => C(m);
       static void C(SecurityMode m) { ${serve('new NetTcpBinding(m)')} }`,
      ['None'],
    ],
    [
      'a recursive method',
      serve('Make(args.Length)'),
      'static NetTcpBinding Make(int n) => n > 0 ? Make(n - 1) : new NetTcpBinding(SecurityMode.None);',
      ['?'],
    ],
    ['a field', SERVE, 'static readonly NetTcpBinding b = new NetTcpBinding(SecurityMode.None);', ['None']],
    ['a target-typed new', SERVE, 'static readonly NetTcpBinding b = new(SecurityMode.None);', ['None']],
    ['a property', SERVE, 'static NetTcpBinding b => new NetTcpBinding(SecurityMode.None);', ['None']],
    [
      'a static constructor',
      SERVE,
      `static NetTcpBinding b; static Program() { b = new NetTcpBinding(); ${NONE} }`,
      ['None'],
    ],
    [
      'a field that another method sets up',
      `Prepare(); ${SERVE}`,
      `static NetTcpBinding b; static void Prepare() { b = new NetTcpBinding(); ${NONE} }`,
      ['None'],
    ],
    [
      'a field that any code may change',
      serve('new NetTcpBinding(Mode)'),
      'public static SecurityMode Mode = SecurityMode.None; public static void Harden() { Mode = SecurityMode.Message; }',
      ['?'],
    ],
  ])('%s', async (_, main, members, expected) => expect((await modesOf(main, { members })).sort()).toEqual(expected));

  test('a Windows service creates its host in one method and opens it in another', async () => {
    const types = `class Daemon : System.ServiceProcess.ServiceBase { ServiceHost host;
      public Daemon() { host = new ServiceHost(typeof(Orders)); }
      protected override void OnStart(string[] args) { ${add('new NetTcpBinding()')} host.Open(); } }`;
    const files = csharp('System.ServiceProcess.ServiceBase.Run(new Daemon());', { types });
    expect(await fieldsOf(files, 'address')).toEqual(['net.tcp://shop/a']);
  });

  test('a generic helper takes the service and the contract from its caller', async () => {
    const members = `static void Serve<S, C>(string path) { var host = new ServiceHost(typeof(S));
      host.AddServiceEndpoint(typeof(C), new NetTcpBinding(), "net.tcp://shop/" + path); host.Open(); }`;
    expect(
      await fieldsOf(csharp('Serve<Orders, IOrders>("a");', { members }), 'service', 'contract', 'address'),
    ).toEqual(['Shop.Orders Shop.IOrders net.tcp://shop/a']);
  });
});

test('an endpoint that a catch block adds again is no certain duplicate', async () => {
  const again = add('new NetTcpBinding()');
  expect(await faultsIn(csharp(`${HOST} try { ${again} } catch { ${again} } host.Open();`))).toEqual([
    'warning duplicate-endpoint-address',
  ]);
});

test('a top-level statement may start with new', async () => {
  const files = csharp('');
  const main = `using System.ServiceModel; using Shop;\n${call('new NetTcpBinding()')}`;
  expect(await fieldsOf({ ...files, 'Main.cs': main }, 'address')).toEqual(['net.tcp://shop/a']);
});
