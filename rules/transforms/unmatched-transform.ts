import type { Report, Rule, TransformNote } from '../../src/rule-api.js';
import { notesOfKind } from '../shared/transforms.js';

export const unmatchedTransform: Rule = {
  id: 'unmatched-transform',
  category: 'transforms',
  severity: 'warning',
  on: 'transform',
  summary: 'A transform matches nothing, so the setting of the base file is deployed.',
  why: 'The build only prints a warning. An xmlns on the root of just one of the two files blocks every match.',
  check: (notes: readonly TransformNote[]): Iterable<Report> => notesOfKind(notes, 'unmatched'),
};
