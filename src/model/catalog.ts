import { absoluteUri, uriIdentity } from '../schema/uri.js';
import { MOST_NAMES_SEARCHED, nearest } from '../spelling.js';
import type { ConfigElement } from './config-element.js';
import type { Setting } from './setting.js';

/** `default`: the name is empty and no unnamed item exists. `unknown`: the name or the list cannot be read. */
export interface Reference<T> {
  readonly name: Setting<string>;
  readonly state: 'found' | 'default' | 'dangling' | 'unknown';
  readonly target: T | undefined;
}

/** The key of an item in its collection. For most collections, this is the name. */
export function keyOf(item: ConfigElement): string | undefined {
  const collection = item.parent?.type.collection;
  if (!collection || collection.keys.length === 0) return undefined;
  if (collection.keys.length === 1 && collection.keys[0] === 'name') return keyPart(item, 'name');
  const parts: string[] = [];
  for (const name of collection.keys) {
    const part = name === '#text' ? item.xml?.text?.value.trim() : keyPart(item, name);
    if (part === undefined) return undefined;
    parts.push(collection.ignoreCase?.includes(name) ? part.toUpperCase() : part);
  }
  return parts.join('\0');
}

function keyPart(item: ConfigElement, name: string): string | undefined {
  const facts = item.type.attributes.get(name);
  if (!facts) return '';
  const { value, written } = item.setting(name);
  // Equal tokens become equal values, so their text serves as a key.
  if (value === undefined) return written?.value;
  const uri = facts.type === 'uri' ? absoluteUri(String(value)) : undefined;
  return uri ? `${uriIdentity({ ...uri, path: '' })}${uri.path}${uri.suffix}` : String(value);
}

/** A keyed collection after every level's `<add>`, `<remove>` and `<clear/>`. */
export class Catalog<T> {
  /** False when entries may exist that cannot be read. */
  complete = true;
  readonly entries: Map<string, T>;
  /** Each entry that replaced an entry from an earlier collection element. */
  readonly replaced: [entry: T, earlier: T][] = [];
  #byLowerCase: Map<string, string> | undefined;

  constructor(builtIn?: readonly (readonly [key: string, item: T])[]) {
    this.entries = new Map(builtIn);
  }

  /** Applies one level's collection element. If two of its items have the same key, the first is used. */
  apply(collection: ConfigElement, make: (item: ConfigElement, inherited: T | undefined) => T): this {
    if (collection.opaque) this.entries.clear();
    if (collection.damaged) this.complete = false;
    if (collection.children.length === 0) return this;
    const seen = new Set<string>();
    for (const child of collection.children) {
      if (child.role === 'child') continue;
      const key = keyOf(child) ?? `\0${this.entries.size}`;
      if (child.role === 'clear') {
        this.entries.clear();
        seen.clear();
      } else if (child.role === 'remove') {
        this.entries.delete(key);
        seen.delete(key);
      } else if (!seen.has(key)) {
        seen.add(key);
        if (child.has('name') && child.text('name').value === undefined) this.complete = false;
        const earlier = this.entries.get(key);
        const entry = make(child, earlier);
        if (earlier !== undefined) this.replaced.push([entry, earlier]);
        this.entries.set(key, entry);
      }
    }
    return this;
  }

  values(): T[] {
    return [...this.entries.values()];
  }

  lookup(name: Setting<string>): Reference<T> {
    const target = name.value === undefined ? undefined : this.entries.get(name.value);
    if (target !== undefined) return { name, state: 'found', target };
    if (name.value === undefined || !this.complete) return { name, state: 'unknown', target };
    return { name, state: name.value === '' ? 'default' : 'dangling', target };
  }

  /** The one name that differs from `name` only in letter case or in spaces around it. */
  recased(name: string): string | undefined {
    if (!this.#byLowerCase) {
      this.#byLowerCase = new Map();
      for (const key of this.entries.keys()) {
        const folded = key.trim().toLowerCase();
        this.#byLowerCase.set(folded, this.#byLowerCase.has(folded) ? '' : key);
      }
    }
    return this.#byLowerCase.get(name.trim().toLowerCase()) || undefined;
  }

  nearest(name: string): string | undefined {
    return (
      this.recased(name) ?? (this.entries.size <= MOST_NAMES_SEARCHED ? nearest(name, this.entries.keys()) : undefined)
    );
  }
}

/** The items that remain in one collection element. */
export const itemsOf = (collection: ConfigElement): ConfigElement[] =>
  collection.children.length === 0 ? [] : new Catalog<ConfigElement>().apply(collection, (item) => item).values();

/** Each item whose key is already taken at that point of its collection element. */
export function collisions(collection: ConfigElement): [repeat: ConfigElement, first: ConfigElement][] {
  if (collection.children.length < 2) return [];
  const taken = new Map<string, ConfigElement>();
  const found: [ConfigElement, ConfigElement][] = [];
  for (const child of collection.children) {
    if (child.role === 'clear') taken.clear();
    const key = child.role === 'item' || child.role === 'remove' ? keyOf(child) : undefined;
    if (key === undefined) continue;
    const first = taken.get(key);
    if (child.role === 'remove') taken.delete(key);
    else if (first) found.push([child, first]);
    else taken.set(key, child);
  }
  return found;
}
