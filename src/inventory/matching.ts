import { groupBy } from '../collections.js';

/** An item whose key is undefined is matched with nothing. */
export type KeyOf<Item> = (item: Item) => unknown;

/** Pairs off the items that share a key, in order, and leaves the others in the sets. */
export function pairOff<Item>(before: Set<Item>, after: Set<Item>, keyOf: KeyOf<Item>): [Item, Item][] {
  const waiting = groupBy(before, keyOf);
  return [...groupBy(after, keyOf)].flatMap(([key, items]) =>
    items.flatMap((item): [Item, Item][] => {
      const old = waiting.get(key)?.shift();
      return old && before.delete(old) && after.delete(item) ? [[old, item]] : [];
    }),
  );
}

/** Matches the items of two versions by each key in turn, so the most reliable key comes first. */
export function match<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keys: readonly KeyOf<Item>[],
): { pairs: [before: Item, after: Item][]; added: Item[]; removed: Item[] } {
  const [removed, added] = [new Set(before), new Set(after)];
  const pairs = keys.flatMap((keyOf) => pairOff(removed, added, keyOf));
  return { pairs, added: [...added], removed: [...removed] };
}
