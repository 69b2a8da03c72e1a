import type { SourceFile } from '../files/source-file.js';
import type { Entities } from './entities.js';
import { describeCharacter, endOfName, skipSpace } from './names.js';
import type { XmlAttribute } from './nodes.js';
import { XmlSyntaxError } from './syntax-errors.js';

const SPECIAL_CHARACTER = /[<&\r]/;

export interface StartTag {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly attributes: XmlAttribute[];
  readonly isSelfClosing: boolean;
}

/** Reads the tag whose `<` is at `start`. */
export function readStartTag(file: SourceFile, start: number, entities: Entities): StartTag {
  const { text } = file;
  const nameEnd = endOfName(text, start + 1);
  if (nameEnd === start + 1) {
    const message = `"<" is followed by ${describeCharacter(text, nameEnd)}, not by a name`;
    throw new XmlSyntaxError(start, message, 'correct the tag, or write a plain "<" as &lt;');
  }
  const attributes: XmlAttribute[] = [];
  const names = new Set<string>();
  let at = skipSpace(text, nameEnd);
  while (text[at] !== '>' && !text.startsWith('/>', at)) {
    const previous = attributes.at(-1);
    const end = endOfName(text, at);
    if (end === at || at === (previous?.end ?? nameEnd)) throw brokenTag(text, at, previous);
    const attribute = readAttribute(file, at, end, entities);
    if (names.has(attribute.name))
      throw new XmlSyntaxError(at, `the attribute "${attribute.name}" is written twice`, 'keep one of them', end - at);
    names.add(attribute.name);
    attributes.push(attribute);
    at = skipSpace(text, attribute.end);
  }
  const isSelfClosing = text[at] === '/';
  return { name: text.slice(start + 1, nameEnd), start, end: at + (isSelfClosing ? 2 : 1), attributes, isSelfClosing };
}

function readAttribute(file: SourceFile, start: number, nameEnd: number, entities: Entities): XmlAttribute {
  const { text } = file;
  const name = text.slice(start, nameEnd);
  const equals = skipSpace(text, nameEnd);
  if (text[equals] !== '=') {
    throw new XmlSyntaxError(
      start,
      `the attribute "${name}" has no value`,
      `write ${name}="...", or close the tag before it`,
      name.length,
    );
  }
  const opening = skipSpace(text, equals + 1);
  const quote = text[opening] ?? '';
  if (quote !== '"' && quote !== "'") {
    const problem = /[“”‘’„]/.test(quote) ? 'is in curly quotes' : 'is not in quotes';
    throw new XmlSyntaxError(opening, `the value of "${name}" ${problem}`, 'put it between plain double quotes');
  }
  const closing = text.indexOf(quote, opening + 1);
  if (closing < 0) throw unclosedQuote(name, opening);
  let value = text.slice(opening + 1, closing);
  if (SPECIAL_CHARACTER.test(value)) {
    const bracket = value.indexOf('<');
    if (bracket >= 0 && /^[^<]*>\s*</.test(value)) throw unclosedQuote(name, opening);
    if (bracket >= 0)
      throw new XmlSyntaxError(
        opening + 1 + bracket,
        `a raw "<" is not allowed in the value of "${name}"`,
        'write it as &lt;',
      );
    value = entities.expand(value, opening + 1).replace(/\r\n?/g, '\n');
  }
  return { file, start, end: closing + 1, name, value, valueStart: opening + 1 };
}

const unclosedQuote = (name: string, opening: number): XmlSyntaxError =>
  new XmlSyntaxError(opening, `the value of "${name}" has an unclosed quote`, 'add the closing quote');

function brokenTag(text: string, at: number, previous: XmlAttribute | undefined): XmlSyntaxError {
  // A value that ends in `next=` has swallowed the opening quote of the next attribute.
  if (previous && /\s[\w:.]+\s*=\s*$/.test(previous.value.slice(-100)))
    return unclosedQuote(previous.name, previous.valueStart - 1);
  if (previous && endOfName(text, at) > at)
    return new XmlSyntaxError(at, `a space is missing after the attribute "${previous.name}"`, 'add a space');
  if (text.startsWith('<!--', at))
    return new XmlSyntaxError(at, 'a comment is not allowed inside a tag', 'move it before the element', 4);
  if (text[at] === '<' || at >= text.length) {
    return new XmlSyntaxError(
      at,
      `the tag before ${describeCharacter(text, at)} is not closed`,
      'end that tag with ">" or "/>"',
    );
  }
  return new XmlSyntaxError(
    at,
    `${describeCharacter(text, at)} is not allowed here in a tag`,
    'remove it, or replace it with a plain space',
  );
}
