import { groupBy } from '../collections.js';
import { applyFixes, isUnsafe } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Span } from '../files/source-file.js';
import { type Fix, harmOf, keyOfFix, knownHarmOf, removesElement, type Trial, whyWorse } from './fix-trial.js';

/** One fix can reveal another: after an element name is fixed, its attributes are checked. */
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
  /** The findings that a trial shows and the run does not, such as a debug setting that Release turns off. */
  #unreported: ReadonlySet<string> = new Set();

  constructor(
    private readonly path: string,
    /** Only this environment's findings are fixed, but no environment may get worse. */
    private readonly environment: string | undefined,
    /** The unsafe fixes that the run reported in the file, by their keys. Undefined when only safe fixes are wanted. */
    private readonly unsafeFixes: ReadonlyMap<string, Fix> | undefined,
    private readonly tryText: (text: string) => Trial,
  ) {}

  fix(text: string): Fixed {
    const start: Fixed = { text, trial: this.tryText(text), declined: [] };
    const offered = new Map([...start.trial.own.values()].flatMap(({ fixes }) => [...fixes]));
    this.#unreported = new Set(
      [...offered].filter(([key]) => !this.unsafeFixes?.has(key)).map(([, each]) => findingKey(each)),
    );
    // The errors that one pass uncovers are often fixed by the next, so at first only the end is counted.
    const optimistic = this.#passes(start, false);
    const fixed = whyWorse(start.trial, optimistic.trial, !!this.unsafeFixes) ? this.#passes(start, true) : optimistic;
    const untried = [...(this.unsafeFixes ?? [])].flatMap(([key, [edit]]) =>
      edit && !offered.has(key)
        ? { at: edit.at, cause: 'this config does not have the problem when it is checked alone' }
        : [],
    );
    return { ...fixed, declined: [...fixed.declined, ...untried] };
  }

  #passes(start: Fixed, countsFindings: boolean): Fixed {
    let state = start;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      // Removals come last, since another fix may correct a reference to an element that seems unused.
      const changed = this.#pass(state, countsFindings, false);
      const next = changed.text === state.text ? this.#pass(state, countsFindings, true) : changed;
      if (next.text === state.text) return { ...next, declined: [...changed.declined, ...next.declined] };
      state = next;
    }
    return state;
  }

  #pass(start: Fixed, countsFindings: boolean, removes: boolean): Fixed {
    let { text, trial } = start;
    const accepted: Fix[] = [];
    const declined: DeclinedFix[] = [];
    const toTry: Fix[] = [];
    const decline = ([edit]: Fix, cause: string): unknown => edit && declined.push({ at: edit.at, cause });
    for (const fix of this.#wanted(start.trial).filter((fix) => removesElement(fix) === removes)) {
      const cause = knownHarmOf(fix, start.trial);
      if (cause) decline(fix, cause);
      else toTry.push(fix);
    }
    // Most groups are harmless. A harmful group is split until each harmful fix is isolated or the trial limit is reached.
    const queue = [...byEnvironments(toTry, start.trial)];
    const mostTrials = queue.length + MOST_EXTRA_TRIALS;
    for (const group of queue) {
      const candidate = applyFixes(start.text, [...accepted, ...group]);
      const after = this.tryText(candidate);
      const cause =
        harmOf(group, withFixesOf(start.trial, trial), after) ??
        (countsFindings ? whyWorse(trial, after, group.some(isUnsafe)) : undefined);
      if (cause === undefined) {
        for (const fix of group) accepted.push(fix);
        [text, trial] = [candidate, after];
      } else if (group.length > 1 && queue.length < mostTrials) queue.push(...halves(group));
      else {
        const shared =
          group.length > 1 ? `it was tried in a group of ${group.length} fixes, and with those ${cause}` : cause;
        for (const fix of group) decline(fix, shared);
      }
    }
    return { text, trial, declined };
  }

  #wanted(trial: Trial): Fix[] {
    const all = [...trial.own.values()];
    const chosen = all.filter(({ environment }) => environment.toLowerCase() === this.environment?.toLowerCase());
    const offered = this.environment === undefined ? all : chosen.length > 0 ? chosen : all.slice(0, 1);
    return [...new Map(offered.flatMap(({ fixes }) => [...fixes]))].flatMap(([key, finding]) => {
      const { fix = [] } = finding;
      const isAllowed =
        !isUnsafe(fix) ||
        (this.unsafeFixes && (this.unsafeFixes.has(key) || !this.#unreported.has(findingKey(finding))));
      return isAllowed && fix.every(({ at }) => at.file.path === this.path) ? [fix] : [];
    });
  }
}

/** The key has no position, because each pass moves the text. */
const findingKey = ({ rule, message }: Finding): string => `${rule.id} ${message}`;

/** Groups fixes by the environments that have their findings. */
const byEnvironments = (fixes: readonly Fix[], { own }: Trial): Iterable<readonly Fix[]> =>
  groupBy(fixes, (fix) => [...own.values()].map((deployed) => deployed.fixes.has(keyOfFix(fix))).join()).values();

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
