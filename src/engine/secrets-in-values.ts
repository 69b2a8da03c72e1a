// Finds possible secrets in one value. The patterns prefer to match too much, because malformed values are shown too.
import { SECRET_WORD } from '../model/secrets.js';

export type SecretRange = readonly [start: number, end: number];

/** Wider than what a rule calls a secret, since hiding too much costs little. */
export const MASKED_WORD = `${SECRET_WORD}|(?<!by|com)pass\\b`;
export const NAMES_SECRET = new RegExp(`${MASKED_WORD}|key|token|credential|authorization`, 'i');
const MAY_HOLD_SECRET = new RegExp(`${NAMES_SECRET.source}|sig|code|certificate|@|&#`, 'i');

/** A password may hold "/" and a user name "@", so user info runs to the last "@". */
const USER_INFO = /:(?:\/\/|\\\\)([^\s/]{0,200}:(?:(?!:\/\/).){0,500}|[^\s/]{1,500})(?=@)/dgs;
/** User info in an address whose scheme is missing or mistyped. */
const BARE_USER_INFO = /(?<![\w.%-])(?!mailto:)([\w.%-]{1,100}:[^\s/\\"'<>[(]{1,200})(?=@[\w-])/dg;

const PARAMETER = '[?&][^\\s?&=]{0,100}';
/** A raw "&" ends a value only where another parameter follows. `{name}` is a variable of a URI template. */
const queryValue = (character: string): RegExp =>
  new RegExp(
    `${PARAMETER}(?:${MASKED_WORD}|key|sig|signature|token|code)\\]?=(?!\\{\\w+\\})((?:(?!&(?:amp;)?[\\w.%-]{1,100}=)${character})+)`,
    'dgi',
  );
const QUERY_VALUE_IN_TEXT = queryValue('\\S');
const QUERY_VALUE_IN_URL = queryValue('[^]');
/** A URL with a clear end, which can therefore contain spaces: a whole value, or a string in an XPath. */
const WHOLE_URL = /^(\w[\w.+-]{0,20}:\/\/.*)|'(\w[\w.+-]{0,20}:\/\/[^']*)/dgs;

/** The closing mark is doubled inside, and may be missing. */
const enclosed = (open: string, close = open): string => `${open}(?:${close}${close}|(?!${close}).)*`;
/** A connection string within another doubles its quotes, and one in C# escapes them. */
const QUOTES = ['""(?!;)', '"', "'", '\\\\"'];
const QUOTED = [...QUOTES.map((quote) => enclosed(quote)), enclosed('\\{', '\\}')].join('|');
const UP_TO_SEMICOLON = '(?:&#?\\w{1,10};|[^;])*';
const SETTING_NAME = `(?:${MASKED_WORD}|\\b(?:sig|token|code|key)(?!\\s*=\\s*"))(?:value)?`;
const CONNECTION_VALUE = new RegExp(
  `${SETTING_NAME}(?<!(?:[?&]|&amp;)[\\w.%-]{0,100})\\s{0,40}=\\s{0,40}((?:${QUOTED})?${UP_TO_SEMICOLON})`,
  'dgis',
);

/** What joins a name to a string in JSON, C# and VB, other than the plain "=" of an attribute. */
const JOINERS = [
  '"?\\s*:=?',
  '"\\s*,',
  '"[\\])]\\s*=',
  '\\$\\s*=',
  '\\s+As\\s+String\\s*=',
  '\\s*(?:!=|<>)',
  '\\.Equals\\(',
  ' ',
];
export const NAMED_STRING = new RegExp(
  `(?:${MASKED_WORD}|token|authorization)(?:${JOINERS.join('|')})\\s{0,40}[@$]{0,2}"((?:\\\\.|""|[^"\\r\\n])*)`,
  'dgi',
);

const CHARACTER_OR_REFERENCE = /&(?:#(\d{1,10})|#x([\da-f]{1,10})|(quot|apos|amp));|./gis;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", amp: '&' };

export const mayHoldSecret = (text: string): boolean => MAY_HOLD_SECRET.test(text);

export const lastGroup = (match: RegExpMatchArray): SecretRange => match.indices?.findLast(Boolean) ?? [0, 0];

/** The last group that took part in each match. */
export function captures(
  text: string,
  pattern: RegExp,
  isWanted: (match: RegExpMatchArray) => boolean = () => true,
): SecretRange[] {
  return [...text.matchAll(pattern)].filter(isWanted).map(lastGroup);
}

const shiftedBy =
  (offset: number) =>
  ([from, to]: SecretRange): SecretRange => [offset + from, offset + to];

function secretsAsWritten(value: string): SecretRange[] {
  const patterns = [USER_INFO, BARE_USER_INFO, QUERY_VALUE_IN_TEXT, CONNECTION_VALUE, NAMED_STRING];
  const inUrls = captures(value, WHOLE_URL).flatMap(([start, end]) =>
    captures(value.slice(start, end), QUERY_VALUE_IN_URL).map(shiftedBy(start)),
  );
  return [...patterns.flatMap((pattern) => captures(value, pattern)), ...inUrls];
}

function characterOf([whole, decimal, hex, name]: RegExpMatchArray): string {
  if (name) return ENTITIES[name.toLowerCase()] ?? whole;
  if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
  return decimal ? String.fromCharCode(Number(decimal)) : whole;
}

/** Any character of a value may be written as a reference, also those that mark a secret. */
function secretsOnceDecoded(value: string): SecretRange[] {
  if (!value.includes('&')) return [];
  const pieces = [...value.matchAll(CHARACTER_OR_REFERENCE)];
  const written = (offset: number): number => pieces[offset]?.index ?? value.length;
  return secretsAsWritten(pieces.map(characterOf).join('')).map(([from, to]) => [written(from), written(to)]);
}

/** The secrets in one value, such as a URL or a connection string, between `start` and `end`. */
export function secretsInValue(text: string, [start, end]: SecretRange = [0, text.length]): SecretRange[] {
  const value = text.slice(start, end);
  if (!mayHoldSecret(value)) return [];
  return [...secretsAsWritten(value), ...secretsOnceDecoded(value)].map(shiftedBy(start));
}

/** The secrets in a sentence. Each quoted part is treated as one value. */
export function secretsInProse(text: string): SecretRange[] {
  const quotations = captures(text, /(?<=^|[\s(])(?:"(.*?)"|'(.*?)')(?=[\s,.;:)]|$)/dg);
  const gaps = [...quotations, [text.length]].map(
    ([start = 0], index): SecretRange => [quotations[index - 1]?.[1] ?? 0, start],
  );
  return [...quotations, ...gaps].flatMap((part) => secretsInValue(text, part));
}
