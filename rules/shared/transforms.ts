import { infoIf, type Report, type TransformNote } from '../../src/rule-api.js';

export const notesOfKind = (notes: readonly TransformNote[], kind: TransformNote['kind']): Report[] =>
  notes
    .filter((note) => note.kind === kind)
    .map(({ at, message, help, related: others, harmless }) => ({
      at,
      message,
      help,
      related: others,
      doubt: infoIf(harmless, 'it has no effect on the result'),
    }));
