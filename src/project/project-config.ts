import { basename, dirname } from 'node:path';
import type { ConfigUsage } from '../engine/config-usage.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { type Layout, type Scope, scopesAt, UNREADABLE_SCOPE } from '../model/layout.js';
import { ServiceModel } from '../model/service-model.js';
import { Refusal } from '../refusal.js';
import type { Hosting } from '../resolve/addresses.js';
import { readAsCoreWcf } from '../resolve/corewcf/layout.js';
import { unreadLayout } from '../resolve/omissions.js';
import { resolveConfig } from '../resolve/resolve.js';
import type { ResolvedConfig } from '../resolve/types.js';
import type { Codebase } from '../source/codebase.js';
import { creationsIn } from '../source/effects/creations.js';
import { readsAppSetting } from '../source/effects/setups.js';
import type { UnreadFile } from '../source/project-facts.js';
import { attributeOf } from '../xml/nodes.js';
import { type ConfigFile, hostingOf } from './config-files.js';
import { ConfigSet, type Deployment } from './config-set.js';
import { inheritedScopes, levelsOf } from './levels.js';
import { containsProject, isProjectFile } from './project-file.js';
import { type FileReading, READ_BY_WCF } from './readers.js';
import {
  isWebConfig,
  looksLikeApplication,
  NO_SITE,
  type ParentConfig,
  parentConfigs,
  readWebSite,
  type WebSite,
} from './web-site.js';
import type { Workspace } from './workspace.js';

function viewOf({ reader, code, hasWcfClients = false }: FileReading): ((written: Layout) => Layout) | undefined {
  if (reader === 'wcf') return undefined;
  return reader === 'none' ? unreadLayout : (written) => readAsCoreWcf(written, code?.(), hasWcfClients);
}

/** A config with its related files: parent configs, .svc files and code. */
export class ProjectConfig {
  readonly set: ConfigSet;
  readonly reading: FileReading;
  readonly parents: readonly ParentConfig[];
  readonly web: WebSite;
  /** The config without any transform. */
  readonly untransformed: Deployment;
  readonly base: Layout;
  readonly code: Codebase | undefined;
  /** The folder whose projects were read for `code`. */
  readonly #home: string | undefined;

  constructor(
    private readonly workspace: Workspace,
    base: ConfigFile,
    /** The user asked for this very file, so it is checked in full whatever loads it. */
    readonly isAskedFor = true,
  ) {
    const { files, options, projects, readers, roles } = workspace;
    this.reading = options.isolated ? READ_BY_WCF : readers.of(base.file.path);
    this.set = new ConfigSet(workspace, base, options.isolated, viewOf(this.reading));
    const place = options.isolated ? this.set.path : roles.placeOf(this.set.path);
    const isWeb = !options.isolated && this.reading.reader === 'wcf' && isWebConfig(place);
    this.parents = isWeb ? parentConfigs(files.tree, place).filter(({ path }) => !options.inherits.includes(path)) : [];
    this.web = isWeb ? readWebSite(files, dirname(place)) : NO_SITE;
    this.untransformed = this.set.deploy(undefined);
    this.base = this.untransformed.layout;
    const needsCode = options.readsSource && !options.isolated && this.#needsCode();
    // A copy is compared with its original, so it is read against the same code.
    const builtAs = needsCode && !isAskedFor ? (roles.originalOf(place) ?? place) : place;
    this.#home = needsCode
      ? (this.reading.home ?? projects.homeOf(roles.placeOf(builtAs), builtAs === place ? this.parents : []))
      : undefined;
    this.code = this.#home === undefined ? undefined : projects.codeIn(this.#home);
  }

  /** Undefined unless the file is a well-formed config. */
  static at(workspace: Workspace, path: string | undefined): ProjectConfig | undefined {
    const file = workspace.files.tryLoad(path);
    return file?.kind === 'config' ? new ProjectConfig(workspace, file) : undefined;
  }

  get usage(): ConfigUsage {
    if (this.set.base.kind === 'fragment') return { role: 'fragment', use: 'production' };
    if (this.reading.reader === 'corewcf')
      return this.code?.projects[0].facts.isTest
        ? { role: 'test', use: 'development', reason: 'only tests load this file' }
        : { role: 'application', use: 'production' };
    return this.set.isolated ? { role: 'unknown', use: 'production' } : this.workspace.roles.of(this.set.path);
  }

  /** The one environment that the run is about; undefined for all of them, and for the base. */
  get wanted(): string | undefined {
    const { environment } = this.workspace.options;
    return environment === BASE_ENVIRONMENT ? undefined : environment;
  }

  /** What the run checks. A config without the transform that was asked for is deployed as it is. */
  get environments(): { readonly names: readonly string[]; readonly checksBase: boolean } {
    const { set, wanted } = this;
    if (this.workspace.options.environment === undefined) return { names: set.deployed, checksBase: set.baseRuns };
    const chosen = wanted && set.environments.get(wanted.toLowerCase());
    return { names: chosen ? [chosen] : [], checksBase: !chosen };
  }

  get isMachineConfig(): boolean {
    const { path } = this.set;
    return basename(path).toLowerCase() === 'machine.config' || this.workspace.options.inherits.includes(path);
  }

  get isOfLibrary(): boolean {
    return (
      this.reading.reader === 'wcf' &&
      !!this.code?.projects[0].facts.isLibrary &&
      this.#home === this.set.folder &&
      hostingOf(this.set.base) === 'self'
    );
  }

  /** Whether the config is in a subfolder of its parent's own project or site. */
  get isSubfolder(): boolean {
    return this.parents.some(({ isOtherProject }) => !isOtherProject);
  }

  get seesOtherLevels(): boolean {
    return this.parents.length + this.workspace.options.inherits.length + this.web.deeperSvcFiles.length > 0;
  }

  owns(path: string): boolean {
    return this.set.members.has(path) || this.web.svcFiles.some(({ file }) => file.path === path);
  }

  /** The source and project files that should have gone into `code`. Ask last, since files are read on demand. */
  unread(): UnreadFile[] {
    return this.#home === undefined ? [] : this.workspace.projects.unreadIn(this.#home, this.code);
  }

  /** A config with no WCF content of its own may still get some from a transform, or run .svc files or hosts in code. */
  neighboursConcernWcf(): boolean {
    return (
      this.reading.reader === 'corewcf' ||
      this.#isOfCoreWcfProject() ||
      this.#hasWcfFiles() ||
      (!!this.code && creationsIn(this.code).size > 0)
    );
  }

  get #isProjectOrItsConfig(): boolean {
    return isProjectFile(this.set.path) || /^(app|web)\.config$/i.test(basename(this.set.path));
  }

  #isOfCoreWcfProject(): boolean {
    const { isolated, folder } = this.set;
    return (
      !isolated && this.reading.ownsCode && this.#isProjectOrItsConfig && this.workspace.readers.usesCoreWcf(folder)
    );
  }

  #needsCode(): boolean {
    const { reader, ownsCode } = this.reading;
    return reader === 'corewcf' || (ownsCode && (this.#namesCode() || this.#mayHostInCode()));
  }

  #hasWcfFiles(): boolean {
    const isOtherWithWcf = (member: ConfigFile | Refusal): boolean =>
      member !== this.set.base && !(member instanceof Refusal) && this.workspace.concernsWcf(member);
    return this.web.svcFiles.length > 0 || [...this.set.members.values()].some(isOtherWithWcf);
  }

  /** Whether the config names anything that code could confirm. A site that adds routes in code has only hosting settings. */
  #namesCode(): boolean {
    return (
      this.base.scopes.some(({ sections }) =>
        sections.some(({ name, content }) => content?.children.length || name === 'serviceHostingEnvironment'),
      ) || this.#hasWcfFiles()
    );
  }

  /** An application can build its hosts wholly in code. */
  #mayHostInCode(): boolean {
    const { graph, projects } = this.workspace;
    const { path, folder } = this.set;
    if (!this.#isProjectOrItsConfig) return false;
    if (!projects.mayUseWcf(graph.pathsIn(this.reading.home ?? folder)) && !this.#isOfCoreWcfProject()) return false;
    const { role, use } = this.workspace.roles.of(path);
    return role === 'application' || (role === 'library' && (use !== 'none' || this.isAskedFor));
  }

  /** A library runs under its host's config, and a program may get one that the repository does not hold. */
  #hasUnknownConfig(): boolean {
    const { path, folder, base } = this.set;
    if (!isProjectFile(path)) return false;
    const isCandidate = (name: string): boolean => /^app\b.*\.config|\.exe\.config$/i.test(name);
    return (
      this.usage.role === 'library' ||
      /app\.config/i.test(base.file.text) ||
      this.workspace.files.tree.list(folder).files.some(isCandidate)
    );
  }

  /** Whether an environment has nothing that could change a finding. */
  isAsBase({ isAsBase, steps }: Deployment): boolean {
    const { code } = this;
    return isAsBase && !steps.some((step) => code && readsAppSetting(code, attributeOf(step, 'key')?.value ?? ''));
  }

  #isBelowApplicationRoot(): boolean {
    const { tree } = this.workspace.files;
    return (
      this.parents.some(({ path, isOtherProject }) => !isOtherProject && containsProject(tree, dirname(path))) &&
      !looksLikeApplication(tree, this.set.folder) &&
      this.usage.role !== 'copy'
    );
  }

  /** `guessed` adds the web.config files in the folders above to those that the settings name. */
  inheritance(environment: string | undefined, guessed: boolean): Scope[] {
    if (this.reading.reader !== 'wcf') return [];
    if (this.#hasUnknownConfig()) return [UNREADABLE_SCOPE];
    const { options } = this.workspace;
    const own = options.inherits.indexOf(this.set.path);
    const named = options.inherits
      .slice(0, own < 0 ? undefined : own)
      .map((path) => ({ path, way: '', isOtherProject: true }));
    return inheritedScopes(this.workspace, guessed ? [...named, ...this.parents] : named, environment);
  }

  /** What WCF runs in an environment, under every known parent. Undefined is the untransformed file. */
  resolveIn(environment: string | undefined): ResolvedConfig[] {
    const name = environment === BASE_ENVIRONMENT ? undefined : environment;
    const layout =
      name !== undefined && this.set.environments.has(name.toLowerCase()) ? this.set.deploy(name).layout : this.base;
    return this.resolve(layout, this.inheritance(name, true));
  }

  /** The file's own level, then each `<location>` that has WCF sections. */
  resolve(layout: Layout, inherited: readonly Scope[]): ResolvedConfig[] {
    const { reading } = this;
    const hosting: Hosting = reading.reader === 'wcf' ? hostingOf(this.set.base) : 'self';
    const isSilverlight = /\.clientconfig$/i.test(this.set.path);
    return levelsOf(this.workspace.files, layout, this.web, hosting === 'iis').map(
      ({ path, svcFiles, deeperSvcFiles, isUsedBelow, isReplacedBelow }) =>
        resolveConfig(new ServiceModel(layout, [...inherited, ...scopesAt(layout, path)]), {
          svcFiles,
          deeperSvcFiles,
          isUsedBelow,
          isReplacedBelow,
          role: () => this.usage.role,
          isLoaded: () => this.usage.use !== 'none' || (this.isAskedFor && isProjectFile(this.set.path)),
          isBelowApplicationRoot: this.#isBelowApplicationRoot(),
          reader: reading.reader,
          reading,
          hosting,
          isSilverlight,
          code: this.code,
          unreferencedProjects: () => (this.code ? this.workspace.projects.outside(this.code, this.set.folder) : []),
        }),
    );
  }
}
