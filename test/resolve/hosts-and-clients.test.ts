import { describe, expect, test } from 'vitest';
import { client, config, endpoint, endpointsIn, lintTree, service } from '../support/configs.js';

const project = (type = 'Exe') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>${type}</OutputType></PropertyGroup></Project>`;
const SERVICE = `[ServiceContract] public interface IOrders { [OperationContract] void Place(); }
  public class Orders : IOrders { public void Place() { } }`;
const program = (main, members = '', types = '') =>
  `using System; namespace Shop { ${SERVICE} ${types} class Program { static void Main() { ${main} } ${members} } }`;
const lintWith = (text, code) => lintTree({ 'app.config': text, 'Shop.csproj': project(), 'A.cs': code });

describe('a host is followed through the code', () => {
  const MISMATCHED = config(service(endpoint('', 'https://shop.example.com/')));
  const HOST = 'new ServiceHost(typeof(Orders))';
  const EDIT = 'Description.Endpoints[0].Binding = new BasicHttpsBinding()';
  const severityWith = async (...code) =>
    (await lintWith(MISMATCHED, program(...code))).map((found) => found.split(' ')[1]);

  test.each([
    ['a field', `host = ${HOST}; Tune();`, `static ServiceHost host; static void Tune() { host.${EDIT}; }`],
    ['a helper', `Tune(1, ${HOST});`, `static void Tune(int n, ServiceHost h) { h.${EDIT}; }`],
    ['a result', `Make().${EDIT};`, `static ServiceHost Make() { return ${HOST}; }`],
    ['a list', `var all = new List<ServiceHost>(); all.Add(${HOST}); foreach (var h in all) h.${EDIT};`],
    ['an endpoint', `foreach (var e in ${HOST}.Description.Endpoints) ((WSHttpBinding)e.Binding).Security.Mode = m;`],
    [
      'an extension method',
      `${HOST}.Tune();`,
      '',
      `static class X { public static void Tune(this ServiceHost h) { h.${EDIT}; } }`,
    ],
  ])('a change through %s fixes an error', async (_, ...code) => expect(await severityWith(...code)).toEqual([]));

  test('unknown code lowers it', async () => expect(await severityWith(`Vendor.Tune(${HOST});`)).toEqual(['warning']));

  test.each([
    ['a comment', `var host = ${HOST}; /* host.${EDIT}; */`],
    ['another host', `${HOST}.Open(); new ServiceHost(typeof(Vendor.Feed), feed).${EDIT};`],
    ['reading', `foreach (var e in ${HOST}.Description.Endpoints) Console.WriteLine(e.Address + e.Binding.Name);`],
    ['an added endpoint', `${HOST}.AddServiceEndpoint(typeof(IOrders), b, "x").Behaviors.Add(y);`],
    ['a method that nothing calls', `${HOST}.Open();`, `static void Old() { ${HOST}.${EDIT}; }`],
    ['dead code', `${HOST}.Open();`, '', `class Old { void Run() { ${HOST}.${EDIT}; } }`],
  ])('%s leaves it standing', async (_, ...code) => expect(await severityWith(...code)).toEqual(['error']));

  test.each([
    ['new Uri(Base)', []],
    ['new Uri("net.tcp://shop/")', ['app.config:3 error missing-base-address']],
    ['new Uri(Console.ReadLine())', []],
  ])('the base address %s', async (base, expected) => {
    const code = program(
      `new ServiceHost(typeof(Orders), ${base}).Open();`,
      'const string Base = "http://" + "shop/";',
    );
    expect(await lintWith(config(service()), code)).toEqual(expected);
  });

  test('a metadata endpoint added in code is no application endpoint', async () => {
    const mex = '<endpoint address="http://shop/mex" binding="mexHttpBinding" contract="IMetadataExchange" />';
    const text = config(
      `${service(mex)}<behaviors><serviceBehaviors><behavior><serviceMetadata /></behavior></serviceBehaviors></behaviors>`,
    );
    const adding = (contract) => lintWith(text, program(`${HOST}.AddServiceEndpoint(typeof(${contract}), b, "x");`));
    expect(await adding('IOrders')).toEqual([]);
    expect(await adding('IMetadataExchange')).toEqual(['app.config:3 warning no-application-endpoint']);
  });
});

describe('containers', () => {
  const DEMANDING = SERVICE.replace('{ public void Place', '{ public Orders(int a) { } public void Place');
  const hosted = (main) =>
    lintWith(
      config(service(endpoint())),
      `namespace Shop { ${DEMANDING} class Program { static void Main() { ${main} } } }`,
    );

  test("WCF's own host needs a parameterless constructor", async () =>
    expect(await hosted('new ServiceHost(typeof(Orders)).Open();')).toEqual([
      'app.config:3 warning service-needs-factory',
    ]));

  test.each([
    ['Autofac', 'var h = new ServiceHost(typeof(Orders)); h.AddDependencyInjectionBehavior<IOrders>(c);'],
    ['Castle Windsor', 'c.Register(Component.For<IOrders>().ImplementedBy<Orders>().AsWcfService());'],
    ['Ninject', 'kernel.Get<NinjectServiceHost<Orders>>().Open();'],
    ['Unity', 'new UnityServiceHost(c, typeof(Orders)).Open();'],
  ])('%s does not', async (_, main) => expect(await hosted(main)).toEqual([]));
});

describe('a client endpoint is checked by its callers', () => {
  const MISMATCHED = config(client('name="main"', 'https://shop.example.com/'));
  const PROXY = `class OrdersClient : ClientBase<IOrders> { public OrdersClient() { }
    public OrdersClient(string a, string b) : base(a, b) { } public OrdersClient(Binding a, EndpointAddress b) : base(a, b) { } }
    class Named : OrdersClient { public Named(string at) : base("main", at) { } }`;

  test.each([
    ['new OrdersClient();', ['error']],
    ['new ChannelFactory<IOrders>("main").CreateChannel();', ['error']],
    ['new OrdersClient().Endpoint.Binding = b;', []],
    ['new OrdersClient(); new OrdersClient("main", url);', ['error']],
    ['new Named(url);', []],
    ['new OrdersClient(new WSHttpBinding(), address);', ['info']],
    ['new OrdersClient(); new ChannelFactory<Vendor.IFeed>("feed").Endpoint.Binding = b;', ['error']],
  ])('%s', async (main, expected) => {
    const found = await lintWith(MISMATCHED, program(main, '', PROXY));
    expect(found.map((finding) => finding.split(' ')[1])).toEqual(expected);
  });
});

describe('endpoints that code supplies', () => {
  const listed = async (files) =>
    (await endpointsIn(files)).map(({ binding, address, contract }) => [binding, address, contract]);

  test('one that code adds replaces the default ones', async () => {
    const main = `var h = new ServiceHost(typeof(Orders), new Uri("net.tcp://shop/a/"));
      h.AddServiceEndpoint(typeof(IOrders), new NetTcpBinding(), "b");`;
    expect(
      await listed({ 'app.config': config(service('')), 'Shop.csproj': project(), 'A.cs': program(main) }),
    ).toEqual([['netTcpBinding', 'net.tcp://shop/a/b', 'Shop.IOrders']]);
  });

  test('a program hosts a service although its config says nothing of WCF', async () => {
    const main =
      'new ServiceHost(typeof(Orders)).AddServiceEndpoint(typeof(IOrders), new NetTcpBinding(), "net.tcp://shop/a");';
    const withWcf = project().replace(
      '</Project>',
      '<ItemGroup><Reference Include="System.ServiceModel" /></ItemGroup>$&',
    );
    const files = { 'app.config': '<configuration />', 'Shop.csproj': withWcf, 'A.cs': program(main) };
    expect(await listed(files)).toEqual([['netTcpBinding', 'net.tcp://shop/a', 'Shop.IOrders']]);
  });

  test('a route hosts a service that the config does not name', async () => {
    const code = `namespace Shop { ${SERVICE} public class Global : HttpApplication { void Start() {
      RouteTable.Routes.Add(new ServiceRoute("api", new WebServiceHostFactory(), typeof(Orders))); } } }`;
    expect(
      await listed({
        'web.config': config('<serviceHostingEnvironment aspNetCompatibilityEnabled="true" />'),
        'Shop.csproj': project('Library'),
        'A.cs': code,
      }),
    ).toEqual([['webHttpBinding', '', 'Shop.IOrders']]);
  });

  test('a factory that is not in the source gives one of which nothing is known', async () => {
    const svc = '<%@ ServiceHost Service="Shop.Orders" Factory="Vendor.Factory" %>';
    expect(await listed({ 'web.config': config(''), 'a.svc': svc })).toEqual([[null, null, null]]);
  });
});

test('an assembly-qualified service name gives one finding', async () => {
  const named = config(service().replace('"Shop.Orders"', '"Shop.Orders, Shop"'));
  const site = { 'web.config': named, 'a.svc': '<%@ ServiceHost Service="Shop.Orders" %>' };
  const code = { 'Shop.csproj': project('Library'), 'A.cs': `namespace Shop { ${SERVICE} }` };
  const about = async (files) => (await lintTree(files)).filter((finding) => !finding.includes('unencrypted'));
  expect(await about(site)).toEqual(['web.config:3 warning unmatched-service-element']);
  expect(await about({ ...site, ...code })).toEqual(['web.config:3 warning unknown-service-name']);
  expect(await lintWith(named, program('new ServiceHost(typeof(Orders)).Open();'))).toEqual([
    'app.config:3 warning unknown-service-name',
  ]);
});
