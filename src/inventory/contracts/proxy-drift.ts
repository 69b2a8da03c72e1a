// How a client's copy of a contract differs from its service. A generated proxy spells many types in its own way, so
// fewer differences count here than between two versions of one source.
import { cached, memoized } from '../../collections.js';
import type { SourceFile } from '../../files/source-file.js';
import type { Codebase } from '../../source/codebase.js';
import { customAttributes } from '../../source/contracts/attributes.js';
import { findContract } from '../../source/contracts/lookup.js';
import type { Contract, MessagePart, Operation } from '../../source/contracts/model.js';
import { wcfBaseOf } from '../../source/effects/classes.js';
import type { Member } from '../../source/facts.js';
import { attributeNamed, expressionsIn, nameOf, sameName, wordPattern } from '../../source/syntax.js';
import { type WireDeclaration, type WireType, wireTypeOf } from './wire-types.js';

/** A contract, with the code that gives its names their meaning. */
export interface ContractRef {
  readonly code: Codebase;
  readonly contract: Contract;
}

/** The same object each time, so that two contracts are compared only once. */
export const contractRefNamed = memoized((code: Codebase, name: string): ContractRef | undefined => {
  const contract = findContract(code, name);
  return contract && { code, contract };
});

interface Served extends ContractRef {
  readonly operation: Operation;
}

/** How a client's copy of an operation differs from what its service has now. */
export interface Drift {
  readonly kind: 'gone' | 'action' | 'namespace' | 'parameter' | 'data' | 'member' | 'type';
  readonly operation: Operation;
  /** The service's operation. Undefined when the service no longer has it. */
  readonly counterpart: Operation | undefined;
  /** The parameter, result or data member whose type differs, or the data contract that lost a member. */
  readonly holder?: string;
  /** What the client says, and what the service says. */
  readonly was: string | undefined;
  readonly now: string | undefined;
}

type Difference = Pick<Drift, 'kind' | 'holder' | 'was' | 'now'>;

/** All the contract's actions are known, and there is no wildcard action or custom operation selector. */
const isPlain = ({ code, contract }: ContractRef): boolean =>
  contract.certain &&
  contract.complete &&
  customAttributes(code, contract.type.attributes).length === 0 &&
  contract.operations.every(({ request }) => request.action !== undefined && request.action !== '*');

/** Many services are called Service1.svc, so an address alone does not show that the client was made from this one. */
function isCopyOf({ contract }: ContractRef, served: readonly Served[]): boolean {
  const names = new Set(served.map(({ operation }) => operation.name));
  const shared = contract.operations.filter(({ name }) => names.has(name)).length;
  const hasSameName = served.some((other) => other.contract.xmlName === contract.xmlName);
  return (hasSameName && (shared > 0 || contract.operations.length === 1)) || shared * 2 > contract.operations.length;
}

/** `services` are all the contracts at the address that the client calls. */
export const driftOf = memoized((client: ContractRef, ...services: ContractRef[]): readonly Drift[] => {
  const isShared = services.some(({ contract }) => contract.type.at.file.path === client.contract.type.at.file.path);
  if (isShared || !client.contract.certain || !services.every(isPlain)) return [];
  const served = services.flatMap((party) => party.contract.operations.map((operation) => ({ ...party, operation })));
  if (!isCopyOf(client, served)) return [];
  const byAction = new Map(served.map((one) => [one.operation.request.action, one]));
  return client.contract.operations.flatMap((operation): Drift[] => {
    const { action } = operation.request;
    if (!operation.certain || !action || action === '*') return [];
    const match = byAction.get(action);
    if (match) {
      const difference = bodyDifference({ ...client, operation }, match);
      return difference ? [{ ...difference, operation, counterpart: match.operation }] : [];
    }
    const counterpart = served.find((one) => one.operation.name === operation.name)?.operation;
    return [
      { kind: counterpart ? 'action' : 'gone', operation, counterpart, was: action, now: counterpart?.request.action },
    ];
  });
});

const differing = (kind: Drift['kind'], was: string | undefined, now: string | undefined): Difference | undefined =>
  was !== undefined && now !== undefined && was !== now ? { kind, was, now } : undefined;

type Named = { readonly name: string | undefined };

/** A value that only one side has is how contracts grow, so only a name that was replaced counts. */
function replacedParameter(ours: readonly Named[], theirs: readonly Named[]): Difference | undefined {
  const onlyIn = (some: readonly Named[], others: readonly Named[]): string | undefined =>
    some.find(({ name }) => others.every((other) => other.name !== name))?.name;
  return differing('parameter', onlyIn(ours, theirs), onlyIn(theirs, ours));
}

function bodyDifference(client: Served, service: Served): Difference | undefined {
  const [ours, theirs] = [client.operation, service.operation];
  const isComparable = ({ serializer, request }: Operation): boolean =>
    serializer === 'dataContract' && (request.shape === 'values' || request.shape === 'empty');
  if (!isComparable(ours) || !isComparable(theirs)) return undefined;
  const namespaceOf = ({ contract, operation }: Served): string | undefined =>
    [contract, ...contract.parents].find(({ type }) => type === operation.owner)?.xmlNamespace;
  return (
    differing('namespace', namespaceOf(client), namespaceOf(service)) ??
    replacedParameter(ours.request.values, theirs.request.values) ??
    dataDifference(client, service)
  );
}

interface Value extends Named {
  readonly type: WireType;
}

/** Compares the parameters and results, and then each data contract that they lead to. */
function dataDifference(client: Served, service: Served): Difference | undefined {
  const valuesOf = ({ code, operation: { request, reply } }: Served): Value[] =>
    [...request.values, ...(reply.shape === 'values' ? reply.values : [])].map(({ name, type }: MessagePart) => ({
      name,
      type: wireTypeOf(code, 'dataContract', type),
    }));
  const seen = new Map<WireDeclaration, Set<WireDeclaration>>();
  const waiting: [readonly Value[], readonly Value[]][] = [[valuesOf(client), valuesOf(service)]];
  for (const [values, counterparts] of waiting) {
    for (const { name, type } of values) {
      const other = name === undefined ? undefined : counterparts.find((value) => value.name === name)?.type;
      if (!other) continue;
      const [ours, theirs] = innermostItems(type, other);
      if (differing('type', shapeOf(ours), shapeOf(theirs)))
        return { kind: 'type', holder: name, was: type.label, now: other.label };
      if (ours.kind !== 'class' || theirs.kind !== 'class') continue;
      const [copy, original] = [ours.declaration, theirs.declaration];
      const compared = cached(seen, copy, () => new Set<WireDeclaration>());
      if (compared.has(original)) continue;
      compared.add(original);
      const difference =
        differing('data', copy.namespace, original.namespace) ??
        (original.complete ? lostMember(client.code, copy, original) : undefined);
      if (difference) return difference;
      waiting.push([copy.members(), original.members()]);
    }
  }
  return undefined;
}

/** A member that only the proxy has matters if the client's own code uses it. */
function lostMember(code: Codebase, copy: WireDeclaration, original: WireDeclaration): Difference | undefined {
  const [ours, theirs] = [copy.members(), original.members()];
  const lost = ours.filter(({ name }) => name && theirs.every((other) => other.name && other.name !== name));
  const used = lost.find(({ sourceName, at }) => sourceName && isNamedOutside(code, at.file, sourceName));
  return used && { kind: 'member', holder: original.type.name, was: used.name, now: undefined };
}

const isNamedOutside = (code: Codebase, file: SourceFile, name: string): boolean =>
  code.expressionsNear(wordPattern(name)).some((found) => found.at.file !== file && sameName(nameOf(found), name));

function innermostItems(ours: WireType, theirs: WireType): [WireType, WireType] {
  const [a, b] = [ours, theirs].map((type) =>
    type.kind === 'collection' && type.items.length === 1 ? type.items[0] : undefined,
  );
  return a && b ? innermostItems(a, b) : [ours, theirs];
}

const TEXT = /^System\.(String|Boolean|S?Byte|U?Int\d+|Single|Double|Decimal|DateTime|TimeSpan|Guid)$/;

/** All simple values are sent as text, so one of them can often be read as another. */
function shapeOf(type: WireType): 'text' | 'list' | 'object' | undefined {
  if (type.kind === 'class') return 'object';
  if (type.kind === 'collection') return type.items.length === 1 && type.names === '' ? 'list' : undefined;
  return type.kind === 'framework' && TEXT.test(type.name) ? 'text' : undefined;
}

/** Whether the application's own code mentions the operation, in any of its forms. */
export const isCalled = memoized((code: Codebase, { member, name = member.name }: Operation): boolean => {
  const forms = [member.name, name, `${name}Async`, `Begin${name}`];
  const isForm = (found: string | undefined): boolean => forms.some((form) => sameName(form, found));
  const isPartOfProxy = (user: Member): boolean => {
    const type = code.typeAt(user.at);
    if (!type || wcfBaseOf(code, type)?.role !== 'proxy') return false;
    const part = type.parts.find(({ members }) => members.includes(user));
    return isForm(user.name) || !!attributeNamed(part?.attributes ?? [], 'GeneratedCode');
  };
  return code
    .membersNear(wordPattern(...forms))
    .filter((user) => user.at.file !== member.at.file && !isPartOfProxy(user))
    .some(({ body }) => expressionsIn(body).some((found) => isForm(nameOf(found))));
});
