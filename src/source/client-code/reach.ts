// Whether an application runs a given piece of code in one of its libraries.
import type { Span } from '../../files/source-file.js';
import type { Codebase } from '../codebase.js';
import type { Member } from '../facts.js';
import { mayRun } from '../liveness.js';
import { callersOf } from '../mentions.js';

const MOST_CALLERS = 200;

/** The place is in the application's own project, or a chain of calls leads from there to it through members that `counts`. */
export function isCalledByApplication(
  code: Codebase,
  at: Span,
  counts: (member: Member) => boolean = () => true,
): boolean {
  const [own] = code.projects;
  const start = code.memberAt(at);
  const members = new Set(start ? [start] : []);
  for (const member of members) {
    if (members.size > MOST_CALLERS) return false;
    if (!counts(member) || !mayRun(code, member.at)) continue;
    const type = code.typeAt(member.at);
    if (type?.project === own) return true;
    for (const caller of callersOf(code, member)) members.add(caller);
    // A container creates a class without `new`, so a call of any method shows that its only constructor ran.
    const isOnlyConstructor = type?.members.every((other) => (other.kind === 'constructor') === (other === member));
    for (const other of isOnlyConstructor ? (type?.members ?? []) : [])
      if (other.kind === 'method' && !other.modifiers.has('static')) members.add(other);
  }
  return false;
}
