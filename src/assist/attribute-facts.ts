import { choicesOf } from '../schema/enums.js';
import type { AttributeFacts } from '../schema/table.js';

const TYPE_NAMES: Readonly<Record<AttributeFacts['type'], string>> = {
  string: 'text',
  bool: 'boolean',
  int: '32-bit integer',
  long: '64-bit integer',
  timespan: 'time span',
  enum: 'choice',
  flags: 'list of choices',
  encoding: 'text encoding',
  uri: 'URI',
  ipaddress: 'IP address',
};

export const typeNameOf = ({ type }: AttributeFacts): string => TYPE_NAMES[type];

export const defaultTextOf = (facts: AttributeFacts): string =>
  facts.required ? 'none: it is required' : String(facts.default ?? '') || 'empty';

/** The keywords that an attribute accepts. Some attributes accept numbers too. */
export function wordsOf(facts: AttributeFacts): readonly string[] {
  if (facts.type === 'bool') return ['true', 'false'];
  if (facts.type === 'encoding') return ['utf-8', 'utf-16', 'unicodeFFFE'];
  return facts.infinite ? ['Infinite'] : (facts.keywords ?? choicesOf(facts));
}
