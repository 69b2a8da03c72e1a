// Separates known findings from new ones, for both the baseline and --since.
import { posix } from 'node:path';
import { cached, groupBy } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Severity } from '../public-types.js';
import { valueSpan } from '../xml/nodes.js';
import { type Finding, RANK } from './finding.js';
import { logicalPath, settingsBeside } from './logical-path.js';
import { maskFile, withShortMasks } from './masking.js';

const LONGEST_VALUE = 200;

/** The parts of a finding that a harmless edit does not change. A field that a known finding lacks matches anything. */
export interface Fingerprint {
  /** Relative, with `/`. */
  readonly file: string;
  readonly rule: string;
  readonly path: string;
  /** The text that the finding underlines. */
  readonly value?: string;
  /** The other attributes of its element that cause the problem, such as the binding that an address does not fit. */
  readonly with?: Readonly<Record<string, string>>;
  /** Absent when the finding is in all environments. */
  readonly environments?: readonly string[];
  readonly severity?: Severity;
}

const storedText = ({ file, start, end }: Span): string =>
  withShortMasks(maskFile(file).slice(start, end).replace(/\s+/g, ' ')).slice(0, LONGEST_VALUE);

/** A message quotes the values that cause the problem, so they help to identify the finding. */
function citedSettings({ at, message }: Finding): Fingerprint['with'] {
  const words = new Set(message.split(/[\s",;()]+/));
  const cited = settingsBeside(at).filter(({ value }) => value !== '' && words.has(value));
  if (cited.length === 0) return undefined;
  return Object.fromEntries(cited.map((attribute) => [attribute.name, storedText(valueSpan(attribute))]));
}

export function fingerprintOf(finding: Finding, nameOf: (path: string) => string): Fingerprint {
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
const fileOf = ({ file }: Fingerprint): string => file.toLowerCase();
const placeOf = ({ rule, path }: Fingerprint): string => `${rule} ${path}`;

/** A stored text may come from a release that masked less. Then only the part before the mask can be compared. */
const isSameText = (known: string | undefined, text: string | undefined): boolean =>
  (known ?? text) === text ||
  (!!known &&
    !!text &&
    text.includes('***') &&
    !known.includes('***') &&
    known.startsWith(text.slice(0, text.indexOf('***'))));

export const isSameFingerprint = (
  known: Fingerprint,
  { value, with: cited = {}, severity = 'info' }: Fingerprint,
): boolean =>
  isSameText(known.value, value) &&
  Object.entries(cited).every(([name, text]) => isSameText(known.with?.[name], text)) &&
  RANK[known.severity ?? severity] >= RANK[severity];

export const appliesToEnvironment = ({ environments }: Fingerprint, name: string | undefined): boolean =>
  environments?.some((other) => other.toLowerCase() === name?.toLowerCase()) ?? true;

/** Each known finding matches one current finding in each of its environments. */
function matchInFile<Known extends Fingerprint>(
  current: readonly Fingerprint[],
  known: readonly Known[],
): Map<Fingerprint, Known[]> {
  // Matched findings leave their pool, so that matching many identical findings takes linear time.
  const poolOf = (entry: Fingerprint, isPartial: boolean): string => `${isPartial} ${placeOf(entry)}`;
  const grouped = groupBy(known, (old) => poolOf(old, !!old.environments));
  const pools = new Map([...grouped].map(([key, entries]) => [key, new Set(entries)]));
  const spentIn = new Map<Known, string[]>();
  const firstFree = (entry: Fingerprint, name: string | undefined, isPartial: boolean): Known | undefined => {
    for (const old of pools.get(poolOf(entry, isPartial)) ?? []) {
      const isSpent = spentIn.get(old)?.some((spent) => !name || spent === name);
      if (!isSpent && appliesToEnvironment(old, name) && isSameFingerprint(old, entry)) return old;
    }
    return undefined;
  };
  const matches = new Map<Fingerprint, Known[]>();
  for (const entry of current) {
    const names = entry.environments ?? [undefined];
    const answers = names.flatMap((name) => firstFree(entry, name, true) ?? firstFree(entry, name, false) ?? []);
    if (answers.length < names.length) continue;
    for (const [index, old] of answers.entries()) {
      const name = names[index];
      const isUsedUp = !name || cached(spentIn, old, () => []).push(name) === old.environments?.length;
      if (isUsedUp) pools.get(poolOf(old, !!old.environments))?.delete(old);
    }
    matches.set(entry, answers);
  }
  return matches;
}

export interface Matching<Known> {
  /** For each current finding that is not new, the known findings that it matches. */
  readonly matches: Map<Fingerprint, Known[]>;
  /** Maps the lower-case path of each removed file to the file that now has its findings. */
  readonly movedTo: ReadonlyMap<string, string>;
}

export interface FileHistory {
  isGone(file: string): boolean;
  /** Absent for a baseline, which does not record the files that had no findings. */
  isNew?(file: string): boolean;
}

/** The findings of each file, by its lower-case path. */
type ByFile = ReadonlyMap<string, readonly Fingerprint[]>;

/** Comparing each new file with each one that is gone would take quadratic time. */
const MOST_CANDIDATES = 8;

/** Maps each new file to the removed file that it came from. Prefers identical findings, then the longest common path ending. */
function findMoves(removedFiles: ByFile, newFiles: ByFile): Map<string, string> {
  const origins = new Map<string, string>();
  const left = new Map(removedFiles);
  const hasValues = [...removedFiles.values()].flat().every(({ value }) => value !== undefined);
  const keyPerEntry = (entries: readonly Fingerprint[]): string[] =>
    entries.map((entry) => `${placeOf(entry)} ${hasValues ? entry.value : ''}`);
  const keyOfAllEntries = (entries: readonly Fingerprint[]): string[] => [keyPerEntry(entries).sort().join()];
  const known = new Set([...removedFiles.values()].flatMap(keyPerEntry));
  const possibleMoves = [...newFiles]
    .map(([to, entries]) => ({ to, entries, shared: keyPerEntry(entries).filter((key) => known.has(key)).length }))
    .filter(({ shared }) => shared > 0)
    .sort((a, b) => b.shared - a.shared);
  const deepest = possibleMoves.reduce((most, { to }) => Math.max(most, to.split('/').length), 0);
  for (const keysOf of [keyOfAllEntries, keyPerEntry]) {
    for (let depth = deepest; depth >= 0; depth--) {
      const keysIn = (file: string, entries: readonly Fingerprint[]): string[] => {
        const ending = depth === 0 ? posix.extname(file) : file.split('/').slice(-depth).join('/');
        return keysOf(entries).map((key) => `${ending} ${key}`);
      };
      const index = new Map<string, Set<string>>();
      for (const [from, old] of left)
        for (const key of keysIn(from, old)) cached(index, key, () => new Set()).add(from);
      for (const { to, entries } of possibleMoves.filter(({ to }) => !origins.has(to))) {
        const candidates = new Set<string>();
        for (const key of keysIn(to, entries))
          for (const from of index.get(key) ?? []) {
            if (candidates.size === MOST_CANDIDATES) break;
            candidates.add(from);
          }
        const [best] = [...candidates]
          .map((from) => ({ from, shared: matchInFile(entries, left.get(from) ?? []).size }))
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

/** The findings of a removed file pass to one new file, so they stay known after a move but are new in a copy. */
export function matchFingerprints<Known extends Fingerprint>(
  current: readonly Fingerprint[],
  known: readonly Known[],
  { isGone, isNew = () => true }: FileHistory,
): Matching<Known> {
  const knownIn = groupBy(known, fileOf);
  const currentIn = groupBy(current, fileOf);
  const newFiles = [...currentIn].filter(([name, [{ file }]]) => !knownIn.has(name) && isNew(file));
  const removedFiles = newFiles.length > 0 ? [...knownIn].filter(([, [{ file }]]) => isGone(file)) : [];
  const origins = findMoves(new Map(removedFiles), new Map(newFiles));
  const matches = [...currentIn].flatMap(([name, entries]) => [
    ...matchInFile(entries, knownIn.get(origins.get(name) ?? name) ?? []),
  ]);
  const movedTo = [...origins].map(([to, from]): [string, string] => [from, currentIn.get(to)?.[0].file ?? to]);
  return { matches: new Map(matches), movedTo: new Map(movedTo) };
}
