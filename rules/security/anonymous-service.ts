import { type BoundEndpoint, type Report, type Rule, related } from '../../src/rule-api.js';
import { acceptsAnonymousCallers } from '../shared/endpoints.js';

export const anonymousService: Rule = {
  id: 'anonymous-service',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 306,
  on: 'boundEndpoint',
  summary: 'A service endpoint does not authenticate its callers.',
  why: 'Anyone who can reach the address can call it, unless the service checks callers itself.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { binding, label } = endpoint;
    if (acceptsAnonymousCallers(endpoint))
      yield {
        at: endpoint.bindingAt,
        cause: binding.label,
        message: `${label} accepts anonymous callers`,
        help: 'give its binding a clientCredentialType',
        related: [related(binding.security.credential.at, 'no credential is required')],
      };
  },
};
