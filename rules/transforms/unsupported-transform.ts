import type { Report, Rule, TransformNote } from '../../src/rule-api.js';
import { notesOfKind } from '../shared/transforms.js';

export const unsupportedTransform: Rule = {
  id: 'unsupported-transform',
  category: 'transforms',
  severity: 'warning',
  on: 'transform',
  summary: 'wcflint cannot determine what a transform produces.',
  why: 'Custom transforms run code from an assembly, and SetTokenizedAttributes depends on the deployment. Problems that exist only in this environment are not reported.',
  check: (notes: readonly TransformNote[]): Iterable<Report> => notesOfKind(notes, 'unsupported'),
};
