import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { lintFiles } from '../../src/index.js';
import { parseSettings } from '../../src/settings/settings.js';
import { bindings, brief, config, service, serviceBehavior, transform, wcflint } from '../support/configs.js';
import { editor } from '../support/editor.js';
import { repository, write } from '../support/files.js';
import { edited } from '../support/history.js';

const endpoint = (attributes = 'binding="netTcpBinding" bindingConfiguration="main"', address = 'net.tcp://shop/a') =>
  `<endpoint address="${address}" contract="Shop.IOrders" ${attributes} />`;

/** The binding is on line 3, the behavior on line 4 and the endpoint on line 5. */
const SHOP = config(
  [
    bindings('name="main" sendTimeout="00:03:00"', '', 'netTcpBinding'),
    serviceBehavior('<serviceThrottling maxConcurrentCalls="8" /><serviceTimeouts />'),
    service(endpoint()),
  ].join('\n'),
);
const RELEASE = transform(
  bindings(
    'name="main" sendTimeout="00:09:00" xdt:Locator="Match(name)" xdt:Transform="SetAttributes(sendTimeout)"',
    '',
    'netTcpBinding',
  ),
);
const FAST = { name: 'fast', require: { sendTimeout: { max: '00:02:00' } } };
const settings = (...policies) => ({ '.wcflintrc.json': JSON.stringify({ policies }) });

async function check(policy, files = { 'App.config': SHOP }, options = {}) {
  const { findings, skipped } = await lintFiles('.', {
    cwd: repository(files),
    policies: [{ name: 'ours', ...policy }],
    ...options,
  });
  return [
    ...brief({ findings: findings.filter(({ rule }) => rule === 'policy') }),
    ...skipped.map(({ reason }) => reason),
  ];
}

describe('a test', () => {
  test.each([
    [{ binding: 'NETTCPBINDING', encrypted: true, side: 'service' }, []],
    [{ binding: ['wsHttpBinding', 'basicHttpBinding'] }, [5]],
    [{ sendTimeout: '0:3:0', receiveTimeout: { max: 'Infinite' } }, []],
    [{ sendTimeout: { min: '00:01:00', max: '00:02:00' } }, [3]],
    [{ maxReceivedMessageSize: { min: 65_537 } }, [5]],
    [{ address: { like: 'net.tcp://*/a' } }, []],
    [{ address: { like: 'net.tcp://shop/a*a' } }, [5]],
    [{ address: { not: { like: '*SHOP*' } } }, [5]],
    [{ behaviors: 'serviceThrottling' }, []],
    [{ behaviors: ['serviceThrottling'] }, [5]],
    [{ behaviors: { not: ['serviceDebug', 'serviceTimeouts'] } }, [5]],
    [{ behaviors: { not: 'serviceDebug' } }, []],
    [{ 'serviceThrottling.maxConcurrentCalls': { min: 9 } }, [4]],
    [{ 'serviceDebug.includeExceptionDetailInFaults': false }, []],
    [{ 'serviceMetadata.httpGetEnabled': true }, [5]],
    [{ allowCookies: true }, []],
  ])('%j fails on the lines %j', async (require, lines) => {
    expect(await check({ require })).toEqual(lines.map((line) => `App.config:${line} error policy`));
  });

  test("finds a standard binding's setting on the layers of a custom binding", async () => {
    const custom = bindings('name="main"', '\n<tcpTransport transferMode="Streamed" />', 'customBinding');
    const files = {
      'App.config': config(`${custom}\n${service(endpoint('binding="customBinding" bindingConfiguration="main"'))}`),
    };
    for (const require of [{ transferMode: 'Buffered' }, { 'security.mode': 'Transport' }])
      expect(await check({ require }, files)).toEqual(['App.config:4 error policy']);
  });
});

describe('an unknown value', () => {
  const skip = (key) => [
    `line 3: the policy "ours" was not checked, because wcflint cannot determine the endpoint's ${key}`,
  ];
  const relative = { 'Web.config': config(service(endpoint('binding="basicHttpBinding"', 'soap'))) };

  test('is skipped, as an address below an unknown base is', async () => {
    expect(await check({ require: { address: { like: 'https://*' } } }, relative)).toEqual(skip('address'));
    const token = { 'App.config': config(service(endpoint('binding="#{Binding}"'))) };
    expect(await check(FAST, token)).toEqual(skip('sendTimeout').map((text) => text.replace('ours', 'fast')));
  });

  test('in "where" is skipped only when it may hide a violation', async () => {
    const where = { address: { like: '*example*' } };
    expect(await check({ where, require: { encrypted: true } }, relative)).toEqual(skip('address'));
    expect(await check({ where, require: { encrypted: false } }, relative)).toEqual([]);
  });
});

describe('a policy for an environment', () => {
  const files = { 'a/Web.config': SHOP, 'a/Web.Release.config': RELEASE, 'b/Web.config': SHOP };
  const expected = ['a/Web.Release.config:3 error policy [Release]', 'b/Web.config:3 error policy'];

  test('takes the base of a config that has no such transform', async () => {
    expect(await check({ ...FAST, environments: ['release'] }, files)).toEqual(expected);
    expect(await check({ ...FAST, environments: ['release'] }, files, { env: 'Release' })).toEqual(expected);
  });

  test('is narrowed by its files', async () => {
    expect(await check({ ...FAST, environments: ['Release'], files: ['B\\**'] }, files)).toEqual(expected.slice(1));
  });
});

test.each([
  [{ require: { encripted: true } }, '"policies[0].require": unknown key "encripted"; did you mean "encrypted"?'],
  [{ require: { 'readerQuotas.maxDept': 1 } }, 'did you mean "readerQuotas.maxDepth"?'],
  [{ require: { includeExceptionDetailInFaults: false } }, '.includeExceptionDetailInFaults"?'],
  [{ requires: {} }, 'unknown key "requires" in "policies[0]"; did you mean "require"?'],
  [{ require: {} }, 'give at least one test'],
  [{ require: { encrypted: 'yes' } }, '"policies[0].require.encrypted": write true or false'],
  [{ require: { sendTimeout: { max: 300 } } }, 'a time span such as "00:05:00"'],
  [{ require: { sendTimeout: { max: '5 min' } } }, 'write a time span'],
  [{ require: { sendTimeout: { maxx: '00:05:00' } } }, 'unknown key "maxx"'],
  [{ require: { address: { max: 5 } } }, '"policies[0].require.address"'],
  [{ where: { side: 'server' }, require: { encrypted: true } }, 'write "service" or "client"'],
])('%j is refused', (policy, message) => {
  expect(() => parseSettings(JSON.stringify({ policies: [{ name: 'ours', ...policy }] }), RULES)).toThrow(message);
});

test('a suppression comment hides a violation', async () => {
  const text = SHOP.replace('<bindings>', '<!-- wcflint-disable-next policy: batch jobs --><bindings>');
  expect(await check(FAST, { 'App.config': text })).toEqual([]);
});

test('the baseline tells two policies at one place apart', () => {
  const cwd = repository({ 'App.config': SHOP, ...settings(FAST) });
  const run = (...args) => wcflint(cwd, ['--baseline', 'known.json', '-f', 'compact', ...args]);
  run('--update-baseline');
  expect(run().status).toBe(0);
  write(cwd, settings({ ...FAST, name: 'brisk' }, FAST));
  expect(run().stdout.match(/policy "\w+"/g)).toEqual(['policy "brisk"']);
});

test('--since and --staged fail for a new policy, and --since passes an old violation', () => {
  const { cwd, git } = edited({ 'App.config': SHOP }, settings(FAST));
  git('add', '-A');
  expect([['--staged'], ['--since', 'HEAD']].map((args) => wcflint(cwd, args).status)).toEqual([1, 1]);
  git('commit', '-qm', 'policy');
  expect(wcflint(cwd, ['--since', 'HEAD']).status).toBe(0);
});

test('the editor shows violations, and blockers when the settings have a target', async () => {
  const text = SHOP.replace('</binding>', '<reliableSession enabled="true" />$&');
  const session = await editor({
    'App.config': text,
    '.wcflintrc.json': JSON.stringify({ target: 'dotnet', policies: [FAST] }),
  });
  await expect
    .poll(session.shown, { timeout: 20_000 })
    .toEqual(expect.arrayContaining(['App.config:3 policy', 'App.config:3 migration-blocker']));
});
