import { type Endpoint, type Report, type ResolvedConfig, type Rule, related } from '../../src/rule-api.js';
import { obstaclesOf, runtimeOf, usedBy, userOf } from '../shared/migration.js';

export const migrationBlocker: Rule = {
  id: 'migration-blocker',
  category: 'migration',
  severity: 'error',
  on: 'endpoint',
  summary: 'An endpoint uses a feature that CoreWCF or the .NET client does not support.',
  why: 'The endpoint cannot move to modern .NET until the feature is replaced. Most replacements change the messages on the wire, so the service and its clients must change together. The most common blocker is Message security, which is the default of wsHttpBinding. The rule follows CoreWCF 1.9 and System.ServiceModel 10.0.',
  *check(endpoint: Endpoint, config: ResolvedConfig): Iterable<Report> {
    for (const obstacle of obstaclesOf(endpoint, config, 'blocked')) {
      const { at, defaultAt, doubt, feature, advice } = obstacle;
      const otherSide = endpoint.service ? 'its clients' : 'the service';
      yield {
        at,
        message: `${userOf(endpoint, obstacle)} uses ${feature.name}${defaultAt ? ' by default' : ''}, which ${runtimeOf(endpoint)} does not support`,
        help: `${advice.todo}; ${otherSide} ${advice.changesWire ? 'must change too' : 'need not change'}`,
        related: [related(defaultAt, 'the default applies here'), usedBy(endpoint, obstacle)],
        doubt,
      };
    }
  },
};
