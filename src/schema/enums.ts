import { nearestWord, sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { invalid, type Parsed } from './parsed.js';
import enums from './table/enums.json' with { type: 'json' };
import wordLists from './table/word-lists.json' with { type: 'json' };
import type { AttributeFacts } from './table.js';

const ENUMS: Record<string, Record<string, number>> = enums;
const WORD_LISTS: Record<string, readonly string[]> = wordLists;

export const choicesOf = (facts: AttributeFacts): readonly string[] =>
  WORD_LISTS[facts.list ?? ''] ?? Object.keys(ENUMS[facts.enum ?? ''] ?? {});

export function parseChoice(facts: AttributeFacts, text: string): Parsed {
  const numbers = ENUMS[facts.enum ?? ''];
  if (numbers) return parseEnum(facts, numbers, text);
  const words = WORD_LISTS[facts.list ?? ''] ?? [];
  const word = words.find((candidate) => (facts.ignoreCase ? sameIgnoringCase(candidate, text) : candidate === text));
  return word === undefined ? unknownWord(text, [text], words) : { value: word };
}

function parseEnum(facts: AttributeFacts, numbers: Record<string, number>, text: string): Parsed {
  // The proxy's scheme is validated as a plain enum, yet one of its names combines two flags.
  const isFlags = facts.type === 'flags' || facts.enum === 'AuthenticationSchemes';
  if (!isFlags && Object.hasOwn(numbers, text)) return { value: text };
  const names = Object.keys(numbers);
  const parts = text.split(',').map((part) => part.trim());
  if (text !== text.trim() || !parts.every((part) => names.includes(part))) return unknownWord(text, parts, names);
  const combined = parts.reduce((bits, part) => bits | (numbers[part] ?? 0), 0);
  const name = names.find((candidate) => numbers[candidate] === combined);
  if (name === undefined && facts.type === 'enum' && !facts.anyCombination)
    return invalid('these values cannot be combined', `use one of ${listOf(names)}`);
  return { value: isFlags ? singleFlags(numbers, combined) : (name ?? text) };
}

function singleFlags(numbers: Record<string, number>, bits: number): string[] {
  const within = (inner: number, outer: number): boolean => inner !== 0 && (inner & outer) === inner;
  const all = Object.entries(numbers);
  return all
    .filter(([, flag]) => within(flag, bits) && !all.some(([, other]) => other !== flag && within(other, flag)))
    .map(([name]) => name);
}

function unknownWord(text: string, parts: readonly string[], words: readonly string[]): Parsed {
  const recased = parts.map((part) => words.find((word) => sameIgnoringCase(word, part.trim())));
  if (recased.every((word) => word !== undefined)) {
    const correction = recased.join(', ');
    return invalid(
      text === text.trim() ? 'the value is case-sensitive' : 'spaces around it are not allowed',
      `write "${correction}"`,
      correction,
    );
  }
  const guess = text && nearestWord(text, words);
  return invalid(
    'it is not one of the allowed values',
    guess ? `did you mean "${guess}"?` : `use ${listOf(words, 'or', 18)}`,
  );
}
