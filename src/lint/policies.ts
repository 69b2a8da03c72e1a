import { lowerByUsage } from '../engine/config-usage.js';
import { BASE_ENVIRONMENT, mergeEnvironments, withoutBase } from '../engine/environments.js';
import type { Observation } from '../engine/finding.js';
import type { Policies, Policy } from '../engine/policy.js';
import type { Runner } from '../engine/runner.js';
import type { Skip } from '../files/skip.js';
import { evaluate } from '../inventory/policy/evaluation.js';
import { valuesOf } from '../inventory/policy/values.js';
import { rowsAt } from '../inventory/rows.js';
import type { ProjectConfig } from '../project/project-config.js';
import { sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { rowContext } from './row-context.js';

/** A config that has no transform for an environment is deployed there as it is. */
function appliesIn({ environments }: Policy, environment: string, { set, wanted }: ProjectConfig): boolean {
  const getsBase = (name: string): boolean =>
    !set.environments.has(name.toLowerCase()) && sameIgnoringCase(wanted ?? name, name);
  const isMeant = (name: string): boolean =>
    sameIgnoringCase(name, environment) || (environment === BASE_ENVIRONMENT && getsBase(name));
  return environments?.some(isMeant) ?? true;
}

/** Tests the endpoints of one config, in each environment. `skipped` gets the values that are unknown. */
export function checkPolicies(
  projectConfig: ProjectConfig,
  { folder, list }: Policies,
  runner: Runner,
  skipped: Skip[],
): Observation[] {
  const { set, usage, isAskedFor, wanted } = projectConfig;
  if (!isAskedFor && usage.use === 'none') return [];

  const observationsIn = (environment: string): Observation[] => {
    const policies = list.filter((policy) => appliesIn(policy, environment, projectConfig));
    if (policies.length === 0) return [];
    const levels = projectConfig.resolveIn(environment === BASE_ENVIRONMENT ? wanted : environment);
    const context = rowContext(projectConfig, levels, environment, { cwd: folder }, (svcFile) =>
      projectConfig.owns(svcFile),
    );
    const found: Observation[] = [];
    for (const config of levels) {
      for (const { endpoint, row } of rowsAt(config, context)) {
        const { file, start } = endpoint.at;
        const lookup = valuesOf(endpoint, row, config);
        for (const policy of policies.filter((each) => each.appliesTo(set.path) || each.appliesTo(file.path))) {
          const { name, severity = 'error' } = policy;
          const { violations, unknownKeys } = evaluate(policy, endpoint, lookup);
          for (const violation of violations)
            for (const observation of runner.run('violation', violation, set.path))
              found.push({
                ...observation,
                rule: { ...observation.rule, severity },
                identity: { policy: name, key: violation.key },
              });
          if (unknownKeys.length === 0) continue;
          const reason = `the policy "${name}" was not checked, because wcflint cannot determine the endpoint's ${listOf(unknownKeys, 'and')}`;
          skipped.push({ path: file.path, reason: `line ${file.position(start).line}: ${reason}` });
        }
      }
    }
    return found;
  };

  const { names, checksBase } = projectConfig.environments;
  const checked = checksBase ? [BASE_ENVIRONMENT, ...names] : names;
  // Whether transforms are applied matters only to the rules on development settings.
  const merged = mergeEnvironments(new Map(checked.map((name) => [name, observationsIn(name)])), () => true);
  const observations = checksBase || wanted ? merged : withoutBase(merged, names.length);
  return isAskedFor ? observations : lowerByUsage(observations, usage, projectConfig.base.root.file.span(0, 0));
}
