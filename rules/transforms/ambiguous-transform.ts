import type { Report, Rule, TransformNote } from '../../src/rule-api.js';
import { notesOfKind } from '../shared/transforms.js';

export const ambiguousTransform: Rule = {
  id: 'ambiguous-transform',
  category: 'transforms',
  severity: 'warning',
  on: 'transform',
  summary: 'A transform matches elements other than the one that it seems to name.',
  why: 'XDT does not select by name unless a Locator says so. SetAttributes then changes every match, and Replace, Remove and Insert use the first match.',
  exceptions: ['Build warning: only applies to the first match'],
  check: (notes: readonly TransformNote[]): Iterable<Report> => notesOfKind(notes, 'ambiguous'),
};
