import { type BoundEndpoint, isLoopback, type Report, type Rule, related } from '../../src/rule-api.js';
import { staysOnMachine } from '../shared/endpoints.js';

export const unencryptedEndpoint: Rule = {
  id: 'unencrypted-endpoint',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 319,
  on: 'boundEndpoint',
  summary: 'An endpoint that is reachable over the network does not encrypt.',
  why: 'Anyone on the path can read and change its messages. Message security counts as encryption, even over http. A service at "localhost" still listens on every network interface, unless hostNameComparisonMode is Exact.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { binding, isSystem, label, listen } = endpoint;
    const { security, message, stream, transport } = binding;
    // More specific rules report message security, stream security and Basic authentication.
    const hasOwnRule = !!message || !!stream || transport?.http?.authentication.value?.includes('Basic');
    // A service does not listen for queued messages: it reads them from the queue's machine.
    const readsLocalQueue = transport?.msmq && listen.uri && isLoopback(listen.uri);
    if (security.encrypted !== false || isSystem || staysOnMachine(endpoint) || readsLocalQueue || hasOwnRule) return;
    yield {
      at: endpoint.bindingAt,
      cause: binding.label,
      message: `${label} sends its messages unencrypted over ${binding.scheme}`,
      help: transport?.http ? 'use Transport security and https' : 'use a security mode that encrypts',
      related: [related(binding.declared?.mode.at, 'the security mode')],
    };
  },
};
