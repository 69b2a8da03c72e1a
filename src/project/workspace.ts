import { basename, dirname } from 'node:path';
import { isInside } from '../files/paths.js';
import type { SourceFile } from '../files/source-file.js';
import type { FileTree } from '../files/tree.js';
import { looksLikeSection } from '../model/layout.js';
import { orRefusal, Refusal } from '../refusal.js';
import type { parseXml } from '../xml/parse.js';
import { type ConfigFile, ConfigFiles, hasWcfContent, isRuntimeName } from './config-files.js';
import { isConfigName } from './discover.js';
import { isSolutionFile } from './msbuild/evaluation.js';
import { Owners } from './owners.js';
import { isProjectFile } from './project-file.js';
import type { ProjectGraph } from './project-graph.js';
import { Projects } from './projects.js';
import { Readers } from './readers.js';
import { configsFor, isBuildInput } from './related-configs.js';
import { Roles } from './roles.js';
import { Pipelines } from './transforms/pipelines.js';
import { isSvcName } from './web-site.js';

export interface RunOptions {
  readonly environment: string | undefined;
  /** It is not an error if no project has that environment's transform. */
  readonly fallsBackToBase?: boolean;
  readonly readsSource: boolean;
  /** Absolute paths, outermost first. */
  readonly inherits: readonly string[];
  /** For an environment, the transforms to apply in order, where the files cannot show that. */
  readonly chains: Readonly<Record<string, readonly string[]>>;
  /** The text being linted has no place on disk, so no file beside it belongs to it. */
  readonly isolated: boolean;
  readonly isIgnored: (path: string) => boolean;
}

/** A solution, a project or a source file is not linted itself: the configs that it affects are. */
export const leadsToConfigs = (path: string): boolean => isSolutionFile(path) || isBuildInput(path);

/** For a file that is not well-formed. A template may have any name, and prose that quotes a config does not start like one. */
const looksLikeWcfConfig = ({ path, text }: SourceFile): boolean =>
  /<system\.serviceModel/i.test(text) &&
  (/\.(client)?config\b/i.test(basename(path)) || /^\s*<(\?xml|configuration)\b/.test(text));

/** The files of one run, and how they relate. */
export class Workspace {
  readonly files: ConfigFiles;
  readonly graph: ProjectGraph;
  readonly projects: Projects;
  readonly pipelines: Pipelines;
  readonly owners: Owners;
  readonly roles: Roles;
  readonly readers: Readers;
  readonly chains: RunOptions['chains'];

  constructor(
    tree: FileTree,
    readonly options: RunOptions,
    /** An editor reads half-typed XML too, and keeps what it knows of the code while only configs change. */
    { parse, projects }: { parse?: typeof parseXml; projects?: Projects } = {},
  ) {
    this.chains = options.chains;
    this.files = new ConfigFiles(tree, parse);
    this.projects = projects ?? new Projects(tree);
    this.graph = this.projects.graph;
    this.pipelines = new Pipelines(this.graph);
    this.owners = new Owners(this.files, this.pipelines);
    this.roles = new Roles(this, this.projects, options.readsSource);
    this.readers = new Readers(this.files, this.projects, options.readsSource);
  }

  /** The files to lint for this path: the file itself, the configs that own it or that it affects, or none. */
  subjectsFor(path: string): string[] {
    if (isSvcName(path)) return this.owners.webConfigsAbove(path).slice(0, 1);
    if (leadsToConfigs(path)) return this.#configsBehind(path);
    const file = this.files.load(path);
    if (file instanceof Refusal || this.options.isolated) return [path];
    if (file.kind === 'config') return [path, ...this.#unscannedBeside(path)];
    const isTransform = file.kind === 'transform' || (file.kind === 'malformed' && file.file.text.includes('xdt:'));
    const base = isTransform ? this.owners.baseOf(path) : undefined;
    if (base) return [...this.subjectsFor(base.file.path), ...(base.document ? [] : [path])];
    const mayBeFragment = !isTransform && !isRuntimeName(path) && file.document?.root.name !== 'packages';
    const referrers = mayBeFragment ? this.owners.referrersOf(path) : [];
    return referrers.length > 0 ? referrers : [path];
  }

  /** Whether a file that nothing owns has WCF content. A web.config may also have some through its .svc files or transforms. */
  concernsWcf({ kind, file, document }: ConfigFile): boolean {
    if (!document) return this.options.isolated || isRuntimeName(file.path) || looksLikeWcfConfig(file);
    return (
      kind !== 'other' &&
      (kind === 'config'
        ? hasWcfContent(document.root)
        : looksLikeSection(document.root) || hasWcfContent(document.root))
    );
  }

  /** A scan finds a project through its app.config, and would miss a CoreWCF config of another type or in another folder. */
  #unscannedBeside(path: string): string[] {
    const folder = dirname(path);
    const given = isRuntimeName(path) ? this.readers.coreWcfFilesIn(folder) : [];
    return given.filter(
      (other) => (!isConfigName(other) || !isInside(folder, other)) && !this.options.isIgnored(other),
    );
  }

  /** A project that has no config is a subject itself, if its code may use WCF. */
  #withoutConfig(path: string): string[] {
    const given = this.readers.coreWcfFilesIn(dirname(path));
    if (given.length > 0) return given.filter((config) => !this.options.isIgnored(config));
    const project = this.options.readsSource ? this.graph.read(path) : undefined;
    if (!project || project.linkedConfig) return [];
    return this.readers.usesCoreWcf(project.folder) || (!project.facts.isTest && this.projects.mayUseWcf([path]))
      ? [path]
      : [];
  }

  /** A solution that cannot be read is its own subject, so that opening it tells why. */
  #configsBehind(path: string): string[] {
    const configs = orRefusal(() => configsFor(this.graph, path));
    if (configs instanceof Refusal) return [path];
    const wanted = configs.filter((config) => !this.options.isIgnored(config));
    return [
      ...new Set(
        wanted.flatMap((config) => (isProjectFile(config) ? this.#withoutConfig(config) : this.subjectsFor(config))),
      ),
    ];
  }
}
