import { cached } from '../collections.js';
import { wordsOf } from './pasted-text.js';

const COMMON_WORDS = new Set(
  'the a an is of to in on for and or not be was with this that it as by has have no system servicemodel at'.split(' '),
);
const FEWEST_SHARED_WORDS = 3;

const phraseOf = (words: readonly string[]): string => ` ${words.join(' ')} `;
const messageOf = (wording: string): string => wording.slice(wording.indexOf(':') + 1);

const partsByWording = new Map<string, string[]>();
const partsOf = (wording: string): string[] =>
  cached(partsByWording, wording, () =>
    messageOf(wording)
      .split('…')
      .map((part) => phraseOf(wordsOf(part))),
  );

export const tellingWords = (words: readonly string[]): Set<string> =>
  new Set(words.filter((word) => !COMMON_WORDS.has(word)));

/**
 * Returns a function that scores a wording against these words: its length when all its parts appear in order, else 0.
 */
export function exactMatcher(words: readonly string[]): (wording: string) => number {
  const text = phraseOf(words);
  return (wording) => {
    const parts = partsOf(wording);
    let from = 0;
    for (const part of parts) {
      const start = text.indexOf(part, from);
      if (start < 0) return 0;
      from = start + part.length - 1;
    }
    return parts.join('').length;
  };
}

/** For a message that is cut short or retold: the share of the shorter text's words that the other has too. */
export function likeness(given: ReadonlySet<string>, wording: string): number {
  const known = tellingWords(wordsOf(wording));
  const shared = [...known].filter((word) => given.has(word)).length;
  if (shared === 0 || shared < Math.min(FEWEST_SHARED_WORDS, given.size)) return 0;
  return shared / Math.min(given.size, tellingWords(wordsOf(messageOf(wording))).size + 1);
}
