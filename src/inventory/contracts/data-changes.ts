// The versioning rules of data contracts. Most changes harm a client in one direction only.
import { cached } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import { differs, type WireChange } from '../../resolve/wire-change.js';
import { match } from '../matching.js';
import type { WireDeclaration, WireMember, WireType } from './wire-types.js';

/** Whether the client sends a value or receives it. */
export type Direction = 'sent' | 'received';

/** Where values are compared. */
export interface Holder {
  readonly contract: string;
  readonly at: Span;
  readonly direction: Direction;
  /** How a message names one of its members. */
  describe(member: WireMember): string;
  /** SOAP parameters and data members are read in order. Headers and query values are not. */
  readonly isOrdered: boolean;
}

const LOST: Readonly<Record<Direction, string>> = {
  sent: 'the value that an old client sends is ignored',
  received: 'an old client gets null or zero instead',
};
const UNREADABLE: Readonly<Record<Direction, string>> = {
  sent: 'the service cannot read what an old client sends',
  received: 'an old client cannot read what the service sends',
};

/** Some messages may still get through: the name of a type is sent only for an item of a list, and for a subtype. */
const OTHER_CONTRACT = 'the data contract of an old client no longer matches';

const declarationOf = (type: WireType): WireDeclaration | undefined =>
  'declaration' in type ? type.declaration : undefined;

/** Compares the values of two versions, and each data contract that they lead to, once for each direction. */
export class DataComparison {
  readonly changes: WireChange[] = [];
  readonly #seen = new Map<WireDeclaration, Map<WireDeclaration, Set<Direction>>>();
  /** A queue, because a chain of data contracts may be longer than the stack is deep. */
  readonly #waiting: (() => void)[] = [];

  /** Compares the data contracts that were reached so far, and those that they lead to. */
  finish(): WireChange[] {
    for (const compare of this.#waiting) compare();
    return this.changes;
  }

  members(before: readonly WireMember[], after: readonly WireMember[], holder: Holder, complete = true): void {
    const { direction, describe } = holder;
    const isSent = direction === 'sent';
    const report = (member: WireMember, what: string, harm?: string | false, at = member.at): void =>
      this.#report(member.owner?.fullName ?? holder.contract, at, `${describe(member)} ${what}`, harm);
    const { pairs, added, removed } = match(before, after, [({ name }) => name, ({ sourceName }) => sourceName]);
    const [gone, fresh] = [removed[0], added[0]];
    if (gone && fresh && removed.length + added.length === 2 && gone.type.label === fresh.type.label && complete)
      pairs.push([removed.pop() ?? gone, added.pop() ?? fresh]);

    for (const member of complete ? removed.filter(({ name }) => name) : []) {
      const harm =
        member.isRequired && !isSent ? 'an old client fails, because it requires the member' : LOST[direction];
      report(member, 'is removed', harm, holder.at);
    }
    for (const member of complete ? added.filter(({ name }) => name) : []) {
      if (member.isRequired) report(member, 'is added as required', isSent && 'a message from an old client fails');
      else report(member, 'is added');
    }
    for (const [old, now] of pairs) {
      if (differs(old.name, now.name)) {
        const fails = isSent ? now.isRequired : old.isRequired;
        report(old, `is renamed to "${now.name}"`, fails ? UNREADABLE[direction] : LOST[direction], now.at);
      }
      if (differs(old.isRequired, now.isRequired)) {
        const fails = isSent && now.isRequired && old.emitsDefault === false;
        const harm = fails && 'a call fails when an old client leaves the member out';
        report(now, now.isRequired ? 'is now required' : 'is now optional', harm);
      }
      if (old.emitsDefault && now.emitsDefault === false)
        report(now, 'is now left out when it is null or zero', !isSent && old.isRequired && UNREADABLE.received);
      if (!this.types(old.type, now.type, direction)) {
        const isUnknown = [old, now].some(({ type }) => type.kind === 'unknown');
        const isUnclear = isUnknown && [old, now].every(({ type }) => type.kind !== 'framework');
        const what = `changes from ${typeText(old.type)} to ${typeText(now.type)}`;
        if (isUnclear) report(now, `${what}; the scanned source does not show whether they are equivalent`);
        else if (widens(old.type, now.type, direction)) report(now, what);
        else
          report(
            now,
            what,
            [old, now].every(({ type }) => type.kind === 'class') ? OTHER_CONTRACT : UNREADABLE[direction],
          );
      }
    }
    if (!holder.isOrdered) return;
    const kept = new Set(pairs.filter(([old, now]) => old.name === now.name).flat());
    const oldOrder = before.filter((member) => kept.has(member));
    const newOrder = after.filter((member) => kept.has(member));
    const moved = newOrder.find(({ name }, index) => name !== oldOrder[index]?.name);
    const passed = moved && oldOrder[newOrder.indexOf(moved)];
    if (passed) report(moved, `now comes before "${passed.name}"`, 'a value that arrives out of order is lost');
  }

  /**
   * False when the two are different types on the wire. Differences inside a data contract are reported at that
   * contract.
   */
  types(before: WireType, after: WireType, direction: Direction): boolean {
    if (before.kind === 'collection' && after.kind === 'collection') {
      const isAlike = before.names === after.names && before.items.length === after.items.length;
      return isAlike && before.items.every((item, index) => this.types(item, after.items[index] ?? item, direction));
    }
    if ('name' in before && 'name' in after)
      return before.name === after.name && before.isNullableValue === after.isNullableValue;
    const [old, now] = [declarationOf(before), declarationOf(after)];
    if (!old || !now) return [before, after].some(({ kind }) => kind === 'unknown') && before.label === after.label;
    const isOtherType = old.type.name !== now.type.name && differs(old.name, now.name);
    if (before.kind !== after.kind || isOtherType) return false;
    const byPartner = cached(this.#seen, old, () => new Map<WireDeclaration, Set<Direction>>());
    const directions = cached(byPartner, now, () => new Set<Direction>());
    if (!directions.has(direction) && directions.add(direction))
      this.#waiting.push(() => this.#declarations(old, now, direction, after.kind === 'enum'));
    return before.isNullableValue === after.isNullableValue;
  }

  knownTypes(
    before: readonly WireType[],
    after: readonly WireType[],
    { contract, at, direction }: Pick<Holder, 'contract' | 'at' | 'direction'>,
  ): void {
    const distinct = (types: readonly WireType[]): WireType[] => [
      ...new Map(types.map((type) => [type.label, type])).values(),
    ];
    const { pairs, added, removed } = match(distinct(before), distinct(after), [
      ({ label }) => label,
      (type) => declarationOf(type)?.name,
    ]);
    const isSent = direction === 'sent';
    for (const [old, now] of pairs) this.types(old, now, direction);
    for (const { label } of added)
      this.#report(
        contract,
        at,
        `the known type ${label} is added`,
        !isSent && 'an old client fails when it receives that type',
      );
    for (const { label } of removed)
      this.#report(contract, at, `the known type ${label} is removed`, isSent && 'a call that sends that type fails');
  }

  #declarations(old: WireDeclaration, now: WireDeclaration, direction: Direction, isEnum: boolean): void {
    const { fullName: contract, name: label, at } = now.type;
    const report = (what: string): void => this.#report(contract, at, what, OTHER_CONTRACT);
    if (differs(old.name, now.name)) report(`the data contract "${old.name}" is renamed to "${now.name}"`);
    if (differs(old.namespace, now.namespace))
      report(`the namespace of ${label} changes from "${old.namespace}" to "${now.namespace}"`);
    if (differs(old.isReference, now.isReference)) report(`IsReference of ${label} is now ${now.isReference}`);
    const complete = old.complete && now.complete;
    if (isEnum) {
      if (complete) this.#enumValues(old, now, direction);
      return;
    }
    const describe = ({ owner, name }: WireMember): string => `member "${name}" of ${owner?.name ?? label}`;
    this.members(old.members(), now.members(), { contract, at, direction, describe, isOrdered: true }, complete);
    this.knownTypes(old.knownTypes(), now.knownTypes(), { contract, at, direction });
  }

  #enumValues(old: WireDeclaration, now: WireDeclaration, direction: Direction): void {
    const { fullName, name: label, at } = now.type;
    const isSent = direction === 'sent';
    const { added, removed } = match(old.members(), now.members(), [({ name }) => name]);
    if ([...added, ...removed].some(({ name }) => name === undefined)) return;
    for (const { name } of removed)
      this.#report(
        fullName,
        at,
        `the value "${name}" of ${label} is removed`,
        isSent && 'a call that sends that value fails',
      );
    for (const value of added) {
      const harm = !isSent && 'an old client fails when it gets that value';
      this.#report(fullName, value.at, `the value "${value.name}" of ${label} is added`, harm);
    }
  }

  #report(contract: string, at: Span, what: string, harm: string | false | undefined): void {
    this.changes.push({ contract, at, what, harm: harm || undefined });
  }
}

const typeText = (type: WireType): string =>
  type.kind === 'collection' && type.names.includes('"') ? `${type.label} (${type.names})` : type.label;

/** Numbers are sent as text, so a reader takes any type that comes before its own here. */
const NUMBERS = ['System.Byte', 'System.Int16', 'System.Int32', 'System.Int64', 'System.Decimal'];

/** Whether the reader's type takes every value of the writer's. */
function widens(before: WireType, after: WireType, direction: Direction): boolean {
  const [writer, reader] = direction === 'sent' ? [before, after] : [after, before];
  if (writer.isNullableValue && !reader.isNullableValue) return false;
  const [from, to] = [writer, reader].map((type) => ('name' in type ? type.name : declarationOf(type)?.name));
  if (from === undefined || to === undefined) return false;
  return from === to || (NUMBERS.includes(from) && NUMBERS.indexOf(to) > NUMBERS.indexOf(from));
}
