import type { Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import type { ConfigRole } from '../resolve/host-context.js';
import { type Observation, withDoubt } from './finding.js';

/** What a config is for, and what loads it. */
export interface ConfigUsage {
  readonly role: ConfigRole;
  /** `unseen`: no scanned project loads it, but its host may be elsewhere. `retired`: no solution builds its project. */
  readonly use: 'production' | 'development' | 'unseen' | 'retired' | 'none';
  /** Why the config is not in production, for the reader of a finding. */
  readonly reason?: string;
  /** The original config, if this config is a copy. */
  readonly original?: string;
}

function limitOf({ use }: ConfigUsage, { rule }: Observation): Doubt['atMost'] {
  if (use === 'production' || rule.keepsSeverityIfUnloaded) return undefined;
  if (use === 'development') return rule.category === 'security' ? 'info' : undefined;
  if (use === 'retired') return rule.severity === 'error' || rule.category === 'security' ? 'warning' : 'info';
  return use === 'unseen' ? 'warning' : 'info';
}

/** Lowers the severity for test, library and copied configs. `at` is the config, for findings that point elsewhere. */
export function lowerByUsage(observations: readonly Observation[], usage: ConfigUsage, at?: Span): Observation[] {
  const { reason = 'this file is not used in production' } = usage;
  return observations.map((observation) => {
    const atMost = limitOf(usage, observation);
    return withDoubt(observation, atMost && { reason, at: at ?? observation.at, atMost });
  });
}

/** The findings of a copy that its original does not have. */
export function onlyInCopy(copy: readonly Observation[], original: readonly Observation[]): Observation[] {
  const keyOf = ({ rule, message }: Observation): string => `${rule.id} ${message}`;
  const known = new Set(original.map(keyOf));
  return copy.filter((observation) => !known.has(keyOf(observation)));
}
