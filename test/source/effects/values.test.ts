import { describe, expect, test } from 'vitest';
import { csharp, faultsIn, fieldsOf, findingsIn, serve } from '../../support/programs.js';

describe('addresses', () => {
  const members = `const string Machine = "shop"; static readonly int Port = 800 + 8; enum Area { Sales }
    static string Root { get { return "net.tcp://" + Machine; } }`;
  test.each([
    ['Root + "/a"', 'net.tcp://shop/a'],
    ['$"net.tcp://{Machine}:{Port}/{nameof(Orders)}"', 'net.tcp://shop:808/Orders'],
    ['string.Format("{0}://{1}/a", Uri.UriSchemeNetTcp, Machine)', 'net.tcp://shop/a'],
    ['string.Concat(Root, "/", "a")', 'net.tcp://shop/a'],
    ['string.Join("/", Root, "a")', 'net.tcp://shop/a'],
    ['"net.tcp://{host}/a".Replace("{host}", Machine)', 'net.tcp://shop/a'],
    ['new Uri(new Uri("net.tcp://shop/x/y"), "a")', 'net.tcp://shop/x/a'],
    ['new Uri("net.tcp://shop/a", UriKind.Absolute)', 'net.tcp://shop/a'],
    ['new Uri("net.tcp://shop").ToString() + "a"', 'net.tcp://shop/a'],
    ['new Uri("net.tcp://shop") + "a"', 'net.tcp://shop/a'],
    ['new UriBuilder("net.tcp", Machine, 9000, "a").Uri', 'net.tcp://shop:9000/a'],
    ['new UriBuilder("net.tcp", Machine) { Path = "/a" }.Uri', 'net.tcp://shop/a'],
    ['new UriBuilder("net.tcp://shop/a") { Port = 9000 }.Uri', 'net.tcp://shop:9000/a'],
    ['new UriBuilder { Scheme = "net.tcp://", Host = Machine, Path = "a" }.Uri', 'net.tcp://shop/a'],
    ['string.Format("net.tcp://shop/{{0}}/{0}", "a").Replace("{0}/", "")', 'net.tcp://shop/a'],
    ['args[0]', '?'],
    ['$"net.tcp://shop/{Port:00000}"', '?'],
    ['Root + "/" + args[0]', '?'],
    ['string.Format("net.tcp://shop/{0:000}", 1)', '?'],
    ['string.Format(Vendor.Template, "a")', '?'],
    ['string.Format(Vendor.Culture, "{0}/a", Root)', 'net.tcp://shop/a'],
  ])('%s', async (address, expected) =>
    expect(await fieldsOf(csharp(serve('new NetTcpBinding()', address), { members }), 'address')).toEqual([expected]),
  );

  test.each([
    '"https://" + args[0]',
    '$"https://{args[0]}/a"',
    'string.Format("https://{0}/a", args[0])',
    'new UriBuilder("https", args[0]).Uri',
    `"https://shop/".TrimEnd('/') + "/a"`,
    'new Uri(new Uri("https://shop/"), "a/" + args[0])',
    'new Uri(("https://" + args[0]).Trim())',
    'args.Length > 0 ? "https://a/" : "https://b/"',
  ])('the scheme of %s is known', async (address) =>
    expect(await faultsIn(csharp(serve('new NetTcpBinding()', address)))).toEqual(['error address-scheme-mismatch']),
  );

  test.each([
    'args[0] + "://shop/a"',
    'new Dictionary<int, string> { [1] = "http://shop/a", [0] = "net.tcp://shop/a" }[0]',
    '"net" + args[0]',
    'args.Length > 0 ? "https://a/" : "net.tcp://b/"',
    '("https://" + args[0]).Replace("https", "net.tcp")',
    'new UriBuilder("https://" + args[0]) { Scheme = "net.tcp" }.Uri',
    'new Uri(new Uri("https://shop/"), args[0])',
  ])('%s may have the right scheme', async (address) =>
    expect(await faultsIn(csharp(serve('new NetTcpBinding()', address)))).toEqual([]),
  );

  test('a literal that is no URI is an error', async () =>
    expect(await findingsIn(csharp(serve('new NetTcpBinding()', '"net.tcp://shop:port/a"')))).toMatchObject([
      { severity: 'error', rule: 'invalid-value', text: '"net.tcp://shop:port/a"' },
    ]));
});

describe('numbers and time spans', () => {
  const binding = (setting) => csharp(serve(`new NetTcpBinding { ${setting} }`));

  test.each([
    ['4 * 1024 * 1024', '4194304'],
    ['1 << 20', '1048576'],
    ['0x1000_0', '65536'],
    ['int.MaxValue', '2147483647'],
    ['Int32.MaxValue - 1', '2147483646'],
    ['(long)int.MaxValue * 2', '4294967294'],
    ['int.Parse("70000")', '70000'],
    ['Math.Max(70000, 80000)', '80000'],
    ['args.Length * 1024', '?'],
    ['(int)(1.5 * 3)', '?'],
  ])('%s', async (size, expected) =>
    expect(await fieldsOf(binding(`MaxReceivedMessageSize = ${size}`), 'maxReceivedMessageSize')).toEqual([expected]),
  );

  test.each([
    ['TimeSpan.FromMinutes(2.5)', '00:02:30'],
    ['TimeSpan.FromSeconds(10)', '00:00:10'],
    ['TimeSpan.FromMilliseconds(1500)', '00:00:01.5000000'],
    ['new TimeSpan(0, 10, 0)', '00:10:00'],
    ['new TimeSpan(1, 2, 0, 0)', '1.02:00:00'],
    ['TimeSpan.Parse("00:20:00")', '00:20:00'],
    ['TimeSpan.FromMinutes(1) + TimeSpan.FromSeconds(30)', '00:01:30'],
    ['TimeSpan.MaxValue', 'Infinite'],
    ['new TimeSpan(long.MaxValue)', 'Infinite'],
  ])('%s', async (timeout, expected) =>
    expect(await fieldsOf(binding(`SendTimeout = ${timeout}`), 'sendTimeout')).toEqual([expected]),
  );

  test.each([
    ['MaxReceivedMessageSize = 0', '0'],
    ['SendTimeout = TimeSpan.FromSeconds(-1)', 'TimeSpan.FromSeconds(-1)'],
    ['ReceiveTimeout = TimeSpan.FromDays(365)', 'TimeSpan.FromDays(365)'],
    ['MaxConnections = 0', '0'],
    ['ListenBacklog = 0', '0'],
    ['ReaderQuotas = { MaxDepth = 0 }', '0'],
  ])('WCF refuses %s', async (setting, text) =>
    expect(await findingsIn(binding(setting))).toMatchObject([{ severity: 'error', rule: 'invalid-value', text }]),
  );

  test.each(['SendTimeout = TimeSpan.MaxValue', 'MaxReceivedMessageSize = (int)(1.5 * 3)'])(
    'WCF accepts %s',
    async (setting) => expect(await faultsIn(binding(setting))).toEqual([]),
  );
});
