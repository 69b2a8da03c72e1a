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
  summary: 'A behavior element in a child config discards the settings of the same element in the parent config.',
  why: 'Behaviors with the same name are merged across configs, but each element replaces the whole inherited element. An empty <serviceMetadata/> in the child turns the httpGetEnabled of the parent off.',
  *check(_section: ConfigElement, { model }: ResolvedConfig): Iterable<Report> {
    for (const { replaced } of model.levels.length > 1
      ? [...model.behaviors.service.values(), ...model.behaviors.endpoint.values()]
      : []) {
      for (const [child, parent] of replaced) {
        const lost = model.owns(child) ? firstLostSetting(parent, child) : undefined;
        if (!lost) continue;
        yield {
          at: child.at,
          message: `this <${child.name}> replaces the whole inherited element, so the inherited ${lost.name} is lost`,
          help: `repeat ${lost.name} here, or remove this element`,
          related: [related(lost, 'set here, in the parent')],
        };
      }
    }
  },
};
