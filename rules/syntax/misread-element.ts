import { type ConfigElement, misreadingOf, type Rule } from '../../src/rule-api.js';

export const misreadElement: Rule = {
  id: 'misread-element',
  category: 'syntax',
  severity: 'warning',
  on: 'element',
  names: ['clear', 'headers'],
  summary: 'An element is written in a way that makes .NET misread what follows it.',
  why: 'The configuration reader ends a list at </clear>, and skips whatever comes directly after </headers>.',
  check: (element: ConfigElement) => [misreadingOf(element) ?? []].flat(),
};
