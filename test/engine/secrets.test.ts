import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maskFile, maskProse, maskText } from '../../src/engine/masking.js';
import { SourceFile } from '../../src/files/source-file.js';
import { FORMATS } from '../../src/report/formats.js';
import { client, config, endpoint, service, wcflint } from '../support/configs.js';
import { read, repository, write } from '../support/files.js';
import { RUNS, TIME_LIMIT } from '../support/generators.js';

const database = (password) => `<add connectionString="Server=x;Password=${password};Pooling=true" />`;

test.each([
  '<a password="hunter2" />',
  "<a issuerSecret = 'hunter2' />",
  '<a password="hunter2',
  '<a password=hunter2 />',
  '<a password=“hunter2” />',
  '<a password="x"hunter2" />',
  '<a password="x" hunter2" b="c" />',
  '<a user="me password="hunter2" />',
  '<add key="DbPassword" value="hunter2" />',
  '<add value="hunter2" key="Stripe:ApiKey" />',
  '<setting name="DbPassword" serializeAs="String">\n<value>hunter2</value></setting>',
  ...['x&hunter2', 'x&amp;hunter2', 'x<hunter2', "x'hunter2", 'x"hunter2', 'x hunter2', 'x&#59;hunter2'].map(database),
  ...["'x;hunter2'", "'x'';hunter2'", '&quot;x;hunter2&quot;', '{x;hunter2}', '{x}};hunter2}'].map(database),
  `<add connectionString='Pwd="x;hunter2"' />`,
  '<!-- Server=x;Pwd=hunter2 -->',
  ...['me:hunter2', 'hunter2', 'hunter2:x', 'me:x/hunter2', 'me@example.com:hunter2', 'me:x@y#? hunter2'].map(
    (info) => `<a address="https://${info}@example.com/" />`,
  ),
  '<a address="https://example.com/?a=1&amp;sig=x&hunter2" />',
  '<o:Password Type="text">hunter2</o:Password>',
  '<machineKey validationKey="hunter2" />',
  'client.ClientCredentials.UserName.Password = @"hunter2";',
  'var who = new NetworkCredential(user, "hunter2");',
  ...['\n  hunter2', 'x\nhunter2', '&#034;x;hunter2&#x0022;', '&quot;&quot;x;hunter2&quot;&quot;'].map(database),
  ...['Password     =  hunter2', 'Pass&#119;ord&#61;hunter2', 'Pass=hunter2'].map((part) => `<a b="User=x;${part}" />`),
  ...['https:\\\\', 'https:/', 'http//', ''].map((start) => `<a address="${start}me:hunter2@example.com/" />`),
  '<a address="https://me:hunter2&#64;example.com/" />',
  ...['a=1&#x26;appkey=', 'password=x ', 'auth[token]=', 'clé_key='].map(
    (query) => `<a b="https://h/?${query}hunter2" />`,
  ),
  '<a address="https://me:x&#10;hunter2@example.com/" />',
  `<a xdt:Locator="Condition(@address='https://h/?key=x hunter2')" />`,
  ...['key', 'hmacSalt', 'secretV2', 'credentials'].map((name) => `<signer ${name}="hunter2" />`),
  '<password value="hunter2" />',
  '<add key="SmtpPass" value="hunter2" />',
  '<a clientToken="hunter2" />',
  '<property name="Password">hunter2</property>',
  '<Password>\n<![CDATA[x<hunter2]]></Password>',
  '<Password>x<!-- y -->hunter2</Password>',
  '<a b="{&quot;password&quot;: &quot;hunter2&quot;}" />',
  '<a>\n<!-- <Password>hunter2</Password> --></a>',
  '<!ENTITY pwd "hunter2">',
  'Dim password As String = "hunter2"',
  'LogIn(password: "x\\"hunter2");',
  'headers.Add("Authorization", "Basic hunter2");',
  'headers["X-Api-Key"] = "hunter2";',
  'if (password != "hunter2")',
  'var text = "Server=x;Password=\\"x;hunter2\\"";',
])('masks the secret in %s', (text) => {
  expect(maskText(text)).not.toContain('hunter2');
  expect(maskText(text)).toHaveLength(text.length);
});

test.each([
  ...'Password passwd PWD passphrase Secret ApiKey shared-key refresh_token'
    .split(' ')
    .flatMap((word) => [`<a ${word}="hunter2" />`, `<a b="Server=x;${word}=hunter2;Pooling=true" />`]),
  ...'sig CODE app_key X-Amz-Signature id_token client_secret password'
    .split(' ')
    .map((name) => `<a address="https://h/?a=1&amp;${name}=hunter2&amp;b=2" />`),
  '<a Authorization="hunter2" />',
  '<add name="DbCredentials" value="hunter2" />',
])('masks the secret alone in %s', (text) => {
  expect(maskText(text)).toBe(text.replace('hunter2', '*******'));
});

test.each([
  '<a userNamePasswordValidationMode="Custom" issuedKeyType="BearerKey" type="A, PublicKeyToken=b77a5c561934e089" />',
  '<a address="https://example.com/users/me@example.com" />',
  `<a xdt:Locator="XPath(//x:endpoint[@name='a']/@b)" bypass="true" publicKeyToken="b77a5c561934e089" />`,
  '<binding name="TokenBinding"><!-- why --><security><issuedToken keyType="BearerKey" /></security></binding>',
  'List<SecurityToken> Issue(string name);',
  '[WebGet(UriTemplate = "login?code={code}&password={password}")]',
])('leaves %s readable', (text) => expect(maskText(text)).toBe(text));

test('a quotation in a message ends its secret', () => {
  expect(maskProse('"Pwd=a b" and https://h/?sig=c are wrong')).toBe('"Pwd=***" and https://h/?sig=* are wrong');
});

test('a long hostile line keeps its length', () => {
  const text = `<a b="${"password='://x:&key=".repeat(20_000)}" />`;
  expect(maskText(text)).toHaveLength(text.length);
});

describe('a planted secret appears in no output', { timeout: TIME_LIMIT }, () => {
  const SECRET = 'Zq7planted';
  const noise = (...pieces) =>
    fc.array(fc.constantFrom('x', '9', ...pieces), { maxLength: 3 }).map((parts) => parts.join(''));
  const around = (...pieces) => fc.tuple(noise(...pieces), noise(...pieces)).map(([a, b]) => `p${a}${SECRET}${b}`);
  const RAW = ['&', '&amp;', '"', "'", '<', '/', '@', ':', '%', '&quot;'];
  const unnamed = (address) => client('', address).replace('wsHttpBinding', 'netTcpBinding');
  const planted = fc.oneof(
    around(...RAW, ' ').map((secret) => [client(), database(secret)]),
    around(';', '&amp;', ' ').map((secret) => [client(), database(`'${secret}'`)]),
    around(...RAW, ';').map((secret) => [client(), `<identity userName="me" password="${secret}" />`]),
    around(...RAW, '#', '?').map((secret) => [unnamed(`https://me:${secret}@example.com/`), '']),
    around('/', '?').map((secret) => [
      service(endpoint('', `http://me:80/${secret}@example.com/`).repeat(2).replace('wsHttp', 'basicHttp')),
      '',
    ]),
    around(' ').map((secret) => [
      service(endpoint('', `http://example.com/?key=${secret}`).repeat(2).replace('wsHttp', 'basicHttp')),
      '',
    ]),
    around('&', '%', '/').map((secret) => [unnamed(`https://example.com/?a=1&amp;app_key=${secret}`), '']),
  );

  test('of any format, the diff, the endpoints or the baseline', () => {
    const cwd = repository();
    const cases = fc.sample(planted, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) });
    const oneLine = ([inside, outside]) =>
      config(inside.replace('contract=', 'Contract='), outside).replaceAll('\n', '');
    write(cwd, Object.fromEntries(cases.map((parts, index) => [`${index}/app.config`, oneLine(parts)])));
    const outputs = [
      [...FORMATS.keys()].flatMap((format) => ['-f', format]),
      ['--fix', '--dry-run'],
      ['--baseline', 'known.json', '--update-baseline'],
      ['--fix'],
      ['endpoints'],
      ['endpoints', '-f', 'json'],
    ].map((args) => wcflint(cwd, args));
    const texts = [...outputs.map(({ stdout, stderr }) => stdout + stderr), read(cwd, 'known.json')];
    expect(texts.filter((text) => !/app\.config|now holds/.test(text))).toEqual([]);
    expect(texts.flatMap((text) => text.split('\n')).filter((line) => /zq7|planted/i.test(line))).toEqual([]);
  });
});

describe('in source', () => {
  const masked = (text, name = 'Program.cs') => maskFile(new SourceFile(name, text));

  test.each([
    'TokenProvider.CreateSharedSecretTokenProvider("owner", "hunter2");',
    'TokenProvider.CreateSharedAccessSignatureTokenProvider(\r\n  Name(1, 2),\r\n  @"x""hunter2");',
    'proxy.Login(user, "x)hunter2");',
    'var bytes = Convert.FromBase64String("hunter2");',
    'const string SecretOfIssuer = "x" +\r\n  "hunter2";',
    'string Password { get; set; } = "hunter2";',
    'string ApiKey => "hunter2";',
    'credentials.Password = given ?? "hunter2";',
    'Dim issuerKey As String = _\r\n  "x" & "hunter2"',
  ])('%s is masked', (text) => {
    expect(masked(text)).not.toContain('hunter2');
    expect(masked(text)).toHaveLength(text.length);
  });

  test.each([
    'Login(user, word); new Proxy("pay");',
    'password = Ask();\nnew Proxy("pay");',
    'Dim token = Ask()\r\nDim proxy = New Proxy("pay")',
    'Call(token: other, "pay");',
  ])('%s keeps its other strings', (text) => expect(masked(text)).toContain('"pay"'));
});

test('the names of settings, and the attributes of WCF, stay readable', () => {
  const text =
    '<add key="Timeout" value="5" /><a userNamePasswordValidationMode="Custom" negotiateServiceCredential="false" />';
  expect(maskText(text)).toBe(text);
});
