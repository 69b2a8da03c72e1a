import type { Span } from '../../files/source-file.js';

export interface WireChange {
  /** The service contract or the data contract that changed. */
  readonly contract: string;
  /** In the current source. For something that was removed, the declaration that held it. */
  readonly at: Span;
  readonly what: string;
  /** What happens to a client that was built before the change; undefined when it keeps working. */
  readonly harm: string | undefined;
}

export const changeMessage = ({ what, harm }: WireChange): string => (harm ? `${what}, so ${harm}` : what);

/** Both values are known, and they differ. */
export const differs = <Value>(before: Value | undefined, after: Value | undefined): boolean =>
  before !== undefined && after !== undefined && before !== after;
