import type { Rule } from '../src/rule-api.js';
import * as all from './all.js';

/** The order in which the docs and `wcflint rules` list them. */
const CATEGORIES: readonly Rule['category'][] = [
  'syntax',
  'references',
  'addresses',
  'bindings',
  'behaviors',
  'security',
  'hosting',
  'routing',
  'transforms',
  'source',
  'contracts',
  'pairing',
  'migration',
  'policies',
];

export const RULES: readonly Rule[] = Object.values(all).sort(
  (a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category) || (a.id < b.id ? -1 : 1),
);
