import { BASE_ENVIRONMENT, mergeEnvironments, withoutBase } from '../engine/environments.js';
import type { Observation } from '../engine/finding.js';
import type { Policies, Policy } from '../engine/policy.js';
import type { Runner } from '../engine/runner.js';
import { weigh } from '../engine/standing.js';
import type { Skip } from '../files/skip.js';
import { evaluate } from '../inventory/policy/evaluation.js';
import { valuesOf } from '../inventory/policy/values.js';
import { rowsAt } from '../inventory/rows.js';
import type { Site } from '../project/site.js';
import { sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { rowContext } from './row-context.js';

/** A config that has no transform for an environment is deployed there as it is. */
function appliesIn({ environments }: Policy, environment: string, { set, wanted }: Site): boolean {
  const getsBase = (name: string): boolean =>
    !set.environments.has(name.toLowerCase()) && sameIgnoringCase(wanted ?? name, name);
  const isMeant = (name: string): boolean =>
    sameIgnoringCase(name, environment) || (environment === BASE_ENVIRONMENT && getsBase(name));
  return environments?.some(isMeant) ?? true;
}

/** Tests the endpoints of one config, in each environment. `skipped` gets the values that are unknown. */
export function checkPolicies(site: Site, { folder, list }: Policies, runner: Runner, skipped: Skip[]): Observation[] {
  const { set, standing, isAskedFor, wanted } = site;
  if (!isAskedFor && standing.use === 'none') return [];

  const observationsIn = (environment: string): Observation[] => {
    const policies = list.filter((policy) => appliesIn(policy, environment, site));
    if (policies.length === 0) return [];
    const levels = site.resolveIn(environment === BASE_ENVIRONMENT ? wanted : environment);
    const context = rowContext(site, levels, environment, { cwd: folder }, (svcFile) => site.owns(svcFile));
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

  const { names, judgesBase } = site.environments;
  const checked = judgesBase ? [BASE_ENVIRONMENT, ...names] : names;
  // Whether transforms are applied matters only to the rules on development settings.
  const merged = mergeEnvironments(new Map(checked.map((name) => [name, observationsIn(name)])), () => true);
  const observations = judgesBase || wanted ? merged : withoutBase(merged, names.length);
  return isAskedFor ? observations : weigh(observations, standing, site.base.root.file.span(0, 0));
}
