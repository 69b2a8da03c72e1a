import type { Endpoint, Report, ResolvedConfig, Rule } from '../../src/rule-api.js';
import { obstaclesOf, runtimeOf, usedBy, userOf } from '../shared/migration.js';

export const migrationNeedsCode: Rule = {
  id: 'migration-needs-code',
  category: 'migration',
  severity: 'info',
  on: 'endpoint',
  summary: 'An endpoint can move to CoreWCF or the .NET client, but part of its setup must be written in code.',
  why: 'The .NET client reads no config file. CoreWCF reads only <bindings> and <services>, and ignores the rest without an error, including credentials and authorization. The help shows the code in C#. The other side does not have to change.',
  *check(endpoint: Endpoint, config: ResolvedConfig): Iterable<Report> {
    for (const obstacle of obstaclesOf(endpoint, config, 'needs-code')) {
      const { at, feature, advice } = obstacle;
      const code = advice.code?.(endpoint, obstacle);
      yield {
        at,
        message: `${userOf(endpoint, obstacle)} needs code on ${runtimeOf(endpoint)}, for ${feature.name}`,
        help: code ? `${advice.todo}: ${code}` : advice.todo,
        // Without the endpoint, the engine leaves the names in the code as they are.
        usedBy: { doubt: undefined },
        related: [usedBy(endpoint, obstacle)],
      };
    }
  },
};
