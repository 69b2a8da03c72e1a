import type { Span } from '../files/source-file.js';
import type { XmlElement } from '../xml/nodes.js';

/** Something that a transform does, or fails to do, that its author cannot have meant. */
export interface TransformNote {
  readonly kind: 'invalid' | 'unsupported' | 'unmatched' | 'ineffective' | 'ambiguous';
  /** The element of the transform file that the note is about. */
  readonly step: XmlElement;
  readonly at: Span;
  readonly message: string;
  readonly help: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  /** Often deliberate, such as removing what is not there. */
  readonly harmless?: boolean;
}
