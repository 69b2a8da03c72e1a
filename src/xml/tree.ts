import { XMLParser } from 'fast-xml-parser';
import type { SourceFile, Span } from '../files/source-file.js';
import type { XmlElement } from './nodes.js';
import { LIMITS } from './syntax-errors.js';
import type { Details } from './well-formed.js';

interface Offsets {
  readonly startIndex: number;
  readonly endIndex: number;
}

/** An element is an object with one key, its name. Text has no offsets. */
type ParsedNode = Readonly<Record<string, readonly ParsedNode[]>> & Readonly<Record<symbol, Offsets | undefined>>;

const OFFSETS = XMLParser.getMetaDataSymbol() as symbol;
/** The parser refuses these names, and Unity's section uses the first. */
const RESERVED = ['constructor', 'prototype', '__proto__'];
/** No XML name contains this character. */
const ESCAPE = '!';

const ignore = (): void => undefined;

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  maxNestedTags: LIMITS.depth,
  transformTagName: (name) => (RESERVED.includes(name) ? ESCAPE + name : name),
  onDangerousProperty: (name) => ESCAPE + name,
  // The parser gives no spans for attributes and text, and decodes them more leniently than .NET, so `Details` holds those.
  ignoreAttributes: true,
  parseTagValue: false,
  processEntities: false,
  entityDecoder: {
    setExternalEntities: ignore,
    addInputEntities: ignore,
    reset: ignore,
    setXmlVersion: ignore,
    decode: String,
  },
  jPath: false,
});

/** The tree of a well-formed file. */
export function buildTree(file: SourceFile, { attributes, texts, instructions, skippedSpans }: Details): XmlElement {
  const toElements = (nodes: readonly ParsedNode[], parent: XmlElement | undefined): XmlElement[] => {
    const elements: XmlElement[] = [];
    for (const node of nodes) {
      const [name = ''] = Object.keys(node);
      const offsets = node[OFFSETS];
      if (!offsets || name === '?xml') continue;
      const { startIndex: start, endIndex: end } = offsets;
      const lastTagStart = file.text.lastIndexOf('<', end - 1);
      const element: XmlElement = {
        file,
        start,
        end,
        name: name.startsWith(ESCAPE) ? name.slice(1) : name,
        attributes: attributes.get(start) ?? [],
        children: [],
        parent,
        text: texts.get(start),
        instruction: (parent ? undefined : instructions.get(-1)) ?? instructions.get(start),
        endTagStart: lastTagStart > start ? lastTagStart : undefined,
      };
      element.children = toElements(node[name] ?? [], element);
      elements.push(element);
    }
    return elements;
  };
  return toElements(parser.parse(blankOut(file.text, skippedSpans)) as ParsedNode[], undefined)[0] as XmlElement;
}

/** The parser throws on some legal DOCTYPEs and processing instructions. Spaces keep the offsets. */
function blankOut(text: string, spans: readonly Span[]): string {
  let blanked = '';
  for (const { start, end } of spans) blanked += text.slice(blanked.length, start) + ' '.repeat(end - start);
  return blanked + text.slice(blanked.length);
}
