import type { RuleInfo } from './rule.js';

const COMMON_WORDS = new Set(
  'the a an is of to in on for and or not be was with this that it as by has have no system servicemodel at'.split(' '),
);

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
const phraseOf = (text: string): string => ` ${wordsOf(text).join(' ')} `;

/** Above 1 when the text holds every fixed part of the message; below, by the share of words that they have in common. */
function score(text: string, exception: string): number {
  const message = exception.slice(exception.indexOf(':') + 1);
  const parts = message
    .split('…')
    .map(phraseOf)
    .filter((part) => part.trim());
  const asked = phraseOf(text);
  if (parts.every((part) => asked.includes(part))) return 1 + parts.join('').length;
  const telling = (source: string): Set<string> => new Set(wordsOf(source).filter((word) => !COMMON_WORDS.has(word)));
  const [given, known] = [telling(text), telling(exception)];
  const shared = [...given].filter((word) => known.has(word)).length;
  return shared < Math.min(3, given.size) || shared === 0
    ? 0
    : shared / Math.min(given.size, telling(message).size + 1, 12) / 2;
}

/** The rules that explain a pasted exception, or a few words of one; the best first. */
export function rulesForException(text: string, rules: readonly RuleInfo[]): RuleInfo[] {
  const scored = rules.map((rule) => ({
    rule,
    best: Math.max(0, ...(rule.exceptions ?? []).map((exception) => score(text, exception))),
  }));
  const least = scored.some(({ best }) => best > 1) ? 1 : 0.35;
  return scored
    .filter(({ best }) => best > least)
    .sort((a, b) => b.best - a.best)
    .map(({ rule }) => rule);
}
