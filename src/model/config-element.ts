import type { Span } from '../files/source-file.js';
import type { Parsed, SettingValue } from '../schema/parsed.js';
import {
  type AttributeFacts,
  type AttributeName,
  type ChildName,
  type ElementType,
  elementType,
  type TypeName,
} from '../schema/table.js';
import { hasDeploymentToken, parseValue } from '../schema/values.js';
import { nearestWord } from '../spelling.js';
import { nameSpan, valueSpan, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { implied, type Setting } from './setting.js';

/** The role of an element in its parent. A `custom` element belongs to a registered extension, and is not checked. */
export type Role = 'child' | 'item' | 'remove' | 'clear' | 'extension' | 'custom';

export interface Reading {
  readonly attribute: XmlAttribute;
  readonly facts: AttributeFacts;
  /** Undefined for a deployment token. */
  readonly parsed: Parsed | undefined;
  /** The expression, for a value that code assigns. `attribute` then holds the same value as config text. */
  readonly inCode?: Span;
}

/** The changes that code makes to an element. */
export interface ElementChange {
  /** Where code created the element, if it did. */
  readonly at?: Span;
  readonly role?: Role;
  readonly readings?: readonly Reading[];
  readonly children?: readonly ConfigElement[];
  /** Settings that the change does not list are unknown. */
  readonly opaque?: boolean;
}

const LOCK_ATTRIBUTES = [
  'lockItem',
  'lockAttributes',
  'lockAllAttributesExcept',
  'lockElements',
  'lockAllElementsExcept',
];

const NONE: readonly never[] = [];
const defaults = new Map<AttributeFacts, SettingValue | undefined>();

function defaultOf(facts: AttributeFacts): SettingValue | undefined {
  if (facts.required) return undefined;
  if (facts.default === undefined) return '';
  if (typeof facts.default !== 'string' || facts.type === 'string') return facts.default;
  const value = defaults.get(facts) ?? parseValue(facts, facts.default).value;
  defaults.set(facts, value);
  return value;
}

const contentOf = (element: ConfigElement): string =>
  JSON.stringify([
    [...element.type.attributes.keys()].map((name) => element.setting(name).value),
    element.children.map(contentOf).sort(),
  ]);

/** An element paired with its schema type. An element that is not written exists too, and has WCF's defaults. */
export class ConfigElement {
  children: readonly ConfigElement[] = NONE;
  /** Child elements that the type does not have. */
  strays: readonly XmlElement[] = NONE;
  readings: readonly Reading[] = NONE;
  strayAttributes: readonly XmlAttribute[] = NONE;
  /** `lockItem`, `lockAttributes` and the like. */
  locks: readonly XmlAttribute[] = NONE;

  /** Code has created or changed the element. */
  isFromCode = false;

  private constructor(
    readonly name: string,
    readonly type: ElementType,
    readonly role: Role,
    /** The element's name, or that of its nearest written ancestor. */
    readonly at: Span,
    readonly parent: ConfigElement | undefined,
    readonly xml: XmlElement | undefined,
    /** The content of the element is unknown. */
    readonly opaque: boolean,
  ) {}

  static written(xml: XmlElement, type: ElementType, role: Role, parent?: ConfigElement): ConfigElement {
    const element = new ConfigElement(xml.name, type, role, nameSpan(xml), parent, xml, false);
    const readings: Reading[] = [];
    const locks: XmlAttribute[] = [];
    const strays: XmlAttribute[] = [];
    const takesLocks = role !== 'clear' && type.otherAttributes !== 'namespaces';
    for (const attribute of xml.attributes) {
      const { name, value } = attribute;
      const facts = type.attributes.get(name);
      if (facts)
        readings.push({ attribute, facts, parsed: hasDeploymentToken(value) ? undefined : parseValue(facts, value) });
      else if (takesLocks && LOCK_ATTRIBUTES.includes(name)) locks.push(attribute);
      else strays.push(attribute);
    }
    element.readings = readings;
    element.locks = locks;
    element.strayAttributes = strays;
    return element;
  }

  static absent(name: string, type: TypeName, at: Span, opaque = false): ConfigElement {
    return new ConfigElement(name, elementType(type), 'child', at, undefined, undefined, opaque);
  }

  /** A copy with other settings or children. */
  changed({
    at = this.at,
    role = this.role,
    readings = this.readings,
    children = this.children,
    opaque = this.opaque,
  }: ElementChange): ConfigElement {
    const copy = new ConfigElement(this.name, this.type, role, at, this.parent, this.xml, opaque);
    const { strays, strayAttributes } = this;
    return Object.assign(copy, { readings, children, strays, strayAttributes, isFromCode: true });
  }

  /** False for an element that only supplies WCF's defaults, or that cannot be read. */
  get isWritten(): boolean {
    return this.xml !== undefined || this.isFromCode;
  }

  /** The element is unreadable or has an unknown child, so a setting that seems missing may only be misspelt or misplaced. */
  get damaged(): boolean {
    return this.opaque || this.strays.length > 0;
  }

  has(name: AttributeName): boolean {
    return this.type.attributes.has(name);
  }

  text(name: AttributeName): Setting<string> {
    return this.setting(name) as Setting<string>;
  }

  flag(name: AttributeName): Setting<boolean> {
    return this.setting(name) as Setting<boolean>;
  }

  /** A size, a count, or a time span in seconds. */
  number(name: AttributeName): Setting<number> {
    return this.setting(name) as Setting<number>;
  }

  flags(name: AttributeName): Setting<readonly string[]> {
    return this.setting(name) as Setting<readonly string[]>;
  }

  setting(name: string): Setting<SettingValue> {
    for (const { attribute, parsed, inCode } of this.readings)
      if (attribute.name === name)
        return { value: parsed?.value, written: attribute, at: inCode ?? valueSpan(attribute) };
    const facts = this.type.attributes.get(name);
    if (!facts) throw new Error(`<${this.name}> has no attribute "${name}"`);
    return implied(this.opaque || this.isMisspelt(name) ? undefined : defaultOf(facts), this.at);
  }

  /** Whether the attribute is written and differs from the default. */
  changes(name: string): boolean {
    const facts = this.type.attributes.get(name);
    const { value, written } = this.setting(name);
    return !!facts && !!written && String(value) !== String(defaultOf(facts));
  }

  hasChild(name: ChildName): boolean {
    return this.type.children.has(name);
  }

  child(name: ChildName): ConfigElement {
    const [found, repeat] = this.children.filter((child) => child.name === name);
    if (found && !repeat) return found;
    const type = this.type.children.get(name);
    if (!type) throw new Error(`<${this.name}> has no child <${name}>`);
    return ConfigElement.absent(name, type, this.at, this.damaged || !!repeat);
  }

  /** This element and every written element inside it. */
  descendants(into: ConfigElement[] = []): ConfigElement[] {
    into.push(this);
    for (const child of this.children) child.descendants(into);
    return into;
  }

  /** Whether the other element has the same settings, in any order or formatting. */
  equals(other: ConfigElement): boolean {
    return contentOf(this) === contentOf(other);
  }

  /** Whether an unknown attribute or child element was clearly meant to be this attribute. */
  isMisspelt(name: string): boolean {
    if (this.strays.some((stray) => stray.name === name)) return true;
    if (this.strayAttributes.length === 0 || this.type.otherAttributes) return false;
    const names = [...this.type.attributes.keys()];
    return this.strayAttributes.some((stray) => nearestWord(stray.name, names) === name);
  }
}
