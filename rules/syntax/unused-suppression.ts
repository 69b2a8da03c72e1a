import type { Report, Rule, SuppressionUse } from '../../src/rule-api.js';

export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  category: 'syntax',
  severity: 'warning',
  on: 'suppression',
  summary: 'A suppression comment suppresses no finding.',
  why: 'After the problem is fixed, the comment can only hide a new problem.',
  *check({ suppression, unused }: SuppressionUse): Iterable<Report> {
    for (const { id, at } of suppression.rules) {
      if (unused.has(id))
        yield {
          at,
          message: `there is no ${id} finding here to suppress`,
          help: 'remove the rule from the comment, or move the comment to the element that the finding points at',
        };
    }
  },
};
