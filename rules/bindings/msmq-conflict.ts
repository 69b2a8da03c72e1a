import type { BoundEndpoint, MsmqOptions, Report, Rule, Span } from '../../src/rule-api.js';

export const msmqConflict: Rule = {
  id: 'msmq-conflict',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'Queue settings contradict each other.',
  why: 'In MSMQ, the delivery, signing and dead-letter settings depend on each other, and several of them are on by default.',
  exceptions: [
    'InvalidOperationException: A conflict in the binding properties caused this failure',
    'InvalidOperationException: ExactlyOnce property is set to true and the Durable property is set to false',
    'InvalidOperationException: Binding validation failed … MsmqProtectionLevel',
    'InvalidOperationException: Binding validation failed … UseActiveDirectory',
    'InvalidOperationException: Binding validation failed … DeadLetterQueue',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const msmq = endpoint.binding.transport?.msmq;
    if (!msmq) return;
    for (const [at, message, help] of [
      ...conflicts(msmq),
      ...(endpoint.side === 'client' ? senderConflicts(msmq) : []),
    ])
      yield { at, message, help };
  },
};

type Conflict = [at: Span, message: string, help: string];

function* conflicts({ durable, exactlyOnce, authentication, protection }: MsmqOptions): Generator<Conflict> {
  if (durable.value === false && exactlyOnce.value)
    yield [
      durable.at,
      'messages that are not durable cannot be delivered exactly once',
      'set exactlyOnce="false" too, or remove durable="false"',
    ];
  if (!authentication.value || !protection.value || (authentication.value === 'None') === (protection.value === 'None'))
    return;
  const at = authentication.value === 'None' ? authentication.at : protection.at;
  yield [
    at,
    `msmqAuthenticationMode is ${authentication.value} but msmqProtectionLevel is ${protection.value}`,
    'set both to None, or neither',
  ];
}

function* senderConflicts({
  protection,
  useActiveDirectory,
  transferProtocol,
  deadLetterQueue,
  customDeadLetterQueue,
  exactlyOnce,
}: MsmqOptions): Generator<Conflict> {
  if (protection.value === 'EncryptAndSign' && useActiveDirectory?.value === false) {
    yield [protection.at, "encryption needs the queue's key from Active Directory", 'set useActiveDirectory="true"'];
  }
  if (useActiveDirectory?.value && transferProtocol?.value?.startsWith('Srmp')) {
    yield [
      transferProtocol.at,
      `${transferProtocol.value} cannot be used with Active Directory`,
      'use Native, or set useActiveDirectory="false"',
    ];
  }
  const queue = customDeadLetterQueue.value;
  if (deadLetterQueue.value === 'Custom' && queue === '')
    yield [
      deadLetterQueue.at,
      'the dead-letter queue is Custom, but none is named',
      'add customDeadLetterQueue="net.msmq://..."',
    ];
  else if (queue && deadLetterQueue.value && deadLetterQueue.value !== 'Custom')
    yield [
      customDeadLetterQueue.at,
      `a custom dead-letter queue is named, but deadLetterQueue is ${deadLetterQueue.value}`,
      'set deadLetterQueue="Custom"',
    ];
  else if (queue && exactlyOnce.value === false)
    yield [exactlyOnce.at, 'a custom dead-letter queue needs exactly-once delivery', 'remove exactlyOnce="false"'];
}
