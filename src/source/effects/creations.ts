// The places where code creates a host or a client.
import { memoized } from '../../collections.js';
import type { Codebase } from '../codebase.js';
import type { Expression, Member, TypeUse } from '../facts.js';
import { mayRun } from '../liveness.js';
import { typeUse } from '../reading/declarations.js';
import { escapeRegExp, expressionsIn, nameOf, pathOf, sameName } from '../syntax.js';
import { type ClassRole, wcfBaseOf, wcfClassOf } from './classes.js';

const CLASS_NAMES = /ServiceHost|ServiceRoute|ClientBase|ChannelFactory/i;
const CONTAINER_CALL = /^(CreateServiceHost|AsWcfService|UseServiceModel)$/i;
const OPENABLE: readonly (ClassRole | undefined)[] = ['host', 'route', 'proxy', 'channelFactory'];

function isOpenable(code: Codebase, use: TypeUse | undefined): boolean {
  const declared = code.declared(use);
  return (
    !!use &&
    use.ranks.length === 0 &&
    OPENABLE.includes((declared ? wcfBaseOf(code, declared) : wcfClassOf(code, use))?.role)
  );
}

function createsOpenable(code: Codebase, found: Expression): boolean {
  if (found.kind === 'new') return isOpenable(code, found.type);
  if (found.kind !== 'call' || found.target.kind !== 'member') return false;
  const { name, target, typeArgs } = found.target;
  if (CONTAINER_CALL.test(name)) return nameOf(target) !== 'base';
  if (
    nameOf(target) === 'NinjectWcfConfiguration' ||
    typeArgs.some((use) => use.args.length > 0 && wcfClassOf(code, use)?.role === 'host')
  )
    return true;
  const isStatic = sameName(name, 'CreateChannel') && 'typeArgs' in target && target.typeArgs.length > 0;
  return isStatic && isOpenable(code, typeUse(pathOf(target).join('.'), target.typeArgs, false, target.at));
}

/** A factory's hosts are for the services whose activation names it. */
export const isFactoryMethod = ({ name, modifiers }: Member): boolean =>
  sameName(name, 'CreateServiceHost') && modifiers.has('override');

/** The expressions that create a host or a client in code that may run, by the member that holds them. */
export const creationsIn = memoized((code: Codebase): Map<Member, Expression[]> => {
  const subclasses = code.subtypesOf(CLASS_NAMES, (type) => OPENABLE.includes(wcfBaseOf(code, type)?.role));
  const aliases = code.files(CLASS_NAMES).flatMap(({ imports }) => imports.flatMap(({ alias }) => alias ?? []));
  const names = [...new Set([...subclasses.map(({ name }) => name), ...aliases])].map(
    (name) => `${escapeRegExp(name)}\\b`,
  );
  const created = ['ServiceHost', 'ServiceRoute', 'ChannelFactory', ...names].join('|');
  const textPattern = new RegExp(
    `\\bnew\\s+[\\w.:]*(?:${created})|=\\s*new\\s*\\(|[>)]\\s*\\.CreateChannel\\b|ServiceHost\\s*[<(]|AsWcfService|UseServiceModel|NinjectWcfConfiguration`,
    'i',
  );
  const found = code
    .membersNear(textPattern)
    .filter((member) => !isFactoryMethod(member))
    .map((member) => [member, expressionsIn(member.body).filter((each) => createsOpenable(code, each))] as const);
  return new Map(
    found
      .filter(([{ at }, creations]) => creations.length > 0 && mayRun(code, at))
      .map(([member, creations]) => [member, creations]),
  );
});
