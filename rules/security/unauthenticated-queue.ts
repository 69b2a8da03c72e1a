import type { BoundEndpoint, Report, Rule } from '../../src/rule-api.js';

export const unauthenticatedQueue: Rule = {
  id: 'unauthenticated-queue',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 306,
  on: 'binding',
  summary: 'Queued messages are not authenticated.',
  why: 'The service cannot tell who put a message in the queue, or whether it was changed there.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { transport, security } = endpoint.binding;
    if (!transport?.msmq || security.credential.value !== 'None') return;
    yield {
      at: security.credential.at,
      message: 'queued messages are not authenticated',
      help: 'use Transport security with WindowsDomain or Certificate, or Message security',
    };
  },
};
