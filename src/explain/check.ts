import { isSourceFile } from '../files/paths.js';
import type { Span } from '../files/source-file.js';
import { simpleName } from '../model/type-name.js';
import type { Endpoint, ResolvedConfig } from '../resolve/types.js';
import type { Facts } from './facts.js';

/** An endpoint that may be the one that failed. */
export interface Candidate {
  readonly endpoint: Endpoint;
  readonly config: ResolvedConfig;
  /** Undefined for the config without a transform. */
  readonly environment: string | undefined;
}

/** How well a place explains the text. */
export const FIT = { ruledOut: 0, possible: 1, likely: 2, proven: 3 } as const;

export interface CauseLocation {
  readonly at: Span;
  /** What is in effect there. */
  readonly message: string;
  /** The edit to make. */
  readonly help?: string;
  readonly fit: number;
  /** The value of a limit. Among places that fit equally well, the lowest limit is reached first. */
  readonly limit?: number;
}

/** A cause that is not a lint finding: a legal setting, or legal code, that can produce a symptom. */
export interface Check {
  readonly summary: string;
  /** The check also looks at metadata and discovery endpoints. */
  readonly includesSystemEndpoints?: boolean;
  find(candidate: Candidate, facts: Facts): readonly CauseLocation[];
}

export const isInSource = ({ file }: Span): boolean => isSourceFile(file.path);

/** For example `the service endpoint of IOrders`. */
export function endpointText({ side, contract, service }: Endpoint): string {
  const owner = contract || service?.name;
  return `the ${side} endpoint${owner ? ` of ${simpleName(owner)}` : ''}`;
}

/** A likely place whose edit is worded for the kind of file that it is in. */
export const likely = (at: Span, message: string, inConfig: string, inCode = inConfig): CauseLocation => ({
  at,
  message,
  help: isInSource(at) ? inCode : inConfig,
  fit: FIT.likely,
});

export const possible = (place: CauseLocation): CauseLocation => ({ ...place, fit: FIT.possible });

/** For a symptom that the check explains only sometimes: its places come after the likely ones. */
export const seldom = (check: Check): Check => ({
  ...check,
  find: (candidate, facts) =>
    check.find(candidate, facts).map((place) => ({ ...place, fit: Math.min(place.fit, FIT.possible) })),
});
