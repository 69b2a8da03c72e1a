import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { closeMatch } from '../../src/close-match.js';
import { unsafe } from '../../src/engine/edits.js';
import { Severities } from '../../src/engine/severities.js';
import { planFixes } from '../../src/lint/fix.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { removeElement } from '../../src/xml/edit.js';
import {
  bindings,
  client,
  config,
  endpoint,
  service,
  serviceBehavior,
  transform,
  wcflint,
} from '../support/configs.js';
import { read, repository } from '../support/files.js';
import { program } from '../support/projects.js';

const UNSAFE = ['--fix', '--unsafe-fixes'];
const debug = (value) => serviceBehavior(`<serviceDebug includeExceptionDetailInFaults="${value}" />`);
const basic = (attributes) => bindings(attributes, '', 'basicHttpBinding');
const BASIC_SERVICE = service().replace('wsHttp', 'basicHttp');
const web = (attributes = '') => endpoint(attributes, 'rest').replace('wsHttp', 'webHttp');
const endpointBehavior = (inside, attributes) => serviceBehavior(inside, attributes).replace(/serviceB/g, 'endpointB');
const WEB = 'behaviorConfiguration="web"';
const MEX = `${endpoint('', '')}<endpoint address="mex" binding="mexHttpBinding" contract="IMetadataExchange" />`;

function afterFixing(files, flags = UNSAFE) {
  const cwd = repository(files);
  const { stderr } = wcflint(cwd, flags);
  return { stderr, files: Object.fromEntries(Object.keys(files).map((name) => [name, read(cwd, name)])) };
}

test.each([
  [
    'a binding name',
    bindings('name="large"') + client('bindingConfiguration="larg"'),
    bindings('name="large"') + client('bindingConfiguration="large"'),
  ],
  ['an attribute name', client().replace('address', 'adress'), client()],
  ['an element name', client().replaceAll('client', 'cleint'), client()],
  ['a value', basic('transferMode="Streamd"') + BASIC_SERVICE, basic('transferMode="Streamed"') + BASIC_SERVICE],
  ['a binding type', client().replace('wsHttpBinding', 'wsHttpBindng'), client()],
  [
    'a configuration given as the type',
    bindings() + client('name="a"').replace('wsHttpBinding', 'main'),
    bindings() + client('name="a" bindingConfiguration="main"'),
  ],
  ['exception detail', debug(true) + service(), debug(false) + service()],
  [
    'a buffer below the limit',
    basic('maxBufferSize="70000" maxReceivedMessageSize="90000"') + BASIC_SERVICE,
    basic('maxReceivedMessageSize="90000"') + BASIC_SERVICE,
  ],
  [
    'a buffer without a limit',
    basic('maxBufferSize="70000"') + BASIC_SERVICE,
    basic('maxBufferSize="70000" maxReceivedMessageSize="70000"') + BASIC_SERVICE,
  ],
  [
    'a streaming buffer above the limit',
    basic('transferMode="Streamed" maxBufferSize="90000" maxReceivedMessageSize="70000"') + BASIC_SERVICE,
    basic('transferMode="Streamed" maxBufferSize="70000" maxReceivedMessageSize="70000"') + BASIC_SERVICE,
  ],
  [
    'a behavior without <webHttp>',
    endpointBehavior('', 'name="web"') + service(web(WEB)),
    endpointBehavior('<webHttp />', 'name="web"') + service(web(WEB)),
  ],
  [
    'an empty reference beside a web behavior',
    endpointBehavior('<webHttp />', 'name="web"') + service(web('behaviorConfiguration=""')),
    endpointBehavior('<webHttp />', 'name="web"') + service(web(WEB)),
  ],
  [
    'a behavior without <serviceMetadata>',
    debug(false) + service(MEX),
    debug(false).replace('</behavior>', '<serviceMetadata />$&') + service(MEX),
  ],
])('only --unsafe-fixes fixes %s', (_, before, after) => {
  const files = { 'web.config': config(before) };
  expect(afterFixing(files, ['--fix', '--rule', 'unused-binding=off'])).toEqual({
    files,
    stderr: expect.stringContaining('--fix --unsafe-fixes can fix 1 more finding'),
  });
  expect(afterFixing(files).files).toEqual({ 'web.config': config(after) });
});

test('the summary counts safe and unsafe fixes apart', () => {
  const cwd = repository({ 'web.config': config(debug(true) + service().replace('contract=', 'Contract=')) });
  expect(wcflint(cwd, []).stdout).toContain('(--fix can fix 1; --fix --unsafe-fixes can fix 1 more)');
  expect(wcflint(cwd, ['--unsafe-fixes'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('requires --fix'),
  });
});

test.each([
  ['utf-8', '\n', '  ', '"'],
  ['utf-16le', '\r\n', '\t', "'"],
])('new behaviors are written once, in the style of a %s file', (encoding, lineEnd, indent, quote) => {
  const text = (...added) => {
    const [onService = '', onEndpoint = '', behaviors = ''] = added;
    const lines = `<configuration>
 <system.serviceModel>
  <services>
   <service name="Shop.Orders"${onService}>
    <endpoint address="a" binding="webHttpBinding" contract="Shop.IOrders"${onEndpoint}/> <!-- café -->
    <endpoint address="b" binding="webHttpBinding" contract="Shop.IOrders"${onEndpoint}/>
    <endpoint address="mex" binding="mexHttpBinding" contract="IMetadataExchange"/>
   </service>
  </services>${behaviors}
 </system.serviceModel>
</configuration>`;
    const styled = lines.replace(/^ +/gm, (blanks) => indent.repeat(blanks.length));
    return iconv.encode(styled.replaceAll('\n', lineEnd).replaceAll('"', quote), encoding, { addBOM: true });
  };
  const behaviors = `
  <behaviors>
   <endpointBehaviors>
    <behavior name="web">
     <webHttp/>
    </behavior>
   </endpointBehaviors>
   <serviceBehaviors>
    <behavior name="metadata">
     <serviceMetadata/>
    </behavior>
   </serviceBehaviors>
  </behaviors>`;
  const cwd = repository({ 'web.config': text() });
  expect(wcflint(cwd, UNSAFE).status).toBe(0);
  expect(readFileSync(join(cwd, 'web.config'))).toEqual(
    text(' behaviorConfiguration="metadata"', ` ${WEB}`, behaviors),
  );
});

test.each([
  [
    'a name with two close matches',
    {
      'web.config': config(
        `<bindings><wsHttpBinding><binding name="large" /><binding name="largo" /></wsHttpBinding></bindings>${client('bindingConfiguration="larg"')}`,
      ),
    },
  ],
  [
    'a name whose match sends passwords as plain text',
    {
      'web.config': config(
        bindings(
          'name="large"',
          '<security mode="TransportCredentialOnly"><transport clientCredentialType="Basic" /></security>',
          'basicHttpBinding',
        ) + client('bindingConfiguration="larg"').replace('wsHttp', 'basicHttp'),
      ),
    },
  ],
  [
    'exception detail that Release turns off',
    {
      'web.config': config(debug(true) + service()),
      'web.Release.config': transform(debug(false).replace('/>', 'xdt:Transform="SetAttributes" />')),
    },
  ],
  ['a service that would have no limit', { 'web.config': config(basic('maxBufferSize="2147483647"') + BASIC_SERVICE) }],
  [
    'a behavior that a SOAP endpoint shares',
    { 'web.config': config(endpointBehavior('', 'name="web"') + service(web(WEB) + endpoint(WEB, 'soap'))) },
  ],
  [
    "a behavior that a child config's SOAP endpoint shares",
    {
      'web.config': config(endpointBehavior('', 'name="web"') + service(web(WEB))),
      'sub/web.config': config(service(endpoint(WEB, 'soap')).replace('Shop.Orders', 'Shop.Stock')),
    },
  ],
  [
    'metadata that Release removes',
    {
      'web.config': config(serviceBehavior('<serviceMetadata />') + service(MEX)),
      'web.Release.config': transform(serviceBehavior('<serviceMetadata xdt:Transform="Remove" />')),
    },
  ],
  [
    'a spare behavior that would bring credentials',
    {
      'web.config': config(serviceBehavior('<serviceMetadata /><serviceCredentials />', 'name="spare"') + service(MEX)),
    },
  ],
])('--unsafe-fixes leaves %s alone', (_, files) => {
  const damaged = { ...files, 'web.config': files['web.config'].replace('contract=', 'Contract=') };
  expect(afterFixing(damaged, [...UNSAFE, '--rule', 'unused-behavior=off']).files).toEqual(files);
});

describe('a fix that removes a binding', () => {
  // This rule takes no care of its own, so only the trial protects the file.
  const removeUnused = {
    ...RULES.find(({ id }) => id === 'unused-binding'),
    severity: 'warning',
    on: 'config',
    also: undefined,
    check: ({ model, written }) =>
      [...model.bindings.of('wsHttpBinding').entries]
        .filter(([name]) => !written.endpoints.some((node) => node.bindingConfiguration.value === name))
        .map(([, { at, xml }]) => ({ at, message: 'unused', help: 'remove it', fix: unsafe(removeElement(xml)) })),
  };
  const using = (name) => config(bindings('name="large"') + client(`bindingConfiguration="${name}"`));

  test.each([
    ['is applied', { 'web.config': using('') }, [using('').replace('<binding name="large"></binding>', '')]],
    ['gives way to the fix of a misspelled reference', { 'web.config': using('larg') }, [using('large')]],
    ['is declined beside a reference that has no fix', { 'web.config': using('big') }, []],
    [
      'is declined when a child config uses the binding',
      { 'web.config': using(''), 'sub/web.config': config(client('name="b" bindingConfiguration="large"')) },
      [],
    ],
  ])('%s', (_, files, expected) => {
    const { workspace, inputs } = openWorkspace({ paths: ['.'] }, { cwd: repository(files) });
    const rules = RULES.map((rule) => (rule.id === removeUnused.id ? removeUnused : rule));
    const request = { inputs, rules, severities: new Severities('recommended', []) };
    const { fixed } = planFixes(workspace, request, lint(workspace, request), true);
    expect(fixed.map(({ after }) => after)).toEqual(expected);
  });
});

describe('a stale contract name', () => {
  const solution = (endpoints, name = 'IOrders') => ({
    'Shop.csproj': program('<Compile Include="Shop.cs" /><None Include="App.config" />'),
    'Shop.cs': `using System.ServiceModel;
      namespace Shop {
        [ServiceContract] public interface ${name} { [OperationContract] void Place(); }
        public class Orders : ${name} { public void Place() {} }
      }`,
    'App.config': config(service(endpoints)),
  });
  const stale = (address) => endpoint('', address).replace('IOrders', 'IService1');

  test('becomes the one contract of the service', () => {
    expect(afterFixing(solution(stale('http://a/'))).files).toEqual(solution(endpoint('', 'http://a/')));
  });

  test('stays when another endpoint has that contract', () => {
    const files = solution(endpoint('', 'http://a/') + stale('http://b/'));
    expect(afterFixing(files).files).toEqual(files);
  });

  test("stays when the file's encoding cannot hold the new name", () => {
    const files = solution(stale('http://a/'), 'IЗаказы');
    files['App.config'] = `<?xml version="1.0" encoding="windows-1252"?>${files['App.config']}`;
    expect(afterFixing(files)).toEqual({ files, stderr: expect.stringContaining('windows-1252') });
  });
});

test.each([
  ['mian', ['main', 'other'], 'main'],
  ['basicHttpBindng', ['basicHttpBinding', 'basicHttpsBinding'], 'basicHttpBinding'],
  ['basicHtpsBinding', ['basicHttpBinding', 'basicHttpsBinding'], undefined],
  ['wsHttpsBinding', ['wsHttpBinding'], undefined],
  ['secureBinding', ['insecureBinding'], undefined],
  ['Orders1', ['Orders2'], undefined],
  ['SiteA', ['SiteB'], undefined],
  ['webHttpEx', ['webHttp'], undefined],
  ['fast', ['lost'], undefined],
])('the close match of %s among %s is %s', (name, candidates, expected) => {
  expect(closeMatch(name, candidates)).toBe(expected);
});
