import { cached, memoized } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, Member } from '../facts.js';
import { attributeNamed, sameName } from '../syntax.js';
import { enumMember, enumSetting, flagSetting, hasSettledHeader, isSettled } from './attributes.js';
import { hasRewiringAttribute, mayChangeDispatch } from './custom-behaviors.js';
import type { Contract, Operation } from './model.js';
import { classLineage, differ } from './type-uses.js';

/** A class as a host sees it. */
export class ServiceClass {
  /** The class itself, then its base classes in the scanned source. */
  readonly lineage: readonly CodeType[];
  /** False when an undecided `#if` touches the header or the attributes of one of these classes. */
  readonly certain: boolean;
  /** The nearest `[ServiceBehavior]`, which replaces any further up. */
  readonly behavior: CodeAttribute | undefined;
  /** False when a base class outside the scanned source, or an `#if`, may bring another `[ServiceBehavior]`. */
  readonly knowsBehavior: boolean;
  readonly #methods = new Map<CodeType, Map<string, Member[]>>();

  constructor(
    private readonly code: Codebase,
    readonly type: CodeType,
  ) {
    const { classes, complete } = classLineage(code, { type, args: [] });
    this.lineage = classes.map((instance) => instance.type);
    this.certain = this.lineage.every((each) => hasSettledHeader(code, each));
    this.behavior = attributeNamed(this.attributes, 'ServiceBehavior');
    this.knowsBehavior = this.certain && (complete || !!this.behavior);
  }

  get attributes(): CodeAttribute[] {
    return this.lineage.flatMap(({ attributes }) => attributes);
  }

  /** The class has or is a behavior that may replace WCF's formatters, or an unscanned type may add such a behavior. */
  get isCustomized(): boolean {
    return mayChangeDispatch(this.code, this.type) || hasRewiringAttribute(this.code, this.attributes);
  }

  /** `single`, `reentrant` or `multiple`; undefined when unknown. */
  get concurrency(): string | undefined {
    return this.knowsBehavior ? enumSetting(this.code, this.behavior, 'ConcurrencyMode', 'single') : undefined;
  }

  /** `persession`, `percall` or `single`; undefined when unknown. */
  get instancing(): string | undefined {
    return this.knowsBehavior ? enumSetting(this.code, this.behavior, 'InstanceContextMode', 'persession') : undefined;
  }

  /** The `[OperationBehavior]` that applies; undefined when there is none, or it cannot be seen. */
  operationBehavior(operation: Operation): CodeAttribute | undefined {
    return attributeNamed(behaviorsOf(operation, this) ?? [], 'OperationBehavior');
  }

  /** Whether an operation runs in a transaction; undefined when unknown. */
  needsScope(operation: Operation): boolean | undefined {
    if (!behaviorsOf(operation, this)) return undefined;
    return flagSetting(this.code, this.operationBehavior(operation), 'TransactionScopeRequired', false);
  }

  /** Whether it is known that no operation of the contract runs in a transaction. */
  needsNoScope({ complete, operations }: Contract): boolean {
    return complete && operations.every((operation) => this.needsScope(operation) === false);
  }

  /** The method that implements an operation, then those that it overrides. Undefined when the method is unknown. */
  implementationsOf(operation: Operation): Member[] | undefined {
    if (operation.isCallback) return [];
    if (operation.owner.kind !== 'interface') return [operation.member];
    const found = this.lineage.map((type) => this.#candidatesIn(type, operation));
    const methods = found.flat();
    const isClear = methods.length > 0 && found.every(({ length }) => length < 2) && methods.every(isSettled);
    return isClear ? methods : undefined;
  }

  #candidatesIn(type: CodeType, { member, owner }: Operation): Member[] {
    const { code } = this;
    const namesakes = (this.#methodsIn(type).get(member.name.toLowerCase()) ?? []).filter((method) =>
      this.#takesParametersOf(method, member),
    );
    const explicit = namesakes.filter(({ implemented }) =>
      implemented.some((target) => sameName(target.name, member.name) && code.declared(target.type) === owner),
    );
    if (explicit.length > 0) return explicit;
    // VB implements nothing by name alone.
    const matchesByName = code.factsAt(type.at)?.language === 'csharp';
    return namesakes.filter(
      ({ name, implemented, access, modifiers }) =>
        name === member.name &&
        implemented.length === 0 &&
        access === 'public' &&
        (matchesByName || modifiers.has('override')),
    );
  }

  #takesParametersOf({ parameters }: Member, wanted: Member): boolean {
    if (parameters.length !== wanted.parameters.length) return false;
    return parameters.every(({ type }, index) => {
      const other = wanted.parameters[index]?.type;
      return !type || !other || !differ(this.code, type, other);
    });
  }

  /** By each name that a method may implement, in lower case. */
  #methodsIn(type: CodeType): Map<string, Member[]> {
    return cached(this.#methods, type, () => {
      const byName = new Map<string, Member[]>();
      for (const method of type.members.filter(({ kind }) => kind === 'method')) {
        const names = [method, ...method.implemented].map(({ name }) => name.toLowerCase());
        for (const name of new Set(names)) cached(byName, name, () => []).push(method);
      }
      return byName;
    });
  }
}

/** An operation's `[TransactionFlow]`, with its option in lower case. */
export function transactionFlowOf(
  code: Codebase,
  operation: Operation,
  service: ServiceClass | undefined,
): { at: Span; option: string | undefined } | undefined {
  const declared = operation.certain ? operation.member.attributes : [];
  const attribute = attributeNamed(behaviorsOf(operation, service) ?? declared, 'TransactionFlow');
  return attribute && { at: attribute.at, option: enumMember(code, attribute.args[0]?.value) };
}

export const serviceClassOf = memoized((code: Codebase, type: CodeType) => new ServiceClass(code, type));

/**
 * The attributes that give an operation its behaviors, those that win first: the implementing method's, then the
 * contract's. A client has no class. Undefined when they cannot all be seen.
 */
export const behaviorsOf = memoized(
  (operation: Operation, service: ServiceClass | undefined): CodeAttribute[] | undefined => {
    const methods = service ? service.implementationsOf(operation) : [];
    if (!methods || !operation.certain) return undefined;
    return [...new Set([...methods, operation.member])].flatMap(({ attributes }) => attributes);
  },
);
