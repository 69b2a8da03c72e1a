import type { RuleInfo } from '../engine/rule.js';
import type { Check } from './check.js';
import { clueIn } from './clues.js';
import { URL_IN_TEXT } from './facts.js';
import { exceptionsIn } from './pasted-text.js';
import type { Symptom } from './symptom.js';
import { CALL_SYMPTOMS } from './symptoms/calls.js';
import { QUOTA_SYMPTOMS } from './symptoms/quotas.js';
import { CHECKS_BY_RULE } from './symptoms/rule-messages.js';
import { STARTUP_SYMPTOMS } from './symptoms/startup.js';
import { TIMEOUT_SYMPTOMS } from './symptoms/timeouts.js';
import { VAGUE_SYMPTOMS } from './symptoms/vague.js';
import { WEB_SYMPTOMS } from './symptoms/web.js';
import { exactMatcher, likeness, tellingWords } from './wordings.js';

/** The table of symptoms and their causes. */
export const SYMPTOMS: readonly Symptom[] = [
  ...STARTUP_SYMPTOMS,
  ...WEB_SYMPTOMS,
  ...QUOTA_SYMPTOMS,
  ...TIMEOUT_SYMPTOMS,
  ...CALL_SYMPTOMS,
  ...VAGUE_SYMPTOMS,
];

/** A longer text is an exception or a page, and holds the words of some description by chance. */
const LONGEST_DESCRIPTION = 400;
const BARE_STATUS = /\b40[045]\b|bad request|method not allowed/i;
const LEAST_LIKENESS = 0.7;
const MOST_GUESSES = 4;

export interface Diagnosis<Rule extends RuleInfo> {
  /** Undefined where the text is a rule's own message. */
  readonly symptom: Symptom | undefined;
  /** The likeliest first. */
  readonly causes: readonly (Rule | Check)[];
  /** The text is only similar to a known message, or has only its exception type. */
  readonly isGuess: boolean;
}

/** A symptom, or the messages of one rule. */
interface Entry {
  readonly wordings: readonly string[];
  readonly causes: Symptom['causes'];
  readonly symptom?: Symptom;
}

function best(entries: readonly Entry[], score: (wording: string) => number, least: number): Entry[] {
  return entries
    .map((entry) => ({ entry, points: Math.max(0, ...entry.wordings.map(score)) }))
    .filter(({ points }) => points >= least)
    .sort((a, b) => b.points - a.points)
    .map(({ entry }) => entry);
}

const isVague = ({ symptom }: Entry): boolean => symptom !== undefined && VAGUE_SYMPTOMS.includes(symptom);

/** An inner exception outranks its wrapper, unless it is vague and the wrapper is not. */
function quoted(text: string, entries: readonly Entry[]): Entry[] {
  const matches = exceptionsIn(text).flatMap((words) => best(entries, exactMatcher(words), 1));
  const exact = matches.filter((match) => !isVague(match));
  return exact.length > 0 ? exact : matches;
}

function guessed(text: string, entries: readonly Entry[]): Entry[] {
  const words = tellingWords(exceptionsIn(text).flat());
  const alike = best(entries, (wording) => likeness(words, wording), LEAST_LIKENESS);
  return alike.length > 0 ? alike.slice(0, MOST_GUESSES) : quoted(clueIn(text) ?? '', entries);
}

/** The symptoms that a few plain words describe. A description with more patterns is the more exact one. */
function described(text: string, entries: readonly Entry[]): Entry[] {
  if (text.length > LONGEST_DESCRIPTION || /\wException:/.test(text)) return [];
  const words = text.replace(URL_IN_TEXT, (url) => (/localhost|\[::]|0\.0\.0\.0/.test(url) ? 'localhost' : ' '));
  const points = ({ symptom }: Entry): number =>
    Math.max(
      0,
      ...(symptom?.descriptions ?? []).map((all) => (all.every((each) => each.test(words)) ? all.length : 0)),
    );
  return entries.filter(points).sort((a, b) => points(b) - points(a));
}

function matchesOf(text: string, entries: readonly Entry[]): Entry[] {
  const found = quoted(text, entries);
  // Some status codes say so little that the words around them decide: "400 Bad Request for large files".
  const isBareStatus = BARE_STATUS.test(text) && !/remote server|metadata/i.test(text) && found.every(isVague);
  if (found.length > 0 && !isBareStatus) return found;
  return [...described(text, entries), ...found];
}

/** What may have caused a pasted exception, a few words of one, or a described symptom. Undefined when nothing is known of it. */
export function diagnose<Rule extends RuleInfo>(
  text: string,
  rules: readonly Rule[],
  { isLogEntry = false } = {},
): Diagnosis<Rule> | undefined {
  const entries: Entry[] = [
    ...SYMPTOMS.map((symptom) => ({ wordings: symptom.signs, causes: symptom.causes, symptom })),
    ...rules.map(({ id, exceptions = [] }) => ({ wordings: exceptions, causes: [id, ...(CHECKS_BY_RULE[id] ?? [])] })),
  ];
  const known = isLogEntry ? quoted(text, entries) : matchesOf(text, entries);
  // An entry of a log is a whole message, so only another language can keep it from matching.
  const guess = (): Entry[] =>
    isLogEntry ? quoted((/Exception\b/.test(text) && clueIn(text)) || '', entries) : guessed(text, entries);
  const matches = known.length > 0 ? known : guess();
  if (!matches[0]) return undefined;
  // Where the best match has no cause in the files, a weaker one must not supply one.
  const causes = new Set(matches[0].causes.length > 0 ? matches.flatMap(({ causes }) => causes) : []);
  const resolve = (cause: string | Check): (Rule | Check)[] =>
    typeof cause === 'string' ? rules.filter(({ id }) => id === cause) : [cause];
  return { symptom: matches[0].symptom, causes: [...causes].flatMap(resolve), isGuess: known.length === 0 };
}

/**
 * All that users see of a rule's problem: its own messages, then the usual wording of each symptom that it can cause.
 */
export const signsOf = ({ id, exceptions = [] }: RuleInfo): string[] => {
  const shared = SYMPTOMS.filter(({ causes }) => causes.includes(id)).flatMap(({ signs }) => signs.slice(0, 1));
  return [...new Set([...exceptions, ...shared])];
};
