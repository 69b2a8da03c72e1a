import type { Span } from '../files/source-file.js';

/** Why a reported problem may not happen, or may not matter. The engine lowers the severity and shows the reason. */
export interface Doubt {
  /** Completes "this is only a warning, because ...". */
  readonly reason: string;
  /** The code or setting that makes the finding uncertain. */
  readonly at: Span;
  /** The highest severity that the finding can have. Default: warning. */
  readonly atMost?: 'warning' | 'info';
}
