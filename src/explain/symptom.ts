import type { Check } from './check.js';

/** A row of the table: something that users see, and what can cause it. */
export interface Symptom {
  /** Its messages, written like a rule's `exceptions`. */
  readonly signs: readonly string[];
  /** How people describe it. Every pattern of one description must match the text. */
  readonly descriptions?: readonly (readonly RegExp[])[];
  /** What the symptom means, whatever the cause. */
  readonly meaning: string;
  /** Rule ids, and checks of legal settings. The likeliest comes first. */
  readonly causes: readonly (string | Check)[];
  /** The causes that no file shows, or how to learn more. */
  readonly otherwise?: string;
  /** A problem in any endpoint of the service causes the symptom, because the host does not open. */
  readonly stopsHost?: boolean;
}

export const TRACE_THE_SERVICE =
  'The real exception is on the service: trace its System.ServiceModel source, and give the .svclog file to "wcflint explain".';
