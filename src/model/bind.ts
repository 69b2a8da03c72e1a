import { type AttributeFacts, defineType, type ElementType, elementType, type TypeName } from '../schema/table.js';
import { cached } from '../text/collections.js';
import type { XmlElement } from '../xml/nodes.js';
import { ConfigElement, type Role } from './config-element.js';
import type { Registries } from './extensions.js';

const UNJUDGED = { open: true, otherAttributes: 'parameters', text: 'ignored' } as const;
const CUSTOM = defineType('custom', { ...UNJUDGED, attributes: { name: { type: 'string' } } });
const CLEAR = defineType('clear', {});
const removeTypes = new Map<TypeName, ElementType>();

function removeType(item: TypeName): ElementType {
  const keys = (): [string, AttributeFacts][] => [...elementType(item).attributes].filter(([, facts]) => facts.key);
  return cached(removeTypes, item, () => defineType('remove', { attributes: Object.fromEntries(keys()) }));
}

/** Pairs an element, and everything in it, with its schema type. */
export function bind(
  xml: XmlElement,
  type: ElementType,
  registries: Registries,
  role: Role = 'child',
  parent?: ConfigElement,
): ConfigElement {
  const element = ConfigElement.written(xml, type, role, parent);
  if (type.open) {
    // The bindings and standard endpoints of an extension are still looked up by name.
    const holdsNamed = role === 'custom' && (parent?.name === 'bindings' || parent?.name === 'standardEndpoints');
    for (const child of holdsNamed ? xml.children : [])
      element.children.push(ConfigElement.written(child, CUSTOM, 'custom', element));
    return element;
  }
  for (const child of xml.children) {
    const place = placeOf(child.name, type, registries);
    if (place) element.children.push(bind(child, place.type, registries, place.role, element));
    else element.strays.push(child);
  }
  return element;
}

function placeOf(
  name: string,
  parent: ElementType,
  registries: Registries,
): { type: ElementType; role: Role } | undefined {
  const { collection, extensionPoint } = parent;
  const child = parent.children.get(name);
  if (child) return { type: elementType(child), role: 'child' };
  if (collection?.item === name) return { type: elementType(collection.type), role: 'item' };
  if (collection?.remove && name === 'remove') return { type: removeType(collection.type), role: 'remove' };
  if (collection?.clear && name === 'clear') return { type: CLEAR, role: 'clear' };
  if (!extensionPoint) return undefined;
  const registration = registries[extensionPoint].find(name);
  if (registration?.stock) return { type: elementType(registration.stock.type), role: 'extension' };
  return registration || !registries[extensionPoint].complete ? { type: CUSTOM, role: 'custom' } : undefined;
}
