import { cached } from '../../../collections.js';
import { SourceFile, type Span } from '../../../files/source-file.js';
import { simpleName } from '../../../model/type-name.js';
import type { CodeType } from '../../code-project.js';
import type { Member } from '../../facts.js';
import { mayHold, wordPattern } from '../../syntax.js';
import { CodeObject, objectsIn } from '../objects/code-object.js';
import { ListObject } from '../objects/list.js';
import { Calls, SETUP_TYPE } from './calls.js';
import { type ArgumentValue, constant, NULL, UNKNOWN, type Value } from './values.js';

const PLAIN_TYPE = /^(String|Boolean|U?Int\d+|Double|\w*(List|Collection|Dictionary)|IEnumerable|Lazy)$/i;
const SCALAR_TYPE = /Mode$|^(Uri|TimeSpan|Type|EndpointAddress)$/i;

const NOWHERE = new SourceFile('', '').span(0, 0);

/** Reads and writes fields and properties, and works out what they hold before a run first assigns them. */
export abstract class Fields extends Calls {
  /** The objects whose fields hold WCF's objects. */
  protected readonly instances: CodeObject[] = [];
  readonly #statics = new CodeObject(this, NOWHERE, this.root);
  readonly #given = new Map<CodeType, CodeObject>();
  readonly #heldFields = new Map<Member, RegExp>();

  /** The one object that represents every instance of a class that the run did not create. */
  protected givenInstance(type: CodeType): CodeObject {
    return cached(this.#given, type, () =>
      Object.assign(new CodeObject(this, type.at, this.root), { declared: type, isGiven: true }),
    );
  }

  /** The arguments of a method whose caller is not known. */
  protected argumentsFromCaller({ parameters }: Member): ArgumentValue[] {
    return parameters.map(({ at }) => ({ value: { kind: 'unknown', fromCaller: true }, at }));
  }

  /** Runs a member as any caller could. */
  protected runAlone(member: Member, self?: CodeObject): Value {
    const owner = this.code.typeAt(member.at);
    const instance = self ?? (owner && !this.#isStatic(member) ? this.givenInstance(owner) : undefined);
    if (member.kind !== 'method' && member.kind !== 'constructor') {
      if (member.setter?.start !== undefined)
        this.maybe(() =>
          this.invoke(member, { self: instance, args: [{ value: UNKNOWN, at: member.at }] }, member.setter),
        );
      return member.getter?.start === undefined
        ? this.readMember(member, instance)
        : this.invoke(member, { self: instance, args: [] }, member.getter);
    }
    return this.invoke(member, { self: instance, args: this.argumentsFromCaller(member) });
  }

  protected mayUseHeldField(method: Member): boolean {
    return [...this.#heldFields.values()].some((name) => mayHold(method, name));
  }

  #isStatic(member: Member): boolean {
    return (
      member.modifiers.has('static') ||
      member.kind === 'constant' ||
      !!this.code.typeAt(member.at)?.modifiers.has('static')
    );
  }

  #storeOf(member: Member, self: CodeObject | undefined): CodeObject {
    const owner = this.code.typeAt(member.at);
    return this.#isStatic(member) || !owner ? this.#statics : (self ?? this.givenInstance(owner));
  }

  protected readMember(member: Member, self: CodeObject | undefined): Value {
    if (member.kind === 'enumMember') return constant(member.name, this.code.typeAt(member.at)?.name);
    const invocation = { self, args: [] };
    if (member.getter?.start !== undefined && member.statements.length > 0)
      return this.shouldFollow(member, invocation)
        ? this.invoke(member, invocation, member.getter)
        : this.typed(UNKNOWN, member.type);
    const store = this.#storeOf(member, self);
    if (!store.isWritten(member)) this.#initialize(member, store);
    return store.read(member);
  }

  protected writeMember(member: Member, self: CodeObject | undefined, argument: ArgumentValue): void {
    const invocation = { self, args: [argument] };
    if (member.setter?.start !== undefined && member.statements.length > 0) {
      if (this.shouldFollow(member, invocation)) this.invoke(member, invocation, member.setter);
      else this.skipCall([argument]);
      return;
    }
    const store = this.#storeOf(member, self);
    if (!store.isWritten(member) && this.branch !== store.birth) this.#initialize(member, store);
    this.#keep(member, store, argument.value, argument.at);
  }

  #keep(member: Member, store: CodeObject, value: Value, at: Span): void {
    store.write(member, this.typed(value, member.type), at);
    for (const object of objectsIn(value)) {
      object.holders.add(member);
      if (!object.concernsWcf) continue;
      if (store !== this.#statics && !this.instances.includes(store)) this.instances.push(store);
      cached(this.#heldFields, member, () => wordPattern(member.name));
    }
  }

  /** Gives a field what its initializer, or the one constructor or method that assigns it, has put there. */
  #initialize(member: Member, store: CodeObject): void {
    store.writeAtBirth(member, this.typed(UNKNOWN, member.type));
    const type = simpleName(member.type?.name ?? 'String');
    const isSetup = SETUP_TYPE.test(type) || !!member.type?.args.some(({ name }) => SETUP_TYPE.test(name));
    if (!isSetup && !PLAIN_TYPE.test(type) && !this.program.isLead(member) && !this.code.declared(member.type)) return;
    const writers = this.#writersOf(member, store, isSetup);
    const earlier = writers?.filter((writer) => !this.executed.has(writer));
    const holdsObject = isSetup && !SCALAR_TYPE.test(type) && !PLAIN_TYPE.test(type);
    const [writer, other] = earlier ?? [];
    const isFirstUse = !!writers?.length && !writer;
    if (!earlier || other || (writer && writer.kind !== 'constructor' && !holdsObject)) return;
    // A method that runs again may find what it left there the last time.
    if (isFirstUse && !holdsObject && writers?.some(({ kind }) => kind !== 'constructor')) return;
    const self = store === this.#statics ? undefined : store;
    this.within(store.birth, () => {
      const { value } = member;
      const initial = value
        ? this.inFrame(this.frameFor(member, self), () => this.evaluate(value))
        : holdsObject && writers?.length
          ? NULL
          : UNKNOWN;
      if (initial instanceof ListObject && !initial.isArray) initial.addUnknown(member.at);
      this.#keep(member, store, initial, member.at);
      if (writer && !this.isRunning(writer)) this.runAlone(writer, self);
    });
  }

  /** Undefined when code that is not seen, or not worth searching, may assign it. */
  #writersOf(member: Member, store: CodeObject, isSetup: boolean): Member[] | undefined {
    if (member.kind === 'constant') return [];
    if (
      member.modifiers.has('virtual') ||
      member.modifiers.has('abstract') ||
      this.code.typeAt(member.at)?.kind === 'interface'
    )
      return undefined;
    const isOwn =
      (member.setter ?? member).access === 'private' ||
      member.modifiers.has('readonly') ||
      (member.kind === 'property' && !member.setter);
    const isCreatedHere = store !== this.#statics && !store.isGiven;
    if (!isOwn && isCreatedHere) return [];
    if (
      !isOwn &&
      !(isSetup && !SCALAR_TYPE.test(member.type?.name ?? '')) &&
      !(member.value && store === this.#statics)
    )
      return undefined;
    return this.program.writersOf(member, isOwn).filter(({ kind }) => !(isCreatedHere && kind === 'constructor'));
  }
}
