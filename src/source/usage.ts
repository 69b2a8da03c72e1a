import { cached } from '../collections.js';
import type { Codebase } from './codebase.js';
import type { Expression, ExpressionOf, Member } from './facts.js';
import { extensionMethods, mentionsOf, mentionsOfVariable, takes } from './mentions.js';
import { nameOf, parentsIn } from './syntax.js';

/** One thing that code does with an object, or with something that it reaches through the object. */
export interface ObjectUse {
  /** In lower case: `['description', 'endpoints', 'add']`. The result of a call keeps the call's path. */
  readonly path: readonly string[];
  /** `pass`: the object is passed to code outside the scanned source. */
  readonly kind: 'assign' | 'call' | 'read' | 'pass';
}

export interface Usage {
  readonly uses: readonly ObjectUse[];
  /** The object itself reaches code outside the scanned source, which may do anything with it. */
  readonly escapes: boolean;
}

type Path = readonly string[];

const LONGEST_PATH = 6;
const MOST_STEPS = 5000;
const KEEPS_VALUE = new Set(['?:', '??', 'each', 'await', 'ref']);
const STORES = /^(Add|Insert|Push|Enqueue|TryAdd)$/i;
const ONLY_LOOKS = /^(Write|WriteLine|Format|ReferenceEquals|Equals|KeepAlive|IsNothing|Contains|Remove)$/i;

/** Follows one object through locals, fields, collections, results and the methods that it is handed to. */
export const usageOf = (code: Codebase, creation: Expression): Usage => new Flow(code).from(creation);

const lowerName = (expression: Expression): string => nameOf(expression)?.toLowerCase() ?? '';

class Flow {
  readonly #uses: ObjectUse[] = [];
  readonly #waiting: [Expression, Path][] = [];
  readonly #seen = new Map<Expression, Set<string>>();
  #escapes = false;

  constructor(private readonly code: Codebase) {}

  from(creation: Expression): Usage {
    this.#reach([creation], []);
    for (const item of creation.kind === 'new' ? creation.items : [])
      if (item.kind === 'assign') this.#note('assign', [lowerName(item.target)]);
    for (const [expression, path] of this.#waiting) this.#step(expression, path);
    return { uses: this.#uses, escapes: this.#escapes };
  }

  /** Notes that these expressions refer to the member at `path`. */
  #reach(expressions: readonly Expression[], path: Path): void {
    if (path.length > LONGEST_PATH) return;
    for (const expression of expressions) {
      const paths = cached(this.#seen, expression, () => new Set());
      if (this.#waiting.length >= MOST_STEPS) this.#escapes = true;
      else if (!paths.has(path.join('.'))) this.#waiting.push([expression, path]);
      paths.add(path.join('.'));
    }
  }

  #note(kind: ObjectUse['kind'], path: Path): void {
    if (path.length > 0) this.#uses.push({ path, kind });
    else if (kind === 'pass') this.#escapes = true;
  }

  #step(expression: Expression, path: Path): void {
    const member = this.code.memberAt(expression.at);
    const parents = parentsIn(member?.body ?? []);
    const parent = parents.get(expression);
    if (!member || !parents.has(expression)) this.#note('pass', path);
    else if (parent?.kind === 'member') this.#access(parent, path);
    else if (parent?.kind === 'call' && parent.target === expression) this.#call(parent, path);
    else if (parent?.kind === 'assign' && parent.target === expression) this.#overwrite(parent, path);
    else if (parent?.kind === 'assign') this.#assign(parent, parents.get(parent), path);
    else if (parent?.kind === 'new' && parent.items.includes(expression)) this.#reach([parent], path);
    else if (parent?.kind === 'call' || parent?.kind === 'new') this.#pass(parent, expression, path);
    else if (parent?.kind === 'return') this.#return(member, parents.get(parent), expression, path);
    else if (parent?.kind === 'cast' || (parent?.kind === 'operation' && KEEPS_VALUE.has(parent.operator)))
      this.#reach([parent], path);
  }

  #access(access: ExpressionOf<'member'>, path: Path): void {
    const name = access.name.toLowerCase();
    for (const { parameters } of extensionMethods(this.code).get(name) ?? [])
      this.#reach(mentionsOfVariable(this.code, parameters[0]), path);
    const call = parentsIn(this.code.memberAt(access.at)?.body ?? []).get(access);
    // A lambda given to a collection's method receives its elements.
    for (const { value } of call?.kind === 'call' && call.target === access ? call.args : [])
      if (value.kind === 'lambda') this.#reach(mentionsOfVariable(this.code, value.parameters[0]), path);
    this.#reach([access], name === 'values' ? path : [...path, name]);
  }

  #call(call: ExpressionOf<'call'>, path: Path): void {
    if (call.target.kind !== 'variable') this.#note('call', path);
    this.#reach([call], path);
  }

  #overwrite(assignment: ExpressionOf<'assign'>, path: Path): void {
    // Giving a local or a field another value does nothing to the object that it held.
    if (lowerName(assignment.target) === path.at(-1) && assignment.target.kind !== 'variable')
      this.#note('assign', path);
  }

  #assign({ target }: ExpressionOf<'assign'>, around: Expression | undefined, path: Path): void {
    if (around?.kind === 'new') this.#note('pass', path);
    else this.#store(target.kind === 'call' ? target.target : target, path);
  }

  /** A collection is treated as its elements. */
  #store(holder: Expression, path: Path): void {
    const [member] = this.code.membersMeant(holder);
    if (holder.kind === 'variable') this.#reach(mentionsOfVariable(this.code, holder.variable), path);
    else if (member) this.#reach(mentionsOf(this.code, member), path);
    else this.#note('pass', path);
  }

  #pass(call: ExpressionOf<'call' | 'new'>, value: Expression, path: Path): void {
    const { code } = this;
    const index = call.args.findIndex((argument) => argument.value === value);
    const candidates =
      call.kind === 'call' ? code.membersMeant(call.target) : (code.declared(call.type)?.constructors ?? []);
    const callees = candidates.filter((callee) => takes(callee, call.args.length) && callee.body.length > 0);
    const label = call.args[index]?.label;
    for (const { parameters } of callees) {
      const parameter = label ? parameters.find(({ name }) => name === label) : parameters[index];
      this.#reach(mentionsOfVariable(code, parameter), path);
    }
    const name = call.kind === 'call' ? (nameOf(call.target) ?? '') : '';
    if (callees.length > 0 || ONLY_LOOKS.test(name)) return;
    if (call.kind === 'call' && call.target.kind === 'member' && STORES.test(name))
      this.#store(call.target.target, path);
    else this.#note('pass', path);
  }

  #return(member: Member, around: Expression | undefined, value: Expression, path: Path): void {
    if (around?.kind !== 'lambda') this.#reach(mentionsOf(this.code, member), path);
    else if (value.kind !== 'call' || path.length === 0) this.#note('pass', path);
  }
}
