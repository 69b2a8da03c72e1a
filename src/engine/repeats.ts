import { groupBy } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Finding } from './finding.js';
import type { Related } from './rule.js';

const MOST_PLACES_SHOWN = 10;

const keyOfPlace = ({ file, start }: Span): string => `${start} ${file.path}`;

/** Without a named cause, findings share one when they ask for the same change at the same place. */
function causeOf({ rule, severity, environments, at, help, cause }: Finding): string {
  return JSON.stringify([rule.id, severity, environments, at.file.path, cause ?? [at.start, help]]);
}

/**
 * One finding for each cause: the first, with the others as its related places.
 * Call this last. Suppressions, the baseline and fixes work on each place, so that a new repeat of a known finding still shows.
 */
export function foldRepeats(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, causeOf).values()].map(([first, ...repeats]) => {
    if (repeats.length === 0) return first;
    const known = new Set([first, ...first.related].map(({ at }) => keyOfPlace(at)));
    const places = repeats
      .flatMap(({ at, message, related }): readonly Related[] =>
        at.start === first.at.start ? related : [{ at, message: message === first.message ? 'and here' : message }],
      )
      .filter(({ at }) => !known.has(keyOfPlace(at)));
    return {
      ...first,
      message: `${first.message} (and ${repeats.length} more like it)`,
      related: [...first.related, ...places.slice(0, MOST_PLACES_SHOWN)],
    };
  });
}
