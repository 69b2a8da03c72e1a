import { attributeOf, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { type Directive, onlyArgument, payloadOf, readDirective, StepFailure } from './directives.js';
import { evaluate, locate } from './locators.js';
import type { WorkingTree } from './working-tree.js';

interface Application {
  readonly tree: WorkingTree;
  readonly step: XmlElement;
  readonly directive: Directive;
  readonly target: XmlElement;
}

export interface Operation {
  /** `parent`: the first element that the parent's path selects, which must exist. */
  readonly on: 'first' | 'all' | 'parent';
  apply(application: Application): void;
}

const remove = ({ tree, target }: Application): void => tree.remove(target);

function insertBeside(offset: number): Operation['apply'] {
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

/** The attributes that SetAttributes takes from its element. */
export const attributesToSet = (step: XmlElement, { args }: Directive): XmlAttribute[] =>
  payloadOf(step).filter(({ name }) => !name.startsWith('xmlns') && (args.length === 0 || args.includes(name)));

function setAttributes({ tree, step, directive, target }: Application): void {
  // An attribute that keeps its value keeps its place too, so that a fault in it is still the base file's.
  const changed = attributesToSet(step, directive).filter(
    ({ name, value }) => attributeOf(target, name)?.value !== value,
  );
  tree.setAttributes(target, [
    ...target.attributes.filter(({ name }) => !changed.some((other) => other.name === name)),
    ...changed,
  ]);
}

function removeAttributes({ tree, directive: { args }, target }: Application): void {
  tree.setAttributes(
    target,
    target.attributes.filter(({ name }) => args.length > 0 && !args.includes(name)),
  );
}

function insertIfMissing({ tree, step, target }: Application): void {
  const never = readDirective(step, 'Locator')?.name === 'XPath';
  if (!never && locate(tree, step).length === 0) tree.insert(step, target);
}

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ['Replace', { on: 'first', apply: ({ tree, target, step }) => tree.replace(target, step) }],
  ['Remove', { on: 'first', apply: remove }],
  ['RemoveAll', { on: 'all', apply: remove }],
  ['CommentOut', { on: 'first', apply: remove }],
  ['Insert', { on: 'parent', apply: ({ tree, step, target }) => tree.insert(step, target) }],
  ['InsertIfMissing', { on: 'parent', apply: insertIfMissing }],
  ['InsertBefore', { on: 'parent', apply: insertBeside(0) }],
  ['InsertAfter', { on: 'parent', apply: insertBeside(1) }],
  ['SetAttributes', { on: 'all', apply: setAttributes }],
  ['RemoveAttributes', { on: 'all', apply: removeAttributes }],
]);
