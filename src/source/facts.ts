// What the reader of either language says about one file. Nothing here knows WCF, or any other file.
import type { SourceFile, Span } from '../files/source-file.js';

export type Language = 'csharp' | 'vb';
export type Access = 'public' | 'protected' | 'internal' | 'private';
/** In C#'s words: `Shared` and a `Module` are static, `MustInherit` is abstract, and so on. */
export type Modifier = 'static' | 'abstract' | 'sealed' | 'partial' | 'virtual' | 'override' | 'readonly' | 'async';

/** A type as the code writes it. `Codebase.resolve` finds what it means at its place. */
export interface TypeUse {
  /** Dotted, without generic arguments. A keyword is spelt out: `int` and `Integer` are `System.Int32`. */
  readonly name: string;
  readonly args: readonly TypeUse[];
  /** Written after `global::` or `Global.`, or as a keyword. */
  readonly isGlobal: boolean;
  /** `T?` or `Nullable<T>`, where T is described by the fields above. */
  readonly isNullable: boolean;
  /** The dimensions of each array around it: `[1]` for `T[]`, `[1, 2]` for `T[][,]`. */
  readonly ranks: readonly number[];
  readonly at: Span;
}

export interface Argument {
  /** `Name` in `Name = x` (in an attribute), `name: x` and `Name:=x`. */
  readonly label: string | undefined;
  readonly value: Expression;
}

export interface CodeAttribute {
  /** Without its namespace and its `Attribute` suffix. */
  readonly name: string;
  readonly type: TypeUse;
  /** `Codebase.constant` gives their values. */
  readonly args: readonly Argument[];
  /** The attribute is in an `#if` branch of its own. */
  readonly isConditional: boolean;
  readonly at: Span;
  /**
   * The later attributes of the same name that are not listed separately, such as repeated `[KnownType]`.
   * `attributesNamed` returns them all.
   */
  readonly repeats: readonly CodeAttribute[];
}

/** A parameter or a local. Every mention of one in a body points to the same object. */
export interface Variable {
  readonly name: string;
  /** Undefined where the compiler infers it. */
  readonly type: TypeUse | undefined;
  readonly at: Span;
}

export interface Parameter extends Variable {
  readonly direction: 'in' | 'out' | 'ref';
  /** The parameter has a default value, or takes any number of arguments. */
  readonly isOptional: boolean;
  readonly defaultValue?: Expression;
  /** C#'s `this` parameter. */
  readonly isReceiver: boolean;
  readonly attributes: readonly CodeAttribute[];
}

export interface Declaration {
  readonly name: string;
  /** With the language's default filled in. */
  readonly access: Access;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly attributes: readonly CodeAttribute[];
  readonly typeParameters: readonly string[];
  /** The declaration is in an `#if` branch, or an `#if` splits its header. */
  readonly isConditional: boolean;
  /** The position of the name. */
  readonly at: Span;
  /** From its first attribute to its end. */
  readonly whole: Span;
}

export interface Accessor {
  readonly access: Access;
  /** Where its code starts in the file. Undefined for an automatic accessor. */
  readonly start?: number;
}

export interface Member extends Declaration {
  readonly kind: 'method' | 'constructor' | 'property' | 'field' | 'constant' | 'enumMember' | 'event';
  /** A method's result, or the type of what is stored. Undefined for `void`, a `Sub`, and where it is inferred. */
  readonly type: TypeUse | undefined;
  readonly resultAttributes: readonly CodeAttribute[];
  /** An indexer is a property with parameters. */
  readonly parameters: readonly Parameter[];
  readonly getter: Accessor | undefined;
  readonly setter: Accessor | undefined;
  /** C#'s explicit implementation, or VB's `Implements` clause. */
  readonly implemented: readonly { readonly type: TypeUse; readonly name: string }[];
  /** The initial value of a constant, an enum member, a field or a property. */
  readonly value: Expression | undefined;
  /**
   * All the member's code, in the order written and without control flow: accessors, the call of another constructor,
   * and `value` as an assignment. Read at the first use.
   */
  readonly body: readonly Expression[];
  /** The member's code with its control flow, and without `value`. */
  readonly statements: readonly Expression[];
}

/** One declaration of a type; a partial type has several. A record is a class or a struct, and a module a class. */
export interface TypePart extends Declaration {
  readonly kind: 'class' | 'struct' | 'interface' | 'enum' | 'delegate';
  /** As written, so without a VB root namespace. */
  readonly namespace: string;
  /** VB's `Namespace Global.X`, which the root namespace does not precede. */
  readonly escapesRoot: boolean;
  readonly outer: TypePart | undefined;
  /** The base class and the interfaces, or the underlying type of an enum. */
  readonly bases: readonly TypeUse[];
  /** Read at the first use. A delegate has one, `Invoke`. */
  readonly members: readonly Member[];
}

export type Expression = { readonly at: Span } & (
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  /** `this` and `base` are names too, with this spelling in both languages. */
  | { readonly kind: 'name'; readonly name: string; readonly typeArgs: readonly TypeUse[] }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | {
      readonly kind: 'member';
      readonly target: Expression;
      readonly name: string;
      readonly typeArgs: readonly TypeUse[];
    }
  /** Indexing is a call too, since VB writes the two alike. */
  | { readonly kind: 'call'; readonly target: Expression; readonly args: readonly Argument[] }
  /** `items` is the initializer: elements, or assignments to names. An array or an anonymous object may have no type. */
  | {
      readonly kind: 'new';
      readonly type: TypeUse | undefined;
      readonly args: readonly Argument[];
      readonly items: readonly Expression[];
    }
  | { readonly kind: 'typeof'; readonly type: TypeUse }
  | { readonly kind: 'cast'; readonly type: TypeUse; readonly value: Expression }
  /** Also a local's initializer. A loop's variable is assigned the operation `each` of the collection. */
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  /** `continues`: a VB function assigns to its own name, and goes on. */
  | { readonly kind: 'return'; readonly value: Expression; readonly continues?: boolean }
  | {
      readonly kind: 'lambda';
      readonly parameters: readonly Variable[];
      readonly body: readonly Expression[];
      readonly statements: readonly Expression[];
    }
  | ControlFlow
  /** Operators are spelt as in C#, with `?:` for a choice and `$` for interpolation. Empty for what was not understood. */
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
);

/** One branch of a choice. The default branch has no test. */
export interface Case {
  readonly tests: readonly Expression[];
  readonly statements: readonly Expression[];
}

/** These occur only in `statements`, never in a `body`. */
type ControlFlow =
  /** A switch compares its tests with `subject`. An `if` has no subject, and an undecided `#if` has the test `#if`. */
  | { readonly kind: 'choice'; readonly subject: Expression | undefined; readonly cases: readonly Case[] }
  /** `head` holds the condition and the steps, or the assignment of `each`. */
  | { readonly kind: 'loop'; readonly head: readonly Expression[]; readonly statements: readonly Expression[] }
  /** A `finally` block follows it as ordinary statements. */
  | { readonly kind: 'try'; readonly statements: readonly Expression[]; readonly handlers: readonly Expression[][] }
  /** `leaveLoop` is VB's `Exit For`, which also leaves any `Select` in between. */
  | { readonly kind: 'jump'; readonly to: 'return' | 'break' | 'leaveLoop' | 'continue' | 'label' };

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** A `using` or `Imports`. */
export interface Import {
  readonly target: TypeUse;
  readonly alias: string | undefined;
  /** C#'s `global using`, which applies to the whole project. */
  readonly isProjectWide: boolean;
  /** The namespace that contains the import; empty at the top of the file. */
  readonly namespace: string;
}

export interface FileFacts {
  readonly file: SourceFile;
  readonly language: Language;
  readonly imports: readonly Import[];
  /** Includes nested types, in the order in which they start. */
  readonly types: readonly TypePart[];
  readonly assemblyAttributes: readonly CodeAttribute[];
  /** The text of each comment that starts with `wcflint-`, without its comment marks. */
  readonly directiveComments: readonly Span[];
  /** False when a block is left open or closed twice, so that declarations may be missing or misplaced. */
  readonly isBalanced: boolean;
}
