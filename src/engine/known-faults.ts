// Tells old faults from new ones, for the baseline and for --since alike.
import { posix } from 'node:path';
import { cached, groupBy } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Severity } from '../public-types.js';
import { valueSpan } from '../xml/nodes.js';
import { type Finding, RANK } from './finding.js';
import { logicalPath, settingsBeside } from './logical-path.js';
import { maskFile, withShortMasks } from './masking.js';

const LONGEST_VALUE = 200;

/** A finding, without what a harmless edit changes. A field that is absent in a known fault matches anything. */
export interface Fault {
  /** Relative, with `/`. */
  readonly file: string;
  readonly rule: string;
  readonly path: string;
  /** The text that the finding underlines. */
  readonly value?: string;
  /** The other attributes of its element that make the fault, such as the binding that an address does not fit. */
  readonly with?: Readonly<Record<string, string>>;
  /** Absent when it is in them all. */
  readonly environments?: readonly string[];
  readonly severity?: Severity;
}

const storedText = ({ file, start, end }: Span): string =>
  withShortMasks(maskFile(file).slice(start, end).replace(/\s+/g, ' ')).slice(0, LONGEST_VALUE);

/** A message cites the values that make its fault. */
function citedSettings({ at, message }: Finding): Fault['with'] {
  const words = new Set(message.split(/[\s",;()]+/));
  const cited = settingsBeside(at).filter(({ value }) => value !== '' && words.has(value));
  if (cited.length === 0) return undefined;
  return Object.fromEntries(cited.map((attribute) => [attribute.name, storedText(valueSpan(attribute))]));
}

export function faultOf(finding: Finding, nameOf: (path: string) => string): Fault {
  const { rule, at, environments } = finding;
  return {
    file: nameOf(at.file.path),
    rule: rule.id,
    path: logicalPath(at),
    value: storedText(at),
    with: finding.identity ?? citedSettings(finding),
    environments,
  };
}

// Windows checkouts differ in the letter case of paths.
const fileOf = ({ file }: Fault): string => file.toLowerCase();
const placeOf = ({ rule, path }: Fault): string => `${rule} ${path}`;

/** A stored text may come from a release that masked less. Then only the part before the mask can be compared. */
const isSameText = (known: string | undefined, text: string | undefined): boolean =>
  (known ?? text) === text ||
  (!!known &&
    !!text &&
    text.includes('***') &&
    !known.includes('***') &&
    known.startsWith(text.slice(0, text.indexOf('***'))));

export const isSameFault = (known: Fault, { value, with: cited = {}, severity = 'info' }: Fault): boolean =>
  isSameText(known.value, value) &&
  Object.entries(cited).every(([name, text]) => isSameText(known.with?.[name], text)) &&
  RANK[known.severity ?? severity] >= RANK[severity];

export const reaches = ({ environments }: Fault, name: string | undefined): boolean =>
  environments?.some((other) => other.toLowerCase() === name?.toLowerCase()) ?? true;

/** Each known fault matches one current fault in each of its environments. */
function matchInFile<Known extends Fault>(current: readonly Fault[], known: readonly Known[]): Map<Fault, Known[]> {
  // Faults leave their pool once they are used up, so that many alike take linear time.
  const poolOf = (fault: Fault, isPartial: boolean): string => `${isPartial} ${placeOf(fault)}`;
  const grouped = groupBy(known, (old) => poolOf(old, !!old.environments));
  const pools = new Map([...grouped].map(([key, faults]) => [key, new Set(faults)]));
  const spentIn = new Map<Known, string[]>();
  const firstFree = (fault: Fault, name: string | undefined, isPartial: boolean): Known | undefined => {
    for (const old of pools.get(poolOf(fault, isPartial)) ?? []) {
      const isSpent = spentIn.get(old)?.some((spent) => !name || spent === name);
      if (!isSpent && reaches(old, name) && isSameFault(old, fault)) return old;
    }
    return undefined;
  };
  const matches = new Map<Fault, Known[]>();
  for (const fault of current) {
    const names = fault.environments ?? [undefined];
    const answers = names.flatMap((name) => firstFree(fault, name, true) ?? firstFree(fault, name, false) ?? []);
    if (answers.length < names.length) continue;
    for (const [index, old] of answers.entries()) {
      const name = names[index];
      const isUsedUp = !name || cached(spentIn, old, () => []).push(name) === old.environments?.length;
      if (isUsedUp) pools.get(poolOf(old, !!old.environments))?.delete(old);
    }
    matches.set(fault, answers);
  }
  return matches;
}

export interface Matching<Known> {
  /** For each current fault that is old, the known ones that it matches. */
  readonly matches: Map<Fault, Known[]>;
  /** By the lower case of each file that is gone, the file that its faults are now in. */
  readonly movedTo: ReadonlyMap<string, string>;
}

export interface FileHistory {
  isGone(file: string): boolean;
  /** Absent for a baseline, which does not record the files that had no findings. */
  isNew?(file: string): boolean;
}

/** The faults of each file, by the lower case of its path. */
type ByFile = ReadonlyMap<string, readonly Fault[]>;

/** Comparing each new file with each one that is gone would take quadratic time. */
const MOST_CANDIDATES = 8;

/** For each new file, the file that it was: first those with the very same faults, and the longest common end of the path. */
function findMoves(departures: ByFile, arrivals: ByFile): Map<string, string> {
  const origins = new Map<string, string>();
  const left = new Map(departures);
  const hasValues = [...departures.values()].flat().every(({ value }) => value !== undefined);
  const eachFault = (faults: readonly Fault[]): string[] =>
    faults.map((fault) => `${placeOf(fault)} ${hasValues ? fault.value : ''}`);
  const allFaults = (faults: readonly Fault[]): string[] => [eachFault(faults).sort().join()];
  const known = new Set([...departures.values()].flatMap(eachFault));
  const seekers = [...arrivals]
    .map(([to, faults]) => ({ to, faults, shared: eachFault(faults).filter((key) => known.has(key)).length }))
    .filter(({ shared }) => shared > 0)
    .sort((a, b) => b.shared - a.shared);
  const deepest = seekers.reduce((most, { to }) => Math.max(most, to.split('/').length), 0);
  for (const keysOf of [allFaults, eachFault]) {
    for (let depth = deepest; depth >= 0; depth--) {
      const keysIn = (file: string, faults: readonly Fault[]): string[] => {
        const ending = depth === 0 ? posix.extname(file) : file.split('/').slice(-depth).join('/');
        return keysOf(faults).map((key) => `${ending} ${key}`);
      };
      const index = new Map<string, Set<string>>();
      for (const [from, old] of left)
        for (const key of keysIn(from, old)) cached(index, key, () => new Set()).add(from);
      for (const { to, faults } of seekers.filter(({ to }) => !origins.has(to))) {
        const candidates = new Set<string>();
        for (const key of keysIn(to, faults))
          for (const from of index.get(key) ?? []) {
            if (candidates.size === MOST_CANDIDATES) break;
            candidates.add(from);
          }
        const [best] = [...candidates]
          .map((from) => ({ from, shared: matchInFile(faults, left.get(from) ?? []).size }))
          .sort((a, b) => b.shared - a.shared);
        if (!best?.shared) continue;
        origins.set(to, best.from);
        for (const key of keysIn(best.from, left.get(best.from) ?? [])) index.get(key)?.delete(best.from);
        left.delete(best.from);
      }
    }
  }
  return origins;
}

/** The faults of a file that is gone pass to one new file: so a move is followed, and a copy is not. */
export function matchFaults<Known extends Fault>(
  current: readonly Fault[],
  known: readonly Known[],
  { isGone, isNew = () => true }: FileHistory,
): Matching<Known> {
  const knownIn = groupBy(known, fileOf);
  const currentIn = groupBy(current, fileOf);
  const arrivals = [...currentIn].filter(([name, [{ file }]]) => !knownIn.has(name) && isNew(file));
  const departures = arrivals.length > 0 ? [...knownIn].filter(([, [{ file }]]) => isGone(file)) : [];
  const origins = findMoves(new Map(departures), new Map(arrivals));
  const matches = [...currentIn].flatMap(([name, faults]) => [
    ...matchInFile(faults, knownIn.get(origins.get(name) ?? name) ?? []),
  ]);
  const movedTo = [...origins].map(([to, from]): [string, string] => [from, currentIn.get(to)?.[0].file ?? to]);
  return { matches: new Map(matches), movedTo: new Map(movedTo) };
}
