import { prefixOf } from './nodes.js';
import type { StartTag } from './start-tag.js';
import { XmlSyntaxError } from './syntax-errors.js';

/** Throws unless each prefix in the tag is declared. `open` holds the tag and those around it. */
export function checkPrefixes(tag: StartTag, open: readonly StartTag[]): void {
  checkPrefix(tag.name, tag.start + 1, open);
  for (const { name, value, start } of tag.attributes) {
    if (value === '' && name.startsWith('xmlns:'))
      throw new XmlSyntaxError(
        start,
        'a prefix cannot have an empty namespace',
        'give it a URI, or remove it',
        name.length,
      );
    checkPrefix(name, start, open);
  }
}

function checkPrefix(name: string, at: number, open: readonly StartTag[]): void {
  if (!name.includes(':')) return;
  const prefix = prefixOf(name);
  const declares = ({ attributes }: StartTag): boolean => attributes.some((other) => other.name === `xmlns:${prefix}`);
  if (prefix === 'xml' || prefix === 'xmlns' || open.some(declares)) return;
  const help =
    prefix === 'xdt'
      ? 'xdt: attributes belong in a transform file, which declares xmlns:xdt on its root'
      : `declare xmlns:${prefix} on this element or above it`;
  throw new XmlSyntaxError(at, `the prefix "${prefix}" is not declared`, help, name.length);
}
