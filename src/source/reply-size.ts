import type { Span } from '../files/source-file.js';
import { simpleName } from '../model/type-name.js';
import type { CodeType } from './code-project.js';
import type { Codebase } from './codebase.js';
import type { Contract, MessagePart } from './contracts/model.js';
import type { TypeUse } from './facts.js';

/** `text`: only strings, or types outside the scanned source, can grow. `bulk`: bytes, a stream, XML or a table. */
const SIZES = ['bounded', 'text', 'list', 'bulk'] as const;
type Size = (typeof SIZES)[number];

export interface Reply {
  readonly size: Size;
  readonly at: Span;
}

const BOUNDED = /^System\.(Boolean|S?Byte|Char|U?Int\d+|Single|Double|Decimal|DateTime(Offset)?|TimeSpan|Guid)$/;
const LIST = /(List|Collection|Dictionary|Enumerable|Hashtable|Set)$/;
const BULK = /(Stream|DataSet|DataTable)$|^(Message|Xml\w+|XElement)$/;

/** The reply of a contract that can grow most; undefined when some operations may be unknown. */
export const largestReply = (code: Codebase, contract: Contract): Reply | undefined =>
  largestOf(code, contract, receivedBy('client', contract));

/** The request of a contract that can grow most; undefined when some operations may be unknown. */
export const largestRequest = (code: Codebase, contract: Contract): Reply | undefined =>
  largestOf(code, contract, receivedBy('service', contract));

/** Whether one side may receive a string or an array of simple values, which are all that reader quotas limit. */
export function mayHoldLongValues(code: Codebase, contract: Contract, side: Side): boolean {
  const isLong = (use: TypeUse): boolean => {
    if (code.declared(use)) return false;
    const name = code.frameworkName(use) ?? '';
    if (BOUNDED.test(name)) return use.ranks.length > 0;
    return !(name.startsWith('System.Collections.') && use.args.length > 0);
  };
  return !contract.complete || receivedBy(side, contract).some(({ type }) => typesIn(code, type).some(isLong));
}

type Side = 'client' | 'service';

function receivedBy(side: Side, { operations, callbacks }: Contract): MessagePart[] {
  const [answered, called] = side === 'client' ? [operations, callbacks] : [callbacks, operations];
  return [...answered.map(({ reply }) => reply), ...called.map(({ request }) => request)].flatMap(
    ({ values }) => values,
  );
}

function largestOf(
  code: Codebase,
  { operations, complete }: Contract,
  parts: readonly MessagePart[],
): Reply | undefined {
  const sized = parts.map(({ type, at }) => ({ size: sizeOf(code, type), at }));
  const largest = SIZES.toReversed().flatMap((size) => sized.find((part) => part.size === size) ?? [])[0];
  return largest?.size === 'bulk' || largest?.size === 'list' || complete
    ? (largest ?? (operations[0] && { size: 'bounded', at: operations[0].member.at }))
    : undefined;
}

function sizeOf(code: Codebase, start: TypeUse): Size {
  const uses = typesIn(code, start);
  const external = uses.filter((use) => !code.declared(use));
  const isBytes = (use: TypeUse): boolean => use.ranks.length > 0 && code.frameworkName(use) === 'System.Byte';
  if (external.some((use) => isBytes(use) || BULK.test(simpleName(use.name)))) return 'bulk';
  if (uses.some(({ ranks }) => ranks.length > 0) || external.some(({ name }) => LIST.test(simpleName(name))))
    return 'list';
  return external.every((use) => BOUNDED.test(code.frameworkName(use) ?? '')) ? 'bounded' : 'text';
}

/** The type, and all that its type arguments, bases, fields and properties lead to. */
function typesIn(code: Codebase, start: TypeUse): TypeUse[] {
  const uses = [start];
  const seen = new Set<CodeType>();
  for (const use of uses) {
    const type = code.declared(use);
    uses.push(...use.args);
    if (!type || seen.has(type) || type.kind === 'enum') continue;
    seen.add(type);
    const stored = type.members.filter(
      ({ kind, modifiers }) => (kind === 'field' || kind === 'property') && !modifiers.has('static'),
    );
    uses.push(...type.bases, ...stored.flatMap((member) => member.type ?? []));
  }
  return uses;
}
