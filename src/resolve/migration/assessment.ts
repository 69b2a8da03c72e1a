import { memoized } from '../../collections.js';
import type { Doubt } from '../../model/doubt.js';
import type { Readiness } from '../../public-types.js';
import { UNKNOWN_LAYER } from '../layers.js';
import type { Endpoint, ResolvedConfig } from '../types.js';
import { type Advice, FEATURES, type Feature, type Use } from './features.js';

/** A feature that an endpoint uses, and that cannot be migrated unchanged. */
export interface Obstacle extends Use {
  readonly feature: Feature;
  readonly advice: Advice;
}

/** Whether an endpoint can move to CoreWCF or to the .NET client. */
export interface Assessment {
  /** Undefined when no blocker is known, but the check was incomplete. */
  readonly readiness: Readiness | undefined;
  readonly obstacles: readonly Obstacle[];
  /** What could not be checked. */
  readonly unknown: Doubt | undefined;
}

function unknownPart({ binding, bindingType, bindingAt: at, service, behavior }: Endpoint): Doubt | undefined {
  if (!binding) return { reason: `its binding${bindingType ? ` ${bindingType}` : ''} is not known`, at };
  if (!binding.transport) return { reason: 'its transport is not known', at };
  const isPartlyKnown =
    binding.layers.some(({ name }) => name === UNKNOWN_LAYER) ||
    (binding.message && binding.message.mode.value === undefined);
  if (isPartlyKnown) return { reason: 'some settings of its binding are not known', at };
  if (!behavior.complete || service?.behavior.complete === false) return { reason: 'its behaviors are not known', at };
  return undefined;
}

export const assess = memoized((config: ResolvedConfig, endpoint: Endpoint): Assessment => {
  if (endpoint.runtime.id !== 'wcf') return { readiness: 'ready', obstacles: [], unknown: undefined };
  let obstacles = FEATURES.flatMap((feature): Obstacle[] => {
    const advice = feature[endpoint.side];
    const use = advice && feature.find(endpoint, config);
    return use ? [{ ...use, feature, advice }] : [];
  });
  const final = obstacles.find(({ feature }) => feature.isFinal);
  if (final) return { readiness: final.advice.readiness, obstacles: [final], unknown: undefined };

  const isBlocked = obstacles.some(({ advice }) => advice.readiness === 'blocked');
  // An endpoint that code may still change is not called ready.
  const unknown = unknownPart(endpoint) ?? (obstacles.length === 0 ? endpoint.doubt : undefined);
  // Code for a binding that must change first, or that is not known, would mislead.
  if (isBlocked || !endpoint.binding)
    obstacles = obstacles.filter(({ advice, feature }) => advice.readiness === 'blocked' || feature.owner);
  const readiness = isBlocked ? 'blocked' : unknown ? undefined : obstacles.length > 0 ? 'needs-code' : 'ready';
  return { readiness, obstacles, unknown };
});
