import { distance } from 'fastest-levenshtein';
import { MOST_NAMES_SEARCHED } from './spelling.js';

const MOST_TYPOS = 2;
/** Below this length, two changed letters make another word. */
const LONG_NAME = 8;

/** The small parts that tell two names apart on purpose: "V1" and "V2", "SiteA" and "SiteB", "http" and "https", "secure" and "insecure". */
const distinguishingParts = (name: string): string =>
  [/\d+/g, /(?<=[a-z_.-])[A-Z]$/g, /https|ssl|tls|(?:un|in|non?)[_.-]?(?=secur|safe|auth|encrypt|ssl|tls)/gi]
    .map((pattern) => name.match(pattern)?.join().toLowerCase())
    .join(' ');

const lettersOf = (name: string): string => [...name].sort().join('');

/** The one candidate that `name` is a misspelling of. It is stricter than `nearest`, because a fix writes it into a file. */
export function closeMatch(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.length > MOST_NAMES_SEARCHED) return undefined;
  const written = name.trim().toLowerCase();
  const close = candidates
    .map((candidate) => ({ candidate, typos: distance(written, candidate.toLowerCase()) }))
    .filter(({ typos }) => typos <= MOST_TYPOS && typos < written.length - 1)
    .sort((a, b) => a.typos - b.typos);
  const [best, other] = close.filter(
    ({ candidate }) => distinguishingParts(candidate) === distinguishingParts(name.trim()),
  );
  if (!best || other || best.typos !== close[0]?.typos) return undefined;
  const meant = best.candidate.toLowerCase();
  if (best.typos < MOST_TYPOS || lettersOf(written) === lettersOf(meant)) return best.candidate;
  // Two letters added at either end make another name, as in "webHttpEx".
  return written.length >= LONG_NAME && !written.includes(meant) ? best.candidate : undefined;
}
