import type { Content } from '../files/files.js';
import type { SourceFile } from '../files/source-file.js';
import type { XmlDocument, XmlElement, XmlText } from '../xml/nodes.js';
import { parseXml, type XmlFile } from '../xml/parse.js';
import { LIMITS } from '../xml/syntax-errors.js';

const MARKUP =
  /<!--(?<comment>.*?)(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[?!][^>]*|<\/(?<closing>[^\s<>]*)\s*>?|<(?<opening>[^\s<>/]*)/gs;
// A quote that is directly followed by text starts the next value. It does not end the current value.
const CLOSED_VALUE = /(?<quote>["'])(?<closed>(?:(?!\k<quote>)[^<])*)\k<quote>(?=[\s<>]|\/>|$)/;
const OPEN_VALUE = /["'](?<open>(?:(?!\/>)[^\s<>"'])*)/;
const TAG_PART = new RegExp(
  `(?<name>[^\\s=<>/"']+)(?:\\s*=\\s*(?:${CLOSED_VALUE.source}|${OPEN_VALUE.source}))?|(?<end>/?>|(?=<)|$)`,
  'dg',
);

/** Like `parseXml`, but incomplete text still gives the tree that the user most likely intends. */
export function parseLeniently(path: string, content: Content): XmlFile {
  const parsed = parseXml(path, content);
  const document = parsed.document ?? recover(parsed.file);
  return document ? { ...parsed, document, fault: undefined } : parsed;
}

/** An unfinished tag becomes an empty element. An unclosed element ends where its parent ends. */
function recover(file: SourceFile): XmlDocument | undefined {
  const comments: XmlText[] = [];
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(file.text); match; match = MARKUP.exec(file.text)) {
    const { comment, closing, opening } = match.groups ?? {};
    if (comment !== undefined) comments.push({ ...file.span(match.index, MARKUP.lastIndex), value: comment });
    if (closing !== undefined) close(open, closing, match.index, MARKUP.lastIndex);
    if (opening === undefined) continue;
    const { element, hasContent } = readStartTag(file, opening, match.index, open.at(-1));
    MARKUP.lastIndex = element.end;
    element.parent?.children.push(element);
    root ??= element;
    if (hasContent && open.length < LIMITS.depth) open.push(element);
  }
  for (const element of open) element.end = file.text.length;
  return root && { file, root, comments };
}

function close(open: XmlElement[], name: string, start: number, end: number): void {
  const index = open.findLastIndex((element) => element.name === name);
  const [closed, ...leftOpen] = index < 0 ? [] : open.splice(index);
  if (closed) Object.assign(closed, { endTagStart: start, end });
  for (const element of leftOpen) element.end = start;
}

function readStartTag(
  file: SourceFile,
  name: string,
  start: number,
  parent: XmlElement | undefined,
): { element: XmlElement; hasContent: boolean } {
  const element: XmlElement = {
    ...file.span(start, file.text.length),
    name,
    attributes: [],
    children: [],
    parent,
    text: undefined,
    endTagStart: undefined,
  };
  TAG_PART.lastIndex = start + 1 + name.length;
  let part = TAG_PART.exec(file.text);
  for (; part?.groups?.name !== undefined; part = TAG_PART.exec(file.text)) {
    const range = part.indices?.groups?.closed ?? part.indices?.groups?.open;
    if (!range) continue;
    // The span includes the closing quote, whether or not it has been typed.
    const at = file.span(part.index, range[1] + 1);
    element.attributes.push({ ...at, name: part.groups.name, value: file.text.slice(...range), valueStart: range[0] });
  }
  element.end = TAG_PART.lastIndex;
  return { element, hasContent: part?.groups?.end === '>' };
}
