import { basename, dirname, extname, sep } from 'node:path';
import type { FileTree } from '../../files/tree.js';
import type { UnreadFile } from '../../source/project-facts.js';
import { both, not, type Truth } from '../../source/truth.js';
import { attributeOf, valueSpan, type XmlElement } from '../../xml/nodes.js';
import type { BuildFiles } from './build-files.js';
import { evaluateCondition } from './conditions.js';
import { FileSpec } from './file-spec.js';
import { fileAbove, Properties } from './properties.js';

/** An element, and whether the conditions around it hold. Elements whose condition is false are omitted. */
export interface Guarded {
  readonly element: XmlElement;
  readonly holds: Truth;
}

/** Imports that come with the tools or with packages. They add no source of the project's own, and may not be restored yet. */
const FROM_TOOLS =
  /\$\((MSBuild(?!ThisFile|Project)|VS|NuGet|Pkg|ProgramFiles|LocalAppData|SlowCheetah)|(^|[\\/)])(packages|\.nuget|\.paket)[\\/]|(^|[\\/)])Microsoft\.[^\\/]*$/i;

const SDK_OF_PROGRAM = /Microsoft\.NET\.Sdk\.(Web|Worker|BlazorWebAssembly)\b/i;

export const isSolutionFile = (name: string): boolean => /\.slnx?$/i.test(name);

/** Whether a project may import files of the repository. It only chooses what to evaluate. */
export const mayImportOwnFiles = (tree: FileTree, path: string, text: string): boolean =>
  [...text.matchAll(/<Import\s[^>]*?\bProject\s*=\s*(?:"([^"]*)|')/g)].some(
    ([, name = '']) => !FROM_TOOLS.test(name),
  ) || ['Directory.Build.props', 'Directory.Build.targets'].some((name) => fileAbove(tree, dirname(path), name));

/** MSBuild's first pass over a project: its properties and imports, in order. Nothing is run. */
export class Evaluation {
  readonly properties: Properties;
  readonly isSdk: boolean;
  readonly folder: string;
  /** In the order of evaluation, as are `targets`. */
  readonly itemGroups: Guarded[] = [];
  readonly targets: XmlElement[] = [];
  /** Every condition on a group of properties. */
  readonly conditions: string[] = [];
  /** What each import names, found or not. */
  readonly imports: FileSpec[] = [];
  /** The imports from tools and packages, as written. */
  readonly toolImports: string[] = [];
  readonly unread: UnreadFile[] = [];
  readonly #seen = new Set<string>();

  constructor(
    private readonly files: BuildFiles,
    readonly root: XmlElement,
    globals: ReadonlyMap<string, string | undefined>,
  ) {
    const { path } = root.file;
    const { tree } = files;
    this.folder = dirname(path);
    this.properties = new Properties(tree, path, globals);
    const sdks = [root, ...root.children].flatMap(
      (element) => attributeOf(element, element.name === 'Sdk' ? 'Name' : 'Sdk')?.value ?? [],
    );
    this.isSdk = sdks.length > 0;
    const solution = tree.upFrom(this.folder).find((folder) => tree.list(folder).files.some(isSolutionFile));
    if (solution) this.properties.set('SolutionDir', solution + sep);
    this.properties.set('ProjectDir', this.folder + sep);
    this.#seen.add(path);

    // An old project that does not import Microsoft.Common.props gets it with the targets, at its end.
    const startsWithProps = this.isSdk || /Microsoft\.Common\.props/i.test(root.file.text);
    if (startsWithProps) this.#importAbove('Directory.Build.props');
    if (this.isSdk) this.#setSdkDefaults(basename(path, extname(path)), sdks);
    this.#visit(root, true);
    if (!startsWithProps) this.#importAbove('Directory.Build.props');
    this.#importAbove('Directory.Build.targets');
  }

  /** Whether the element's own condition holds. */
  holds(element: XmlElement): Truth {
    const condition = attributeOf(element, 'Condition')?.value;
    if (condition === undefined) return true;
    const from = element.name.startsWith('Import') ? dirname(element.file.path) : this.folder;
    return evaluateCondition(condition, {
      expand: (text) => this.properties.expandInCondition(text, element.file.path),
      exists: (path) => !!new FileSpec(from, path).find(this.files.tree),
    });
  }

  #setSdkDefaults(name: string, sdks: readonly string[]): void {
    const defaults = {
      AssemblyName: name,
      RootNamespace: name.replaceAll(' ', '_'),
      OutputType: sdks.some((sdk) => SDK_OF_PROGRAM.test(sdk)) ? 'Exe' : 'Library',
    };
    for (const [property, value] of Object.entries(defaults))
      if (this.properties.get(property, '') === '') this.properties.set(property, value);
  }

  #visit(parent: XmlElement, outer: Truth): void {
    for (const element of parent.children) {
      if (element.name === 'ItemGroup') this.itemGroups.push({ element, holds: outer });
      else if (element.name === 'Target') this.targets.push(element);
      else if (element.name === 'Choose') this.#choose(element, outer);
      else if (element.name === 'PropertyGroup') this.#setAll(element, outer);
      else if (element.name === 'Import' || element.name === 'ImportGroup') this.#import(element, outer);
    }
  }

  #choose({ children }: XmlElement, outer: Truth): void {
    let isOpen = outer;
    for (const branch of children) {
      const holds = this.holds(branch);
      if (both(isOpen, holds) !== false) this.#visit(branch, both(isOpen, holds));
      isOpen = both(isOpen, not(holds));
    }
  }

  #setAll(group: XmlElement, outer: Truth): void {
    this.conditions.push(attributeOf(group, 'Condition')?.value ?? '');
    const groupHolds = both(outer, this.holds(group));
    for (const element of groupHolds === false ? [] : group.children) {
      const holds = both(groupHolds, this.holds(element));
      if (holds === false) continue;
      const { name, text, file } = element;
      const value = this.properties.expand(text?.value.trim() ?? '', file.path, name);
      this.properties.set(name, holds || value === this.properties.get(name) ? value : undefined);
    }
  }

  #import(element: XmlElement, outer: Truth): void {
    const written = attributeOf(element, 'Project');
    if (attributeOf(element, 'Sdk')) return;
    const path = written && this.properties.expand(written.value, element.file.path);
    if (written && FROM_TOOLS.test(this.#spelledOut(written.value, element))) {
      this.toolImports.push(written.value);
      return;
    }
    const spec = path ? new FileSpec(dirname(element.file.path), path) : undefined;
    if (spec) this.imports.push(spec);
    const holds = both(outer, this.holds(element));
    if (holds === false || path === '') return;
    if (!written) {
      this.#visit(element, holds);
      return;
    }
    const found = spec?.find(this.files.tree);
    for (const file of found ?? []) this.#enter(file, holds);
    // An optional import that is not in the repository is a local customization for one machine.
    if (found || spec?.hasWildcard || /\bexists\s*\(/i.test(attributeOf(element, 'Condition')?.value ?? '')) return;
    this.#lack({ at: valueSpan(written), name: written.value, cause: undefined });
  }

  /** Expands the project's own properties, because one of them may contain the path to a package. */
  #spelledOut(written: string, { file }: XmlElement): string {
    return written.replace(/\$\((?!MSBuild|SolutionDir|ProjectDir)\w+\)/gi, (reference) =>
      FROM_TOOLS.test(reference) ? reference : (this.properties.expand(reference, file.path) ?? reference),
    );
  }

  #importAbove(name: string): void {
    const path = fileAbove(this.files.tree, this.folder, name);
    if (path && this.files.tree.mayFollow(this.folder, path)) this.#enter(path, true);
  }

  #enter(path: string, holds: Truth): void {
    if (this.#seen.has(path)) return;
    this.#seen.add(path);
    const root = this.files.load(path);
    if ('cause' in root) this.#lack({ ...root, name: basename(path) });
    else this.#visit(root, holds);
  }

  #lack(file: UnreadFile): void {
    this.unread.push(file);
    this.properties.mayLackSome = true;
  }
}
