import { basename, dirname, extname } from 'node:path';
import { childPath, isInside, isSourceFile } from '../files/paths.js';
import type { SourceFile } from '../files/source-file.js';
import type { FileTree } from '../files/tree.js';
import { orRefusal, Refusal } from '../refusal.js';
import type { AssemblyReference, ProjectFacts, UnreadFile } from '../source/project-facts.js';
import { nameSpan, type XmlElement } from '../xml/nodes.js';
import type { BuildFiles } from './msbuild/build-files.js';
import { Builds } from './msbuild/builds.js';
import { FileSpec } from './msbuild/file-spec.js';
import { type CompiledFiles, compiledFiles, defaultSources, type Item, itemsOf, specOf } from './msbuild/items.js';
import { definesSymbol } from './msbuild/symbols.js';

const TEST_FRAMEWORK = /^(nunit|xunit|mstest|mbunit)\b|UnitTestFramework$/i;
const TEST_PROJECT_TYPE = '3ac096d0-a1c2-e12c-1390-a8335801fdab';

export const isProjectFile = (name: string): boolean => /\.(cs|vb)proj$/i.test(name);
export const containsProject = (tree: FileTree, folder: string): boolean => tree.list(folder).files.some(isProjectFile);

const absent = ({ at, value = '' }: Item): UnreadFile => ({ at, name: value, cause: undefined });

function assemblyReference({ value = '', at }: Item): AssemblyReference {
  return { name: value.split(',')[0]?.trim() ?? '', version: /Version=([\d.]+)/i.exec(value)?.[1], at };
}

/** A C# or VB project, old-style or SDK-style, as far as reading it can tell. */
export class Project {
  readonly path: string;
  readonly folder: string;
  readonly builds: Builds;
  readonly facts: ProjectFacts;
  /** Undefined is a referenced project that is missing, or outside the repository. */
  readonly references: readonly (string | undefined)[];
  readonly #unreadParts: UnreadFile[];
  #unreadSources: UnreadFile[] = [];
  readonly #tree: FileTree;
  readonly #extension: string;
  #inputs: (FileSpec | undefined)[] | undefined;

  constructor(files: BuildFiles, root: XmlElement) {
    this.#tree = files.tree;
    this.path = root.file.path;
    this.folder = dirname(this.path);
    this.#extension = extname(this.path).slice(0, 3).toLowerCase();
    this.builds = new Builds(files, root);
    this.#unreadParts = [...this.builds.general.unread];
    this.references = this.included('ProjectReference').map((item) => {
      const path = this.specOf(item)?.find(this.#tree)?.[0];
      if (!path && item.holds && item.value) this.#unreadParts.push(absent(item));
      return path;
    });
    this.facts = this.#readFacts(root);
  }

  /** The files that could not be read. Source files are included only after they have been requested. */
  get unread(): UnreadFile[] {
    return [...this.#unreadParts, ...this.#unreadSources];
  }

  /** The items of these types that some build may have. */
  included(...types: string[]): Item[] {
    return itemsOf(this.builds.general, ...types).filter(({ verb }) => verb === 'Include');
  }

  specOf(item: Item): FileSpec | undefined {
    return specOf(this.builds.general, item);
  }

  hasType(guid: string): boolean {
    return !!this.builds.property('ProjectTypeGuids')?.toLowerCase().includes(guid);
  }

  /** Whether the project uses a package or an assembly, by reference or through that package's targets. */
  uses(name: RegExp): boolean {
    return [...this.facts.references.map((reference) => reference.name), ...this.builds.general.toolImports].some(
      (used) => name.test(used),
    );
  }

  /** The app.config that the project links from another folder. */
  get linkedConfig(): string | undefined {
    const named = this.builds.property('AppConfig');
    const specs = named
      ? [new FileSpec(this.folder, named)]
      : this.included('None', 'Content').flatMap((item) =>
          /(^|[\\/])(app|web)\.config$/i.test(item.value ?? '') ? (this.specOf(item) ?? []) : [],
        );
    return specs.find(({ path }) => named || !isInside(this.folder, path))?.find(this.#tree)?.[0];
  }

  /** Whether building the project reads this file, or would if the file were there. */
  reads(path: string): boolean {
    if (/^Directory\.Build\.(props|targets)$/i.test(basename(path))) return isInside(dirname(path), this.folder);
    const { general } = this.builds;
    this.#inputs ??= [
      defaultSources(general, this.#extension),
      ...general.imports,
      ...this.included('Compile', 'None', 'Content', 'ProjectReference').map((item) => this.specOf(item)),
    ];
    return path === this.path || this.#inputs.some((spec) => spec?.matches(path));
  }

  #readFacts(root: XmlElement): ProjectFacts {
    const { builds } = this;
    const name = basename(this.path, extname(this.path));
    const isVisualBasic = this.#extension === '.vb';
    const orUnset = (property: string, unset: string): string | undefined =>
      builds.agreed(({ properties }) => properties.get(property, properties.mayLackSome ? undefined : unset));
    const rootNamespace = isVisualBasic ? orUnset('RootNamespace', '') : '';
    const targetName = builds.property('TargetName');
    const references = this.included('Reference', 'PackageReference').map(assemblyReference);
    const isLibrary = !/exe$/i.test(builds.property('OutputType') ?? '');
    const hasTestFramework = isLibrary && references.some((reference) => TEST_FRAMEWORK.test(reference.name));
    const frameworks =
      (builds.property('TargetFrameworks') || builds.property('TargetFramework'))?.match(/[^;\s]+/g) ?? [];
    const mayLackReferences = builds.general.properties.mayLackSome || this.references.includes(undefined);
    const at = nameSpan(root);
    if (rootNamespace === undefined)
      this.#unreadParts.push({
        at,
        name: `the source of ${name}`,
        cause: 'its RootNamespace cannot be determined',
        mayBeSound: true,
      });
    return {
      name,
      // The compiler names the assembly after its output file.
      assemblyName: targetName === '' ? orUnset('AssemblyName', name) : targetName,
      rootNamespace: rootNamespace ?? '',
      imports: this.included('Import', 'Using').flatMap(({ value }) => value ?? []),
      isLibrary,
      isModernDotNet: frameworks.length > 0 && frameworks.every((name) => /^net(coreapp|[5-9]\b|\d\d\.)/i.test(name)),
      isTest:
        this.hasType(TEST_PROJECT_TYPE) ||
        builds.property('IsTestProject')?.toLowerCase() === 'true' ||
        references.some((reference) => reference.name === 'Microsoft.NET.Test.Sdk') ||
        (hasTestFramework && !this.#tree.entry(this.folder, 'web.config')),
      defines: (symbol) => builds.agreed((build) => definesSymbol(build, symbol, isVisualBasic)),
      version: builds.property('AssemblyVersion') || undefined,
      references,
      projectReferences: mayLackReferences ? undefined : this.references.filter((path) => path !== undefined),
      at,
      readAppSettings: () =>
        this.#tree
          .list(this.folder)
          .files.filter((file) => /^appsettings(\..+)?\.json$/i.test(file))
          .sort((a, b) => a.length - b.length)
          .flatMap((file) => this.#tree.tryReadText(childPath(this.folder, file)) ?? []),
      readFiles: () => (rootNamespace === undefined ? [undefined] : this.#readSources(at)),
    };
  }

  #readSources(projectAt: UnreadFile['at']): (SourceFile | undefined)[] {
    const compiled = this.#compiledByEveryBuild();
    this.#unreadSources = compiled.absent.map(absent);
    const paths = new Set([...compiled.files.keys(), ...this.#appCode()]);
    const sources = [...paths].map((path) => {
      const source = orRefusal(() => this.#tree.readText(path));
      if (!(source instanceof Refusal)) return source;
      this.#unreadSources.push({
        at: compiled.files.get(path)?.at ?? projectAt,
        name: basename(path),
        cause: source.message,
      });
      return undefined;
    });
    const isComplete =
      compiled.isDecided && compiled.absent.length === 0 && !this.builds.general.properties.mayLackSome;
    return isComplete ? sources : [...sources, undefined];
  }

  /** ASP.NET compiles these when the site starts, whatever the project says. */
  #appCode(): string[] {
    const folder = this.#tree.entry(this.folder, 'web.config') && this.#tree.entry(this.folder, 'App_Code');
    return folder && this.#tree.mayFollow(this.folder, folder) ? this.#tree.walk(folder).filter(isSourceFile) : [];
  }

  /** A file that only some builds compile proves nothing, so it counts as unknown. */
  #compiledByEveryBuild(): CompiledFiles {
    const general = compiledFiles(this.#tree, this.builds.general, this.#extension);
    if (general.isDecided) return general;
    const each = this.builds.each.map((build) => compiledFiles(this.#tree, build, this.#extension));
    const [first = general] = each;
    const files = new Map([...first.files].filter(([path]) => each.every((other) => other.files.has(path))));
    const isDecided = each.every((other) => other.isDecided && other.files.size === files.size);
    return { files, absent: first.absent, isDecided };
  }
}
