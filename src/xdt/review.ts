import { nearest } from '../spelling.js';
import {
  attributeOf,
  localName,
  nameSpan,
  prefixOf,
  subtree,
  valueSpan,
  type XmlAttribute,
  type XmlElement,
} from '../xml/nodes.js';
import { IDENTIFYING } from './ambiguity.js';
import {
  inXdtNamespace,
  payloadOf,
  StepFailure,
  XDT_NAMESPACE,
  type XdtDirective,
  xdtAttribute,
} from './directives.js';
import { firstUnmatched, locate, rootNamespacesDiffer } from './locators.js';
import type { TransformNote } from './notes.js';
import { listedNames, type XdtOperation } from './operations.js';
import type { WorkingTree } from './working-tree.js';

const XDT_ATTRIBUTES = ['Transform', 'Locator', 'SupressWarnings'];

/** Attributes that look like XDT's and that XDT ignores. */
export function* reviewSpelling(step: XmlElement): Generator<TransformNote> {
  for (const attribute of step.attributes) {
    const name = localName(attribute.name);
    const note = { kind: 'ineffective', step, at: nameSpan(attribute) } as const;
    if (attribute.name === 'xmlns:xdt' && attribute.value !== XDT_NAMESPACE) {
      yield {
        ...note,
        at: valueSpan(attribute),
        message: 'this is not the XDT namespace, so the file changes nothing',
        help: `write xmlns:xdt="${XDT_NAMESPACE}"`,
      };
    } else if (inXdtNamespace(step, attribute.name) && !XDT_ATTRIBUTES.includes(name)) {
      const guess = nearest(name, XDT_ATTRIBUTES) ?? 'Transform';
      yield {
        ...note,
        message: `XDT ignores the attribute "${attribute.name}"`,
        help: `write ${prefixOf(attribute.name)}:${guess}, in that exact spelling`,
      };
    }
  }
}

const meansToTransform = (element: XmlElement): boolean =>
  element.attributes.some(
    ({ name }) =>
      (prefixOf(name) === 'xdt' && !inXdtNamespace(element, name)) ||
      (inXdtNamespace(element, name) && localName(name) !== 'Locator'),
  );

/** An element with no Transform only selects a path; its attribute values are never applied. */
export function* reviewPathOnly(tree: WorkingTree, step: XmlElement): Generator<TransformNote> {
  const locator = xdtAttribute(step, 'Locator');
  const payload = payloadOf(step).filter(({ name }) => !name.startsWith('xmlns'));
  if ((!locator && payload.length === 0) || meansToTransform(step)) return;
  const note = {
    kind: 'ineffective',
    step,
    help: 'add xdt:Transform="SetAttributes" to apply its attributes, or "Insert" to add the element',
  } as const;
  const leadsToTransform = subtree(step).some(meansToTransform);
  if (locator && !leadsToTransform) {
    yield {
      ...note,
      at: nameSpan(locator),
      message: `<${step.name}> has a Locator but no xdt:Transform, so it changes nothing`,
    };
    return;
  }
  const targets = targetsOfPath(tree, step);
  if (!targets) return;
  const isLost = ({ name, value }: XmlAttribute): boolean =>
    !(leadsToTransform && IDENTIFYING.includes(name)) &&
    !targets.some((target) => attributeOf(target, name)?.value === value);
  const lost = targets.length > 0 || !leadsToTransform ? payload.find(isLost) : undefined;
  if (lost)
    yield {
      ...note,
      at: nameSpan(lost),
      message: `"${lost.name}" is never applied, because <${step.name}> has no xdt:Transform`,
    };
}

/** Undefined when a locator is broken. XDT evaluates a locator only for a transform below it, which then reports it. */
function targetsOfPath(tree: WorkingTree, step: XmlElement): XmlElement[] | undefined {
  try {
    return locate(tree, step);
  } catch (failure) {
    if (failure instanceof StepFailure) return undefined;
    throw failure;
  }
}

export function reviewNoMatch(
  tree: WorkingTree,
  step: XmlElement,
  { name, attribute }: XdtDirective,
  operation: XdtOperation,
): TransformNote {
  const missing = firstUnmatched(tree, step);
  const fails = operation.on === 'parent';
  const kind = fails ? 'invalid' : 'unmatched';
  if (!missing.parent && rootNamespacesDiffer(tree, missing)) {
    const xmlns = attributeOf(tree.root, 'xmlns');
    const help = xmlns
      ? `add xmlns="${xmlns.value}" to this element, or remove it from the base file`
      : 'remove xmlns from this element';
    const related = [{ at: nameSpan(xmlns ?? tree.root), message: 'the root of the base file' }];
    return {
      kind,
      step,
      at: nameSpan(missing),
      message: 'the root element is in a different XML namespace from the base file, so no transform matches',
      help,
      related,
    };
  }
  if (locate(tree, missing).length > 0) {
    return {
      kind,
      step: missing,
      at: valueSpan(attribute),
      message: `${name} matches nothing: XDT cannot follow a path through two different xmlns values`,
      help: `remove xmlns from <${missing.name}> in this file and in the base file`,
      related: [{ at: nameSpan(missing), message: 'the outer namespace starts here' }],
    };
  }
  const locator = xdtAttribute(missing, 'Locator');
  const what = `<${missing.name}>${locator ? ` that matches ${locator.value}` : ''}`;
  if (locate(tree.original, missing).length > 0) {
    const message = `${name} matches nothing: an earlier transform in this file removed or changed the ${what}`;
    const help = 'remove one of the two transforms, or change their order';
    return { kind, step, at: valueSpan(attribute), message, help, harmless: !fails && name.startsWith('Remove') };
  }
  if (fails) {
    const help = `XDT does not create parents: put xdt:Transform="InsertIfMissing" on <${missing.name}>, or add it to the base file`;
    return {
      kind,
      step,
      at: valueSpan(attribute),
      message: `${name} has no parent element to insert into: the base file has no ${what}`,
      help,
    };
  }
  const help = 'correct the element or its locator, or use xdt:Transform="Insert" to add it';
  return {
    kind,
    step,
    at: valueSpan(locator && missing === step ? locator : attribute),
    message: `${name} changes nothing: the base file has no ${what}`,
    help,
    harmless: name.startsWith('Remove') && !locator,
  };
}

/** Names that SetAttributes or RemoveAttributes lists, but that match no attribute. */
export function* reviewListedNames(
  step: XmlElement,
  directive: XdtDirective,
  targets: readonly XmlElement[],
): Generator<TransformNote> {
  const at = valueSpan(directive.attribute);
  const { name } = directive;
  const args = (name.endsWith('Attributes') ? listedNames(directive) : undefined) ?? [];
  const unwritten = name === 'SetAttributes' ? args.find((arg) => !attributeOf(step, arg)) : undefined;
  if (unwritten !== undefined) {
    yield {
      kind: 'unmatched',
      step,
      at,
      message: `SetAttributes lists "${unwritten}", which this element does not have`,
      help: `add ${unwritten}="..." here; names are case-sensitive`,
    };
  }
  const absent =
    name === 'RemoveAttributes' ? args.find((arg) => !targets.some((target) => attributeOf(target, arg))) : undefined;
  if (absent !== undefined) {
    const miscased = targets.some(({ attributes }) =>
      attributes.some((other) => other.name.toLowerCase() === absent.toLowerCase()),
    );
    yield {
      kind: 'unmatched',
      step,
      at,
      message: `there is no attribute "${absent}" to remove`,
      help: 'correct the name, which is case-sensitive, or remove it from the list',
      harmless: !miscased,
    };
  }
}
