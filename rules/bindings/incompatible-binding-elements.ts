import {
  type Binding,
  type BoundEndpoint,
  channelShapes,
  type Report,
  type Rule,
  type Span,
} from '../../src/rule-api.js';

export const incompatibleBindingElements: Rule = {
  id: 'incompatible-binding-elements',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'Two parts of a binding cannot work together.',
  why: 'Each layer of a binding depends on the layer below it, and WCF checks this only when it builds the channel.',
  exceptions: [
    "InvalidOperationException: doesn't support creating any channel types",
    'InvalidOperationException: security capabilities of binding',
    'InvalidOperationException: Manual addressing is not supported',
    'InvalidOperationException: ManualAddressing property',
    'InvalidOperationException: TransactionFlowBindingElement … cannot be used together',
    'InvalidOperationException: BasicHttpContextBinding … AllowCookies',
    'NotSupportedException: does not appear to support the CompressionFormat specified',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    for (const [at, message, help] of conflicts(endpoint.binding)) yield { at, message, help };
  },
};

function* conflicts(binding: Binding): Generator<[at: Span, message: string, help: string]> {
  const { type, definition, layers, transport, stream, message, reliableSession, encoder } = binding;
  const cookies = type === 'basicHttpContextBinding' ? definition.flag('allowCookies') : undefined;
  if (cookies?.written && cookies.value === false)
    yield [
      cookies.at,
      'basicHttpContextBinding keeps its context in a cookie, so it needs cookies',
      'remove allowCookies="false"',
    ];
  if (!transport || layers.at(-1) !== transport) return;

  const blocked = layers.findLast(
    (_, index) => channelShapes({ ...binding, layers: layers.slice(index) })?.length === 0,
  );
  if (blocked?.name === 'compositeDuplex') {
    yield [
      blocked.at,
      `<compositeDuplex> needs one-way channels, which <${transport.name}> does not provide`,
      transport.http
        ? 'put <oneWay /> directly after <compositeDuplex>'
        : 'remove <compositeDuplex>: this transport already supports callbacks',
    ];
  } else if (blocked?.name === 'oneWay' && transport.http) {
    yield [
      blocked.at,
      '<oneWay> cannot use the session of the elements after it',
      'move it directly before the encoder',
    ];
  } else if (blocked?.role === 'security' && !blocked.sessionful) {
    yield [
      blocked.mode.at,
      `${blocked.mode.value} security needs requests and replies, but <${transport.name}> provides a duplex connection`,
      'use authenticationMode="SecureConversation", with this mode in its <secureConversationBootstrap>',
    ];
  }
  if (stream && transport.http && !(stream.isTls && binding.scheme === 'https')) {
    yield [
      stream.at,
      `<${stream.name}> works only over TCP and named pipes`,
      'remove it; to secure HTTP, use <httpsTransport>',
    ];
  }
  const needsAddressing = message ?? reliableSession;
  if (transport.manualAddressing && needsAddressing) {
    yield [
      transport.manualAddressingAt,
      `manualAddressing cannot be combined with <${needsAddressing.name}>`,
      'remove one of the two',
    ];
  }
  const flow = layers.find(({ name }) => name === 'transactionFlow');
  if (flow && transport.name === 'msmqTransport')
    yield [
      flow.at,
      'a transaction cannot flow through a queue',
      'remove <transactionFlow>; exactlyOnce makes the queue itself transactional',
    ];
  const compression = encoder?.compression;
  if (compression?.value && compression.value !== 'None' && !transport.http && !transport.tcp) {
    yield [
      compression.at,
      `<${transport.name}> does not support compression`,
      'remove compressionFormat, or use HTTP or TCP',
    ];
  }
}
