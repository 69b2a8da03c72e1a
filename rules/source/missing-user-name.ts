import {
  type BoundEndpoint,
  maySetUserName,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  userNameDemand,
} from '../../src/rule-api.js';

export const missingUserName: Rule = {
  id: 'missing-user-name',
  category: 'source',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'A binding needs a user name, and the code that creates the client sets none.',
  why: 'UserName and Basic credentials, also those for a proxy, cannot be given in the config. Without them the first call fails before anything is sent.',
  exceptions: ['InvalidOperationException: The username is not provided'],
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const { side, behavior, binding } = endpoint;
    const demand = side === 'client' ? userNameDemand(binding) : undefined;
    const hasOwnCredentials = behavior.opaque || (behavior.get('clientCredentials')?.text('type').value ?? '') !== '';
    if (!demand || hasOwnCredentials || !config.hostContext.code?.complete) return;
    for (const site of endpoint.callers?.clients ?? []) {
      if (maySetUserName(site) || endpoint.doubt || (endpoint.origin === 'code' && !site.isOpened)) continue;
      yield {
        at: site.at,
        message: 'the binding of the client requires a user name, but no code sets one',
        help: 'set UserName.UserName and UserName.Password on its credentials before the first call',
        related: [related(demand.at, `${endpoint.label} uses ${demand.reason}`)],
      };
    }
  },
};
