import type { Member, TypePart, TypeUse } from '../facts.js';
import type { TokenCursor } from '../reading/cursor.js';
import {
  addDelegate,
  addType,
  DEEPEST_DECLARATION,
  type DeclarationScope,
  declarationOf,
  type Header,
  inNamespace,
  noteImport,
} from '../reading/declarations.js';
import type { InactiveRange } from '../reading/directives.js';
import { readHeader, readTypeParameters } from './headers.js';
import { skipStatement, skipStatementEnds } from './lexer.js';
import { readEnumMembers, readMembers } from './members.js';
import { readNamedType } from './types.js';

const KINDS = new Map<string, TypePart['kind']>([
  ['class', 'class'],
  ['module', 'class'],
  ['structure', 'struct'],
  ['interface', 'interface'],
  ['enum', 'enum'],
]);
const MAY_NEST = /\b(?:class|structure|interface|enum|delegate)[^\S\r\n]+[^\s']/i;

/** Reads a file, a namespace or a type. Types go to the place's lists, and members are returned. */
export function readDeclarations(cursor: TokenCursor, place: DeclarationScope, inModule = false): Member[] {
  const members: Member[] = [];
  for (skipStatementEnds(cursor); !cursor.isDone; skipStatementEnds(cursor)) {
    const header = readHeader(cursor, place.found.assemblyAttributes);
    const kind = KINDS.get(cursor.token.key);
    if (kind) readTypePart(cursor, header, kind, place);
    else if (cursor.is('namespace')) readNamespace(cursor, place);
    else if (cursor.take('imports')) readImports(cursor, place);
    else if (cursor.take('delegate'))
      for (const signature of readMembers(cursor, header, 'public')) addDelegate(place, signature);
    else if (place.outer)
      members.push(
        ...readMembers(
          cursor,
          inModule ? asStatic(header) : header,
          place.outer.kind === 'struct' ? 'public' : 'private',
        ),
      );
    skipStatement(cursor);
  }
  return members;
}

const asStatic = (header: Header): Header => ({ ...header, modifiers: new Set([...header.modifiers, 'static']) });

function readImports(cursor: TokenCursor, place: DeclarationScope): void {
  do {
    const alias = cursor.peek().key === '=' ? cursor.next().text : undefined;
    cursor.take('=');
    const target = readNamedType(cursor);
    if (target) noteImport(cursor, place, { target, alias, isProjectWide: false, namespace: '' });
  } while (cursor.take(','));
  // The `>` of `Imports <xmlns="...">` continues no line.
  if (!cursor.is('<')) return;
  while (!cursor.isDone && !cursor.is('>')) cursor.next();
  cursor.jump(cursor.token.end);
}

/** Skips the rest of the block whose keyword is at `keyword`, and returns it. */
function skipBlock(cursor: TokenCursor, keyword: number): InactiveRange {
  const start = cursor.passed;
  const end = Math.max(start, cursor.source.outline.blockEnds.get(keyword) ?? start);
  cursor.jump(end);
  return { start, end };
}

function readNamespace(cursor: TokenCursor, place: DeclarationScope): void {
  const keyword = cursor.next();
  const name = readNamedType(cursor);
  const body = skipBlock(cursor, keyword.start);
  if (!name || place.depth >= DEEPEST_DECLARATION) return;
  readDeclarations(cursor.over(body), {
    ...inNamespace(place, name.name),
    escapesRoot: place.escapesRoot || name.isGlobal,
  });
}

function readTypePart(cursor: TokenCursor, written: Header, kind: TypePart['kind'], place: DeclarationScope): void {
  const keyword = cursor.next();
  if (cursor.token.kind !== 'word') return;
  const isModule = keyword.key === 'module';
  const name = cursor.next();
  const typeParameters = readTypeParameters(cursor);
  const bases = readBases(cursor);
  const body = skipBlock(cursor, keyword.start);
  const header = isModule ? asStatic(written) : written;
  const defaultAccess = place.outer ? 'public' : 'internal';
  addType(place, declarationOf(cursor, { header, name, defaultAccess, typeParameters, headerEnd: body.start }), {
    kind,
    bases,
    mayNest: kind !== 'enum' && MAY_NEST.test(cursor.source.outline.file.text.slice(body.start, body.end)),
    readMembers: (inside) =>
      kind === 'enum' ? readEnumMembers(cursor.over(body)) : readDeclarations(cursor.over(body), inside, isModule),
  });
}

function readBases(cursor: TokenCursor): TypeUse[] {
  const bases: TypeUse[] = [];
  const takeKeyword = (): true | undefined => {
    skipStatementEnds(cursor);
    return cursor.take('inherits') || cursor.take('implements') || undefined;
  };
  while (cursor.take('as') || cursor.take(',') || cursor.attempt(takeKeyword)) {
    const base = readNamedType(cursor);
    if (base) bases.push(base);
  }
  return bases;
}
