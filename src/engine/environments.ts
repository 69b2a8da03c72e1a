import { cached } from '../collections.js';
import {
  distinct,
  identityKey,
  isInCode,
  isMoreCertain,
  moveTo,
  type Observation,
  placeKey,
  withDoubt,
} from '../engine/finding.js';
import type { Span } from '../files/source-file.js';
import { xdtAttribute } from '../xdt/directives.js';
import { valueSpan, type XmlElement } from '../xml/nodes.js';

export const BASE_ENVIRONMENT = 'base';

const isRelease = (name: string): boolean => /^(release|prod|live)/i.test(name);
const isProduction = (name: string): boolean => /^(prod|live)/i.test(name);
const isDevelopment = (name: string): boolean => /^(debug|dev|local)/i.test(name);

/** How often one environment may be linted again to find the transform steps that caused its findings. */
const MOST_REPLAYS = 32;

/**
 * Moves each finding that a transform causes into that transform: to a related place that the rule named there,
 * or else to the first step after which the finding appears, found by bisection.
 */
export function blameTransform(
  observations: readonly Observation[],
  steps: readonly XmlElement[],
  replay: (steps: ReadonlySet<XmlElement>) => readonly Observation[],
): Observation[] {
  const transforms = new Set(steps.map(({ file }) => file.path));
  const inTransform = (at: Span): boolean => transforms.has(at.file.path);
  const blamed: Observation[] = [];
  let replays = 0;
  const bisect = (suspects: readonly Observation[], absentAfter: number, presentAfter: number): void => {
    if (suspects.length === 0) return;
    const step = presentAfter - absentAfter === 1 ? steps[absentAfter] : undefined;
    const directive = step && xdtAttribute(step, 'Transform');
    if (presentAfter - absentAfter <= 1 || ++replays > MOST_REPLAYS) {
      for (const suspect of suspects) blamed.push(directive ? moveTo(suspect, valueSpan(directive)) : suspect);
      return;
    }
    const middle = (absentAfter + presentAfter) >> 1;
    const present = new Set(replay(new Set(steps.slice(0, middle))).map(placeKey));
    bisect(
      suspects.filter((suspect) => present.has(placeKey(suspect))),
      absentAfter,
      middle,
    );
    bisect(
      suspects.filter((suspect) => !present.has(placeKey(suspect))),
      middle,
      presentAfter,
    );
  };
  const unplaced: Observation[] = [];
  for (const observation of observations) {
    const named = observation.related.find(({ at }) => inTransform(at));
    if (inTransform(observation.at) || isInCode(observation)) blamed.push(observation);
    else if (named) blamed.push(moveTo(observation, named.at));
    else unplaced.push(observation);
  }
  bisect(unplaced, 0, steps.length);
  return blamed;
}

/** A finding that only some `#{if}` branches have is a warning at most: the variables may never choose them. */
export function acrossBranches(branches: readonly Observation[][]): Observation[] {
  if (branches.length === 1) return branches[0] ?? [];
  const keys = branches.map((observations) => new Set(observations.map(identityKey)));
  return [...distinct(branches.flat())].map(([key, observation]) =>
    keys.every((own) => own.has(key))
      ? observation
      : withDoubt(observation, { reason: 'only some of the #{if} branches have this problem', at: observation.at }),
  );
}

/** Where the order of transforms is not known, a finding that one possible order avoids is only an info. */
export function lowerIfOrderDependent(
  observations: Observation[],
  alternatives: readonly Observation[][],
): Observation[] {
  const places = alternatives.map((others) => new Set(others.map(placeKey)));
  const reason = 'it does not happen if other transforms run before this one; name them in the "chains" setting';
  return observations.map((observation) =>
    places.every((own) => own.has(placeKey(observation)))
      ? observation
      : withDoubt(observation, { reason, at: observation.at, atMost: 'info' }),
  );
}

/** A binding or behavior that one environment leaves unused is not left over, if a transform names it for another. */
export const isNeededElsewhere = ({ rule, doubt, at }: Observation, transforms: readonly string[]): boolean =>
  /^unused-(binding|behavior)$/.test(rule.id) &&
  doubt?.atMost === 'info' &&
  transforms.some((text) =>
    text.replaceAll("'", '"').includes(`Configuration="${at.file.text.slice(at.start, at.end)}"`),
  );

/** For a base config that every build transforms: drops findings that only the base has, and stops listing the base. */
export function withoutBase(observations: readonly Observation[], environmentCount: number): Observation[] {
  return observations.flatMap(({ environments, ...observation }) => {
    const built = environments?.filter((name) => name !== BASE_ENVIRONMENT);
    if (built?.length === 0) return [];
    return [built && built.length < environmentCount ? { ...observation, environments: built } : observation];
  });
}

/**
 * Merges equal findings, and lists their environments unless all have them. A development setting that the release transform
 * turns off is dropped, if something applies that transform.
 */
export function mergeEnvironments(
  byEnvironment: ReadonlyMap<string, readonly Observation[]>,
  appliesTransforms: () => boolean,
): Observation[] {
  const names = [...byEnvironment.keys()];
  const merged = new Map<string, { observation: Observation; environments: Set<string> }>();
  for (const [name, observations] of byEnvironment) {
    for (const observation of observations) {
      const entry = cached(merged, identityKey(observation), () => ({ observation, environments: new Set<string>() }));
      if (isMoreCertain(observation, entry.observation)) entry.observation = observation;
      entry.environments.add(name);
    }
  }
  const releases = names.filter(isRelease);
  const productions = names.filter(isProduction);
  return [...merged.values()].flatMap(({ observation, environments }) => {
    if (environments.size === names.length && environments.has(BASE_ENVIRONMENT)) return [observation];
    const lacksIt = (name: string): boolean => !environments.has(name);
    // Where production has a transform of its own, the Release transform is only an intermediate step.
    const isOffInRelease =
      (productions.length > 0 && productions.every(lacksIt)) ||
      (releases.some(lacksIt) && ![...environments].some((name) => /^release$/i.test(name)));
    const turnedOff = environments.has(BASE_ENVIRONMENT)
      ? isOffInRelease && appliesTransforms()
      : [...environments].every(isDevelopment);
    return observation.rule.development && turnedOff && names.length > 1
      ? []
      : [{ ...observation, environments: [...environments] }];
  });
}
