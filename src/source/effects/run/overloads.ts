import { simpleName } from '../../../model/type-name.js';
import type { Member, Parameter } from '../../facts.js';
import { sameName } from '../../syntax.js';
import { CodeObject, type RunContext } from '../objects/code-object.js';
import { ListObject } from '../objects/list.js';
import { isInstance, SettingsObject } from '../objects/settings.js';
import { type ArgumentValue, isNull, typeNameOf, usable, type Value } from './values.js';

const NUMBER = /^(U?Int\d+|Double|Single|Decimal|Byte)$/;
const SCALAR = /^(String|Boolean|Uri|EndpointAddress|TimeSpan|Type)$/i;
const [NO, MAYBE, YES] = [Number.NEGATIVE_INFINITY, 0, 1];

/** The last parameter, if it takes any number of arguments. */
export const restParameterOf = ({ parameters }: Member): Parameter | undefined =>
  parameters.slice(-1).find(({ isOptional, type, defaultValue }) => isOptional && !defaultValue && type?.ranks.length);

/** The arguments for each parameter. Undefined when they do not fit the signature. */
export function argumentsFor(
  member: Member,
  args: readonly ArgumentValue[],
): Map<Parameter, ArgumentValue[]> | undefined {
  if (args.length > member.parameters.length && !restParameterOf(member)) return undefined;
  const given = new Map(member.parameters.map((parameter) => [parameter, [] as ArgumentValue[]]));
  for (const [index, argument] of args.entries()) {
    const { label } = argument;
    const parameter = label
      ? member.parameters.find(({ name }) => sameName(name, label))
      : (member.parameters[index] ?? restParameterOf(member));
    if (!parameter) return undefined;
    given.get(parameter)?.push(argument);
  }
  return [...given].every(([{ isOptional }, values]) => isOptional || values.length > 0) ? given : undefined;
}

function fit(run: RunContext, value: Value, { type, isOptional }: Parameter): number {
  const wanted = simpleName(type?.name ?? 'Object');
  if (!type || isNull(value) || wanted === 'Object' || run.code.resolve(type).kind === 'parameter') return MAYBE;
  if (value instanceof ListObject)
    return type.ranks.length > 0 || type.args.length > 0 ? YES : SCALAR.test(wanted) ? NO : MAYBE;
  const isScalar = SCALAR.test(wanted) || NUMBER.test(wanted);
  if (value.kind === 'function') return isScalar ? NO : MAYBE;
  if (value instanceof CodeObject) {
    const isIt = isInstance(run, value, run.typeValue(type));
    const isOther = isIt === false && (value instanceof SettingsObject || !!value.declared);
    return isScalar || isOther ? NO : isIt ? YES : MAYBE;
  }
  const own = typeNameOf(value) ?? (value.kind === 'constant' ? 'Int32' : undefined);
  if (!own) return MAYBE;
  if (sameName(own, wanted) || (NUMBER.test(own) && NUMBER.test(wanted)))
    return type.ranks.length === 0 || isOptional ? YES : MAYBE;
  return isScalar || SCALAR.test(own) || NUMBER.test(own) ? NO : MAYBE;
}

const signatureOf = ({ parameters }: Member): string =>
  parameters.map(({ type }) => `${type?.name}${type?.ranks}`).join();

/** The overloads that fit best. Of several with one signature, the first that has code overrides the others. */
export function bestOverloads(
  run: RunContext,
  candidates: readonly Member[],
  args: readonly ArgumentValue[],
): Member[] {
  const scored = candidates.flatMap((member) => {
    const given = argumentsFor(member, args);
    if (!given) return [];
    const fits = [...given].flatMap(([parameter, values]) =>
      // An overload that needs no default is preferred.
      values.length === 0
        ? -0.1
        : values.map(({ value }) => usable(value, (only) => fit(run, only, parameter)) ?? MAYBE),
    );
    return { member, score: fits.reduce((sum, each) => sum + each, 0) };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const bySignature = new Map<string, Member>();
  for (const { member, score } of scored) {
    if (score !== best || score === NO) continue;
    const signature = signatureOf(member);
    const known = bySignature.get(signature);
    if (!known || known.modifiers.has('partial')) bySignature.set(signature, known?.statements.length ? known : member);
  }
  return [...bySignature.values()];
}
