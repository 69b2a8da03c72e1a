// The types that XmlSerializer refuses. It reflects over everything that an operation can reach when the host opens.
import type { Span } from '../../files/source-file.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { hasSettledHeader, isSettled } from '../contracts/attributes.js';
import type { MessagePart } from '../contracts/model.js';
import { frameworkKind, type Instance, substitute, typeLabel } from '../contracts/type-uses.js';
import type { CodeAttribute, Member, TypeUse } from '../facts.js';
import { dataTypeOf } from './data-type.js';
import { heldBy, isFillableCollection } from './traits.js';

/** A generic type can hold ever larger instances of itself. */
const MOST_TYPES = 2000;
const LONGEST_NAME = 200;

export interface XmlRefusal {
  readonly reason:
    | 'multiDimensional'
    | 'interface'
    | 'dictionary'
    | 'noIndexer'
    | 'notPublic'
    | 'noConstructor'
    | 'noAdd';
  /** The type's name in messages. */
  readonly label: string;
  /** The declaration of the type if that must change, else the place where it is used. */
  readonly at: Span;
  readonly declared?: CodeType;
  /** The parameter or result that leads to the type. */
  readonly part: MessagePart;
}

/** The member is left out, or an attribute gives the type to use for it. */
const isRedirected = (attributes: readonly CodeAttribute[]): boolean =>
  attributes.some(
    ({ name, args }) =>
      /^((Xml|Soap)Ignore|Obsolete)$/i.test(name) || args.some(({ value }) => value.kind === 'typeof'),
  );

/** A member that cannot be assigned is serialized only if it is a collection. */
function isXmlMember(code: Codebase, member: Member, type: TypeUse): boolean {
  const { kind, access, modifiers, getter, setter, parameters, attributes } = member;
  const isReadable =
    kind === 'field' || (kind === 'property' && getter?.access === 'public' && parameters.length === 0);
  if (!isReadable || access !== 'public' || modifiers.has('static') || modifiers.has('override')) return false;
  const isWritable = kind === 'field' ? !modifiers.has('readonly') : !!setter;
  const isCollection = type.ranks.length === 0 && isFillableCollection(code, type);
  return (isWritable || isCollection) && isSettled(member) && !isRedirected(attributes);
}

function refusalOfUse(code: Codebase, use: TypeUse): XmlRefusal['reason'] | undefined {
  if (use.ranks.length > 0) return use.ranks[0] === 1 ? undefined : 'multiDimensional';
  const kind = frameworkKind(code, use);
  if (kind === 'dictionary') return kind;
  if (kind === 'queue') return 'noIndexer';
  const type = code.declared(use);
  const isInterface = type
    ? type.kind === 'interface' && !dataTypeOf(code, type).has('xml') && !dataTypeOf(code, type).has('unknown')
    : kind === 'interface' || kind === 'collectionInterface' || kind === 'readOnlyInterface';
  return isInterface ? 'interface' : undefined;
}

/** A base class is never created by itself, so it needs no constructor. */
function refusalOfType(code: Codebase, type: CodeType, isBase: boolean): XmlRefusal['reason'] | undefined {
  if (type.access !== 'public') return 'notPublic';
  const data = dataTypeOf(code, type);
  if (isBase || type.modifiers.has('abstract') || data.has('unknown')) return undefined;
  if (data.has('xml') || !data.has('collection')) return data.hasDefaultConstructor ? undefined : 'noConstructor';
  const { types, external } = code.ancestry(type);
  const kinds = external.map((use) => frameworkKind(code, use));
  if (kinds.includes('dictionary')) return 'dictionary';
  const mayAdd =
    kinds.some((kind) => kind === 'list' || kind === 'fixedCollection' || kind === 'queue') ||
    types.some((each) => each.membersNamed('Add').length > 0);
  return mayAdd ? undefined : 'noAdd';
}

/** What XmlSerializer reads next. It does not look at the members of a collection or of an IXmlSerializable type. */
function contentsOf(code: Codebase, instance: Instance): { base: TypeUse | undefined; members: TypeUse[] } {
  const data = dataTypeOf(code, instance.type);
  if (data.has('xml') || data.has('unknown')) return { base: undefined, members: [] };
  const base = code.baseClass(instance.type);
  const members = (data.has('collection') ? [] : instance.type.members).flatMap((member) =>
    member.type && isXmlMember(code, member, member.type) ? substitute(member.type, instance) : [],
  );
  return { base: base && substitute(base, instance), members };
}

export function xmlRefusals(code: Codebase, parts: readonly MessagePart[]): XmlRefusal[] {
  const refusals: XmlRefusal[] = [];
  const seen = new Set<string>();
  const visit = (use: TypeUse, part: MessagePart, isBase: boolean): void => {
    const label = typeLabel(use);
    const ofUse = isBase ? undefined : refusalOfUse(code, use);
    if (ofUse) return void refusals.push({ reason: ofUse, label, at: use.at, part });
    const type = use.ranks.length === 0 ? code.declared(use) : undefined;
    const hasItems = use.ranks.length > 0 || frameworkKind(code, use) === 'list';
    // The items of a KeyedCollection are its last type argument.
    for (const item of hasItems ? heldBy(code, use).slice(-1) : []) queue.push({ use: item, part });
    const key = `${type?.fullName} ${label}`;
    if (!type || type.kind === 'delegate' || seen.has(key) || seen.size > MOST_TYPES || !hasSettledHeader(code, type))
      return;
    seen.add(key);
    const reason = refusalOfType(code, type, isBase);
    if (reason) return void refusals.push({ reason, label: type.name, at: type.at, declared: type, part });
    const { base, members } = contentsOf(code, { type, args: use.args });
    if (base) visit(base, part, true);
    for (const member of members) if (typeLabel(member).length < LONGEST_NAME) queue.push({ use: member, part });
  };
  const queue = parts.filter(({ attributes }) => !isRedirected(attributes)).map((part) => ({ use: part.type, part }));
  for (const { use, part } of queue) visit(use, part, false);
  return refusals;
}
