import type { SourceFile, Span } from '../../files/source-file.js';
import type { Language } from '../facts.js';
import type { Defines } from './conditions.js';
import { Directives } from './directives.js';

/** What one quick pass over a file finds. It lets the readers skip the parts that are not needed. */
export class Outline {
  /** Where each block ends, by the offset of what opens it. */
  readonly blockEnds = new Map<number, number>();
  readonly directives: Directives;
  readonly directiveComments: Span[] = [];
  /** The target of each alias that has been read, by its name in lower case. */
  readonly aliases = new Map<string, string>();
  /** The names before `::` that start at the global namespace: `global`, and each `extern alias`. */
  readonly rootAliases = new Set(['global']);
  isBalanced = true;

  constructor(
    readonly file: SourceFile,
    language: Language,
    defines: Defines,
  ) {
    this.directives = new Directives(file.text, language, defines);
  }

  /** `text` is a comment without its marks, and begins at `start`. */
  noteComment(start: number, text: string): void {
    const directive = text.trim();
    if (!directive.startsWith('wcflint-')) return;
    const from = start + text.indexOf(directive);
    this.directiveComments.push(this.file.span(from, from + directive.length));
  }

  /** Blocks that are still open run to the end of the file. */
  finish(unclosed: readonly number[]): this {
    for (const start of unclosed) this.blockEnds.set(start, this.file.text.length);
    if (unclosed.length > 0) this.isBalanced = false;
    return this;
  }
}
