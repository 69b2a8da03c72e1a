import type { BoundEndpoint, Report, Rule } from '../../src/rule-api.js';

export const ntlmAuthentication: Rule = {
  id: 'ntlm-authentication',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 1390,
  on: 'binding',
  summary: 'NTLM authentication is chosen.',
  why: 'NTLM does not authenticate the server, and its exchanges can be relayed to another one.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const authentication = endpoint.binding.transport?.http?.authentication;
    if (!authentication?.value?.includes('Ntlm')) return;
    yield {
      at: authentication.at,
      message: 'callers are authenticated with NTLM',
      help: `use ${endpoint.binding.declared ? 'Windows' : 'Negotiate'}, which prefers Kerberos`,
    };
  },
};
