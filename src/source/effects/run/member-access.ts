import { memoized } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import { simpleName } from '../../../model/type-name.js';
import type { CodeType } from '../../code-project.js';
import type { Expression, ExpressionOf, Member, TypeUse } from '../../facts.js';
import { extensionMethods } from '../../mentions.js';
import { languageOf } from '../../read.js';
import { typeUse } from '../../reading/declarations.js';
import { expressionsIn, mayHold, nameOf, pathOf, sameName } from '../../syntax.js';
import { createdByWcf } from '../objects/binding.js';
import { ClientObject } from '../objects/client.js';
import { CodeObject, concernsWcf, handOver } from '../objects/code-object.js';
import { callWcfStatic, hostFromContainer } from '../objects/creation.js';
import { ListObject } from '../objects/list.js';
import { type Invocation, mentionsSettings, SETUP_TYPE } from './calls.js';
import { RESULT } from './control-flow.js';
import { scalarCall, staticCall, staticValue } from './dotnet.js';
import { Fields } from './fields.js';
import { bestOverloads } from './overloads.js';
import {
  type ArgumentValue,
  type Call,
  derived,
  type FunctionValue,
  isNull,
  join,
  optionsOf,
  textOf,
  UNKNOWN,
  type Value,
} from './values.js';

type Named = ExpressionOf<'name' | 'member'>;

/** The receiver: the expression before the dot. */
type Receiver =
  /** `from` is the class where the search for a member starts, if not the object's own. */
  | { readonly kind: 'value'; readonly value: Value; readonly from?: CodeType | null }
  | { readonly kind: 'declared'; readonly type: CodeType; readonly typeArgs: readonly TypeUse[] }
  | { readonly kind: 'external'; readonly type: TypeUse };

/** Calls that do not change their arguments. */
const ONLY_LOOKS =
  /^(write(line)?|format|referenceequals|equals|keepalive|isnothing|throwifnull|(trace|log)?(debug|info(rmation)?|warn(ing)?|error|fatal)(format)?|log|print|assert)$/;
const NAMES_A_SETTING = /Binding|Behavior|Host|Endpoint|Address|Ur[il]/i;

const typeNamedBy = memoized((path: Named) => typeUse(pathOf(path).join('.'), path.typeArgs, false, path.at));
const isNamed = (expression: Expression): expression is Named =>
  expression.kind === 'name' || expression.kind === 'member';

/** Finds what a name means, and reads, assigns or calls it. */
export abstract class MemberAccess extends Fields {
  protected abstract closure(lambda: ExpressionOf<'lambda'>): FunctionValue;

  protected get isVisualBasic(): boolean {
    return languageOf(this.frame.member.at.file) === 'vb';
  }

  protected argumentsOf({ args }: ExpressionOf<'call' | 'new'>): ArgumentValue[] {
    // A parameter that is passed on keeps the place where the caller wrote it, which is the place to fix.
    const placeOf = (value: Expression): Span =>
      (value.kind === 'variable' && 'direction' in value.variable && this.frame.locals.placeOf(value.variable)) ||
      value.at;
    return args.map(({ label, value }) => ({ label, value: this.evaluate(value), at: placeOf(value) }));
  }

  /** Of `x.a`, or of a plain `a`: undefined when that is no member of anything known. */
  #receiverOf(named: Named): Receiver | undefined {
    if (named.kind === 'member') return this.#meaningOf(named.target);
    const { self } = this.frame;
    const [member] = this.code.membersMeant(named);
    const type = member && this.code.typeAt(member.at);
    const isInherited = !!type && !!self?.declared && this.code.ancestry(self.declared).types.includes(type);
    if (type && !isInherited) return { kind: 'declared', type, typeArgs: [] };
    return self && (member || self.concernsWcf || self.className) ? { kind: 'value', value: self } : undefined;
  }

  #meaningOf(target: Expression): Receiver {
    const { self, owner } = this.frame;
    if (target.kind === 'name' && target.name === 'base')
      return { kind: 'value', value: self ?? UNKNOWN, from: this.baseOf(owner) ?? null };
    if (!isNamed(target) || target.name === 'this') return { kind: 'value', value: this.evaluate(target) };
    const special = this.#specialName(target);
    if (special) return { kind: 'value', value: special };
    const before =
      target.kind === 'member' || this.code.membersMeant(target).length > 0 ? this.#receiverOf(target) : undefined;
    const isValue =
      before?.kind === 'value' || (before?.kind === 'declared' && this.membersOf(before.type, target.name).length > 0);
    if (before && isValue) return { kind: 'value', value: this.#read(before, target) };
    const type = typeNamedBy(target);
    const declared = this.code.declared(type);
    if (declared) return { kind: 'declared', type: declared, typeArgs: target.typeArgs };
    const value = before ? this.#readStatic(before, target) : self?.get(target.name.toLowerCase(), target.at);
    return value && (before || value.kind !== 'unknown') ? { kind: 'value', value } : { kind: 'external', type };
  }

  /** `this`, a setter's `value`, a local function, or the result of a VB function. */
  #specialName(named: Named): Value | undefined {
    const { self, member, locals } = this.frame;
    if (named.kind !== 'name') return undefined;
    if (named.name === 'this' || named.name === 'base') return self ?? UNKNOWN;
    if (sameName(named.name, 'value') && locals.isWritten('value')) return locals.read('value');
    return sameName(named.name, member.name) && locals.isWritten(RESULT) ? locals.read(RESULT) : undefined;
  }

  protected access(named: Named): Value {
    // A property may have the name of its enum type.
    const isEnum =
      named.kind === 'member' && named.target.kind === 'name' && !this.code.declared(typeNamedBy(named.target));
    const known =
      this.#specialName(named) ?? (isEnum ? staticValue(nameOf(named.target) ?? '', named.name) : undefined);
    const receiver = known ? undefined : this.#receiverOf(named);
    return known ?? (receiver ? this.#read(receiver, named) : this.#localFunction(named));
  }

  /** VB's `AddressOf`. */
  protected methodGroup(operand: Expression): Value {
    const receiver = isNamed(operand) ? this.#receiverOf(operand) : undefined;
    if (!receiver || !isNamed(operand)) return this.evaluate(operand);
    const { name, at } = operand;
    const withUnknowns = (args: readonly ArgumentValue[]): readonly ArgumentValue[] => {
      const [method] = this.code.membersMeant(operand);
      return method?.parameters.map((parameter, index) => args[index] ?? { value: UNKNOWN, at: parameter.at }) ?? args;
    };
    return {
      kind: 'function',
      invoke: (args) =>
        this.#callOn(receiver, operand, { name: name.toLowerCase(), args: withUnknowns(args), typeArgs: [], at }),
    };
  }

  /** A local function that is declared after the place that uses it. */
  #localFunction({ name }: Named): Value {
    for (const statement of this.frame.member.body)
      if (statement.kind === 'assign' && nameOf(statement.target) === name && statement.value.kind === 'lambda')
        return this.closure(statement.value);
    return UNKNOWN;
  }

  #readStatic(receiver: Receiver, { name, at }: Named): Value | undefined {
    if (receiver.kind !== 'external') return undefined;
    const owner = simpleName(receiver.type.name);
    return (
      staticValue(owner, name) ??
      (sameName(name, 'Max') ? createdByWcf(this, owner, { name: 'max', args: [], typeArgs: [], at }) : undefined)
    );
  }

  /** The members that a name may mean on a receiver, and the object that they belong to. */
  #lookUp(
    receiver: Receiver,
    value: Value | undefined,
    named: Named,
    isWanted: boolean,
  ): { members: Member[]; self?: CodeObject } {
    if (receiver.kind === 'external') return { members: [] };
    const inCase = (members: Member[]): Member[] =>
      this.isVisualBasic ? members : members.filter(({ name }) => name === named.name);
    if (receiver.kind === 'declared') return { members: inCase(this.membersOf(receiver.type, named.name)) };
    if (value instanceof CodeObject)
      return {
        members: receiver.from === null ? [] : inCase(this.membersOf(receiver.from ?? value.declared, named.name)),
        self: value,
      };
    // Finding the class of an unknown object needs parsing, which is too costly for most members.
    return { members: value?.kind === 'unknown' && isWanted ? this.code.membersMeant(named) : [] };
  }

  /** Does the work for each object that the receiver may be. */
  #onEach(receiver: Receiver, work: (value: Value | undefined) => Value): Value {
    if (receiver.kind !== 'value') return work(undefined);
    const options = optionsOf(receiver.value).filter((option) => !isNull(option));
    if (options.length < 2) return work(options[0] ?? UNKNOWN);
    const results = options.map((option) => {
      // An object that one branch created is the receiver whenever it exists.
      const isExclusive = option instanceof CodeObject && !option.birth.contains(this.branch);
      return this.within(
        isExclusive ? this.branch : this.branch.optional({ fromCaller: receiver.value.fromCaller }),
        () => work(option),
      );
    });
    return join(results, receiver.value.fromCaller);
  }

  #read(receiver: Receiver, named: Named): Value {
    const name = named.name.toLowerCase();
    return this.#onEach(receiver, (value) => {
      const { members, self } = this.#lookUp(
        receiver,
        value,
        named,
        SETUP_TYPE.test(name) || NAMES_A_SETTING.test(name),
      );
      const [member] = members;
      if (member?.kind === 'method' && !this.isVisualBasic) return this.methodGroup(named);
      if (member && member.kind !== 'method') return this.readMember(member, self);
      const own = member
        ? undefined
        : value
          ? value.kind === 'object'
            ? value.get(name, named.at)
            : undefined
          : this.#readStatic(receiver, named);
      if (own) return own;
      // VB calls a method without brackets too.
      const mayCall =
        this.isVisualBasic && (member || (value && concernsWcf(value) && /^(create|to|first)/.test(name)));
      if (mayCall)
        return this.#callOn(receiver, named, { name, args: [], typeArgs: this.#typeArgsOf(named), at: named.at });
      return value && (value.kind === 'constant' || value.kind === 'unknown')
        ? derived(scalarCall(value, name, []), [value])
        : UNKNOWN;
    });
  }

  protected readOn(object: CodeObject, name: string, at: Span): Value {
    return this.#read({ kind: 'value', value: object }, { kind: 'name', name, typeArgs: [], at });
  }

  protected writeOn(object: CodeObject, name: string, argument: ArgumentValue): void {
    this.#write({ kind: 'value', value: object }, { kind: 'name', name, typeArgs: [], at: argument.at }, argument);
  }

  protected assign(target: Expression, value: Value, at: Span): void {
    if (target.kind === 'variable')
      this.frame.locals.write(target.variable, this.typed(value, target.variable.type), at);
    else if (isNamed(target)) this.#write(this.#receiverOf(target), target, { value, at });
    else if (target.kind === 'call') {
      const collection = this.evaluate(target.target);
      const [key] = this.argumentsOf(target);
      if (collection instanceof ListObject) collection.put(key?.value ?? UNKNOWN, { value, at });
      else for (const each of [collection, value]) handOver(each, at);
    } else handOver(value, at);
  }

  #write(known: Receiver | undefined, named: Named, argument: ArgumentValue): void {
    const receiver = known ?? { kind: 'value', value: UNKNOWN };
    this.#onEach(receiver, (value) => {
      const { members, self } = this.#lookUp(receiver, value, named, concernsWcf(argument.value));
      const [member] = members;
      if (member) this.writeMember(member, self, argument);
      else if (value?.kind === 'object') value.set(named.name.toLowerCase(), argument);
      else handOver(argument.value, argument.at);
      return UNKNOWN;
    });
  }

  #typeArgsOf(named: Named): Value[] {
    return named.typeArgs.map((use) => this.typeValue(use));
  }

  protected call(expression: ExpressionOf<'call'>): Value {
    const { target, at } = expression;
    if (
      target.kind === 'name' &&
      (target.name === 'base' || target.name === 'this') &&
      this.frame.member.kind === 'constructor'
    ) {
      const { self, owner } = this.frame;
      const args = this.argumentsOf(expression);
      if (target.name === 'base') this.constructBase(args);
      else if (self && owner) this.construct(self, owner, args);
      return UNKNOWN;
    }
    const receiver = isNamed(target) && !/^(this|base)$/.test(target.name) ? this.#receiverOf(target) : undefined;
    const callee = receiver ? undefined : this.evaluate(target);
    const args = this.argumentsOf(expression);
    const call = { name: '', args, typeArgs: [], at };
    this.outputs = [];
    const result =
      receiver && isNamed(target)
        ? this.#callOn(receiver, target, {
            ...call,
            name: target.name.toLowerCase(),
            typeArgs: this.#typeArgsOf(target),
          })
        : this.#callValue(callee ?? UNKNOWN, call);
    this.#copyBack(expression);
    return result;
  }

  /** VB passes a variable by reference without saying so. */
  #copyBack({ target, args }: ExpressionOf<'call'>): void {
    const { outputs } = this;
    this.outputs = [];
    args.forEach(({ value }, index) => {
      const isReference = value.kind === 'operation' && value.operator === 'ref';
      const variable = isReference ? value.operands[0] : value.kind === 'assign' ? value.target : value;
      const mayChange = isReference || (index > 0 && /^Try[A-Z]/i.test(nameOf(target) ?? '') && this.isVisualBasic);
      const output = outputs[index] ?? (mayChange ? UNKNOWN : undefined);
      if (output && variable && (variable.kind === 'variable' || variable.kind === 'name'))
        this.assign(variable, output, value.at);
    });
  }

  /** A delegate is called, and a collection is indexed. */
  #callValue(callee: Value, call: Call): Value {
    return this.#onEach({ kind: 'value', value: callee }, (value) => {
      if (value?.kind === 'function') return value.invoke(call.args);
      return (
        (value?.kind === 'object' ? value.call({ ...call, name: '' }) : undefined) ??
        derived(this.skipCall(call.args), [callee])
      );
    });
  }

  #callOn(receiver: Receiver, named: Named, call: Call): Value {
    const { name, args } = call;
    const isLead = this.isLeadName(name);
    const isWanted = isLead || NAMES_A_SETTING.test(name) || args.some(({ value }) => concernsWcf(value));
    return this.#onEach(receiver, (value) => {
      const { members, self } = this.#lookUp(receiver, value, named, isWanted);
      const [member] = members;
      if (member && member.kind !== 'method') return this.#callValue(this.readMember(member, self), call);
      const invocation = { self: self ?? this.#genericOwner(receiver), args, typeArgs: call.typeArgs };
      const declared = member && this.#callBest(members, invocation, call);
      if (declared) return declared;
      if (!value) return this.#callExternal(receiver, named, call);
      if (value.kind === 'function' && name === 'invoke') return value.invoke(args);
      const withReceiver = [{ value, at: call.at }, ...args];
      const extend = (): Value | undefined =>
        isLead || concernsWcf(value)
          ? this.#callBest(
              extensionMethods(this.code).get(name) ?? [],
              { args: withReceiver, typeArgs: call.typeArgs },
              call,
            )
          : undefined;
      if (value.kind !== 'object') return extend() ?? this.#callScalar(value, named, call);
      // Any other method of a proxy is one of its operations.
      const isOperation = value instanceof ClientObject && value.isProxy && !/^(open|close|abort|dispose)$/.test(name);
      const result = isOperation ? (extend() ?? value.call(call)) : (value.call(call) ?? extend());
      const collection = result ? undefined : value.get(name, call.at);
      if (collection?.kind === 'object') return this.#callValue(collection, call);
      return (
        result ??
        this.skipCall(concernsWcf(value) && !(value instanceof CodeObject && value.isGiven) ? withReceiver : args)
      );
    });
  }

  /** A static method of a generic class finds the class's type arguments on an object. */
  #genericOwner(receiver: Receiver): CodeObject | undefined {
    if (receiver.kind !== 'declared' || receiver.typeArgs.length === 0) return undefined;
    const owner = new CodeObject(this, receiver.type.at);
    owner.typeArgs.set(
      receiver.type,
      receiver.typeArgs.map((use) => this.typeValue(use)),
    );
    return Object.assign(owner, { declared: receiver.type });
  }

  /** Undefined when no overload fits, as for one that a .NET base class declares. */
  #callBest(methods: readonly Member[], invocation: Invocation, { at }: Call): Value | undefined {
    const { self, args } = invocation;
    const [method, other] = bestOverloads(
      this,
      methods.filter(({ kind }) => kind === 'method'),
      args,
    );
    if (!method) return undefined;
    if (self instanceof ClientObject && self.isProxy && !method.modifiers.has('static') && !mentionsSettings(method)) {
      if (mayHold(method, /Channel\b|Invoke/i)) self.open(at);
      return UNKNOWN;
    }
    if (!other && this.shouldFollow(method, invocation)) return this.invoke(method, invocation);
    if (self?.concernsWcf) handOver(self, at);
    return this.skipCall(args, method.type);
  }

  #callScalar(self: Value, named: Named, call: Call): Value {
    const values = call.args.map(({ value }) => value);
    const host = hostFromContainer(this, call, '', this.#registeredClass(named, call));
    if (host || ONLY_LOOKS.test(call.name.replace('equals', '-'))) return host ?? UNKNOWN;
    this.skipCall(call.args);
    return derived(scalarCall(self, call.name, values), [self, ...values]);
  }

  /** The class in Castle Windsor's `Component.For<I>().ImplementedBy<T>().AsWcfService()`. */
  #registeredClass(named: Named, { name }: Call): Value | undefined {
    const step =
      name === 'aswcfservice' ? expressionsIn([named]).find((found) => nameOf(found) === 'ImplementedBy') : undefined;
    return step && isNamed(step) ? this.#typeArgsOf(step)[0] : undefined;
  }

  #callExternal(receiver: Receiver, named: Named, call: Call): Value {
    if (receiver.kind !== 'external') return this.skipCall(call.args);
    const { name, args, at } = call;
    const owner = simpleName(receiver.type.name);
    const values = args.map(({ value }) => value);
    if (
      /\bConfiguration(Manager|Settings)\.AppSettings(\.Get|\.Item)?$|^WebConfigurationManager\.AppSettings/i.test(
        pathOf(named)
          .join('.')
          .replace(/^.*\.(?=WebConf)/, ''),
      )
    ) {
      const key = textOf(values[0]);
      const value = key === undefined ? undefined : this.config.appSetting(key);
      const doubt = { reason: `the value depends on the appSetting "${key}", which a deployment may change`, at };
      return value === undefined
        ? derived({ kind: 'unknown', type: 'String' }, values)
        : { kind: 'constant', value, doubt };
    }
    const known = staticCall(owner, name, values);
    if (known) return derived(known, values);
    const typeArgs = receiver.type.args.map((use) => this.typeValue(use));
    const result =
      callWcfStatic(this, receiver.type, typeArgs, call) ?? hostFromContainer(this, call, owner, undefined);
    return result ?? (ONLY_LOOKS.test(name) ? UNKNOWN : this.skipCall(args));
  }

  /** Whether some member that leads to a host or a client has this name, in lower case. */
  protected abstract isLeadName(name: string): boolean;
}
