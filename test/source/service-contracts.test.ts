import { describe, expect, test } from 'vitest';
import { bindings, config, serviceBehavior, wcflint } from '../support/configs.js';
import {
  contractFindings,
  csharp,
  endpointBehavior,
  hosted,
  NO_SERVICE,
  on,
  orders,
  SOAP,
  vb,
} from '../support/contracts.js';
import { repository, write } from '../support/files.js';

const OP = '[OperationContract]';
const ONE_WAY = '[OperationContract(IsOneWay = true)]';
const ENDS = '[OperationContract(IsTerminating = true)]';
const BEGIN = '[OperationContract(AsyncPattern = true)]';
const OVERLOADS = `${OP} void Put(int a); ${OP} void Put(string a);`;
const STREAM = `${OP} void Put(int id, Stream content);`;
const ORDER = '[MessageContract] public class Order { [MessageBodyMember] public int Id; }';
const BASIC = hosted(on('basicHttpBinding'));
const TCP = hosted(on('netTcpBinding'));

const table = (rows) =>
  test.each(rows)('%s', async (_, code, expected, appConfig = SOAP) => {
    expect(await contractFindings(code, appConfig)).toEqual(expected);
  });
const family = (parent, child, contract = '[ServiceContract]') =>
  csharp(`[ServiceContract] public interface IBase { ${parent} }
    ${contract} public interface IOrders : IBase { ${child} } public class Orders : IOrders { }`);

describe('operations', () => {
  table([
    ['names differ by case', orders(`${OP} void Put(int a); ${OP} void put(string a);`), []],
    [
      'a constant repeats a name',
      orders(`${OP} void Put(); [OperationContract(Name = Names.Put)] void Add();`, {
        types: 'static class Names { public const string Put = "P" + "ut"; }',
      }),
      ['duplicate-operation: Add'],
    ],
    ['a name is out of view', orders(`${OP} void Put(); [OperationContract(Name = Names.Other)] void Put(int a);`), []],
    ['a parent has the name', family(`${OP} void Put();`, `${OP} void Put(int a);`), ['duplicate-operation: Put']],
    [
      'a task beside its plain form',
      orders(`${OP} int Get(); ${OP} Task<int> GetAsync();`),
      ['duplicate-operation: GetAsync'],
    ],
    ['Async stays on a plain method', orders(`${OP} int Get(); ${OP} int GetAsync();`), []],
    [
      'a callback namesake',
      orders(`${OP} void Put();`, {
        contract: '[ServiceContract(CallbackContract = typeof(IBack))]',
        types: `interface IBack { ${ONE_WAY} void Put(); }`,
      }),
      [],
      TCP,
    ],
    ['one-way with ref', orders(`${ONE_WAY} void Put(ref int count);`), ['invalid-one-way-operation: count']],
    [
      'one-way with a reply action',
      orders('[OperationContract(IsOneWay = true, ReplyAction = "*")] void Put();'),
      ['invalid-one-way-operation: "*"'],
    ],
    [
      'one-way with a result in End',
      orders(
        `[OperationContract(IsOneWay = true, AsyncPattern = true)] IAsyncResult BeginPut(AsyncCallback c, object s); bool EndPut(IAsyncResult r);`,
      ),
      ['invalid-one-way-operation: bool'],
    ],
    [
      'Begin without End',
      orders(`${BEGIN} IAsyncResult BeginPut(AsyncCallback c, object s);`),
      ['invalid-async-operation: BeginPut'],
    ],
    [
      'Begin and End with aliased types',
      csharp(
        `[ServiceContract] interface IOrders { ${BEGIN} Done BeginPut(AsyncCallback? c, object? s); void EndPut(Done r); } class Orders : IOrders { }`,
        'using Done = System.IAsyncResult;',
      ),
      [],
    ],
    ['AsyncPattern on a plain method', orders(`${BEGIN} void Put();`), ['invalid-async-operation: Put']],
    ['AsyncPattern on a task is ignored', orders(`${BEGIN} Task PutAsync();`), []],
    [
      'a marked End',
      orders(`${BEGIN} IAsyncResult BeginPut(AsyncCallback c, object s); ${OP} void EndPut(IAsyncResult r);`),
      ['invalid-async-operation: EndPut'],
    ],
    [
      'forms that disagree',
      orders(
        `${OP} void Put(int a); ${BEGIN} IAsyncResult BeginPut(long a, AsyncCallback c, object s); void EndPut(IAsyncResult r);`,
      ),
      ['invalid-async-operation: BeginPut'],
    ],
    [
      'two catch-all actions',
      orders(
        '[OperationContract(Action = "*")] void A(Message m); [OperationContract(Action = "*")] void B(Message m);',
      ),
      ['duplicate-action: "*"'],
    ],
    [
      'an action that is the default of another',
      orders(`${OP} void A(); [OperationContract(Action = "http://tempuri.org/IOrders/A")] void B();`),
      ['duplicate-action: "http://tempuri.org/IOrders/A"'],
    ],
    [
      'no operation can start the session',
      orders('[OperationContract(IsInitiating = false)] void Put();', {
        contract: '[ServiceContract(SessionMode = SessionMode.Required)]',
      }),
      ['session-conflict: IOrders'],
    ],
    ['only inherited operations', family(`${OP} void Put();`, ''), []],
  ]);
});

describe('inheritance', () => {
  const duplex = (callback) =>
    csharp(`interface IBack { ${ONE_WAY} void Done(); } interface IMore : IBack { } interface IOther { }
      [ServiceContract(CallbackContract = typeof(IBack))] interface IBase { ${OP} void Put(); }
      [ServiceContract(${callback})] interface IOrders : IBase { } class Orders : IOrders { public void Put() { } }`);
  table([
    ['a derived callback', duplex('CallbackContract = typeof(IMore)'), [], TCP],
    [
      'an unrelated callback',
      duplex('CallbackContract = typeof(IOther)'),
      ['invalid-contract-inheritance: typeof(IOther)'],
      TCP,
    ],
    [
      'a subclass of a contract class',
      csharp(`[ServiceContract] class Base { ${OP} public void Put() { } } class Orders : Base { }`),
      ['invalid-contract-inheritance: Orders'],
      hosted(on('wsHttpBinding', 'Base')),
    ],
    [
      'a class as its own contract',
      csharp(`[ServiceContract] class Orders { ${OP} [OperationBehavior] void Put() { } }`),
      [],
      hosted(on('wsHttpBinding', 'Orders')),
    ],
    [
      'a parent and its child at one address',
      csharp(
        `[ServiceContract] interface IBase { ${OP} void Put(); } [ServiceContract] interface IOrders : IBase { } class Orders : IOrders { public void Put() { } }`,
      ),
      ['duplicate-action: Put'],
      hosted(on('wsHttpBinding', 'IBase', 'a') + on('wsHttpBinding', 'IOrders', 'a')),
    ],
    [
      'a generic parent',
      csharp(
        `[ServiceContract] interface IStore<T> { ${OP} void Put(int id, T item); } [ServiceContract] interface IOrders : IStore<Stream> { public void Put(int id, Stream content) { } } class Orders : IOrders { public void Put(int id, Stream item) { } }`,
      ),
      ['stream-beside-other-values: item'],
    ],
    [
      'a diamond',
      csharp(
        `[ServiceContract] interface IBase { ${OP} void Put(); } [ServiceContract] interface IA : IBase { } [ServiceContract] interface IB : IBase { } [ServiceContract] interface IOrders : IA, IB { } class Orders : IOrders { public void Put() { } }`,
      ),
      [],
    ],
  ]);
});

describe('messages', () => {
  table([
    ['a raw request with a plain result', orders(`${OP} int Put(Message request);`), ['invalid-message-contract: int']],
    ['a result out of view', orders(`${OP} Receipt Put(Order order);`, { types: ORDER }), []],
    ['an array of message contracts', orders(`${OP} int Put(Order[] all, int count);`, { types: ORDER }), []],
    [
      'a message contract with an out parameter',
      orders(`${OP} Order Get(out int count);`, { types: ORDER }),
      ['invalid-message-contract: Order'],
    ],
    [
      'an unmarked base',
      orders(`${OP} void Put(Order order);`, {
        types: 'public class Base { } [MessageContract] public class Order : Base { }',
      }),
      ['invalid-message-contract: Order'],
    ],
    [
      'an inherited body member beside a stream',
      orders(`${OP} void Put(Scan scan);`, {
        types: `${ORDER} [MessageContract] public class Scan : Order { [MessageBodyMember] public Stream Content; }`,
      }),
      ['stream-beside-other-values: Content'],
    ],
    ['a stream each way', orders(`${OP} Task<Stream> EchoAsync(Stream content);`), []],
    [
      'a stream with an out parameter',
      orders(`${OP} Stream Get(out long length);`),
      ['stream-beside-other-values: Stream'],
    ],
    ["the project's own Stream", orders(STREAM, { types: 'public class Stream { }' }), []],
  ]);
});

describe('the service class', () => {
  const PUT = `${OP} void Put();`;
  const scoped = (settings = '') => `[OperationBehavior(TransactionScopeRequired = true${settings})]`;
  const timeout = '[ServiceBehavior(TransactionTimeout = "00:01:00")]';
  const contract = `[ServiceContract] interface IOrders { ${PUT} }`;
  const impersonates = '[OperationBehavior(Impersonation = ImpersonationOption.Required)]';
  const signs = { contract: '[ServiceContract(ProtectionLevel = ProtectionLevel.Sign)]' };
  const tcp = (level) =>
    hosted(
      on('netTcpBinding'),
      bindings('', `<security><transport protectionLevel="${level}" /></security>`, 'netTcpBinding'),
    );
  const ordered = '[DeliveryRequirements(RequireOrderedDelivery = true)]';
  const userNames = hosted(
    on('wsHttpBinding'),
    bindings('', '<security><message clientCredentialType="UserName" /></security>') +
      serviceBehavior(
        '<serviceCredentials><userNameAuthentication userNamePasswordValidationMode="MembershipProvider" /></serviceCredentials>',
      ),
  );
  table([
    [
      'a scope on an explicit implementation',
      csharp(
        `${contract} ${timeout} class Orders : IOrders { public void Put() { } ${scoped()} void IOrders.Put() { } }`,
      ),
      [],
    ],
    [
      'a scope on an overload only',
      csharp(
        `${contract} ${timeout} class Orders : IOrders { public void Put() { } ${scoped()} public void Put(int a) { } }`,
      ),
      ['transaction-conflict: "00:01:00"'],
    ],
    [
      'a scope on the overridden method',
      csharp(
        `${contract} class Base : IOrders { ${scoped()} public virtual void Put() { } } ${timeout} class Orders : Base { public override void Put() { } }`,
      ),
      [],
    ],
    [
      'an inherited [ServiceBehavior]',
      csharp(
        `${contract} ${timeout} class Base { } partial class Orders : Base { } partial class Orders : IOrders { public void Put() { } }`,
      ),
      ['transaction-conflict: "00:01:00"'],
    ],
    [
      'a replaced [ServiceBehavior]',
      csharp(
        `${contract} ${timeout} class Base { } [ServiceBehavior] class Orders : Base, IOrders { public void Put() { } }`,
      ),
      [],
    ],
    ['an implementation out of view', csharp(`${contract} ${timeout} class Orders : Base, IOrders { }`), []],
    [
      'an open transaction for each call',
      orders(PUT, {
        contract: '[ServiceContract(SessionMode = SessionMode.Required)]',
        service: '[ServiceBehavior(InstanceContextMode = InstanceContextMode.PerCall)]',
        each: scoped(', TransactionAutoComplete = false'),
      }),
      ['transaction-conflict: false'],
    ],
    [
      'flow on the implementing method',
      orders(`${ONE_WAY} void Put();`, { each: '[TransactionFlow(TransactionFlowOption.Allowed)]' }),
      ['one-way-transaction-flow: TransactionFlow'],
      TCP,
    ],
    [
      'batching without a scope',
      orders(`${ONE_WAY} void Put();`),
      ['batching-conflict: Orders'],
      hosted(on('netMsmqBinding'), endpointBehavior('<transactedBatching />')),
    ],
    ['impersonation with Windows credentials', orders(PUT, { each: impersonates }), []],
    [
      'impersonation of anonymous callers',
      orders(PUT, { each: impersonates }),
      ['unmet-security-requirement: ImpersonationOption.Required'],
      BASIC,
    ],
    [
      'impersonation of membership users',
      orders(PUT, { each: impersonates }),
      ['unmet-security-requirement: ImpersonationOption.Required'],
      userNames,
    ],
    ['TCP that signs', orders(PUT, signs), [], tcp('Sign')],
    ['TCP that does not sign', orders(PUT, signs), ['unmet-security-requirement: ProtectionLevel.Sign'], tcp('None')],
    [
      'a protected header',
      orders(`${OP} void Put(Order order);`, {
        types:
          '[MessageContract] public class Order { [MessageHeader(ProtectionLevel = ProtectionLevel.Sign)] public int Id; }',
      }),
      ['unmet-security-requirement: ProtectionLevel.Sign'],
      BASIC,
    ],
    [
      'an unordered reliable session',
      orders(PUT, { service: ordered }),
      ['unmet-delivery-requirement: true'],
      hosted(on('netTcpBinding'), bindings('', '<reliableSession enabled="true" ordered="false" />', 'netTcpBinding')),
    ],
    [
      'requirements for another contract',
      orders(PUT, { service: ordered.replace(')', ', TargetContract = typeof(IDisposable))') }),
      [],
    ],
  ]);
});

describe('what is loaded', () => {
  const second = (methods) =>
    csharp(`[ServiceContract] interface IOrders { ${OP} void Get(); } [ServiceContract] interface IAdmin { ${methods} }
      class Orders : IOrders, IAdmin { }`);
  const program = (statements) => `class Program { static void Main() { ${statements} } }`;
  const client = config(`<client>${on('wsHttpBinding')}</client>`);
  const calls = { types: program('new ChannelFactory<IOrders>("*").CreateChannel();') };
  const packed = (statements) =>
    orders(STREAM, {
      each: '[Packed]',
      types: `class PackedAttribute : Attribute, IOperationBehavior {
          public void ApplyDispatchBehavior(OperationDescription description, DispatchOperation operation) { ${statements} } }
        static class Helper { public static void Pack(DispatchOperation operation) { operation.Formatter = null; } }`,
    });
  const addedInCode = (statements) =>
    orders(STREAM, {
      types: program(`var host = new ServiceHost(typeof(Orders));
        var endpoint = host.AddServiceEndpoint(typeof(IOrders), new BasicHttpBinding(), "http://shop.example.com/a");
        ${statements} host.Open();`),
    });
  const underIis = (svc) => ({ ...orders(OVERLOADS, { types: 'class Other { }' }), 'web.config': SOAP, ...svc });
  table([
    ['a fault at load needs no endpoint', second(OVERLOADS), ['duplicate-operation: Put']],
    ['a fault at Open needs one', second(STREAM), []],
    [
      'two endpoints and two configs give one finding',
      { ...orders(STREAM), 'other.config': BASIC },
      ['stream-beside-other-values: content'],
      hosted(on('wsHttpBinding') + on('netTcpBinding')),
    ],
    [
      'the program hosts only another class',
      orders(OVERLOADS, { types: `class Other { } ${program('new ServiceHost(typeof(Other)).Open();')}` }),
      [],
    ],
    [
      'a host without a <service>',
      orders(OVERLOADS, { types: program('new ServiceHost(typeof(Orders)).Open();') }),
      ['duplicate-operation: Put'],
      NO_SERVICE,
    ],
    ['an endpoint that code adds', addedInCode(''), ['stream-beside-other-values: content'], NO_SERVICE],
    [
      'a host that adds metadata',
      addedInCode('host.Description.Behaviors.Add(new ServiceMetadataBehavior());'),
      ['stream-beside-other-values: content'],
      NO_SERVICE,
    ],
    [
      'a host that changes the contract',
      orders(`${OP} void Open(); ${ENDS} void Close();`, {
        types: program(`var host = new ServiceHost(typeof(Orders));
          host.AddServiceEndpoint(typeof(IOrders), new NetTcpBinding(), "net.tcp://shop.example.com").Contract.SessionMode = SessionMode.Required;`),
      }),
      ['warning session-conflict: ServiceContract'],
      NO_SERVICE,
    ],
    [
      'a service that only a test defines',
      {
        ...orders(OVERLOADS),
        'Shop.csproj':
          '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="NUnit" /></ItemGroup></Project>',
      },
      [],
    ],
    [
      'a generic contract with the argument that its class gives',
      csharp(
        `[ServiceContract] interface IStore<T> { ${OP} void Put(int id, T content); }
        class Orders : IStore<Stream> { public void Put(int id, Stream content) { } }`,
      ),
      ['stream-beside-other-values: content'],
      hosted(on('wsHttpBinding', 'IStore`1[[System.IO.Stream, mscorlib]]', 'store')),
    ],
    [
      'a default endpoint of a class with an interface out of view',
      {
        ...csharp(
          `[ServiceContract] interface IOrders { ${ENDS} void Close(); } class Orders : IOrders, Lib.IMore { }`,
        ),
        'a.svc': '<%@ ServiceHost Service="Shop.Orders" %>',
        'web.config': NO_SERVICE,
      },
      ['warning session-conflict: ServiceContract'],
      null,
    ],
    [
      'a session mode out of view',
      orders(`${OP} void Open(); ${ENDS} void Close();`, {
        contract: '[ServiceContract(SessionMode = Lib.Defaults.Session)]',
      }),
      [],
    ],
    ['a host that adds a behavior out of view', addedInCode('endpoint.Behaviors.Add(new Packing());'), [], NO_SERVICE],
    [
      'IIS with a .svc file',
      underIis({ 'a.svc': '<%@ ServiceHost Service="Shop.Orders" %>' }),
      ['duplicate-operation: Put'],
      null,
    ],
    [
      'IIS with a custom factory',
      underIis({ 'a.svc': '<%@ ServiceHost Service="Shop.Orders" Factory="Lib.Factory" %>' }),
      ['warning duplicate-operation: Put'],
      null,
    ],
    ['a client that nothing creates', orders(OVERLOADS), [], client],
    ['a client that code creates', orders(OVERLOADS, calls), ['duplicate-operation: Put'], client],
    ['a task pair on a client', orders(`${OP} int Get(); ${OP} Task<int> GetAsync();`, calls), [], client],
    ['an attribute out of view', orders(STREAM, { each: '[Packed]' }), []],
    ['a behavior that sets a formatter', packed('operation.Formatter = new Packer();'), []],
    ['a behavior whose helper does', packed('Helper.Pack(operation);'), []],
    ['a behavior that calls code out of view', packed('Lib.Pack(operation);'), []],
    [
      'a behavior that only inspects',
      packed('operation.ParameterInspectors.Add(new Log());'),
      ['stream-beside-other-values: content'],
    ],
    [
      'an attribute that is no behavior',
      orders(STREAM, { service: '[Note]', types: 'class NoteAttribute : Attribute { }' }),
      ['stream-beside-other-values: content'],
    ],
    [
      'an aliased attribute',
      csharp(
        '[ServiceContract] interface IOrders { [Op] void Put(); } class Orders : IOrders { public void Put() { } }',
        'using Op = System.ServiceModel.OperationContractAttribute;',
      ),
      [],
    ],
    [
      'an overload in an undecided branch',
      csharp(
        `[ServiceContract] interface IOrders { ${OP} void Put();\n#if DEBUG\n${OP} void Put(int a);\n#endif\n} class Orders : IOrders { }`,
      ),
      [],
    ],
  ]);
});

describe('a binding that code creates', () => {
  const added = (binding, edits = '') =>
    orders(`${OP} void Put();`, {
      contract: '[ServiceContract(ProtectionLevel = ProtectionLevel.Sign)]',
      types: `class Program { static void Main() { var binding = ${binding}; ${edits}
        new ServiceHost(typeof(Orders)).AddServiceEndpoint(typeof(IOrders), binding, "orders"); } }`,
    });
  const UNMET = ['unmet-security-requirement: ProtectionLevel.Sign'];
  const unsecured = (name) => config(bindings(`name="${name}"`, '<security mode="None" />', 'netTcpBinding'));
  table([
    ['on its defaults', added('new BasicHttpBinding { MaxReceivedMessageSize = 1 }'), UNMET, NO_SERVICE],
    ['with a mode that falls short', added('new NetTcpBinding(SecurityMode.None)'), UNMET, NO_SERVICE],
    [
      'with a mode set later',
      added('new BasicHttpBinding()', 'binding.Security.Mode = BasicHttpSecurityMode.Transport;'),
      [],
      NO_SERVICE,
    ],
    ['with a mode that cannot be told', added('new NetTcpBinding(Lib.Mode())'), [], NO_SERVICE],
    ['from a named <binding>', added('new NetTcpBinding("plain")'), UNMET, unsecured('plain')],
    ['beside the unnamed <binding>', added('new NetTcpBinding()'), [], unsecured('')],
  ]);
});

describe('a two-way callback', () => {
  const ASK = 'OperationContext.Current.GetCallbackChannel<IBack>()';
  const calling = (members, behavior = '') =>
    csharp(`[ServiceContract(CallbackContract = typeof(IBack))] interface IOrders { ${OP} void Put(); }
      interface IBack { ${OP} void Done(); } ${behavior} class Orders : IOrders { ${members} }`);
  const stored = `IBack back; void Join() { back = ${ASK}; } public void Put() { back.Done(); }`;
  const DEADLOCK = expect.stringMatching(/^warning callback-deadlock: .*Done$/);
  table([
    ['in a helper', calling(`public void Put() { Tell(); } void Tell() { ${ASK}.Done(); }`), [DEADLOCK], TCP],
    [
      'in a helper that runs later',
      calling(`public void Put() { Task.Run(() => Tell()); } void Tell() { ${ASK}.Done(); }`),
      [],
      TCP,
    ],
    ["on the session's stored channel", calling(stored), [DEADLOCK], TCP],
    [
      'on a channel that all callers share',
      calling(stored, '[ServiceBehavior(InstanceContextMode = InstanceContextMode.Single)]'),
      [],
      TCP,
    ],
  ]);
});

describe('Visual Basic', () => {
  const service = (methods, members, header = '') =>
    vb(
      `<ServiceContract()>\nPublic Interface IOrders\n${methods}\nEnd Interface\n${header}\nPublic Class Orders\nImplements IOrders\n${members}\nEnd Class`,
    );
  const timeout = '<ServiceBehavior(TransactionTimeout:="00:01:00")> _';
  const scoped = '<OperationBehavior(TransactionScopeRequired:=True)>';
  table([
    [
      'overloads',
      service('<OperationContract> Sub Put()\n<operationcontract> Sub Put(a As Integer)', ''),
      ['duplicate-operation: Put'],
    ],
    [
      'one-way ByRef',
      service('<OperationContract(IsOneWay:=True)> Sub Put(ByRef count As Integer)', ''),
      ['invalid-one-way-operation: count'],
    ],
    ['a one-way task', service('<OperationContract(IsOneWay:=True)> Function PutAsync() As Task', ''), []],
    [
      'an <Out> parameter is no input',
      service(
        '<OperationContract> Sub Put(content As Stream, <Runtime.InteropServices.Out> ByRef size As Long)',
        'Sub Put(content As Stream, ByRef size As Long) Implements IOrders.Put\nEnd Sub',
      ),
      [],
    ],
    [
      'an implementation of another name',
      service(
        '<OperationContract> Sub Put()',
        `${scoped} Private Sub Store() Implements IOrders.Put\nEnd Sub`,
        timeout,
      ),
      [],
    ],
    [
      'a namesake that implements nothing',
      service(
        '<OperationContract> Sub Put()',
        `Sub Store() Implements IOrders.Put\nEnd Sub\n${scoped} Public Sub Put()\nEnd Sub`,
        timeout,
      ),
      ['transaction-conflict: "00:01:00"'],
    ],
  ]);
});

describe.each([
  [
    'C#',
    (comment) =>
      csharp(
        `[ServiceContract] interface IOrders { ${OP} void Put(int a);\n${comment && `// ${comment}`}\n${OP} void Put(string a); }\nclass Orders : IOrders { }`,
      ),
  ],
  [
    'VB',
    (comment) =>
      vb(
        `<ServiceContract> Interface IOrders\n<OperationContract> Sub Put()\n${comment && `' ${comment}`}\n<OperationContract> Sub Put(a As Integer)\nEnd Interface\nClass Orders\nImplements IOrders\nEnd Class`,
      ),
  ],
])('a team adopts the rules in %s', (_, code) => {
  const solution = (more = {}) => repository({ ...code(''), 'app.config': SOAP, ...more });

  test('with a comment', async () => {
    expect(await contractFindings(code(''))).toEqual(['duplicate-operation: Put']);
    expect(await contractFindings(code('wcflint-disable-next duplicate-operation: renamed soon'))).toEqual([]);
  });

  test('with a baseline, which outlasts a moved line', () => {
    const folder = solution();
    expect(wcflint(folder, []).status).toBe(1);
    wcflint(folder, ['--baseline', 'known.json', '--update-baseline']);
    write(folder, code('a note\n'));
    expect(wcflint(folder, ['--baseline', 'known.json']).status).toBe(0);
  });

  test('by switching off the category', () => {
    expect(wcflint(solution({ '.wcflintrc.json': '{ "rules": { "contracts": "off" } }' }), []).status).toBe(0);
  });
});

const message = (members, mark = '[MessageContract]') => `${mark} public class Note { ${members} }`;
const SEND = 'void Send(Note note);';

test.each([
  [
    'an empty wrapper name',
    SEND,
    message('', '[MessageContract(WrapperName = "")]'),
    ['invalid-contract-attribute: ""'],
  ],
  [
    'a header that is in the body too',
    SEND,
    message('[MessageHeader, MessageBodyMember] int a;'),
    ['invalid-contract-attribute: MessageBodyMember'],
  ],
  [
    'a header array that is no array',
    SEND,
    message('[MessageHeaderArray] List<int> a;'),
    ['invalid-contract-attribute: a'],
  ],
  ['a header array', SEND, message('[MessageHeaderArray] int[] a;'), []],
  [
    'two serializers',
    '[XmlSerializerFormat, DataContractFormat] void Send();',
    '',
    ['invalid-contract-attribute: DataContractFormat'],
  ],
  [
    'the RPC style and a message contract',
    `[DataContractFormat(Style = OperationFormatStyle.Rpc)] ${SEND}`,
    message(''),
    ['invalid-message-contract: OperationFormatStyle.Rpc'],
  ],
  [
    'encoded XML and a header',
    `[XmlSerializerFormat(Use = OperationFormatUse.Encoded)] ${SEND}`,
    message('[MessageHeader] public int a;'),
    ['invalid-message-contract: a'],
  ],
  [
    'encoded XML and no header',
    `[XmlSerializerFormat(Style = OperationFormatStyle.Rpc, Use = OperationFormatUse.Encoded)] ${SEND}`,
    message(''),
    [],
  ],
  [
    'a nullable struct that is a message contract',
    'void Send(Note? note, int id);',
    '[MessageContract] public struct Note {}',
    [],
  ],
  [
    'a receive context and no queue',
    '[ReceiveContextEnabled] void Send();',
    '',
    ['unmet-delivery-requirement: ReceiveContextEnabled'],
  ],
])('an operation with %s', async (_, method, types, expected) => {
  expect(await contractFindings(orders(`[OperationContract] ${method}`, { types }))).toEqual(expected);
});

test('host code that changes an operation through one endpoint lowers an error of the service', async () => {
  const hostedWith = (change) =>
    orders('[OperationContract] void Send();', {
      service: '[ServiceBehavior(TransactionTimeout = "00:01:00")]',
      types: `static class Program { static void Main() { var host = new ServiceHost(typeof(Orders)); ${change} host.Open(); } }`,
    });
  const change =
    'host.Description.Endpoints[0].Contract.Operations[0].Behaviors.Find<OperationBehaviorAttribute>().TransactionScopeRequired = true;';
  expect(await contractFindings(hostedWith(''))).toEqual(['transaction-conflict: "00:01:00"']);
  expect(await contractFindings(hostedWith(change))).toEqual(['warning transaction-conflict: "00:01:00"']);
});
