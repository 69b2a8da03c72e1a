import {
  DEFAULT_MESSAGE_LIMIT,
  findContract,
  infoIf,
  largestReply,
  type Pair,
  type Reply,
  type Report,
  type Rule,
  related,
  type WireProfile,
} from '../../src/rule-api.js';
import { meansNoLimit, sizeText } from '../shared/endpoints.js';
import { isCompatible } from '../shared/pairing.js';

export const clientDefaultSizeLimit: Rule = {
  id: 'client-default-size-limit',
  category: 'pairing',
  severity: 'warning',
  on: 'pair',
  summary: 'The service has a raised message limit, and its client keeps the default.',
  why: 'Each side limits only what it receives. Where requests may be large, replies usually are too, and the client refuses any above 64 KB. Where the contract is in the scanned projects, this is a warning only when a reply can hold bytes or a table, or a list while the service has a specific limit rather than the maximum.',
  *check({ client, service, reached }: Pair): Iterable<Report> {
    const endpoint = reached.find((candidate) => isCompatible(client, candidate));
    const limit = endpoint?.sizeLimit;
    if (client.sizeLimit.value !== DEFAULT_MESSAGE_LIMIT || !limit?.value || limit.value <= DEFAULT_MESSAGE_LIMIT)
      return;
    const reply = replyOf(client) ?? (endpoint && replyOf(endpoint));
    if (reply?.size === 'bounded') return;
    yield {
      at: client.sizeLimit.at,
      // Add Service Reference writes the default into every binding, so the findings of one file are shown as one.
      cause: 'the default limit',
      message: `${client.label} rejects replies above ${sizeText(DEFAULT_MESSAGE_LIMIT)}, while ${service} accepts ${sizeText(limit.value)}`,
      help: "raise maxReceivedMessageSize on the client's binding, unless replies are always small",
      related: [
        related(limit.at, "the service's limit"),
        related(client.at, 'the client endpoint'),
        related(reply?.at, 'this reply can be larger'),
      ],
      doubt:
        infoIf(reply?.size === 'text', 'the replies hold only text, which is seldom this large', reply?.at) ??
        infoIf(
          reply?.size === 'list' && meansNoLimit(limit.value),
          'the limit of the service only means "no limit", so the lists in its replies may be short',
          limit.at,
        ),
    };
  },
};

function replyOf({ source }: WireProfile): Reply | undefined {
  const contract = source && findContract(source.code, source.contract);
  return contract && largestReply(source.code, contract);
}
