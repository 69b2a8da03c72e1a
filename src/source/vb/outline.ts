import type { SourceFile } from '../../files/source-file.js';
import type { Defines } from '../reading/conditions.js';
import { matchAt } from '../reading/cursor.js';
import { Outline } from '../reading/outline.js';
import { QUOTES, readString } from './strings.js';

export const COMMENT = /(?:['‘’]|REM\b).*/iy;

const CONTAINER = 'Namespace|Class|Structure|Module|Interface|Enum';
const MEMBER = 'Sub|Function|Property|Operator|Event';
/** Space within one statement, which ` _` continues on the next line. */
const GAP = String.raw`[^\S\r\n]+(?:_[^\S\r\n]*[\r\n]\s*)?`;
// Every word here is reserved, so it is a keyword unless it names a member. A lambda has no name after its keyword.
const LANDMARK = new RegExp(
  [
    `[${QUOTES}][^${QUOTES}]*[${QUOTES}]?|['‘’].*|\\$"|#(?=[ \\t]*[a-z])|<(?=[a-z_?!])`,
    `\\b(?<![.[!@])(?:REM\\b.*|Exit${GAP}\\w+|End${GAP}(${CONTAINER}|${MEMBER})\\b`,
    `(${CONTAINER}|${MEMBER})(?=[^\\S\\r\\n]+[^\\s(),:}'])`,
    '(Public|Private|Friend|Protected)\\b(?![ \\t]+(?:\\w+[ \\t]+)?[GS]et\\b))',
  ].join('|'),
  'gi',
);
const IS_CONTAINER = new RegExp(`^(${CONTAINER})$`, 'i');
const BEFORE_OPERAND = /(?:[=(,{&]|\b(?:Return|In|Select|Yield))[\s_]*$/i;
const CDATA = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)/y;
const XML_PROLOG = /(?:<[?!][^>]*>\s*)*/y;
const XML_START_TAG = /<([\w:.-]+)(?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'|<%=.*?%>)|\s+<%=.*?%>)*\s*(\/?)>/y;

interface Block {
  readonly keyword: string;
  readonly start: number;
}

/** A block is known by the offset of its keyword. An XML literal counts as one, at its `<`. */
export function outlineOf(file: SourceFile, defines: Defines): Outline {
  const { text } = file;
  const outline = new Outline(file, 'vb', defines);
  const xml = new XmlLiterals(text);
  const open: Block[] = [];
  let member: Block | undefined;
  let passed = 0;
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const { 0: found, 1: closed, 2: opened, 3: access, index: start } = match;
    const keyword = (closed ?? opened ?? '').toLowerCase();
    // After a line that ends in a dot, the word names a member.
    if (keyword && text.slice(passed, start).trimEnd().endsWith('.')) continue;
    if (IS_CONTAINER.test(keyword)) {
      member = undefined;
      if (opened) open.push({ keyword, start });
      else closeContainer(outline, open, keyword, LANDMARK.lastIndex);
    } else if (opened) member = { keyword, start };
    // The last `End Sub` before the next declaration is the member's; any other is a lambda's.
    else if (closed && member?.keyword === keyword) outline.blockEnds.set(member.start, LANDMARK.lastIndex);
    else if (access) member = undefined;
    else if (found === '$"') LANDMARK.lastIndex = readString(text, start).end;
    else if (found === '#' && startsLine(text, start))
      LANDMARK.lastIndex = outline.directives.follow(start, open.length);
    else if (found === '<') {
      const end = xml.endOf(start);
      if (end !== undefined) outline.blockEnds.set(start, end);
      LANDMARK.lastIndex = end ?? start + 1;
    } else if (found.startsWith("'")) outline.noteComment(start + 1, found.slice(1));
    passed = LANDMARK.lastIndex;
  }
  return outline.finish(open.map(({ start }) => start));
}

const startsLine = (text: string, at: number): boolean => /(^|[\r\n])\s*$/.test(text.slice(Math.max(0, at - 80), at));

function closeContainer(outline: Outline, open: Block[], keyword: string, end: number): void {
  if (open.at(-1)?.keyword !== keyword) outline.isBalanced = false;
  const index = open.findLastIndex((block) => block.keyword === keyword);
  if (index >= 0) for (const { start } of open.splice(index)) outline.blockEnds.set(start, end);
}

/** Tells XML from attributes and comparisons: it is where an operand belongs, and its element is closed. */
class XmlLiterals {
  readonly #unclosed = new Set<string>();

  constructor(private readonly text: string) {}

  endOf(start: number): number | undefined {
    const { text } = this;
    const cdata = matchAt(CDATA, text, start);
    if (cdata) return start + cdata.length;
    XML_START_TAG.lastIndex = start + matchAt(XML_PROLOG, text, start).length;
    const [, name, isEmpty] = XML_START_TAG.exec(text) ?? [];
    if (!name || this.#unclosed.has(name) || !BEFORE_OPERAND.test(text.slice(Math.max(0, start - 200), start)))
      return undefined;
    if (isEmpty) return XML_START_TAG.lastIndex;
    const tags = new RegExp(`<(/?)${name.replaceAll('.', '\\.')}(?:\\s[^>]*?)?(/?)>`, 'g');
    tags.lastIndex = XML_START_TAG.lastIndex;
    let depth = 1;
    for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
      if (!tag[2]) depth += tag[1] ? -1 : 1;
      if (depth === 0) return tags.lastIndex;
    }
    this.#unclosed.add(name);
    return undefined;
  }
}
