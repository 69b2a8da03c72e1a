import { GROUP } from '../model/layout.js';
import { childTypes, type ElementType, elementType, SECTIONS } from '../schema/table.js';
import type { XmlElement } from '../xml/nodes.js';

/** The schema's type for an element, by its path. Undefined outside WCF's sections and inside an extension. */
export function typeOf({ name, parent }: XmlElement): ElementType | undefined {
  if (name === GROUP) return elementType('ServiceModelSectionGroup');
  if (!parent) {
    const section = SECTIONS.get(name);
    return section && elementType(section);
  }
  const outer = typeOf(parent);
  if (!outer) return undefined;
  const wanted = name === 'remove' && outer.collection?.remove ? outer.collection.item : name;
  return childTypes(outer).find(([child]) => child === wanted)?.[1];
}

/** The WCF section that an element is, or is inside. */
export function sectionOf(element: XmlElement): XmlElement | undefined {
  const { name, parent } = element;
  if (parent && parent.name !== GROUP) return sectionOf(parent);
  return SECTIONS.has(name) ? element : undefined;
}
