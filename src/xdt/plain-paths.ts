// The XPath library tests every sibling for every step, which makes a long transform quadratic. Nearly all real
// expressions select by `[@name='value']`, which the tree's own index answers. The library gets all the others.
import { namespaceOf, type XmlElement } from '../xml/nodes.js';
import type { Key, WorkingTree } from './working-tree.js';

const NAME = String.raw`[A-Za-z_][\w.-]*`;
const TEST = String.raw`@(?!xmlns)(${NAME})\s*=\s*('[^']*'|"[^"]*")`;
const TESTS = new RegExp(TEST, 'g');
const PREDICATE = new RegExp(String.raw`^\[\s*${TEST}(?:\s+and\s+${TEST})*\s*\]$`);
const PATH_STEP = new RegExp(String.raw`/(${NAME})(\[[^\]]*\])?`, 'gy');

/** The attribute values that `[@a='v']` or `[@a='v' and @b='w']` requires. Undefined for any other predicate. */
export function plainKeys(predicate: string): Key[] | undefined {
  if (!PREDICATE.test(predicate)) return undefined;
  return [...predicate.matchAll(TESTS)].map(([, name = '', literal = '']) => ({ name, value: literal.slice(1, -1) }));
}

/** What a path such as `/a/b[@name='c']` selects. Undefined for any other form. */
export function plainPath(tree: WorkingTree, path: string): XmlElement[] | undefined {
  const steps = [...path.matchAll(PATH_STEP)];
  if (steps.length === 0 || steps.map(([text]) => text).join('') !== path) return undefined;
  let selected: XmlElement[] | undefined;
  for (const [, name, predicate] of steps) {
    const keys = predicate ? plainKeys(predicate) : [];
    if (!keys) return undefined;
    selected = (selected ?? [undefined])
      .flatMap((parent) => tree.childrenWith(parent, keys))
      .filter((element) => element.name === name && !namespaceOf(element, ''));
  }
  return selected;
}
