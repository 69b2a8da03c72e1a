import { basename, dirname } from 'node:path';
import { GROUP, looksLikeSection, resemblesGroup } from '../model/layout.js';
import { SECTIONS } from '../schema/table.js';
import { cached } from '../text/collections.js';
import { decodeText } from '../text/encoding.js';
import { Refusal } from '../text/refusal.js';
import { SourceFile } from '../text/source-file.js';
import { declaresXdt, xdtAttribute } from '../xdt/directives.js';
import { subtree, type XmlElement } from '../xml/nodes.js';
import { parseXml, type XmlFile } from '../xml/parse.js';
import { childPath, type Disk, readBytes } from './disk.js';

export interface ConfigFile extends XmlFile {
  /** Decided by content. A `fragment` has a WCF section as its root, for configSource. */
  readonly kind: 'config' | 'transform' | 'fragment' | 'malformed' | 'other';
}

/** Enough for one batch and its neighbours, without keeping every tree of a large run. */
const FILES_KEPT = 48;
const FILES_IN_BATCH = 16;
const SMALL_FILE = 64 * 1024;

/** The names that .NET itself loads. */
export const isRuntimeName = (path: string): boolean =>
  /^(web|app|machine|.*\.(exe|dll))\.config$|\.clientconfig$/i.test(basename(path));

export function hasWcfContent(root: XmlElement): boolean {
  if (root.children.some((child) => child.name === GROUP || resemblesGroup(child.name) || looksLikeSection(child)))
    return true;
  return (
    /servicemodel/i.test(root.file.text) && subtree(root).some(({ name }) => name.toLowerCase() === GROUP.toLowerCase())
  );
}

function classify(path: string, root: XmlElement | undefined): ConfigFile['kind'] {
  if (!root) return 'malformed';
  if (
    declaresXdt(root) &&
    (!isRuntimeName(path) || subtree(root).some((element) => xdtAttribute(element, 'Transform')))
  )
    return 'transform';
  if (root.name === 'configuration' || (isRuntimeName(path) && hasWcfContent(root))) return 'config';
  return SECTIONS.has(root.name) ? 'fragment' : 'other';
}

/** Reads and classifies files. `overlay` holds text that stands in for a file: standard input, or a fix on trial. */
export class ConfigFiles {
  readonly #recent = new Map<string, ConfigFile | Refusal>();
  readonly #ahead = new Map<string, Buffer>();
  readonly #byStem = new Map<string, Map<string, string[]>>();

  constructor(
    readonly disk: Disk,
    private readonly overlay: ReadonlyMap<string, Buffer | string>,
  ) {}

  /** Reading files back to back is about twice as fast as between other work. A large file ends its batch. */
  *inBatches(paths: readonly string[]): Generator<readonly string[]> {
    for (let start = 0, end = 0; start < paths.length; start = end) {
      if (start > 0) this.#recent.clear();
      for (const path of paths.slice(start, start + FILES_IN_BATCH)) {
        end++;
        try {
          this.#ahead.set(path, readBytes(path, SMALL_FILE));
        } catch {
          // Any failure shows when the file is loaded.
          break;
        }
      }
      yield paths.slice(start, end);
      this.#ahead.clear();
    }
  }

  load(path: string): ConfigFile | Refusal {
    if (this.#recent.size > FILES_KEPT) this.#recent.clear();
    return cached(this.#recent, path, () => {
      try {
        const { file, encoding, document, fault } = parseXml(
          path,
          this.overlay.get(path) ?? this.#ahead.get(path) ?? readBytes(path),
        );
        return { file, encoding, document, fault, kind: classify(path, document?.root) };
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    });
  }

  /** Undefined when it cannot be read. */
  tryLoad(path: string | undefined): ConfigFile | undefined {
    const loaded = path === undefined ? undefined : this.load(path);
    return loaded instanceof Refusal ? undefined : loaded;
  }

  /** For files that are not XML. */
  readText(path: string): SourceFile | undefined {
    try {
      const content = this.overlay.get(path) ?? readBytes(path);
      return new SourceFile(path, typeof content === 'string' ? content : decodeText(content));
    } catch {
      return undefined;
    }
  }

  /** The files beside `Web.config` that are named like `Web.Release.config`, with the part in the middle. */
  variantsOf(path: string): { path: string; environment: string }[] {
    const folder = dirname(path);
    if (this.disk.list(folder).files.length < 2 && this.overlay.size === 0) return [];
    const index = cached(this.#byStem, folder, () => {
      const byStem = new Map<string, string[]>();
      const overlaid = [...this.overlay.keys()]
        .filter((other) => dirname(other) === folder)
        .map((other) => basename(other));
      for (const name of new Set([...this.disk.list(folder).files, ...overlaid])) {
        for (const base of baseNamesOf(name)) cached(byStem, base.toLowerCase(), () => []).push(name);
      }
      return byStem;
    });
    const name = basename(path);
    const stemLength = name.lastIndexOf('.') + 1;
    return (index.get(name.toLowerCase()) ?? []).map((variant) => ({
      path: childPath(folder, variant),
      environment: variant.slice(stemLength, variant.lastIndexOf('.')),
    }));
  }
}

/** `a.b.config` and `a.config` for `a.b.c.config`. */
export function baseNamesOf(name: string): string[] {
  const parts = name.split('.');
  const extension = parts.pop() ?? '';
  if (parts.length < 2 || !/config$/i.test(extension)) return [];
  return parts.slice(1).map((_, index) => [...parts.slice(0, parts.length - 1 - index), extension].join('.'));
}
