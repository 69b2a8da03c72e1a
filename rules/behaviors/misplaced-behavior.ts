import { type ConfigElement, fitsKind, type Report, type Rule } from '../../src/rule-api.js';

export const misplacedBehavior: Rule = {
  id: 'misplaced-behavior',
  category: 'behaviors',
  severity: 'error',
  on: 'element',
  names: ['behavior', 'serviceBehaviors', 'endpointBehaviors'],
  summary: 'A service behavior element is in an endpoint behavior, or the reverse.',
  why: 'Each element is valid in only one kind of behavior. WCF checks this when it reads the section, even if nothing uses the behavior.',
  *check({ type, children }: ConfigElement): Iterable<Report> {
    const kind = type.behaviorKind;
    if (!kind) return;
    for (const element of children) {
      if (fitsKind(element, kind)) continue;
      const other = kind === 'service' ? 'endpoint' : 'service';
      yield {
        at: element.at,
        message: `<${element.name}> is for ${other}s, and is not allowed in <${kind}Behaviors>`,
        help: `move it to a behavior under <${other}Behaviors>, and reference that from the <${other}>`,
      };
    }
  },
};
