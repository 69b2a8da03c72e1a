import { namespaceOf, type XmlElement } from '../xml/nodes.js';
import type { WorkingTree } from './working-tree.js';

// The XPath library needs a fresh copy of the tree after every change. Nearly all real expressions have one of
// these two plain forms, which the tree's own index answers at once.
const NAME = '[A-Za-z_][\\w.-]*';
const EQUALS = `\\s*@(?!xmlns)(${NAME})\\s*=\\s*(?:'([^']*)'|"([^"]*)")\\s*`;
const CONDITION = new RegExp(`^${EQUALS}$`);
const PATH_STEP = new RegExp(`/(${NAME})(?:\\[${EQUALS}\\])?`, 'gy');

/** The children that a condition such as `@name='a'` selects; undefined for any other form. */
export function plainCondition(tree: WorkingTree, parent: XmlElement, condition: string): XmlElement[] | undefined {
  const [, name, single, double = ''] = CONDITION.exec(condition) ?? [];
  return name === undefined ? undefined : tree.childrenWith(parent, { name, value: single ?? double });
}

/** What a path such as `/configuration/a/b[@name='c']` selects; undefined for any other form. */
export function plainPath(tree: WorkingTree, path: string): XmlElement[] | undefined {
  const [top, ...steps] = path.matchAll(PATH_STEP);
  const last = steps.at(-1);
  if (!top || top[2] !== undefined || !last || last.index + last[0].length < path.length) return undefined;
  const named = (elements: readonly XmlElement[], name: string | undefined): XmlElement[] =>
    elements.filter((element) => element.name === name && !namespaceOf(element, ''));
  return steps.reduce(
    (parents, [, element, name, single, double = '']) =>
      parents.flatMap((parent) =>
        named(
          name === undefined ? parent.children : tree.childrenWith(parent, { name, value: single ?? double }),
          element,
        ),
      ),
    named([tree.root], top[1]),
  );
}
