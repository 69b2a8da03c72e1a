import type { XmlElement } from '../xml/nodes.js';
import type { ConfigElement } from './config-element.js';
import type { Layout } from './layout.js';

/** Whether the element has an unknown child or attribute, a lock, text or an invalid value, or lacks a required attribute. */
export function isIrregular({ xml, type, strays, readings }: ConfigElement): boolean {
  if (!xml) return readings.some(({ parsed }) => parsed?.invalid);
  if (strays.length > 0 || xml.text || type.text || xml.attributes.length > readings.length) return true;
  let required = 0;
  for (const { facts, parsed } of readings) {
    if (parsed?.invalid) return true;
    if (facts.required) required++;
  }
  return required < type.required.length;
}

const isBare = ({ attributes, text }: XmlElement): boolean => attributes.length === 0 && !text;

/** Whether the elements around the sections have no attributes, text or `<location>`, and the group has only known sections. */
export const hasPlainFrame = ({ root, groups, scopes }: Layout): boolean =>
  isBare(root) &&
  groups.every(isBare) &&
  scopes.length === 1 &&
  scopes[0].containers.length === 1 &&
  groups.reduce((sum, { children }) => sum + children.length, 0) === scopes[0].sections.length;
