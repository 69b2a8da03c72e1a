import type { Span } from '../../../files/source-file.js';

export interface BranchTraits {
  /** The condition depends on an argument of the method where the run started. */
  readonly fromCaller?: boolean;
  /** Only some builds have the branch, as with `#if DEBUG`. */
  readonly isOfOneBuild?: boolean;
  /** A `catch` block, where the statements before it may not all have run. */
  readonly isHandler?: boolean;
  readonly at?: Span;
}

/** A stretch of code that runs under one set of conditions. Branches form a tree, and those of one fork exclude each other. */
export class Branch {
  /** The branch ends in a `throw`, so later code never sees what it did. */
  isDead = false;
  readonly depth: number;

  constructor(
    readonly parent?: Branch,
    readonly traits: BranchTraits = {},
    /** All the branches of its fork, itself included. */
    readonly alternatives: readonly Branch[] = [],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  fork(count: number, traits: BranchTraits = {}): Branch[] {
    const { fromCaller, isHandler } = this.traits;
    const own = { ...traits, fromCaller: fromCaller || traits.fromCaller, isHandler: isHandler || traits.isHandler };
    const branches: Branch[] = [];
    while (branches.length < count) branches.push(new Branch(this, own, branches));
    return branches;
  }

  /** A branch that may or may not run. */
  optional(traits?: BranchTraits): Branch {
    return this.fork(2, traits)[0] as Branch;
  }

  get isOfOneBuild(): boolean {
    return !!this.traits.isOfOneBuild || !!this.parent?.isOfOneBuild;
  }

  /** Whether `other` is this branch, or is inside it. */
  contains(other: Branch): boolean {
    let inner: Branch | undefined = other;
    while (inner && inner.depth > this.depth) inner = inner.parent;
    return inner === this;
  }
}

export interface Write<Value> {
  readonly value: Value;
  readonly branch: Branch;
  readonly at: Span;
  /** Orders the writes of one run. */
  readonly time: number;
}

export interface Visible<Value> {
  /** The latest first. */
  readonly writes: readonly Write<Value>[];
  /** False when it is possible that none of the writes happened. */
  readonly isCertain: boolean;
}

/** A variable, a field or a property. It keeps each write with its branch, so that branches never see each other's values. */
export class Slot<Value> {
  #writes: Write<Value>[] = [];

  write(write: Write<Value>): void {
    this.#writes = this.#writes.filter(({ branch }) => !write.branch.contains(branch));
    this.#writes.push(write);
  }

  /** The writes that may be the last one, given that the branches `taken` have run. */
  read(taken: readonly Branch[]): Visible<Value> {
    const isTaken = (branch: Branch): boolean => taken.some((each) => branch.contains(each));
    const overwritten = new Set<Branch>();
    const isHidden = (from: Branch): boolean => {
      for (let branch: Branch | undefined = from; branch && !isTaken(branch); branch = branch.parent)
        if (branch.isDead || overwritten.has(branch) || branch.alternatives.some(isTaken)) return true;
      return false;
    };
    const writes: Write<Value>[] = [];
    for (const write of this.#writes.toReversed()) {
      if (isHidden(write.branch)) continue;
      writes.push(write);
      // Writes in all the branches of a fork count as one write before it.
      for (let branch: Branch | undefined = write.branch; branch; branch = branch.parent) {
        if (isTaken(branch)) return { writes, isCertain: true };
        overwritten.add(branch);
        if (!branch.alternatives.every((each) => each.isDead || overwritten.has(each))) break;
      }
    }
    return { writes, isCertain: false };
  }
}
