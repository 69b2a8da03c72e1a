// What both readers do in the same way with the declarations that they find.
import { once } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { Access, CodeAttribute, Declaration, Import, Member, Modifier, TypePart, TypeUse } from '../facts.js';
import type { Token, TokenCursor } from './cursor.js';
import { LazyMember } from './member.js';

export const DEEPEST_DECLARATION = 100;
export const DEEPEST_TYPE = 20;

/** Where a declaration is, and the lists of its file. */
export interface DeclarationScope {
  readonly namespace: string;
  readonly escapesRoot: boolean;
  readonly outer: TypePart | undefined;
  readonly depth: number;
  readonly found: {
    readonly imports: Import[];
    readonly types: TypePart[];
    readonly assemblyAttributes: CodeAttribute[];
  };
}

export const topOfFile = (): DeclarationScope => ({
  namespace: '',
  escapesRoot: false,
  outer: undefined,
  depth: 0,
  found: { imports: [], types: [], assemblyAttributes: [] },
});

export const inNamespace = (place: DeclarationScope, name: string): DeclarationScope => ({
  ...place,
  namespace: [place.namespace, name].filter(Boolean).join('.'),
  depth: place.depth + 1,
});

export function noteImport(cursor: TokenCursor, { found }: DeclarationScope, read: Import): void {
  found.imports.push(read);
  if (read.alias) cursor.source.outline.aliases.set(read.alias.toLowerCase(), read.target.name);
}

/** The attributes and modifiers in front of a declaration. */
export interface Header {
  readonly start: number;
  readonly attributes: readonly CodeAttribute[];
  readonly resultAttributes: readonly CodeAttribute[];
  /** The modifiers as written. */
  readonly words: ReadonlySet<string>;
  readonly access: Access | undefined;
  readonly modifiers: ReadonlySet<Modifier>;
}

export const bareHeader = (start: number): Header => ({
  start,
  attributes: [],
  resultAttributes: [],
  words: new Set(),
  access: undefined,
  modifiers: new Set(),
});

export interface Signature {
  readonly header: Header;
  readonly name: Token;
  readonly defaultAccess: Access;
  readonly typeParameters?: readonly string[];
  /** Where its body starts. */
  readonly headerEnd?: number;
}

/** The cursor has passed the whole declaration. */
export function declarationOf(cursor: TokenCursor, signature: Signature): Declaration {
  const { header, name, defaultAccess, typeParameters = [], headerEnd = name.end } = signature;
  return {
    name: name.text,
    access: header.access ?? defaultAccess,
    modifiers: header.modifiers,
    attributes: header.attributes,
    typeParameters,
    isConditional: cursor.source.outline.directives.branchesOver(header.start, headerEnd).length > 0,
    at: cursor.span(name),
    whole: cursor.spanFrom(header.start),
  };
}

interface TypeDetails extends Pick<TypePart, 'kind' | 'bases'> {
  /** The type's members must be read at once, to find the types among them. */
  readonly mayNest: boolean;
  readMembers(inside: DeclarationScope): Member[];
}

export function addType(
  place: DeclarationScope,
  declaration: Declaration,
  { kind, bases, mayNest, readMembers }: TypeDetails,
): void {
  const { namespace, escapesRoot, outer, depth } = place;
  const members = once((): Member[] =>
    depth < DEEPEST_DECLARATION ? readMembers({ ...place, outer: part, depth: depth + 1 }) : [],
  );
  const part: TypePart = {
    ...declaration,
    kind,
    namespace,
    escapesRoot,
    outer,
    bases,
    get members(): readonly Member[] {
      return members();
    },
  };
  place.found.types.push(part);
  if (mayNest) members();
}

export function addDelegate(place: DeclarationScope, signature: Member): void {
  const invoke = new LazyMember({ ...signature, name: 'Invoke', attributes: [] }, signature);
  addType(place, signature, { kind: 'delegate', bases: [], mayNest: false, readMembers: () => [invoke] });
}

/** `Nullable<T>` is the same as `T?`. */
export function typeUse(name: string, args: readonly TypeUse[], isGlobal: boolean, at: Span): TypeUse {
  const [inner] = args;
  if (inner && /^(System\.)?Nullable$/i.test(name)) return { ...inner, isNullable: true, at };
  return { name, args, isGlobal, isNullable: false, ranks: [], at };
}
