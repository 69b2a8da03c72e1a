import { cached } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { CodeType } from '../../code-project.js';
import type { Codebase } from '../../codebase.js';
import type { Member, TypeUse, Variable } from '../../facts.js';
import type { ConfigView } from '../effects.js';
import { type Branch, type BranchTraits, Slot, type Visible, type Write } from '../run/branch.js';
import {
  type ArgumentValue,
  type Call,
  join,
  type ObjectValue,
  optionsOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';

/** A member's name in lower case, or the declaration of a field or a variable. */
type SlotKey = string | Member | Variable;

/** The services that the current run offers to its objects. */
export interface RunContext {
  readonly code: Codebase;
  readonly config: ConfigView;
  readonly branch: Branch;
  /** The current branch, and any that is assumed while a setup is recorded. */
  readonly taken: readonly Branch[];
  /** The run only tests what other code could do to an object, so it records no results. */
  readonly isTrial: boolean;
  typeValueOf(type: CodeType): Value;
  /** What a type means in the method that is running. */
  typeValue(use: TypeUse): Value;
  /** Increases with each call. */
  tick(): number;
  /** Does work that may or may not happen. */
  maybe(work: () => void, traits?: BranchTraits): void;
  assuming<Result>(branch: Branch, work: () => Result): Result;
  /** Calls the method of this name that the object's own class declares. Undefined when there is none. */
  callDeclared(self: CodeObject, name: string, args: readonly ArgumentValue[]): Value | undefined;
  callStatic(method: Member, args: readonly ArgumentValue[]): void;
  /** Notes that a setup depends on this value or object. */
  consult(value: Value): void;
}

/** An object that code has created or reached. Subclasses know the members of WCF's classes. */
export class CodeObject implements ObjectValue {
  readonly kind = 'object';
  readonly id: number;
  /** The object's class, if the scanned source declares it. */
  declared: CodeType | undefined;
  /** The simple name of the .NET class that it is or derives from. */
  className: string | undefined;
  /** Other code has created the object, and may have set its fields. */
  isGiven = false;
  /** The type arguments of its class and of each base class. */
  readonly typeArgs = new Map<CodeType | undefined, readonly Value[]>();
  /** The fields and the collections that hold the object. */
  readonly holders = new Set<Member | CodeObject>();
  /** The object is one of WCF's objects, or a collection of them. */
  concernsWcf = false;
  protected readonly slots = new Map<SlotKey, Slot<Value>>();
  readonly #initial = new Map<SlotKey, Value>();

  constructor(
    protected readonly run: RunContext,
    readonly at: Span,
    readonly birth: Branch = run.branch,
  ) {
    this.id = run.tick();
  }

  /** Takes the arguments that reach the constructor of its .NET class. */
  construct(_args: readonly ArgumentValue[]): void {}

  /** All its constructors have run. */
  finish(): void {}

  get(_name: string, _at: Span): Value | undefined {
    return undefined;
  }

  set(_name: string, { value, at }: ArgumentValue): void {
    handOver(value, at);
  }

  call(_call: Call): Value | undefined {
    return undefined;
  }

  /** Other code may assign to its public members. */
  escape({ at }: Doubt): void {
    this.isGiven = true;
    for (const key of this.slots.keys()) {
      const isPublic = typeof key !== 'string' && 'access' in key && (key.setter ?? key).access !== 'private';
      if (isPublic && !concernsWcf(this.read(key))) this.write(key, UNKNOWN, at);
    }
  }

  /** Where the latest value was written. */
  placeOf(key: SlotKey): Span | undefined {
    return this.visible(key).writes[0]?.at;
  }

  isWritten(key: SlotKey): boolean {
    return this.slots.has(key);
  }

  /** Whether using this member can change what WCF gets. */
  isChangedBy(_name: string): boolean {
    return true;
  }

  write(key: SlotKey, value: Value, at: Span): void {
    cached(this.slots, key, () => new Slot<Value>()).write(this.stamp(value, at));
  }

  /** Writes a value that the object has had since it was created. */
  writeAtBirth(key: SlotKey, value: Value): void {
    cached(this.slots, key, () => new Slot<Value>()).write({ ...this.stamp(value, this.at), branch: this.birth });
  }

  /** `initial` gives the value that the member has before any write. */
  read(key: SlotKey, initial: () => Value = () => UNKNOWN): Value {
    const { writes, isCertain } = this.visible(key);
    const values = writes.map(({ value }) => value);
    return join(
      isCertain ? values : [...values, cached(this.#initial, key, initial)],
      writes.some(({ branch }) => branch.traits.fromCaller),
    );
  }

  protected visible(key: SlotKey): Visible<Value> {
    return this.look(this.slots.get(key));
  }

  /** The object exists, so the branch that created it has run. */
  protected look<Kept>(slot: Slot<Kept> | undefined): Visible<Kept> {
    return slot?.read([...this.run.taken, this.birth]) ?? { writes: [], isCertain: false };
  }

  protected stamp<Kept>(value: Kept, at: Span): Write<Kept> {
    return { value, at, branch: this.run.branch, time: this.run.tick() };
  }
}

export const objectsIn = (value: Value): CodeObject[] =>
  optionsOf(value).filter((option) => option instanceof CodeObject);

export const concernsWcf = (value: Value): boolean => objectsIn(value).some((object) => object.concernsWcf);

/** Passes a value to code that cannot be followed. */
export function handOver(value: Value, at: Span): void {
  const doubt = { reason: 'the object is passed to code that wcflint cannot follow', at };
  for (const object of objectsIn(value)) object.escape(doubt);
}

/** Members that only describe a part of WCF's object model. */
const DESCRIBES =
  /^(\w*name|namespace|\w*type|count|action|replyaction|isoneway|tostring|any|contains|state|uri|listenuri)$/;
const ONLY_READS = /^(|find\w*|first\w*|single\w*|where|oftype|cast|tolist|toarray|select\w*)$/;

/**
 * A part of WCF's object model that has no setting, such as a contract's description. `onChange` is called for any
 * change.
 */
export class UntrackedObject extends CodeObject {
  override concernsWcf = true;

  constructor(
    run: RunContext,
    at: Span,
    private readonly onChange: (doubt: Doubt) => void,
  ) {
    super(run, at);
  }

  override get(name: string): Value {
    return DESCRIBES.test(name) ? UNKNOWN : this;
  }

  override set(_name: string, { at }: ArgumentValue): void {
    this.escape({ reason: 'code changes a WCF setting in a way that wcflint does not follow', at });
  }

  override call({ name, args, at }: Call): Value {
    for (const { value } of args)
      if (value.kind === 'function') this.run.maybe(() => value.invoke([{ value: this, at }]));
    if (DESCRIBES.test(name)) return UNKNOWN;
    if (!ONLY_READS.test(name) && name !== 'foreach') this.set(name, { value: UNKNOWN, at });
    return this;
  }

  override escape(doubt: Doubt): void {
    this.onChange(doubt);
  }
}
