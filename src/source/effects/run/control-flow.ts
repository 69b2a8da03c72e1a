import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { CodeType } from '../../code-project.js';
import type { Case, Expression, ExpressionOf, Member } from '../../facts.js';
import { expressionsIn, withoutControlFlow } from '../../syntax.js';
import type { CodeObject } from '../objects/code-object.js';
import { ListObject } from '../objects/list.js';
import { Branch, type BranchTraits } from './branch.js';
import { operate } from './operators.js';
import { constant, derived, join, optionsOf, truthOf, UNKNOWN, type Value } from './values.js';

/** A switch or a loop, which `break` leaves. */
interface Breakable {
  readonly isLoop: boolean;
  readonly ends: Branch[];
  /** How many jumps have gone to its end or to its next round. */
  jumps: number;
}

/** One call of a method, or of a lambda inside it. */
export interface CallFrame {
  readonly member: Member;
  readonly owner: CodeType | undefined;
  readonly self: CodeObject | undefined;
  /** By the name of a type parameter of the method. */
  readonly typeArgs: ReadonlyMap<string, Value>;
  readonly locals: CodeObject;
}

interface Progress {
  readonly start: Branch;
  readonly results: { readonly value: Value; readonly branch: Branch }[];
  readonly breakables: Breakable[];
  /** How many paths have jumped out of the statement that they were in. */
  exits: number;
}

const MOST_UNROLLED = 1000;
/** Where a VB function keeps the result that it assigns to its own name. */
export const RESULT = 'result';

/** Runs statements. Where a condition is unknown it runs each branch, and never lets one see what another did. */
export abstract class ControlFlow {
  readonly root = new Branch();
  branch = this.root;
  /** Why nothing that happens from here on is certain. */
  protected doubt: Doubt | undefined;
  protected abstract readonly frame: CallFrame;
  #progress: Progress = { start: this.root, results: [], breakables: [], exits: 0 };
  /** The current path has left the statements that it was in. */
  #hasLeft = false;

  #steps = 0;
  #stoppedAt: Span | undefined;

  /** `budget` is the number of statements that may be run. */
  constructor(private readonly budget: number) {}

  get steps(): number {
    return this.#steps;
  }

  /** The first statement that was skipped because the budget was used up. */
  protected get stoppedAt(): Span | undefined {
    return this.#stoppedAt;
  }

  protected abstract evaluate(expression: Expression): Value;
  protected abstract assign(target: Expression, value: Value, at: Span): void;

  maybe(work: () => void, traits?: BranchTraits): void {
    this.within(this.branch.optional(traits), work);
  }

  protected within<Result>(branch: Branch, work: () => Result): Result {
    const [outer, hadLeft] = [this.branch, this.#hasLeft];
    this.branch = branch;
    const result = work();
    [this.branch, this.#hasLeft] = [outer, hadLeft];
    return result;
  }

  /** Runs the statements of a method or a lambda, and gives its result. */
  protected runBody(statements: readonly Expression[]): Value {
    const outer = this.#progress;
    const progress: Progress = { start: this.branch, results: [], breakables: [], exits: 0 };
    this.#progress = progress;
    this.within(this.branch, () => this.#run(statements));
    this.#progress = outer;
    const { locals } = this.frame;
    const results = progress.results.map(({ value }) => value);
    if (this.#stoppedAt) return UNKNOWN;
    return join(
      locals.isWritten(RESULT) ? [...results, locals.read(RESULT)] : results,
      progress.results.some(({ branch }) => branch.traits.fromCaller),
    );
  }

  /** Evaluates one of two expressions, or each in its own branch. */
  protected choose(condition: Value, at: Span, options: readonly (() => Value)[]): Value {
    const truth = this.#decide(condition);
    if (truth !== undefined) return derived(options[truth ? 0 : 1]?.() ?? UNKNOWN, [condition]);
    const branches = this.branch.fork(options.length, { fromCaller: condition.fromCaller, at });
    const results = branches.map((branch, index) => this.within(branch, options[index] as () => Value));
    return join(
      results.filter((_, index) => !branches[index]?.isDead),
      condition.fromCaller,
    );
  }

  protected throw(): void {
    if (this.branch !== this.#progress.start) this.branch.isDead = true;
    this.#hasLeft = true;
  }

  #decide(condition: Value): boolean | undefined {
    const truth = truthOf(condition);
    if (truth !== undefined) this.doubt ??= condition.doubt;
    return truth;
  }

  #run(statements: readonly Expression[]): void {
    for (const statement of statements) {
      if (this.#hasLeft) return;
      if (this.#steps >= this.budget) {
        this.#stoppedAt ??= statement.at;
        return;
      }
      this.#steps++;
      if (statement.kind === 'choice') this.#choice(statement);
      else if (statement.kind === 'loop') this.#loop(statement);
      else if (statement.kind === 'try') this.#try(statement);
      else if (statement.kind === 'jump') this.#jump(statement);
      else if (statement.kind === 'return') this.#return(statement);
      else this.evaluate(statement);
    }
  }

  #return({ value: expression, continues, at }: ExpressionOf<'return'>): void {
    const value = this.evaluate(expression);
    if (continues) this.frame.locals.write(RESULT, value, at);
    else if (!this.#hasLeft) {
      this.#progress.results.push({ value, branch: this.branch });
      this.#jump({ to: 'return', at });
    }
  }

  #jump({ to, at }: Pick<ExpressionOf<'jump'>, 'to' | 'at'>): void {
    if (to === 'label') {
      this.doubt ??= { reason: 'wcflint does not follow a goto', at };
      return;
    }
    const target =
      to === 'return' ? undefined : this.#progress.breakables.findLast(({ isLoop }) => isLoop || to === 'break');
    if (target) target.jumps++;
    if (to !== 'continue') target?.ends.push(this.branch);
    this.#progress.exits++;
    this.#hasLeft = true;
  }

  #choice({ subject, cases, at }: ExpressionOf<'choice'>): void {
    const value = subject && this.evaluate(subject);
    const [before, progress] = [this.branch, this.#progress];
    const { exits } = progress;
    const scope: Breakable = { isLoop: false, ends: [], jumps: 0 };
    if (subject) progress.breakables.push(scope);
    const isDefault = ({ tests }: Case): number => Number(tests.length === 0);
    let rest: Branch | undefined = before;
    for (const { tests, statements } of cases.toSorted((a, b) => isDefault(a) - isDefault(b))) {
      if (!rest) break;
      this.branch = rest;
      const condition = this.#anyOf(tests, value);
      const truth = this.#decide(condition);
      if (truth === false) continue;
      const isOfOneBuild = tests.some((test) => test.kind === 'operation' && test.operator === '#if');
      const traits = { fromCaller: condition.fromCaller, isOfOneBuild, at: tests[0]?.at ?? at };
      const [taken, other]: (Branch | undefined)[] = truth ? [rest] : rest.fork(2, traits);
      [this.branch, rest] = [taken as Branch, other];
      this.#run(statements);
      if (!this.#hasLeft) scope.ends.push(this.branch);
      this.#hasLeft = false;
    }
    if (subject) progress.breakables.pop();
    progress.exits -= scope.jumps;
    this.#continueAfter(before, rest ? [...scope.ends, rest] : scope.ends, progress.exits > exits);
  }

  #anyOf(tests: readonly Expression[], subject: Value | undefined): Value {
    const results = tests.map((test) =>
      subject ? operate('==', [subject, this.evaluate(test)]) : this.evaluate(test),
    );
    const truths = results.map(truthOf);
    const truth = truths.length === 0 || truths.includes(true) || (truths.includes(undefined) ? undefined : false);
    return derived(constant(truth), results);
  }

  /** What follows a statement runs only on the paths that came out at its end. */
  #continueAfter(before: Branch, ends: readonly Branch[], hasLostPaths: boolean): void {
    const [only, other] = ends;
    const fromCaller = ends.some(({ traits }) => traits.fromCaller);
    this.branch = !only || !hasLostPaths ? before : other ? before.optional({ fromCaller, at: only.traits.at }) : only;
    if (!only && !hasLostPaths) this.throw();
    this.#hasLeft = !only;
  }

  #try({ statements, handlers, at }: ExpressionOf<'try'>): void {
    const [before, progress] = [this.branch, this.#progress];
    this.#run(statements);
    const [end, hasLeft, { exits }] = [this.branch, this.#hasLeft, progress];
    let isCaught = false;
    for (const handler of handlers) {
      this.within(before.optional({ isHandler: true, at }), () => {
        this.#hasLeft = false;
        this.#run(handler);
        isCaught ||= !this.#hasLeft;
      });
    }
    // A handler that returns does not end the path on which nothing throws.
    progress.exits = exits;
    this.branch = hasLeft && isCaught ? before.optional({ isHandler: true, at }) : end;
    this.#hasLeft = hasLeft && !isCaught;
  }

  #loop(loop: ExpressionOf<'loop'>): void {
    const [before, progress] = [this.branch, this.#progress];
    const { exits } = progress;
    const scope: Breakable = { isLoop: true, ends: [], jumps: 0 };
    const round = (): void => {
      const [start, left] = [this.branch, progress.exits - scope.jumps + scope.ends.length];
      this.#run(loop.statements);
      this.#hasLeft = false;
      this.branch = progress.exits - scope.jumps + scope.ends.length > left ? start.optional({ at: loop.at }) : start;
    };
    const [first] = loop.head;
    const each =
      first?.kind === 'assign' && first.value.kind === 'operation' && first.value.operator === 'each'
        ? first.value.operands[0]
        : undefined;
    const source = each && this.evaluate(each);
    const take = (value: Value): void => {
      if (first?.kind === 'assign') this.assign(first.target, value, first.at);
      round();
    };
    progress.breakables.push(scope);
    if (source instanceof ListObject && source.entries.length <= MOST_UNROLLED) source.each(({ value }) => take(value));
    else {
      if (!source) this.#run(loop.head);
      this.#forgetVariables(loop);
      this.maybe(() => (source ? take(itemOf(source)) : round()), { fromCaller: source?.fromCaller, at: loop.at });
    }
    progress.breakables.pop();
    progress.exits -= scope.jumps;
    this.branch = progress.exits > exits ? before.optional({ at: loop.at }) : before;
  }

  /** The body runs once for any number of rounds, so the numbers and texts that it changes are unknown in it. */
  #forgetVariables({ head, statements, at }: ExpressionOf<'loop'>): void {
    const { locals } = this.frame;
    for (const found of expressionsIn(withoutControlFlow([...head, ...statements]))) {
      const isStep = found.kind === 'operation' && /^(\+\+|--)$/.test(found.operator);
      const target = found.kind === 'assign' ? found.target : isStep ? found.operands[0] : undefined;
      if (target?.kind === 'variable' && locals.read(target.variable).kind === 'constant')
        locals.write(target.variable, UNKNOWN, at);
    }
  }
}

/** Any item of a collection whose items cannot be listed. */
const itemOf = (source: Value): Value =>
  join(
    optionsOf(source).flatMap((option) =>
      option instanceof ListObject
        ? option.items().map(({ entry }) => entry.value)
        : option.kind === 'object'
          ? [option]
          : [derived(UNKNOWN, [option])],
    ),
  );
