import type { Edit, Span } from '../files/source-file.js';

/** Something that .NET refuses while it reads a file, before WCF interprets the settings. */
export interface ConfigProblem {
  readonly at: Span;
  readonly message: string;
  readonly help: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly fix?: readonly Edit[];
  /** False when the problem depends on code that was not scanned. */
  readonly sure?: boolean;
}
