import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import { type Branch, Slot } from '../run/branch.js';
import { areEqual } from '../run/operators.js';
import {
  type ArgumentValue,
  type Call,
  constant,
  join,
  NULL,
  numberOf,
  truthOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';
import { CodeObject, objectsIn } from './code-object.js';

export interface Entry {
  readonly value: Value;
  readonly at: Span;
  readonly branch: Branch;
  readonly key: Value | undefined;
  /** The entry is a placeholder for any number of unknown items. */
  readonly isStandIn: boolean;
  readonly presence: Slot<boolean>;
}

export interface ListItem {
  readonly entry: Entry;
  readonly isCertain: boolean;
}

const LONGEST_PADDING = 64;

type Test = (value: Value) => boolean | undefined;

/** An array, a list or a dictionary. It knows which branch added or removed each item. */
export class ListObject extends CodeObject {
  readonly entries: Entry[] = [];
  isArray = false;
  /** False once code may have moved its items, or has put one at a place that is not known. */
  isOrdered = true;

  /** Whether a value is of a type. Undefined when that is unknown. */
  protected isOfType(_value: Value, _type: Value): boolean | undefined {
    return undefined;
  }

  add(
    { value, at }: ArgumentValue,
    details: Partial<Pick<Entry, 'key' | 'isStandIn' | 'branch'>> & { index?: number } = {},
  ): Entry {
    const { key, isStandIn = false, branch = this.run.branch, index = this.entries.length } = details;
    const entry = { value, at, branch, key, isStandIn, presence: new Slot<boolean>() };
    entry.presence.write({ ...this.stamp(true, at), branch });
    this.entries.splice(index, 0, entry);
    for (const object of objectsIn(value)) {
      object.holders.add(this);
      this.concernsWcf ||= object.concernsWcf;
    }
    return entry;
  }

  addUnknown(at: Span, value: Value = UNKNOWN): void {
    this.add({ value, at }, { isStandIn: true, branch: this.birth });
  }

  /** The entries that may be in the list now. */
  items(test: Test = () => true): ListItem[] {
    return this.entries.flatMap((entry) => {
      const { writes, isCertain } = this.look(entry.presence);
      const passes = writes.some(({ value }) => value) && test(entry.value);
      if (passes === false) return [];
      const isSure = isCertain && !entry.isStandIn && writes.every(({ value }) => value);
      if (!isSure && writes.some(({ branch }) => branch.traits.fromCaller))
        this.run.consult({ kind: 'unknown', fromCaller: true });
      return { entry, isCertain: isSure && passes === true };
    });
  }

  /** Does the work for each item, in a branch of its own where the item may be missing. */
  each(work: (item: Entry) => void, items: readonly ListItem[] = this.items()): void {
    for (const { entry, isCertain } of items) {
      if (isCertain) work(entry);
      else this.run.maybe(() => work(entry));
    }
  }

  protected first(items: readonly ListItem[], otherwise: Value[] = [NULL]): Value {
    const end = items.findIndex(({ isCertain }) => isCertain);
    const candidates = (end < 0 ? items : items.slice(0, end + 1)).map(({ entry }) => entry.value);
    // One placeholder represents many items, so a change to it may miss any of them.
    const others = end < 0 ? [...otherwise, ...(items.some(({ entry }) => entry.isStandIn) ? [UNKNOWN] : [])] : [];
    return join([...candidates, ...others]);
  }

  protected remove(items: readonly ListItem[], at: Span): void {
    this.each((entry) => entry.presence.write(this.stamp(false, at)), items);
  }

  #isFixed(items: readonly ListItem[]): boolean {
    return this.isOrdered && items.every(({ entry, isCertain }) => isCertain && !entry.key);
  }

  /** `entries` also holds what was removed, so an index of the code is not an index into it. */
  #insert(index: number | undefined, argument: ArgumentValue): void {
    const items = this.items();
    if (index === undefined || !this.#isFixed(items.slice(0, index))) this.isOrdered = false;
    const next = items[index ?? -1];
    this.add(argument, { index: next && this.entries.indexOf(next.entry) });
  }

  /** The item at an index or under a key, or the first of a type. */
  #at(key: Value): ListItem[] {
    if (key.kind === 'type') return this.items((value) => this.isOfType(value, key));
    const items = this.items();
    const index = numberOf(key) ?? -1;
    const exact = this.#isFixed(items.slice(0, index + 1)) && items[index];
    if (exact) return [exact];
    return items.flatMap(({ entry, isCertain }) => {
      const isIt = entry.key && areEqual(entry.key, key);
      return isIt === false ? [] : { entry, isCertain: isCertain && !!isIt };
    });
  }

  #matching({ args: [first], typeArgs: [type], at }: Call): ListItem[] {
    const wanted = first?.value;
    if (wanted?.kind === 'function') return this.items((value) => truthOf(wanted.invoke([{ value, at }])));
    const kind = wanted?.kind === 'type' ? wanted : wanted ? undefined : type;
    if (kind) return this.items((value) => this.isOfType(value, kind));
    if (!wanted) return this.items();
    return this.items((value) =>
      value === wanted ? true : value.kind === 'object' && wanted.kind === 'object' ? false : undefined,
    );
  }

  #listOf(items: readonly ListItem[], at: Span): ListObject {
    const list = new ListObject(this.run, at);
    list.isOfType = this.isOfType.bind(this);
    list.isOrdered = this.isOrdered;
    this.each((entry) => list.add(entry, { isStandIn: entry.isStandIn }), items);
    return list;
  }

  override get(name: string): Value | undefined {
    if (name === 'values') return this;
    if (name !== 'count' && name !== 'length') return undefined;
    const items = this.items();
    return constant(items.every(({ isCertain }) => isCertain) ? items.length : undefined);
  }

  /** `list[key] = value`. */
  put(key: Value, argument: ArgumentValue): void {
    const { at } = argument;
    const index = numberOf(key);
    // The places of a new array hold null, and may be filled in any order.
    if (this.isArray && index !== undefined && index < LONGEST_PADDING)
      for (let count = this.items().length; count <= index; count++)
        this.add({ value: NULL, at }, { branch: this.birth });
    const isIndex = index !== undefined && index < this.items().length;
    this.remove(this.#at(key), at);
    if (isIndex) this.#insert(index, argument);
    else {
      this.isOrdered = false;
      this.add(argument, { key });
    }
  }

  override call(call: Call): Value | undefined {
    const { name, args, at } = call;
    const [first, second] = args;
    if (/^(first|single|find|last)(ordefault)?$/.test(name)) {
      const items = this.#matching(call);
      return this.first(
        name.startsWith('last') ? items.toReversed() : items,
        /^find|default$/.test(name) ? [NULL] : [],
      );
    }
    switch (name) {
      case '':
      case 'item':
      case 'elementat':
        return this.first(this.#at(first?.value ?? UNKNOWN), []);
      case 'add':
      case 'tryadd':
      case 'enqueue':
        if (first) this.add(second ?? first, { key: second && first.value });
        return UNKNOWN;
      case 'insert':
        if (second) this.#insert(numberOf(first?.value), second);
        return UNKNOWN;
      case 'push':
        if (first) this.#insert(0, first);
        return UNKNOWN;
      case 'addrange':
        for (const argument of args) this.addAll(argument);
        return UNKNOWN;
      case 'remove':
      case 'removeall':
      case 'removeat':
      case 'clear': {
        const items = name === 'removeat' ? this.#at(first?.value ?? UNKNOWN) : this.#matching(call);
        this.remove(items, at);
        return this.first(items);
      }
      case 'any':
      case 'contains':
      case 'exists': {
        const items = this.#matching(call);
        return constant(items.some(({ isCertain }) => isCertain) || (items.length === 0 ? false : undefined));
      }
      case 'where':
      case 'findall':
      case 'oftype':
        return this.#listOf(this.#matching(call), at);
      case 'tolist':
      case 'toarray':
      case 'cast':
      case 'asenumerable':
        return this.#listOf(this.items(), at);
      case 'select':
      case 'foreach': {
        const results = new ListObject(this.run, at);
        const work = first?.value;
        if (work?.kind !== 'function') return undefined;
        this.each((item) => results.add({ value: work.invoke([item]), at }));
        return results;
      }
      case 'count':
        return args.length === 0 ? this.get(name) : UNKNOWN;
      case 'containskey':
        return UNKNOWN;
      default:
        return undefined;
    }
  }

  /** Takes one item, or a list of them, as a `params` argument does. */
  addAll(argument: ArgumentValue): void {
    const { value, at } = argument;
    if (value instanceof ListObject) {
      this.isOrdered &&= value.isOrdered;
      value.each((entry) => this.add(entry, { isStandIn: entry.isStandIn }));
    } else this.add({ value, at }, { isStandIn: value.kind !== 'constant' && value.kind !== 'object' });
  }

  #isEscaping = false;

  override escape(doubt: Doubt): void {
    if (this.#isEscaping) return;
    this.#isEscaping = true;
    this.isOrdered = false;
    for (const { entry } of this.items()) for (const object of objectsIn(entry.value)) object.escape(doubt);
    if (!this.isArray) this.addUnknown(doubt.at);
    this.#isEscaping = false;
  }
}
