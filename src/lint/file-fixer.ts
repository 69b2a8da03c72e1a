import { groupBy } from '../collections.js';
import { applyFixes, isUnsafe } from '../engine/edits.js';
import type { Span } from '../files/source-file.js';
import { addsErrors, type Fix, harmBelow, harmOf, keyOfFix, type Trial, UNCOVERS_ERRORS } from './fix-trial.js';

/** One fix can uncover another, as a fixed element name does the attributes in it. */
const MOST_PASSES = 10;
/** Each trial lints the whole file, so one for each fix would take quadratic time. */
const MOST_EXTRA_TRIALS = 48;

export interface DeclinedFix {
  readonly at: Span;
  readonly cause: string;
}

interface Fixed {
  readonly text: string;
  readonly trial: Trial;
  readonly declined: readonly DeclinedFix[];
}

/** Applies to one file the fixes that prove harmless. */
export class FileFixer {
  constructor(
    private readonly path: string,
    /** Only the faults of this one are fixed, though all are protected. */
    private readonly environment: string | undefined,
    private readonly includesUnsafe: boolean,
    private readonly tryText: (text: string) => Trial,
  ) {}

  fix(text: string): Fixed {
    const start: Fixed = { text, trial: this.tryText(text), declined: [] };
    // The errors that one pass uncovers are often fixed by the next, so at first only the end is counted.
    const hopeful = this.#passes(start, false);
    return addsErrors(start.trial, hopeful.trial) ? this.#passes(start, true) : hopeful;
  }

  #passes(start: Fixed, countsErrors: boolean): Fixed {
    let state = start;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const next = this.#pass(state, countsErrors);
      if (next.text === state.text) return next;
      state = next;
    }
    return state;
  }

  #pass(start: Fixed, countsErrors: boolean): Fixed {
    let { text, trial } = start;
    const accepted: Fix[] = [];
    const declined: DeclinedFix[] = [];
    // Most groups are harmless whole. One that is not is split, until the harmful fixes are alone or the trials run out.
    const queue = [...this.#groups(start.trial)];
    const mostTrials = queue.length + MOST_EXTRA_TRIALS;
    for (const group of queue) {
      const [first = []] = group;
      const candidate = applyFixes(start.text, [...accepted, ...group]);
      const after = this.tryText(candidate);
      const cause =
        group.map((fix) => harmBelow(fix, start.trial)).find(Boolean) ??
        harmOf(first, withFixesOf(start.trial, trial), after) ??
        (countsErrors && addsErrors(trial, after) ? UNCOVERS_ERRORS : undefined);
      if (cause === undefined) {
        for (const fix of group) accepted.push(fix);
        [text, trial] = [candidate, after];
      } else if (group.length > 1 && queue.length < mostTrials) queue.push(...halves(group));
      else {
        const shared =
          group.length > 1 ? `it was tried in a group of ${group.length} fixes, and with those ${cause}` : cause;
        for (const [edit] of group) if (edit) declined.push({ at: edit.at, cause: shared });
      }
    }
    return { text, trial, declined };
  }

  /** The fixes on offer, grouped by the environments that have their faults. */
  #groups(trial: Trial): Iterable<readonly Fix[]> {
    const all = [...trial.own.values()];
    const chosen = all.filter(({ environment }) => environment.toLowerCase() === this.environment?.toLowerCase());
    const offered = this.environment === undefined ? all : chosen.length > 0 ? chosen : all.slice(0, 1);
    const fixes = [...new Map(offered.flatMap(({ fixes }) => [...fixes])).values()];
    return groupBy(
      fixes.filter(
        (fix) => (this.includesUnsafe || !isUnsafe(fix)) && fix.every(({ at }) => at.file.path === this.path),
      ),
      (fix) => all.map(({ fixes }) => fixes.has(keyOfFix(fix))).join(),
    ).values();
  }
}

/** Fixes that make the same replacement are usually all harmless or all harmful, so they stay together as long as possible. */
function halves(group: readonly Fix[]): Fix[][] {
  const kinds = [
    ...groupBy(group, (fix) =>
      fix.map(({ at, text }) => `${at.file.text.slice(at.start, at.end)} ${text}`).join(),
    ).values(),
  ];
  const parts = kinds.length > 1 ? kinds : group.map((fix) => [fix]);
  return [parts.slice(0, parts.length >> 1).flat(), parts.slice(parts.length >> 1).flat()];
}

/** The fixes of a pass hold positions in the text that it began with. */
const withFixesOf = (start: Trial, now: Trial): Trial => ({
  ...now,
  own: new Map(
    [...now.own].map(([key, deployed]) => [key, { ...deployed, fixes: start.own.get(key)?.fixes ?? new Map() }]),
  ),
});
