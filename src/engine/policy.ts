import type { Span } from '../files/source-file.js';
import type { PolicyDefinition, PolicyTest } from '../public-types.js';
import type { Endpoint } from '../resolve/types.js';

export interface Policy extends Omit<PolicyDefinition, 'files'> {
  /** Made from `files`. */
  appliesTo(path: string): boolean;
}

export interface Policies {
  /** Paths in the tests start here. */
  readonly folder: string;
  readonly list: readonly Policy[];
}

/** One value of an endpoint that fails a test of a policy. */
export interface Violation {
  readonly policy: Policy;
  readonly endpoint: Endpoint;
  readonly key: string;
  readonly test: PolicyTest;
  /** The value as a config writes it, with secrets masked. */
  readonly text: string;
  /** Undefined when the value is not written anywhere. */
  readonly origin: Span | undefined;
  readonly isDefault: boolean;
}
