import {
  Behavior,
  behaviorsInUse,
  type ConfigElement,
  changedSettings,
  type Endpoint,
  infoIf,
  isUnmerged,
  isUnreferenced,
  once,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  removeElement,
  unmetNeeds,
  unsafe,
} from '../../src/rule-api.js';
import { CLIENT_ONLY_BEHAVIORS } from '../shared/behaviors.js';

export const unusedBehavior: Rule = {
  id: 'unused-behavior',
  category: 'references',
  severity: 'warning',
  on: 'element',
  names: ['behaviors'],
  summary: 'A named behavior is never used, while a service or endpoint that could use it has none.',
  why: 'A named behavior applies only through behaviorConfiguration. Without it, metadata stays off and credentials, throttles and inspectors are never applied.',
  fixable: true,
  *check(_section: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const { model, services, endpoints } = config;
    if (endpoints.length + services.length === 0) return;
    // Another rule reports these behaviors, and says why they are needed.
    const reportedElsewhere = once(
      () =>
        new Set(
          unmetNeeds(config)
            .filter((need) => isUnmerged(need) || need.what !== 'validation')
            .map(({ definedIn }) => definedIn?.behavior),
        ),
    );
    const inUse = new Set(behaviorsInUse(config));
    const serviceWithoutBehavior = services.find(
      ({ behaviorReference, host }) => behaviorReference.state === 'default' && host?.style !== 'unknown',
    );
    const endpointsWithoutBehavior = endpoints.filter(
      ({ behavior, isSystem }) => behavior === Behavior.NONE && !isSystem,
    );
    for (const kind of ['service', 'endpoint'] as const) {
      for (const [name, behavior] of model.behaviors[kind].entries) {
        const { definition, at, elements } = behavior;
        if (
          !name ||
          inUse.has(behavior) ||
          !definition ||
          !at ||
          !model.owns(definition) ||
          elements.size === 0 ||
          !isUnreferenced(config, 'behavior', name) ||
          reportedElsewhere().has(behavior)
        )
          continue;
        if (behavior.get('webHttp') || behavior.get('enableWebScript')) continue;
        const isForClients = CLIENT_ONLY_BEHAVIORS.some((element) => behavior.get(element));
        const isOnlyCredentials = elements.size === 1 && !!behavior.get('clientCredentials');
        const couldUse = ({ side, binding }: Endpoint): boolean =>
          (side === 'client' || !isForClients) && !(isOnlyCredentials && binding?.security.mode === 'None');
        const user = kind === 'service' ? serviceWithoutBehavior : endpointsWithoutBehavior.find(couldUse);
        const label = user && ('label' in user ? user.label : `service ${user.name}`);
        const changesSettings = behavior.opaque || changedSettings(definition).length > 0;
        yield {
          at,
          message: `nothing references the ${kind} behavior "${name}"${label ? `, while ${label} has no behavior` : ''}`,
          help: !user
            ? 'remove it, unless code needs it'
            : user.node
              ? `add behaviorConfiguration="${name}" to the <${kind}>`
              : 'remove the name of the behavior, so that it applies by default',
          related: [related(user?.at, `this ${kind} has no behaviorConfiguration`)],
          fix: user && changesSettings ? undefined : unsafe(definition.xml && removeElement(definition.xml)),
          doubt:
            infoIf(!user, 'no service or endpoint lacks a behavior') ??
            infoIf(!changesSettings, 'the behavior changes no setting'),
        };
      }
    }
  },
};
