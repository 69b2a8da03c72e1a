import { cached } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { type Instance, substitute, typeLabel } from '../contracts/type-uses.js';
import type { TypeUse } from '../facts.js';
import { type DataType, dataTypeOf } from './data-type.js';
import { knownTypesOf } from './known-types.js';
import { heldBy, itemsOf } from './traits.js';

/** A generic type can hold ever larger instances of itself. */
const LONGEST_TYPE_ARGUMENTS = 200;
const MOST_INSTANCES = 300;

/** A type that is handed to the serializer, and why. */
export interface Use<Origin> {
  readonly type: TypeUse;
  /** The host validates the type when it opens. Other types are first checked when a message or the WSDL needs them. */
  readonly isValidated: boolean;
  readonly origin: Origin;
}

export interface Reached<Origin> extends Use<Origin> {
  readonly data: DataType;
}

export interface Reach<Origin> {
  /** Each scanned type once, by a validated use if it has one. */
  readonly types: readonly Reached<Origin>[];
  /** Arrays of more than one dimension. */
  readonly multiDimensionalArrays: readonly Use<Origin>[];
  /** Some place is of type `object`, and so may hold anything. */
  readonly holdsObject: boolean;
}

/** Follows the roots through base classes, members, items and known types. Earlier roots win as origins. */
export function reachFrom<Origin>(code: Codebase, roots: readonly Use<Origin>[]): Reach<Origin> {
  const types = new Map<CodeType, Reached<Origin>>();
  const multiDimensionalArrays: Use<Origin>[] = [];
  const instances = new Map<CodeType, Set<string>>();
  const later = roots.filter(({ isValidated }) => !isValidated);

  const visit = (use: Use<Origin>): void => {
    const follow = (type: TypeUse): void => void later.push({ type, isValidated: false, origin: use.origin });
    if ((use.type.ranks[0] ?? 1) > 1) multiDimensionalArrays.push(use);
    heldBy(code, use.type).forEach(follow);
    const type = use.type.ranks.length === 0 ? code.declared(use.type) : undefined;
    if (!type) return;
    const args = use.type.args.map(typeLabel).join();
    const seen = cached(instances, type, () => new Set());
    if (seen.has(args) || seen.size > MOST_INSTANCES || args.length > LONGEST_TYPE_ARGUMENTS) return;
    seen.add(args);

    const data = dataTypeOf(code, type);
    if (!types.has(type)) types.set(type, { ...use, data });
    const instance = { type, args: use.type.args };
    const base = data.base && code.baseClass(type);
    if (base) visit({ ...use, type: substitute(base, instance) });
    contentsOf(data, instance).forEach(follow);
  };
  for (const root of roots) if (root.isValidated) visit(root);
  for (const use of later) visit(use);
  const holdsObject = [...roots, ...later].some(({ type }) => code.frameworkName(type) === 'System.Object');
  return { types: [...types.values()], multiDimensionalArrays, holdsObject };
}

/** Tells whether a value is, or may hold through those `types`, an `object` or one of the `wanted`. */
export function leadsTo(
  code: Codebase,
  types: readonly DataType[],
  wanted: Iterable<CodeType>,
): (use: TypeUse) => boolean {
  const leading = new Set(wanted);
  const leads = (use: TypeUse): boolean => {
    const type = code.declared(use);
    return (type ? leading.has(type) : code.frameworkName(use) === 'System.Object') || use.args.some(leads);
  };
  const holdsOne = (data: DataType): boolean => {
    const base = data.base && code.baseClass(data.type);
    return (!!base && leads(base)) || contentsOf(data, { type: data.type, args: [] }).some(leads);
  };
  for (let known = -1; known < leading.size; ) {
    known = leading.size;
    // A type is reached before what it holds, so going backwards decides most types in one pass.
    for (const data of types.toReversed()) if (!leading.has(data.type) && holdsOne(data)) leading.add(data.type);
  }
  return leads;
}

function contentsOf(data: DataType, instance: Instance): TypeUse[] {
  if (data.form === undefined || data.form === 'none') return [];
  const held =
    data.form === 'collection'
      ? itemsOf(data.code, instance)
      : data.members.map(({ type }) => substitute(type, instance));
  return [...held, ...knownTypesOf(data.type).types];
}
