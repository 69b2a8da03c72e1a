import {
  doubtOfNeed,
  firstWritten,
  groupBy,
  implied,
  isUnmerged,
  listOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unmetNeeds,
} from '../../src/rule-api.js';

export const unmergedBehaviors: Rule = {
  id: 'unmerged-behaviors',
  category: 'behaviors',
  severity: 'error',
  on: 'config',
  summary: 'A setting that a service needs sits in a behavior that is not the one it references.',
  why: 'A service gets exactly one behavior. Two are never combined, and a named one inherits nothing from the default (unnamed) one. It is an error when the host cannot start without the setting, and otherwise a warning.',
  *check(config: ResolvedConfig): Iterable<Report> {
    const unmerged = unmetNeeds(config).filter(isUnmerged);
    for (const [service, needs] of groupBy(unmerged, (need) => need.service)) {
      for (const [behavior, own] of groupBy(needs, ({ definedIn }) => definedIn?.behavior)) {
        const [{ at, reason, definedIn }] = own;
        const settings = listOf(
          own.map(({ setting }) => setting),
          'and',
        );
        const apart = behavior.name ? 'two behaviors are never combined' : 'a named behavior does not inherit from it';
        yield {
          at: firstWritten(service.behaviorReference.name, implied('', service.at)),
          message: `${service.name} uses ${service.behavior.label}, but ${settings} ${own.length > 1 ? 'are' : 'is'} in ${behavior.label}, and ${apart}`,
          cause: `${settings} ${service.behavior.label}`,
          help: `merge them: move ${settings} into ${service.behavior.label}`,
          related: [
            related(service.behavior.at, 'the service uses this behavior'),
            related(behavior.at, 'this one does not apply'),
            related(definedIn?.element.at, 'the setting'),
            related(at, reason),
          ],
          doubt: own.every(doubtOfNeed) ? doubtOfNeed(own[0]) : undefined,
        };
      }
    }
  },
};
