// What a REST operation expects of its callers.

import { enumSetting } from '../../source/contracts/attributes.js';
import { behaviorsOf } from '../../source/contracts/service-class.js';
import { type WebOperation, webOperationOf } from '../../source/contracts/web.js';
import { namedArgument } from '../../source/syntax.js';
import { type Candidate, type CauseLocation, type Check, likely, possible } from '../check.js';
import type { Facts } from '../facts.js';
import { contractOf, pathBelow } from '../selection.js';
import { serviceClassIn } from './host-limits.js';

/** The operations that the text names, by name or by URL. All of them when it names none. */
function operationsOf(candidate: Candidate, { names, addresses }: Facts): WebOperation[] {
  const { endpoint, config } = candidate;
  const { code } = config.hostContext;
  if (!code || !(endpoint.web || endpoint.bindingType === 'webHttpBinding')) return [];
  const all = (contractOf(candidate)?.operations ?? []).map((operation) =>
    webOperationOf(code, operation, behaviorsOf(operation, serviceClassIn(candidate)) ?? operation.member.attributes),
  );
  const firstSegment = (path: string | undefined): string | undefined =>
    path?.toLowerCase().replace(/^\//, '').split(/[/?]/)[0];
  const called = addresses.flatMap((uri) => firstSegment(pathBelow(endpoint, uri)) ?? []);
  const named = all.filter(
    ({ operation, text }) => names.has(operation.member.name) || called.includes(firstSegment(text) ?? '/'),
  );
  return named.length > 0 ? named : all;
}

const operationCheck = (
  summary: string,
  find: (web: WebOperation, candidate: Candidate, facts: Facts) => CauseLocation | undefined,
): Check => ({
  summary,
  find: (candidate, facts) => operationsOf(candidate, facts).flatMap((web) => find(web, candidate, facts) ?? []),
});

/** At the attribute's argument, or where it would be written. */
const placeAt = (
  { attribute, operation }: WebOperation,
  argument: string,
  message: string,
  help: string,
): CauseLocation =>
  likely(
    (namedArgument(attribute, argument) ?? attribute ?? operation.member).at,
    `${operation.member.name} ${message}`,
    help,
  );

/** The result is in lower case. */
function bodyStyleOf({ bodyStyle }: WebOperation, { endpoint }: Candidate): string | undefined {
  if (bodyStyle !== null) return bodyStyle;
  if (endpoint.web?.isScript) return 'wrappedrequest';
  return (endpoint.behavior.get('webHttp')?.text('defaultBodyStyle').value ?? 'Bare').toLowerCase();
}

const takesStream = ({ body }: WebOperation): boolean => !!body?.some(({ type }) => /(?:^|\.)Stream$/.test(type.name));

export const REQUEST_STYLE = operationCheck(
  'The request body does not match the BodyStyle of the operation.',
  (web, candidate) => {
    const style = bodyStyleOf(web, candidate);
    const names = web.body?.map(({ name }) => name) ?? [];
    if (names.length === 0 || style === undefined || takesStream(web)) return undefined;
    const wrapper = `{${names.map((name) => `"${name}": ...`).join(', ')}}`;
    if (style !== 'wrapped' && style !== 'wrappedrequest')
      return {
        ...placeAt(
          web,
          'BodyStyle',
          `expects the value of ${names[0]} alone, without a wrapper`,
          `send the value alone, or set BodyStyle = WebMessageBodyStyle.WrappedRequest to accept ${wrapper}`,
        ),
        limit: 1,
      };
    const bare =
      names.length === 1 && !candidate.endpoint.web?.isScript
        ? ', or set BodyStyle = WebMessageBodyStyle.Bare to accept the value alone'
        : '';
    return placeAt(
      web,
      'BodyStyle',
      `expects a wrapper object: ${wrapper}`,
      `send exactly these names, in this letter case${bare}`,
    );
  },
);

export const REPLY_STYLE = operationCheck(
  'The BodyStyle of the operation, or <enableWebScript>, wraps the reply.',
  (web, candidate) => {
    const { web: dispatch } = candidate.endpoint;
    if (dispatch?.isScript)
      return likely(
        dispatch.at,
        `${dispatch.name} wraps every JSON reply in {"d": ...}`,
        'use <webHttp> instead',
        'use a WebHttpBehavior instead',
      );
    const style = bodyStyleOf(web, candidate);
    if (!web.operation.result || (style !== 'wrapped' && style !== 'wrappedresponse')) return undefined;
    const wanted = style === 'wrapped' && web.body?.length ? 'WrappedRequest' : 'Bare';
    return placeAt(
      web,
      'BodyStyle',
      `wraps its reply in "${web.operation.name}Result"`,
      `set BodyStyle = WebMessageBodyStyle.${wanted}`,
    );
  },
);

export const REPLY_FORMAT = operationCheck(
  'The operation replies in XML unless it is told to use JSON.',
  (web, { endpoint, config }) => {
    const { code } = config.hostContext;
    const element = endpoint.behavior.get('webHttp');
    const automatic = element?.flag('automaticFormatSelectionEnabled');
    if (automatic?.value)
      return likely(
        automatic.at,
        "the request's Accept header chooses the format",
        'send "Accept: application/json", or turn automaticFormatSelectionEnabled off',
      );
    const format =
      code && enumSetting(code, web.attribute, 'ResponseFormat', element?.text('defaultOutgoingResponseFormat').value);
    if (!web.operation.result || endpoint.web?.isScript || format?.toLowerCase() === 'json') return undefined;
    return placeAt(web, 'ResponseFormat', 'replies in XML', 'set ResponseFormat = WebMessageFormat.Json');
  },
);

export const CONTENT_TYPE = operationCheck(
  'The Content-Type of the request does not match the parameters of the operation.',
  (web, _, { text }) => {
    if (!web.body?.length || takesStream(web) === /format 'Raw'/i.test(text)) return undefined;
    return takesStream(web)
      ? placeAt(
          web,
          '',
          'takes a Stream, which WCF does not give for a JSON or XML content type',
          'send application/octet-stream, or give the binding a contentTypeMapper that returns Raw',
        )
      : placeAt(
          web,
          '',
          'reads its body only as JSON or XML',
          'send the header "Content-Type: application/json" or "application/xml"',
        );
  },
);

export const VERB = operationCheck('The operation expects a different HTTP method.', (web, _, { text }) => {
  const used =
    /\b(?:GET|POST|PUT|DELETE|PATCH|OPTIONS)\b/.exec(text)?.[0] ??
    (/cors|preflight|origin/i.test(text) ? 'OPTIONS' : undefined);
  if (web.verb === '*' || web.verb === used) return undefined;
  const help =
    used === 'OPTIONS'
      ? 'answer the CORS preflight in an operation with Method = "OPTIONS", and add the Access-Control headers'
      : `call it with ${web.verb}, or change the method here`;
  const place = placeAt(
    web,
    'Method',
    `answers only ${web.verb ?? 'one method'}${web.attribute ? '' : ', because it has no [WebGet] or [WebInvoke]'}`,
    help,
  );
  // A browser sends GET, so an operation that takes it is seldom the one that refused.
  return web.verb === 'GET' && !used ? possible(place) : place;
});

export const TEMPLATE = operationCheck('The URL matches no UriTemplate of the endpoint.', (web) =>
  possible(
    placeAt(
      web,
      'UriTemplate',
      `answers ${web.verb ?? 'requests'} at "${web.text ?? '?'}" below the endpoint's address`,
      'call that URL, or change the UriTemplate',
    ),
  ),
);
