import type { Report, Rule, Service } from '../../src/rule-api.js';

export const auditingOff: Rule = {
  id: 'auditing-off',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 778,
  on: 'service',
  summary: 'A service authenticates its callers, but does not record failures.',
  why: 'WCF writes no audit events unless it is told to, so password guessing leaves no trace.',
  *check({ name, at, behavior, endpoints }: Service): Iterable<Report> {
    const authenticates = endpoints.some(({ binding }) => (binding?.security.credential.value ?? 'None') !== 'None');
    const level = behavior.get('serviceSecurityAudit')?.text('messageAuthenticationAuditLevel');
    if (!authenticates || behavior.opaque || (level && (level.value ?? 'Failure').includes('Failure'))) return;
    yield {
      at: level?.at ?? at,
      cause: behavior.label,
      message: `${name} does not audit failed authentication`,
      help: 'give its behavior <serviceSecurityAudit messageAuthenticationAuditLevel="Failure" serviceAuthorizationAuditLevel="Failure" />',
    };
  },
};
