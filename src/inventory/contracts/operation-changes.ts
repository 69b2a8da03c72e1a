// The versioning rules of service contracts.
import type { Span } from '../../files/source-file.js';
import { differs, type WireChange } from '../../resolve/wire-change.js';
import type { Codebase } from '../../source/codebase.js';
import type { Contract } from '../../source/contracts/model.js';
import { type KeyOf, match } from '../matching.js';
import { DataComparison, type Direction } from './data-changes.js';
import { type WireOperation, wireOperationsOf } from './wire-operations.js';
import type { WireMember } from './wire-types.js';

export interface ContractVersion {
  readonly code: Codebase;
  readonly contract: Contract;
}

/** SOAP finds an operation by its action, and a web endpoint by its verb and path. */
export type Dispatch = 'soap' | 'web';

const NOT_FOUND = 'calls from an old client fail';
const MISREAD = 'an old client and the service no longer understand each other';

const nameOf = ({ operation }: WireOperation): string =>
  `${operation.isCallback ? 'callback' : 'operation'} "${operation.name ?? operation.member.name}"`;

const bySide =
  (keyOf: (wire: WireOperation) => string | undefined): KeyOf<WireOperation> =>
  (wire) =>
    keyOf(wire) && `${wire.operation.isCallback} ${keyOf(wire)}`;

const BY_NAME = [bySide(({ operation }) => operation.name), bySide(({ operation }) => operation.member.name)];
const KEYS: Readonly<Record<Dispatch, readonly KeyOf<WireOperation>[]>> = {
  soap: [bySide(({ operation }) => operation.request.action), ...BY_NAME],
  web: [
    bySide(({ operation, route }) => `${route.path} ${operation.name}`),
    bySide(({ route }) => route.path),
    ...BY_NAME,
  ],
};

class ContractComparison {
  readonly #data = new DataComparison();
  readonly #changes: WireChange[] = [];
  /** A new name or namespace of the contract changes every default action, which is reported once. */
  #isMoved = false;

  constructor(
    private readonly before: ContractVersion,
    private readonly after: ContractVersion,
    private readonly dispatch: Dispatch,
  ) {}

  run(): WireChange[] {
    const [old, now] = [this.before.contract, this.after.contract];
    const [oldOperations = [], operations = []] = [this.before, this.after].map(({ code, contract }) =>
      wireOperationsOf(code, contract),
    );
    const { pairs, added, removed } = match(oldOperations, operations, KEYS[this.dispatch]);
    if (this.dispatch === 'soap') this.#identity(pairs);
    for (const [before, after] of pairs)
      if (before.operation.certain && after.operation.certain) this.#operation(before, after);
    for (const wire of now.complete ? removed : [])
      this.#report(now.type.at, `${nameOf(wire)} is removed`, !wire.operation.isCallback && NOT_FOUND);
    for (const wire of old.complete ? added : []) {
      const harm = wire.operation.isCallback && 'calling this callback fails on an old client';
      this.#report(wire.operation.member.at, `${nameOf(wire)} is added`, harm);
    }
    return [...this.#changes, ...this.#data.finish()];
  }

  #identity(pairs: readonly (readonly [WireOperation, WireOperation])[]): void {
    const [old, now] = [this.before.contract, this.after.contract];
    const { at } = now.type;
    // A contract's name is sent only as part of its default actions.
    const changesActions = pairs.some(([a, b]) => differs(a.operation.request.action, b.operation.request.action));
    const isRenamed = differs(old.xmlName, now.xmlName) && changesActions;
    const hasMoved = differs(old.xmlNamespace, now.xmlNamespace);
    this.#isMoved = isRenamed || hasMoved;
    if (isRenamed) this.#report(at, `the contract "${old.xmlName}" is renamed to "${now.xmlName}"`, NOT_FOUND);
    if (hasMoved)
      this.#report(at, `the namespace changes from "${old.xmlNamespace}" to "${now.xmlNamespace}"`, NOT_FOUND);
    if (differs(old.session, now.session))
      this.#report(at, `SessionMode changes from ${old.session} to ${now.session}`);
  }

  #operation(before: WireOperation, after: WireOperation): void {
    const [old, now] = [before.operation, after.operation];
    const { at } = now.member;
    const changed = (what: string, from: string | undefined, to: string | undefined, harm: string): boolean => {
      if (differs(from, to))
        this.#report(at, `the ${what} of ${nameOf(after)} changes from "${from}" to "${to}"`, harm);
      return differs(from, to);
    };
    if (old.serializer !== now.serializer) {
      const serializer = now.serializer === 'xml' ? 'XmlSerializer' : 'DataContractSerializer';
      this.#report(at, `${nameOf(after)} now uses ${serializer}`, MISREAD);
      return;
    }
    const hasReplies = old.isOneWay === false && now.isOneWay === false;
    const [toService, toClient]: [Direction, Direction] = now.isCallback ? ['received', 'sent'] : ['sent', 'received'];
    if (differs(old.isOneWay, now.isOneWay))
      this.#report(at, `${nameOf(after)} is ${now.isOneWay ? 'now' : 'no longer'} one-way`, MISREAD);

    if (this.dispatch === 'web') {
      const [from, to] = [before.route, after.route];
      if (from.path?.toLowerCase() !== to.path?.toLowerCase()) changed('route', from.path, to.path, NOT_FOUND);
      changed('BodyStyle', from.bodyStyle, to.bodyStyle, MISREAD);
      changed('ResponseFormat', from.responseFormat, to.responseFormat, MISREAD);
      this.#values('parameter', from.inputs, to.inputs, after, toService, false);
    } else {
      const hasDefaultWrapper = !old.request.contract && !now.request.contract && now.request.shape !== 'raw';
      const isRenamed =
        differs(old.name, now.name) && (hasDefaultWrapper || differs(old.request.action, now.request.action));
      if (isRenamed) this.#report(at, `${nameOf(before)} is renamed to "${now.name}"`, NOT_FOUND);
      const isReported =
        isRenamed ||
        this.#isMoved ||
        changed('namespace', before.namespace, after.namespace, NOT_FOUND) ||
        changed('action', old.request.action, now.request.action, NOT_FOUND);
      if (!isReported) changed('request wrapper', before.request.wrapper, after.request.wrapper, MISREAD);
      if (!isReported && hasReplies) {
        changed('reply action', old.reply.action, now.reply.action, MISREAD);
        changed('reply wrapper', before.reply.wrapper, after.reply.wrapper, MISREAD);
      }
      this.#values('parameter', before.request.body, after.request.body, after, toService, true);
      this.#values('request header', before.request.headers, after.request.headers, after, toService, false);
      this.#faults(before, after, toClient);
    }
    if (hasReplies) {
      // The name of a result follows that of its operation, and a web reply does not send it unless it is wrapped.
      const isNamed = this.dispatch === 'soap' && old.name === now.name;
      const replyOf = ({ reply, operation }: WireOperation): WireMember[] | undefined =>
        reply.body?.map((part) =>
          !isNamed && part.name === operation.result?.name ? { ...part, name: now.result?.name ?? part.name } : part,
        );
      this.#values('reply value', replyOf(before), replyOf(after), after, toClient, true);
      this.#values('reply header', before.reply.headers, after.reply.headers, after, toClient, false);
    }
    const { fullName: contract, at: contractAt } = this.after.contract.type;
    for (const direction of hasReplies ? [toService, toClient] : [toService])
      this.#data.knownTypes(before.knownTypes, after.knownTypes, { contract, at: contractAt, direction });
  }

  #values(
    noun: string,
    before: readonly WireMember[] | undefined,
    after: readonly WireMember[] | undefined,
    wire: WireOperation,
    direction: Direction,
    isOrdered: boolean,
  ): void {
    if (!before || !after) return;
    const { member, serializer, name: operationName } = wire.operation;
    this.#data.members(before, after, {
      contract: this.after.contract.type.fullName,
      at: member.at,
      direction,
      isOrdered: isOrdered && serializer === 'dataContract',
      describe: ({ name }) =>
        `${name === `${operationName}Result` ? 'the result' : `${noun} "${name}"`} of ${nameOf(wire)}`,
    });
  }

  /** A client takes an undeclared fault as a plain FaultException, so the list of faults may change freely. */
  #faults(before: WireOperation, after: WireOperation, direction: Direction): void {
    const { at } = after.operation.member;
    const { pairs, added, removed } = match(before.faults, after.faults, [({ label }) => label]);
    for (const [old, now] of pairs) this.#data.types(old, now, direction);
    for (const { label } of added) this.#report(at, `${nameOf(after)} now declares the fault ${label}`);
    for (const { label } of removed) this.#report(at, `${nameOf(after)} no longer declares the fault ${label}`);
  }

  #report(at: Span, what: string, harm?: string | false): void {
    this.#changes.push({ contract: this.after.contract.type.fullName, at, what, harm: harm || undefined });
  }
}

/** What differs between two versions of a service contract, and in the data contracts that it uses. */
export const compareContracts = (before: ContractVersion, after: ContractVersion, dispatch: Dispatch): WireChange[] =>
  new ContractComparison(before, after, dispatch).run();
