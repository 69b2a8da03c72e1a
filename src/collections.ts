/** Groups in first-seen order; items whose key is undefined are left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Each item whose key was seen before, paired with the first item of that key. */
export function repeats<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key | undefined,
): [repeat: Item, first: Item][] {
  if (items.length < 2) return [];
  const found: [Item, Item][] = [];
  for (const group of groupBy(items, keyOf).values())
    if (group.length > 1) for (const item of group.slice(1)) found.push([item, group[0]]);
  return found;
}

/** The first item that passes, by bisection: all that fail must come before it. The length when none passes. */
export function firstIndex<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = make();
  cache.set(key, value);
  return value;
}

/** Code-unit order, which unlike localeCompare is the same on every machine. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Computes at the first call, and remembers. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

interface Memo<Value> {
  byObject?: WeakMap<object, Memo<Value>>;
  byValue?: Map<unknown, Memo<Value>>;
  isKnown?: boolean;
  value?: Value;
}

function memoFor<Value>(memo: Memo<Value>, argument: unknown): Memo<Value> {
  const isObject = typeof argument === 'object' && argument !== null;
  if (isObject) memo.byObject ??= new WeakMap();
  else memo.byValue ??= new Map();
  const memos = (isObject ? memo.byObject : memo.byValue) as Cache<unknown, Memo<Value>>;
  let next = memos.get(argument);
  if (!next) {
    next = { byObject: undefined, byValue: undefined, isKnown: false, value: undefined };
    memos.set(argument, next);
  }
  return next;
}

/** Remembers each result by the identity of the arguments, for as long as all the objects among them live. */
export function memoized<Args extends [object, ...unknown[]], Value>(
  work: (...args: Args) => Value,
): (...args: Args) => Value {
  const root: Memo<Value> = {};
  return (...args) => {
    let memo = root;
    for (const argument of args) memo = memoFor(memo, argument);
    if (!memo.isKnown) {
      memo.value = work(...args);
      memo.isKnown = true;
    }
    return memo.value as Value;
  };
}
