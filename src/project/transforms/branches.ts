import { groupBy } from '../../collections.js';
import { subtree, type XmlElement } from '../../xml/nodes.js';

/** The conditions that hold in one deployment. All others do not. */
export type Choice = ReadonlySet<string>;

/** A part of a file that Octopus keeps only when a condition has a given result. */
interface Branch {
  readonly start: number;
  readonly end: number;
  readonly condition: string;
  readonly when: boolean;
}

const MARKER = /#\{\s*(?:(if|unless)\s+([^}]*)|(else)|\/(if|unless)|each\s[^}]*|\/each)\}/gi;

function branchesOf(root: XmlElement): Branch[] {
  const branches: Branch[] = [];
  const open: Omit<Branch, 'end'>[] = [];
  for (const { 1: keyword, 2: test = '', 3: otherwise, 4: closing, index } of root.file.text.matchAll(MARKER)) {
    const ended = otherwise || closing ? open.pop() : undefined;
    if (ended) branches.push({ ...ended, end: index });
    if (ended && otherwise) open.push({ ...ended, start: index, when: !ended.when });
    if (!keyword) continue;
    const condition = test.replace('!=', '==').replace(/\s/g, '').toLowerCase();
    open.push({ start: index, condition, when: (keyword.toLowerCase() === 'if') !== test.includes('!=') });
  }
  // A branch inside a value only makes that value unknown.
  const elements = branches.length > 0 ? subtree(root) : [];
  return branches.filter((branch) => elements.some(({ start }) => holds(branch, start)));
}

const holds = ({ start, end }: Branch, offset: number): boolean => start <= offset && offset < end;

export const hasBranches = (root: XmlElement): boolean =>
  root.file.text.includes('#{') && root.file.text.search(MARKER) >= 0;

/** The file as Octopus leaves it after substituting variables, which it does before it applies any transform. */
export function takeBranches(root: XmlElement, choice: Choice): XmlElement {
  const dropped = branchesOf(root).filter(({ condition, when }) => choice.has(condition) !== when);
  const copy = (element: XmlElement, parent: XmlElement | undefined): XmlElement => {
    const text = element.text?.value.replace(MARKER, '').trim() ? element.text : undefined;
    const result: XmlElement = { ...element, parent, text, children: [] };
    result.children = element.children
      .filter(({ start }) => !dropped.some((branch) => holds(branch, start)))
      .map((child) => copy(child, result));
    return result;
  };
  return copy(root, undefined);
}

/** Besides the choice in which no condition holds, enough choices to reach every branch of these files. */
export function choicesIn(roots: readonly XmlElement[]): Choice[] {
  const choices = roots.map(branchesOf).flatMap((branches) =>
    branches.map(({ start, condition }) => {
      const around = branches.filter((outer) => outer.when && holds(outer, start));
      return [...new Set([...around.map((outer) => outer.condition), condition])].sort();
    }),
  );
  return [...groupBy(choices, String).values()].map(([conditions]) => new Set(conditions));
}
