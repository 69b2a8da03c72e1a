import { basename, dirname } from 'node:path';
import { cached } from '../collections.js';
import { childPath } from '../files/paths.js';
import type { SourceFile } from '../files/source-file.js';
import type { FileTree } from '../files/tree.js';
import { GROUP, looksLikeSection, resemblesGroup } from '../model/layout.js';
import { Refusal } from '../refusal.js';
import type { Hosting } from '../resolve/addresses.js';
import { SECTIONS } from '../schema/table.js';
import { declaresXdt, xdtAttribute } from '../xdt/directives.js';
import { rereadIfTransform } from '../xdt/read.js';
import { subtree, type XmlElement } from '../xml/nodes.js';
import { parseXml, type XmlFile } from '../xml/parse.js';
import { LIMITS } from '../xml/syntax-errors.js';
import { isProjectFile } from './project-file.js';

export interface ConfigFile extends XmlFile {
  /** Decided by content. A `fragment` has a WCF section as its root, for configSource. */
  readonly kind: 'config' | 'transform' | 'fragment' | 'malformed' | 'other';
}

/** Enough for a config and its neighbours, without keeping every tree of a large run. */
const FILES_KEPT = 48;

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

export function hostingOf({ file, document }: ConfigFile): Hosting {
  const name = basename(file.path);
  if (isProjectFile(name)) return 'self';
  if (/^web\b/i.test(name)) return 'iis';
  if (/^app\b|\.(exe|dll)\.config$/i.test(name)) return 'self';
  return document &&
    subtree(document.root).some((element) => /^(system\.web(Server)?|serviceHostingEnvironment)$/.test(element.name))
    ? 'iis'
    : 'self';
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

/** A project without a config is checked as if its project file were an empty config. */
function emptyConfigOf(file: SourceFile): ConfigFile {
  const root: XmlElement = {
    name: 'configuration',
    file,
    start: 0,
    end: 0,
    attributes: [],
    children: [],
    parent: undefined,
    text: undefined,
    endTagStart: undefined,
  };
  return { kind: 'config', file, encoding: undefined, fault: undefined, document: { file, root, comments: [] } };
}

/** Reads and classifies XML files. */
export class ConfigFiles {
  readonly #recent = new Map<string, ConfigFile | Refusal>();
  readonly #byStem = new Map<string, Map<string, string[]>>();

  constructor(
    readonly tree: FileTree,
    private readonly parse = parseXml,
  ) {}

  load(path: string): ConfigFile | Refusal {
    if (this.#recent.size > FILES_KEPT) this.#recent.clear();
    return cached(this.#recent, path, () => {
      try {
        if (isProjectFile(path)) return emptyConfigOf(this.tree.readText(path));
        const parsed = rereadIfTransform(this.parse(path, this.tree.read(path, LIMITS.bytes)));
        return { kind: classify(path, parsed.document?.root), ...parsed };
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
    return this.tree.tryReadText(path);
  }

  /** The files beside `Web.config` that are named like `Web.Release.config`, with the part in the middle. */
  variantsOf(path: string): { path: string; environment: string }[] {
    const folder = dirname(path);
    if (this.tree.list(folder).files.length < 2) return [];
    const index = cached(this.#byStem, folder, () => {
      const byStem = new Map<string, string[]>();
      for (const name of this.tree.list(folder).files) {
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
