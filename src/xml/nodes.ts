import type { Edit, SourceFile, Span } from '../files/source-file.js';

/** Spans from the name to the closing quote. */
export interface XmlAttribute extends Span {
  readonly name: string;
  readonly value: string;
  readonly valueStart: number;
}

export interface XmlText extends Span {
  readonly value: string;
}

/** Spans from `<` to the end of the end tag. After a transform, attributes and children may be in other files. */
export interface XmlElement extends Span {
  readonly name: string;
  attributes: XmlAttribute[];
  children: XmlElement[];
  parent: XmlElement | undefined;
  /** All character data that is not blank; the span is that of the first piece. */
  text: XmlText | undefined;
  /** The first `<?...?>` directly inside the element. For the root, an instruction outside it counts too. */
  readonly instruction?: Span;
  /** Where the end tag starts; undefined for `<a/>`. */
  endTagStart: number | undefined;
  end: number;
}

export interface XmlDocument {
  readonly file: SourceFile;
  readonly root: XmlElement;
  readonly comments: readonly XmlText[];
}

export function nameSpan(node: XmlElement | XmlAttribute): Span {
  const start = 'children' in node ? node.start + 1 : node.start;
  return node.file.span(start, start + node.name.length);
}

/** The text between the quotes, or the quotes themselves when there is none. */
export function valueSpan({ file, valueStart, end }: XmlAttribute): Span {
  return valueStart === end - 1 ? file.span(valueStart - 1, end) : file.span(valueStart, end - 1);
}

export const attributeOf = (element: XmlElement | undefined, name: string): XmlAttribute | undefined =>
  element?.attributes.find((attribute) => attribute.name === name);

export const childrenNamed = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

/** Every element reached by following the names down from any of `from`. */
export function descend(from: readonly XmlElement[], ...names: string[]): readonly XmlElement[] {
  let level = from;
  for (const name of names) {
    const next: XmlElement[] = [];
    for (const { children } of level) for (const child of children) if (child.name === name) next.push(child);
    level = next;
  }
  return level;
}

/** The element and everything in it, in document order. */
export function subtree(element: XmlElement, into: XmlElement[] = []): XmlElement[] {
  into.push(element);
  for (const child of element.children) subtree(child, into);
  return into;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The namespace that `prefix` has at this element; the prefix '' is the default namespace. */
export function namespaceOf(element: XmlElement | undefined, prefix: string): string | undefined {
  const name = prefix ? `xmlns:${prefix}` : 'xmlns';
  for (let at = element; at; at = at.parent) {
    const declared = attributeOf(at, name);
    if (declared) return declared.value;
  }
  return undefined;
}

export const prefixOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(':')));

export function renameElement(element: XmlElement, name: string): Edit[] {
  const edits = [{ at: nameSpan(element), text: name }];
  if (element.endTagStart === undefined) return edits;
  const start = element.endTagStart + 2;
  return [...edits, { at: element.file.span(start, start + element.name.length), text: name }];
}

export const replaceValue = (attribute: XmlAttribute, value: string): Edit[] => [
  { at: attribute.file.span(attribute.valueStart, attribute.end - 1), text: escapeXml(value) },
];

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

export const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '');

/** Equal for elements with the same content, whatever their formatting and attribute order. */
export function canonical(element: XmlElement): string {
  const attributes = element.attributes.map(({ name, value }) => `${name}=${value}`).sort();
  return JSON.stringify([element.name, attributes, element.text?.value, element.children.map(canonical)]);
}
