import { contains, type Span } from '../../../files/source-file.js';
import type { Expression } from '../../facts.js';
import type { OrderMistake, Setup } from '../effects.js';
import { constant } from '../run/values.js';
import type { RunContext } from './code-object.js';
import { DescribedObject } from './endpoint.js';

export const OPENS = /^(open|beginopen|openasync)$/;
export const LIFECYCLE =
  /^(endopen|(begin|end)?close(async)?|abort|dispose(async)?|state|opened|closing|closed|faulted|unknownmessagereceived|\w+timeout|on\w+|tostring|gettype)$/;

/** Whether the place is in a `try` whose `catch` is empty, so that the code expects it to fail at times. */
const isIgnoredOnFailure = (statements: readonly Expression[], place: Span): boolean =>
  statements.some((statement) => {
    if (!contains(statement.at, place)) return false;
    if (statement.kind === 'try' && statement.handlers.some(({ length }) => length === 0)) return true;
    const inner =
      statement.kind === 'choice'
        ? statement.cases.flatMap((each) => each.statements)
        : 'statements' in statement
          ? statement.statements
          : [];
    return isIgnoredOnFailure(inner, place);
  });

/** A run that collects hosts and clients. */
export interface Recorder extends RunContext {
  created(object: Openable): void;
  /** Records the object's current settings. */
  record(object: Openable): void;
}

/** A host or a client. WCF reads its description when it opens. */
export abstract class Openable<Kind extends Setup = Setup> extends DescribedObject {
  readonly mistakes: OrderMistake[] = [];

  constructor(
    protected override readonly run: Recorder,
    at: Span,
  ) {
    super(run, at);
    run.created(this);
  }

  /** One for each set of branches that can run together. */
  abstract setups(): Kind[];

  /** Runs the code that is called as the object opens, before WCF reads its description. */
  prepare(): void {}

  /** Where the object was opened, if it is known to be open. */
  get openedAt(): Span | undefined {
    const { writes, isCertain } = this.visible('open');
    return isCertain ? writes[0]?.at : undefined;
  }

  open(at: Span): void {
    if (this.openedAt) return;
    this.prepare();
    this.write('open', constant(true), at);
    this.run.record(this);
  }

  protected noteMistake(mistake: OrderMistake | undefined): void {
    const { branch, isTrial } = this.run;
    if (
      !mistake ||
      isTrial ||
      branch.traits.isHandler ||
      isIgnoredOnFailure(this.run.code.memberAt(mistake.at)?.statements ?? [], mistake.at)
    )
      return;
    const doubt =
      branch === this.birth
        ? undefined
        : { reason: 'the call runs only under a condition', at: branch.traits.at ?? mistake.at };
    this.mistakes.push({ ...mistake, doubt });
  }

  /** Notes the call as a mistake if the object is open already, and says whether it is. */
  protected isTooLate(kind: OrderMistake['kind'], at: Span): boolean {
    const other = this.openedAt;
    // A condition in between may test whether it is open.
    if (other && this.visible('open').writes[0]?.branch === this.run.branch) this.noteMistake({ kind, at, other });
    return !!other;
  }
}
