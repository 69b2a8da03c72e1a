import type { Report } from '../../src/engine/rule.js';
import type { TransformNote } from '../../src/xdt/notes.js';

export const notesOfKind = (notes: readonly TransformNote[], kind: TransformNote['kind']): Report[] =>
  notes
    .filter((note) => note.kind === kind)
    .map(({ at, message, help, related: others, harmless }) => ({
      at,
      message,
      help,
      related: others,
      hint: harmless,
    }));
