import type { Report, Rule, TransformNote } from '../../src/rule-api.js';
import { notesOfKind } from '../shared/transforms.js';

export const ineffectiveTransform: Rule = {
  id: 'ineffective-transform',
  category: 'transforms',
  severity: 'warning',
  on: 'transform',
  summary: 'An element of a transform file is ignored.',
  why: 'Only xdt:Transform, in that spelling and in the XDT namespace, changes anything. An element without it only selects where the transforms inside it apply, and its attributes are not applied.',
  check: (notes: readonly TransformNote[]): Iterable<Report> => notesOfKind(notes, 'ineffective'),
};
