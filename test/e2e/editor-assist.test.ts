import { describe, expect, test } from 'vitest';
import { bindings, client, config, endpoint, service, serviceBehavior, transform, XDT } from '../support/configs.js';
import { code, editor, lines, PROJECT } from '../support/editor.js';

const SHOP = { 'Shop.csproj': PROJECT, 'Orders.cs': code() };
const TWO_BINDINGS =
  '<bindings><wsHttpBinding><binding name="main" /></wsHttpBinding><netTcpBinding><binding name="fast" /></netTcpBinding></bindings>';
const BEHAVIORS =
  '<behaviors><serviceBehaviors><behavior name="forService" /></serviceBehaviors><endpointBehaviors><behavior name="forEndpoint" /></endpointBehaviors></behaviors>';
const AUDIT =
  '<extensions><behaviorExtensions><add name="audit" type="Shop.Audit, Shop" /></behaviorExtensions></extensions>';
const USES_MAIN = client('name="pay" bindingConfiguration="main"');
const app = (...parts) => ({ 'app.config': lines(...parts) });

describe('completion', () => {
  const offered = async (files) => (await (await editor(files)).atCursor('completion')).map(({ label }) => label);

  test.each([
    ['configurations of the right binding', app(TWO_BINDINGS, client('bindingConfiguration="|"')), ['main']],
    [
      'in an open quote',
      app('<client><endpoint bindingConfiguration="| binding="netTcpBinding"', '</client>', TWO_BINDINGS),
      ['fast'],
    ],
    [
      'of any binding while none is chosen',
      app(TWO_BINDINGS, '<client><endpoint bindingConfiguration="|'),
      ['main', 'fast'],
    ],
    ['service behaviors', app(BEHAVIORS, service('', 'behaviorConfiguration="|"')), ['forService']],
    ['endpoint behaviors', app(BEHAVIORS, client("behaviorConfiguration='|'")), ['forEndpoint']],
    [
      'from a parent',
      { 'web.config': config(TWO_BINDINGS), 'a/web.config': config(client('bindingConfiguration="|"')) },
      ['main'],
    ],
    [
      'from a fragment',
      { 'b.config': TWO_BINDINGS, ...app('<bindings configSource="b.config" />', client('bindingConfiguration="|"')) },
      ['main'],
    ],
    [
      'in a fragment',
      { 'c.config': client('bindingConfiguration="|"'), ...app(TWO_BINDINGS, '<client configSource="c.config" />') },
      ['main'],
    ],
    [
      'in a step that leaves the binding to its target',
      {
        ...app(TWO_BINDINGS, USES_MAIN),
        'app.Release.config': transform(
          '<client><endpoint name="pay" xdt:Locator="Match(name)" bindingConfiguration="|" /></client>',
        ),
      },
      ['main'],
    ],
    ['booleans', app(serviceBehavior('<serviceMetadata httpGetEnabled="|" />')), ['true', 'false']],
    ['services', { ...SHOP, ...app('<services><service name="|" /></services>') }, ['Shop.Orders']],
    [
      "a service's own contracts",
      { ...SHOP, ...app(service('<endpoint contract="|" />')) },
      ['Shop.IOrders', 'IMetadataExchange'],
    ],
    [
      'contracts by their configuration names',
      { ...SHOP, ...app('<client><endpoint contract="|" /></client>') },
      ['Shop.IOrders', 'Bank'],
    ],
    [
      'in a .svc file',
      { ...SHOP, 'web.config': config(''), 'Orders.svc': '<%@ ServiceHost Service="|" %>' },
      ['Shop.Orders'],
    ],
    ['nothing right after a value', app('<client><endpoint address="a"| /></client>'), []],
    ['nothing in source', { ...SHOP, ...app(service()), 'A.cs': 'class A : List<|' }, []],
    ['nothing in a comment', app('<client><!-- <| --></client>'), []],
    ['nothing in another section', { 'app.config': config('', '<appSettings><|</appSettings>') }, []],
    ['nothing in a file without WCF', { 'app.config': '<configuration><|</configuration>' }, []],
  ])('%s', async (_, files, labels) => expect(await offered(files)).toEqual(labels));

  test('behavior elements are of the right kind, registered ones too, and none twice', async () => {
    const labels = await offered(app(AUDIT, serviceBehavior('<serviceDebug /><se|')));
    expect(labels).toEqual(expect.arrayContaining(['serviceMetadata', 'audit']));
    expect(labels.filter((label) => ['webHttp', 'serviceDebug'].includes(label))).toEqual([]);
  });

  test('an attribute replaces the word that is being typed, and those already written are left out', async () => {
    const items = await (await editor(app('<client><endpoint address="a" bin|', '</client>'))).atCursor('completion');
    expect(items.map(({ label }) => label)).not.toContain('address');
    expect(items.find(({ label }) => label === 'binding').textEdit).toEqual({
      newText: 'binding=""',
      range: { start: { line: 2, character: 30 }, end: { line: 2, character: 33 } },
    });
  });
});

describe('navigation', () => {
  test.each([
    [
      'a binding in a fragment',
      {
        'b.config': TWO_BINDINGS,
        ...app('<bindings configSource="b.config" />', client('bindingConfiguration="ma|in"')),
      },
      ['b.config:1'],
    ],
    [
      'a behavior in a parent',
      { 'web.config': config(BEHAVIORS), 'a/web.config': config(service('', 'behaviorConfiguration="|forService"')) },
      ['web.config:3'],
    ],
    ['not a binding of another type', app(TWO_BINDINGS, client('bindingConfiguration="fa|st"')), []],
    [
      'a binding, in half-typed text',
      app('<services><', '</services>', TWO_BINDINGS, client('bindingConfiguration="main|"')),
      ['app.config:5'],
    ],
    ['a contract', { ...SHOP, ...app('<client><endpoint contract="Ba|nk" /></client>') }, ['Orders.cs:4']],
    [
      'the class of a .svc file',
      { ...SHOP, 'web.config': config(''), 'Orders.svc': '<%@ ServiceHost Service="Shop.Or|ders" %>' },
      ['Orders.cs:5'],
    ],
    ["an extension's registration", app(AUDIT, serviceBehavior('<au|dit />')), ['app.config:3']],
  ])('goes to %s', async (_, files, places) => {
    const session = await editor(files);
    expect(session.places(await session.atCursor('definition'))).toEqual(places);
  });

  const references = async (files, includeDeclaration) => {
    const session = await editor(files);
    return session.places(await session.atCursor('references', { context: { includeDeclaration } }));
  };

  test("a parent's binding is used in its children; a sibling's own is another", async () => {
    const child = config(USES_MAIN);
    const inherited = {
      'web.config': config(bindings('name="ma|in"')),
      'a/web.config': child,
      'b/c/web.config': child,
    };
    expect(await references(inherited, false)).toEqual(['a/web.config:3', 'b/c/web.config:3']);
    const own = lines(bindings(), USES_MAIN);
    const apart = { 'web.config': config(''), 'a/web.config': own.replace('main', 'ma|in'), 'b/web.config': own };
    expect(await references(apart, true)).toEqual(['a/web.config:3', 'a/web.config:4']);
  });

  test('a class is found from its declaration, and from a config', async () => {
    const site = { ...SHOP, 'web.config': config(service()), 'Orders.svc': '<%@ ServiceHost Service="Shop.Orders" %>' };
    const uses = ['Orders.svc:1', 'web.config:3'];
    expect(await references({ ...site, 'Orders.cs': code().replace('class Or', 'class O|r') }, false)).toEqual(uses);
    const marked = config(service()).replace('Shop.Orders', 'Shop.|Orders');
    expect(await references({ ...site, 'web.config': marked }, true)).toEqual(['Orders.cs:5', ...uses]);
  });
});

describe('rename', () => {
  /** Each "main" is to become "next", and each "MAIN" is a namesake that must stay. */
  async function expectRenamed(marked) {
    const files = Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [name, text.replaceAll('MAIN', 'main')]),
    );
    const session = await editor(files);
    const expected = Object.entries(marked)
      .map(([name, text]) => [name, text.replace('|', '')])
      .filter(([, text]) => text.includes('main'))
      .map(([name, text]) => [name, text.replaceAll('main', 'next').replaceAll('MAIN', 'main')]);
    expect(session.after(await session.atCursor('rename', { newName: 'next' }))).toEqual(Object.fromEntries(expected));
  }

  test('reaches every use of a binding, and no namesake', () =>
    expectRenamed(
      app(
        '<bindings><wsHttpBinding><binding name="|main" /></wsHttpBinding><netTcpBinding><binding name="MAIN" /></netTcpBinding></bindings>',
        `<client>${endpoint('name="MAIN" bindingConfiguration="main"')}<endpoint address="net.tcp://a/b" binding="netTcpBinding" bindingConfiguration="MAIN" contract="A" /></client>`,
        '<protocolMapping><add scheme="http" binding="wsHttpBinding" bindingConfiguration="main" /></protocolMapping>',
        serviceBehavior('', 'name="MAIN"'),
      ),
    ));

  test('reaches fragments, children and their transforms', () =>
    expectRenamed({
      'web.config': config('<behaviors configSource="b.config" />'),
      'b.config': serviceBehavior('', 'name="main"'),
      'b.Release.config': serviceBehavior(
        '<serviceDebug xdt:Transform="Insert" />',
        'name="main" xdt:Locator="Match(name)"',
      ).replace('>', ` ${XDT}>`),
      'a/web.config': config(service(endpoint('behaviorConfiguration="MAIN"', ''), 'behaviorConfiguration="|main"')),
    }));

  test('reaches locators, XPath and steps that leave out the binding', () =>
    expectRenamed({
      ...app(bindings('name="main|"'), USES_MAIN),
      'app.A.config': transform(
        bindings(`sendTimeout="00:02:00" xdt:Transform="SetAttributes" xdt:Locator="Condition(@name='main')"`),
      ),
      'app.B.config': transform(
        bindings(
          `name="b" xdt:Transform="InsertAfter(/configuration/system.serviceModel/bindings/wsHttpBinding/binding[@name=&quot;main&quot;])"`,
        ),
      ),
      'app.C.config': transform(
        '<client><endpoint bindingConfiguration="main" xdt:Locator="Match(bindingConfiguration)" xdt:Transform="Remove" /></client>',
      ),
      'app.D.config': transform(
        '<client><endpoint name="pay" bindingConfiguration="main" xdt:Locator="Match(name)" xdt:Transform="SetAttributes" /></client>',
      ),
    }));

  test('follows an endpoint to the binding that a transform gives it', () =>
    expectRenamed({
      ...app(TWO_BINDINGS.replace('main', '|main').replace('fast', 'main'), USES_MAIN),
      'app.Release.config': transform(
        '<client><endpoint address="net.tcp://a/b" binding="netTcpBinding" xdt:Transform="SetAttributes" /></client>',
      ),
    }));

  const loading = (argument) => `class A { const string Name = "MAIN"; object B() => new WSHttpBinding(${argument}); }`;

  test('reaches code that loads the binding by name', () =>
    expectRenamed({ ...app(bindings('name="|main"')), 'Shop.csproj': PROJECT, 'A.cs': loading('"main"') }));

  const marked = bindings('name="|main"');
  test.each([
    [
      'a name that is taken',
      app(marked.replace('</binding>', '</binding><binding name="next" />')),
      'next',
      /already has/,
    ],
    [
      'what code names through a constant',
      { ...app(marked), 'Shop.csproj': PROJECT, 'A.cs': loading('Name').replace('MAIN', 'main') },
      'next',
      /A\.cs/,
    ],
    ['a name that breaks XPath', app(marked), "it's", /must not/],
    ['what is defined out of view', app(client('bindingConfiguration="|main"')), 'next', /not defined/],
    [
      'beside an encrypted section',
      app(marked, '<client configProtectionProvider="Rsa"><EncryptedData /></client>'),
      'next',
      /cannot be read/,
    ],
    [
      'what would leave a transform without its match',
      {
        ...app(marked),
        'app.A.config': transform(
          bindings(`xdt:Transform="Remove" xdt:Locator="Condition(substring-before(@name, 'in')='ma')"`),
        ),
      },
      'next',
      /the A transform/,
    ],
  ])('refuses %s', async (_, files, newName, reason) => {
    await expect((await editor(files)).atCursor('rename', { newName })).rejects.toThrow(reason);
  });
});

describe('hover', () => {
  const MARKDOWN = { capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } };
  const hover = async (files, params) => (await (await editor(files, params)).atCursor('hover'))?.contents.value;
  const onEndpoint = (text) => text.replace('<endpoint ', '<end|point ');

  test('shows what an endpoint resolves to, and only the differences of each environment', async () => {
    const host = '<host><baseAddresses><add baseAddress="http://shop.example.com/" /></baseAddresses></host>';
    const text = await hover({
      ...app(
        bindings('name="main" maxReceivedMessageSize="100000"'),
        serviceBehavior('<serviceThrottling />'),
        service(host + onEndpoint(endpoint('bindingConfiguration="main"', 'orders'))),
      ),
      'app.Debug.config': transform(''),
      'app.Release.config': transform(bindings('', '<security mode="None" xdt:Transform="Insert" />')),
      'app.Swap.config': transform(service(endpoint('bindingConfiguration="main" xdt:Transform="Replace"', 'v2'))),
      'app.Test.config': transform(service('<endpoint xdt:Transform="Remove" />')),
    });
    const [resolved, defaults] = text.split('\n\nDefaults\n');
    expect(resolved).toMatchInlineSnapshot(`
      "Endpoint of Shop.Orders
        address            http://shop.example.com/orders
        contract           Shop.IOrders
        binding            wsHttpBinding "main"
        security           Message, encrypted
        credential         Windows
        service behavior   serviceThrottling
        endpoint behavior  none

      Set in the files
        maxReceivedMessageSize  100000 (app.config:3)

      Differences in Release
        security       None, not encrypted
        credential     None
        security.mode  None (app.Release.config:3)

      Differences in Swap
        address  http://shop.example.com/v2

      Differences in Test
        exists  no"
    `);
    expect(defaults).toMatch(/receiveTimeout +00:10:00/);
  });

  const MAIN = 'name="main" maxReceivedMessageSize="100000"';
  test.each([
    ['its element', bindings(MAIN).replace('<binding ', '<bin|ding '), client('bindingConfiguration="main"')],
    ['its name', bindings(MAIN.replace('main', 'ma|in')), client('bindingConfiguration="main"')],
    ['a reference', bindings(MAIN), client('bindingConfiguration="ma|in"')],
  ])('shows a binding on %s', async (_, ...parts) => {
    const text = await hover({
      ...app(...parts),
      'app.Release.config': transform(bindings('sendTimeout="0:9:0" xdt:Transform="SetAttributes"')),
    });
    expect(text.replace(/ +/g, ' ').split('\n\nDefaults')[0].split('\n')).toEqual([
      'wsHttpBinding configuration "main"',
      ' used by client Shop.IOrders',
      '',
      'Set in the files',
      ' maxReceivedMessageSize 100000 (app.config:3)',
      '',
      'Differences in Release',
      ' sendTimeout 00:09:00 (app.Release.config:3)',
    ]);
    expect(text).toMatch(/readerQuotas.maxDepth +128/);
  });

  test('shows a behavior, the default one too, and masks the key of a custom element', async () => {
    const extension =
      '<extensions><behaviorExtensions><add name="signer" type="A.B, A" /></behaviorExtensions></extensions>';
    const behavior = serviceBehavior('<serviceMetadata httpGetEnabled="true" /><signer key="opensesame" />');
    const text = await hover(app(extension, behavior.replace('<behavior ', '<beha|vior '), service()));
    expect(text).toMatch(
      /^default service behavior\n +used by +Shop.Orders\n.*httpGetEnabled +true.*signer.key +\*{3} /s,
    );
  });

  test("a reference to a binding that does not exist shows the attribute's type", async () => {
    expect(await hover(app(client('bindingConfiguration="go|ne"')))).toMatch(/^bindingConfiguration\n +type +text/);
  });

  test("shows an attribute's type and default", async () => {
    expect(await hover(app(bindings('send|Timeout="24:00:00"')))).toMatchInlineSnapshot(`
      "sendTimeout
        type        time span
        default     00:01:00
        range       from 00:00:00 up to 24.20:31:23.6470000
        also        Infinite
        this value  24 days"
    `);
  });

  test('masks secrets, and keeps text from a config inside its fence', async () => {
    const address = 'https://ann:hunter22@shop.example.com/?sig=opensesame';
    const text = await hover(app(onEndpoint(client('bindingConfiguration="&#10;```&#10;[a](b)"', address))), MARKDOWN);
    expect(text).not.toMatch(/hunter22|opensesame/);
    expect(text.split('\n').filter((line) => /^\s*`/.test(line))).toEqual(['````text', '````']);
  });
});
