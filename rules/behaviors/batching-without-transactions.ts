import type { BoundEndpoint, Report, Rule } from '../../src/rule-api.js';
import { scopeAdvice } from '../shared/behaviors.js';

export const batchingWithoutTransactions: Rule = {
  id: 'batching-without-transactions',
  category: 'behaviors',
  severity: 'error',
  on: 'binding',
  summary: '<transactedBatching> is used on a binding that does not receive in transactions.',
  why: 'Batching groups several receives into one transaction, which only MSMQ with exactlyOnce offers.',
  exceptions: ['InvalidOperationException: TransactedBatchingBehavior validation failed'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const batching = endpoint.behavior.get('transactedBatching');
    const { transport, hasCustomLayer, label } = endpoint.binding;
    if (!batching || hasCustomLayer || !transport || (transport.msmq && transport.msmq.exactlyOnce.value !== false))
      return;
    yield {
      at: batching.at,
      message: `<transactedBatching> needs a transactional queue, but applies to ${label}`,
      help: scopeAdvice(endpoint, 'remove <transactedBatching>, or use an MSMQ binding with exactlyOnce'),
    };
  },
};
