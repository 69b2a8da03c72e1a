import { XMLParser } from 'fast-xml-parser';
import type { Encoding } from '../text/encoding.js';
import { SourceFile } from '../text/source-file.js';
import { decodeXml } from './decode.js';
import { LIMITS, tooLarge, XmlFault } from './faults.js';
import type { XmlDocument, XmlElement } from './nodes.js';
import { checkWellFormed, type Markup } from './well-formed.js';

export interface XmlFile {
  readonly file: SourceFile;
  readonly encoding: Encoding | undefined;
  /** Exactly one of these two is set. */
  readonly document: XmlDocument | undefined;
  readonly fault: XmlFault | undefined;
}

interface ParsedNode {
  readonly element?: readonly ParsedNode[];
}

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: true,
  processEntities: false,
  parseTagValue: false,
  jPath: false,
  maxNestedTags: LIMITS.depth,
  // The parser throws on names such as "constructor", which Unity sections use; the real names come with the spans.
  transformTagName: (name: string): string => (name.endsWith('/') ? 'element/' : 'element'),
});

/** Throws a Refusal beyond a limit. Text that is already decoded is taken as it is, whatever it declares. */
export function parseXml(path: string, content: Buffer | string): XmlFile {
  if (content.length > LIMITS.bytes) throw tooLarge();
  const { text, encoding, fault } =
    typeof content === 'string'
      ? { text: content.replace(/^\uFEFF/, ''), encoding: undefined, fault: undefined }
      : decodeXml(content);
  const file = new SourceFile(path, text);
  if (fault) return { file, encoding, document: undefined, fault };
  try {
    const markup = checkWellFormed(file);
    return {
      file,
      encoding,
      document: { file, root: buildTree(text, markup), comments: markup.comments },
      fault: undefined,
    };
  } catch (error) {
    if (error instanceof XmlFault) return { file, encoding, document: undefined, fault: error };
    throw error;
  }
}

/** Nests the scanned elements as fast-xml-parser's tree says: both are in document order. */
function buildTree(text: string, { elements, instructions }: Markup): XmlElement {
  const root = elements[0] as XmlElement;
  let next = 0;
  const attach = (nodes: readonly ParsedNode[], parent: XmlElement | undefined): void => {
    for (const node of nodes) {
      const element = node.element && elements[next++];
      if (!element) continue;
      element.parent = parent;
      parent?.children.push(element);
      attach(node.element, element);
    }
  };
  attach(parser.parse(withoutInstructions(text, root, instructions)) as ParsedNode[], undefined);
  return root;
}

/** The parser takes a quote inside a processing instruction for the start of a value. */
function withoutInstructions(text: string, root: XmlElement, instructions: Markup['instructions']): string {
  let kept = '';
  let from = root.start;
  for (const [start, end] of instructions) {
    if (start < root.start || start > root.end) continue;
    kept += text.slice(from, start);
    from = end;
  }
  return kept + text.slice(from, root.end);
}
