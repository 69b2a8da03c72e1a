import {
  type BoundEndpoint,
  contractInCode,
  DEFAULT_MESSAGE_LIMIT,
  infoIf,
  isFrameworkType,
  isStream,
  listOf,
  mayHoldLongValues,
  type Report,
  type ResolvedConfig,
  type Rule,
  readerQuotasOf,
  related,
} from '../../src/rule-api.js';
import { sizeText } from '../shared/endpoints.js';

export const undercutMessageSize: Rule = {
  id: 'undercut-message-size',
  category: 'bindings',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'The message limit is raised, while a reader quota stays small.',
  why: 'Reader quotas apply on top of the message limit. Without them .NET 4.5 and later set no limit on a buffered message, but a streamed one keeps the old defaults, and old generated configs set 8192 and 16384.',
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const limit = endpoint.binding.transport?.maxReceivedMessageSize;
    if (!limit?.value || limit.value <= DEFAULT_MESSAGE_LIMIT) return;
    const quotas = readerQuotasOf(endpoint);
    const small = quotas.filter(({ value }) => value && value <= DEFAULT_MESSAGE_LIMIT);
    const [first, second] = small;
    if (!first) return;
    const { code } = config.hostContext;
    const contract = contractInCode(config, endpoint);
    if (code && contract && !mayHoldLongValues(code, contract, endpoint.side)) return;
    const described = small.map(({ name, value }) => `${name} is ${value}`);
    // Another raised quota shows that the author reviewed the quotas, but a generated limit on strings is still easily missed.
    const looksChosen = small.length < quotas.length && !(first.name === 'maxStringContentLength' && first.isOriginal);
    yield {
      at: first.written ? first.at : limit.at,
      // Add Service Reference writes the same quotas into every binding, so one finding covers the whole file.
      cause: first.written && first.isOriginal ? 'the generated quotas' : undefined,
      message: `messages may be up to ${sizeText(limit.value)}, but ${listOf(described, 'and')}${first.written ? '' : ' by default when streaming'}`,
      help: first.written ? 'raise the quota, or remove it' : `add <readerQuotas ${first.name}="${limit.value}" />`,
      related: [related(limit.at, 'the message limit'), second?.written && related(second.at, 'the other quota')],
      doubt: first.written
        ? infoIf(looksChosen, 'another quota is raised, so this one may be small on purpose')
        : infoIf(!receivesLargeValues(config, endpoint), 'no operation is known to receive large strings or arrays'),
    };
  },
};

/** The quotas do not limit a Stream. Without a Stream, the raised limit can only be meant for the strings and arrays. */
function receivesLargeValues(config: ResolvedConfig, endpoint: BoundEndpoint): boolean {
  const { code } = config.hostContext;
  const operations = contractInCode(config, endpoint)?.operations ?? [];
  if (
    !code ||
    operations.some(({ request, reply }) =>
      [...request.serialized, ...reply.serialized].some((part) => isStream(code, part)),
    )
  )
    return false;
  const received = operations.flatMap(({ request, reply }) => (endpoint.service ? request : reply).serialized);
  return received.some(({ type }) => type.ranks.length > 0 || isFrameworkType(code, type, 'System.String'));
}
