// Masks secrets in all text that wcflint prints or stores from a linted file. Masks keep the length, so positions still hold.

import { cached } from '../collections.js';
import { isSourceFile } from '../files/paths.js';
import type { SourceFile, Span } from '../files/source-file.js';
import { secretsInFile } from './secrets-in-files.js';
import { secretsInSource } from './secrets-in-source.js';
import { mayHoldSecret, type SecretRange, secretsInProse, secretsInValue } from './secrets-in-values.js';

const LONGEST_TEXT = 1000;
const MIN_SECRET_LENGTH = 3;
const LONG_WORD = /[\p{L}\p{N}]{5,}/gu;
/** What a message takes from a file: a quotation, a name after "&", "<" or "xmlns:" or before "=", or part of an address. */
const CITATION =
  /(?<=")[^"]+(?="(?:\W|$))|(?<=[&<]\/?|xmlns:)[^\s;>=]+|(?<![^\s"])(?:[^\s"]+(?==")|[^\s"<]*[/@][^\s"<]*)/g;

const stars = (text: string): string => text.replace(/[^\r\n]/g, '*');

function mask(text: string, secrets: readonly SecretRange[]): string {
  let masked = '';
  for (const [start, end] of secrets.toSorted((a, b) => a[0] - b[0])) {
    if (end > masked.length)
      masked += text.slice(masked.length, start) + stars(text.slice(Math.max(start, masked.length), end));
  }
  return masked + text.slice(masked.length);
}

export const maskValue = (value: string): string => mask(value, secretsInValue(value));
export const maskProse = (text: string): string => (mayHoldSecret(text) ? mask(text, secretsInProse(text)) : text);
export const maskText = (fileText: string): string => mask(fileText, secretsInFile(fileText));

const maskedFiles = new WeakMap<SourceFile, string>();

export const maskFile = (file: SourceFile): string =>
  cached(maskedFiles, file, () =>
    mask(file.text, [...secretsInFile(file.text), ...(isSourceFile(file.path) ? secretsInSource(file.text) : [])]),
  );

/** For stored text: a short mask hides the secret's length, and stays the same when the secret changes. */
export const withShortMasks = (masked: string): string => masked.replace(/\*{2,}/g, '***');

/** The full text of each secret that a span touches. */
function secretsAt({ file, start, end }: Span): string[] {
  const from = Math.max(0, start - LONGEST_TEXT);
  const near = file.text.slice(from, end + LONGEST_TEXT);
  if (!mayHoldSecret(near)) return [];
  const runs = maskFile(file)
    .slice(from, from + near.length)
    .matchAll(/\*+/g);
  return [...runs]
    .filter(({ 0: run, index }) => from + index <= end && start <= from + index + run.length)
    .map(({ 0: run, index }) => near.slice(index, index + run.length))
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH && !/^\*+$/.test(secret));
}

/** Where a sentence cites a URL without quotes, nothing in it shows that a secret goes on after a space. */
function maskPhrases(message: string, places: readonly Span[]): string {
  if (!/\?\S*=/.test(message)) return message;
  const phrases = [...new Set(places.map(({ file }) => file))]
    .flatMap((file) => secretsAt(file.span(0, file.text.length)))
    // As a URL is cited: XML reads a line break as a space, and the ends are trimmed.
    .map((secret) => secret.trim().replace(/\s/g, ' '))
    .filter((secret) => secret.includes(' '));
  return phrases.reduce((text, phrase) => text.replaceAll(phrase, stars(phrase)), message);
}

const shortened = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT / 2)}…${text.slice(-LONGEST_TEXT / 2)}` : text;

const letters = (text: string): string => text.replace(/&#?\w+;|\W/g, '').toLowerCase();

/** A message about some places may cite a secret there, or a piece of one, without the words that show it to be one. */
export function messageMask(places: readonly Span[]): (message: string) => string {
  const secrets = places.flatMap(secretsAt);
  const isSecret = (cited: string): boolean =>
    cited.length >= MIN_SECRET_LENGTH &&
    secrets.some((secret) => secret.includes(cited) || letters(secret).includes(letters(cited) || cited));
  const words = new Set(secrets.flatMap((secret) => secret.toLowerCase().match(LONG_WORD) ?? []));
  const maskCited = (cited: string): string =>
    isSecret(cited)
      ? stars(cited)
      : cited.replace(LONG_WORD, (word) => (words.has(word.toLowerCase()) ? stars(word) : word));
  return (message) => {
    const masked = maskProse(maskPhrases(message, places));
    return shortened(secrets.length > 0 ? masked.replace(CITATION, maskCited) : masked);
  };
}
