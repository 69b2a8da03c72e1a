import { cached } from '../collections.js';
import { attributeOf, namespaceOf, prefixOf, subtree, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { XPathView } from '../xml/xpath.js';
import { payloadOf } from './directives.js';

export type Key = Pick<XmlAttribute, 'name' | 'value'>;

function copyOf(
  element: XmlElement,
  parent: XmlElement | undefined,
  attributesOf: (element: XmlElement) => XmlAttribute[],
): XmlElement {
  const copy: XmlElement = { ...element, parent, attributes: attributesOf(element), children: [] };
  copy.children = element.children.map((child) => copyOf(child, copy, attributesOf));
  return copy;
}

/** XDT drops the namespace declarations of what it copies, and its writer puts back only those that a name needs. */
function contentOf(step: XmlElement): XmlAttribute[] {
  const isNeeded = (prefix: string): boolean =>
    subtree(step).some((element) => [element, ...element.attributes].some(({ name }) => prefixOf(name) === prefix));
  return payloadOf(step).filter(({ name }) => prefixOf(name) !== 'xmlns' || isNeeded(name.slice('xmlns:'.length)));
}

type ByValue = Map<string, XmlElement[]>;

/** The document being transformed. Every node keeps the span it had in the file that it came from. */
export class WorkingTree {
  root: XmlElement;
  #view: XPathView | undefined;
  /** Per parent and attribute name, the children that have ever had each value; keeps locators from being quadratic. */
  readonly #indexes = new Map<XmlElement, Map<string, ByValue>>();

  #original: WorkingTree | undefined;

  constructor(private readonly base: XmlElement) {
    this.root = copyOf(base, undefined, payloadOf);
  }

  /** The document before any step was applied. */
  get original(): WorkingTree {
    this.#original ??= new WorkingTree(this.base);
    return this.#original;
  }

  /** The children that have all the attribute values in `keys`, in document order. The root's parent is undefined. */
  childrenWith(parent: XmlElement | undefined, keys: readonly Key[]): readonly XmlElement[] {
    const fits = (child: XmlElement): boolean =>
      child.parent === parent && keys.every(({ name, value }) => attributeOf(child, name)?.value === value);
    if (!parent) return [this.root].filter(fits);
    const [fewest] = keys.map((key) => this.#everHad(parent, key)).sort((a, b) => a.length - b.length);
    if (!fewest) return parent.children;
    const found = new Set(fewest.filter(fits));
    return found.size > 1 ? parent.children.filter((child) => found.has(child)) : [...found];
  }

  /** Prefixes in the expression mean what they mean at `step`. */
  select(expression: string, from: XmlElement | undefined, step: XmlElement): (XmlElement | undefined)[] {
    this.#view ??= new XPathView(this.root);
    return this.#view.select(expression, from, (prefix) =>
      namespaceOf(step, prefix === '_defaultNamespace' ? '' : prefix),
    );
  }

  insert(step: XmlElement, parent: XmlElement, index: number = parent.children.length): void {
    const copy = copyOf(step, parent, contentOf);
    parent.children.splice(index, 0, copy);
    this.#view?.insert(copy, parent, parent.children[index + 1]);
    this.#index(copy);
  }

  replace(target: XmlElement, step: XmlElement): void {
    if (target.parent) {
      this.insert(step, target.parent, target.parent.children.indexOf(target));
      this.remove(target);
    } else {
      this.root = copyOf(step, undefined, contentOf);
      this.#view = undefined;
    }
  }

  remove(target: XmlElement): void {
    target.parent?.children.splice(target.parent.children.indexOf(target), 1);
    target.parent = undefined;
    this.#view?.remove(target);
  }

  setAttributes(target: XmlElement, attributes: XmlAttribute[]): void {
    target.attributes = attributes;
    this.#view?.updateAttributes(target);
    this.#index(target);
  }

  #everHad(parent: XmlElement, { name, value }: Key): XmlElement[] {
    const byName = cached(this.#indexes, parent, () => new Map<string, ByValue>());
    const index = cached(byName, name, () => {
      const byValue: ByValue = new Map();
      for (const child of parent.children) remember(byValue, name, child);
      return byValue;
    });
    return index.get(value) ?? [];
  }

  #index(element: XmlElement): void {
    for (const [name, byValue] of (element.parent && this.#indexes.get(element.parent)) ?? [])
      remember(byValue, name, element);
  }
}

function remember(byValue: ByValue, name: string, element: XmlElement): void {
  const value = attributeOf(element, name)?.value;
  if (value !== undefined) cached(byValue, value, () => []).push(element);
}
