import { type Report, type Rule, related } from '../../src/engine/rule.js';
import { boundEndpoints } from '../../src/resolve/queries.js';
import type { ResolvedConfig } from '../../src/resolve/types.js';
import { bindingFault } from '../shared/endpoints.js';

export const impersonationWithoutWindows: Rule = {
  id: 'impersonation-without-windows',
  category: 'behaviors',
  severity: 'error',
  on: 'config',
  summary: 'A service impersonates every caller, but an endpoint gives no Windows identity.',
  why: 'Impersonation needs a credential that maps to a Windows account, on every application endpoint of the service.',
  exceptions: [
    'InvalidOperationException: requires Windows identity',
    'InvalidOperationException: does not allow impersonation',
  ],
  *check(config: ResolvedConfig): Iterable<Report> {
    for (const endpoint of boundEndpoints(config)) {
      const impersonates = endpoint.service?.behavior
        .get('serviceAuthorization')
        ?.flag('impersonateCallerForAllOperations');
      const { credential } = endpoint.binding.security;
      if (!impersonates?.value || endpoint.isSystem || credential.value !== 'None') continue;
      yield bindingFault(
        endpoint,
        impersonates.at,
        `every caller is to be impersonated, but ${endpoint.label} takes anonymous callers`,
        'give the binding Windows credentials, or turn impersonation off',
        related(credential.at, 'no credential is asked for'),
      );
    }
  },
};
