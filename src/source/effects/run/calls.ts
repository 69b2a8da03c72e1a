import { memoized } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import { simpleName } from '../../../model/type-name.js';
import type { CodeType } from '../../code-project.js';
import type { Codebase } from '../../codebase.js';
import type { Accessor, Expression, Member, TypeUse } from '../../facts.js';
import { typeUse } from '../../reading/declarations.js';
import { mayHold, nameOf } from '../../syntax.js';
import { wcfBaseOf } from '../classes.js';
import type { ConfigView } from '../effects.js';
import { CodeObject, concernsWcf, handOver } from '../objects/code-object.js';
import { newWcfObject } from '../objects/creation.js';
import { ListObject } from '../objects/list.js';
import type { Openable, Recorder } from '../objects/openable.js';
import type { Branch } from './branch.js';
import { type CallFrame, ControlFlow } from './control-flow.js';
import { argumentsFor, bestOverloads, restParameterOf } from './overloads.js';
import type { ProgramView } from './program-view.js';
import { type ArgumentValue, derived, optionsOf, UNKNOWN, type Value } from './values.js';

const DEEPEST_CALL = 24;
/** Beyond these limits, a call is followed only if a WCF object depends on it. */
const [DEEPEST_OPTIONAL_CALL, MOST_OPTIONAL_CALLS] = [4, 60];
const MOST_CALLS = 1000;
/** In characters. */
const [SMALL_METHOD, MEDIUM_METHOD] = [400, 3000];
/** Types that hosts and clients are set up with. */
export const SETUP_TYPE =
  /Binding|Behavior|Host|Factory|Client|Proxy|Endpoint|Quotas|Security|Credential|Mode$|^(Uri|UriBuilder|TimeSpan|Type)$/i;

export interface Invocation {
  readonly self?: CodeObject;
  readonly args: readonly ArgumentValue[];
  readonly typeArgs?: readonly Value[];
  /** Several overloads fit, so the types of its parameters prove nothing. */
  readonly isGuess?: boolean;
}

/** Calls the methods and constructors of the scanned source, as far as they affect WCF. */
export abstract class Calls extends ControlFlow implements Recorder {
  protected readonly executed = new Set<Member>();
  readonly #frames: CallFrame[] = [];
  #time = 0;
  #calls = 0;
  #optionalCalls = 0;
  abstract readonly isTrial: boolean;
  abstract readonly taken: readonly Branch[];

  readonly code: Codebase;
  readonly config: ConfigView;

  constructor(protected readonly program: ProgramView) {
    super(program.budget);
    this.code = program.code;
    this.config = program;
  }

  abstract created(object: Openable): void;
  abstract record(object: Openable): void;
  abstract consult(value: Value): void;
  abstract assuming<Result>(branch: Branch, work: () => Result): Result;
  /** Whether the method may use a field that holds one of WCF's objects. */
  protected abstract mayUseHeldField(method: Member): boolean;

  protected get frame(): CallFrame {
    return this.#frames.at(-1) as CallFrame;
  }

  protected isRunning(member: Member): boolean {
    return this.#frames.some((frame) => frame.member === member);
  }

  protected get depth(): number {
    return this.#frames.length;
  }

  tick(): number {
    return ++this.#time;
  }

  typeValueOf(declared: CodeType): Value {
    return { kind: 'type', declared, use: typeUse(declared.name, [], false, declared.at) };
  }

  typeValue(use: TypeUse): Value {
    const resolved = this.code.resolve(use);
    if (resolved.kind !== 'parameter') return { kind: 'type', use, declared: this.code.declared(use) };
    const { typeArgs, owner, self } = this.frame ?? {};
    const ofClass = self?.typeArgs.get(owner)?.[owner?.typeParameters.indexOf(use.name) ?? -1];
    return typeArgs?.get(use.name) ?? ofClass ?? { kind: 'unknown', type: 'Type', fromCaller: true };
  }

  protected inFrame<Result>(frame: CallFrame, work: () => Result): Result {
    this.#frames.push(frame);
    const result = work();
    this.#frames.pop();
    return result;
  }

  protected frameFor(member: Member, self: CodeObject | undefined, typeArgs: readonly Value[] = []): CallFrame {
    this.program.enter(member.at);
    const named = member.typeParameters.flatMap((name, index) =>
      typeArgs[index] ? [[name, typeArgs[index]] as const] : [],
    );
    return {
      member,
      self,
      owner: this.code.typeAt(member.at),
      typeArgs: new Map(named),
      locals: new CodeObject(this, member.at),
    };
  }

  /** Gives a value of unknown type the type that the code declares for it. */
  protected typed(value: Value, type: TypeUse | undefined): Value {
    const name =
      type && type.ranks.length === 0 && value.kind === 'unknown' && !value.type ? simpleName(type.name) : 'Object';
    return name === 'Object' || (type && this.code.resolve(type).kind === 'parameter')
      ? value
      : { ...value, kind: 'unknown', type: name };
  }

  /** Runs a member. `accessor` picks the getter or the setter of a property. */
  protected invoke(member: Member, { self, args, typeArgs, isGuess }: Invocation, accessor?: Accessor): Value {
    this.#calls++;
    if (!this.isTrial) this.executed.add(member);
    const frame = this.frameFor(member, self, typeArgs);
    const isOfOneBuild = member.attributes.some(({ name }) => name === 'Conditional');
    return this.within(isOfOneBuild ? this.branch.optional({ isOfOneBuild, at: member.at }) : this.branch, () =>
      this.inFrame(frame, () => {
        for (const [parameter, values] of argumentsFor(member, accessor ? [] : args) ?? []) {
          const value = this.#valueFor(
            values,
            parameter === restParameterOf(member),
            parameter.defaultValue,
            parameter.at,
          );
          frame.locals.write(
            parameter,
            isGuess ? value : this.typed(value, parameter.type),
            values[0]?.at ?? parameter.at,
          );
        }
        if (accessor && args[0]) frame.locals.write('value', args[0].value, args[0].at);
        if (member.kind === 'constructor' && !member.modifiers.has('static') && !callsOtherConstructor(member))
          this.constructBase([]);
        const result = this.runBody(statementsOf(member, accessor));
        this.outputs = member.parameters.map((parameter) =>
          parameter.direction === 'in' ? undefined : frame.locals.read(parameter),
        );
        return this.typed(result, member.type);
      }),
    );
  }

  /** What the last call left in its `out` and `ref` parameters. */
  protected outputs: readonly (Value | undefined)[] = [];

  #valueFor(values: readonly ArgumentValue[], isRest: boolean, byDefault: Expression | undefined, at: Span): Value {
    const [first] = values;
    if (!isRest) return first?.value ?? (byDefault ? this.evaluate(byDefault) : UNKNOWN);
    const list = Object.assign(new ListObject(this, at), { isArray: true });
    for (const argument of values) list.addAll(argument);
    return list;
  }

  /** Whether a call is worth following: always if a WCF object depends on it, else only if it is cheap and may give a setting. */
  protected shouldFollow(member: Member, { self, args }: Invocation): boolean {
    const isRecursive = this.#frames.filter((frame) => frame.member === member).length > 1;
    if (
      isRecursive ||
      this.depth > DEEPEST_CALL ||
      (this.#calls > MOST_CALLS && this.#calls > MOST_CALLS + 10 * this.program.leadCount) ||
      member.modifiers.has('abstract')
    )
      return false;
    const owner = this.code.typeAt(member.at);
    if (owner?.kind === 'interface' || ((!self || self.isGiven) && this.#isOverridden(member))) return false;
    if (
      self?.concernsWcf ||
      args.some(({ value }) => concernsWcf(value)) ||
      this.program.isLead(member) ||
      this.mayUseHeldField(member)
    )
      return true;
    if (this.depth > DEEPEST_OPTIONAL_CALL || this.#optionalCalls > MOST_OPTIONAL_CALLS)
      return !!member.type && /Binding/i.test(member.type.name);
    this.#optionalCalls++;
    const size = member.whole.end - member.whole.start;
    const givesValue = !!member.type || member.kind === 'constructor';
    return (
      SETUP_TYPE.test(simpleName(member.type?.name ?? '')) ||
      size < (owner === this.frame?.owner ? MEDIUM_METHOD : givesValue ? SMALL_METHOD : 0)
    );
  }

  #isOverridden(member: Member): boolean {
    if (!member.modifiers.has('virtual') && !member.modifiers.has('override')) return false;
    return this.program.isOverridden(member);
  }

  /** A call that is not followed may do anything with its arguments. */
  protected skipCall(args: readonly ArgumentValue[], type?: TypeUse): Value {
    for (const { value, at } of args) {
      handOver(value, at);
      for (const option of optionsOf(value))
        if (option.kind === 'function') this.maybe(() => option.invoke([]), { at });
    }
    return this.typed(derived(UNKNOWN, []), type);
  }

  /** The members of this name that an object's class declares or inherits, the most derived first. */
  protected membersOf(type: CodeType | undefined, name: string): Member[] {
    return type ? membersOf(this.code.seenFrom(type.at), type, name) : [];
  }

  protected baseOf(type: CodeType | undefined): CodeType | undefined {
    return type && this.code.declared(this.code.baseClass(type));
  }

  callDeclared(self: CodeObject, name: string, args: readonly ArgumentValue[]): Value | undefined {
    const methods = this.membersOf(self.declared, name).filter(
      (method) => method.kind === 'method' && !this.isRunning(method),
    );
    const [method] = args.length > 0 ? bestOverloads(this, methods, args) : methods;
    return method && this.invoke(method, { self, args });
  }

  callStatic(method: Member, args: readonly ArgumentValue[]): void {
    if (!this.isRunning(method)) this.invoke(method, { args });
  }

  /** An object of a class in the scanned source, before its constructor runs. */
  protected allocate(type: CodeType, typeArgs: readonly Value[], at: Span): CodeObject {
    const wcfBase = type.kind === 'class' ? wcfBaseOf(this.code, type) : undefined;
    const object = wcfBase ? newWcfObject(this, wcfBase, at) : new CodeObject(this, at);
    object.declared = type;
    let args = typeArgs;
    for (let current: CodeType | undefined = type; !object.typeArgs.has(current); current = this.baseOf(current)) {
      object.typeArgs.set(current, args);
      const inherited = args;
      const parameters = current?.typeParameters ?? [];
      args = ((current && this.code.baseClass(current)?.args) ?? []).map(
        (use) => inherited[parameters.indexOf(use.name)] ?? this.typeValue(use),
      );
    }
    return object;
  }

  protected construct(self: CodeObject, type: CodeType, args: readonly ArgumentValue[]): void {
    const [chosen, other] = bestOverloads(
      this,
      type.constructors.filter((each) => each !== this.frame?.member || this.frame.self !== self),
      args,
    );
    const invocation = { self, args, isGuess: !!other };
    if (type.constructors.length === 0) this.#constructBaseOf(self, type, args);
    else if (chosen && (!other || self.concernsWcf) && this.shouldFollow(chosen, invocation))
      this.invoke(chosen, invocation);
    else {
      this.skipCall(args);
      if (self.concernsWcf) self.construct([{ value: UNKNOWN, at: self.at }]);
      self.escape({ reason: 'wcflint cannot tell which constructor is called', at: self.at });
    }
  }

  /** `base(...)` in the constructor that is running. */
  protected constructBase(args: readonly ArgumentValue[]): void {
    const { self, owner } = this.frame;
    if (self && owner && !self.isGiven) this.#constructBaseOf(self, owner, args);
  }

  #constructBaseOf(self: CodeObject, type: CodeType, args: readonly ArgumentValue[]): void {
    const base = this.baseOf(type);
    if (base && this.depth <= DEEPEST_CALL && this.code.ancestry(base).types.every((each) => each !== type))
      this.construct(self, base, args);
    else if (wcfBaseOf(this.code, type)) self.construct(args);
    else this.skipCall(args);
  }
}

const membersOf = memoized((code: Codebase, type: CodeType, name: string): Member[] => {
  const lineage = code.ancestry(type).types;
  const classesFirst = [
    ...lineage.filter(({ kind }) => kind !== 'interface'),
    ...lineage.filter(({ kind }) => kind === 'interface'),
  ];
  return classesFirst.flatMap((each) => each.membersNamed(name)).filter(({ kind }) => kind !== 'constructor');
});

const callsOtherConstructor = ({ statements: [first] }: Member): boolean =>
  first?.kind === 'call' && first.target.kind === 'name' && /^(base|this)$/.test(nameOf(first.target) ?? '');

function statementsOf({ statements, getter, setter }: Member, accessor: Accessor | undefined): readonly Expression[] {
  const start = accessor?.start;
  if (start === undefined) return statements;
  const other = (accessor === getter ? setter : getter)?.start ?? 0;
  return statements.filter(({ at }) => at.start >= start && (other < start || at.start < other));
}

export const mentionsSettings = (method: Member): boolean => mayHold(method, /Endpoint|Credentials|ChannelFactory/i);
