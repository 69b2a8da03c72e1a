import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { CLUES } from '../../src/explain/clues.js';
import { diagnose, SYMPTOMS } from '../../src/explain/diagnose.js';
import { readLog } from '../../src/explain/logs.js';
import { shownText } from '../../src/explain/pasted-text.js';
import { CHECKS_BY_RULE } from '../../src/explain/symptoms/rule-messages.js';
import { config, DANGLING, SOUND, transform, wcflint } from '../support/configs.js';
import { repository } from '../support/files.js';

const causesOf = (text) => diagnose(text, RULES)?.causes.flatMap(({ id }) => id ?? []);
const spoken = (wording) => wording.replaceAll('…', 'Shop.Orders');
const ACTIVATION = "The requested service, 'http://shop.example.com/orders' could not be activated.";
const NO_BASE = 'Could not find a base address that matches scheme https for the endpoint with binding WSHttpBinding.';

describe('what is known', () => {
  test('every cause is a rule or a check, listed once', () => {
    const ids = new Set(RULES.map(({ id }) => id));
    const isSound = ({ causes }) =>
      causes.every((cause) => cause.find || ids.has(cause)) && new Set(causes).size === causes.length;
    expect(SYMPTOMS.filter((symptom) => !isSound(symptom))).toEqual([]);
  });

  test("a rule's own message leads to that rule", () => {
    const astray = RULES.flatMap(({ id, exceptions = [] }) =>
      exceptions.filter((wording) => causesOf(spoken(wording))?.[0] !== id).map((wording) => `${id}: ${wording}`),
    );
    expect(astray).toEqual([]);
  });

  test.each([
    ['(65536) ', 'client-default-size-limit'],
    ['', 'client-default-size-limit'],
    ['(524288) ', 'buffer-size-mismatch'],
  ])('a quota of "%s" leads first to %s', (size, id) => {
    expect(causesOf(`The maximum message size quota for incoming messages ${size}has been exceeded.`)[0]).toBe(id);
  });

  test('checks are added only to rules that have messages', () => {
    const hasMessages = (id) => RULES.find((rule) => rule.id === id)?.exceptions?.length > 0;
    expect(Object.keys(CHECKS_BY_RULE).filter((id) => !hasMessages(id))).toEqual([]);
  });

  test('a message that is known only by its type is a guess', () => {
    const isGuess = (message) => diagnose(`System.TimeoutException: ${message}`, RULES).isGuess;
    expect([isGuess('Zeitlimit erreicht'), isGuess('The request channel timed out')]).toEqual([true, false]);
  });

  test('each sign leads to its symptom', () => {
    const astray = SYMPTOMS.flatMap((symptom) =>
      symptom.signs.filter((sign) => diagnose(spoken(sign), RULES)?.symptom !== symptom),
    );
    expect(astray).toEqual([]);
  });

  test('each clue leads somewhere', () => {
    expect(CLUES.filter(([name]) => !diagnose(`ein Fehler bei ${name}`, RULES))).toEqual([]);
  });
});

test.each([
  ['a message', "The provided URI scheme 'https' is invalid; expected 'http'.", 'address-scheme-mismatch'],
  ['a few words', 'zero application endpoints', 'unknown-service-name'],
  ['a message broken over lines', 'Contract requires\r\n   Session, but Binding', 'contract-binding-mismatch'],
  [
    'the longer of two matches',
    "The contract name 'IMetadataExchange' could not be found in the list of contracts implemented by the service Orders.",
    'mex-without-metadata',
  ],
  ['an inner exception', `Unrecognized element 'a'. ---> Required attribute 'binding' not found.`, 'missing-attribute'],
  ['an exact message in a vague one', `${ACTIVATION} The exception message is: ${NO_BASE}`, 'missing-base-address'],
  [
    'an exact message around a vague one',
    'The requested upgrade is not supported. ---> An existing connection was forcibly closed',
    'client-security-mismatch',
  ],
  [
    "ASP.NET's error page",
    `[InvalidOperationException: ${NO_BASE}]\n[ConfigurationErrorsException: Unrecognized element]`,
    'missing-base-address',
  ],
  [
    'a trace log',
    `Unrecognized element ---&gt; The contract name &#39;IMetadataExchange&#39; could not be found`,
    'mex-without-metadata',
  ],
  [
    'an empty action',
    "The message with Action '' cannot be processed at the receiver, due to a ContractFilter mismatch",
    'missing-web-behavior',
  ],
  [
    'a status code',
    'The remote server returned an unexpected response: (413) Request Entity Too Large.',
    'unused-binding',
  ],
  ['a bare status', 'Server returned HTTP status 415 (no content available)', 'client-format-mismatch'],
  [
    'escaped quotes',
    "message with Action \\'\\' cannot be processed at the receiver, due to a ContractFilter mismatch",
    'missing-web-behavior',
  ],
  [
    'another language',
    'Es wurde keine Basisadresse gefunden.\n bei System.ServiceModel.ServiceHostBase.MakeAbsoluteUri(Uri uri)',
    'missing-base-address',
  ],
])('%s', (_, text, rule) => {
  expect(causesOf(text)?.[0]).toBe(rule);
});

test.each(['', 'Object reference not set to an instance of an object.', 'Attempted to divide by zero.'])(
  'nothing is guessed for "%s"',
  (text) => expect(causesOf(text)).toBeUndefined(),
);

test('a fault of the machine gets its meaning and no rule', () => {
  const { symptom, causes } = diagnose("Could not load type 'System.ServiceModel.Activation.HttpModule'", RULES);
  expect([symptom.otherwise, causes]).toEqual([expect.stringContaining('HTTP Activation'), []]);
});

describe('the command', () => {
  const RULE = 'missing-binding-configuration';
  const explain = (files, args, options) => wcflint(repository(files), ['explain', ...args], options);

  test('gives the reason, the exception and both examples of a rule', () => {
    expect(explain({}, [RULE]).stdout).toMatch(
      /Why it matters[\s\S]*configured binding named[\s\S]*could not be activated[\s\S]*Failing[\s\S]*<configuration>[\s\S]*Fixed/,
    );
  });

  test.each([
    ['text that starts with dashes', [`---> ${NO_BASE}`], undefined],
    ['unquoted words', NO_BASE.split(' '), undefined],
    ['standard input', ['-'], NO_BASE],
    ["PowerShell's UTF-16", ['-'], Buffer.from(`\uFEFF${NO_BASE}`, 'utf16le')],
  ])('takes %s', (_, args, input) => {
    expect(explain({}, args, { input }).stdout).toContain('1. missing-base-address:');
  });

  test.each([
    ['in a path', { 'a/b/Web.config': DANGLING }, ['a']],
    ['in the solution around it', { 'Shop.sln': '', 'a/b/Web.config': DANGLING }, []],
    ['though the rule is off', { 'Web.config': DANGLING, '.wcflintrc.json': `{"rules":{"${RULE}":"off"}}` }, []],
  ])('leads with a cause found %s', (_, files, paths) => {
    const { status, stdout } = explain(files, [ACTIVATION, ...paths]);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Causes in your files.*\\n +1\\. ${RULE}:[\\s\\S]*Web\\.config:3:`));
  });

  test('says when it looked and found nothing', () => {
    expect(explain({ 'app.config': SOUND }, [ACTIVATION]).stdout).toContain('No cause was found in the 1 file checked');
  });

  test('scans neither a folder that is no solution, nor a home folder', () => {
    expect(explain({ 'a/b/Web.config': DANGLING }, [ACTIVATION]).stdout).not.toMatch(/your files|was found/);
    const home = repository({ 'Web.config': DANGLING });
    const env = { ...process.env, HOME: home, USERPROFILE: home };
    expect(wcflint(home, ['explain', ACTIVATION], { env }).stdout).not.toMatch(/your files|was found/);
  });

  test('still explains beside broken settings, and fails on a path that is not there', () => {
    const { status, stdout } = explain({ 'Web.config': DANGLING, '.wcflintrc.json': '{' }, [ACTIVATION]);
    expect([status, stdout]).toEqual([0, expect.stringContaining('1. unknown-service-name')]);
    expect(explain({}, [ACTIVATION, 'no/such']).status).toBe(2);
  });

  test.each([`---> ${ACTIVATION} password=hunter2`, '--password=hunter2 and so on'])('never repeats "%s"', (text) => {
    const { stdout, stderr } = explain({}, [text]);
    expect(stdout + stderr).not.toContain('hunter2');
  });
});

const quota = (size) => `The maximum message size quota for incoming messages (${size}) has been exceeded.`;
const timedOut = (time) => `The request channel timed out while waiting for a reply after ${time}.`;
const TOO_LARGE = 'The remote server returned an unexpected response: (413) Request Entity Too Large.';
const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net48</TargetFramework></PropertyGroup></Project>';

const SHOP = {
  'Host/App.config': config(`<bindings><basicHttpBinding>
<binding name="large" maxReceivedMessageSize="10000000" />
<binding name="small" maxReceivedMessageSize="100000" maxBufferSize="100000">
<readerQuotas maxDepth="32" /></binding>
</basicHttpBinding><netTcpBinding><binding name="tcp" receiveTimeout="00:02:00" /></netTcpBinding></bindings>
<services><service name="Shop.Orders">
<endpoint address="http://shop/orders" binding="basicHttpBinding" bindingConfiguration="large" contract="Shop.IOrders" />
</service><service name="Shop.Photos">
<endpoint address="http://shop/photos" binding="basicHttpBinding" bindingConfiguration="small" contract="Shop.IPhotos" />
</service><service name="Shop.Stock" behaviorConfiguration="stock">
<endpoint address="net.tcp://localhost:9000/stock" binding="netTcpBinding" bindingConfiguration="tcp" contract="Shop.IStock" />
</service></services><behaviors><serviceBehaviors><behavior name="stock">
<serviceThrottling maxConcurrentSessions="10" />
</behavior></serviceBehaviors></behaviors>`),
  'Till/App.config': config(`<bindings><basicHttpBinding>
<binding name="slow" sendTimeout="00:05:00" />
</basicHttpBinding></bindings><client>
<endpoint address="http://shop/orders" binding="basicHttpBinding" bindingConfiguration="slow" contract="Ref.IOrders" />
<endpoint address="http://shop/photos" binding="basicHttpBinding" contract="Ref.IPhotos" />
</client>`),
};

const NOTES = {
  'Notes.csproj': PROJECT,
  'Notes.svc': '<%@ ServiceHost Service="Shop.Notes" %>',
  'Notes.cs': `using System; using System.Runtime.Serialization; using System.ServiceModel; using System.ServiceModel.Web;
namespace Shop { [DataContract] public class Note {
[DataMember] public DateTime Seen { get; set; }
[DataMember] public Note Parent { get; set; } }
[ServiceContract] public class Notes {
[WebInvoke(UriTemplate = "add", BodyStyle = WebMessageBodyStyle.WrappedRequest, ResponseFormat = WebMessageFormat.Json)] public int Add(Note note) { return 0; }
[WebGet(UriTemplate = "find")] public Note Find() { return null; } } }`,
  'Web.config': config(
    `<services><service name="Shop.Notes">
<endpoint binding="webHttpBinding" behaviorConfiguration="web" contract="Shop.Notes" /></service></services>
<behaviors><endpointBehaviors><behavior name="web"><webHttp /></behavior></endpointBehaviors></behaviors>`,
    `<system.web>
<httpRuntime maxRequestLength="1024" /></system.web><system.webServer><security><requestFiltering>
<requestLimits maxQueryString="100" /></requestFiltering></security></system.webServer>`,
  ),
};

const problemsIn = (files, text, options) =>
  JSON.parse(wcflint(repository(files), ['explain', text, '.', '--format', 'json'], options).stdout).problems;
const placesOf = ({ causes }) =>
  causes.flatMap(({ places }) => places.map(({ file, line, message }) => `${file}:${line} ${message}`));
const placesIn = (files, text) => placesOf(problemsIn(files, text)[0]);

describe('the first place', () => {
  test.each([
    [quota(10000000), /^Host\/App.config:4 .*service endpoint of IOrders is 10000000, set here/],
    [quota(100000), /^Host\/App.config:5 .*="1600000", and give maxBufferSize the same value/],
    [`${quota(65536)}\n at Till.Ref.PhotosClient.Get()`, /^Till\/App.config:7 .*65536/],
    [`${TOO_LARGE}\n at Shop.IOrders.Add(Order order)`, /^Host\/App.config:4 /],
    [`${TOO_LARGE} Action 'http://tempuri.org/IPhotos/Add'`, /^Host\/App.config:5 /],
    [timedOut('00:04:59.9843750'), /^Till\/App.config:4 sendTimeout .* is 5 minutes.*"00:25:00"/],
    [timedOut('00:01:00'), /^Till\/App.config:7 sendTimeout .* is 1 minute, WCF's default; add <binding name=/],
    ['The maximum read depth (128) has been exceeded at IOrders.Add()', /:4 maxDepth .* is 128, WCF's default/],
    ['The maximum string content length quota (8192) at IOrders.Add()', /:4 maxStringContentLength .* is not set/],
    ['The maximum read depth (32) has been exceeded', /^Host\/App.config:6 maxDepth/],
    ["The socket connection was aborted. Local socket timeout was '00:01:00'.", /^Host\/App.config:7 receiveTimeout/],
    [
      "The system hit the limit set for throttle 'MaxConcurrentSessions'. Limit for this throttle was set to 10.",
      /^Host\/App.config:15 /,
    ],
    ['There was no endpoint listening at https://shop/photos that could accept', /^Host\/App.config:5 .*on http only/],
    [
      'the WSDL of Shop.Stock has localhost in its address',
      /^Host\/App.config:14 .*useRequestHeadersForMetadataAddress/,
    ],
  ])('%s', (text, place) => expect(placesIn(SHOP, text)[0]).toMatch(place));

  test.each([
    ['JSON parameter is null', /^Notes.cs:6 Add expects a wrapper object: \{"note": ...\}/],
    ['returns XML instead of JSON', /^Notes.cs:7 Find replies in XML/],
    ['(405) Method Not Allowed for http://shop/Notes.svc/add', /^Notes.cs:6 Add answers only POST/],
    ['DateTime.MinValue fails in JSON', /^Notes.cs:3 Note.Seen/],
    ["Object graph for type 'Shop.Note' contains cycles", /^Notes.cs:4 Note.Parent/],
    ['Maximum request length exceeded.', /^Web.config:7 maxRequestLength .* is 1024, set here/],
    ['HTTP Error 404.13 - Not Found', /^Web.config:8 maxAllowedContentLength .* is 30000000, IIS's default/],
    ['HTTP Error 404.15 - Not Found', /^Web.config:8 maxQueryString /],
    ['HttpContext.Current is null', /^Web.config:\d aspNetCompatibilityEnabled is false/],
  ])('%s', (text, place) => expect(placesIn(NOTES, text)[0]).toMatch(place));

  const PARTNERS = {
    'App.config': config(`<bindings><basicHttpBinding><binding name="signed" allowCookies="true">
<security mode="TransportWithMessageCredential" /></binding><binding name="ntlm">
<security mode="Transport"><transport clientCredentialType="Ntlm" /></security></binding></basicHttpBinding>
<wsDualHttpBinding><binding /></wsDualHttpBinding></bindings><client>
<endpoint address="https://tax/rates" binding="basicHttpBinding" bindingConfiguration="signed" behaviorConfiguration="key" contract="IRates" />
<endpoint address="https://hr/staff" binding="basicHttpBinding" bindingConfiguration="ntlm" contract="IStaff" />
<endpoint address="http://chat/room" binding="wsDualHttpBinding" contract="IChat" /></client>
<behaviors><endpointBehaviors><behavior name="key"><clientCredentials>
<clientCertificate findValue="CN=till" /></clientCredentials></behavior></endpointBehaviors></behaviors>`),
  };

  test.each([
    [
      'Security processor was unable to find a security header in the message. at IRates.Get()',
      /^App.config:4 .*enableUnsecuredResponse/,
    ],
    [
      "The HTTP request is unauthorized with client authentication scheme 'Ntlm'. The authentication header received from the server was 'Basic realm'.",
      /^App.config:5 .*"Basic"/,
    ],
    [
      'HTTP could not register URL http://+:80/Temporary_Listen_Addresses/ because TCP port 80 is being used by another application.',
      /^App.config:6 clientBaseAddress/,
    ],
    [
      "Cannot find the X.509 certificate using the following search criteria: FindValue 'CN=till'.",
      /^App.config:11 .*CurrentUser.My/,
    ],
    ['calls are slow under load', /^App.config:3 allowCookies/],
  ])('with only the client in the files: %s', (text, place) => expect(placesIn(PARTNERS, text)[0]).toMatch(place));

  test('is in the config for a default endpoint of a .svc file', () => {
    const files = { ...NOTES, 'Web.config': config('') };
    expect(placesIn(files, TOO_LARGE)[0]).toMatch(/^Web.config:2 .*add <binding maxReceivedMessageSize/);
  });

  test('is in the transform that sets the value, with its environment', () => {
    const release = transform(`<bindings><basicHttpBinding>
<binding sendTimeout="00:09:00" xdt:Transform="SetAttributes(sendTimeout)" /></basicHttpBinding></bindings>`);
    const files = { 'Web.config': SHOP['Till/App.config'], 'Web.Release.config': release };
    expect(placesIn(files, timedOut('00:09:00'))[0]).toMatch(/^Web.Release.config:4 .*\(in Release\)/);
  });
});

describe('what is not a cause', () => {
  test('a limit with another value than the text', () => {
    const [problem] = problemsIn(SHOP, quota(12345));
    expect(placesOf(problem).filter((place) => place.includes('maxReceivedMessageSize of'))).toEqual([]);
    expect(problem.causes.flatMap(({ ruledOut }) => ruledOut)[0].message).toContain('but the text has 12345');
  });

  test('the side that did not read the message', () => {
    const text = 'Error in deserializing body of reply message. The maximum read depth (32) has been exceeded';
    expect(new Set(placesIn(SHOP, text).map((place) => place.split(':')[0]))).toEqual(new Set(['Till/App.config']));
  });

  test('a finding on another endpoint', () => {
    const files = { 'App.config': SHOP['Till/App.config'].replace('http://shop/photos', 'https://shop/photos') };
    const rulesFor = (client) =>
      problemsIn(files, `The provided URI scheme 'https' is invalid; expected 'http'.\n at Ref.${client}.Get()`)[0]
        .causes.filter(({ rule, places }) => rule && places.length > 0)
        .map(({ rule }) => rule);
    expect([rulesFor('PhotosClient'), rulesFor('OrdersClient')]).toEqual([['address-scheme-mismatch'], []]);
  });

  test('any endpoint, when the URL belongs to none', () => {
    const { stdout } = wcflint(repository(SHOP), [
      'explain',
      'There was no endpoint listening at http://tax/rates',
      '.',
    ]);
    expect(stdout).toMatch(/No cause was found in the 2 files checked. No endpoint there has the address/);
  });
});

describe('logs', () => {
  const record = (inside, activity = '11111111') =>
    `<E2ETraceEvent><System><Correlation ActivityID="{${activity}-0000-0000-0000-000000000000}" /></System>${inside}</E2ETraceEvent>`;
  const thrown = (message, activity) =>
    record(
      `<Exception><ExceptionType>System.TimeoutException, mscorlib</ExceptionType><Message>${message}</Message></Exception>`,
      activity,
    );
  async function* pieces(text, size) {
    for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size);
  }
  const countsIn = async (text, size = 50) => (await readLog(pieces(text, size))).problems.map(({ count }) => count);

  test('equal exceptions of a trace count as one, also in a record that is cut off', async () => {
    const timeouts = ['00:00:59.9843750', '00:01:00', '00:00:59.9990000'].map((time) => thrown(timedOut(time)));
    expect(await countsIn([thrown(quota(1000)), thrown(quota(2000)), ...timeouts].join('').slice(0, -30))).toEqual([
      3, 1, 1,
    ]);
  });

  test.each([
    ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
    ['no-break spaces', (text) => text.replaceAll(' ', '\u00A0')],
    ['color codes', (text) => text.replace(/^/gm, '\u001B[31m')],
  ])('a text log with %s is split like a clean one', async (_, change) => {
    const log = [1, 2].map((second) => `2024-03-01 10:00:0${second} System.IOException: a\n  at Größe.B${second}()\n`);
    expect(await countsIn(change(log.join('')))).toEqual([2]);
  });

  test('a huge record does not hide the next one', async () => {
    expect(await countsIn(record('x'.repeat(900_000)) + thrown('a') + thrown('a'), 65_536)).toEqual([2]);
  });

  test('of too many different exceptions, the frequent ones stay', async () => {
    const rare = Array.from({ length: 5000 }, (_, index) => thrown(`order ${index}`));
    const { problems, omitted } = await readLog(pieces([thrown('a'), thrown('a'), ...rare].join(''), 65_536));
    expect([problems[0].count, problems.length + omitted, problems.length <= 2000]).toEqual([2, 5001, true]);
  });

  test.each([
    ['UTF-8', (text) => text],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])("an activity's action selects the endpoint, in %s", (_, encode) => {
    const trace =
      record("<Description>Process action 'http://tempuri.org/IOrders/Add'.</Description>") +
      thrown(TOO_LARGE) +
      thrown('Unknown', '22222222').replace('TimeoutException', 'Exception');
    const [known, unknown] = problemsIn({ ...SHOP, 'a.svclog': encode(trace) }, 'a.svclog');
    expect([placesOf(known)[0].split(' ')[0], unknown.causes]).toEqual(['Host/App.config:4', []]);
  });

  test('a text log is split at its times, and an inner exception stays with its wrapper', () => {
    const entry = (second, text) =>
      `2024-03-01 10:00:0${second},123 [${second}] ERROR ${text}\r\n   at Till.Main()\r\n`;
    const wrapped = `System.Exception: Failed\r\n ---> System.TimeoutException: ${timedOut('00:05:00')}`;
    const log = [
      entry(1, `Shop.QuotaException: ${quota(100000)}`),
      '2024-03-01 10:00:02 INFO timeout is 5\r\n',
      entry(3, wrapped),
      entry(4, wrapped),
    ];
    const problems = problemsIn(SHOP, '-', { input: log.join('') });
    expect(problems.map((each) => [each.count, placesOf(each)[0].split(' ')[0]])).toEqual([
      [2, 'Till/App.config:4'],
      [1, 'Host/App.config:5'],
    ]);
  });

  test.each([
    'at https://clerk:hunter2@shop/orders',
    'Server=db;Password=hunter2;',
    'http://shop/a?token=hunter2',
    'Authorization: Basic hunter2hunter2==',
    '{"password":"hunter2"}',
    "the password 'hunter2' is wrong",
    'password: hunter2',
    '<o:Password Type="text">hunter2</o:Password>',
  ])('the secret in %s is masked', (text) =>
    expect(shownText(`Failed. ${text}`)).toMatch(/^Failed(?!.*hunter2).*\*{3}/),
  );

  test.each(['pretty', 'json'])('text from a trace stays text in %s', (format) => {
    const trace = thrown('&#x1B;[2J ##vso[task.complete] pwd=hunter2;\n::error::x');
    const { stdout } = wcflint(repository({ 'a.svclog': trace }), ['explain', 'a.svclog', '--format', format]);
    expect(stdout).toContain('task.complete');
    expect(['\u001B', '##vso[', 'hunter2', '\n::'].filter((part) => stdout.includes(part))).toEqual([]);
  });

  test.each([
    ['gone.svclog', 'no such file'],
    ['App.config', 'give the exception or the log first'],
  ])('%s is refused', (name, message) => {
    const { status, stderr } = wcflint(repository({ 'App.config': SOUND }), ['explain', name]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
