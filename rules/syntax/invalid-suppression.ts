import { DIRECTIVES, listOf, nearestWord, type Report, type Rule, type SuppressionUse } from '../../src/rule-api.js';

export const invalidSuppression: Rule = {
  id: 'invalid-suppression',
  category: 'syntax',
  severity: 'warning',
  on: 'suppression',
  summary: 'A suppression comment is misspelt, names an unknown rule, or gives no reason.',
  why: 'A comment that wcflint does not understand suppresses nothing. A reason tells the next reader why the finding is acceptable.',
  *check({ suppression: { at, directive, rules, reason, covers }, knownRules }: SuppressionUse): Iterable<Report> {
    if (!DIRECTIVES.some((known) => known === directive)) {
      yield { at, message: `there is no suppression directive "${directive}"`, help: `write ${listOf(DIRECTIVES)}` };
      return;
    }
    if (!covers)
      yield {
        at,
        message: 'nothing follows this suppression comment',
        help: 'put it directly before the element or declaration that it is about',
      };
    if (rules.length === 0)
      yield { at, message: 'this suppression comment names no rule', help: `write ${directive} rule-id: reason` };
    const unknown = rules.filter(({ id }) => !knownRules.includes(id));
    for (const { id, at: idAt } of unknown) {
      const guess = nearestWord(id, knownRules);
      yield {
        at: idAt,
        message: `there is no rule "${id}"`,
        help: guess ? `did you mean "${guess}"?` : '"wcflint rules" lists them; a reason goes after a colon',
      };
    }
    if (covers && rules.length > 0 && unknown.length === 0 && !reason)
      yield {
        at,
        message: 'this suppression gives no reason',
        help: 'add a reason after a colon',
        doubt: { reason: 'the comment works without a reason', atMost: 'info' },
      };
  },
};
