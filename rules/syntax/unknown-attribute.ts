import {
  attributeOf,
  type ConfigElement,
  childTypes,
  closeMatch,
  listOf,
  nameSpan,
  nearestWord,
  type Report,
  type ResolvedConfig,
  type Rule,
  SECTIONS,
  sameIgnoringCase,
  unsafe,
  type XmlAttribute,
  type XmlElement,
} from '../../src/rule-api.js';
import { isSilverlightName } from '../shared/silverlight.js';

export const unknownAttribute: Rule = {
  id: 'unknown-attribute',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'irregularElement',
  summary: 'An attribute is misspelt, or is on the wrong element.',
  why: 'Attribute names are case-sensitive, and WCF refuses a whole section if it has one unknown attribute.',
  exceptions: [
    'ConfigurationErrorsException: Unrecognized attribute',
    'XML schema warning: attribute is not declared',
    'XML schema warning: attribute is not allowed',
  ],
  *check(element: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const { otherAttributes, attributes } = element.type;
    for (const stray of element.strayAttributes) {
      const isAllowed =
        otherAttributes === 'namespaces' ? stray.name.startsWith('xmlns:') : otherAttributes !== undefined;
      if (isAllowed || isSilverlightName(config, stray.name)) continue;
      const owner = childTypes(element.type).find(([, type]) => type.attributes.has(stray.name))?.[0];
      yield describe(element.xml as XmlElement, stray, [...attributes.keys()], owner);
    }
  },
  also: {
    *config({ model }: ResolvedConfig): Iterable<Report> {
      for (const { element, attribute, allowed } of model.frame.refusedAttributes())
        yield describe(element, attribute, allowed);
    },
  },
};

function describe(element: XmlElement, stray: XmlAttribute, names: readonly string[], owner?: string): Report {
  const report = { at: nameSpan(stray), message: `<${element.name}> has no attribute "${stray.name}"` };
  const allowed = [...names, ...(SECTIONS.has(element.name) ? ['configSource'] : [])];
  const guess = nearestWord(stray.name, allowed);
  const fix = guess && !attributeOf(element, guess) ? [{ at: report.at, text: guess }] : undefined;
  if (guess && sameIgnoringCase(guess, stray.name)) {
    return {
      ...report,
      help: `names are case-sensitive: write "${guess}"`,
      fix,
    };
  }
  if (owner) return { ...report, help: `it belongs on a <${owner}> inside this element` };
  if (/^xdt:|^xmlns:xdt$/.test(stray.name))
    return { ...report, help: 'remove it: XDT attributes belong in transform files' };
  if (stray.name === 'configSource')
    return { ...report, help: 'only a whole section, such as <bindings> or <client>, can be in another file' };
  return {
    ...report,
    help: guess
      ? `did you mean "${guess}"?`
      : names.length > 0
        ? `remove it; the allowed attributes are ${listOf(names, 'and')}`
        : 'remove it',
    fix: guess === closeMatch(stray.name, allowed) ? unsafe(fix) : undefined,
  };
}
