import { compareText } from '../collections.js';
import { Refusal } from '../refusal.js';

/** Something that could have changed the result, and was not checked. */
export interface Skip {
  /** Absolute. */
  readonly path: string;
  /** A short sentence. The report makes absolute paths in it relative, and masks secrets. */
  readonly reason: string;
}

/** A file that wcflint does not read on purpose. The run lists it as skipped, and does not fail. */
export class SkippedFile extends Refusal {}

/** One of each, sorted by path. */
export const distinctSkips = (skips: readonly Skip[]): Skip[] =>
  [...new Map(skips.map((skip) => [`${skip.path}\0${skip.reason}`, skip]))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, skip]) => skip);
