import type { Entities } from './entities.js';
import { XmlSyntaxError } from './syntax-errors.js';

const SPACE = '[ \\t\\r\\n]';
const pseudoAttribute = (name: string, value: string): string =>
  `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}')`;
const DECLARATION = new RegExp(
  `^<\\?xml${pseudoAttribute('version', '1\\.0')}(?:${pseudoAttribute('encoding', '[^"\'<>]*')})?(?:${pseudoAttribute('standalone', '(?:yes|no)')})?${SPACE}*\\?>`,
);
const DOCTYPE_PART = /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%"'>]+)\s+(?:"([^"]*)"|'([^']*)')?|"[^"]*"|'[^']*'|[[\]>]/g;

/** Returns where the XML declaration ends, or 0 when the text starts with none. */
export function skipDeclaration(text: string): number {
  if (!/^<\?xml[\s?]/.test(text)) return 0;
  const match = DECLARATION.exec(text);
  if (match) return match[0].length;
  throw new XmlSyntaxError(
    0,
    'the XML declaration is not valid',
    'write it as <?xml version="1.0" encoding="utf-8"?>',
    5,
  );
}

/** Collects internal entities and returns where the DOCTYPE ends. External ones are never fetched: they are empty. */
export function readDoctype(text: string, start: number, entities: Entities): number {
  let inSubset = false;
  DOCTYPE_PART.lastIndex = start;
  for (let part = DOCTYPE_PART.exec(text); part; part = DOCTYPE_PART.exec(text)) {
    if (part[1] !== undefined) entities.declare(part[1], part[2] ?? part[3] ?? '');
    else if (part[0] === '[' || part[0] === ']') inSubset = part[0] === '[';
    else if (part[0] === '>' && !inSubset) return DOCTYPE_PART.lastIndex;
  }
  throw new XmlSyntaxError(start, 'this DOCTYPE is never closed', 'end it with ">", or remove it', 9);
}
