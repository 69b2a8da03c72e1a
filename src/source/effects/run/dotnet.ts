// The members of .NET itself that addresses, sizes and timeouts are built with.
import { once } from '../../../collections.js';
import { choicesOf } from '../../../schema/enums.js';
import enums from '../../../schema/table/enums.json' with { type: 'json' };
import wordLists from '../../../schema/table/word-lists.json' with { type: 'json' };
import { parseTimespan } from '../../../schema/timespan.js';
import { absoluteUri, appendRelative, formatUri } from '../../../schema/uri.js';
import { areEqual, concatenate } from './operators.js';
import { constant, numberOf, startOf, textOf, typeNameOf, UNKNOWN, type Value } from './values.js';

const SCHEME = /^([\w.]+):\/\//;
const SECONDS: Readonly<Record<string, number>> = {
  milliseconds: 0.001,
  seconds: 1,
  minutes: 60,
  hours: 3600,
  days: 86_400,
};

const STATIC_VALUES: ReadonlyMap<string, Value> = new Map([
  ['string.empty', constant('')],
  ['int16.maxvalue', constant(32_767)],
  ['uint16.maxvalue', constant(65_535)],
  ['int32.maxvalue', constant(2 ** 31 - 1)],
  ['uint32.maxvalue', constant(2 ** 32 - 1)],
  ['int64.maxvalue', constant(2 ** 63)],
  ['timespan.zero', constant(0, 'TimeSpan')],
  ['timespan.maxvalue', constant(Number.POSITIVE_INFINITY, 'TimeSpan')],
  ['uri.urischemehttp', constant('http')],
  ['uri.urischemehttps', constant('https')],
  ['uri.urischemenettcp', constant('net.tcp')],
  ['uri.urischemenetpipe', constant('net.pipe')],
  ['uri.schemedelimiter', constant('://')],
  ['encoding.utf8', constant('utf-8', 'Encoding')],
  ['encoding.unicode', constant('utf-16', 'Encoding')],
  ['encoding.bigendianunicode', constant('unicodeFFFE', 'Encoding')],
  ['encoding.ascii', constant('us-ascii', 'Encoding')],
  ['encoding.utf32', constant('utf-32', 'Encoding')],
  ['servicemetadatabehavior.mexcontractname', constant('IMetadataExchange')],
]);

const KEYWORDS: Readonly<Record<string, string>> = {
  int: 'int32',
  integer: 'int32',
  long: 'int64',
  short: 'int16',
  ushort: 'uint16',
  uint: 'uint32',
  bool: 'boolean',
};
const typeKey = (owner: string): string => KEYWORDS[owner.toLowerCase()] ?? owner.toLowerCase();

/** By the name in lower case, since VB takes a name in any letter case. */
const typeNames = once(
  () => new Map([...Object.keys(enums), ...Object.keys(wordLists)].map((name) => [name.toLowerCase(), name])),
);

/** The members of an enum, or of a class of named values such as MessageVersion, that the schema knows. */
function namedValuesOf(owner: string): readonly string[] {
  if (/^SecurityProtocolType$/i.test(owner)) return ['SystemDefault', 'Ssl3', 'Tls', 'Tls11', 'Tls12', 'Tls13'];
  const name = typeNames().get(owner.toLowerCase().replace(/^security(?=algorithmsuite)/, ''));
  return choicesOf({ type: 'enum', enum: name, list: name });
}

/** `Owner.Name`, where the owner is no type of the scanned source. */
export function staticValue(owner: string, name: string): Value | undefined {
  const member = namedValuesOf(owner).find((each) => each.toLowerCase() === name.toLowerCase());
  return member ? constant(member, owner) : STATIC_VALUES.get(`${typeKey(owner)}.${name.toLowerCase()}`);
}

const retyped = (value: Value, type: string): Value =>
  textOf(value) === undefined ? { kind: 'unknown', type, start: startOf(value) } : constant(textOf(value), type);

const schemeOnly = (value: Value, type: string): Value => ({
  kind: 'unknown',
  type,
  start: SCHEME.exec(startOf(value))?.[0],
});

function format(template: Value | undefined, values: readonly Value[]): Value {
  const pieces = textOf(template)?.split(/(\{\{|\}\}|\{[^{}]*\})/);
  const filled = pieces?.map((piece, index) => {
    if (index % 2 === 0) return constant(piece);
    return /^(\{\{|\}\})$/.test(piece) ? constant(piece[0]) : (values[Number(piece.slice(1, -1))] ?? UNKNOWN);
  });
  return concatenate(filled ?? [UNKNOWN]);
}

function parsed(text: string | undefined): Value {
  if (/^\s*(true|false)\s*$/i.test(text ?? '')) return constant(/true/i.test(text ?? ''));
  return constant(/^\s*-?\d+\s*$/.test(text ?? '') ? Number(text) : undefined);
}

/** `Owner.Name(...)`. `name` is in lower case. */
export function staticCall(owner: string, name: string, args: readonly Value[]): Value | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  const key = `${typeKey(owner)}.${name}`;
  const unit = key.startsWith('timespan.from') ? SECONDS[name.slice('from'.length)] : undefined;
  const amount = numberOf(first);
  if (unit) return constant(amount === undefined ? undefined : amount * unit, 'TimeSpan');
  if (/^(int(32|64)\.parse|boolean\.parse|convert\.to(int(32|64)|boolean))$/.test(key))
    return Number.isInteger(amount) ? first : parsed(textOf(first));
  switch (key) {
    case 'timespan.parse':
      return constant(parseTimespan(textOf(first) ?? ''), 'TimeSpan');
    case 'string.format':
      // An unknown first argument is a culture if a template follows it, and else the template itself.
      return typeNameOf(first) !== 'String' && /\{\d/.test(textOf(second) ?? '')
        ? format(second, args.slice(2))
        : format(first, args.slice(1));
    case 'string.concat':
      return concatenate(args);
    case 'string.join':
      return concatenate(args.slice(1).flatMap((piece, index) => (index === 0 ? piece : [first, piece])));
    case 'convert.tostring':
      return scalarCall(first, 'tostring', args.slice(1));
    case 'math.min':
    case 'math.max': {
      const result = Math[name === 'min' ? 'min' : 'max'](amount ?? Number.NaN, numberOf(second) ?? Number.NaN);
      return constant(Number.isNaN(result) ? undefined : result);
    }
    case 'string.equals':
      return scalarCall(first, 'equals', args.slice(1));
    case 'string.isnullorempty':
    case 'string.isnullorwhitespace':
      return constant(first.kind === 'constant' ? !first.value : startOf(first).trim() ? false : undefined);
    default:
      return undefined;
  }
}

/** VB's conversion functions, with the method of `Convert` that does the same. */
export const CONVERSIONS: ReadonlyMap<string, string> = new Map([
  ['cint', 'toint32'],
  ['clng', 'toint64'],
  ['cbool', 'toboolean'],
  ['cstr', 'tostring'],
]);

/** `new Type(...)` for a type that is kept as a scalar. */
export function createScalar(type: string, args: readonly Value[]): Value | undefined {
  const [first = UNKNOWN, second] = args;
  switch (type.toLowerCase()) {
    case 'endpointaddress':
      return { ...retyped(first, 'EndpointAddress'), hasIdentity: !!second };
    case 'uri':
      return second && typeNameOf(first) !== 'String' ? combine(first, second) : retyped(first, 'Uri');
    case 'utf8encoding':
      return constant('utf-8', 'Encoding');
    case 'timespan': {
      const units = args.length === 3 ? [3600, 60, 1] : args.length > 3 ? [86_400, 3600, 60, 1, 0.001] : [1e-7];
      const seconds = args.reduce((sum, arg, index) => sum + (numberOf(arg) ?? Number.NaN) * (units[index] ?? 0), 0);
      return constant(Number.isNaN(seconds) ? undefined : seconds, 'TimeSpan');
    }
    default:
      return undefined;
  }
}

/** Unlike WCF, `new Uri(base, relative)` drops the last segment of the base. */
function combine(base: Value, relative: Value): Value {
  const [uri, path] = [absoluteUri(textOf(base)), textOf(relative)];
  if (SCHEME.test(startOf(relative))) return retyped(relative, 'Uri');
  // Until its first slash, the unknown text may still turn out to be an absolute address.
  if (path === undefined && !/^[^:]*\//.test(startOf(relative))) return constant(undefined, 'Uri');
  if (!uri || path === undefined) return schemeOnly(base, 'Uri');
  const folder = path === '' ? uri.path : path.startsWith('/') ? '/' : uri.path.replace(/[^/]*$/, '');
  return constant(formatUri(appendRelative({ ...uri, path: folder }, path)), 'Uri');
}

/** Applies an edit to a text, or to the known start of one. */
function edited(self: Value, edit: (known: string) => string): Value {
  const text = edit(startOf(self));
  return textOf(self) === undefined ? { kind: 'unknown', type: 'String', start: text } : constant(text, 'String');
}

/** A property or a method of a string, a number, a Uri or an EndpointAddress. `name` is in lower case. */
export function scalarCall(self: Value, name: string, args: readonly Value[]): Value {
  const [text, start, other] = [textOf(self), startOf(self), textOf(args[0])];
  const ignoresCase = args.length > 1;
  switch (name) {
    case 'uri':
      return retyped(self, 'Uri');
    case 'tostring':
    case 'absoluteuri':
      return concatenate(args.length === 0 ? [self] : [UNKNOWN]);
    case 'originalstring':
      return retyped(self, 'String');
    case 'scheme':
      return constant(SCHEME.exec(start)?.[1]?.toLowerCase(), 'String');
    case 'host':
      return constant(absoluteUri(text)?.host, 'String');
    case 'port':
      return constant(absoluteUri(text)?.port);
    case 'trim':
      return args.length === 0 ? edited(self, (known) => known.trim()) : constant(undefined, 'String');
    case 'trimend':
      return schemeOnly(self, 'String');
    case 'tolower':
    case 'tolowerinvariant':
      return edited(self, (known) => known.toLowerCase());
    case 'replace': {
      const replacement = args.length === 2 ? textOf(args[1]) : undefined;
      return constant(other && replacement !== undefined ? text?.split(other).join(replacement) : undefined, 'String');
    }
    case 'startswith': {
      if (other === undefined || (text === undefined && start.length < other.length)) return UNKNOWN;
      const isAlike = start.toLowerCase().startsWith(other.toLowerCase());
      return constant(start.startsWith(other) || (isAlike && ignoresCase ? undefined : false));
    }
    case 'contains':
      return constant(other === undefined || ignoresCase ? undefined : (text?.includes(other) ?? undefined));
    case 'equals':
      return constant(
        ignoresCase && text?.toLowerCase() === other?.toLowerCase() && text !== other
          ? undefined
          : areEqual(self, args[0] ?? UNKNOWN),
      );
    default:
      return UNKNOWN;
  }
}
