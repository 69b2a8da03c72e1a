import type { Span } from '../files/source-file.js';
import { nameSpan, type XmlAttribute, type XmlDocument, type XmlElement } from '../xml/nodes.js';

/** The XML node at an offset. `at` is the name or value there, and is empty where none has been typed yet. */
export type Cursor = { readonly element: XmlElement; readonly at: Span } & (
  | { readonly in: 'content' | 'elementName' }
  | { readonly in: 'attributeName'; readonly attribute: XmlAttribute | undefined }
  | { readonly in: 'value'; readonly attribute: XmlAttribute }
);

const NAME_CHARACTER = /[\p{L}\p{N}_:.-]/u;

/** A cursor at either end of a word counts as on it. */
export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export const textOf = ({ file, start, end }: Span): string => file.text.slice(start, end);

export const betweenQuotes = ({ file, valueStart, end }: XmlAttribute): Span => file.span(valueStart, end - 1);

export const spanKey = ({ file, start }: Span): string => `${start} ${file.path}`;

export const distinctSpans = (places: readonly { at: Span }[]): Span[] => [
  ...new Map(places.map(({ at }) => [spanKey(at), at])).values(),
];

/** Undefined in a comment, in an end tag and outside the root. */
export function cursorAt({ root, comments }: XmlDocument, offset: number): Cursor | undefined {
  if (!encloses(root, offset) || comments.some((comment) => encloses(comment, offset))) return undefined;
  const element = innermost(root, offset);
  if (touches(nameSpan(element), offset)) return { in: 'elementName', element, at: nameSpan(element) };
  const attribute = element.attributes.findLast(({ start, end }) => start <= offset && offset < end);
  if (attribute) {
    return offset < attribute.valueStart
      ? { in: 'attributeName', element, attribute, at: nameSpan(attribute) }
      : { in: 'value', element, attribute, at: betweenQuotes(attribute) };
  }
  const at = wordAround(element, offset);
  const lastRead = element.attributes.at(-1)?.end ?? element.start + 1;
  // The last character of an attribute is its quote, unless that is yet to be typed.
  if (!element.file.text.slice(lastRead - 1, offset).includes('>'))
    return { in: 'attributeName', element, attribute: undefined, at };
  return element.file.text.endsWith('</', at.start) ? undefined : { in: 'content', element, at };
}

/** An unfinished node also includes the offset where it ends. */
const encloses = ({ file, start, end }: Span, offset: number): boolean =>
  start < offset && (offset < end || (offset === end && file.text[end - 1] !== '>'));

function innermost(element: XmlElement, offset: number): XmlElement {
  const child = element.children.find((candidate) => encloses(candidate, offset));
  return child ? innermost(child, offset) : element;
}

function wordAround({ file }: Span, offset: number): Span {
  let start = offset;
  let end = offset;
  while (NAME_CHARACTER.test(file.text[start - 1] ?? '')) start--;
  while (NAME_CHARACTER.test(file.text[end] ?? '')) end++;
  return file.span(start, end);
}
