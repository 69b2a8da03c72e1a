import type { Report, Rule, TransformNote } from '../../src/rule-api.js';
import { notesOfKind } from '../shared/transforms.js';

export const invalidTransform: Rule = {
  id: 'invalid-transform',
  category: 'transforms',
  severity: 'error',
  on: 'transform',
  summary: 'A transform cannot be applied, and fails the build.',
  why: 'XDT refuses a name that it does not know, a Match without its attribute, and an Insert whose parent does not exist. Everything in XDT is case-sensitive.',
  exceptions: [
    'XmlNodeException: Could not resolve … as a type of',
    'XmlNodeException: No attribute … exists for the Match Locator',
  ],
  check: (notes: readonly TransformNote[]): Iterable<Report> => notesOfKind(notes, 'invalid'),
};
