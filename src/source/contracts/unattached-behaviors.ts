import type { Codebase } from '../codebase.js';
import { wcfClassOf } from '../effects/classes.js';
import type { Expression, ExpressionOf, Member } from '../facts.js';
import { mentionsOfVariable } from '../mentions.js';
import { parentsIn } from '../syntax.js';

/** Where the first project puts one of WCF's behaviors in a local and changes it, but passes it to nothing. */
export const unattachedBehaviors = (code: Codebase): ExpressionOf<'new'>[] =>
  code.membersNear(/\bnew\s+[\w.]*Behavior\b/i, [code.projects[0]]).flatMap((member) => unattachedIn(code, member));

function unattachedIn(code: Codebase, { body }: Member): ExpressionOf<'new'>[] {
  const parents = parentsIn(body);
  /**
   * `b.X = 1` and `b.List.Add(x)` only change the behavior. A call such as `b.ApplyDispatchBehavior(...)` applies it by
   * hand.
   */
  const onlyChanges = (expression: Expression, depth = 0): boolean => {
    const parent = parents.get(expression);
    if (parent?.kind === 'member') return onlyChanges(parent, depth + 1);
    if (parent?.kind !== 'assign' && parent?.kind !== 'call') return false;
    return parent.target === expression && depth >= (parent.kind === 'call' ? 2 : 1);
  };
  return body.flatMap((statement) => {
    if (statement.kind !== 'assign') return [];
    const { target, value } = statement;
    if (target.kind !== 'variable' || 'direction' in target.variable || value.kind !== 'new' || !value.type) return [];
    if (wcfClassOf(code, value.type)?.role !== 'behavior') return [];
    const mentions = mentionsOfVariable(code, target.variable).filter((mention) => mention !== target);
    return mentions.length + value.items.length > 0 && mentions.every((mention) => onlyChanges(mention)) ? value : [];
  });
}
