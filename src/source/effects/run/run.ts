import { memoized } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { CodeType } from '../../code-project.js';
import type { Expression, Member } from '../../facts.js';
import { typeUse } from '../../reading/declarations.js';
import type { Effect, Setup, TypeReference } from '../effects.js';
import { CodeObject, objectsIn } from '../objects/code-object.js';
import { HostFactoryObject } from '../objects/host-factory.js';
import { ListObject } from '../objects/list.js';
import type { Openable } from '../objects/openable.js';
import type { Branch } from './branch.js';
import { Expressions } from './expressions.js';
import type { Value } from './values.js';

const MOST_OTHER_USERS = 40;
export const TOO_MUCH_CODE = 'this host or client is set up by more code than wcflint follows';

/** What one run found out about one host or client. */
export interface Outcome {
  /** The member whose code creates it. */
  readonly creator: Member | undefined;
  readonly at: Span;
  readonly setups: readonly Setup[];
  readonly isOpened: boolean;
  /** The callers of the method where the run started would tell more. */
  readonly needsCaller: boolean;
  /** The host or client is the result of that method. */
  readonly isReturned: boolean;
  readonly fields: readonly Member[];
}

/** Equal for setups that differ in nothing but the identity of their objects. */
export const setupKey = memoized((setup: Setup): string => {
  const ids = new Map<unknown, number>();
  return JSON.stringify(setup, (name, value) => {
    if (name === 'id') return ids.get(value) ?? ids.set(value, ids.size).size - 1;
    return name === 'file' ? value.path : name === 'declared' ? value?.fullName : value;
  });
});

const keyOfAll = (setups: readonly Setup[]): string => setups.map((setup) => setupKey(setup)).join();

/** Makes all of a setup unknown. */
export const lose = <Kind extends Setup>(setup: Kind, doubt: Doubt): Kind => ({
  ...setup,
  effects: [...setup.effects, { kind: 'unknown', part: 'everything', doubt }],
});

/** Follows the code from one member, and records the hosts and clients that it opens. */
export class Run extends Expressions {
  isTrial = false;
  readonly #outcomes: Outcome[] = [];
  readonly #creators = new Map<Openable, Member | undefined>();
  readonly #recorded = new Set<Openable>();
  #assumed: readonly Branch[] = [];
  #consulted: Set<Value> | undefined;
  #isWanted: (creator: Member | undefined) => boolean = () => true;

  /** Starts at a member, and gives what becomes of the objects that `creators` create. */
  from(root: Member, creators: ReadonlySet<Member>): Outcome[] {
    this.#isWanted = (creator) => !!creator && creators.has(creator);
    const branch = root.isConditional ? this.root.optional({ isOfOneBuild: true }) : this.root;
    return this.within(branch, () => this.#finish(this.runAlone(root)));
  }

  /** Evaluates a creation that no run has reached, without anything around it. */
  fromCreation(member: Member, creation: Expression): Outcome[] {
    this.doubt = { reason: 'wcflint cannot tell when this code runs', at: creation.at };
    return this.#finish(this.inFrame(this.frameFor(member, undefined), () => this.evaluate(creation)));
  }

  /** Does what IIS does for a .svc file. Without a factory in the scanned source, WCF's own creates the host. */
  fromActivation(factoryType: CodeType | undefined, { name, declared, at }: TypeReference): Outcome[] {
    const factory = factoryType
      ? this.allocate(factoryType, [], factoryType.at)
      : new HostFactoryObject(this, at, 'ServiceHostFactory');
    if (factoryType) this.construct(factory, factoryType, []);
    if (factory instanceof HostFactoryObject)
      factory.activate({ value: { kind: 'type', declared, use: typeUse(name, [], true, at) }, at });
    return this.#outcomes;
  }

  #finish(result: Value): Outcome[] {
    for (const lambda of this.uncalled) this.maybe(() => lambda.invoke([]));
    const returned = new Set(
      objectsIn(result).flatMap((object) =>
        object instanceof ListObject ? object.entries.flatMap(({ value }) => objectsIn(value)) : object,
      ),
    );
    for (const object of [...this.#creators.keys()].filter((each) => !this.#recorded.has(each))) {
      this.assuming(object.birth, () => {
        object.prepare();
        this.record(object, returned.has(object));
      });
    }
    return this.#outcomes;
  }

  get taken(): readonly Branch[] {
    return [this.branch, ...this.#assumed];
  }

  assuming<Result>(branch: Branch, work: () => Result): Result {
    const outer = this.#assumed;
    this.#assumed = [...outer, branch];
    const result = work();
    this.#assumed = outer;
    return result;
  }

  protected isLeadName(name: string): boolean {
    // Any call may be that of an extension method, which a project that uses this library may declare.
    if (this.code.seenFrom(this.frame.member.at) !== this.code) this.program.extensionMethods(name);
    return this.program.isLeadName(name);
  }

  consult(value: Value): void {
    this.#consulted?.add(value);
  }

  created(object: Openable): void {
    const creator = this.depth > 0 ? this.frame.member : undefined;
    if (!this.isTrial && this.#isWanted(creator)) this.#creators.set(object, creator);
  }

  record(object: Openable, isReturned = false): void {
    if (this.isTrial || !this.#creators.has(object)) return;
    this.#recorded.add(object);
    const consulted = new Set<Value>([object]);
    this.#consulted = consulted;
    const own = object.setups();
    this.#consulted = undefined;
    const held = fieldsHolding([...consulted].flatMap(objectsIn));
    const others = [...held].flatMap(([field, value]) =>
      this.program.usersOf(field, (name) => name === '*' || value.isChangedBy(name)),
    );
    const pending = [...new Set(others)].filter((user) => !this.executed.has(user));
    const setups = pending.length > 0 ? this.#afterOtherCode(object, pending) : own;
    const isOpened = !!object.openedAt;
    const isChanged = setups !== own && keyOfAll(setups) !== keyOfAll(own);
    const doubts: Effect[] = this.doubt ? [{ kind: 'doubt', doubt: this.doubt }] : [];
    const { stoppedAt } = this;
    this.#outcomes.push({
      creator: this.#creators.get(object),
      at: object.at,
      setups: setups
        .map((setup) => ({ ...setup, effects: [...setup.effects, ...doubts] }))
        .map((setup) => (stoppedAt ? lose(setup, { reason: TOO_MUCH_CODE, at: stoppedAt }) : setup)),
      isOpened,
      isReturned,
      needsCaller: !stoppedAt && (!isOpened || isChanged || [...consulted].some(({ fromCaller }) => fromCaller)),
      fields: [...fieldsHolding([object]).keys()],
    });
  }

  /** Other members use the fields that hold the object or its parts, and may have run by now. */
  #afterOtherCode(object: Openable, users: readonly Member[]): Setup[] {
    const [before, doubt] = [this.branch, this.doubt];
    const at: Span = users[0]?.at ?? object.at;
    const branches = users.slice(0, MOST_OTHER_USERS).map((user) => [user, before.optional({ at: user.at })] as const);
    this.isTrial = true;
    for (const [user, branch] of branches) this.within(branch, () => this.runAlone(user, this.#selfFor(user)));
    const setups = object.setups();
    for (const [, branch] of branches) branch.isDead = true;
    [this.isTrial, this.doubt] = [false, doubt];
    const tooMany = { reason: 'too many methods may change this host or client', at };
    return users.length > MOST_OTHER_USERS ? setups.map((setup) => lose(setup, tooMany)) : setups;
  }

  /** The object of this run that a member of its class would work on. */
  #selfFor(member: Member): CodeObject | undefined {
    const owner = this.code.typeAt(member.at);
    return this.instances.findLast(
      ({ declared }) => !!owner && !!declared && this.code.ancestry(declared).types.includes(owner),
    );
  }
}

/** The fields that hold these objects, or collections of them, each with the object. */
function fieldsHolding(objects: readonly CodeObject[]): Map<Member, CodeObject> {
  const fields = new Map<Member, CodeObject>();
  const all = new Set(objects);
  for (const object of all)
    for (const holder of object.holders) {
      if (holder instanceof CodeObject) all.add(holder);
      else fields.set(holder, object);
    }
  return fields;
}
