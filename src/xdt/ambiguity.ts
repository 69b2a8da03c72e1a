import { attributeOf, nameSpan, subtree, valueSpan, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { type XdtDirective, xdtAttribute } from './directives.js';
import { locate } from './locators.js';
import type { TransformNote } from './notes.js';
import { attributesToSet, type XdtOperation } from './operations.js';
import type { WorkingTree } from './working-tree.js';

/** Attributes that authors write to say which element they mean. XDT uses them only through a Locator. */
export const IDENTIFYING = ['name', 'contract', 'scheme', 'relativeAddress', 'path'];
const UNIQUE = ['address', 'baseAddress', ...IDENTIFYING];

const keyOf = (step: XmlElement): XmlAttribute | undefined =>
  step.attributes.find(({ name }) => IDENTIFYING.includes(name));

const has = (element: XmlElement, { name, value }: XmlAttribute): boolean =>
  (attributeOf(element, name)?.value ?? '') === value;

/** A step that selects several elements, where its author seems to mean one. */
export function reviewAmbiguity(
  tree: WorkingTree,
  step: XmlElement,
  directive: XdtDirective,
  { on }: XdtOperation,
  targets: readonly XmlElement[],
): TransformNote | undefined {
  if (targets.length < 2) return undefined;
  const { name, attribute } = directive;
  const values = name === 'SetAttributes' ? attributesToSet(step, directive) : undefined;
  if (values && targets.every((target) => values.every((value) => isWanted(step, target, value)))) return undefined;
  const related = targets
    .slice(0, 3)
    .map((target) => ({ at: nameSpan(target), message: 'the transform matches this element' }));
  const note = { kind: 'ambiguous', step, at: valueSpan(attribute), related } as const;
  const effect = `${name} ${on === 'all' ? 'changes all' : 'uses only the first of'} ${targets.length} matching elements`;
  const ignored = ignoredKey(tree, on === 'parent' ? step.parent : step, on === 'all');
  if (ignored) {
    const { element, key } = ignored;
    return {
      ...note,
      message: `${effect}: without a Locator, ${key.name}="${key.value}" selects nothing`,
      help: `add xdt:Locator="Match(${key.name})" to <${element.name}>`,
    };
  }
  const setsUniqueValue = !xdtAttribute(step, 'Locator') && values?.some((value) => UNIQUE.includes(value.name));
  if (on !== 'first' && !setsUniqueValue) return undefined;
  // The transform works as long as the element that the step names stays the first.
  const key = keyOf(step);
  const harmless = on === 'first' && !!key && targets.every((target, index) => has(target, key) === (index === 0));
  return {
    ...note,
    message: effect,
    help: 'add an xdt:Locator that selects one element, such as Match(name)',
    harmless,
  };
}

/** Whether the target has the value already, or a step that names this target gives it that value too. */
function isWanted(step: XmlElement, target: XmlElement, value: XmlAttribute): boolean {
  if (has(target, value)) return true;
  let root = step;
  while (root.parent) root = root.parent;
  return subtree(root).some(
    (other) =>
      other.name === step.name && xdtAttribute(other, 'Transform') && has(other, value) && singlesOut(other, target),
  );
}

/** Whether the step's path has keys, and they all match the target's path. */
function singlesOut(step: XmlElement | undefined, target: XmlElement | undefined, hasKey = false): boolean {
  if (!step || !target) return hasKey;
  const key = keyOf(step);
  if (step.name !== target.name || (key && !has(target, key))) return false;
  return singlesOut(step.parent, target.parent, hasKey || !!key);
}

/** A name on the path that seems to select one element, although XDT ignores it and selects others. */
function ignoredKey(
  tree: WorkingTree,
  step: XmlElement | undefined,
  hitsAll: boolean,
): { element: XmlElement; key: XmlAttribute } | undefined {
  for (let element = step; element; element = element.parent) {
    const key = keyOf(element);
    if (!key || xdtAttribute(element, 'Locator')) continue;
    const hit = locate(tree, element).slice(0, hitsAll ? undefined : 1);
    if (hit.some((target) => !has(target, key))) return { element, key };
  }
  return undefined;
}
