import { expect, test } from 'vitest';
import elements from '../../src/schema/table/elements.json' with { type: 'json' };
import { elementType } from '../../src/schema/table.js';
import { appendRelative, formatUri, readUri } from '../../src/schema/uri.js';
import { parseValue } from '../../src/schema/values.js';

const DAY = 86_400;
const parse = (type, name, text) => parseValue(elementType(`${type}Element`).attributes.get(name), text).value;

test.each([
  ['BasicHttpBinding', 'allowCookies', { ' TRUE ': true, false: false, 1: undefined, '': undefined }],
  [
    'BasicHttpBinding',
    'maxBufferSize',
    {
      ' +007 ': 7,
      '0x10': 16,
      '&hFF': 255,
      '#10': 16,
      '0xFFFFFFFF': undefined,
      2147483648: undefined,
      '1,000': undefined,
      '1e3': undefined,
    },
  ],
  [
    'BasicHttpBinding',
    'maxReceivedMessageSize',
    { '9223372036854775807': 2 ** 63, '9223372036854775808': undefined, 0: undefined },
  ],
  ['MessageLogging', 'maxMessagesToLog', { '0xFFFFFFFF': -1, '-2': undefined }],
  [
    'BasicHttpBinding',
    'sendTimeout',
    {
      2: 2 * DAY,
      '1:30': 5400,
      '0:0:1.5': 1.5,
      '0:0:.5': 0.5,
      '1.02:00': DAY + 7200,
      '1:02:00:00': DAY + 7200,
      '24:00:00': 24 * DAY,
    },
  ],
  [
    'BasicHttpBinding',
    'sendTimeout',
    { INFINITE: Infinity, '10675199.02:48:05.4775807': Infinity, '24.20:31:23.6470000': 24 * DAY + 73_883.647 },
  ],
  [
    'BasicHttpBinding',
    'sendTimeout',
    {
      '25:00:00': undefined,
      '00:60:00': undefined,
      '24:00': undefined,
      1.5: undefined,
      PT1M: undefined,
      ' Infinite': undefined,
      '-00:00:01': undefined,
    },
  ],
  [
    'BasicHttpSecurity',
    'mode',
    {
      'None, Transport': 'Transport',
      'Transport,Message': 'TransportWithMessageCredential',
      'Transport, TransportCredentialOnly': undefined,
      ' None': undefined,
      1: undefined,
    },
  ],
  [
    'HttpTransport',
    'authenticationScheme',
    {
      IntegratedWindowsAuthentication: ['Negotiate', 'Ntlm'],
      'Basic , Digest': ['Digest', 'Basic'],
      None: [],
      'Basic Digest': undefined,
    },
  ],
  ['HttpTransport', 'proxyAuthenticationScheme', { Basic: ['Basic'], 'Basic, Digest': undefined }],
  ['TextMessageEncoding', 'messageVersion', { Soap11: 'Soap11', soap11: undefined, constructor: undefined }],
  ['DiscoveryEndpoint', 'discoveryVersion', { wsdiscovery11: 'WSDiscovery11' }],
  ['BasicHttpBinding', 'textEncoding', { 'UTF-16': 'UTF-16', 'iso-8859-1': 'iso-8859-1', utf8: undefined }],
  ['WebMessageEncoding', 'writeEncoding', { 'iso-8859-1': undefined }],
  [
    'NetPeerTcpBinding',
    'listenIPAddress',
    {
      '192.0.2.1': '192.0.2.1',
      '2001:db8::1': '2001:db8::1',
      '127.0.0.1': undefined,
      host: undefined,
      '1.2.3.256': undefined,
    },
  ],
])('%s %s', (type, name, expected) => {
  expect(Object.fromEntries(Object.keys(expected).map((text) => [text, parse(type, name, text)]))).toEqual(expected);
});

test('every default in the table is a valid value', () => {
  const invalid = Object.keys(elements).flatMap((type) =>
    [...elementType(type).attributes]
      .filter(([, facts]) => facts.default !== undefined && parseValue(facts, String(facts.default)).invalid)
      .map(([name]) => `${type} ${name}`),
  );
  expect(invalid).toEqual([]);
});

test.each([
  [
    'absolute',
    [
      'http://a_b:80/x',
      ' HTTPS://[::1]/ ',
      'urn:x',
      'msmq.formatname:DIRECT=OS:.\\private$\\q',
      'localhost:8080/x',
      'sb://bücher.example/',
    ],
  ],
  ['relative', ['', 'mex', '/soap', '../a', 'http:/a']],
  [
    'invalid',
    [
      'http://*/',
      'http://+:80/',
      'http://a b/',
      'http://{host}/',
      'http://',
      'http://a:port/',
      'http://a:65536/',
      'net.pipe://localhost:80/a',
    ],
  ],
])('%s URIs', (kind, texts) => {
  expect(texts.map((text) => readUri(text).kind)).toEqual(texts.map(() => kind));
});

test('a base address counts as a folder', () => {
  const { uri } = readUri('http://Shop:80/a/b.svc');
  expect(['', 'c', '/c', '\\c\\d', '../c'].map((relative) => formatUri(appendRelative(uri, relative)))).toEqual(
    ['/a/b.svc', '/a/b.svc/c', '/a/b.svc/c', '/a/b.svc/c/d', '/a/c'].map((path) => `http://shop${path}`),
  );
});
