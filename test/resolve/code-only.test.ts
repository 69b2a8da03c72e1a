import { describe, expect, test } from 'vitest';
import { config, wcflint } from '../support/configs.js';
import { editor } from '../support/editor.js';
import { repository, write } from '../support/files.js';
import { committed, stage } from '../support/git.js';
import { add, call, csharp, faultsIn, findingsIn, HOST, serve, visualBasic } from '../support/programs.js';

const SOUND = serve('new NetTcpBinding()');
const FAULTY = serve('new NetTcpBinding()', '"http://shop/a"');
const ANOTHER = call('new NetNamedPipeBinding()', '"http://bank/b"');
const inVb = (binding, address) =>
  `Dim host As New ServiceHost(GetType(Orders)) : host.AddServiceEndpoint(GetType(IOrders), ${binding}, ${address})`;

function lint(cwd, ...args) {
  const { status, stdout } = wcflint(cwd, ['.', '--format', 'json', ...args]);
  return [status, ...JSON.parse(stdout).findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`)];
}

describe('a project without a config file', () => {
  const at = (line) => `Program.cs:${line} address-scheme-mismatch`;

  test('passes or fails', () =>
    expect([lint(repository(csharp(SOUND))), lint(repository(csharp(FAULTY)))]).toEqual([[0], [1, at(6)]]));

  test('has a baseline that outlasts a moved line, and hides no new fault', () => {
    const cwd = repository(csharp(FAULTY));
    write(cwd, { '.wcflintrc.json': '{ "baseline": "known.json" }' });
    expect(wcflint(cwd, ['.', '--update-baseline']).status).toBe(0);
    expect(lint(write(cwd, csharp(`\n\n${FAULTY}`)))).toEqual([0]);
    expect(lint(write(cwd, csharp(`${ANOTHER}\n${FAULTY}`)))).toEqual([1, at(6)]);
  });

  test('takes suppression comments in C# and VB', async () => {
    const comment = 'wcflint-disable-next address-scheme-mismatch\n';
    const basic = inVb('New NetTcpBinding', '"http://shop/a"');
    expect(await faultsIn(csharp(`// ${comment}${FAULTY}\n${ANOTHER}`))).toEqual(['error address-scheme-mismatch']);
    expect(await faultsIn(visualBasic(basic))).toEqual(['error address-scheme-mismatch']);
    expect(await faultsIn(visualBasic(`' ${comment}${basic}`))).toEqual([]);
  });

  test('--since reports only the new fault', () =>
    expect(lint(write(committed(csharp(FAULTY)), csharp(`${ANOTHER}\n${FAULTY}`)), '--since', 'HEAD')).toEqual([
      1,
      at(6),
    ]));

  test('--since sees a fault that a change in another file causes', () => {
    const settings = (url) => ({ 'Urls.cs': `static class Urls { public const string Orders = "${url}"; }` });
    const cwd = committed({ ...csharp(serve('new NetTcpBinding()', 'Urls.Orders')), ...settings('net.tcp://shop/a') });
    expect(lint(write(cwd, settings('http://shop/a')), '--since', 'HEAD')).toEqual([1, at(6)]);
  });

  test('--staged checks what is staged', () => {
    const cwd = write(stage(committed(csharp(SOUND)), csharp(FAULTY)), csharp(SOUND));
    expect([lint(cwd, '--staged'), lint(cwd)]).toEqual([[1, at(6)], [0]]);
  });

  test('is checked in the editor as the user types', async () => {
    const { type, shown } = await editor(csharp(SOUND));
    await type('Program.cs', csharp(FAULTY)['Program.cs']);
    await expect.poll(shown, { timeout: 30_000 }).toEqual([at(6)]);
    await type('Program.cs');
    await expect.poll(shown, { timeout: 30_000 }).toEqual([]);
  });

  test('has its client compared with the service of another project', async () => {
    const inFolder = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
    const solution = (mode) =>
      Object.fromEntries([
        ...inFolder('Host', csharp(SOUND)),
        ...inFolder('App', csharp(call(`new NetTcpBinding(${mode})`))),
      ]);
    expect(await faultsIn(solution(''))).toEqual([]);
    expect(await faultsIn(solution('SecurityMode.None'))).toEqual([
      expect.stringContaining('client-security-mismatch'),
    ]);
  });
});

describe('a finding in code points at the expression, and speaks its language', () => {
  const HTTP = '"http://shop/a"';
  const hostWith = (statement) => csharp(`${HOST} ${add('new NetTcpBinding()')} ${statement} host.Open();`);
  test.each([
    [
      'address-scheme-mismatch',
      csharp(serve('new BasicHttpBinding()', '"https://shop/a"')),
      '"https://shop/a"',
      'set Security.Mode = BasicHttpSecurityMode.Transport',
    ],
    [
      'buffer-size-mismatch',
      csharp(serve('new BasicHttpBinding { MaxBufferSize = 10 }', HTTP)),
      '10',
      'MaxReceivedMessageSize = 10',
    ],
    [
      'incompatible-security',
      csharp(serve('new BasicHttpBinding(BasicHttpSecurityMode.Message)', HTTP)),
      'BasicHttpSecurityMode.Message',
      'use Security.Mode = BasicHttpSecurityMode.TransportWithMessageCredential',
    ],
    ['missing-base-address', csharp(serve('new NetTcpBinding()', '"a"')), '"a"', 'the constructor of the host'],
    [
      'unprotected-transport',
      csharp(
        serve(
          'new CustomBinding(SecurityBindingElement.CreateUserNameOverTransportBindingElement(), new HttpTransportBindingElement())',
          HTTP,
        ),
      ),
      'SecurityBindingElement.CreateUserNameOverTransportBindingElement()',
      'set AllowInsecureTransport = true on SecurityBindingElement',
    ],
    [
      'unused-validator',
      hostWith(
        'host.Credentials.UserNameAuthentication.UserNamePasswordValidationMode = UserNamePasswordValidationMode.Custom;',
      ),
      'UserNamePasswordValidationMode.Custom',
      'Security.Mode = SecurityMode.TransportWithMessageCredential with Security.Message.ClientCredentialType = MessageCredentialType.UserName',
    ],
    [
      'msmq-conflict',
      visualBasic(inVb('New NetMsmqBinding With {.Durable = False}', '"net.msmq://shop/private/a"')),
      'False',
      'ExactlyOnce = False',
    ],
  ])('%s', async (rule, files, text, help) =>
    expect((await findingsIn(files)).filter((finding) => finding.rule === rule)).toMatchObject([
      { text, help: expect.stringContaining(help) },
    ]),
  );

  test('a binding that code loads by name is fixed in the config', async () =>
    expect(await findingsIn({ ...csharp(serve('new NetTcpBinding("gone")')), 'App.config': config('') })).toMatchObject(
      [{ text: '"gone"', help: expect.stringContaining('<binding name="gone">') }],
    ));

  test.each([
    [
      'The maximum message size quota for incoming messages (65536) has been exceeded.',
      'binding.MaxReceivedMessageSize = ',
    ],
    [
      'The maximum string content length quota (8192) has been exceeded while reading XML data.',
      'binding.ReaderQuotas.MaxStringContentLength = ',
    ],
    ['The request channel timed out while waiting for a reply after 00:01:00.', 'binding.SendTimeout = TimeSpan.'],
  ])('so does explain: %s', (exception, help) => {
    const { stdout } = wcflint(repository(csharp(call('new BasicHttpBinding()', HTTP))), ['explain', exception, '.']);
    expect(stdout).toContain('--> Program.cs:6:');
    expect(stdout.match(/help: .*/g)).toEqual([expect.stringContaining(help)]);
  });
});
