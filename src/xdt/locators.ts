import { messageOf } from '../refusal.js';
import { nearest } from '../spelling.js';
import { attributeOf, localName, namespaceOf, prefixOf, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { xpathPrefixes, xpathProblem } from '../xml/xpath.js';
import { onlyArgument, readDirective, StepFailure, type XdtDirective } from './directives.js';
import { plainKeys, plainPath } from './plain-paths.js';
import type { WorkingTree } from './working-tree.js';

/** `undefined` is the document, which is the parent of the root. */
type Parent = XmlElement | undefined;

const namespaceOfName = (element: XmlElement): string => namespaceOf(element, prefixOf(element.name)) ?? '';

/** XDT writes each namespace on a path as a prefix, and gives all prefixes the meaning that they have at `scope`. */
function isNamedBy(element: XmlElement, step: XmlElement, scope: XmlElement): boolean {
  if (localName(element.name) !== localName(step.name)) return false;
  const own = namespaceOfName(step);
  return namespaceOfName(element) === (own && (namespaceOf(scope, prefixOf(step.name)) || undefined));
}

type Locator =
  | { readonly kind: 'Match'; readonly keys: readonly XmlAttribute[] }
  | { readonly kind: 'Condition' | 'XPath'; readonly expression: string; readonly directive: XdtDirective };

/** An element without a Locator matches by its name alone. */
function readLocator(step: XmlElement): Locator {
  const directive = readDirective(step, 'Locator');
  switch (directive?.name) {
    case undefined:
      return { kind: 'Match', keys: [] };
    case 'Match':
      return { kind: 'Match', keys: matchKeys(step, directive) };
    case 'Condition':
      return { kind: 'Condition', expression: bracketed(onlyArgument(directive)), directive };
    case 'XPath':
      return { kind: 'XPath', expression: onlyArgument(directive), directive };
    default:
      throw unknownDirective(directive as XdtDirective, 'locator', ['Match', 'Condition', 'XPath']);
  }
}

/** XDT adds each bracket only where the text lacks it, so it breaks a condition that itself ends in a bracket. */
const bracketed = (condition: string): string =>
  `${condition.startsWith('[') ? '' : '['}${condition}${condition.endsWith(']') ? '' : ']'}`;

function matchKeys(step: XmlElement, { attribute, args }: XdtDirective): XmlAttribute[] {
  if (args.length === 0) throw new StepFailure('invalid', attribute, 'Match names no attribute', 'write Match(name)');
  return args.map((name) => {
    const key = attributeOf(step, name);
    if (key) return key;
    const help = attributeOf(step, name.trim())
      ? `write Match(${name.trim()}): XDT keeps the spaces around a single argument`
      : `add ${name}="..." with the value to look for`;
    throw new StepFailure('invalid', attribute, `Match(${name}) needs "${name}" on this element`, help);
  });
}

/** The elements that a transform element's path selects in the tree as it now is. `scope` is the step being applied. */
export function locate(tree: WorkingTree, step: XmlElement, scope = step): XmlElement[] {
  const locator = readLocator(step);
  if (locator.kind === 'Match') return match(tree, step, scope, locator.keys);
  const { expression, directive } = locator;
  if (locator.kind === 'Condition') {
    const keys = plainKeys(expression);
    const path = `*[local-name()='${localName(step.name)}']${expression}`;
    return within(
      tree,
      step,
      scope,
      keys ? (parent) => tree.childrenWith(parent, keys) : selector(tree, path, scope, directive),
    );
  }
  if (expression.startsWith('/')) return evaluate(tree, expression, undefined, scope, directive);
  if (/^\s*[[/]/.test(expression)) {
    const message = 'XDT appends this XPath to the path of the element, which gives no valid expression';
    const help = expression.includes('/') ? 'remove the space before the path' : `write Condition(${expression})`;
    throw new StepFailure('invalid', directive.attribute, message, help);
  }
  const select = selector(tree, `./${expression}`, scope, directive);
  return [...new Set(match(tree, step, scope, []).flatMap(select))];
}

/** Where an insertion goes. An XPath locator selects the parent itself; any other locator is unused, but must be valid. */
export function locateParents(tree: WorkingTree, step: XmlElement): XmlElement[] {
  if (readLocator(step).kind === 'XPath') return locate(tree, step);
  return step.parent ? locate(tree, step.parent, step) : [];
}

function within(
  tree: WorkingTree,
  step: XmlElement,
  scope: XmlElement,
  candidates: (parent: Parent) => readonly XmlElement[],
): XmlElement[] {
  const parents: Parent[] = step.parent ? locate(tree, step.parent, scope) : [undefined];
  return parents.flatMap((parent) => candidates(parent).filter((element) => isNamedBy(element, step, scope)));
}

function match(tree: WorkingTree, step: XmlElement, scope: XmlElement, keys: readonly XmlAttribute[]): XmlElement[] {
  const quoted = keys.find(({ value }) => value.includes("'"));
  if (quoted) {
    const help = 'use Condition, or match on another attribute';
    throw new StepFailure('invalid', quoted, 'Match cannot compare a value that contains an apostrophe', help);
  }
  return within(tree, step, scope, (parent) => tree.childrenWith(parent, keys));
}

/** Checks the expression first, as XDT does even where there is no element to test it on. */
function selector(
  tree: WorkingTree,
  expression: string,
  scope: XmlElement,
  { name, attribute }: XdtDirective,
): (from: Parent) => XmlElement[] {
  const failure = (kind: StepFailure['kind'], message: string, help: string): StepFailure =>
    new StepFailure(kind, attribute, message, help);
  const problem = xpathProblem(expression);
  if (problem) throw failure('invalid', problem, 'correct the expression; XDT supports only XPath 1.0');
  const isInsertion = name.startsWith('Insert');
  for (const prefix of xpathPrefixes(expression).filter((prefix) => prefix !== 'xml')) {
    if (isInsertion)
      throw failure(
        'invalid',
        `the XPath of ${name} cannot use the prefix "${prefix}"`,
        "write *[local-name()='name']",
      );
    if (prefix !== '_defaultNamespace' && namespaceOf(scope, prefix) === undefined)
      throw failure('invalid', `the prefix "${prefix}" is not declared`, `declare xmlns:${prefix} on the root`);
  }
  return (from) => {
    let found: (XmlElement | undefined)[];
    try {
      found = tree.select(expression, from, scope);
    } catch (error) {
      throw failure(
        'unsupported',
        `this XPath cannot be evaluated: ${messageOf(error)}`,
        'use Match(...) where you can',
      );
    }
    if (found.every((element) => element !== undefined)) return found;
    const kind = isInsertion && /@[\w.:*-]+\s*$/.test(expression.slice(-200)) ? 'invalid' : 'unsupported';
    throw failure(kind, 'this XPath selects something that is not an element', 'end the path at an element');
  };
}

/** The elements that the XPath of a directive selects, starting at `from`. */
export const evaluate = (
  tree: WorkingTree,
  expression: string,
  from: Parent,
  scope: XmlElement,
  directive: XdtDirective,
): XmlElement[] => plainPath(tree, expression) ?? selector(tree, expression, scope, directive)(from);

export function unknownDirective(
  { attribute, name }: XdtDirective,
  what: string,
  known: readonly string[],
): StepFailure {
  const guess = nearest(name, known);
  return new StepFailure(
    'invalid',
    attribute,
    `there is no ${what} named "${name}"`,
    guess ? `write "${guess}"` : `use one of ${known.join(', ')}`,
  );
}

/** The outermost element on the step's path that selects nothing. */
export function firstUnmatched(tree: WorkingTree, step: XmlElement, scope = step): XmlElement {
  const { parent } = step;
  return parent && locate(tree, parent, scope).length === 0 ? firstUnmatched(tree, parent, scope) : step;
}

export const rootNamespacesDiffer = (tree: WorkingTree, transformRoot: XmlElement): boolean =>
  localName(tree.root.name) === localName(transformRoot.name) && !isNamedBy(tree.root, transformRoot, transformRoot);
