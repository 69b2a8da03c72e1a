import {
  type CodeAttribute,
  type ExposedContract,
  enumSetting,
  flagSetting,
  isStream,
  type MessageContract,
  type Report,
  type Rule,
  related,
  type Span,
  type Subjects,
  type WebOperation,
} from '../../src/rule-api.js';
import { settingAt } from '../shared/contracts.js';

export const unsupportedWebOperation: Rule = {
  id: 'unsupported-web-operation',
  category: 'contracts',
  severity: 'error',
  on: 'webOperation',
  summary: 'A web endpoint exposes an operation that needs SOAP, or that has two HTTP methods.',
  why: 'Plain HTTP has no SOAP headers and no RPC style, and its JSON comes only from the data contract serializer.',
  exceptions: [
    'InvalidOperationException: has both WebGetAttribute and WebInvokeAttribute',
    'InvalidOperationException: SOAP headers are not supported by the None MessageVersion',
    'InvalidOperationException: does not allow the use of Streams with the MessageContract programming model',
    'InvalidOperationException: without a wrapper name and with more than one body element',
    'InvalidOperationException: OperationUse Encoded and OperationStyle Rpc are not supported for web bindings',
    'InvalidOperationException: JSON format is only supported with DataContract serialization',
  ],
  *check({ exposed, web }: Subjects['webOperation']): Iterable<Report> {
    const { member, messages, xmlFormat } = web.operation;
    if (web.rival)
      yield {
        at: web.rival.at,
        message: `${member.name} has both [WebGet] and [WebInvoke]`,
        help: 'remove one of the two attributes',
      };
    for (const { contract } of messages) if (contract) yield* checkMessageContract(exposed, contract);
    if (xmlFormat && exposed.dispatch === 'web') yield* checkXmlSerializer(exposed, web, xmlFormat);
  },
};

function* checkMessageContract(exposed: ExposedContract, contract: MessageContract): Generator<Report> {
  const { type, attribute, headers, body } = contract;
  const report = (at: Span, feature: string): Report => ({
    at,
    message: `the message contract ${type.name} has ${feature}, which a web endpoint cannot send`,
    help: 'expose its operation on SOAP endpoints only, or use ordinary parameters',
  });
  const stream = body.find((part) => isStream(exposed.code, part));
  if (headers[0]) yield report(headers[0].at, 'a SOAP header');
  else if (stream) yield report(stream.at, 'a Stream');
  else if (body.length > 1 && flagSetting(exposed.code, attribute, 'IsWrapped', true) === false)
    yield report(settingAt(attribute, 'IsWrapped'), 'several body members and no wrapper');
}

function* checkXmlSerializer(
  exposed: ExposedContract,
  { operation, attribute }: WebOperation,
  format: CodeAttribute,
): Generator<Report> {
  const { code } = exposed;
  const { member, reply, isOneWay } = operation;
  const needsSerializer =
    isOneWay === false && reply.shape === 'values' && !reply.values.some((part) => isStream(code, part));
  if (enumSetting(code, format, 'Style', '') === 'rpc' || enumSetting(code, format, 'Use', '') === 'encoded') {
    const message = 'a web endpoint cannot send the RPC style or encoded XML that [XmlSerializerFormat] asks for';
    yield { at: format.at, message, help: 'remove Style and Use, or expose the operation on SOAP endpoints only' };
  } else if (
    attribute &&
    needsSerializer &&
    enumSetting(code, attribute, 'ResponseFormat', 'xml') === 'json' &&
    exposed.serviceClass
  ) {
    yield {
      at: settingAt(attribute, 'ResponseFormat'),
      message: `${member.name} replies in JSON, which the XmlSerializer cannot write`,
      help: 'mark the operation with [DataContractFormat], or reply in XML',
      related: [related(format.at, 'the XmlSerializer is chosen here')],
    };
  }
}
