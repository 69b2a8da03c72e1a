import {
  attributeNamed,
  type Codebase,
  classLineage,
  type ExposedContract,
  enumSetting,
  formatterIsCustom,
  type LoadedContract,
  type Message,
  type MessageContract,
  type MessagePart,
  messageContractAttribute,
  namedArgument,
  type Operation,
  type Report,
  type Rule,
  related,
  repeats,
  type Subjects,
  textSetting,
  typeLabel,
} from '../../src/rule-api.js';
import { certainOperations, settingAt } from '../shared/contracts.js';

export const invalidMessageContract: Rule = {
  id: 'invalid-message-contract',
  category: 'contracts',
  severity: 'error',
  on: 'operation',
  summary: 'A message contract is mixed with ordinary parameters or return values, or is itself invalid.',
  why: 'A message contract, like a Message, is the whole message. It is the only value in its direction, and over SOAP the other direction is then a whole message too, or empty.',
  exceptions: [
    'InvalidOperationException: either has a parameter or a return type that is attributed with MessageContractAttribute',
    'InvalidOperationException: has a parameter or return type of type System.ServiceModel.Channels.Message or a type that has MessageContractAttribute and other parameters of different types',
    'InvalidOperationException: defines a MessageContract but also derives from a type',
    'InvalidMessageContractException: appears more than once in Message',
    'InvalidOperationException: specifies Rpc style, but uses message contract types',
    'InvalidOperationException: must not have headers to be used in RPC encoded style',
  ],
  *check({ loaded, operation }: Subjects['operation']): Iterable<Report> {
    const { member, request, messages } = operation;
    for (const message of messages) {
      if (message.contract) yield* checkType(loaded, message.contract);
      const mixed = contractAmongValues(loaded.code, message);
      if (!mixed) continue;
      const name = typeLabel(mixed.type);
      yield {
        at: mixed.at,
        message: `${member.name} ${message === request ? 'takes' : 'returns'} the message contract ${name} together with other values`,
        help: `make it the only ${message === request ? 'parameter' : 'result'}, and move the other values into ${name}`,
      };
    }
  },
  also: {
    *exposedContract(exposed: ExposedContract): Iterable<Report> {
      if (exposed.dispatch !== 'soap') return;
      for (const operation of certainOperations(exposed.contract)) {
        yield* checkDirections(exposed, operation);
        yield* checkStyle(exposed, operation);
      }
    },
  },
};

function contractAmongValues(code: Codebase, { shape, values }: Message): MessagePart | undefined {
  if (shape !== 'values') return undefined;
  return values.find(({ type }) => messageContractAttribute(code, type)?.isConditional === false);
}

function* checkType(loaded: LoadedContract, { type, body, headers }: MessageContract): Generator<Report> {
  const { code } = loaded;
  const unmarked = classLineage(code, { type, args: [] }).classes.find(
    (base) => !attributeNamed(base.type.attributes, 'MessageContract'),
  )?.type;
  if (unmarked?.certain) {
    yield {
      at: type.at,
      message: `the message contract ${type.name} derives from ${unmarked.name}, which is not a message contract`,
      help: `add [MessageContract] to ${unmarked.name}`,
      related: [related(unmarked.at, 'the base class')],
    };
  }
  const qualifiedName = ({ name, attributes }: MessagePart): string | undefined => {
    const mark = attributes.find(
      (attribute) => namedArgument(attribute, 'Namespace') && /^Message/i.test(attribute.name),
    );
    const namespace = textSetting(code, mark, 'Namespace', null);
    return name === undefined || namespace === undefined ? undefined : `${name} ${namespace}`;
  };
  for (const [later, first] of [...repeats(body, qualifiedName), ...repeats(headers, qualifiedName)]) {
    const message = `two parts of one message are named ${later.name}`;
    yield {
      at: later.at,
      message,
      help: 'give one part a different Name',
      related: [related(first.at, 'the other part')],
    };
  }
}

function* checkDirections(exposed: ExposedContract, operation: Operation): Generator<Report> {
  const { member, request, reply, isOneWay } = operation;
  const whole = [request, reply].find(({ shape }) => shape === 'contract' || shape === 'raw')?.values[0];
  const plain = [request, reply].find(({ shape }) => shape === 'values');
  const [value] = plain?.values ?? [];
  if (isOneWay !== false || !whole || !plain || !value) return;
  if (contractAmongValues(exposed.code, plain) || formatterIsCustom(exposed, operation)) return;
  const name = typeLabel(whole.type);
  yield {
    at: value.at,
    message:
      plain === reply
        ? `${member.name} takes the whole message ${name}, but returns an ordinary value`
        : `${member.name} returns the whole message ${name}, but takes ordinary parameters`,
    help: `wrap the ${plain === reply ? 'result' : 'parameters'} in a [MessageContract] class too`,
  };
}

function* checkStyle(exposed: ExposedContract, operation: Operation): Generator<Report> {
  const { member, format, messages } = operation;
  const contracts = messages.flatMap(({ contract }) => contract ?? []);
  if (!format || format.isConditional || !contracts[0] || formatterIsCustom(exposed, operation)) return;
  const use = enumSetting(exposed.code, format, 'Use', 'literal');
  const [header] = contracts.flatMap(({ headers }) => headers);
  if (use === 'encoded' && header) {
    yield {
      at: header.at,
      message: `${member.name} is sent as encoded XML, which cannot have headers`,
      help: 'remove Style and Use from [XmlSerializerFormat], or move the header into the body',
      related: [related(format.at, 'the encoding is chosen here')],
    };
  } else if (use === 'literal' && enumSetting(exposed.code, format, 'Style', 'document') === 'rpc') {
    yield {
      at: settingAt(format, 'Style'),
      message: `${member.name} has the RPC style, which does not support the message contract ${contracts[0].type.name}`,
      help: 'remove the Style, or use ordinary parameters',
    };
  }
}
