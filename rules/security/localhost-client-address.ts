import { type Endpoint, isLoopback, type Report, type Rule } from '../../src/rule-api.js';

export const localhostClientAddress: Rule = {
  id: 'localhost-client-address',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 489,
  on: 'endpoint',
  summary: 'A client calls localhost.',
  why: 'This is usually the address that Add Service Reference saw on a development machine. In production the call fails, or reaches whatever listens on that port.',
  *check({ side, listen, label }: Endpoint): Iterable<Report> {
    // Named pipes and queues are local by design.
    if (side !== 'client' || !listen.uri || !isLoopback(listen.uri) || /^net\.(pipe|msmq)$/.test(listen.uri.scheme))
      return;
    yield {
      at: listen.setting.at,
      message: `${label} calls ${listen.uri.host}`,
      help: 'set the real address in the Release transform',
    };
  },
};
