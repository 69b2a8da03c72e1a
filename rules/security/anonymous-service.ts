import { type BoundEndpoint, type Report, type Rule, related } from '../../src/rule-api.js';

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
    const { service, binding, behavior, isSystem, label } = endpoint;
    if (
      !service ||
      isSystem ||
      binding.security.credential.value !== 'None' ||
      binding.transport?.msmq ||
      binding.scheme === 'net.pipe'
    )
      return;
    const checksItself =
      behavior.opaque ||
      service.behavior.opaque ||
      !!service.behavior.get('serviceAuthorization')?.text('serviceAuthorizationManagerType').value;
    if (!checksItself)
      yield {
        at: endpoint.bindingAt,
        cause: binding.label,
        message: `${label} takes anonymous callers`,
        help: 'give its binding a clientCredentialType',
        related: [related(binding.security.credential.at, 'no credential is asked for')],
      };
  },
};
