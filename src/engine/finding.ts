import { compareText } from '../collections.js';
import { isSourceFile } from '../files/paths.js';
import type { Edit, Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import type { Severity } from '../public-types.js';
import { messageMask } from './masking.js';
import type { Related, RuleInfo } from './rule.js';

/** What a rule reported, before settings decide its severity. */
export interface Observation {
  readonly rule: RuleInfo;
  readonly at: Span;
  readonly message: string;
  readonly help: string;
  readonly related: readonly Related[];
  readonly fix: readonly Edit[] | undefined;
  /** Why the severity may be lower than the rule's. A finding has a doubt only if its severity was lowered. */
  readonly doubt?: Doubt;
  readonly cause?: string;
  readonly environments?: readonly string[];
  /** Lets the baseline distinguish this finding from others of the same rule at the same place. */
  readonly identity?: Readonly<Record<string, string>>;
}

export interface Finding extends Observation {
  readonly severity: Severity;
}

export const RANK: Readonly<Record<Severity, number>> = { info: 0, warning: 1, error: 2 };

export const lower = (a: Severity, b: Severity): Severity => (RANK[a] <= RANK[b] ? a : b);

/** The highest severity that an observation's doubt allows. */
export const ceilingOf = ({ doubt }: Observation): Severity => (doubt ? (doubt.atMost ?? 'warning') : 'error');

export const isMoreCertain = (a: Observation, b: Observation): boolean => RANK[ceilingOf(a)] > RANK[ceilingOf(b)];

/** Adds a doubt, unless the existing doubt lowers the severity at least as much. */
export function withDoubt(observation: Observation, doubt: Doubt | undefined): Observation {
  const doubted = { ...observation, doubt };
  return isMoreCertain(observation, doubted) ? doubted : observation;
}

export const placeKey = ({ rule, at }: Observation): string => `${rule.id} ${at.start} ${at.file.path}`;

export const identityKey = (observation: Observation): string => `${placeKey(observation)} ${observation.message}`;

/** A finding in source code stays there, whichever config or transform caused it. */
export const isInCode = ({ at }: Observation): boolean => isSourceFile(at.file.path);

/** Removes duplicate observations, and keeps the most certain of each. */
export function distinct<Seen extends Observation>(observations: Iterable<Seen>): Map<string, Seen> {
  const byIdentity = new Map<string, Seen>();
  for (const observation of observations) {
    const key = identityKey(observation);
    const known = byIdentity.get(key);
    if (!known || isMoreCertain(observation, known)) byIdentity.set(key, observation);
  }
  return byIdentity;
}

/** Moves a finding to the place that caused it, keeping the old place as a related one. */
export function moveTo(observation: Observation, at: Span): Observation {
  const others = observation.related.filter((place) => place.at !== at);
  return { ...observation, at, related: [{ at: observation.at, message: 'the problem appears here' }, ...others] };
}

const sortablePath = ({ at }: Observation): string => at.file.path.replaceAll('\\', '/');

export const compareFindings = (a: Observation, b: Observation): number =>
  (a.at.file.path === b.at.file.path ? 0 : compareText(sortablePath(a), sortablePath(b))) ||
  a.at.start - b.at.start ||
  compareText(a.rule.id, b.rule.id) ||
  compareText(a.message, b.message);

export function maskFinding(finding: Finding): Finding {
  const { doubt } = finding;
  const mask = messageMask([finding, ...finding.related, doubt ?? finding].map(({ at }) => at));
  return {
    ...finding,
    message: mask(finding.message),
    help: mask(finding.help),
    doubt: doubt && { ...doubt, reason: mask(doubt.reason) },
    related: finding.related.map(({ at, message }) => ({ at, message: mask(message) })),
  };
}
