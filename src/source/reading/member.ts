import type { Span } from '../../files/source-file.js';
import type { Access, CodeAttribute, Declaration, Expression, Member, Modifier } from '../facts.js';
import { withoutControlFlow } from '../syntax.js';

type Details = Partial<Omit<Member, keyof Declaration | 'body' | 'statements'>> & Pick<Member, 'kind'>;

const NONE: readonly never[] = [];

/** A member whose body is read at its first use. */
export class LazyMember implements Member {
  readonly name: string;
  readonly access: Access;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly attributes: readonly CodeAttribute[];
  readonly typeParameters: readonly string[];
  readonly isConditional: boolean;
  readonly at: Span;
  readonly whole: Span;
  readonly kind: Member['kind'];
  readonly type: Member['type'];
  readonly resultAttributes: readonly CodeAttribute[];
  readonly parameters: Member['parameters'];
  readonly getter: Member['getter'];
  readonly setter: Member['setter'];
  readonly implemented: Member['implemented'];
  readonly value: Member['value'];
  #body: readonly Expression[] | undefined;
  #statements: readonly Expression[] | undefined;

  constructor(
    declaration: Declaration,
    details: Details,
    private readonly readBody?: () => readonly Expression[],
  ) {
    this.name = declaration.name;
    this.access = declaration.access;
    this.modifiers = declaration.modifiers;
    this.attributes = declaration.attributes;
    this.typeParameters = declaration.typeParameters;
    this.isConditional = declaration.isConditional;
    this.at = declaration.at;
    this.whole = declaration.whole;
    this.kind = details.kind;
    this.type = details.type;
    this.resultAttributes = details.resultAttributes ?? NONE;
    this.parameters = details.parameters ?? NONE;
    this.getter = details.getter;
    this.setter = details.setter;
    this.implemented = details.implemented ?? NONE;
    this.value = details.value;
  }

  get statements(): readonly Expression[] {
    this.#statements ??= this.readBody?.() ?? NONE;
    return this.#statements;
  }

  get body(): readonly Expression[] {
    const { name, at, value } = this;
    this.#body ??= [
      ...(value ? [{ kind: 'assign', target: { kind: 'name', name, typeArgs: NONE, at }, value, at } as const] : NONE),
      ...withoutControlFlow(this.statements),
    ];
    return this.#body;
  }
}
