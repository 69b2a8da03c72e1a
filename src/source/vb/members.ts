import type { Access, Accessor, CodeAttribute, Expression, Member, TypeUse } from '../facts.js';
import { attributesFor } from '../reading/attributes.js';
import type { TokenCursor } from '../reading/cursor.js';
import { declarationOf, type Header } from '../reading/declarations.js';
import type { InactiveRange } from '../reading/directives.js';
import { LazyMember } from '../reading/member.js';
import { readAttributes, readHeader, readParameters, readTypeParameters } from './headers.js';
import { STATEMENT_END, skipStatement, skipStatementEnds } from './lexer.js';
import { VisualBasicReader } from './statements.js';
import { readNamedType, readType } from './types.js';

const KINDS = new Map<string, Member['kind']>([
  ['sub', 'method'],
  ['function', 'method'],
  ['operator', 'method'],
  ['property', 'property'],
  ['event', 'event'],
]);

/** One declaration may hold several fields. Nothing is returned for text that is not a member. */
export function readMembers(cursor: TokenCursor, header: Header, fieldAccess: Access): Member[] {
  const kind = KINDS.get(cursor.token.key);
  if (kind) return [readProcedure(cursor, header, kind)];
  if (header.words.size === 0 || cursor.is('declare')) return [];
  return new VisualBasicReader(cursor).declarators().map(
    ({ name, type, value }) =>
      new LazyMember(declarationOf(cursor, { header, name, defaultAccess: fieldAccess }), {
        kind: header.words.has('const') ? 'constant' : 'field',
        type,
        value,
      }),
  );
}

function readProcedure(cursor: TokenCursor, header: Header, written: Member['kind']): Member {
  const end = cursor.source.outline.blockEnds.get(cursor.next().start);
  const name = cursor.next();
  const kind = name.key === 'new' ? 'constructor' : written;
  const typeParameters = readTypeParameters(cursor);
  const parameters = readParameters(cursor);
  const result = readResult(cursor);
  const implemented = readImplemented(cursor);
  skipStatement(cursor);
  const body = { start: cursor.passed, end: end ?? cursor.passed };
  cursor.jump(Math.max(body.start, body.end));
  const declaration = declarationOf(cursor, {
    header,
    name,
    defaultAccess: 'public',
    typeParameters,
    headerEnd: body.start,
  });
  const accessors = kind === 'property' ? accessorsOf(cursor, body, header, declaration.access) : {};
  return new LazyMember(declaration, { kind, parameters, implemented, ...result, ...accessors }, () =>
    new VisualBasicReader(cursor.over(body), parameters).statements(name.key),
  );
}

function readResult(cursor: TokenCursor): { type?: TypeUse; value?: Expression; resultAttributes?: CodeAttribute[] } {
  if (!cursor.is('as') || cursor.peek().key !== '<') return new VisualBasicReader(cursor).typeAndValue();
  cursor.next();
  return { resultAttributes: attributesFor(cursor, readAttributes(cursor), /^/), type: readType(cursor) };
}

function readImplemented(cursor: TokenCursor): Member['implemented'] {
  const implemented = [];
  if (cursor.is(STATEMENT_END) && cursor.peek().key === 'implements') cursor.next();
  while (cursor.take('implements') || cursor.take(',')) {
    const written = readNamedType(cursor);
    const dot = written?.name.lastIndexOf('.') ?? -1;
    if (written && dot > 0)
      implemented.push({ type: { ...written, name: written.name.slice(0, dot) }, name: written.name.slice(dot + 1) });
  }
  return implemented;
}

function accessorsOf(
  cursor: TokenCursor,
  body: InactiveRange,
  { words }: Header,
  access: Access,
): Pick<Member, 'getter' | 'setter'> {
  const own = new Map<string, Accessor>();
  for (const inside = cursor.over(body); !inside.isDone; skipStatement(inside)) {
    skipStatementEnds(inside);
    const header = readHeader(inside);
    own.set(inside.token.key, { access: header.access ?? access, start: inside.token.start });
  }
  const accessor = (key: string): Accessor => own.get(key) ?? { access };
  return {
    getter: words.has('writeonly') ? undefined : accessor('get'),
    setter: words.has('readonly') ? undefined : accessor('set'),
  };
}

export function readEnumMembers(cursor: TokenCursor): Member[] {
  const members: Member[] = [];
  for (; !cursor.isDone; skipStatement(cursor)) {
    skipStatementEnds(cursor);
    const header = readHeader(cursor);
    const name = cursor.next();
    if (name.kind !== 'word' || name.key === 'end') continue;
    const value = cursor.take('=') ? new VisualBasicReader(cursor).expression() : undefined;
    members.push(
      new LazyMember(declarationOf(cursor, { header, name, defaultAccess: 'public' }), { kind: 'enumMember', value }),
    );
  }
  return members;
}
