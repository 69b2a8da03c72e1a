import type { Span } from '../../../files/source-file.js';
import { simpleName } from '../../../model/type-name.js';
import type { Expression, ExpressionOf } from '../../facts.js';
import { wcfClassOf } from '../classes.js';
import { type CodeObject, handOver, objectsIn } from '../objects/code-object.js';
import { newExternalObject } from '../objects/creation.js';
import { addRoute } from '../objects/host-factory.js';
import { ListObject } from '../objects/list.js';
import { isInstance } from '../objects/settings.js';
import { CONVERSIONS, createScalar, staticCall } from './dotnet.js';
import { MemberAccess } from './member-access.js';
import { areEqual, operate } from './operators.js';
import {
  constant,
  derived,
  type FunctionValue,
  join,
  NULL,
  optionsOf,
  truthOf,
  UNKNOWN,
  type Value,
} from './values.js';

const DEEPEST_EXPRESSION = 300;

/** Evaluates expressions. */
export abstract class Expressions extends MemberAccess {
  /** Lambdas that nothing has been seen to call. */
  protected readonly uncalled = new Set<FunctionValue>();
  /** Every `new` and every call that has been evaluated. */
  readonly reached = new Set<Expression>();
  #nesting = 0;

  protected evaluate(expression: Expression): Value {
    if (this.#nesting > DEEPEST_EXPRESSION) return UNKNOWN;
    this.#nesting++;
    const value = this.#valueOf(expression);
    this.#nesting--;
    return value;
  }

  #valueOf(expression: Expression): Value {
    switch (expression.kind) {
      case 'literal':
        return constant(expression.value);
      case 'variable':
        return this.typed(this.frame.locals.read(expression.variable), expression.variable.type);
      case 'name':
      case 'member':
        return this.access(expression);
      case 'call':
        this.reached.add(expression);
        return this.#builtInCall(expression) ?? this.call(expression);
      case 'new':
        this.reached.add(expression);
        return this.#create(expression);
      case 'typeof':
        return this.typeValue(expression.type);
      case 'cast':
        return this.#cast(expression);
      case 'assign':
        return this.#assignment(expression);
      case 'lambda':
        return this.closure(expression);
      case 'operation':
        return this.#operation(expression);
      default:
        return UNKNOWN;
    }
  }

  protected closure({ parameters, statements }: ExpressionOf<'lambda'>): FunctionValue {
    const { frame } = this;
    let isRunning = false;
    const lambda: FunctionValue = {
      kind: 'function',
      invoke: (args) => {
        this.uncalled.delete(lambda);
        if (isRunning) return this.skipCall(args);
        for (const [index, parameter] of parameters.entries())
          frame.locals.write(parameter, args[index]?.value ?? UNKNOWN, parameter.at);
        isRunning = true;
        const result = this.inFrame(frame, () => this.runBody(statements));
        isRunning = false;
        return result;
      },
    };
    this.uncalled.add(lambda);
    return lambda;
  }

  /** VB's `CInt(x)` and similar conversions, and `IIf`. */
  #builtInCall({ target, args, at }: ExpressionOf<'call'>): Value | undefined {
    const name = target.kind === 'name' && this.isVisualBasic ? target.name.toLowerCase() : '';
    const conversion = CONVERSIONS.get(name);
    if (!conversion && (name !== 'iif' || args.length !== 3)) return undefined;
    const [first = UNKNOWN, ...options] = args.map(({ value }) => this.evaluate(value));
    return conversion
      ? derived(staticCall('Convert', conversion, [first]) ?? UNKNOWN, [first])
      : this.choose(
          first,
          at,
          options.map((option) => () => option),
        );
  }

  /** `as` gives null for an object of another class, and a cast would throw. */
  #cast({ value: operand, type }: ExpressionOf<'cast'>): Value {
    const value = this.evaluate(operand);
    if (value.kind === 'constant')
      return /Int\d+$/.test(type.name) && (value.type || !Number.isInteger(value.value)) ? UNKNOWN : value;
    if (value.kind === 'unknown') return this.typed({ ...value, type: undefined }, type);
    const wanted = this.typeValue(type);
    return join(
      optionsOf(value).map((option) => (isInstance(this, option, wanted) === false ? NULL : option)),
      value.fromCaller,
    );
  }

  #assignment({ target, value: source, at }: ExpressionOf<'assign'>): Value {
    const operator = source.kind === 'operation' ? /^([^=!<>]|<<|>>)=$|^(\+\+|--)$/.exec(source.operator) : null;
    if (!operator || source.kind !== 'operation') {
      const value = this.evaluate(source);
      this.assign(target, value, source.at);
      return value;
    }
    const operands = source.operands.map((operand) => this.evaluate(operand));
    // An event handler runs later, if at all.
    const [handler] = operands.filter(({ kind }) => kind === 'function');
    const value =
      handler ??
      operate(operator[1]?.replace('&', this.isVisualBasic ? '+' : '&') ?? '', [this.evaluate(target), ...operands]);
    this.assign(target, value, source.at.end > source.at.start ? source.at : at);
    return value;
  }

  #operation({ operator, operands, at }: ExpressionOf<'operation'>): Value {
    const [first, second, third] = operands.map((operand) => (): Value => this.evaluate(operand));
    if (first && second && /^(\?:|\?\?|&&|\|\|)$/.test(operator)) {
      const left = first();
      if (operator === '?:') return this.choose(left, at, [second, third ?? second]);
      if (operator === '??')
        return this.choose(derived(constant(areEqual(left, NULL)), [left]), at, [second, () => withoutNull(left)]);
      const result = operator === '||';
      return this.choose(left, at, result ? [() => constant(true), second] : [second, () => constant(false)]);
    }
    if (operator === 'addressof' && operands[0]) return this.methodGroup(operands[0]);
    if (operator === 'is' && operands[0]) return this.#isOfType(operands[0]);
    const values = operands.map((operand) => this.evaluate(operand));
    if (operator === 'throw') this.throw();
    if (operator === 'await' || operator === 'ref' || operator === 'in') return values[0] ?? UNKNOWN;
    if (operands[0] && (operator === '++' || operator === '--')) this.assign(operands[0], UNKNOWN, at);
    // An expression that was not understood may have done anything with its operands.
    if (/^(|,|from|switch|with)$/.test(operator)) for (const value of values) handOver(value, at);
    return operate(operator, values);
  }

  #isOfType(operand: Expression): Value {
    const cast = operand.kind === 'assign' ? operand.value : operand;
    if (cast.kind !== 'cast') return derived(UNKNOWN, [this.evaluate(operand)]);
    const value = this.evaluate(cast.value);
    if (operand.kind === 'assign') this.assign(operand.target, value, operand.at);
    return derived(constant(isInstance(this, value, this.typeValue(cast.type))), [value]);
  }

  #create(creation: ExpressionOf<'new'>): Value {
    const { type, items, at } = creation;
    const args = this.argumentsOf(creation);
    if (!type || type.ranks.length > 0) {
      // `new(...)` takes its class from where it goes, and an anonymous object has none.
      if (!type && (args.length > 0 || items.some(({ kind }) => kind === 'assign')))
        return this.skipCall([...args, ...this.#itemsOf(items)]);
      return this.#initialize(Object.assign(new ListObject(this, at), { isArray: true }), items);
    }
    const meant = this.typeValue(type);
    const typeArgs = type.args.map((use) => this.typeValue(use));
    if (meant.kind === 'type' && meant.declared && meant.declared.kind !== 'delegate') {
      const object = this.allocate(meant.declared, typeArgs, type.at);
      this.construct(object, meant.declared, args);
      object.finish();
      return this.#initialize(object, items);
    }
    const name = simpleName(type.name);
    const values = args.map(({ value }) => value);
    const scalar = createScalar(name, values);
    if (scalar) return derived(scalar, values);
    const [first] = values;
    if (first?.kind === 'function' && /Start$|Handler$|Callback$|^(Action|Func)$/i.test(name)) return first;
    if (wcfClassOf(this.code, type)?.role === 'route') {
      addRoute(this, args, type.at);
      return UNKNOWN;
    }
    const object = newExternalObject(this, type);
    if (!object) return this.skipCall([...args, ...this.#itemsOf(items)], type);
    object.typeArgs.set(undefined, typeArgs);
    if (object instanceof ListObject)
      for (const argument of args.filter(({ value }) => value.kind !== 'constant')) object.addAll(argument);
    else object.construct(args);
    return this.#initialize(object, items);
  }

  #itemsOf(items: readonly Expression[]): { value: Value; at: Span }[] {
    return items.map((item) => ({ value: this.evaluate(item.kind === 'assign' ? item.value : item), at: item.at }));
  }

  #initialize(object: CodeObject, items: readonly Expression[]): CodeObject {
    for (const item of items) {
      if (item.kind === 'assign' && item.target.kind === 'name') {
        const { target, value } = item;
        // `Security = { Mode = ... }` changes the object that is there.
        const isNested = value.kind === 'new' && !value.type && value.args.length === 0 && isBraced(value);
        if (isNested)
          for (const inner of objectsIn(this.readOn(object, target.name, target.at)))
            this.#initialize(inner, value.items);
        else this.writeOn(object, target.name, { value: this.evaluate(value), at: value.at });
      } else {
        const isPair =
          item.kind === 'new' && !item.type && isBraced(item) && !(object instanceof ListObject && object.isArray);
        // `[key] = value` in an initializer is followed as an item at an unknown place.
        if (item.kind === 'assign' && object instanceof ListObject) object.isOrdered = false;
        const args = this.#itemsOf(isPair ? item.items : [item]);
        if (!object.call({ name: 'add', args, typeArgs: [], at: item.at })) this.skipCall(args);
      }
    }
    return object;
  }
}

const isBraced = ({ at }: Expression): boolean => at.file.text[at.start] === '{';

const withoutNull = (value: Value): Value =>
  join(
    optionsOf(value).filter((option) => truthOf(operate('==', [option, NULL])) !== true),
    value.fromCaller,
  );
