import type { Span } from '../files/source-file.js';
import type { WireProfile } from './wire.js';

/** A change to a contract, as it appears on the wire. */
export interface WireChange {
  /** The service contract or the data contract that changed. */
  readonly contract: string;
  /** In the current source. For something that was removed, the declaration that held it. */
  readonly at: Span;
  readonly what: string;
  /** What happens to a client that was built before the change; undefined when it keeps working. */
  readonly harm: string | undefined;
}

/** A service endpoint that was there before a change, and what became of it. */
export interface EndpointEdit {
  readonly service: string;
  /** The endpoint. For one that was removed, the config that held it. */
  readonly at: Span;
  /** An address at which it answered before, and no longer does. */
  readonly lostAddress: string | undefined;
  /** Where it answers now; undefined when it was removed. */
  readonly address: string | undefined;
  /** Undefined when it was removed, or when either binding is unknown. */
  readonly profiles: { readonly before: WireProfile; readonly after: WireProfile } | undefined;
}

export const changeMessage = ({ what, harm }: WireChange): string => (harm ? `${what}, so ${harm}` : what);

/** Both values are known, and they differ. */
export const differs = <Value>(before: Value | undefined, after: Value | undefined): boolean =>
  before !== undefined && after !== undefined && before !== after;
