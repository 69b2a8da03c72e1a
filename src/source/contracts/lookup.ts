// Finds contracts and service classes, by their names in a config or by each other.
import { groupBy, memoized } from '../../collections.js';
import { simpleName } from '../../model/type-name.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { TypeUse } from '../facts.js';
import { frameworkTypesNamed } from '../framework-types.js';
import { attributeNamed, escapeRegExp, namedArgument, wordPattern } from '../syntax.js';
import { textSetting } from './attributes.js';
import { contractOf, contractsOfClass } from './contract.js';
import type { Contract } from './model.js';

/** What `<service name="...">` must say for this class. */
export const serviceNameOf = (code: Codebase, type: CodeType): string | undefined =>
  textSetting(code, attributeNamed(type.attributes, 'ServiceBehavior'), 'ConfigurationName', type.fullName);

/**
 * The contracts that a service class implements; `complete` when no base type outside the scanned source can add
 * another.
 */
export function implementedContracts(code: Codebase, service: CodeType): { contracts: Contract[]; complete: boolean } {
  const { external } = code.ancestry(service);
  const contracts = contractsOfClass(code, service);
  const named = contracts.every(({ name, type }) => name !== undefined && !type.fullName.includes('`'));
  // The simple name is enough, since a project file may import the namespace.
  const isOfDotNet = ({ name, args }: TypeUse): boolean =>
    frameworkTypesNamed(simpleName(name), args.length).length > 0;
  return { contracts, complete: named && external.every(isOfDotNet) };
}

/** A config spells a generic contract as reflection does: ``IStore`1[[Shop.Order, Shop, ...]]``. */
export function hasConfigName({ name, typeArgs }: Contract, written: string | undefined): boolean {
  if (!name || !written?.startsWith(`${name}[`)) return !!name && written === name;
  return typeArgs.every((use) => wordPattern(simpleName(use.name)).test(written.slice(name.length)));
}

/** The types to which an attribute gives another name in configs, by that name. */
const renamedBy = memoized((code: Codebase, attribute: string) => {
  const textPattern = new RegExp(`${attribute}\\w*\\s*\\([^;]{0,1000}?ConfigurationName`, 'i');
  return groupBy(code.typesNear(textPattern), ({ attributes }) =>
    code.text(namedArgument(attributeNamed(attributes, attribute), 'ConfigurationName')),
  );
});

/** Types that could have this name in a config: by their own name, or through ConfigurationName. */
const candidates = (code: Codebase, name: string, attribute: string): CodeType[] => [
  ...new Set([...code.typesNamed(name), ...(renamedBy(code, attribute).get(name) ?? [])]),
];

export const findService = (code: Codebase, name: string): CodeType | undefined =>
  candidates(code, name, 'ServiceBehavior').find((type) => type.kind === 'class' && serviceNameOf(code, type) === name);

export const contractsLike = (code: Codebase, name: string): Contract[] =>
  candidates(code, name, 'ServiceContract').flatMap((type) => contractOf(code, type) ?? []);

export const findContract = (code: Codebase, name: string): Contract | undefined =>
  contractsLike(code, name).find((contract) => contract.name === name);

export const allContracts = (code: Codebase): Contract[] =>
  code.typesNear(/ServiceContract/i).flatMap((type) => contractOf(code, type) ?? []);

/** A class that implements a contract and is not a client of it. */
export function isServiceClass(code: Codebase, type: CodeType): boolean {
  if (type.kind !== 'class' || code.ancestry(type).external.some((use) => /ClientBase|ChannelBase/.test(use.name)))
    return false;
  return implementedContracts(code, type).contracts.length > 0;
}

/** The service classes that implement a contract. */
export const implementersOf = memoized((code: Codebase, { type }: Contract): CodeType[] => {
  const near = code.typesNear(new RegExp(`(?:[:,.]|Implements)\\s*${escapeRegExp(simpleName(type.fullName))}\\b`, 'i'));
  return [...new Set([type, ...near])].filter(
    (candidate) => isServiceClass(code, candidate) && code.ancestry(candidate).types.includes(type),
  );
});
