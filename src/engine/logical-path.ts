import { firstIndex, memoized } from '../collections.js';
import { isSourceFile } from '../files/paths.js';
import type { SourceFile, Span } from '../files/source-file.js';
import type { Declaration } from '../source/facts.js';
import { factsOf } from '../source/read.js';
import { attributeOf, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { parseXml } from '../xml/parse.js';
import { maskValue, withShortMasks } from './masking.js';

const NAMING_ATTRIBUTES = ['name', 'contract', 'path', 'scheme', 'relativeAddress', 'filterName', 'endpointName'];
const FALLBACK_ATTRIBUTES = ['address', 'binding', 'kind', 'baseAddress', 'prefix'];
const NAME_OR_ADDRESS = /(name|contract|path|address|uri|configuration|service)$/i;

const KEY = `(?:${[...NAMING_ATTRIBUTES, ...FALLBACK_ATTRIBUTES].join('|')})=`;
const KEY_VALUE = new RegExp(`(?<=[[,]${KEY}).*?(?=,${KEY}|\\](?:/|$))`, 'gs');

let lastParsed: { file: SourceFile; root: XmlElement | undefined } | undefined;

/** Trees are not kept for a whole run, so the file is parsed again; findings come sorted by file, so once each. */
function rootOf(file: SourceFile): XmlElement | undefined {
  if (lastParsed?.file.text !== file.text) lastParsed = { file, root: parseXml(file.path, file.text).document?.root };
  return lastParsed.root;
}

/** A stored path may come from a release that masked less. */
export const remasked = (path: string): string => path.replace(KEY_VALUE, (value) => withShortMasks(maskValue(value)));

/** The kind of place, without the names that tell one element or declaration from its siblings. */
export const shapeOf = (file: string, path: string): string =>
  isSourceFile(file) ? path.replace(/[^/]+/g, '*') : path.replace(KEY_VALUE, '').replace(/\[.*?\]/g, '');

/**
 * Names a place by what it is, not where it is, as in
 * `system.serviceModel/client/endpoint[name=Pay,contract=Shop.IPay]/@address`. Baselines store this: do not change it.
 */
export function logicalPath({ file, start: offset }: Span): string {
  if (isSourceFile(file.path)) return declarationsAt(file, offset).join('/');
  const elements = elementsAt(file, offset);
  const attribute = elements.at(-1)?.attributes.find((attribute) => holds(attribute, offset));
  return [...elements.slice(1).map(step), ...(attribute ? [`@${attribute.name}`] : [])].join('/');
}

/** The other attributes of the element at a place, without the names and addresses that a harmless edit changes. */
export function settingsBeside({ file, start: offset }: Span): XmlAttribute[] {
  const attributes = isSourceFile(file.path) ? [] : (elementsAt(file, offset).at(-1)?.attributes ?? []);
  return attributes.filter((attribute) => !holds(attribute, offset) && !NAME_OR_ADDRESS.test(attribute.name));
}

const holds = ({ start, end }: Pick<Span, 'start' | 'end'>, offset: number): boolean => start <= offset && offset < end;

/** The elements around a place, from the root inwards. */
function elementsAt(file: SourceFile, offset: number): XmlElement[] {
  const elements: XmlElement[] = [];
  for (let element = rootOf(file); element; element = childAt(element, offset)) elements.push(element);
  return elements;
}

const elementPaths = memoized((file: SourceFile): ReadonlySet<string> => {
  if (isSourceFile(file.path)) {
    const declarations = factsOf(file).types.flatMap((type) => [type, ...type.members]);
    return new Set(declarations.map(({ whole }) => logicalPath(whole)));
  }
  const below = (parent: XmlElement, way: string): string[] =>
    parent.children.flatMap((child) => [way + step(child), ...below(child, `${way}${step(child)}/`)]);
  const root = rootOf(file);
  return new Set(root && ['', ...below(root, '')]);
});

/** Whether the file has the element or declaration that a logical path leads to. */
export const hasElement = (file: SourceFile, path: string): boolean =>
  elementPaths(file).has(path.replace(/(^|\/)@[^/\]]+$/, ''));

/** The types and the member around a place in source, outermost first. */
function declarationsAt(file: SourceFile, offset: number): string[] {
  const isAround = ({ whole }: Declaration): boolean => holds(whole, offset);
  const types = factsOf(file).types.filter(isAround);
  return [...types, ...(types.at(-1)?.members.filter(isAround) ?? [])].map(({ name }) => name);
}

function step(element: XmlElement): string {
  const names = attributeOf(element, 'name')?.value
    ? NAMING_ATTRIBUTES
    : [...NAMING_ATTRIBUTES, ...FALLBACK_ATTRIBUTES];
  const keys = names.flatMap((name) => {
    const value = attributeOf(element, name)?.value;
    return value ? [`${name}=${withShortMasks(maskValue(value))}`] : [];
  });
  return keys.length > 0 ? `${element.name}[${keys.join(',')}]` : element.name;
}

function childAt(parent: XmlElement, offset: number): XmlElement | undefined {
  const child = parent.children[firstEndingAfter(parent, offset)];
  return child && child.start <= offset ? child : undefined;
}

const firstEndingAfter = ({ children }: XmlElement, offset: number): number =>
  firstIndex(children, ({ end }) => end > offset);

/** The next element among the siblings of the node at `offset`. */
export function elementAfter(root: XmlElement, offset: number): XmlElement | undefined {
  if (offset <= root.start) return root;
  let parent = root;
  for (let child = childAt(parent, offset); child; child = childAt(parent, offset)) parent = child;
  return parent.children[firstEndingAfter(parent, offset)];
}
