// Each function takes the offset of the "<" that opens its construct, and returns the offset after it.

import { endOfName, skipSpace } from './names.js';
import type { StartTag } from './start-tag.js';
import { XmlSyntaxError } from './syntax-errors.js';

export function endOfComment(text: string, start: number): number {
  const dashes = text.indexOf('--', start + 4);
  if (dashes < 0) throw new XmlSyntaxError(start, 'this comment is never closed', 'end it with -->', 4);
  if (text[dashes + 2] === '>') return dashes + 3;
  throw text.startsWith('<!', dashes - 2)
    ? new XmlSyntaxError(dashes, 'a comment cannot contain another comment', 'close the outer comment first', 2)
    : new XmlSyntaxError(dashes, '"--" is not allowed inside a comment', 'use a single dash', 2);
}

export function endOfCdata(text: string, start: number): number {
  const close = text.indexOf(']]>', start);
  if (close < 0) throw new XmlSyntaxError(start, 'this CDATA section is never closed', 'end it with ]]>', 9);
  return close + 3;
}

export function endOfInstruction(text: string, start: number): number {
  const nameEnd = endOfName(text, start + 2);
  if (text.slice(start + 2, nameEnd).toLowerCase() === 'xml') {
    const help = start === 0 ? 'write "xml" in lower case' : 'delete everything before it, blank lines included';
    throw new XmlSyntaxError(
      start,
      'the XML declaration must be the very first thing in the file, as <?xml ...?>',
      help,
      5,
    );
  }
  const close = text.indexOf('?>', nameEnd);
  if (nameEnd === start + 2 || close < 0 || (close > nameEnd && skipSpace(text, nameEnd) === nameEnd))
    throw new XmlSyntaxError(
      start,
      'this processing instruction is not valid',
      'write it as <?name ...?>, or remove it',
      2,
    );
  return close + 2;
}

/** `open` is the start tag that this end tag must close. */
export function endOfEndTag(text: string, start: number, open: StartTag | undefined): number {
  const nameEnd = endOfName(text, start + 2);
  const name = text.slice(start + 2, nameEnd);
  if (!open) throw new XmlSyntaxError(start + 2, `</${name}> has no start tag`, 'remove it', name.length);
  if (open.name !== name) {
    const help =
      open.name.toLowerCase() === name.toLowerCase()
        ? 'give both tags the same letter case'
        : `close <${open.name}> first, or remove this end tag`;
    const other = { offset: open.start + 1, length: open.name.length, message: `<${open.name}> opens here` };
    throw new XmlSyntaxError(start + 2, `</${name}> does not match the open <${open.name}>`, help, name.length, other);
  }
  const close = skipSpace(text, nameEnd);
  if (text[close] !== '>')
    throw new XmlSyntaxError(start + 2, `the end tag of <${name}> is not closed`, 'end it with ">"', name.length);
  return close + 1;
}
