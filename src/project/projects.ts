import { basename, dirname, resolve } from 'node:path';
import { cached } from '../collections.js';
import { childPath, isInside, isSourceFile, withSlashes } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';
import { CodeProject } from '../source/code-project.js';
import { Codebase } from '../source/codebase.js';
import type { UnreadFile } from '../source/project-facts.js';
import { containsProject, isProjectFile, type Project } from './project-file.js';
import { ProjectGraph } from './project-graph.js';
import { isWebConfig, type ParentConfig } from './web-site.js';

/** A project that runs a class library: a program or a web application. */
export interface Consumer {
  readonly name: string;
  readonly code: Codebase;
  readonly configPath: string | undefined;
}

/** Projects keep their files' text, so a large run clears this cache from time to time. */
const PROJECTS_KEPT = 300;

const WCF_ASSEMBLY = /^(System\.ServiceModel|CoreWCF)\b/i;

const isPlainLibrary = ({ facts }: Project): boolean => facts.isLibrary && !facts.isTest;

/** In lower case, for each build configuration. */
const outputFoldersOf = ({ builds, folder }: Project): string[] =>
  builds.each.flatMap(({ properties }) => {
    const written = properties.get('OutDir') || properties.get('OutputPath');
    return written ? resolve(folder, withSlashes(written)).toLowerCase() : [];
  });

/** Whether the build puts a project's assembly beside or below the host's, without a reference. */
function isBuiltInto(host: Project, project: Project): boolean {
  const targets = [host.folder.toLowerCase(), ...outputFoldersOf(host)];
  const isBelowHost = isInside(host.folder, project.folder);
  return outputFoldersOf(project).some((output) =>
    targets.slice(isBelowHost ? 1 : 0).some((target) => target === output || isInside(target, output)),
  );
}

/** Finds the code that belongs to a config. */
export class Projects {
  readonly #code = new Map<Project, CodeProject>();
  readonly #codebases = new Map<string, Codebase | undefined>();
  #largest = 0;
  readonly graph: ProjectGraph;

  constructor(tree: FileTree) {
    this.graph = new ProjectGraph(tree);
  }

  /**
   * The folder whose code runs under a config: its own, a parent site's, or that of the one program that links it.
   * Only app.config and web.config are built into a project; any other config beside one may be a sample or a leftover.
   */
  homeOf(configPath: string, parents: readonly ParentConfig[]): string | undefined {
    if (isProjectFile(configPath)) return dirname(configPath);
    if (!/^(app|web)\.config$/i.test(basename(configPath))) return undefined;
    const { tree } = this.graph;
    const own = dirname(configPath);
    const isCodeRoot = (folder: string): boolean => containsProject(tree, folder) || !!tree.entry(folder, 'App_Code');
    const root = [...parents.map(({ path }) => dirname(path)), own].findLast(isCodeRoot);
    const isOfLibrary = root === own && !isWebConfig(configPath) && this.graph.projectsIn(own).every(isPlainLibrary);
    const linking = root === undefined || isOfLibrary ? this.graph.linking(configPath) : [];
    const [only, other] = isOfLibrary ? linking.filter(({ facts }) => !facts.isLibrary) : linking;
    return (other ? undefined : only?.folder) ?? root ?? own;
  }

  /** Whether these projects, or any that they reference, can compile code that uses WCF. */
  mayUseWcf(paths: readonly string[]): boolean {
    return [...this.graph.closure(paths)].some((path) => this.graph.read(path)?.uses(WCF_ASSEMBLY));
  }

  codeIn(folder: string): Codebase | undefined {
    const paths = this.graph.pathsIn(folder);
    return paths.length > 0 ? this.#codebase(paths) : this.#looseCode(folder);
  }

  /** What is missing from the code of a folder, as far as it has been read. */
  unreadIn(folder: string, code: Codebase | undefined): UnreadFile[] {
    const unbalanced = (code?.projects ?? []).flatMap((project) => project.unbalanced);
    return [
      ...this.graph.unreadIn(this.graph.pathsIn(folder)),
      ...unbalanced.map((file) => ({
        at: file.line(1),
        name: basename(file.path),
        cause: 'its opening and closing blocks do not match',
        mayBeSound: true,
      })),
    ];
  }

  /** The applications near a library that reference it, at any depth. */
  consumersOf(folder: string): Consumer[] {
    const { graph } = this;
    return [...graph.dependents(graph.pathsIn(folder), graph.searchFolderOf(folder))].flatMap((path) => {
      const project = graph.read(path);
      if (!project || project.folder === folder || project.linkedConfig) return [];
      const webConfig = graph.tree.entry(project.folder, 'web.config');
      const code = project.facts.isLibrary && !webConfig ? undefined : this.#codebase([path]);
      const configPath = webConfig ?? graph.tree.entry(project.folder, 'app.config');
      return code ? [{ name: project.facts.name, code, configPath }] : [];
    });
  }

  /** The projects near a folder whose assemblies the build does not put into its application. */
  outside(code: Codebase, folder: string): CodeProject[] {
    const inside = new Set(code.projects.map(({ facts }) => facts.at?.file.path));
    const host = this.graph.read(code.projects[0].facts.at?.file.path);
    return this.graph.pathsBelow(this.graph.searchFolderOf(folder)).flatMap((path) => {
      const project = inside.has(path) ? undefined : this.graph.read(path);
      return (project && !(host && isBuiltInto(host, project)) && this.#codeAt(path)) || [];
    });
  }

  /** Whether a project's own code may contain this pattern. */
  mentions(path: string, pattern: RegExp): boolean {
    return !!this.#codeAt(path)?.mentions(pattern);
  }

  /** After an edit of a source file: its projects are read again when next asked for, and the others are kept. */
  forgetSource(path: string): void {
    for (const [project, code] of this.#code) {
      if (!project.reads(path)) continue;
      this.#code.delete(project);
      for (const [key, codebase] of this.#codebases) if (codebase?.projects.includes(code)) this.#codebases.delete(key);
    }
  }

  #codeAt(path: string | undefined): CodeProject | undefined {
    const project = this.graph.read(path);
    return project && cached(this.#code, project, () => new CodeProject(project.facts));
  }

  #codebase(start: readonly string[]): Codebase | undefined {
    return cached(this.#codebases, start.join('\0'), () => {
      const paths = this.graph.closure(start);
      // A program with many libraries is needed again for each of them, so there is always room for the largest.
      this.#largest = Math.max(this.#largest, paths.size);
      if (this.#code.size > PROJECTS_KEPT + this.#largest)
        for (const kept of [this.#code, this.#codebases]) kept.clear();
      const [own, ...others] = [...paths].map((path) => this.#codeAt(path));
      return (
        own && new Codebase([own, ...others.filter((project) => project !== undefined)], !others.includes(undefined))
      );
    });
  }

  /** A web site's App_Code, or source files with no project: more may be compiled in from elsewhere. */
  #looseCode(folder: string): Codebase | undefined {
    const { tree } = this.graph;
    const appCode = tree.entry(folder, 'App_Code');
    if (!appCode && !tree.list(folder).files.some(isSourceFile)) return undefined;
    const paths = [
      ...tree
        .list(folder)
        .files.filter(isSourceFile)
        .map((name) => childPath(folder, name)),
      ...(appCode ? tree.walk(appCode).filter(isSourceFile) : []),
    ];
    if (paths.length === 0) return undefined;
    const facts = {
      name: basename(folder),
      assemblyName: undefined,
      rootNamespace: '',
      imports: [],
      isLibrary: false,
      isTest: false,
      isModernDotNet: false,
      defines: () => undefined,
      readAppSettings: () => [],
      version: undefined,
      references: [],
      at: undefined,
    };
    return new Codebase(
      [new CodeProject({ ...facts, readFiles: () => paths.map((path) => tree.tryReadText(path)) })],
      false,
    );
  }
}
