import type { Span } from '../files/source-file.js';

export interface Suggestion {
  readonly name: string;
  readonly kind: 'element' | 'attribute' | 'value' | 'reference' | 'type';
  readonly detail?: string;
}

export interface Suggestions {
  /** The text that the chosen suggestion replaces. */
  readonly at: Span;
  readonly items: readonly Suggestion[];
}
