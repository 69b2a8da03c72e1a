import { describe, expect, test } from 'vitest';
import { config, service } from '../../support/configs.js';
import { add, call, csharp, faultsIn, fieldsOf, HOST, serve, wcfProject } from '../../support/programs.js';

const ROW = ['binding', 'securityMode', 'address'];
const CONFIGURED = config(
  service('<endpoint address="net.pipe://localhost/c" binding="netNamedPipeBinding" contract="Shop.IOrders" />'),
);
const FROM_CONFIG = 'netNamedPipeBinding Transport net.pipe://localhost/c';
const FROM_CODE = 'netTcpBinding None net.tcp://shop/a';
const OPEN_TCP = 'new NetTcpBinding(SecurityMode.None)';

describe('custom bindings', () => {
  const [TEXT, TCP] = ['new TextMessageEncodingBindingElement()', 'new TcpTransportBindingElement()'];
  const KNOWN = 'textMessageEncoding,tcpTransport';
  test.each([
    [`var b = new CustomBinding(${TEXT}, ${TCP});`, KNOWN],
    [`var b = new CustomBinding("name", "urn:shop", ${TEXT}, ${TCP});`, KNOWN],
    [`var b = new CustomBinding(new BindingElement[] { ${TEXT}, ${TCP} });`, KNOWN],
    [`var b = new CustomBinding(new BindingElementCollection { ${TEXT}, ${TCP} });`, KNOWN],
    [`var b = new CustomBinding { Elements = { ${TEXT}, ${TCP} } };`, KNOWN],
    [`var b = new CustomBinding(); b.Elements.Add(${TCP}); b.Elements.Insert(0, ${TEXT});`, KNOWN],
    [
      `var b = new CustomBinding(new HttpTransportBindingElement()); b.Elements.Clear(); b.Elements.AddRange(${TEXT}, ${TCP});`,
      KNOWN,
    ],
    [`var b = new CustomBinding(new BinaryMessageEncodingBindingElement(), ${TCP}); b.Elements[0] = ${TEXT};`, KNOWN],
    [
      `var b = new CustomBinding(${TEXT}, new HttpTransportBindingElement());
       b.Elements.Remove<TransportBindingElement>(); b.Elements.Add(${TCP});`,
      KNOWN,
    ],
    [
      `var b = new CustomBinding(${TEXT}, new HttpTransportBindingElement());
       b.Elements.RemoveAt(b.Elements.Count - 1); b.Elements.Add(${TCP});`,
      KNOWN,
    ],
  ])('%s', async (statements, layers) => {
    const files = csharp(statements + serve('b'));
    expect([await fieldsOf(files, 'layers'), await faultsIn(files)]).toEqual([[layers], []]);
  });

  test.each([
    [`var b = new CustomBinding(${TCP}, ${TEXT});`, ['error invalid-binding-stack']],
    [`var b = new CustomBinding(${TEXT});`, ['error invalid-binding-stack']],
    [`var b = new CustomBinding(${TEXT}, ${TCP}); Vendor.Tune(b.Elements);`, []],
    [
      `var b = new CustomBinding(new OneWayBindingElement(), ${TEXT}); b.Elements.RemoveAt(0); b.Elements.Insert(1, ${TCP});`,
      [],
    ],
    [`var b = new CustomBinding(${TEXT}, Vendor.Transport());`, []],
    [`var b = new CustomBinding(${TEXT}); Vendor.Complete(b.Elements);`, []],
    [
      `var b = new CustomBinding(${TEXT}); if (args.Length > 0) b.Elements.Add(${TCP}); else b.Elements.Add(${TCP});`,
      [],
    ],
    [`var b = new CustomBinding(${TCP}); b.Elements.Insert(args.Length, ${TEXT});`, []],
    [`var all = new List<BindingElement> { ${TCP}, ${TEXT} }; all.Reverse(); var b = new CustomBinding(all);`, []],
    [`var all = new BindingElement[2]; all[1] = ${TCP}; all[0] = ${TEXT}; var b = new CustomBinding(all);`, []],
    [`var all = new Stack<BindingElement>(); all.Push(${TCP}); all.Push(${TEXT}); var b = new CustomBinding(all);`, []],
    [
      `var all = new NetTcpBinding().CreateBindingElements(); all.Insert(0, new OneWayBindingElement()); all.RemoveAt(0); var b = new CustomBinding(all);`,
      [],
    ],
  ])('%s', async (statements, expected) => expect(await faultsIn(csharp(statements + serve('b')))).toEqual(expected));

  test('an element that Find gives is the one in the stack', async () => {
    const main = `var b = new CustomBinding(${TEXT}, ${TCP}); b.Elements.Find<TransportBindingElement>().MaxReceivedMessageSize = 99;`;
    expect(await fieldsOf(csharp(main + serve('b')), 'maxReceivedMessageSize')).toEqual(['99']);
  });
});

describe('subclasses', () => {
  const HOST_CLASS = 'class ShopHost : ServiceHost { public ShopHost() : base(typeof(Orders)) { }';
  const ADD = add(OPEN_TCP).replace('host.', '');
  const OPEN = 'new ShopHost().Open();';
  test.each([
    [
      'a binding',
      serve('new Plain()'),
      'class Plain : NetTcpBinding { public Plain() : base(SecurityMode.Message) { Security.Mode = SecurityMode.None; } }',
      [FROM_CONFIG, FROM_CODE],
    ],
    [
      'a binding that builds its own stack',
      serve('new Own()'),
      'class Own : NetTcpBinding { public override BindingElementCollection CreateBindingElements() => Vendor.Stack(); }',
      [FROM_CONFIG, 'netTcpBinding ? net.tcp://shop/a'],
    ],
    [
      'a binding that builds its own security',
      serve('new Own()'),
      'class Own : NetTcpBinding { protected override SecurityBindingElement CreateMessageSecurity() => null; }',
      [FROM_CONFIG, 'netTcpBinding ? net.tcp://shop/a'],
    ],
    ['a host, in its constructor', OPEN, `${HOST_CLASS.replace('{ }', `{ ${ADD} }`)} }`, [FROM_CONFIG, FROM_CODE]],
    [
      'a host, as it opens',
      OPEN,
      `${HOST_CLASS} protected override void OnOpening() { ${ADD} base.OnOpening(); } }`,
      [FROM_CONFIG, FROM_CODE],
    ],
    [
      'a host that applies the config',
      OPEN,
      `${HOST_CLASS} protected override void ApplyConfiguration() { base.ApplyConfiguration(); ${ADD} } }`,
      [FROM_CONFIG, FROM_CODE],
    ],
    [
      'a proxy',
      'new Proxy("a").Place();',
      `class Proxy : ClientBase<IOrders> { public void Place() => Channel.Place();
         public Proxy(string path) : base(${OPEN_TCP}, new EndpointAddress("net.tcp://shop/" + path)) { } }`,
      [FROM_CONFIG, FROM_CODE],
    ],
    [
      'a channel factory',
      'new Factory<IOrders>().CreateChannel();',
      `class Factory<T> : ChannelFactory<T> { public Factory() : base(${OPEN_TCP}, "net.tcp://shop/a") { } }`,
      [FROM_CONFIG, FROM_CODE],
    ],
    [
      'a class of the program that is also named ServiceHost',
      serve(OPEN_TCP),
      'class ServiceHost { public ServiceHost(Type t) { } public void AddServiceEndpoint(Type t, Binding b, string a) { } public void Open() { } }',
      [FROM_CONFIG],
    ],
  ])('%s', async (_, main, types, expected) =>
    expect(await fieldsOf({ ...csharp(main, { types }), 'App.config': CONFIGURED }, ...ROW)).toEqual(expected),
  );

  test('a type is recognized through an alias, and not in another library', async () => {
    const aliased = csharp(call('new Tcp()', '"http://shop/a"'));
    aliased['Program.cs'] = `using Tcp = System.ServiceModel.NetTcpBinding; ${aliased['Program.cs']}`;
    expect(await faultsIn(aliased)).toEqual(['error address-scheme-mismatch']);
    expect(await faultsIn(csharp(call('new Vendor.NetTcpBinding()', '"http://shop/a"')))).toEqual([]);
  });
});

describe('a static Configure method', () => {
  const configured = (statements, bases = '') => ({
    ...csharp(`new ServiceHost(typeof(Orders)${bases}).Open();`, {
      inService: `public static void Configure(ServiceConfiguration host) { ${statements} }`,
    }),
    'App.config': CONFIGURED,
  });
  const inUse = async (files) =>
    (await fieldsOf(files, 'used', ...ROW)).flatMap((row) => /^true (.*)/.exec(row)?.[1] ?? []);

  test.each([
    ['replaces the config', [add(OPEN_TCP)], [FROM_CODE]],
    ['may load the config', [`host.LoadFromConfiguration(); ${add(OPEN_TCP)}`], [FROM_CONFIG, FROM_CODE]],
    [
      'enables the protocols that have a base address',
      [
        `host.EnableProtocol(${OPEN_TCP}); host.EnableProtocol(new BasicHttpBinding());`,
        ', new Uri("net.tcp://shop/a")',
      ],
      [FROM_CODE],
    ],
  ])('%s', async (_, code, expected) => expect(await inUse(configured(...code))).toEqual(expected));

  test('may add the debug behavior', async () =>
    expect(
      await faultsIn(configured(`${add(OPEN_TCP)} host.Description.Behaviors.Add(new ServiceDebugBehavior());`)),
    ).toEqual([]));
});

describe('under IIS', () => {
  const site = (types, more) => ({
    ...csharp('', { types }),
    'Shop.csproj': wcfProject('Library'),
    'Web.config': config('<serviceHostingEnvironment aspNetCompatibilityEnabled="true" />'),
    ...more,
  });
  const SVC = { 'Orders.svc': '<%@ ServiceHost Service="Shop.Orders" Factory="Shop.Factory" %>' };
  const factory = (statements) => `public class Factory : ServiceHostFactory {
    protected override ServiceHost CreateServiceHost(Type type, Uri[] bases) { ${statements} return host; } }`;
  const route = (maker) => `public class Global : System.Web.HttpApplication { void Application_Start() {
    System.Web.Routing.RouteTable.Routes.Add(new ServiceRoute("api", ${maker}, typeof(Orders))); } }`;
  const SOAP = add('new WSHttpBinding()', '"soap"');

  test.each([
    [
      'a factory creates a host',
      site(factory(`var host = new ServiceHost(type, bases); ${SOAP}`), SVC),
      'wsHttpBinding ~/Orders.svc/soap',
    ],
    [
      'a factory asks its base class',
      site(factory(`var host = base.CreateServiceHost(type, bases); ${SOAP}`), SVC),
      'wsHttpBinding ~/Orders.svc/soap',
    ],
    ['a route has the web factory', site(route('new WebServiceHostFactory()')), 'webHttpBinding ~/api'],
    [
      'a route has its own factory',
      site(route('new Factory()') + factory(`var host = new ServiceHost(type, bases); ${SOAP}`)),
      'wsHttpBinding ~/api/soap',
    ],
  ])('%s', async (_, files, expected) =>
    expect([await fieldsOf(files, 'binding', 'paths'), await faultsIn(files)]).toEqual([[expected], []]),
  );

  test("a fault in a factory's endpoint is an error", async () => {
    const binding = 'new BasicHttpBinding { MaxBufferSize = 10 }';
    const files = site(factory(`var host = new ServiceHost(type, bases); ${add(binding, '""')}`), SVC);
    expect(await faultsIn(files)).toEqual(['error buffer-size-mismatch']);
  });
});

describe('a host from a container', () => {
  test.each([
    ['Autofac', `${HOST} host.AddDependencyInjectionBehavior<IOrders>(container);`],
    ['Ninject', 'var host = kernel.Get<NinjectServiceHost<Orders>>();'],
    ['Simple Injector', 'var host = new SimpleInjectorServiceHost(container, typeof(Orders));'],
    ['Unity', 'var host = new UnityServiceHost(container, typeof(Orders));'],
    ['Castle Windsor', 'var host = new DefaultServiceHostFactory(kernel).CreateServiceHost<Orders>();'],
  ])('%s keeps the endpoints that code adds', async (_, creation) => {
    const files = csharp(`${creation} ${add(OPEN_TCP)} host.Open();`, { inService: 'public Orders(int store) { }' });
    expect([await fieldsOf(files, ...ROW), await faultsIn(files)]).toEqual([[FROM_CODE], []]);
  });
});
