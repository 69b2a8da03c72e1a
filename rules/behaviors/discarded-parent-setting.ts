import {
  type ConfigElement,
  firstLostSetting,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';

export const discardedParentSetting: Rule = {
  id: 'discarded-parent-setting',
  category: 'behaviors',
  severity: 'warning',
  on: 'element',
  names: ['behaviors'],
  summary: "A child's behavior element silently drops what the parent's element set.",
  why: 'Behaviors of one name merge across levels, but each element replaces the whole element of that name. A bare <serviceMetadata/> in the child turns the httpGetEnabled of the parent off.',
  *check(_section: ConfigElement, { model }: ResolvedConfig): Iterable<Report> {
    for (const { replaced } of model.levels.length > 1
      ? [...model.behaviors.service.values(), ...model.behaviors.endpoint.values()]
      : []) {
      for (const [child, parent] of replaced) {
        const lost = model.owns(child) ? firstLostSetting(parent, child) : undefined;
        if (!lost) continue;
        yield {
          at: child.at,
          message: `this <${child.name}> replaces the whole inherited one, so its ${lost.name} is lost`,
          help: `repeat ${lost.name} here, or remove this element`,
          related: [related(lost, 'set here, in the parent')],
        };
      }
    }
  },
};
