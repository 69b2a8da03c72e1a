import { cached } from '../collections.js';
import { type AttributeFacts, defineType, type ElementType, elementType, type TypeName } from '../schema/table.js';
import type { XmlElement } from '../xml/nodes.js';
import { ConfigElement, type Role } from './config-element.js';
import type { Registries } from './extensions.js';

const UNCHECKED = { open: true, otherAttributes: 'parameters', text: 'ignored' } as const;
const CUSTOM = defineType('custom', { ...UNCHECKED, attributes: { name: { type: 'string' } } });
const CLEAR = defineType('clear', {});
const removeTypes = new Map<TypeName, ElementType>();

function removeType(item: TypeName): ElementType {
  const keys = (): [string, AttributeFacts][] => [...elementType(item).attributes].filter(([, facts]) => facts.key);
  return cached(removeTypes, item, () => defineType('remove', { attributes: Object.fromEntries(keys()) }));
}

/** Pairs the elements of one level with their schema types. */
export class Binder {
  /** Every element that was bound. */
  readonly elements: ConfigElement[] = [];

  constructor(private readonly registries: Registries) {}

  bind(xml: XmlElement, type: ElementType, role: Role = 'child', parent?: ConfigElement): ConfigElement {
    const element = ConfigElement.written(xml, type, role, parent);
    this.elements.push(element);

    // The bindings and standard endpoints of an extension are still looked up by name.
    const holdsNamed = role === 'custom' && (parent?.name === 'bindings' || parent?.name === 'standardEndpoints');
    if (xml.children.length === 0 || (type.open && !holdsNamed)) return element;
    const children: ConfigElement[] = [];
    const strays: XmlElement[] = [];
    for (const child of xml.children) {
      const bound = holdsNamed ? this.bind(child, CUSTOM, 'custom', element) : this.#bindChild(child, element);
      if (bound) children.push(bound);
      else strays.push(child);
    }
    element.children = children;
    if (strays.length > 0) element.strays = strays;
    return element;
  }

  #bindChild(xml: XmlElement, parent: ConfigElement): ConfigElement | undefined {
    const { name } = xml;
    const { children, collection, extensionPoint } = parent.type;
    const child = children.get(name);
    if (child) return this.bind(xml, elementType(child), 'child', parent);
    if (collection?.item === name) return this.bind(xml, elementType(collection.type), 'item', parent);
    if (collection?.remove && name === 'remove') return this.bind(xml, removeType(collection.type), 'remove', parent);
    if (collection?.clear && name === 'clear') return this.bind(xml, CLEAR, 'clear', parent);
    if (!extensionPoint) return undefined;
    const registry = this.registries[extensionPoint];
    const registration = registry.find(name);
    if (registration?.stock) return this.bind(xml, elementType(registration.stock.type), 'extension', parent);
    return registration || !registry.complete ? this.bind(xml, CUSTOM, 'custom', parent) : undefined;
  }
}
