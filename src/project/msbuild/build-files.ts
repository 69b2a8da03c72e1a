import { cached } from '../../collections.js';
import { SourceFile, type Span } from '../../files/source-file.js';
import type { FileTree } from '../../files/tree.js';
import { orRefusal, Refusal } from '../../refusal.js';
import type { XmlElement } from '../../xml/nodes.js';
import { parseXml } from '../../xml/parse.js';

/** Why a file could not be read. */
export interface Unreadable {
  readonly at: Span;
  readonly cause: string;
}

/** Reads project files and what they import, each once. */
export class BuildFiles {
  readonly #roots = new Map<string, XmlElement | Unreadable>();
  readonly #texts = new Map<string, SourceFile | Refusal>();

  constructor(readonly tree: FileTree) {}

  /** MSBuild, unlike System.Configuration, accepts a byte that is not UTF-8, so the text is decoded as source is. */
  load(path: string): XmlElement | Unreadable {
    return cached(this.#roots, path, () => {
      const source = this.#read(path);
      const parsed = source instanceof Refusal ? source : orRefusal(() => parseXml(path, source.text));
      if (parsed instanceof Refusal) return { at: new SourceFile(path, '').span(0, 0), cause: parsed.message };
      const { document, fault, file } = parsed;
      const offset = Math.min(fault?.offset ?? 0, file.text.length);
      return (
        document?.root ?? { at: file.span(offset, Math.min(offset + 1, file.text.length)), cause: fault?.message ?? '' }
      );
    });
  }

  /** For choosing which projects are worth evaluating. Empty when it cannot be read. */
  textOf(path: string): string {
    const source = this.#read(path);
    return source instanceof Refusal ? '' : source.text;
  }

  #read(path: string): SourceFile | Refusal {
    return cached(this.#texts, path, () => orRefusal(() => this.tree.readText(path)));
  }
}
