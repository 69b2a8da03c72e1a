import type { Codebase } from '../codebase.js';
import type { Expression, ExpressionOf, Member } from '../facts.js';
import { expressionsIn, nameOf, sameName } from '../syntax.js';

/** VB may leave out the parentheses. */
const asksForChannel = (expression: Expression): boolean =>
  sameName(nameOf(expression.kind === 'call' ? expression.target : expression), 'GetCallbackChannel');

/**
 * The code that always runs before a method returns: its own code and its helpers', but no lambda and nothing async.
 */
function runBy(code: Codebase, method: Member): Set<Expression> {
  const members = new Set([method]);
  const run = new Set<Expression>();
  const owner = code.typeAt(method.at);
  for (const { body, modifiers } of members) {
    const all = modifiers.has('async') ? [] : expressionsIn(body);
    const deferred = new Set(all.flatMap((each) => (each.kind === 'lambda' ? expressionsIn(each.body) : [])));
    for (const found of all.filter((each) => !deferred.has(each))) {
      run.add(found);
      const [helper, overload] = found.kind === 'call' ? code.membersMeant(found.target) : [];
      if (helper && !overload && code.typeAt(helper.at) === owner) members.add(helper);
    }
  }
  return run;
}

/** The methods that a method calls on its own caller. `isShared`: one instance serves all callers. */
export function callsToCaller(code: Codebase, method: Member, isShared: boolean): ExpressionOf<'member'>[] {
  const run = runBy(code, method);
  // A channel that an earlier call has stored for all callers may be another caller's.
  const isAnothers = (channel: Expression, source: Expression): boolean => {
    const [holder] = code.membersMeant(channel);
    const isStored = !run.has(source) && code.memberAt(source.at)?.kind !== 'property';
    return isStored && (isShared || !!holder?.modifiers.has('static'));
  };
  return [...run].flatMap((each) => {
    if (each.kind !== 'call' || each.target.kind !== 'member') return [];
    const source = code.origin(each.target.target);
    return asksForChannel(source) && !isAnothers(each.target.target, source) ? [each.target] : [];
  });
}
