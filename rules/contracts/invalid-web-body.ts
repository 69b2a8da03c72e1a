import {
  type ExposedContract,
  isRawMessage,
  isStream,
  type Operation,
  type Report,
  type Rule,
  type Subjects,
  type WebOperation,
} from '../../src/rule-api.js';
import { partNames } from '../shared/contracts.js';

export const invalidWebBody: Rule = {
  id: 'invalid-web-body',
  category: 'contracts',
  severity: 'error',
  on: 'webOperation',
  summary: "A web operation's parameters do not fit in the body of its request or reply.",
  why: 'Parameters that the UriTemplate does not name go in the body. A GET has none, and a bare body, which is the default, holds one value.',
  exceptions: [
    'InvalidOperationException: specifies multiple request body parameters to be serialized without any wrapper elements',
    'InvalidOperationException: uses GET, but also has … GET operations cannot have a body',
    'InvalidOperationException: specifies at least one response body parameter that is not a return value of the operation',
    'ArgumentException: has multiple request body parameters, one of which is a Stream',
    'ArgumentException: has a Stream return value and also has out or ref parameters',
    'ArgumentException: Stream cannot be a ref or out parameter',
  ],
  *check({ exposed, web }: Subjects['webOperation']): Iterable<Report> {
    // A script endpoint allows no template and only one body style; other rules report those problems.
    if (exposed.dispatch === 'script' && web.written !== null) return;
    const style =
      exposed.dispatch === 'script' ? 'wrapped' : web.bodyStyle === null ? exposed.bodyStyle : web.bodyStyle;
    yield* checkRequest(exposed, web, style === 'bare' || style === 'wrappedresponse');
    if (exposed.dispatch === 'web')
      yield* checkReply(exposed, web.operation, style === 'bare' || style === 'wrappedrequest');
  },
};

function* checkRequest(exposed: ExposedContract, web: WebOperation, isBare: boolean): Generator<Report> {
  const { operation, verb, template, body = [] } = web;
  const { member, request } = operation;
  const [first, second] = body;
  if (!template || !first) return;
  // uri-variable-mismatch reports a variable without a parameter, which is probably a misspelled body parameter.
  if (request.values.length - body.length < template.pathVariables.length + template.queryVariables.length) return;
  if (verb === 'GET') {
    const mayBeEmpty = request.shape === 'unknown' || request.contract?.body.length === 0;
    if (mayBeEmpty || (!second && isRawMessage(exposed.code, first))) return;
    yield {
      at: first.at,
      message: `${member.name} is a GET, which has no body for ${partNames(body)}`,
      help: `${request.contract ? 'use ordinary parameters' : `name each parameter in the UriTemplate, as in ?${first.name}={${first.name}}`}, or use [WebInvoke]`,
    };
  } else if (second && verb && body.some((part) => isStream(exposed.code, part))) {
    const message = `${member.name} takes ${partNames(body)} from the body, but a Stream must be the whole body`;
    yield { at: member.at, message, help: 'name the other parameters in the UriTemplate' };
  } else if (second && verb && isBare) {
    yield {
      at: member.at,
      message: `${member.name} takes ${partNames(body)} from a bare body, which holds only one value`,
      help: 'set BodyStyle = WebMessageBodyStyle.WrappedRequest in [WebInvoke], or take one object',
    };
  }
}

function* checkReply(exposed: ExposedContract, operation: Operation, isBare: boolean): Generator<Report> {
  const { member, reply, outputs, isOneWay } = operation;
  const [first] = outputs;
  if (!first || isOneWay !== false) return;
  if (reply.values.some((part) => isStream(exposed.code, part))) {
    const message = `${member.name} sends a Stream in its reply, so the Stream must be the return value and the only output`;
    yield { at: first.at, message, help: 'return the Stream, and send the other values as HTTP headers' };
  } else if (isBare) {
    yield {
      at: first.at,
      message: `${member.name} passes ${partNames(outputs)} back to its caller, but a bare reply holds only the return value`,
      help: 'set BodyStyle to Wrapped or WrappedResponse, or return one object',
    };
  }
}
