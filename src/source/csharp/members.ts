import type { Accessor, Expression, Member, Parameter, TypeUse } from '../facts.js';
import { matchAt, type Token, type TokenCursor } from '../reading/cursor.js';
import { declarationOf, type Header, type Signature } from '../reading/declarations.js';
import type { InactiveRange } from '../reading/directives.js';
import { LazyMember } from '../reading/member.js';
import { readHeader, readParameters, readTypeParameters, skipBlock, skipStatement, skipToBody } from './headers.js';
import { CSharpReader } from './statements.js';
import { isName, isTypeKeyword, readType, readTypeArguments } from './types.js';

const AUTOMATIC_ACCESSORS = /\{\s*get;\s*set;\s*\}/y;

/** Code to be read later. */
export interface Code extends InactiveRange {
  /** The code is one expression, which gives the result. */
  readonly isResult?: boolean;
}

export function readCode(cursor: TokenCursor, code: readonly Code[], parameters: readonly Parameter[]): Expression[] {
  return code.flatMap((range) => {
    const reader = new CSharpReader(cursor.over(range), parameters);
    return range.isResult ? [reader.result()] : reader.statements();
  });
}

/** One declaration may hold several fields. Nothing is returned for text that is not a member. */
export function readMembers(cursor: TokenCursor, header: Header, defaultAccess: Signature['defaultAccess']): Member[] {
  if (isName(cursor.token) && cursor.peek().key === '(')
    return [readMethod(cursor, { header, name: cursor.next(), defaultAccess }, { kind: 'constructor' })];
  if (cursor.take('~')) return [readMethod(cursor, { header, name: cursor.next(), defaultAccess }, { kind: 'method' })];
  const isEvent = cursor.take('event');
  const isConversion = cursor.take('implicit') || cursor.take('explicit');
  const written = isConversion ? undefined : readType(cursor);
  const type = written?.name === 'System.Void' ? undefined : written;
  if (cursor.is('operator')) {
    const name = cursor.next();
    while (!cursor.isDone && !/^[({};]$/.test(cursor.token.key)) cursor.next();
    return [readMethod(cursor, { header, name, defaultAccess }, { kind: 'method', type })];
  }
  if (!written || isTypeKeyword(cursor.token) || !(isName(cursor.token) || cursor.is('this'))) return [];
  const { name, implemented } = readName(cursor);
  const signature = { header, name, defaultAccess };
  if (cursor.is('(') || cursor.is('<')) return [readMethod(cursor, signature, { kind: 'method', type, implemented })];
  if (cursor.is('{') || cursor.is('=>') || name.key === 'this')
    return [readProperty(cursor, signature, { kind: isEvent ? 'event' : 'property', type, implemented })];
  return readFields(cursor, signature, isEvent ? 'event' : header.words.has('const') ? 'constant' : 'field', written);
}

/** A member's name, which an interface may precede. */
function readName(cursor: TokenCursor): { name: Token; implemented: Member['implemented'] } {
  const { start } = cursor.token;
  const path: string[] = [];
  let args: readonly TypeUse[] = [];
  let name = cursor.next();
  let end = name.end;
  for (;;) {
    const own = cursor.attempt(() => {
      const list = readTypeArguments(cursor) ?? [];
      return cursor.is('.') || cursor.is('::') ? list : undefined;
    });
    if (!own) break;
    [args, end] = [own, cursor.passed];
    if (cursor.next().key === '.' || !cursor.source.outline.rootAliases.has(name.text)) path.push(name.text);
    name = cursor.next();
  }
  if (path.length === 0) return { name, implemented: [] };
  const at = cursor.span({ start, end });
  const type = { name: path.join('.'), args, isGlobal: false, isNullable: false, ranks: [], at };
  return { name, implemented: [{ type, name: name.text }] };
}

type Details = Pick<Member, 'kind'> & Partial<Pick<Member, 'type' | 'implemented'>>;

function readMethod(cursor: TokenCursor, signature: Signature, details: Details): Member {
  const typeParameters = readTypeParameters(cursor);
  const parameters = cursor.is('(') ? readParameters(cursor) : [];
  const code: Code[] = [];
  if (cursor.take(':')) {
    const { start } = cursor.next();
    if (cursor.take('(')) new CSharpReader(cursor).arguments();
    code.push({ start, end: cursor.passed });
  }
  skipToBody(cursor);
  const headerEnd = cursor.passed;
  code.push(...skipBody(cursor, details.type !== undefined));
  return new LazyMember(
    declarationOf(cursor, { ...signature, typeParameters, headerEnd }),
    { ...details, parameters, resultAttributes: signature.header.resultAttributes },
    () => readCode(cursor, code, parameters),
  );
}

function skipBody(cursor: TokenCursor, isResult: boolean): Code[] {
  if (cursor.is('{')) return [skipBlock(cursor)];
  if (cursor.take('=>')) return [{ ...skipStatement(cursor), isResult }];
  cursor.take(';');
  return [];
}

function readProperty(cursor: TokenCursor, signature: Signature, details: Details): Member {
  const parameters = cursor.is('[') ? readParameters(cursor) : [];
  const access = signature.header.access ?? signature.defaultAccess;
  const { getter, setter, code } = readAccessors(cursor, access);
  const value = cursor.take('=') ? new CSharpReader(cursor).initializer(details.type) : undefined;
  if (value) cursor.take(';');
  return new LazyMember(declarationOf(cursor, signature), { ...details, parameters, value, getter, setter }, () =>
    readCode(cursor, code, parameters),
  );
}

interface Accessors {
  getter?: Accessor;
  setter?: Accessor;
  readonly code: Code[];
}

function readAccessors(cursor: TokenCursor, access: Accessor['access']): Accessors {
  if (!cursor.is('{'))
    return { getter: cursor.is('=>') ? { access, start: cursor.passed } : undefined, code: skipBody(cursor, true) };
  const isAutomatic = matchAt(AUTOMATIC_ACCESSORS, cursor.source.outline.file.text, cursor.token.start) !== '';
  const block = skipBlock(cursor);
  if (isAutomatic) return { getter: { access }, setter: { access }, code: [] };
  const found: Accessors = { code: [] };
  for (const inside = cursor.over(block); !inside.isDone; ) {
    const accessor = { access: readHeader(inside).access ?? access, start: inside.token.start };
    const { key } = inside.next();
    if (key === 'get') found.getter = accessor;
    if (key === 'set' || key === 'init') found.setter = accessor;
    found.code.push(...skipBody(inside, key === 'get'));
  }
  return found;
}

function readFields(cursor: TokenCursor, signature: Signature, kind: Member['kind'], type: TypeUse): Member[] {
  const fields: Member[] = [];
  for (let { name } = signature; ; name = cursor.next()) {
    const value = cursor.take('=') ? new CSharpReader(cursor).initializer(type) : undefined;
    const hasMore = cursor.take(',') && isName(cursor.token);
    cursor.take(';');
    fields.push(new LazyMember(declarationOf(cursor, { ...signature, name }), { kind, type, value }));
    if (!hasMore) return fields;
  }
}

export function readEnumMembers(cursor: TokenCursor): Member[] {
  const members: Member[] = [];
  while (!cursor.isDone) {
    const header = readHeader(cursor);
    const name = cursor.next();
    if (name.kind !== 'word') continue;
    const value = cursor.take('=') ? new CSharpReader(cursor).expression() : undefined;
    members.push(
      new LazyMember(declarationOf(cursor, { header, name, defaultAccess: 'public' }), { kind: 'enumMember', value }),
    );
  }
  return members;
}
