import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { frameworkKind, type Instance, substitute, withAncestors } from '../contracts/type-uses.js';
import type { TypeUse } from '../facts.js';
import type { FrameworkKind } from '../framework-types.js';

/** What a base class or interface makes of a type: a collection, `IXmlSerializable`, `ISerializable`, or unknown. */
export type Trait = 'collection' | 'xml' | 'custom' | 'unknown';

const TRAITS: Readonly<Record<FrameworkKind, Trait | undefined>> = {
  list: 'collection',
  dictionary: 'collection',
  fixedCollection: 'collection',
  queue: 'collection',
  collectionInterface: 'collection',
  readOnlyInterface: 'collection',
  xml: 'xml',
  custom: 'custom',
  interface: undefined,
  plainBase: undefined,
  primitive: 'unknown',
  tuple: 'unknown',
  other: 'unknown',
};

export const traitOf = (code: Codebase, use: TypeUse): Trait | undefined => TRAITS[frameworkKind(code, use) ?? 'other'];

export function isFillableCollection(code: Codebase, use: TypeUse): boolean {
  const kind = frameworkKind(code, use);
  return kind === 'list' || kind === 'dictionary';
}

export const traitsOf = (code: Codebase, type: CodeType): Set<Trait | undefined> =>
  new Set(code.ancestry(type).external.map((use) => traitOf(code, use)));

/** What an array, or a collection or tuple of the framework, holds. */
export function heldBy(code: Codebase, use: TypeUse): readonly TypeUse[] {
  if (use.ranks.length > 0) return [{ ...use, ranks: use.ranks.slice(1) }];
  return traitOf(code, use) === 'collection' || frameworkKind(code, use) === 'tuple' ? use.args : [];
}

/** The items of a collection class in the scanned source. */
export const itemsOf = (code: Codebase, collection: Instance): TypeUse[] =>
  withAncestors(code, collection).flatMap((owner) =>
    owner.type.bases.flatMap((base) => heldBy(code, substitute(base, owner))),
  );
