import { endpointUse, listOf, type PolicyTest, type Report, type Rule, type Subjects } from '../../src/rule-api.js';

const shown = (value: unknown): string => (typeof value === 'string' ? `"${value}"` : String(value));

/** Completes "it must be ...". */
function describe(test: PolicyTest): string {
  if (typeof test !== 'object') return shown(test);
  if ('length' in test) return listOf(test.map(shown));
  const { min, max, like, not } = test;
  const parts = [
    min !== undefined && `at least ${min}`,
    max !== undefined && `at most ${max}`,
    like !== undefined && `like "${like}"`,
    not !== undefined && `anything but ${describe(not).replace(/^(?=like|at |anything)/, 'a value that is ')}`,
  ];
  return parts.filter(Boolean).join(' and ');
}

export const policy: Rule = {
  id: 'policy',
  category: 'policies',
  severity: 'error',
  on: 'violation',
  summary: 'An endpoint breaks one of the policies in your .wcflintrc.json.',
  why: 'A policy is a rule of your own team, such as "production services are encrypted". It tests the values that "wcflint endpoints --detail" shows. Each policy sets its own severity. Without policies, this rule finds nothing.',
  *check({ policy, endpoint, key, test, text, origin, isDefault }: Subjects['violation']): Iterable<Report> {
    const { service, label } = endpoint;
    const subject = service && endpoint.origin !== 'default' ? `${label} of ${service.name}` : label;
    const value = `${text === '' ? 'empty' : text}${isDefault ? ' by default' : ''}`;
    const { place, doubt } = endpointUse(endpoint);
    yield {
      at: origin ?? endpoint.at,
      message: `${subject} breaks the policy "${policy.name}": "${key}" is ${value}`,
      help: `${policy.message ? `${policy.message.replace(/\.$/, '')}; ` : ''}"${key}" must be ${describe(test)}`,
      related: [place],
      doubt,
    };
  },
};
