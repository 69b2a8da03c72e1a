// Removes from an element what CoreWCF rejects or ignores. The file's own tree is never changed.
import { ConfigElement } from '../../model/config-element.js';
import { childTypes, type ElementType, type TypeName } from '../../schema/table.js';
import { hasDeploymentToken } from '../../schema/values.js';
import { removeAttribute, removeElement } from '../../xml/edit.js';
import { attributeOf, canonical, nameSpan, type XmlElement } from '../../xml/nodes.js';
import type { Omission } from '../omissions.js';
import { IGNORED, REFUSED } from './settings.js';

/** Empty when the attribute is absent, and undefined when a deployment token fills it in. */
export function textOf(element: XmlElement, name: string): string | undefined {
  const value = attributeOf(element, name)?.value ?? '';
  return hasDeploymentToken(value) ? undefined : value;
}

export const withValue = (element: XmlElement, name: string, value: string): XmlElement => ({
  ...element,
  attributes: element.attributes.map((attribute) => (attribute.name === name ? { ...attribute, value } : attribute)),
});

/** A list's children after its `<clear>` and `<remove>`. CoreWCF keys every list by name, and allows an exact repeat. */
export function entriesOf(list: XmlElement, item: string): XmlElement[] {
  let entries: XmlElement[] = [];
  const seen = new Set<string>();
  for (const child of list.children) {
    if (child.name === 'clear' || child.name === 'remove') {
      const isKept = (entry: XmlElement): boolean =>
        entry.name !== item || (child.name === 'remove' && textOf(entry, 'name') !== textOf(child, 'name'));
      entries = entries.filter(isKept);
      seen.clear();
    } else if (child.name !== item || !seen.has(canonical(child))) {
      entries.push(child);
      seen.add(canonical(child));
    }
  }
  return entries;
}

/** Whether WCF would do the same without the element. */
export function isAllDefault(xml: XmlElement, type: ElementType): boolean {
  const element = ConfigElement.written(xml, type, 'child');
  const isDefault = (name: string): boolean => type.attributes.has(name) && !element.changes(name);
  return xml.children.length === 0 && xml.attributes.every(({ name }) => isDefault(name));
}

const helpFor = (table: typeof REFUSED, type: ElementType, name: string): string | undefined => {
  const row = table[type.name as TypeName];
  return row && Object.hasOwn(row, name) ? row[name] : undefined;
};

/** A name that WCF does not know either is kept, so that the syntax rules report it. */
export function readElement(xml: XmlElement, type: ElementType, omissions: Omission[]): XmlElement {
  const element = ConfigElement.written(xml, type, 'child');
  const attributes = xml.attributes.filter((attribute) => {
    const { name, value } = attribute;
    const at = nameSpan(attribute);
    const [refused, ignored] = [helpFor(REFUSED, type, name), helpFor(IGNORED, type, name)];
    const isDefault = type.attributes.has(name) && !element.changes(name);
    if (refused)
      omissions.push({
        kind: 'refused',
        at,
        message: `CoreWCF refuses ${name} on <${xml.name}>`,
        help: isDefault ? 'remove it: it only repeats the default' : refused,
        fix: isDefault ? removeAttribute(attribute) : undefined,
      });
    else if (ignored && !isDefault)
      omissions.push(minor({ at, message: `CoreWCF ignores ${name}="${value}"`, help: ignored }));
    return refused === undefined && ignored === undefined;
  });
  const types = new Map(childTypes(type));
  const children = xml.children.flatMap((child) => {
    const childType = types.get(child.name);
    const help = helpFor(REFUSED, type, child.name);
    if (!childType) return child;
    if (!help) return readElement(child, childType, omissions);
    const isOff = child.name === 'reliableSession' && textOf(child, 'enabled')?.toLowerCase() === 'false';
    omissions.push({
      kind: 'refused',
      at: nameSpan(child),
      message: `CoreWCF refuses <${child.name}> in <${xml.name}>`,
      help,
      fix: isOff || isAllDefault(child, childType) ? removeElement(child) : undefined,
    });
    return [];
  });
  return { ...xml, attributes, children };
}

/** An ignored setting that is only worth an info. */
export const minor = (
  report: Pick<Omission, 'at' | 'message' | 'help' | 'related'>,
  reason = 'the service may work without this setting',
): Omission => ({ ...report, kind: 'ignored', doubt: { reason, at: report.at, atMost: 'info' } });
