import { valueSpan, type XmlElement } from '../xml/nodes.js';
import { reviewAmbiguity } from './ambiguity.js';
import { inXdtNamespace, readDirective, StepFailure, type XdtDirective, xdtAttribute } from './directives.js';
import { locate, locateParents, unknownDirective } from './locators.js';
import type { TransformNote } from './notes.js';
import { OPERATIONS } from './operations.js';
import { reviewListedNames, reviewNoMatch, reviewPathOnly, reviewSpelling } from './review.js';
import { WorkingTree } from './working-tree.js';

export interface TransformResult {
  readonly root: XmlElement;
  readonly notes: readonly TransformNote[];
  /** The transform elements that were applied, in order. */
  readonly steps: readonly XmlElement[];
}

/** Applies an XDT transform to a copy of `base`. `include` can leave steps out, to find which one caused something. */
export function applyTransform(
  base: XmlElement,
  transform: XmlElement,
  include: (step: XmlElement) => boolean = () => true,
): TransformResult {
  const tree = new WorkingTree(base);
  const notes: TransformNote[] = [];
  const steps: XmlElement[] = [];
  const hasImports = transform.children.some((child) => inXdtNamespace(child, child.name));

  const run = (step: XmlElement, directive: XdtDirective): void => {
    const operation = OPERATIONS.get(directive.name);
    if (!operation) throw unsupportedOr(directive, hasImports);
    const targets = operation.on === 'parent' ? locateParents(tree, step) : locate(tree, step);
    const found =
      targets.length === 0
        ? [reviewNoMatch(tree, step, directive, operation)]
        : [...reviewListedNames(step, directive, targets), reviewAmbiguity(tree, step, directive, operation, targets)];
    const quiet = suppressesWarnings(step);
    for (const note of found) if (note && (!quiet || note.kind === 'invalid')) notes.push(note);
    for (const target of operation.on === 'all' ? targets : targets.slice(0, 1))
      operation.apply({ tree, step, directive, target });
    steps.push(step);
  };

  const visit = (step: XmlElement, isContent: boolean): void => {
    if (inXdtNamespace(step, step.name)) return;
    const spelling = [...reviewSpelling(step)];
    notes.push(...spelling);
    try {
      const directive = readDirective(step, 'Transform');
      if (directive && include(step)) run(step, directive);
      if (!directive && !isContent) notes.push(...reviewPathOnly(tree, step));
      // The children of such an element are inserted or removed with it, so they are not checked as paths.
      const holdsContent =
        isContent || spelling.length > 0 || (directive !== undefined && !directive.name.endsWith('Attributes'));
      for (const child of step.children) visit(child, holdsContent);
    } catch (failure) {
      if (!(failure instanceof StepFailure)) throw failure;
      const kind = hasImports && failure.message.startsWith('there is no locator') ? 'unsupported' : failure.kind;
      notes.push({ kind, step, at: valueSpan(failure.attribute), message: failure.message, help: failure.help });
    }
  };

  visit(transform, false);
  return { root: tree.root, notes, steps };
}

function suppressesWarnings(step: XmlElement): boolean {
  const attribute = xdtAttribute(step, 'SupressWarnings');
  const value = attribute?.value.trim().toLowerCase();
  if (!attribute || value === 'true' || value === 'false') return value === 'true';
  throw new StepFailure('invalid', attribute, `"${attribute.value}" is not a boolean`, 'write "true" or "false"');
}

function unsupportedOr(directive: XdtDirective, hasImports: boolean): StepFailure {
  if (!hasImports && directive.name !== 'SetTokenizedAttributes')
    return unknownDirective(directive, 'transform', [...OPERATIONS.keys()]);
  const message = `wcflint cannot apply the transform "${directive.name}", so what this file produces is not checked`;
  return new StepFailure(
    'unsupported',
    directive.attribute,
    message,
    'lint the transformed file after the build, or use a built-in transform',
  );
}
