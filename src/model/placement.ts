import { elementType, SECTIONS, type TypeName } from '../schema/table.js';
import { sameIgnoringCase } from '../spelling.js';
import {
  attributeOf,
  childrenNamed,
  descend,
  nameSpan,
  renameElement,
  subtree,
  valueSpan,
  type XmlElement,
} from '../xml/nodes.js';
import type { ConfigProblem } from './config-problem.js';
import {
  GROUP,
  isDeclared,
  type Layout,
  looksLikeSection,
  resemblesGroup,
  type Scope,
  type Section,
} from './layout.js';
import { declarationsIn } from './section-declarations.js';

/** .NET refuses a child that it does not know in these sections. In other sections, the section's handler decides. */
const STRICT_PARENTS =
  /^(system\.(web|webServer|net|diagnostics|serviceModel|runtime\.serialization)|appSettings|connectionStrings|configSections)$/;

/** Finds a `<system.serviceModel>` or a WCF section that has the wrong letter case or is in the wrong place. */
export function* placementProblems(layout: Layout, inherited: readonly Scope[]): Generator<ConfigProblem> {
  const { root, scopes } = layout;
  if (scopes[0].containers.length === 0) return;
  if (root.name !== 'configuration') {
    yield {
      at: nameSpan(root),
      message: `the root element is <${root.name}>`,
      help: 'rename the root element to <configuration>',
      fix: sameIgnoringCase(root.name, 'configuration') ? renameElement(root, 'configuration') : undefined,
    };
    return;
  }
  for (const { key, element } of scopes[0].declared.has(GROUP) ? declarationsIn(root) : []) {
    const name = attributeOf(element, 'name');
    if (!name || element.name !== 'section') continue;
    // A section may be declared again with the same type. CoreWCF has no machine.config.
    const hasOtherType = !/ServiceModel|CoreWCF|^$/.test(attributeOf(element, 'type')?.value ?? '');
    if (key !== GROUP && !(key === `${GROUP}/${name.value}` && SECTIONS.has(name.value) && hasOtherType)) continue;
    const message = `machine.config already declares ${key}, ${key === GROUP ? 'as a group of sections' : 'with another type'}`;
    yield { at: valueSpan(name), message, help: 'remove this <section>' };
  }
  const levels = [...inherited, scopes[0]];
  for (const { containers } of scopes)
    for (const { children } of containers)
      for (const element of children)
        if (element.name !== GROUP && element.name !== 'location' && !isDeclared(levels, element.name))
          yield* topLevelProblems(element, root);
}

function* topLevelProblems(element: XmlElement, root: XmlElement): Generator<ConfigProblem> {
  const { name } = element;
  const at = nameSpan(element);
  if (resemblesGroup(name)) {
    yield {
      at,
      message: `there is no section <${name}>`,
      help: `write <${GROUP}>, in exactly that letter case`,
      fix: sameIgnoringCase(name, GROUP) ? renameElement(element, GROUP) : undefined,
    };
  } else if (looksLikeSection(element)) {
    yield { at, message: `<${name}> is outside <${GROUP}>`, help: `move it inside <${GROUP}>` };
  } else if (name === 'configSections' && root.children[0] !== element) {
    yield {
      at,
      message: '<configSections> is not the first element in <configuration>',
      help: 'move it to the top; a file may have only one',
    };
  } else {
    for (const nested of subtree(element).filter((inner) => sameIgnoringCase(inner.name, GROUP))) {
      yield {
        at: nameSpan(nested),
        message: `<${nested.name}> is inside <${nested.parent?.name}>, where WCF does not look for it`,
        help: 'move it directly under <configuration>',
        sure: STRICT_PARENTS.test(name),
      };
    }
  }
}

/** The sections of a level that .NET allows only at the levels that `limit` names. */
export const sectionsLimitedTo = (limit: 'MachineOnly' | 'MachineToApplication', { sections }: Scope): Section[] =>
  sections.filter(({ name }) => elementType(SECTIONS.get(name) as TypeName).allowDefinition === limit);

export const locationsOf = ({ root }: Layout): XmlElement[] => childrenNamed(root, 'location');

/** A `<location>` is allowed only directly under the root. */
export const nestedLocations = (layout: Layout): readonly XmlElement[] =>
  descend([...locationsOf(layout), ...layout.groups], 'location');
