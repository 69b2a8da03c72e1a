import { cached } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import { simpleName } from '../../model/type-name.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { TypeUse } from '../facts.js';
import { type FrameworkKind, frameworkKindOf } from '../framework-types.js';
import { typeUse } from '../reading/declarations.js';

/** A type with the arguments that it is given at one place. */
export interface Instance {
  readonly type: CodeType;
  readonly args: readonly TypeUse[];
}

/** A type that is written inside `generic`, with that type's parameters filled in. */
export function substitute(use: TypeUse, { type: generic, args }: Instance): TypeUse {
  if (args.length === 0) return use;
  const given = use.args.length === 0 && !use.isGlobal ? args[generic.typeParameters.indexOf(use.name)] : undefined;
  if (given) return { ...given, isNullable: given.isNullable || use.isNullable, ranks: [...use.ranks, ...given.ranks] };
  return { ...use, args: use.args.map((arg) => substitute(arg, { type: generic, args })) };
}

/** The types of `Codebase.ancestry`, each with the type arguments that the instance gives it. */
export function withAncestors(code: Codebase, instance: Instance): Instance[] {
  const given = new Map<CodeType | undefined, readonly TypeUse[]>([[instance.type, instance.args]]);
  return code.ancestry(instance.type).types.map((type) => {
    const child = { type, args: given.get(type) ?? [] };
    for (const base of type.bases) cached(given, code.declared(base), () => substitute(base, child).args);
    return child;
  });
}

/** A class, then its scanned base classes. `complete` is false if a base class is outside the scanned source. */
export function classLineage(code: Codebase, instance: Instance): { classes: Instance[]; complete: boolean } {
  const classes = withAncestors(code, instance).filter(({ type }) => type.kind !== 'interface');
  const last = code.baseClass(classes.at(-1)?.type ?? instance.type);
  return { classes, complete: !last || code.resolve(last).kind !== 'unknown' };
}

/** Of the type itself, or of the items of an array. Undefined for a type that is not one of .NET. */
export const frameworkKind = (code: Codebase, use: TypeUse): FrameworkKind | undefined =>
  frameworkKindOf(code.frameworkName(use));

/** Whether the type is exactly this .NET type, and not an array of it. */
export const isFrameworkType = (code: Codebase, use: TypeUse | undefined, fullName: string): boolean =>
  use?.ranks.length === 0 && code.frameworkName(use) === fullName;

/** Whether the type is known. An array counts as known, whatever its item type is. */
export const isKnownType = (code: Codebase, use: TypeUse): boolean =>
  use.ranks.length > 0 || ['declared', 'framework'].includes(code.resolve(use).kind);

/** A placeholder for a type that the code does not write at that place. No declaration has its name. */
export const unknownType = (at: Span): TypeUse => typeUse('(unknown)', [], false, at);

/** Falls back to the name alone, because a missed import must not turn a task into an ordinary result. */
export function isTask(code: Codebase, use: TypeUse | undefined): boolean {
  if (!use || use.ranks.length > 0 || code.declared(use)) return false;
  return /(^|\.)Task(`1)?$/i.test(code.frameworkName(use) ?? use.name);
}

/** Undefined for a plain `Task`. An alias may hide the argument of a `Task<T>`. */
export function taskResult(code: Codebase, task: TypeUse | undefined): TypeUse | undefined {
  return task?.args[0] ?? (task && code.frameworkName(task)?.endsWith('`1') ? unknownType(task.at) : undefined);
}

/** Only true when the two are known to be different types. */
export function differ(code: Codebase, a: TypeUse, b: TypeUse): boolean {
  const [first, second] = [code.resolve(a), code.resolve(b)];
  if (first.kind === 'parameter' || second.kind === 'parameter') return false;
  if (a.ranks.join() !== b.ranks.join()) return true;
  if (first.kind === 'unknown' || second.kind === 'unknown') return false;
  if (code.declared(a) !== code.declared(b) || code.frameworkName(a) !== code.frameworkName(b)) return true;
  if (a.isNullable !== b.isNullable && isValueType(code, a)) return true;
  return a.args.some((arg, index) => differ(code, arg, b.args[index] ?? arg));
}

/** On such a type `?` makes a `Nullable<T>`; on any other it is a note to the compiler. */
export function isValueType(code: Codebase, use: TypeUse): boolean {
  const kind = code.declared(use)?.kind;
  return kind === 'struct' || kind === 'enum' || frameworkKind(code, use) === 'primitive';
}

/** How a message names a type: by its short name, or by the keyword that the code uses. */
export function typeLabel({ name, args, isNullable, ranks, isGlobal, at }: TypeUse): string {
  const keyword = isGlobal ? /^(\w+)[?[\](), ]*$/.exec(at.file.text.slice(at.start, at.end))?.[1] : undefined;
  const generic = args.length > 0 ? `<${args.map(typeLabel).join(', ')}>` : '';
  return `${keyword ?? simpleName(name)}${generic}${isNullable ? '?' : ''}${'[]'.repeat(ranks.length)}`;
}
