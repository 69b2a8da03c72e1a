import { cached } from '../collections.js';
import assemblies from './table/assemblies.json' with { type: 'json' };
import elements from './table/elements.json' with { type: 'json' };
import extensions from './table/extensions.json' with { type: 'json' };
import protocolMapping from './table/protocol-mapping.json' with { type: 'json' };

type Table = typeof elements;
type KeysUnder<Part extends string> = {
  [Name in keyof Table]: Table[Name] extends Record<Part, infer Members> ? keyof Members : never;
}[keyof Table];

/** Names as WCF spells them, so that the compiler catches a misspelt one in our own code. */
export type TypeName = keyof Table;
export type AttributeName = KeysUnder<'attributes'>;
export type ChildName = KeysUnder<'children'>;
export type ExtensionPoint = keyof typeof extensions;
export type BehaviorName = keyof typeof extensions.behaviorExtensions;
export type BindingElementName = keyof typeof extensions.bindingElementExtensions;
export type SectionName = keyof Table['ServiceModelSectionGroup']['children'];
export type BehaviorKind = 'service' | 'endpoint';

export interface AttributeFacts {
  readonly type: 'string' | 'bool' | 'int' | 'long' | 'timespan' | 'enum' | 'flags' | 'encoding' | 'uri' | 'ipaddress';
  readonly default?: string | number | boolean;
  readonly required?: boolean;
  readonly key?: boolean;
  readonly minLength?: number;
  readonly min?: number | string;
  readonly max?: number | string;
  /** The word Infinite is allowed, and exempt from `max`. */
  readonly infinite?: boolean;
  /** Words that an int takes besides numbers. */
  readonly keywords?: readonly string[];
  /** A .NET enum in enums.json, whose names may be joined with commas. */
  readonly enum?: string;
  readonly anyCombination?: boolean;
  /** A list in word-lists.json, of which exactly one word is allowed. */
  readonly list?: string;
  readonly ignoreCase?: boolean;
  readonly check?: 'absoluteUri' | 'unicodeEncoding' | 'decimalOrEmpty' | 'relativeAddress' | 'peerListenAddress';
}

export interface CollectionFacts {
  readonly item: string;
  readonly type: TypeName;
  readonly keys: readonly string[];
  /** Keys that are compared without regard to case. */
  readonly ignoreCase?: readonly string[];
  readonly clear: boolean;
  readonly remove: boolean;
  readonly duplicates: 'error' | 'error-if-different' | 'replace' | 'allow';
}

interface TypeFacts {
  readonly collection?: CollectionFacts;
  readonly extensionPoint?: ExtensionPoint;
  readonly behaviorKind?: BehaviorKind;
  /** Any child elements are allowed. */
  readonly open?: boolean;
  readonly otherAttributes?: 'ignored' | 'parameters' | 'namespaces';
  readonly text?: 'ignored' | 'xpath';
  readonly allowDefinition?: 'MachineOnly' | 'MachineToApplication';
  readonly check?: 'typeOrHandlers';
}

export interface ElementType extends TypeFacts {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, AttributeFacts>;
  readonly children: ReadonlyMap<string, TypeName>;
  readonly required: readonly string[];
}

export interface StockExtension {
  readonly type: TypeName;
  readonly namespace: string;
  readonly assembly: keyof typeof assemblies;
  readonly appliesTo?: readonly BehaviorKind[];
  readonly role?: 'transport' | 'encoding' | 'streamUpgrade' | 'security' | 'other';
  readonly scheme?: string;
}

type StoredType = TypeFacts & { attributes?: Record<string, AttributeFacts>; children?: Record<string, TypeName> };
const stored = elements as unknown as Record<TypeName, StoredType>;
const types = new Map<TypeName, ElementType>();

export function defineType(name: string, facts: StoredType): ElementType {
  const attributes = new Map(Object.entries(facts.attributes ?? {}));
  return {
    name,
    attributes,
    children: new Map(Object.entries(facts.children ?? {})),
    required: [...attributes].filter(([, { required }]) => required).map(([attribute]) => attribute),
    collection: facts.collection,
    extensionPoint: facts.extensionPoint,
    behaviorKind: facts.behaviorKind,
    open: facts.open,
    otherAttributes: facts.otherAttributes,
    text: facts.text,
    allowDefinition: facts.allowDefinition,
    check: facts.check,
  };
}

export const elementType = (name: TypeName): ElementType => cached(types, name, () => defineType(name, stored[name]));

export const SECTIONS = elementType('ServiceModelSectionGroup').children;
export const EXTENSION_POINTS = Object.keys(extensions) as ExtensionPoint[];
export const DEFAULT_PROTOCOL_MAPPING: ReadonlyMap<string, string> = new Map(Object.entries(protocolMapping));

const stock = new Map<ExtensionPoint, ReadonlyMap<string, StockExtension>>();

/** The extensions that WCF and a stock machine.config register. */
export const stockExtensions = (point: ExtensionPoint): ReadonlyMap<string, StockExtension> =>
  cached(stock, point, () => new Map(Object.entries(extensions[point] as Record<string, StockExtension>)));

export const stockTypeText = ({ namespace, type, assembly }: StockExtension): string =>
  `${namespace}.${type}, ${assembly}, ${assemblies[assembly]}`;

/** The child elements that the table allows in a type, registered extensions aside. */
export function childNames({ children, collection, extensionPoint }: ElementType): string[] {
  const names = [...children.keys(), ...(extensionPoint ? stockExtensions(extensionPoint).keys() : [])];
  if (collection)
    names.push(collection.item, ...(collection.clear ? ['clear'] : []), ...(collection.remove ? ['remove'] : []));
  return names;
}

/** Every name that a fixed child element has in some type. */
export const childElementNames = (): string[] =>
  Object.values(stored).flatMap(({ children = {} }) => Object.keys(children));

export const attributeNames = (): string[] =>
  Object.values(stored).flatMap(({ attributes = {} }) => Object.keys(attributes));

/** The types directly inside a type, by element name. */
export function childTypes({ children, collection, extensionPoint }: ElementType): [name: string, type: ElementType][] {
  const extended = extensionPoint
    ? [...stockExtensions(extensionPoint)].map(([name, { type }]) => [name, type] as const)
    : [];
  const items = collection ? [[collection.item, collection.type] as const] : [];
  return [...children, ...items, ...extended].map(([name, type]) => [name, elementType(type)]);
}
