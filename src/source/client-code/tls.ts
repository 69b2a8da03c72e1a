// The settings of ServicePointManager, which apply to every HTTPS call of a process.
import { memoized } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { Codebase } from '../codebase.js';
import { externalName } from '../effects/classes.js';
import type { Expression, ExpressionOf, Member } from '../facts.js';
import { mayRun } from '../liveness.js';
import { mentionsOf } from '../mentions.js';
import { typeUse } from '../reading/declarations.js';
import { attributeNamed, expressionsIn, nameOf, pathOf, sameName, withoutControlFlow, wordPattern } from '../syntax.js';

const OLD_PROTOCOLS: Readonly<Record<string, string>> = { ssl3: 'SSL 3', tls: 'TLS 1.0' };
const FARTHEST_CALLER = 2;

/** Whether code picks the TLS versions of outgoing calls, or sets one of the switches that do. */
export const choosesTls = memoized((code: Codebase): boolean =>
  code
    .expressionsNear(/SecurityProtocol|SslProtocols|Switch\.System\.Net\./i)
    .some((found) =>
      found.kind === 'literal'
        ? /^Switch\.System\.Net\.DontEnable/i.test(String(found.value))
        : ['SecurityProtocol', 'SslProtocols'].some((name) => sameName(nameOf(found), name)),
    ),
);

/** The expressions that run whenever these statements do, unless one throws. */
function alwaysRun(statements: readonly Expression[]): Expression[] {
  const found: Expression[] = [];
  for (const statement of statements) {
    if (statement.kind === 'try' || statement.kind === 'loop') found.push(...alwaysRun(statement.statements));
    else if (statement.kind !== 'choice') found.push(...expressionsIn([statement]));
    // A switch is often written as an early return.
    else if (statement.cases.some((each) => each.statements.length === 1 && each.statements[0]?.kind === 'jump')) break;
  }
  return found;
}

/** False for what only a Debug build does, or only happens when an operator or some other condition asks for it. */
function isUnconditional(code: Codebase, found: Expression, distance = 0): boolean {
  const member = code.memberAt(found.at);
  if (!member || member.isConditional || attributeNamed(member.attributes, 'Conditional')) return false;
  if (
    !mayRun(code, found.at) ||
    code.projectAt(found.at)?.facts.isTest ||
    !alwaysRun(member.statements).includes(found)
  )
    return false;
  // A method that does little else is probably called only under a condition.
  const isHelper = member.kind === 'method' && member.body.length <= 3 && distance < FARTHEST_CALLER;
  const calls = isHelper ? mentionsOf(code, member) : [];
  return calls.length === 0 || calls.some((call) => isUnconditional(code, call, distance + 1));
}

const assignmentsTo = memoized((code: Codebase, property: string): ExpressionOf<'assign'>[] =>
  code.expressionsNear(wordPattern(property)).filter((found): found is ExpressionOf<'assign'> => {
    if (found.kind !== 'assign' || found.target.kind !== 'member' || !sameName(found.target.name, property))
      return false;
    const owner = found.target.target;
    return sameName(
      externalName(code, typeUse(pathOf(owner).join('.'), [], false, owner.at), /^System\.Net$/i),
      'ServicePointManager',
    );
  }),
);

/** The code of a delegate, however it is written. */
function bodyOf(code: Codebase, value: Expression): Pick<Member, 'statements'> | undefined {
  if (value.kind === 'lambda') return value;
  const inner =
    value.kind === 'new'
      ? value.args[0]?.value
      : value.kind === 'operation' && /^(\+=|addressof)$/.test(value.operator)
        ? value.operands[0]
        : undefined;
  if (inner) return bodyOf(code, inner);
  const origin = code.origin(value);
  const [method, other] = code.membersMeant(origin);
  return origin !== value ? bodyOf(code, origin) : other || method?.kind !== 'method' ? undefined : method;
}

/** Where code sets a certificate callback that returns true on every path. */
export const acceptsAnyCertificate = (code: Codebase): Span[] =>
  assignmentsTo(code, 'ServerCertificateValidationCallback').flatMap((assignment) => {
    const all = expressionsIn(withoutControlFlow(bodyOf(code, assignment.value)?.statements ?? []));
    const results = all.filter((found) => found.kind === 'return');
    const canRefuse =
      results.some(({ value }) => code.constant(value) !== true) ||
      all.some((found) => found.kind === 'operation' && found.operator === 'throw');
    return results.length > 0 && !canRefuse && isUnconditional(code, assignment) ? assignment.target.at : [];
  });

/** The protocols in `a | b`. An item is undefined for a newer or an unknown one. */
function protocolsIn(code: Codebase, value: Expression): (string | undefined)[] {
  const origin = code.origin(value);
  if (origin.kind === 'operation' && origin.operator === '|')
    return origin.operands.flatMap((each) => protocolsIn(code, each));
  return [
    origin.kind === 'member' && sameName(nameOf(origin.target), 'SecurityProtocolType')
      ? OLD_PROTOCOLS[origin.name.toLowerCase()]
      : undefined,
  ];
}

/**
 * Where code allows nothing newer than TLS 1.0. Code that allows a newer version elsewhere may run before the first
 * call.
 */
export function pinsOldTls(code: Codebase): { at: Span; protocols: string[] }[] {
  const pins = assignmentsTo(code, 'SecurityProtocol').map((assignment) => ({
    assignment,
    protocols: protocolsIn(code, assignment.value),
  }));
  if (pins.some(({ protocols }) => protocols.includes(undefined))) return [];
  return pins
    .filter(({ assignment }) => isUnconditional(code, assignment))
    .map(({ assignment, protocols }) => ({
      at: assignment.value.at,
      protocols: protocols.filter((name) => name !== undefined),
    }));
}
