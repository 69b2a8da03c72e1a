// Finds possible secrets in a file. This uses patterns and not a parser, because a malformed file is shown too.
import { isSecretName, SECRET_WORD } from '../model/secrets.js';
import {
  captures,
  lastGroup,
  NAMED_STRING,
  NAMES_SECRET,
  type SecretRange,
  secretsInValue,
} from './secrets-in-values.js';

const SHORTEST_RAW_KEY = 32;
const LONGEST_TAG = 500;
const ENDS_AS_SECRET = /(?:(?<!by|com)pass|(?<!publicKey)token|key)$/i;

/** A quote that is followed by no attribute and no end of the tag is part of the value. */
const quotedBy = (quote: string): string => {
  const closing = `${quote}(?=\\s*(?:[/?%]?>|$)|\\s+[\\w:.-]+\\s*=)`;
  return `${quote}(?:([^${quote}]*)${closing}|(.*?)(?:${closing}|$))`;
};
const ATTRIBUTE = new RegExp(
  `(?<![\\w:.-])([\\w:.-]{1,100})\\s{0,40}=\\s{0,40}@?(?:${quotedBy('"')}|${quotedBy("'")}|[“”‘’]([^\\s>]*))`,
  'dgm',
);
const TEXT = '(?:[^<]+|<!\\[CDATA\\[.{0,5000}?\\]\\]>|<!--.{0,500}?-->){1,100}';
/** Not a type argument, as in List<Token>. */
const START_TAG = '(?<!\\w)<([\\w.:-]{1,100})(\\s[^<>]{0,500})?(?<!/)>';
/** The text may be in a <value> of its own, as in <setting name="DbPassword"><value>. */
const ELEMENT_TEXT = new RegExp(`${START_TAG}(?=(?:\\s*<value>)?(${TEXT}))`, 'dgs');
const NAMING_ATTRIBUTE = /\b(?:name|key)\s*=\s*["']([^"']*)/;
const TAG_NAME = /<([\w.:-]{1,100})[^<]*$/;
const CREDENTIAL_CALL = /(?:Credentials?|Password|Certificate2)\s*\([^"\r\n]{0,200}"(.*)"/dg;

export const isMaskedName = (name: string): boolean => isSecretName(name) || ENDS_AS_SECRET.test(name);

/** A custom behavior may call its secret anything. WCF's own names that hold such a word end in a word such as "Mode". */
const HOLDS_SECRET_WORD = new RegExp(`${SECRET_WORD}|salt|hmac|psk|(?:credentials?|signature|auth|pin|pw)$`, 'i');
const ONLY_DESCRIBES =
  /(?:mode|type|name|path|file|format|length|size|provider|validator|algorithm|enabled|required|url|uri|address|time|timeout|interval|id)$/i;

export const suggestsSecret = (name: string): boolean => HOLDS_SECRET_WORD.test(name) && !ONLY_DESCRIBES.test(name);

const isMaskedSetting = (name: string, value: string): boolean =>
  isMaskedName(name) || (suggestsSecret(name) && !/^(true|false)$/i.test(value));

/** In <add key="Timeout" value="5"/>, the key only names a setting. In <signer key="..."/>, it is the secret. */
function isRawKey(text: string, [start, end]: SecretRange): boolean {
  const before = text.slice(Math.max(0, start - LONGEST_TAG), start);
  const tag = /<([\w.:-]+)[^<>]*$/.exec(before);
  if (end - start >= SHORTEST_RAW_KEY) return true;
  if (!tag || /^(add|remove)$/i.test(tag[1] ?? '')) return false;
  return !/\svalue\s*=/i.test(tag[0] + text.slice(end, end + LONGEST_TAG).split('>')[0]);
}

function holdsSecretText([, name = '', attributes = '', text = '']: RegExpMatchArray): boolean {
  const isNamedSo = isMaskedName(name) || NAMES_SECRET.test(NAMING_ATTRIBUTE.exec(attributes)?.[1] ?? '');
  return isNamedSo && text.replace(/<!--.*?-->/gs, '').trim() !== '';
}

/** The secrets in XML, or in source code, whose assignments look like attributes. */
export function secretsInFile(text: string): SecretRange[] {
  return [
    ...secretsByAttribute(text),
    ...captures(text, ELEMENT_TEXT, holdsSecretText),
    ...captures(text, NAMED_STRING),
    ...captures(text, CREDENTIAL_CALL),
  ];
}

function* secretsByAttribute(text: string): Generator<SecretRange> {
  // In <add key="DbPassword" value="..."/> one attribute says that the other is secret, and in <password value="..."/> the tag.
  let setting: { isSecret?: boolean; value?: SecretRange } = {};
  let previousEnd = 0;
  for (const match of text.matchAll(ATTRIBUTE)) {
    yield* secretsInText(text, [previousEnd, match.index]);
    const between = text.slice(previousEnd, match.index);
    if (between.includes('<')) setting = { isSecret: isMaskedName(TAG_NAME.exec(between)?.[1] ?? '') };
    previousEnd = match.index + match[0].length;
    const name = (match[1] ?? '').toLowerCase();
    const [start, end] = lastGroup(match);
    if (name === 'key' || name === 'name') setting.isSecret ||= NAMES_SECRET.test(text.slice(start, end));
    else if (name === 'value') setting.value = [start, end];
    if (setting.isSecret && setting.value) yield setting.value;
    if (name === 'key' ? isRawKey(text, [start, end]) : isMaskedSetting(name, text.slice(start, end)))
      yield [start, end];
    else yield* secretsInValue(text, [start, end]);
  }
  yield* secretsInText(text, [previousEnd, text.length]);
}

/** Between attributes, a value ends with its element or its line. */
const secretsInText = (text: string, [start, end]: SecretRange): SecretRange[] =>
  [...text.slice(start, end).matchAll(/(?:(?!<\/).)+/g)].flatMap(({ 0: run, index }) =>
    secretsInValue(text, [start + index, start + index + run.length]),
  );
