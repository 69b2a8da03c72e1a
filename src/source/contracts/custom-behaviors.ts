// Whether a custom behavior could change what WCF accepts. Most only add an inspector or an error handler.
import { memoized } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, Expression, Member, TypeUse } from '../facts.js';
import { expressionsIn, pathOf } from '../syntax.js';
import { attributeClasses, customAttributes } from './attributes.js';
import { classLineage } from './type-uses.js';

const BEHAVIOR = /Behavior(ExtensionElement)?$/i;
const BEHAVIOR_FRAME = /(^|\.)(I(Service|Endpoint|Contract|Operation)Behavior|BehaviorExtensionElement)$/i;
/** The members through which a behavior can reach the settings that the rules rely on. */
const DISPATCH_MEMBER =
  /^(Formatter|OperationSelector|Messages|KnownTypes|\w*Behaviors|ConcurrencyMode|ReleaseServiceInstanceOnTransactionComplete)$/i;
const REMOVES = /\b(Operations|Endpoints)\.(Remove\w*|Clear)$/i;
const DISPATCH_TYPE =
  /(Description|ServiceEndpoint|ServiceHost(Base)?|Dispatcher|(Dispatch|Client)(Runtime|Operation))$/i;

const isBehavior = (code: Codebase, type: CodeType): boolean =>
  code.ancestry(type).external.some(({ name }) => BEHAVIOR.test(name));

/** The class derives from a behavior outside the scanned source, such as WebHttpBehavior, or from an unknown class. */
function hasUnseenCode(code: Codebase, type: CodeType): boolean {
  const { external } = code.ancestry(type);
  if (external.some(({ name }) => BEHAVIOR.test(name) && !BEHAVIOR_FRAME.test(name))) return true;
  return !classLineage(code, { type, args: [] }).complete && !external.some(({ name }) => BEHAVIOR_FRAME.test(name));
}

function changesDispatch(code: Codebase, found: Expression): boolean {
  if (found.kind === 'member') return DISPATCH_MEMBER.test(found.name) || REMOVES.test(pathOf(found).join('.'));
  if (found.kind === 'new' || found.kind === 'typeof')
    return !!found.type && BEHAVIOR.test(found.type.name) && !code.declared(found.type);
  if (found.kind !== 'call' || code.membersMeant(found.target).length > 0) return false;
  const isDescription = (use: TypeUse | undefined): boolean => DISPATCH_TYPE.test(use?.name ?? '');
  return found.args.some(({ value }) => isDescription(code.typeOf(value)));
}

/** Follows the behavior into the methods that it calls and the behaviors that it creates. */
function reachesDispatch(code: Codebase, behavior: CodeType): boolean {
  const members = new Set<Member>();
  const enter = (type: CodeType): void => {
    for (const member of code.ancestry(type).types.flatMap((each) => each.members)) members.add(member);
  };
  enter(behavior);
  for (const { body } of members) {
    for (const found of expressionsIn(body)) {
      const created = found.kind === 'new' || found.kind === 'typeof' ? code.declared(found.type) : undefined;
      if (changesDispatch(code, found) || (created && isBehavior(code, created) && hasUnseenCode(code, created)))
        return true;
      if (created && isBehavior(code, created)) enter(created);
      const passesValues = found.kind === 'call' && found.args.length > 0;
      for (const called of passesValues ? code.membersMeant(found.target) : []) members.add(called);
    }
  }
  return false;
}

/** Whether an attribute, a config extension or a service class may replace formatters, serializers or dispatch. */
export const mayChangeDispatch = memoized(
  (code: Codebase, type: CodeType): boolean =>
    hasUnseenCode(code, type) || (isBehavior(code, type) && reachesDispatch(code, type)),
);

export const hasRewiringAttribute = (code: Codebase, attributes: readonly CodeAttribute[]): boolean =>
  customAttributes(code, attributes).some((attribute) => {
    const classes = attributeClasses(code, attribute);
    return classes.length === 0 || classes.some((type) => mayChangeDispatch(code, type));
  });
