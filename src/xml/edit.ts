// Edits that add or remove XML in the style of the text around them. They read the element's own text, not its
// attributes and children, which a transform may have changed. So an edit is the same in every environment.

import type { Edit, SourceFile } from '../files/source-file.js';
import { attributeOf, escapeXml, type XmlAttribute, type XmlElement } from './nodes.js';

/** An element to write, as its lines. A leading tab is one level of indentation. */
export type Markup = readonly string[];

const ATTRIBUTE = /(\s+)[^\s=<>]+\s*=\s*("[^"]*"|'[^']*')/y;
const EMPTY_TAG_END = / ?\/>/;
const LINE_END = /\r\n?|\n/;

export function markup(name: string, attributes: Readonly<Record<string, string>> = {}, child?: Markup): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  const start = `<${name}${pairs.join('')}`;
  return child ? [`${start}>`, ...child.map((line) => `\t${line}`), `</${name}>`] : [`${start} />`];
}

/** The blanks before the offset on its line; undefined when other text comes first. */
function indentAt(file: SourceFile, offset: number): string | undefined {
  const before = file.text.slice(file.line(file.position(offset).line).start, offset);
  return /^[ \t]*$/.test(before) ? before : undefined;
}

/** The line end in use near the offset, since a file may mix them. */
const lineEndAt = (file: SourceFile, offset: number): string =>
  LINE_END.exec(file.text.slice(offset))?.[0] ?? LINE_END.exec(file.text)?.[0] ?? '\n';

function skipBlanksBefore(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && ' \t\r\n'.includes(text.charAt(start - 1))) start--;
  return start;
}

/** Where the start tag's last attribute ends, with the blanks before that attribute and its quote. */
function lastAttribute({ file, start, name }: XmlElement): { end: number; gap: string; quote: string | undefined } {
  let last = { end: start + 1 + name.length, gap: ' ', quote: undefined as string | undefined };
  ATTRIBUTE.lastIndex = last.end;
  for (let match = ATTRIBUTE.exec(file.text); match; match = ATTRIBUTE.exec(file.text))
    last = { end: ATTRIBUTE.lastIndex, gap: match[1] ?? ' ', quote: match[2]?.[0] };
  return last;
}

/** The quote of the element's last attribute, or else of the next attribute in the file. */
const quoteOf = (element: XmlElement): string =>
  lastAttribute(element).quote ?? /=\s*(["'])/.exec(element.file.text.slice(element.start))?.[1] ?? '"';

/** One level of indentation, from the nearest element that is indented further than its parent. */
function indentUnit(element: XmlElement): string {
  const { file, start, parent } = element;
  if (!parent) return /^[ \t]+(?=<)/m.exec(file.text)?.[0] ?? '  ';
  const [own, outer] = [indentAt(file, start), indentAt(parent.file, parent.start)];
  return own && outer !== undefined && own !== outer && own.startsWith(outer)
    ? own.slice(outer.length)
    : indentUnit(parent);
}

/** The edit also replaces the character before the offset, so that two insertions at one place are detected as overlapping. */
const insertAt = (file: SourceFile, offset: number, text: string): Edit[] => [
  { at: file.span(offset - 1, offset), text: file.text.charAt(offset - 1) + text },
];

/** Adds an attribute after the last one, on its own line if the last attribute is on its own line. */
function insertAttribute(element: XmlElement, name: string, value: string): Edit[] {
  const { end, gap } = lastAttribute(element);
  const quote = quoteOf(element);
  return insertAt(element.file, end, `${LINE_END.test(gap) ? gap : ' '}${name}=${quote}${escapeXml(value)}${quote}`);
}

/** Replaces the attribute's value, or adds the attribute. The edit includes the quotes, since the value may be empty. */
export function writeAttribute(element: XmlElement, name: string, value: string): Edit[] {
  const attribute = attributeOf(element, name);
  if (!attribute) return insertAttribute(element, name, value);
  const { file, valueStart, end } = attribute;
  const quote = file.text.charAt(end - 1);
  return [{ at: file.span(valueStart - 1, end), text: quote + escapeXml(value) + quote }];
}

/** Removes an attribute, and its line if nothing else is on it. */
export function removeAttribute({ file, start, end }: XmlAttribute): Edit[] {
  // When another attribute follows on the line, that one takes its place.
  const gap = /^[ \t]+(?=[^\s/>])/.exec(file.text.slice(end))?.[0];
  const at = gap ? file.span(start, end + gap.length) : file.span(skipBlanksBefore(file.text, start), end);
  return [{ at, text: '' }];
}

/** Adds a last child. It gets lines of its own, unless the parent's content is on one line. */
export function insertElement(parent: XmlElement, child: Markup): Edit[] {
  const { file, start, end, name, endTagStart } = parent;
  const { text } = file;
  const closing = (EMPTY_TAG_END.exec(text.slice(start)) ?? EMPTY_TAG_END.exec(text))?.[0] ?? ' />';
  const lines = child.map((line) => line.replaceAll('"', quoteOf(parent)).replace(/ \/>$/, closing));
  const tagEnd = lastAttribute(parent).end;
  const content = endTagStart === undefined ? '' : text.slice(text.indexOf('>', tagEnd) + 1, endTagStart);
  const isEmpty = !LINE_END.test(content) && content.trim() === '';
  const outer = indentAt(file, isEmpty || endTagStart === undefined ? start : endTagStart);
  const lineEnd = lineEndAt(file, start);
  let added = lines.map((line) => line.trimStart()).join('');
  if (outer !== undefined) {
    const unit = indentUnit(parent);
    const inner = /[\r\n]([ \t]*)<[^/!]/.exec(content)?.[1] ?? outer + unit;
    added = lines.map((line) => lineEnd + inner + line.replaceAll('\t', unit)).join('');
  }
  if (isEmpty || endTagStart === undefined) {
    const beforeEndTag = outer === undefined ? '' : lineEnd + outer;
    return [{ at: file.span(tagEnd, end), text: `>${added}${beforeEndTag}</${name}>` }];
  }
  const lastText = skipBlanksBefore(text, endTagStart);
  return insertAt(file, outer === undefined ? lastText : file.line(file.position(lastText).line).end, added);
}

/**
 * Removes an element, and its lines if nothing else is on them. Comments beside it stay.
 * There is no edit when it holds a comment, which would be lost, or when a suppression would then apply to the next element.
 */
export function removeElement({ file, start, end }: XmlElement): Edit[] | undefined {
  const { text } = file;
  const previousLine = file.line(file.position(skipBlanksBefore(text, start)).line);
  if (text.slice(start, end).includes('<!--') || /<!--\s*wcflint-/.test(text.slice(previousLine.start, start)))
    return undefined;
  const indent = indentAt(file, start);
  const [rest = '', lineEnd] = /^[ \t]*(\r\n?|\n)?/.exec(text.slice(end)) ?? [];
  if (indent === undefined) return [{ at: file.span(start, end), text: '' }];
  return [{ at: file.span(lineEnd ? start - indent.length : start, end + rest.length), text: '' }];
}
