// A type as it appears in a message. A value is undefined when it cannot be known.
import { cached, compareText, memoized, once } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import { simpleName } from '../../model/type-name.js';
import type { CodeType } from '../../source/code-project.js';
import type { Codebase } from '../../source/codebase.js';
import { textSetting } from '../../source/contracts/attributes.js';
import type { Operation } from '../../source/contracts/model.js';
import { classLineage, type Instance, isValueType, substitute, typeLabel } from '../../source/contracts/type-uses.js';
import type { CodeAttribute, Member, TypeUse } from '../../source/facts.js';
import type { DataMember } from '../../source/serialization/data-members.js';
import { type DataType, dataTypeOf } from '../../source/serialization/data-type.js';
import { enumValuesOf } from '../../source/serialization/enums.js';
import { knownTypesOf } from '../../source/serialization/known-types.js';
import { wireNamespaceOf } from '../../source/serialization/names.js';
import { heldBy, itemsOf } from '../../source/serialization/traits.js';
import { attributeNamed, namedArgument, positionalArgument } from '../../source/syntax.js';

/** A data member, a parameter, a result, or a part of a message contract. */
export interface WireMember {
  readonly name: string | undefined;
  /** The name in the source. It identifies a member whose name on the wire has changed. */
  readonly sourceName: string | undefined;
  readonly type: WireType;
  readonly isRequired: boolean | undefined;
  /** False when null or zero is left out of the message. */
  readonly emitsDefault: boolean | undefined;
  /** The class that declares the member, which may be a base class. */
  readonly owner?: CodeType;
  readonly at: Span;
}

/** A class, a struct or an enum of the scanned source. */
export interface WireDeclaration {
  readonly type: CodeType;
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  readonly isReference: boolean | undefined;
  /** False when an `#if` or a base class outside the scanned source could add members. */
  readonly complete: boolean;
  /** In the order in which they are written to a message. Lazy, because a type may contain itself. */
  members(): readonly WireMember[];
  knownTypes(): readonly WireType[];
}

export type WireType = { readonly label: string; readonly isNullableValue: boolean } & (
  | { readonly kind: 'framework' | 'unknown'; readonly name: string }
  /** `names` are those of `[CollectionDataContract]`. Without it, arrays and lists of the same items are equal. */
  | { readonly kind: 'collection'; readonly items: readonly WireType[]; readonly names: string }
  | { readonly kind: 'class' | 'enum'; readonly declaration: WireDeclaration }
);

type Serializer = Operation['serializer'];

/** A generic type can contain ever larger instances of itself, so a limit is needed. */
const LONGEST_LABEL = 200;
const COLLECTION_NAMES = ['Namespace', 'ItemName', 'KeyName', 'ValueName'];

/** Members without an Order come first, and those with an equal one are sorted by name. */
export function inWireOrder<Part extends { readonly name: string | undefined }>(
  code: Codebase,
  parts: readonly Part[],
  attributeOf: (part: Part) => CodeAttribute | undefined,
): Part[] {
  const orderOf = (part: Part): number => Number(code.constant(namedArgument(attributeOf(part), 'Order')) ?? -1);
  return parts.toSorted((a, b) => orderOf(a) - orderOf(b) || compareText(a.name ?? '', b.name ?? ''));
}

/** `[Serializable]` sends fields, all required unless they are marked optional. An auto-property has a hidden field. */
function asSerializableField(field: DataMember): DataMember {
  const { kind, name, attributes, at } = field.member;
  const hidden = /\.vb$/i.test(at.file.path) ? `_${name}` : `<${name}>k__BackingField`;
  return { ...field, name: kind === 'field' ? name : hidden, isRequired: !attributeNamed(attributes, 'OptionalField') };
}

/** Reads the types of one codebase as one serializer does. */
class WireTypes {
  readonly #declarations = new Map<CodeType, Map<string, WireDeclaration>>();

  constructor(
    private readonly code: Codebase,
    private readonly serializer: Serializer,
  ) {}

  /** `outer` are the collection classes that are being read, since one may hold itself. */
  of(use: TypeUse, outer: readonly CodeType[] = []): WireType {
    const { code } = this;
    const label = typeLabel(use);
    const common = { label, isNullableValue: use.isNullable && use.ranks.length === 0 && isValueType(code, use) };
    const framework = code.frameworkName(use);
    const collection = (items: readonly TypeUse[], names: string, around = outer): WireType => ({
      ...common,
      kind: 'collection',
      names,
      items: items.map((item) => this.of(item, around)),
    });
    // A byte array is a primitive, which a list of bytes is not.
    if (framework === 'System.Byte' && use.ranks.length === 1) return { ...common, kind: 'framework', name: 'byte[]' };
    const held = heldBy(code, use);
    if (held.length > 0) return collection(held, use.ranks.length > 0 ? '' : (/Tuple|Pair/.exec(use.name)?.[0] ?? ''));
    if (framework) return { ...common, kind: 'framework', name: framework };

    const type = label.length <= LONGEST_LABEL ? code.declared(use) : undefined;
    const data = type && !outer.includes(type) ? dataTypeOf(code, type) : undefined;
    const instance = data && { type: data.type, args: use.args };
    if (instance && data.form === 'collection')
      return collection(itemsOf(code, instance), this.#collectionNames(data), [...outer, data.type]);
    if (!instance || !(data.isComposite || data.form === 'enum'))
      return { ...common, kind: 'unknown', name: simpleName(use.name) };
    const instances = cached(this.#declarations, data.type, () => new Map<string, WireDeclaration>());
    const declaration = cached(instances, use.args.map(typeLabel).join(), () => this.#declare(data, instance));
    return { ...common, kind: data.form === 'enum' ? 'enum' : 'class', declaration };
  }

  #collectionNames({ collectionContract, type }: DataType): string {
    if (!collectionContract) return '';
    const written = (setting: string, absent: string): string =>
      `${setting} "${textSetting(this.code, collectionContract, setting, absent)}"`;
    const others = COLLECTION_NAMES.filter((setting) => namedArgument(collectionContract, setting));
    return [written('Name', type.name), ...others.map((setting) => written(setting, ''))].join(', ');
  }

  #declare(data: DataType, instance: Instance): WireDeclaration {
    const { code } = this;
    const { type, dataContract, form } = data;
    const isXml = this.serializer === 'xml';
    const { classes, complete } = classLineage(code, instance);
    const ownName = type.outer ? `${type.outer.name}.${type.name}` : type.name;
    const membersOf = (owner: Instance): WireMember[] => (isXml ? this.#xmlMembers(owner) : this.#dataMembers(owner));
    return {
      type,
      // XmlSerializer writes a member's name, and not that of its type.
      name: isXml ? undefined : textSetting(code, dataContract, 'Name', ownName),
      namespace: isXml ? undefined : wireNamespaceOf(code, type),
      isReference: isXml ? undefined : data.isReference,
      complete: complete && classes.every((owner) => owner.type.certain),
      members: once(() => (form === 'enum' ? enumMembers(data) : classes.toReversed().flatMap(membersOf))),
      knownTypes: once(() =>
        classes.flatMap((owner) => knownTypesOf(owner.type).types.map((use) => this.of(substitute(use, owner)))),
      ),
    };
  }

  #dataMembers(owner: Instance): WireMember[] {
    const { form, members } = dataTypeOf(this.code, owner.type);
    const sent = form === 'fields' ? members.map(asSerializableField) : members;
    return inWireOrder(this.code, sent, ({ attribute }) => attribute).map((member) => ({
      name: member.name,
      sourceName: member.member.name,
      type: this.of(substitute(member.type, owner)),
      isRequired: member.isRequired,
      emitsDefault: member.emitsDefault,
      owner: owner.type,
      at: member.member.at,
    }));
  }

  /** XmlSerializer sends public fields and properties. It reads them in any order, so they are sorted here. */
  #xmlMembers(owner: Instance): WireMember[] {
    const isSent = ({ kind, access, modifiers, attributes }: Member): boolean =>
      (kind === 'field' || kind === 'property') &&
      access === 'public' &&
      !modifiers.has('static') &&
      !attributeNamed(attributes, 'XmlIgnore');
    const members = owner.type.members.filter(isSent).flatMap((member): WireMember[] => {
      const { name: sourceName, type: use, attributes, setter, kind, at } = member;
      const type = use && this.of(substitute(use, owner));
      if (!type || (kind === 'property' && !setter && type.kind !== 'collection')) return [];
      const mark = attributes.find(({ name }) => /^Xml(Element|Attribute|Array)$/i.test(name));
      const written = namedArgument(mark, 'ElementName') ?? namedArgument(mark, 'AttributeName');
      const name = this.code.text(written ?? positionalArgument(mark, 0)) ?? sourceName;
      return [{ name, sourceName, type, isRequired: false, emitsDefault: true, owner: owner.type, at }];
    });
    return members.sort((a, b) => compareText(a.name ?? '', b.name ?? ''));
  }
}

const enumMembers = (data: DataType): WireMember[] =>
  enumValuesOf(data)
    .filter(({ isSerialized }) => isSerialized)
    .map(({ name, member }) => ({
      name,
      sourceName: member.name,
      type: { kind: 'framework', name: 'System.String', label: 'string', isNullableValue: false },
      isRequired: false,
      emitsDefault: true,
      at: member.at,
    }));

const wireTypesOf = memoized((code: Codebase, serializer: Serializer) => new WireTypes(code, serializer));

export const wireTypeOf = (code: Codebase, serializer: Serializer, use: TypeUse): WireType =>
  wireTypesOf(code, serializer).of(use);
