import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { attributesNamed, isSettled } from '../contracts/attributes.js';
import type { KnownTypes } from '../contracts/model.js';
import type { CodeAttribute, Member, TypeUse } from '../facts.js';
import { positionalArgument, typeArgument } from '../syntax.js';
import { heldBy } from './traits.js';

/** From `[KnownType]` on the type itself. */
export function knownTypesOf(type: CodeType): KnownTypes {
  const given = attributesNamed(type.attributes, 'KnownType').map((known) =>
    typeArgument(positionalArgument(known, 0)),
  );
  const types = given.filter((use) => use !== undefined);
  return { types, complete: types.length === given.length };
}

/** A `[KnownType]` or `[ServiceKnownType]` that names a method. */
export interface KnownTypeMethod {
  readonly attribute: CodeAttribute;
  readonly name: string;
  /** The type in which WCF looks for the method; undefined when any part of it is outside the scanned source. */
  readonly holder: CodeType | undefined;
  /** Another attribute of the same kind is on the same declaration. */
  readonly hasCompany: boolean;
  /** The holder's methods of that name, in any letter case. */
  readonly namesakes: readonly Member[];
  /** One of these methods is, or may be, static with the parameters that WCF passes. */
  readonly isFound: boolean;
  /** That method, if its result is known not to be an `IEnumerable<Type>`. */
  readonly wrongResult: Member | undefined;
}

export function knownTypeMethods(
  code: Codebase,
  owner: CodeType,
  attributes: readonly CodeAttribute[],
  kind: 'KnownType' | 'ServiceKnownType',
): KnownTypeMethod[] {
  const known = attributesNamed(attributes, kind).filter(({ isConditional }) => !isConditional);
  return known.flatMap((attribute) => {
    const name = code.constant(positionalArgument(attribute, 0));
    if (typeof name !== 'string') return [];
    const other = typeArgument(positionalArgument(attribute, 1));
    const declared = other ? code.declared(other) : owner;
    const holder = declared?.certain ? declared : undefined;
    const namesakes = (holder?.membersNamed(name) ?? []).filter((member) => member.kind === 'method');
    const fits = (method: Member): boolean =>
      method.name === name &&
      method.modifiers.has('static') &&
      takesArguments(code, method, kind === 'KnownType' ? 0 : 1);
    const isFound = !holder || namesakes.some((method) => fits(method) || !isSettled(method));
    const [found, overload] = namesakes.filter(fits);
    const wrongResult = found && !overload && isSettled(found) && !mayListTypes(code, found) ? found : undefined;
    return { attribute, name, holder, hasCompany: known.length > 1, namesakes, isFound, wrongResult };
  });
}

/** Reflection passes an ICustomAttributeProvider, and binds it to a parameter of type object too. */
function takesArguments(code: Codebase, { parameters }: Member, count: number): boolean {
  const takesProvider = (type: TypeUse | undefined): boolean =>
    !type ||
    code.resolve(type).kind === 'unknown' ||
    /\.(ICustomAttributeProvider|Object)$/.test(code.frameworkName(type) ?? '');
  return parameters.length === count && parameters.every(({ type }) => takesProvider(type));
}

function mayListTypes(code: Codebase, { type }: Member): boolean {
  if (!type) return false;
  if (!code.frameworkName(type)) return true;
  const [item] = heldBy(code, type);
  return !!item && (code.frameworkName(item) ?? 'System.Type') === 'System.Type';
}
