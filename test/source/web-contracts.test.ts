import { describe, expect, test } from 'vitest';
import { config, serviceBehavior } from '../support/configs.js';
import { contractFindings, endpointBehavior, hosted, NO_SERVICE, on, orders, vb, WEB } from '../support/contracts.js';

const get = (template) => `[WebGet(UriTemplate = "${template}")]`;
const ORDER = { types: '[MessageContract] public class Order { [MessageBodyMember] public int Id; }' };
const SCRIPT = hosted(on('webHttpBinding'), endpointBehavior('<enableWebScript />'));

const table = (rows) =>
  test.each(rows)('%s', async (_, code, expected, appConfig = WEB) => {
    expect(await contractFindings(code, appConfig)).toEqual(expected);
  });

describe('a query parameter', () => {
  const types = `public enum State { Open } public class Filter { } public struct Point { } public class Page : Unseen { }
    [TypeConverter(typeof(Reader))] public class Money { } public class Price : Money { }`;
  const findings = (type) => contractFindings(orders(`[WebGet] void Find(${type} value);`, { types }), WEB);
  test.each('int string? object byte[] Guid Uri DateTimeOffset State Money Price Page Unseen'.split(' '))(
    'may be %s',
    async (type) => expect(await findings(type)).toEqual([]),
  );
  test.each('int? Nullable<Guid> State? string[] byte[][] Unseen[] List<int> Filter Point'.split(' '))(
    'may not be %s',
    async (type) => expect(await findings(type)).toEqual(['uri-variable-mismatch: value']),
  );
});

describe('templates', () => {
  table([
    [
      'a misspelt variable gives one finding',
      orders(`${get('{nmae}')} void Find(string name);`),
      ['uri-variable-mismatch: "{nmae}"'],
    ],
    ['a renamed parameter', orders(`${get('{key}')} void Find([MessageParameter(Name = "key")] string name);`), []],
    [
      'a variable beside a Message',
      orders('[WebInvoke(UriTemplate = "{id}")] void Put(string id, Message body);'),
      ['uri-variable-mismatch: "{id}"'],
    ],
    ["the class's template wins", orders(`${get('{id}')} void Find(int id);`, { each: get('?id={id}') }), []],
    ['a template out of view', orders('[WebGet(UriTemplate = Routes.Find)] void Find(int? id);'), []],
    [
      'other verbs',
      orders(
        `${get('a')} void A(); [WebInvoke(UriTemplate = "a")] void B(); [WebInvoke(Method = "PUT", UriTemplate = "a")] void C();`,
      ),
      [],
    ],
    [
      'a default template',
      orders(`[WebGet] void Find(string id); ${get('find?ID={key}')} void Search(string key);`),
      ['ambiguous-uri-template: "find?ID={key}"'],
    ],
    [
      'names that differ by case',
      orders('[OperationContract] void Put(); [OperationContract] void PUT();'),
      ['ambiguous-uri-template: PUT'],
    ],
    ['one without a query', orders(`${get('a')} void A(); ${get('a?x={x}')} void B(int x);`), []],
    [
      'literals under different names',
      orders(`${get('a?x=1')} void A(); ${get('a?y=1')} void B();`),
      ['ambiguous-uri-template: "a?y=1"'],
    ],
    [
      'the same literal',
      orders(`${get('a?by=1')} void A(); ${get('a?by=1&x={x}')} void B(int x);`),
      ['ambiguous-uri-template: "a?by=1&x={x}"'],
    ],
    [
      'VB parameters without As',
      vb(
        '<ServiceContract> Public Class Orders\n<WebGet(UriTemplate:="{id}?n={n}")> Sub Find(id$, n)\nEnd Sub\nEnd Class',
      ),
      [],
      hosted(on('webHttpBinding', 'Orders'), endpointBehavior('<webHttp />')),
    ],
    [
      'Visual Basic',
      vb(
        '<ServiceContract> Public Class Orders\nConst Root = "orders/"\n<WebGet(UriTemplate:=Root & "{id}")> Function Find(id As Integer) As String\nEnd Function\nEnd Class',
      ),
      ['uri-variable-mismatch: id'],
      hosted(on('webHttpBinding', 'Orders'), endpointBehavior('<webHttp />')),
    ],
  ]);
});

describe('bodies', () => {
  table([
    [
      'an operation without a web attribute',
      orders('[OperationContract] void Put(int a, int b);'),
      ['invalid-web-body: Put'],
    ],
    [
      'only the reply is wrapped',
      orders('[WebInvoke(BodyStyle = WebMessageBodyStyle.WrappedResponse)] void Put(int a, int b, out int c);'),
      ['invalid-web-body: Put'],
    ],
    [
      'only the request is wrapped',
      orders('[WebInvoke(BodyStyle = WebMessageBodyStyle.WrappedRequest)] void Put(int a, int b, out int c);'),
      ['invalid-web-body: c'],
    ],
    [
      'a wrapped stream',
      orders('[WebInvoke(BodyStyle = WebMessageBodyStyle.Wrapped)] void Put(int a, Stream b);'),
      ['invalid-web-body: Put'],
    ],
    [
      'a GET by WebInvoke',
      orders('[WebInvoke(Method = "GET", UriTemplate = "a")] void Find(int id);'),
      ['invalid-web-body: id'],
    ],
    ['a GET of a Message', orders('[WebGet] Message Find(Message request);'), []],
    ['a GET of a message contract', orders('[WebGet] void Find(Order order);', ORDER), ['invalid-web-body: order']],
    ['a message contract with a plain result', orders('[WebInvoke] int Put(Order order);', ORDER), []],
    ['two verbs', orders('[WebGet] void Find();', { each: '[WebInvoke]' }), ['unsupported-web-operation: WebInvoke']],
    [
      'JSON from the XmlSerializer',
      orders('[XmlSerializerFormat] [WebGet(ResponseFormat = WebMessageFormat.Json)] int Count();'),
      ['unsupported-web-operation: WebMessageFormat.Json'],
    ],
  ]);
});

describe('script endpoints', () => {
  table([
    [
      'wrap the request and convert any query',
      orders('[OperationContract] void Put(int a, int b); [WebGet] void Find(int? page);'),
      [],
      SCRIPT,
    ],
    [
      'refuse other verbs',
      orders('[WebInvoke(Method = "PUT")] void Put();'),
      ['invalid-script-operation: "PUT"'],
      SCRIPT,
    ],
    [
      'refuse out parameters',
      orders('[WebGet] void Find(out int count);'),
      ['invalid-script-operation: count'],
      SCRIPT,
    ],
    [
      'refuse the XmlSerializer',
      orders('[XmlSerializerFormat] [WebGet] void Find();'),
      ['invalid-script-operation: XmlSerializerFormat'],
      SCRIPT,
    ],
    ["leave a contract's template to web-contract-mismatch", orders(`${get('{id}')} void Find(int id);`), [], SCRIPT],
    [
      "refuse the class's template",
      orders('[OperationContract] void Find();', { each: get('a') }),
      ['invalid-script-operation: "a"'],
      SCRIPT,
    ],
  ]);
});

describe('hosts', () => {
  const FAULTY = `${get('{id}')} void Find(int id);`;
  const factory = {
    'a.svc': '<%@ ServiceHost Service="Shop.Orders" Factory="System.ServiceModel.Activation.WebServiceHostFactory" %>',
  };
  const custom = `<extensions><behaviorExtensions><add name="lenient" type="Lib.Lenient, Lib" /></behaviorExtensions></extensions>${endpointBehavior('<lenient />')}`;
  const metadata = serviceBehavior(
    '<serviceMetadata httpGetEnabled="true" httpGetUrl="http://shop.example.com/wsdl" />',
  );
  const extended = (base) =>
    orders(FAULTY, {
      types: `class Cors : ${base} { }
        class CorsElement : BehaviorExtensionElement { protected override object CreateBehavior() => new Cors(); }`,
    });
  const WITH_EXTENSION = hosted(
    on('webHttpBinding'),
    `<extensions><behaviorExtensions><add name="cors" type="Shop.CorsElement, Shop" /></behaviorExtensions></extensions>
    ${endpointBehavior('<webHttp /><cors />')}`,
  );
  const addedInCode = (behavior) =>
    orders('[WebInvoke] void Put(int a, int b);', {
      types: `class Program { static void Main() { var host = new ServiceHost(typeof(Orders));
        host.AddServiceEndpoint(typeof(IOrders), new WebHttpBinding(), "http://shop.example.com").Behaviors.Add(${behavior});
        host.Open(); } }`,
    });
  const selfHost =
    'class Program { static void Main() { new WebServiceHost(typeof(Orders), new Uri("http://shop.example.com")).Open(); } }';
  table([
    [
      "a web factory's default endpoint",
      { ...orders(FAULTY), ...factory, 'web.config': NO_SERVICE },
      ['uri-variable-mismatch: id'],
      null,
    ],
    ['a web factory with a custom behavior', { ...orders(FAULTY), ...factory, 'web.config': config(custom) }, [], null],
    ['an extension that only inspects', extended('IEndpointBehavior'), ['uri-variable-mismatch: id'], WITH_EXTENSION],
    ['an extension that is a web behavior', extended('WebHttpBehavior'), [], WITH_EXTENSION],
    [
      'a WebServiceHost without a <service>',
      orders(FAULTY, { types: selfHost }),
      ['uri-variable-mismatch: id'],
      NO_SERVICE,
    ],
    [
      'a web behavior that code adds',
      addedInCode('new WebHttpBehavior { HelpEnabled = true }'),
      ['invalid-web-body: Put'],
      NO_SERVICE,
    ],
    [
      'one that wraps bodies',
      addedInCode('new WebHttpBehavior { DefaultBodyStyle = WebMessageBodyStyle.Wrapped }'),
      [],
      NO_SERVICE,
    ],
    [
      'a route beside a leftover .svc file',
      {
        ...orders(`${FAULTY} [WebInvoke(UriTemplate = "{id}")] void Put(string id, Stream content);`, {
          types: `class Global : HttpApplication { void Application_Start() {
            RouteTable.Routes.Add(new ServiceRoute("orders", new WebServiceHostFactory(), typeof(Orders))); } }`,
        }),
        'a.svc': '<%@ ServiceHost Service="Shop.Orders" %>',
        'web.config': NO_SERVICE,
      },
      ['uri-variable-mismatch: id'],
      null,
    ],
    [
      "a verb from the framework's constants",
      orders('[WebInvoke(Method = WebRequestMethods.Http.Get, UriTemplate = "all")] void Find(string id);'),
      ['invalid-web-body: id'],
    ],
    ['a SOAP endpoint ignores templates', orders(FAULTY), [], hosted(on('basicHttpBinding'))],
    [
      'a stream beside a template has no WSDL',
      orders('[WebInvoke(UriTemplate = "{id}")] void Put(string id, Stream content);', {
        types: selfHost.replace('WebService', 'Service'),
      }),
      ['info unexportable-contract: content'],
      WEB.replace('</behaviors>', metadata.replace('<behaviors>', '')),
    ],
  ]);
});

test('a malformed template is a warning under a subclass of WebHttpBehavior', async () => {
  const types = `class Json : WebHttpBehavior {}
    static class Program { static void Main() {
      var host = new ServiceHost(typeof(Orders));
      host.AddServiceEndpoint(typeof(IOrders), new WebHttpBinding(), "http://shop.example.com").Behaviors.Add(new Json());
      host.Open();
    } }`;
  const code = orders('[WebGet(UriTemplate = "{id}/{id}")] string Find(string id);', { types });
  expect(await contractFindings(code, NO_SERVICE)).toEqual(['warning invalid-uri-template: "{id}/{id}"']);
});
