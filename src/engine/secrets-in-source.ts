// Finds possible secrets in C# or VB that do not look like XML attributes.
import { isMaskedName, suggestsSecret } from './secrets-in-files.js';
import type { SecretRange } from './secrets-in-values.js';

const LONGEST_STATEMENT = 2000;
const SECRET_CALL =
  /credential|password|passphrase|secret|token|sharedaccess|securitykey|apikey|certificate2|log[io]n|signin|authenticat|hmac|derivebytes|securestring|frombase64/i;
/** A name before its arguments, its initializer or its value. */
const NAME =
  /\b(\w{2,100})(?:\s{0,40}(\()|(?:\s{1,40}As\s{1,40}[\w.()]{1,100}|\s{0,40}\{[\w\s;]{1,60}\})?\s{0,40}(?:[+&]?=>?(?!=)))/gi;
const TOKEN = /"""[\s\S]*?"""|@\$?"(?:""|[^"])*"|"(?:\\.|""|[^"\r\n])*"|[()[\]{};,]|\n(?<![+&_,(=]\s*)(?!\s*[+&.?:])/g;

/** The strings from `start` to the end of the argument list, or of the assigned value. */
function* stringsFrom(text: string, start: number, isCall: boolean): Generator<SecretRange> {
  let depth = 0;
  const rest = text.slice(start, start + LONGEST_STATEMENT);
  const first = rest.search(/\S/);
  for (const { 0: token, index } of rest.matchAll(TOKEN)) {
    if (token.endsWith('"')) yield [start + index + token.indexOf('"') + 1, start + index + token.length - 1];
    else if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token) ? --depth < 0 : depth === 0 && !isCall && index >= first) return;
  }
}

/** Each string that is passed to a method, or assigned to a name, that suggests a secret. */
export function* secretsInSource(text: string): Generator<SecretRange> {
  for (const { 0: head, 1: name = '', 2: opening, index } of text.matchAll(NAME)) {
    const isSecret = opening ? SECRET_CALL.test(name) : isMaskedName(name) || suggestsSecret(name);
    if (isSecret) yield* stringsFrom(text, index + head.length, !!opening);
  }
}
