import { memoized } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, TypeUse } from '../facts.js';
import { attributeNamed, namedArgument, typeArgument } from '../syntax.js';
import { enumSetting, hasSettledHeader, textSetting } from './attributes.js';
import type { Contract, KnownTypes, Operation } from './model.js';
import { type Declarer, knownTypesIn, mergeByName, operationsIn } from './operations.js';
import { withAncestors } from './type-uses.js';

class DeclaredContract implements Contract, Declarer {
  readonly name: string | undefined;
  readonly xmlName: string | undefined;
  readonly xmlNamespace: string | undefined;
  readonly session: string | undefined;
  readonly callback: TypeUse | undefined;
  readonly certain: boolean;
  #methods: Operation[] | undefined;
  #operations: Operation[] | undefined;
  #complete: boolean | undefined;

  constructor(
    private readonly code: Codebase,
    readonly type: CodeType,
    readonly attribute: CodeAttribute,
    readonly typeArgs: readonly TypeUse[] = [],
  ) {
    this.name = textSetting(code, attribute, 'ConfigurationName', type.fullName);
    // A generic contract's default name spells out its type arguments.
    this.xmlName = textSetting(code, attribute, 'Name', type.typeParameters.length > 0 ? undefined : type.name);
    this.xmlNamespace = textSetting(code, attribute, 'Namespace', 'http://tempuri.org/');
    this.session = enumSetting(code, attribute, 'SessionMode', 'allowed');
    this.callback = typeArgument(namedArgument(attribute, 'CallbackContract'));
    this.certain = code.ancestry(type).types.every((each) => hasSettledHeader(code, each));
  }

  get actionBase(): string | undefined {
    const { xmlName, xmlNamespace } = this;
    if (xmlName === undefined || xmlNamespace === undefined) return undefined;
    return `${xmlNamespace ? xmlNamespace.replace(/\/?$/, '/') : 'urn:'}${xmlName}/`;
  }

  get parents(): Contract[] {
    const [, ...ancestors] = this.code.ancestry(this.type).types;
    return ancestors.flatMap((type) => contractOf(this.code, type) ?? []);
  }

  get methods(): Operation[] {
    this.#methods ??= this.#readMethods();
    return this.#methods;
  }

  get operations(): Operation[] {
    this.#operations ??= mergeByName(this.methods.filter(({ isCallback }) => !isCallback));
    return this.#operations;
  }

  get callbacks(): Operation[] {
    return mergeByName(this.methods.filter(({ isCallback }) => isCallback));
  }

  get isDuplex(): boolean {
    return !!this.callback && this.callbacks.length > 0;
  }

  get knownTypes(): KnownTypes {
    return knownTypesIn(this.#holders.flatMap((type) => type?.attributes ?? []));
  }

  get complete(): boolean {
    const { external } = this.code.ancestry(this.type);
    this.#complete ??=
      this.#holders.every((type) => type?.certain) && external.every((use) => this.code.frameworkName(use));
    return this.#complete;
  }

  /** The types that supply the contract's methods; undefined for a callback contract outside the scanned source. */
  get #holders(): (CodeType | undefined)[] {
    return [this, ...this.parents].flatMap(({ type, callback }) =>
      callback ? [type, this.code.declared(callback)] : [type],
    );
  }

  /** Parents first, as WCF reads them. WCF ignores the interfaces that a callback contract extends. */
  #readMethods(): Operation[] {
    const { code } = this;
    const methods: Operation[] = [];
    const callbacksRead = new Set<CodeType>();
    for (const holder of withAncestors(code, { type: this.type, args: this.typeArgs }).reverse()) {
      const declarer = declaredContract(code, holder.type);
      if (!declarer) continue;
      methods.push(...operationsIn(code, holder, declarer, false));
      const { callback } = declarer;
      const type = callback && code.declared(callback);
      if (!type || callbacksRead.has(type)) continue;
      callbacksRead.add(type);
      methods.push(...operationsIn(code, { type, args: callback.args }, declarer, true));
    }
    return methods;
  }
}

const declaredContract = memoized((code: Codebase, type: CodeType): DeclaredContract | undefined => {
  const attribute = attributeNamed(type.attributes, 'ServiceContract');
  return attribute && new DeclaredContract(code, type, attribute);
});

/** The contracts of a service class. A generic one has the type arguments that the class gives it. */
export const contractsOfClass = memoized((code: Codebase, service: CodeType): Contract[] =>
  withAncestors(code, { type: service, args: [] }).flatMap(({ type, args }) => {
    const contract = declaredContract(code, type);
    return contract && args.length > 0 ? new DeclaredContract(code, type, contract.attribute, args) : (contract ?? []);
  }),
);

export const contractOf: (code: Codebase, type: CodeType) => Contract | undefined = declaredContract;
