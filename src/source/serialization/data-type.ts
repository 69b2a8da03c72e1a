import { memoized } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { flagSetting, hasSettledHeader } from '../contracts/attributes.js';
import type { CodeAttribute } from '../facts.js';
import { attributeNamed } from '../syntax.js';
import { type DataMember, dataMembersOf } from './data-members.js';
import { isFillableCollection, type Trait, traitsOf } from './traits.js';

/**
 * How DataContractSerializer treats a type. `contract` has `[DataContract]`, `fields` has `[Serializable]`, `plain` has
 * neither, and `none` is refused.
 */
export type Form = 'contract' | 'fields' | 'plain' | 'enum' | 'interface' | 'collection' | 'xml' | 'custom' | 'none';

const isVisible = (type: CodeType | undefined): boolean => !type || (type.access === 'public' && isVisible(type.outer));

/** A type of the scanned source, as DataContractSerializer sees it. */
export class DataType {
  readonly dataContract: CodeAttribute | undefined;
  readonly collectionContract: CodeAttribute | undefined;
  readonly isSerializable: boolean;
  /** Undefined when the kind depends on an `#if`, or on a type outside the scanned source. */
  readonly form: Form | undefined;
  readonly #traits: ReadonlySet<Trait | undefined>;
  #members: readonly DataMember[] | undefined;

  constructor(
    readonly code: Codebase,
    readonly type: CodeType,
  ) {
    this.dataContract = attributeNamed(type.attributes, 'DataContract');
    this.collectionContract = attributeNamed(type.attributes, 'CollectionDataContract');
    this.isSerializable = !!attributeNamed(type.attributes, 'Serializable');
    this.#traits = traitsOf(code, type);
    this.form = this.#findForm();
  }

  has(trait: Trait): boolean {
    return this.#traits.has(trait);
  }

  /** The whole type is in the scanned source, so a member or attribute that is not found does not exist. */
  get isWhole(): boolean {
    return this.type.certain;
  }

  /** A class that only implements a collection interface may still be a data contract; a collection's subclass may not. */
  get extendsCollection(): boolean {
    const use = this.code.baseClass(this.type);
    const base = use && this.code.declared(use);
    if (!base) return !!use && isFillableCollection(this.code, use);
    const data = dataTypeOf(this.code, base);
    const isFillable = this.code.ancestry(base).external.some((root) => isFillableCollection(this.code, root));
    if (data.form === 'contract') return isFillable && !data.isSerializable;
    return data.form === 'collection' && (!data.isSerializable || (isFillable && data.hasDefaultConstructor));
  }

  get isVisible(): boolean {
    return isVisible(this.type);
  }

  /** The constructor may have any access level. A constructor whose parameters are all optional does not count. */
  get hasDefaultConstructor(): boolean {
    const { kind, members } = this.type;
    const constructors = members.filter((member) => member.kind === 'constructor' && !member.modifiers.has('static'));
    return (
      kind === 'struct' ||
      constructors.every(({ isConditional }) => isConditional) ||
      constructors.some(({ parameters }) => parameters.length === 0)
    );
  }

  /** The type is written member by member, after its base class. */
  get isComposite(): boolean {
    const isOtherKind = this.has('collection') || this.has('xml') || this.has('custom');
    return !isOtherKind && (this.form === 'contract' || this.form === 'fields' || this.form === 'plain');
  }

  /** No object is of exactly this type. */
  get isAbstract(): boolean {
    return (
      this.form === 'interface' || (this.isComposite && !this.has('unknown') && this.type.modifiers.has('abstract'))
    );
  }

  /** The base class, when it is in the scanned source and is serialized as part of this type. */
  get base(): DataType | undefined {
    const use = this.isComposite ? this.code.baseClass(this.type) : undefined;
    const type = use && this.code.declared(use);
    const isCircular = type && this.code.ancestry(type).types.includes(this.type);
    return type && !isCircular ? dataTypeOf(this.code, type) : undefined;
  }

  /** The type's own members, without those of its base class. */
  get members(): readonly DataMember[] {
    this.#members ??= this.isComposite ? dataMembersOf(this.code, this.type, this.form) : [];
    return this.#members;
  }

  /** Whether object identity is kept, which the root of a hierarchy decides. */
  get isReference(): boolean | undefined {
    if (this.base) return this.base.isReference;
    const isRoot = this.isComposite && !this.code.baseClass(this.type);
    return isRoot ? flagSetting(this.code, this.dataContract, 'IsReference', false) : undefined;
  }

  #findForm(): Form | undefined {
    const { code, type } = this;
    if (type.kind === 'delegate' || !code.ancestry(type).types.every((each) => hasSettledHeader(code, each)))
      return undefined;
    if (type.kind === 'enum') return 'enum';
    if (this.dataContract) return 'contract';
    if (this.has('xml')) return 'xml';
    if (this.has('collection') || this.collectionContract) return 'collection';
    if (this.has('unknown')) return undefined;
    if (type.kind === 'interface') return 'interface';
    if (this.has('custom')) return this.isSerializable ? 'custom' : 'none';
    if (this.isSerializable) return 'fields';
    return this.isVisible && this.hasDefaultConstructor ? 'plain' : 'none';
  }
}

export const dataTypeOf = memoized((code: Codebase, type: CodeType): DataType => new DataType(code, type));
