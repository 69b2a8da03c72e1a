import type { Declaration, Expression, Member, Parameter, TypePart, TypeUse } from '../facts.js';
import { type TokenCursor, token } from '../reading/cursor.js';
import {
  addDelegate,
  addType,
  bareHeader,
  DEEPEST_DECLARATION,
  type DeclarationScope,
  declarationOf,
  type Header,
  inNamespace,
  noteImport,
  type Signature,
} from '../reading/declarations.js';
import type { InactiveRange } from '../reading/directives.js';
import { LazyMember } from '../reading/member.js';
import { readHeader, readParameters, readTypeParameters, skipBlock, skipStatement, skipToBody } from './headers.js';
import { readCode, readEnumMembers, readMembers } from './members.js';
import { CSharpReader } from './statements.js';
import { isName, readType } from './types.js';

const KINDS: readonly TypePart['kind'][] = ['class', 'struct', 'interface', 'enum'];
const MAY_NEST = /\b(?:class|struct|interface|enum|delegate|record)\s/;

/** Reads a file, a namespace or a type. Types go to the place's lists, and members are returned. */
export function readDeclarations(cursor: TokenCursor, outside: DeclarationScope): Member[] {
  const members: Member[] = [];
  const statements: InactiveRange[] = [];
  let place = outside;
  while (!cursor.isDone) {
    const { start } = cursor.token;
    if (readImport(cursor, place)) continue;
    // `new` is a modifier too, so the header takes it from a top-level statement.
    const startsWithNew = cursor.is('new');
    const header = readHeader(cursor, place.found.assemblyAttributes);
    const memberAccess = place.outer?.kind === 'interface' ? 'public' : 'private';
    if (cursor.take('namespace')) place = readNamespace(cursor, place);
    else if (startsType(cursor)) readTypePart(cursor, header, place);
    else if (cursor.take('delegate'))
      for (const signature of readMembers(cursor, header, place.outer ? memberAccess : 'internal'))
        addDelegate(place, signature);
    else if (startsExtensionBlock(cursor, place)) members.push(...readExtensionBlock(cursor, place));
    else if (place.outer) members.push(...readMembers(cursor, header, memberAccess));
    else if (place.depth === 0 && place.found.types.length === 0)
      statements.push(skipTopLevelCode(cursor, startsWithNew ? start : cursor.token.start));
    if (cursor.token.start !== start) continue;
    if (cursor.is('{')) skipBlock(cursor);
    else cursor.next();
  }
  addProgram(cursor, statements, place);
  return members;
}

function readImport(cursor: TokenCursor, place: DeclarationScope): boolean {
  if (place.outer) return false;
  while (cursor.is('extern') && cursor.peek().key === 'alias') {
    cursor.source.outline.rootAliases.add(cursor.peek(cursor.peek()).text);
    skipStatement(cursor);
  }
  const found = cursor.attempt(() => {
    const isProjectWide = cursor.take('global');
    if (!cursor.take('using')) return undefined;
    cursor.take('static');
    const alias = cursor.peek().key === '=' ? cursor.next().text : undefined;
    cursor.take('=');
    const target = readType(cursor);
    const isLocal = isName(cursor.token) && cursor.peek().key === '=';
    return target && !isLocal ? { target, alias, isProjectWide, namespace: place.namespace } : undefined;
  });
  if (!found) return false;
  noteImport(cursor, place, found);
  cursor.take(';');
  return true;
}

/** Returns the place of what follows, which a file-scoped namespace changes. */
function readNamespace(cursor: TokenCursor, place: DeclarationScope): DeclarationScope {
  const inside = inNamespace(place, readType(cursor)?.name ?? '');
  if (!cursor.is('{')) return cursor.take(';') ? inside : place;
  const body = skipBlock(cursor);
  if (place.depth < DEEPEST_DECLARATION) readDeclarations(cursor.over(body), inside);
  return place;
}

/** C# 14's `extension(T receiver) { }`. Only a static class may hold one, so it cannot be a constructor. */
const startsExtensionBlock = (cursor: TokenCursor, { outer }: DeclarationScope): boolean =>
  cursor.is('extension') && !!outer?.modifiers.has('static') && /^[(<]$/.test(cursor.peek().key);

/** Its members count as those of the class around it. */
function readExtensionBlock(cursor: TokenCursor, place: DeclarationScope): Member[] {
  while (!cursor.isDone && !cursor.is('{')) cursor.next();
  const body = skipBlock(cursor);
  return place.depth < DEEPEST_DECLARATION
    ? readDeclarations(cursor.over(body), { ...place, depth: place.depth + 1 })
    : [];
}

const startsType = (cursor: TokenCursor): boolean =>
  KINDS.some((kind) => cursor.is(kind)) || (cursor.is('record') && cursor.peek().kind === 'word');

function readTypePart(cursor: TokenCursor, header: Header, place: DeclarationScope): void {
  const isRecord = cursor.take('record');
  const kind = KINDS.find((candidate) => cursor.take(candidate)) ?? 'class';
  if (!isName(cursor.token)) return;
  const name = cursor.next();
  const typeParameters = readTypeParameters(cursor);
  const parameters = cursor.is('(') ? readParameters(cursor) : undefined;
  const bases: TypeUse[] = [];
  const baseCall: Expression[] = [];
  while (cursor.take(':') || cursor.take(',')) {
    const base = readType(cursor);
    if (base) bases.push(base);
    if (!base || !cursor.take('(')) continue;
    const args = new CSharpReader(cursor, parameters).arguments();
    baseCall.push({
      kind: 'call',
      target: { kind: 'name', name: 'base', typeArgs: [], at: base.at },
      args,
      at: base.at,
    });
  }
  skipToBody(cursor);
  const headerEnd = cursor.token.start;
  const signature: Signature = { header: bareHeader(name.start), name, defaultAccess: 'public' };
  const primary = parameters
    ? [new LazyMember(declarationOf(cursor, signature), { kind: 'constructor', parameters }, () => baseCall)]
    : [];
  const positional = isRecord ? (parameters ?? []).map((parameter) => propertyOf(cursor, parameter)) : [];
  const body = cursor.is('{') ? skipBlock(cursor) : { start: cursor.passed, end: cursor.passed };
  cursor.take(';');
  const defaultAccess = !place.outer ? 'internal' : place.outer.kind === 'interface' ? 'public' : 'private';
  addType(place, declarationOf(cursor, { header, name, defaultAccess, typeParameters, headerEnd }), {
    kind,
    bases,
    mayNest: kind !== 'enum' && MAY_NEST.test(cursor.source.outline.file.text.slice(body.start, body.end)),
    readMembers: (inside) =>
      kind === 'enum'
        ? readEnumMembers(cursor.over(body))
        : [...primary, ...positional, ...readDeclarations(cursor.over(body), inside)],
  });
}

/** A record's parameter is a property too. */
function propertyOf(cursor: TokenCursor, { name, type, attributes, at }: Parameter): Member {
  const header = { ...bareHeader(at.start), attributes };
  const declaration = declarationOf(cursor, {
    header,
    name: token('word', name, at.start, at.end),
    defaultAccess: 'public',
  });
  const accessor = { access: declaration.access };
  return new LazyMember({ ...declaration, whole: at }, { kind: 'property', type, getter: accessor, setter: accessor });
}

/** Skips a statement outside any type, or as much of one as ends in a block. */
/** `start` is before the cursor when the statement begins with a word that can be a modifier, such as `new`. */
function skipTopLevelCode(cursor: TokenCursor, start: number): InactiveRange {
  while (!cursor.isDone && !cursor.is('{') && !startsType(cursor) && !cursor.is('namespace') && !cursor.take(';'))
    cursor.next();
  if (cursor.is('{')) skipBlock(cursor);
  return { start, end: cursor.passed };
}

/** The compiler puts such statements into Program.Main. */
function addProgram(cursor: TokenCursor, statements: readonly InactiveRange[], place: DeclarationScope): void {
  const [first] = statements.filter(({ start, end }) => start < end);
  if (!first) return;
  const code = { start: first.start, end: statements.at(-1)?.end ?? first.end };
  const declare = (name: string): Declaration => ({
    ...declarationOf(cursor, {
      header: bareHeader(code.start),
      name: token('word', name, code.start, code.start),
      defaultAccess: 'internal',
    }),
    whole: cursor.span(code),
  });
  const main = new LazyMember(declare('Main'), { kind: 'method' }, () => readCode(cursor, [code], []));
  const top = { ...place, namespace: '' };
  addType(top, declare('Program'), { kind: 'class', bases: [], mayNest: false, readMembers: () => [main] });
}
