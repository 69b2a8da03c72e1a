import { cached } from '../collections.js';
import type { SourceFile } from '../files/source-file.js';
import { readDeclarations as readCSharp } from './csharp/declarations.js';
import { openCSharp } from './csharp/lexer.js';
import type { FileFacts, Language } from './facts.js';
import type { Defines } from './reading/conditions.js';
import { TokenCursor } from './reading/cursor.js';
import { topOfFile } from './reading/declarations.js';
import type { Truth } from './truth.js';
import { readDeclarations as readVisualBasic } from './vb/declarations.js';
import { openVisualBasic } from './vb/lexer.js';

const READERS = {
  csharp: { open: openCSharp, read: readCSharp },
  vb: { open: openVisualBasic, read: readVisualBasic },
};

/** A file that several projects compile is read again only if they differ in a symbol that it tests. */
const readings = new WeakMap<SourceFile, { symbols: ReadonlyMap<string, Truth>; facts: FileFacts }[]>();

export const languageOf = ({ path }: SourceFile): Language => (/\.vb$/i.test(path) ? 'vb' : 'csharp');

export function factsOf(file: SourceFile, defines: Defines = () => undefined): FileFacts {
  const earlier = cached(readings, file, () => []);
  const known = earlier.find(({ symbols }) => [...symbols].every(([symbol, value]) => defines(symbol) === value));
  if (known) return known.facts;

  const language = languageOf(file);
  const symbols = new Map<string, Truth>();
  const source = READERS[language].open(file, (symbol) => cached(symbols, symbol, () => defines(symbol)));
  const place = topOfFile();
  READERS[language].read(new TokenCursor(source, 0, file.text.length), place);
  const { directiveComments, isBalanced } = source.outline;
  const facts = { file, language, ...place.found, directiveComments, isBalanced };
  earlier.push({ symbols, facts });
  return facts;
}
