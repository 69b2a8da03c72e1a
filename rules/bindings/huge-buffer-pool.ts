import { type BoundEndpoint, DEFAULT_MESSAGE_LIMIT, infoIf, type Report, type Rule } from '../../src/rule-api.js';
import { sizeText } from '../shared/endpoints.js';

const HUGE = 512 * 1024 * 1024;

export const hugeBufferPool: Rule = {
  id: 'huge-buffer-pool',
  category: 'bindings',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'maxBufferPoolSize lets WCF keep a huge amount of memory.',
  why: 'The pool is not a limit on messages. It is how much buffer memory WCF keeps between messages, so with large messages the process seems to leak.',
  exceptions: ['InsufficientMemoryException: Failed to allocate a managed memory buffer'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { transport } = endpoint.binding;
    const pool = transport?.maxBufferPoolSize;
    const limit = transport?.maxReceivedMessageSize.value;
    if (
      !pool?.value ||
      pool.value < HUGE ||
      !limit ||
      limit <= DEFAULT_MESSAGE_LIMIT ||
      transport?.buffering?.transferMode.value !== 'Buffered'
    )
      return;
    yield {
      at: pool.at,
      message: `maxBufferPoolSize lets WCF keep ${sizeText(pool.value)} of memory`,
      help: 'remove maxBufferPoolSize: large messages do not need it',
      doubt: infoIf(
        limit >= pool.value,
        'the message limit is just as large, so the real size of the messages is unknown',
      ),
    };
  },
};
