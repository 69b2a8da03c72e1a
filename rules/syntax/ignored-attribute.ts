import {
  type ConfigElement,
  type ConfigEnvelope,
  childTypes,
  elementType,
  GROUP,
  infoIf,
  isIdle,
  listOf,
  nameSpan,
  nearestWord,
  type Report,
  type ResolvedConfig,
  type Rule,
  SECTIONS,
} from '../../src/rule-api.js';

export const ignoredAttribute: Rule = {
  id: 'ignored-attribute',
  category: 'syntax',
  severity: 'warning',
  on: 'irregularElement',
  summary: 'WCF silently ignores this attribute.',
  why: 'A <behavior>, the <binding> of a customBinding and <system.serviceModel> accept any attribute, so a misspelt or misplaced one has no effect and causes no error.',
  *check(element: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    if (element.type.otherAttributes !== 'ignored' || element.type.open) return;
    for (const stray of element.strayAttributes) {
      if (stray.name.startsWith('xmlns')) continue;
      const guess = nearestWord(stray.name, [...element.type.attributes.keys()]);
      const owners = childTypes(element.type)
        .filter(([, type]) => type.attributes.has(stray.name))
        .map(([name]) => name);
      const present = owners.filter((name) => element.children.some((child) => child.name === name));
      const advice =
        owners.length > 0
          ? `move it to ${listOf(
              (present.length > 0 ? present : owners).map((name) => `<${name}>`),
              'or',
              3,
            )}`
          : 'remove it';
      yield {
        at: nameSpan(stray),
        message: `WCF ignores "${stray.name}" on <${element.name}>`,
        help: guess ? `did you mean "${guess}"?` : advice,
        doubt:
          infoIf(
            !guess && owners.length === 0,
            'the name is not similar to any WCF setting, so another tool may read it',
          ) ?? infoIf(isIdle(config, element), 'nothing uses this binding or behavior'),
      };
    }
  },
  also: {
    *frame(frame: ConfigEnvelope): Iterable<Report> {
      for (const attribute of frame.ignoredAttributes()) {
        const section = [...SECTIONS].find(([, type]) => elementType(type).attributes.has(attribute.name))?.[0];
        yield {
          at: nameSpan(attribute),
          message: `WCF ignores "${attribute.name}" on <${GROUP}>`,
          help: section ? `move it to <${section}>` : 'remove it',
          doubt: infoIf(!section, 'the name is not similar to any WCF setting, so another tool may read it'),
        };
      }
    },
  },
};
