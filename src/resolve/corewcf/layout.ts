// A config file as CoreWCF reads it: <bindings> and <services>, and nothing else.
import { GROUP, type Layout, looksLikeSection, resemblesGroup, type Section } from '../../model/layout.js';
import { elementType, SECTIONS, stockExtensions } from '../../schema/table.js';
import type { Codebase } from '../../source/codebase.js';
import { usesName } from '../../source/config-paths.js';
import { nearestWord } from '../../spelling.js';
import { childrenNamed, descend, nameSpan, type XmlElement } from '../../xml/nodes.js';
import { layoutWith, type Omission, type PartialLayout } from '../omissions.js';
import { BindingTable } from './bindings.js';
import { isAllDefault, minor, textOf } from './elements.js';
import { ServiceReader } from './services.js';
import { BEHAVIORS_IN_CODE, IGNORED_SECTIONS } from './settings.js';

const READ_SECTIONS = ['bindings', 'services'];

/** `hasWcfClients`: WCF on .NET Framework reads the same file for its clients. */
export function readAsCoreWcf(written: Layout, code: Codebase | undefined, hasWcfClients: boolean): PartialLayout {
  const omissions: Omission[] = [];
  const { sections } = written.scopes[0];
  const named = (name: string): Section[] => sections.filter((section) => section.name === name);
  const contentOf = (name: string): XmlElement[] => named(name).flatMap(({ content }) => content ?? []);
  const read = (name: string, reader: { read(section: XmlElement): XmlElement }): Section[] =>
    named(name).map((section) => ({ ...section, content: section.content && reader.read(section.content) }));

  const services = descend(contentOf('services'), 'service');
  const endpoints = descend(services, 'endpoint');
  const used = new Set(endpoints.map((endpoint) => textOf(endpoint, 'bindingConfiguration')));
  const bindings = new BindingTable(omissions, (name) => used.has(name));
  const kept = [...read('bindings', bindings), ...read('services', new ServiceReader(omissions, bindings, code))];
  if (hasWcfClients) {
    const forClients = (section: XmlElement): XmlElement => ({
      ...section,
      children: childrenNamed(section, 'endpointBehaviors'),
    });
    kept.push(...named('client'), ...named('extensions'), ...read('behaviors', { read: forClients }));
  }

  omissions.push(
    ...ignoredBehaviors(descend(contentOf('behaviors'), 'serviceBehaviors', 'behavior'), services, code),
    ...ignoredBehaviors(descend(contentOf('behaviors'), 'endpointBehaviors', 'behavior'), endpoints, code),
    ...written.groups
      .flatMap(({ children }) => children)
      .filter((section) => !kept.some(({ declaration }) => declaration === section))
      .flatMap(ignoredSection),
  );
  const misplaced = written.root.children.filter(
    (child) =>
      child.name !== GROUP &&
      (resemblesGroup(child.name) || (READ_SECTIONS.includes(child.name) && looksLikeSection(child))),
  );
  return layoutWith(written, kept, omissions, misplaced);
}

function ignoredSection(section: XmlElement): Omission | [] {
  const { name, children, attributes } = section;
  const report = { at: nameSpan(section), message: `CoreWCF ignores <${name}>` };
  const meant = SECTIONS.has(name) ? undefined : nearestWord(name, READ_SECTIONS);
  if (meant) return { ...report, kind: 'ignored', help: `write <${meant}>` };
  const help = SECTIONS.has(name) ? IGNORED_SECTIONS[name] : undefined;
  return help && children.length + attributes.length > 0 ? minor({ ...report, help }) : [];
}

/** The elements of the behaviors that WCF would apply to these services or endpoints. */
function ignoredBehaviors(
  behaviors: readonly XmlElement[],
  users: readonly XmlElement[],
  code: Codebase | undefined,
): Omission[] {
  return behaviors.flatMap((behavior) => {
    const user = users.find((each) => textOf(each, 'behaviorConfiguration') === textOf(behavior, 'name'));
    return user ? behavior.children.flatMap((element) => ignoredBehavior(element, user, code)) : [];
  });
}

function ignoredBehavior(element: XmlElement, user: XmlElement, code: Codebase | undefined): Omission | [] {
  const { name } = element;
  const stock = stockExtensions('behaviorExtensions').get(name);
  const inCode = stock && BEHAVIORS_IN_CODE[name];
  const doesNothing = stock && element.attributes.length > 0 && isAllDefault(element, elementType(stock.type));
  if (doesNothing || name === 'clear' || name === 'remove') return [];
  const report = {
    at: nameSpan(element),
    message: `CoreWCF ignores <${name}>, because it never reads <behaviors>`,
    help: inCode?.help ?? 'add the behavior in code, or remove it',
    related: [{ at: nameSpan(user), message: `WCF would apply the behavior to this ${user.name}` }],
  };
  if (code && inCode?.names.length && usesName(code, ...inCode.names))
    return minor(report, 'code may set up the same behavior');
  const isEmpty = element.attributes.length + element.children.length === 0;
  return inCode?.isSecurity && !isEmpty ? { ...report, kind: 'ignored' } : minor(report);
}
