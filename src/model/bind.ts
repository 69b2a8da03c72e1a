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

/** Pairs the elements of one level with their schema types. */
export class Binder {
  /** Every element that was bound. */
  readonly elements: ConfigElement[] = [];

  /** `names` collects the names of elements and attributes. */
  constructor(
    private readonly registries: Registries,
    private readonly names: Set<string>,
  ) {}

  bind(xml: XmlElement, type: ElementType, role: Role = 'child', parent?: ConfigElement): ConfigElement {
    const element = ConfigElement.written(xml, type, role, parent);
    this.elements.push(element);
    this.names.add(xml.name);
    for (const attribute of xml.attributes) this.names.add(attribute.name);
    // The bindings and standard endpoints of an extension are still looked up by name.
    const holdsNamed = role === 'custom' && (parent?.name === 'bindings' || parent?.name === 'standardEndpoints');
    if (type.open && !holdsNamed) return element;
    for (const child of xml.children) {
      const bound = holdsNamed ? this.bind(child, CUSTOM, 'custom', element) : this.#bindChild(child, element);
      if (bound) element.children.push(bound);
      else element.strays.push(child);
    }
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
