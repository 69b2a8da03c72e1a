import type { Span } from '../../files/source-file.js';
import type { FileTree } from '../../files/tree.js';
import { both } from '../../source/truth.js';
import { sameIgnoringCase } from '../../spelling.js';
import { attributeOf, subtree, valueSpan, type XmlElement } from '../../xml/nodes.js';
import type { Evaluation, Guarded } from './evaluation.js';
import { FileSpec } from './file-spec.js';

/** One entry in the list of an item element. */
export interface Item extends Guarded {
  readonly verb: (typeof VERBS)[number];
  /** Undefined when it depends on a property that cannot be known. */
  readonly value: string | undefined;
  readonly at: Span;
}

const VERBS = ['Include', 'Remove', 'Update'] as const;

function listIn({ properties }: Evaluation, element: XmlElement, name: string): (string | undefined)[] {
  return (attributeOf(element, name)?.value.split(';') ?? [])
    .flatMap((part) => properties.expand(part, element.file.path)?.split(';') ?? [undefined])
    .map((value) => value?.trim())
    .filter((value) => value !== '');
}

/** MSBuild's second pass, for the items of some types. Item types and metadata names ignore letter case. */
export function itemsOf(evaluation: Evaluation, ...types: string[]): Item[] {
  const items: Item[] = [];
  for (const group of evaluation.itemGroups) {
    const elements = group.element.children.filter(({ name }) => types.some((type) => sameIgnoringCase(type, name)));
    const groupHolds = elements.length > 0 && both(group.holds, evaluation.holds(group.element));
    for (const element of groupHolds === false ? [] : elements) {
      const holds = both(groupHolds, evaluation.holds(element));
      const verb = VERBS.find((name) => attributeOf(element, name));
      const attribute = verb && attributeOf(element, verb);
      if (holds === false || !attribute) continue;
      for (const value of listIn(evaluation, element, verb))
        items.push({ element, holds, verb, value, at: valueSpan(attribute) });
    }
  }
  return items;
}

/** Empty when the item has none of that name. */
export function metadataOf({ properties }: Evaluation, { element }: Item, name: string): string | undefined {
  const isNamed = (node: { name: string }): boolean => sameIgnoringCase(node.name, name);
  const written = element.attributes.find(isNamed)?.value ?? element.children.findLast(isNamed)?.text?.value ?? '';
  return properties.expand(written.trim(), element.file.path);
}

/** An item's path starts at the project, even where an import lists it. */
export const specOf = ({ folder }: Evaluation, { value }: Item): FileSpec | undefined =>
  value === undefined ? undefined : new FileSpec(folder, value);

export interface CompiledFiles {
  /** Each file that is sure to be compiled, with the item that lists it. */
  readonly files: ReadonlyMap<string, Item | undefined>;
  /** Items whose file is not in the repository. */
  readonly absent: readonly Item[];
  /** False when a condition or a path could not be worked out, or a target changes the list during the build. */
  readonly isDecided: boolean;
}

/** The files that an SDK-style project compiles by default. */
export function defaultSources({ isSdk, properties, folder }: Evaluation, extension: string): FileSpec | undefined {
  const isOff = (name: string): boolean => properties.get(name)?.toLowerCase() === 'false';
  if (!isSdk || isOff('EnableDefaultItems') || isOff('EnableDefaultCompileItems')) return undefined;
  return new FileSpec(folder, `**/*${extension}`);
}

const changesSources = (target: XmlElement): boolean =>
  subtree(target).some((element) =>
    sameIgnoringCase(attributeOf(element, 'ItemName')?.value ?? element.name, 'Compile'),
  );

export function compiledFiles(tree: FileTree, evaluation: Evaluation, extension: string): CompiledFiles {
  const { folder, properties } = evaluation;
  const files = new Map<string, Item | undefined>();
  let absent: Item[] = [];
  let isDecided = !evaluation.targets.some(changesSources);
  const add = (paths: readonly string[], excludes: readonly (string | undefined)[], item?: Item): void => {
    const excluded = excludes.flatMap((exclude) => (exclude ? [new FileSpec(folder, exclude)] : []));
    for (const path of paths)
      if (path.toLowerCase().endsWith(extension) && !excluded.some((spec) => spec.matches(path))) files.set(path, item);
  };

  const excludedByDefault = ['**/.*/**', ...(properties.get('DefaultItemExcludes')?.split(';') ?? [])];
  add(defaultSources(evaluation, extension)?.find(tree) ?? [], excludedByDefault);
  for (const item of itemsOf(evaluation, 'Compile')) {
    if (item.verb === 'Update') continue;
    const spec = specOf(evaluation, item);
    isDecided &&= !!spec && item.holds === true;
    if (spec && item.verb === 'Remove') {
      for (const path of files.keys()) if (spec.matches(path)) files.delete(path);
      absent = absent.filter((other) => !spec.matches(specOf(evaluation, other)?.path ?? ''));
    } else if (spec && item.holds) {
      const found = spec.find(tree);
      if (found) add(found, listIn(evaluation, item.element, 'Exclude'), item);
      else if (!spec.hasWildcard || !tree.mayFollow(folder, spec.path)) absent.push(item);
    }
  }
  return { files, absent, isDecided };
}
