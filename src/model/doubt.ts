import type { Span } from '../files/source-file.js';

/** Why a fault may not happen, or may not matter. The engine lowers the severity and shows the reason. */
export interface Doubt {
  /** Completes "this is only a warning, because ...". */
  readonly reason: string;
  /** What wcflint cannot see past. */
  readonly at: Span;
  /** The highest severity that is left. Default: warning. */
  readonly atMost?: 'warning' | 'info';
}
