import {
  doubtOfNeed,
  firstWritten,
  groupBy,
  implied,
  isUnmerged,
  listOf,
  memoized,
  type Need,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unmetNeeds,
} from '../../src/rule-api.js';

const needsByService = memoized((config: ResolvedConfig) => groupBy(unmetNeeds(config), ({ service }) => service));

export const unmergedBehaviors: Rule = {
  id: 'unmerged-behaviors',
  category: 'behaviors',
  severity: 'error',
  on: 'need',
  summary: 'A setting that a service needs is in a behavior that the service does not reference.',
  why: 'A service gets exactly one behavior. Two are never combined, and a named one inherits nothing from the default (unnamed) one. It is an error when the host cannot start without the setting, and otherwise a warning.',
  *check(need: Need, config: ResolvedConfig): Iterable<Report> {
    const { service, setting: first, at, reason, definedIn } = need;
    if (!definedIn || !isUnmerged(need)) return;
    const { behavior } = definedIn;
    const own =
      needsByService(config)
        .get(service)
        ?.filter((other) => other.definedIn?.behavior === behavior) ?? [];
    if (own[0]?.setting !== first) return;
    const settings = listOf(
      own.map(({ setting }) => setting),
      'and',
    );
    const explanation = behavior.name
      ? 'two behaviors are never combined'
      : 'a named behavior does not inherit from the default one';
    yield {
      at: firstWritten(service.behaviorReference.name, implied('', service.at)),
      message: `${service.name} uses ${service.behavior.label}, but ${settings} ${own.length > 1 ? 'are' : 'is'} in ${behavior.label}, and ${explanation}`,
      cause: `${settings} ${service.behavior.label}`,
      help: `merge them: move ${settings} into ${service.behavior.label}`,
      related: [
        related(service.behavior.at, 'the service uses this behavior'),
        related(behavior.at, 'this behavior does not apply'),
        related(definedIn.element.at, 'the setting'),
        related(at, reason),
      ],
      usedBy: { doubt: own.every(doubtOfNeed) ? doubtOfNeed(need) : undefined },
    };
  },
};
