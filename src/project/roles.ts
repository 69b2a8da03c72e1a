import { basename, dirname } from 'node:path';
import { cached } from '../collections.js';
import type { ConfigUsage } from '../engine/config-usage.js';
import { childPath } from '../files/paths.js';
import { isRuntimeName } from './config-files.js';
import { copiedFrom } from './copies.js';
import { isSolutionFile } from './msbuild/evaluation.js';
import { isProjectFile, type Project } from './project-file.js';
import type { Projects } from './projects.js';
import type { TransformContext } from './transforms/variants.js';
import { isSvcName, isWebConfig } from './web-site.js';

const SERVICE_LIBRARY_TYPE = '3d9ad99f-2412-4246-b90b-4eaa41c64699';
const WEB_APPLICATION_TYPE = '349c5851-65df-11da-9384-00065b846f21';
const WEB_CONTENT = /\.(svc|xamlx|asax|aspx|asmx|ashx|cshtml|vbhtml)$/i;
const MAY_BUILD_PROJECTS = /\.(sln[xf]?|\w*proj|targets|ya?ml|ps1|cmd|bat|cake|build)$/i;
const OFFICE_ADD_IN_TYPE = 'baa0c2d2-18e2-41b9-852f-f413020caa33';
/** Programs that run a class library under its own config. */
const LIBRARY_HOST =
  /^(NServiceBus\.Host|Microsoft\.WindowsAzure\.ServiceRuntime|ExcelDna\.|Microsoft\.Office\.Tools)/i;
const OPENS_CONFIG = /\bOpen(Mapped)?ExeConfiguration\b|\bAPP_CONFIG_FILE\b|\.ConfigurationFile\s*=|\.dll\.config"/i;
const TEMPLATE_MARK = /[._-](template|tmpl|sample|example|dist)(?=\.config$|$)/i;

const UNKNOWN: ConfigUsage = { role: 'unknown', use: 'production' };
const APPLICATION: ConfigUsage = { role: 'application', use: 'production' };

const RETIRED: ConfigUsage = {
  role: 'application',
  use: 'retired',
  reason: 'no solution lists the project of this file',
};

/** Works out what each config is for, and whether anything loads it. */
export class Roles {
  readonly #usages = new Map<string, ConfigUsage>();
  readonly #originals = new Map<string, string | undefined>();

  constructor(
    private readonly context: TransformContext,
    private readonly projects: Projects,
    private readonly readsSource: boolean,
  ) {}

  of(path: string): ConfigUsage {
    return cached(this.#usages, path, () => this.#asCopy(path) ?? this.#asTemplate(path) ?? this.#byProject(path));
  }

  /** Undefined for a .svc file that runs with its config. */
  ofService(path: string): ConfigUsage | undefined {
    const { graph } = this.context;
    const home = graph.homeOf(dirname(path));
    const projects = home === undefined ? [] : graph.projectsIn(home);
    return projects.length > 0 && projects.every((project) => leavesOutService(project, path))
      ? { role: 'unknown', use: 'none', reason: 'the project does not list this file, so it is not published' }
      : undefined;
  }

  /** The config whose place a file takes at run time, and so whose code and .svc files it has. */
  placeOf(path: string): string {
    const [pipeline] = isRuntimeName(path) ? [] : this.context.pipelines.from(path);
    if (pipeline)
      return childPath(pipeline.project.folder, /^web\b/i.test(basename(path)) ? 'web.config' : 'app.config');
    return path;
  }

  /** The scanned config that this one was built or copied from. */
  originalOf(path: string): string | undefined {
    return cached(this.#originals, path, () => {
      if (this.placeOf(path) !== path) return undefined;
      const generator = this.context.pipelines.into(path);
      return generator?.runsOnEveryBuild ? generator.source : copiedFrom(this.context.graph, path);
    });
  }

  #asCopy(path: string): ConfigUsage | undefined {
    const original = this.originalOf(path);
    if (original)
      return {
        role: 'copy',
        use: 'none',
        original,
        reason: 'this file is a copy, and its original is what gets built',
      };
    if (!/\.vshost\.exe\.config$/i.test(path)) return undefined;
    return { role: 'copy', use: 'none', reason: "this file is the debugger's copy of an app.config" };
  }

  /** A template with no real config beside it is checked in full. */
  #asTemplate(path: string): ConfigUsage | undefined {
    const { tree } = this.context.files;
    if (this.placeOf(path) !== path) return { role: 'template', use: 'production' };
    const name = basename(path);
    if (this.#isFromSvcUtil(path))
      return { role: 'template', use: 'none', reason: 'svcutil wrote this file, to be merged into a real config' };
    const isPattern = tree.list(dirname(path)).files.some((other) => /\.vstemplate$/i.test(other));
    if (!isPattern && !TEMPLATE_MARK.test(name)) return undefined;
    const isUnused = isPattern || tree.entry(dirname(path), name.replace(TEMPLATE_MARK, ''));
    return isUnused
      ? { role: 'template', use: 'none', reason: 'this file is a template, which nothing loads as it is' }
      : { role: 'template', use: 'production' };
  }

  /** Whether the file is svcutil's output.config, and the project's code does not open it. */
  #isFromSvcUtil(path: string): boolean {
    const { graph } = this.context;
    if (basename(path).toLowerCase() !== 'output.config') return false;
    const home = graph.homeOf(dirname(path));
    const opensIt = (project: Project): boolean =>
      this.readsSource && this.projects.mentions(project.path, /output\.config"/i);
    return home !== undefined && !graph.projectsIn(home).some(opensIt);
  }

  #byProject(path: string): ConfigUsage {
    const { graph } = this.context;
    const folder = dirname(path);
    if (isProjectFile(path)) return this.#withoutConfig(path);
    const home = graph.homeOf(folder);
    const around = home === undefined ? [] : graph.projectsIn(home);
    const isInTests = around.length > 0 && around.every(({ facts }) => facts.isTest);
    if (isWebConfig(path)) {
      if (isInTests) return { role: 'test', use: 'development', reason: 'only tests load this file' };
      if (around.length > 0 && around.every((project) => this.#cannotBeSite(project)))
        return { role: 'library', use: 'none', reason: 'its project is a class library, so IIS never loads this file' };
      return home === undefined ? UNKNOWN : APPLICATION;
    }
    if (basename(path).toLowerCase() !== 'app.config')
      return isInTests ? { role: 'test', use: 'none', reason: 'this file is test data' } : UNKNOWN;
    const own = graph.projectsIn(folder);
    const isProgram = ({ facts }: Project): boolean => !facts.isLibrary && !facts.isTest;
    if (own.some(isProgram)) return this.#isRetired(folder) ? RETIRED : APPLICATION;
    const builders = [...own, ...graph.linking(path)];
    if (builders.some(isProgram)) return APPLICATION;
    if (builders.some(({ facts }) => facts.isTest))
      return { role: 'test', use: 'development', reason: 'only tests load this file' };
    if (isInTests) return { role: 'test', use: 'none', reason: 'this file is test data' };
    const areLibraries = own.length > 0 && own.length === graph.pathsIn(folder).length && own.every(isSurelyLibrary);
    return areLibraries ? this.#ofLibrary(folder, own) : UNKNOWN;
  }

  /** A project is retired when the solution above it lists other projects, and no solution, script or project names it. */
  #isRetired(folder: string): boolean {
    const { graph } = this.context;
    const above = graph.solutionAbove(folder);
    if (above !== dirname(folder)) return false;
    const names = graph.pathsIn(folder).map((path) => basename(path).toLowerCase());
    const namesIt = (path: string): boolean =>
      names.some((name) => graph.files.textOf(path).toLowerCase().includes(name));
    const solutions = graph.tree
      .list(above)
      .files.filter(isSolutionFile)
      .map((name) => childPath(above, name));
    if (solutions.some(namesIt) || !solutions.some((path) => /\.(cs|vb)proj/i.test(graph.files.textOf(path))))
      return false;
    return !graph.tree.walk(graph.topOf(folder)).some((path) => MAY_BUILD_PROJECTS.test(path) && namesIt(path));
  }

  /** ASP.NET runs only on .NET Framework, and takes assemblies from bin itself, and not from bin\Debug. */
  #cannotBeSite(project: Project): boolean {
    const { builds, facts, folder } = project;
    if (!facts.isLibrary) return false;
    const frameworks = builds.property('TargetFrameworks') || builds.property('TargetFramework');
    if (frameworks?.split(';').every((name) => /^\s*netstandard/i.test(name))) return true;
    const buildsBelowBin = builds.each.every(({ properties }) =>
      /^bin[\\/]+\w/i.test(properties.get('OutputPath') ?? ''),
    );
    return (
      !builds.general.isSdk &&
      buildsBelowBin &&
      !project.hasType(WEB_APPLICATION_TYPE) &&
      !this.context.graph.tree.walk(folder).some((path) => WEB_CONTENT.test(path))
    );
  }

  /** A library's code is checked with each program that uses it. A library that no program uses is checked alone. */
  #withoutConfig(path: string): ConfigUsage {
    const { graph } = this.context;
    if (!graph.read(path)?.facts.isLibrary) return APPLICATION;
    const users = graph.dependents([path], graph.searchFolderOf(dirname(path)));
    const isUsed = [...users].some((user) => user !== path && !graph.read(user)?.facts.isTest);
    return { role: 'library', use: isUsed ? 'none' : 'production' };
  }

  #ofLibrary(folder: string, libraries: readonly Project[]): ConfigUsage {
    const { graph } = this.context;
    const role = 'library';
    const top = graph.searchFolderOf(folder);
    const users = [...graph.dependents(graph.pathsIn(folder), top)].filter((path) => dirname(path) !== folder);
    if (libraries.some((library) => this.#isLoadedAnyway(library, top, users))) return { role, use: 'production' };
    if (
      libraries.some(
        (library) => library.hasType(SERVICE_LIBRARY_TYPE) || /WcfSvcHost/i.test(graph.files.textOf(library.path)),
      )
    )
      return { role, use: 'development', reason: 'only WcfSvcHost loads this file, when the library is debugged' };
    if (graph.tree.entry(folder, 'web.config'))
      return { role, use: 'none', reason: 'a site loads its web.config, and not this file' };
    return users.length > 0
      ? { role, use: 'none', reason: "a class library uses its host's config, and nothing loads this file" }
      : {
          role,
          use: 'unseen',
          reason: "this is a class library's config, which is used only if a host loads or copies it",
        };
  }

  /** Whether a library's config is loaded by a special host, by code that opens it, or through a build step that copies it. */
  #isLoadedAnyway(library: Project, top: string, users: readonly string[]): boolean {
    const { graph } = this.context;
    if (library.hasType(OFFICE_ADD_IN_TYPE) || library.builds.property('RoleType') || library.uses(LIBRARY_HOST))
      return true;
    const builtName = `${library.facts.assemblyName}.dll.config`.toLowerCase();
    const copiers = graph.mentioning(top, '.dll.config');
    if (copiers.some(({ path }) => graph.files.textOf(path).toLowerCase().includes(builtName))) return true;
    if (/copy\b[^<\n]*(app|dll|\))\.config/i.test(graph.files.textOf(library.path))) return true;
    if (!this.readsSource) return false;
    const namesIt = new RegExp(`\\b${library.facts.assemblyName?.replace(/\W/g, '.')}\\.dll\\.config`, 'i');
    return (
      this.projects.mentions(library.path, OPENS_CONFIG) || users.some((user) => this.projects.mentions(user, namesIt))
    );
  }
}

/** An old-style project without OutputType builds a program. */
function isSurelyLibrary({ builds }: Project): boolean {
  return builds.property('OutputType', builds.general.isSdk ? 'Library' : 'Exe')?.toLowerCase() === 'library';
}

/** An old-style project publishes only the content that it lists. If it lists no .svc file at all, nothing is concluded. */
function leavesOutService(project: Project, path: string): boolean {
  const { isSdk, properties } = project.builds.general;
  const items = project.included('Content', 'None');
  const isListComplete = items.every(({ value }) => value !== undefined) && !properties.mayLackSome;
  const listsServices = items.some(({ value = '' }) => isSvcName(value));
  return !isSdk && isListComplete && listsServices && !project.reads(path);
}
