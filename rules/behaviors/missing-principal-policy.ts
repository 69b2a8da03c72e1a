import type { Report, ResolvedConfig, Rule, Service } from '../../src/rule-api.js';
import { credentialsMayBeSupplied } from '../shared/behaviors.js';

export const missingPrincipalPolicy: Rule = {
  id: 'missing-principal-policy',
  category: 'behaviors',
  severity: 'warning',
  on: 'service',
  summary: 'principalPermissionMode is Custom, but nothing supplies the principal.',
  why: 'In Custom mode an authorization policy or manager must set the principal, or every call fails.',
  exceptions: ['InvalidOperationException: No custom principal is specified'],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    const authorization = service.behavior.get('serviceAuthorization');
    const mode = authorization?.text('principalPermissionMode');
    if (
      !authorization ||
      mode?.value !== 'Custom' ||
      authorization.damaged ||
      credentialsMayBeSupplied(service, config) ||
      service.behavior.get('serviceAuthenticationManager')
    )
      return;
    if (
      authorization.child('authorizationPolicies').children.length > 0 ||
      authorization.text('serviceAuthorizationManagerType').value !== ''
    )
      return;
    yield {
      at: mode.at,
      message: 'principalPermissionMode is Custom, but there is no policy or manager to set the principal',
      help: 'add <authorizationPolicies>, unless code adds a policy',
    };
  },
};
