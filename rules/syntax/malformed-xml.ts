import { doubtIf, type Report, type Rule, type Span, type XmlFile } from '../../src/rule-api.js';

/** A deployment tool replaces its tokens, including any quotes in them, before anything reads the file as XML. */
function isInsideToken(text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset + 2).slice(-500);
  return /([#{]\{[^}]*|\{%[^%]*|<%[^%]*)$/.test(before);
}

export const malformedXml: Rule = {
  id: 'malformed-xml',
  category: 'syntax',
  severity: 'error',
  on: 'file',
  summary: 'The file is not XML that .NET can read.',
  why: '.NET reads the whole file before any section of it, so one mistake anywhere stops the application from starting.',
  exceptions: [
    'XmlException: An error occurred while parsing EntityName',
    'XmlException: Unexpected XML declaration',
    'XmlException: does not match the end tag',
    'XmlException: Invalid character in the given encoding',
    'IIS 500.19: Configuration file is not well-formed XML',
    'XmlException: is an unexpected token. The expected token is',
    "XmlException: XML comment cannot contain '--'",
    'XmlException: There are multiple root elements',
    'XmlException: is a duplicate attribute name',
    'XmlException: is an invalid attribute character',
    'XmlException: is an undeclared prefix',
    'XmlException: Unexpected end of file has occurred. The following elements are not closed',
    'XmlException: Name cannot begin with … character … Line … position',
  ],
  *check({ file, fault }: XmlFile): Iterable<Report> {
    if (!fault) return;
    const span = (offset: number, length: number): Span =>
      file.span(offset, Math.min(file.text.length, offset + length));
    const { message, help, other } = fault;
    yield {
      at: span(fault.offset, fault.length),
      message,
      help,
      related: [other && { at: span(other.offset, other.length), message: other.message }],
      doubt: doubtIf(
        isInsideToken(file.text, fault.offset),
        'a deployment tool may replace this token before .NET reads the file',
      ),
    };
  },
};
