import { cached } from '../collections.js';
import type { SourceFile, Span } from '../files/source-file.js';
import { endOfCdata, endOfComment, endOfEndTag, endOfInstruction } from './delimited.js';
import { Entities } from './entities.js';
import { describeCharacter, skipSpace } from './names.js';
import type { XmlAttribute, XmlText } from './nodes.js';
import { checkPrefixes } from './prefixes.js';
import { readDoctype, skipDeclaration } from './prolog.js';
import { readStartTag, type StartTag } from './start-tag.js';
import { LIMITS, tooDeep, XmlSyntaxError } from './syntax-errors.js';

/** The things that fast-xml-parser gives no span for. The maps are keyed by the offset of the element. */
export interface Details {
  readonly attributes: Map<number, XmlAttribute[]>;
  readonly texts: Map<number, XmlText>;
  readonly comments: XmlText[];
  /** The first processing instruction directly in each element. The key of an instruction outside the root is -1. */
  readonly instructions: Map<number, Span>;
  /** The DOCTYPE and all processing instructions. */
  readonly skippedSpans: Span[];
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN_CHARACTER = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;

/** Throws an XmlFault for the first thing that .NET's reader refuses. fast-xml-parser accepts most such text. */
export function checkWellFormed(file: SourceFile): Details {
  const { text } = file;
  const forbidden = text.search(FORBIDDEN_CHARACTER);
  try {
    const details = new Checker(file).check();
    if (forbidden < 0) return details;
  } catch (fault) {
    if (!(fault instanceof XmlSyntaxError)) throw fault;
    if (forbidden < 0 || fault.offset < forbidden) throw mergeMarker(text, fault) ?? fault;
  }
  throw new XmlSyntaxError(
    forbidden,
    `${describeCharacter(text, forbidden)} is not allowed in XML`,
    'delete this control character',
  );
}

function mergeMarker(text: string, fault: XmlSyntaxError): XmlSyntaxError | undefined {
  const at = text.search(/^<{7}(?: |$)/m);
  if (at < 0 || at > fault.offset) return undefined;
  return new XmlSyntaxError(
    at,
    'a merge conflict marker was left in the file',
    'resolve the conflict and delete the marker lines',
    7,
  );
}

class Checker {
  readonly #details: Details = {
    attributes: new Map(),
    texts: new Map(),
    comments: [],
    instructions: new Map(),
    skippedSpans: [],
  };
  readonly #open: StartTag[] = [];
  readonly #entities = new Entities();
  #sawDoctype = false;
  #sawRoot = false;

  constructor(private readonly file: SourceFile) {}

  check(): Details {
    const { text } = this.file;
    for (let at = skipSpace(text, skipDeclaration(text)); at < text.length; at = skipSpace(text, at)) {
      const next = text[at + 1];
      if (text[at] !== '<') at = this.#characters(at);
      else if (next === '/') at = endOfEndTag(text, at, this.#open.pop());
      else if (next === '!') at = this.#commentOrSection(at);
      else if (next === '?') at = this.#instruction(at);
      else at = this.#startTag(at);
    }
    const unclosed = this.#open.at(-1);
    if (unclosed) {
      const { name, start } = unclosed;
      throw new XmlSyntaxError(start + 1, `<${name}> is never closed`, `add </${name}>`, name.length);
    }
    if (this.#sawRoot) return this.#details;
    const message = text.trim() ? 'the file has no root element' : 'the file is empty';
    throw new XmlSyntaxError(0, message, 'a config file needs at least <configuration />', 0);
  }

  #startTag(start: number): number {
    const tag = readStartTag(this.file, start, this.#entities);
    if (this.#sawRoot && this.#open.length === 0) {
      const help = 'move it inside the first, or remove it';
      throw new XmlSyntaxError(start + 1, `<${tag.name}> is a second root element`, help, tag.name.length);
    }
    this.#sawRoot = true;
    if (this.#open.push(tag) > LIMITS.depth) throw tooDeep();
    checkPrefixes(tag, this.#open);
    if (tag.isSelfClosing) this.#open.pop();
    this.#details.attributes.set(start, tag.attributes);
    return tag.end;
  }

  #characters(start: number): number {
    const { text } = this.file;
    const next = text.indexOf('<', start);
    const raw = text.slice(start, next < 0 ? undefined : next);
    const stray = raw.indexOf(']]>');
    if (stray >= 0) throw new XmlSyntaxError(start + stray, '"]]>" is not allowed in text', 'write the ">" as &gt;', 3);
    const value = this.#open.length > 0 ? this.#entities.expand(raw, start) : raw;
    // A reference to a space or a line break, such as `&#xD;`, is white space too.
    if (skipSpace(value, 0) < value.length) this.#addText(start, start + Math.max(1, raw.trimEnd().length), value);
    return start + raw.length;
  }

  #addText(start: number, end: number, value: string): void {
    const { file } = this;
    const owner = this.#open.at(-1);
    if (!owner) {
      const where = `${this.#sawRoot ? 'after' : 'before'} the root element`;
      throw new XmlSyntaxError(
        start,
        `text, starting with ${describeCharacter(file.text, start)}, is ${where}`,
        'remove it',
      );
    }
    const { texts } = this.#details;
    const earlier = texts.get(owner.start);
    texts.set(owner.start, earlier ? { ...earlier, value: earlier.value + value } : { file, start, end, value });
  }

  #commentOrSection(start: number): number {
    const { file } = this;
    const { text } = file;
    if (text.startsWith('<!--', start)) {
      const end = endOfComment(text, start);
      this.#details.comments.push({ file, start, end, value: text.slice(start + 4, end - 3) });
      return end;
    }
    if (text.startsWith('<![CDATA[', start)) {
      const end = endOfCdata(text, start);
      this.#addText(start, end, text.slice(start + 9, end - 3));
      return end;
    }
    if (/^<!DOCTYPE\s/.test(text.slice(start, start + 10)) && !this.#sawDoctype && !this.#sawRoot) {
      this.#sawDoctype = true;
      return this.#skip(start, readDoctype(text, start, this.#entities));
    }
    throw new XmlSyntaxError(start, '"<!" starts neither a comment nor CDATA here', 'a comment starts with <!--', 2);
  }

  #instruction(start: number): number {
    const end = endOfInstruction(this.file.text, start);
    cached(this.#details.instructions, this.#open.at(-1)?.start ?? -1, () => this.file.span(start, end));
    return this.#skip(start, end);
  }

  #skip(start: number, end: number): number {
    this.#details.skippedSpans.push(this.file.span(start, end));
    return end;
  }
}
