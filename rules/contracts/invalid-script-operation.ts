import type { ExposedContract, Report, Rule, Span, Subjects, WebOperation } from '../../src/rule-api.js';
import { settingAt } from '../shared/contracts.js';

export const invalidScriptOperation: Rule = {
  id: 'invalid-script-operation',
  category: 'contracts',
  severity: 'error',
  on: 'webOperation',
  summary: 'An enableWebScript endpoint exposes an operation that ASP.NET AJAX cannot call.',
  why: 'The generated JavaScript proxy supports one calling convention: GET or POST to the name of the operation, with a wrapped request and the data contract serializer.',
  exceptions: [
    'NotSupportedException: The body style … is not supported by … Change the body style to be',
    "InvalidOperationException: Endpoints using 'XmlSerializerFormatAttribute' cannot be used with",
  ],
  *check({ exposed, web }: Subjects['webOperation']): Iterable<Report> {
    if (exposed.dispatch !== 'script') return;
    const unsupported = unsupportedFeatureOf(exposed, web);
    if (!unsupported) return;
    const [at, what, remedy] = unsupported;
    yield {
      at,
      message: `${what}, which a script endpoint does not support`,
      help: `${remedy}, or use <webHttp /> in place of <enableWebScript />`,
    };
  },
};

function unsupportedFeatureOf(
  { service, endpoint }: ExposedContract,
  { operation, attribute, verb, written, bodyStyle, at }: WebOperation,
): [at: Span, what: string, remedy: string] | undefined {
  const { member, xmlFormat, outputs, isOneWay } = operation;
  if (xmlFormat) return [xmlFormat.at, `${member.name} uses the XmlSerializer`, 'remove [XmlSerializerFormat]'];
  if (attribute && written !== null) {
    // On a configured service, web-contract-mismatch reports a template in the contract.
    const isConfigured = endpoint.origin !== 'code' && (service?.node ?? service?.activations[0]);
    const isReported = isConfigured && member.attributes.includes(attribute);
    return isReported || written === undefined
      ? undefined
      : [at, `${member.name} has a UriTemplate`, 'remove the UriTemplate'];
  }
  if (attribute && verb && verb !== 'GET' && verb !== 'POST')
    return [settingAt(attribute, 'Method'), `${member.name} uses the HTTP method "${verb}"`, 'use "GET" or "POST"'];
  if (attribute && bodyStyle && bodyStyle !== 'wrappedrequest')
    return [
      settingAt(attribute, 'BodyStyle'),
      `${member.name} has a BodyStyle other than WrappedRequest`,
      'remove the BodyStyle',
    ];
  const output = isOneWay === false ? outputs[0] : undefined;
  return output && [output.at, `${member.name} has an out or ref parameter`, 'return one object'];
}
