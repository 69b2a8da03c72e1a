import {
  type ExposedContract,
  formatterIsCustom,
  isStream,
  type Message,
  messageContractAttribute,
  type Operation,
  type Report,
  type Rule,
  webAttributeOf,
} from '../../src/rule-api.js';
import { certainOperations, partNames } from '../shared/contracts.js';

export const streamBesideOtherValues: Rule = {
  id: 'stream-beside-other-values',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'A SOAP message holds a Stream and something else in its body.',
  why: 'A stream is the whole body of its message. Other values can travel only as the headers of a message contract.',
  exceptions: [
    'InvalidOperationException: to be a stream the operation must have a single parameter whose type is Stream',
    'InvalidOperationException: to be a stream the operation must have a single out parameter or return value whose type is Stream',
    'InvalidOperationException: In order to use Streams with the MessageContract programming model',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    if (exposed.dispatch !== 'soap') return;
    for (const operation of certainOperations(exposed.contract)) {
      for (const message of operation.messages) yield* checkMessage(exposed, operation, message);
    }
  },
};

function* checkMessage(exposed: ExposedContract, operation: Operation, message: Message): Generator<Report> {
  const { code } = exposed;
  const { contract, values } = message;
  const body = contract?.body ?? values;
  const stream = body.length > 1 ? body.find((part) => isStream(code, part)) : undefined;
  if (!stream || formatterIsCustom(exposed, operation)) return;
  const others = partNames(body.filter((part) => part !== stream));
  if (contract) {
    const problem = `the body of ${contract.type.name} holds a Stream together with ${others}`;
    yield { at: stream.at, message: problem, help: 'mark the other members with [MessageHeader]' };
  } else if (!values.some(({ type }) => messageContractAttribute(code, type))) {
    const verb = message === operation.request ? 'takes' : 'returns';
    const isWeb = !!webAttributeOf(operation.member.attributes);
    yield {
      at: stream.at,
      message: `${operation.member.name} ${verb} a Stream together with ${others}, which a SOAP endpoint cannot send`,
      help: isWeb
        ? 'expose this contract on web endpoints only, or move the operation to a contract of its own'
        : 'use a [MessageContract] class with the stream as its body and the other values as [MessageHeader]s',
    };
  }
}
