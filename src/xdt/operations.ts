import { isNcName } from '../xml/names.js';
import { attributeOf, subtree, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { isValidXPath } from '../xml/xpath.js';
import { onlyArgument, payloadOf, readDirective, StepFailure, type XdtDirective } from './directives.js';
import { evaluate, locate } from './locators.js';
import type { WorkingTree } from './working-tree.js';

interface Application {
  readonly tree: WorkingTree;
  readonly step: XmlElement;
  readonly directive: XdtDirective;
  readonly target: XmlElement;
}

export interface XdtOperation {
  /** `parent`: the first element that the parent's path selects, which must exist. */
  readonly on: 'first' | 'all' | 'parent';
  apply(application: Application): void;
}

function remove({ tree, target, directive: { name, attribute } }: Application): void {
  if (target === tree.root)
    throw new StepFailure('invalid', attribute, `${name} on the root leaves no document to save`, 'use Replace');
  tree.remove(target);
}

function commentOut(application: Application): void {
  const { target, directive } = application;
  const values = subtree(target).flatMap(({ attributes, text }) => [...attributes, text]);
  const holdsComment = target.file.text.slice(target.start, target.end).includes('<!--');
  if (holdsComment || values.some((node) => node?.value.includes('--'))) {
    const message = `<${target.name}> contains ${holdsComment ? 'a comment' : '"--"'}, so CommentOut makes XML that cannot be saved`;
    throw new StepFailure('invalid', directive.attribute, message, 'use Remove');
  }
  remove(application);
}

function insertBeside(offset: number): XdtOperation['apply'] {
  return ({ tree, step, directive, target }) => {
    const [sibling] = evaluate(tree, onlyArgument(directive), target, step, directive);
    if (!sibling?.parent) {
      throw new StepFailure(
        'invalid',
        directive.attribute,
        `the XPath of ${directive.name} matches no element to insert beside`,
        'correct the path, or use Insert',
      );
    }
    tree.insert(step, sibling.parent, sibling.parent.children.indexOf(sibling) + offset);
  };
}

/** The names that SetAttributes or RemoveAttributes lists; undefined for all. XDT reads each as the XPath `@name`. */
export function listedNames({ name, attribute, args }: XdtDirective): string[] | undefined {
  const names = args.map((arg) => arg.trim());
  const odd = names.find((listed) => listed !== '*' && !isNcName(listed));
  if (odd === undefined) return names.length === 0 || names.includes('*') ? undefined : names;
  const kind = isValidXPath(`@${odd}`) ? 'unsupported' : 'invalid';
  const help = 'list plain attribute names, with commas between them';
  throw new StepFailure(kind, attribute, `${name} lists "${odd}", which is not the name of an attribute`, help);
}

function listedAmong(attributes: readonly XmlAttribute[], directive: XdtDirective): XmlAttribute[] {
  const names = listedNames(directive);
  return attributes.filter(({ name }) => !name.startsWith('xmlns') && (names?.includes(name) ?? true));
}

/** The attributes that SetAttributes takes from its element. */
export const attributesToSet = (step: XmlElement, directive: XdtDirective): XmlAttribute[] =>
  listedAmong(payloadOf(step), directive);

function setAttributes({ tree, step, directive, target }: Application): void {
  // An attribute that keeps its value keeps its location too, so that a problem in it is still reported in the base file.
  const changed = attributesToSet(step, directive).filter(
    ({ name, value }) => attributeOf(target, name)?.value !== value,
  );
  tree.setAttributes(target, [
    ...target.attributes.filter(({ name }) => !changed.some((other) => other.name === name)),
    ...changed,
  ]);
}

function removeAttributes({ tree, directive, target }: Application): void {
  const removed = listedAmong(target.attributes, directive);
  tree.setAttributes(
    target,
    target.attributes.filter((attribute) => !removed.includes(attribute)),
  );
}

function insertIfMissing({ tree, step, target }: Application): void {
  const never = readDirective(step, 'Locator')?.name === 'XPath';
  if (!never && locate(tree, step).length === 0) tree.insert(step, target);
}

export const OPERATIONS: ReadonlyMap<string, XdtOperation> = new Map<string, XdtOperation>([
  ['Replace', { on: 'first', apply: ({ tree, target, step }) => tree.replace(target, step) }],
  ['Remove', { on: 'first', apply: remove }],
  ['RemoveAll', { on: 'all', apply: remove }],
  ['CommentOut', { on: 'first', apply: commentOut }],
  ['Insert', { on: 'parent', apply: ({ tree, step, target }) => tree.insert(step, target) }],
  ['InsertIfMissing', { on: 'parent', apply: insertIfMissing }],
  ['InsertBefore', { on: 'parent', apply: insertBeside(0) }],
  ['InsertAfter', { on: 'parent', apply: insertBeside(1) }],
  ['SetAttributes', { on: 'all', apply: setAttributes }],
  ['RemoveAttributes', { on: 'all', apply: removeAttributes }],
]);
