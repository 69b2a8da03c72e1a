import type { Edit } from '../files/source-file.js';
import { libraries } from '../libraries.js';

interface UnsafeEdit extends Edit {
  readonly isUnsafe: true;
}

/** Marks a fix as one that changes behavior, so that only --unsafe-fixes applies it. */
export const unsafe = (fix: readonly Edit[] | undefined): readonly UnsafeEdit[] | undefined =>
  fix?.map((edit) => ({ ...edit, isUnsafe: true }));

export const isUnsafe = (fix: readonly Edit[] | undefined): boolean => !!fix?.some((edit) => 'isUnsafe' in edit);

/** Applies whole fixes to `text`. A fix that overlaps an earlier one waits for the next pass. */
export function applyFixes(text: string, fixes: readonly (readonly Edit[])[]): string {
  const edited = new (libraries.magicString().default)(text);
  const taken = new Uint8Array(text.length);
  for (const fix of fixes) {
    if (fix.some(({ at }) => at.start === at.end || taken.subarray(at.start, at.end).includes(1))) continue;
    for (const { at, text: replacement } of fix) {
      taken.fill(1, at.start, at.end);
      edited.update(at.start, at.end, replacement);
    }
  }
  return edited.toString();
}
