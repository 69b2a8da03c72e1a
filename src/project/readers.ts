import { basename, dirname, posix } from 'node:path';
import { cached } from '../collections.js';
import { withSlashes } from '../files/paths.js';
import type { Reading } from '../resolve/host-context.js';
import type { Codebase } from '../source/codebase.js';
import { ANY, type ConfigPath, configPathsIn } from '../source/config-paths.js';
import { escapeRegExp } from '../source/syntax.js';
import { sameIgnoringCase } from '../spelling.js';
import { descend } from '../xml/nodes.js';
import { type ConfigFiles, isRuntimeName } from './config-files.js';
import { isConfigName } from './discover.js';
import { isProjectFile, type Project } from './project-file.js';
import type { ProjectGraph } from './project-graph.js';
import type { Projects } from './projects.js';
import { configScanIn } from './related-configs.js';

/** The packages named `CoreWCF.*.Client` are for the .NET client. */
const CORE_WCF = /^CoreWCF\b(?!.*\.Client$)/i;
const READER_PACKAGE = 'CoreWCF.ConfigurationManager';
const UNKNOWN_PATH = 'the path that CoreWCF is given is not known, so it may read another file';

/** What reads a file, and which code goes with it. */
export interface FileReading extends Reading {
  readonly reader: 'wcf' | 'corewcf' | 'none';
  /** The folder of the project that CoreWCF or the .NET client runs in. */
  readonly home?: string;
  /** On .NET Framework, WCF still reads the clients of an app.config that CoreWCF is given. */
  readonly hasWcfClients?: boolean;
}

export const READ_BY_WCF: FileReading = { reader: 'wcf', ownsCode: true };

const isModern = ({ facts }: Project): boolean => facts.isModernDotNet;

/** Works out whether WCF, CoreWCF or nothing reads the WCF sections of a file. */
export class Readers {
  readonly #given = new Map<string, Map<string, Reading['doubt']>>();
  readonly #graph: ProjectGraph;

  constructor(
    private readonly files: ConfigFiles,
    private readonly projects: Projects,
    private readonly readsSource: boolean,
  ) {
    this.#graph = projects.graph;
  }

  of(path: string): FileReading {
    const graph = this.#graph;
    const folder = graph.homeOf(dirname(path));
    const own = folder === undefined ? [] : graph.projectsIn(folder);
    const home = isProjectFile(path)
      ? undefined
      : this.#hostsNear(path, own).find((each) => this.#givenIn(each).has(path));
    if (home !== undefined)
      return {
        ...this.#within(home, path),
        reader: 'corewcf',
        doubt: this.#givenIn(home).get(path),
        hasWcfClients: path === this.#runtimeConfigIn(home) && !graph.projectsIn(home).every(isModern),
      };
    if (!own.every(isModern) || (folder !== undefined && own.length < graph.pathsIn(folder).length)) return READ_BY_WCF;
    const linking = /^app\.config$/i.test(basename(path)) ? graph.linking(path) : [];
    const [builder] = [...own, ...linking];
    return builder && linking.every(isModern) ? { ...this.#within(builder.folder, path), reader: 'none' } : READ_BY_WCF;
  }

  /** The files that the projects in a folder give to CoreWCF. */
  coreWcfFilesIn(folder: string): string[] {
    return [...this.#givenIn(folder).keys()];
  }

  usesCoreWcf(folder: string): boolean {
    return this.#projectsBehind(folder).some((project) => project.uses(CORE_WCF) || CORE_WCF.test(project.facts.name));
  }

  #projectsBehind(folder: string): Project[] {
    const graph = this.#graph;
    return [...graph.closure(graph.pathsIn(folder))].flatMap((path) => graph.read(path) ?? []);
  }

  #codeIn(folder: string): Codebase | undefined {
    return this.readsSource ? this.projects.codeIn(folder) : undefined;
  }

  #runtimeConfigIn(folder: string): string | undefined {
    const { tree } = this.#graph;
    const linked = this.#graph.projectsIn(folder).find(({ linkedConfig }) => linkedConfig)?.linkedConfig;
    return tree.entry(folder, 'app.config') ?? tree.entry(folder, 'web.config') ?? linked;
  }

  /** On .NET Framework the code stays with the app.config, because its clients need that file. */
  #within(home: string, path: string): Omit<FileReading, 'reader'> {
    const [given] = this.coreWcfFilesIn(home);
    const runtimeConfig = this.#runtimeConfigIn(home);
    const owner = this.#graph.projectsIn(home).every(isModern) ? (given ?? runtimeConfig) : (runtimeConfig ?? given);
    return {
      home,
      ownsCode: owner === undefined ? isProjectFile(path) : owner === path,
      code: () => this.#codeIn(home),
      usesCoreWcf: this.usesCoreWcf(home),
      givesOtherFile: given !== undefined,
    };
  }

  /** The folders of the projects that may give this file to CoreWCF, programs first. */
  #hostsNear(path: string, own: readonly Project[]): string[] {
    const graph = this.#graph;
    const folder = own[0]?.folder ?? dirname(path);
    if (isRuntimeName(path)) return own.length > 0 ? [folder] : [];
    const top = own.length > 0 ? graph.searchFolderOf(folder) : this.#topOfLooseFile(folder);
    const direct = top === undefined ? [] : graph.mentioning(top, READER_PACKAGE).map((project) => project.path);
    const others =
      top === undefined ? [] : [...graph.dependents(direct, top)].flatMap((each) => graph.read(each) ?? []);
    const rank = ({ facts }: Project): number => Number(facts.isLibrary) + Number(facts.isTest) * 2;
    return [...own, ...others].sort((a, b) => rank(a) - rank(b)).map((project) => project.folder);
  }

  #topOfLooseFile(folder: string): string | undefined {
    const graph = this.#graph;
    return graph.solutionAbove(folder) ?? graph.tree.repositoryRoot(folder);
  }

  #givenIn(folder: string): Map<string, Reading['doubt']> {
    return cached(this.#given, folder, () => {
      const given = new Map<string, Reading['doubt']>();
      if (!this.usesCoreWcf(folder)) return given;
      const code = this.#codeIn(folder);
      const paths: readonly ConfigPath[] = code
        ? configPathsIn(code)
        : this.#projectsBehind(folder)
            .flatMap(({ facts }) => facts.references)
            .flatMap(({ name, at }) => (sameIgnoringCase(name, READER_PACKAGE) ? { pattern: ANY, at } : []));
      const isNamed = ({ pattern }: ConfigPath): boolean => !posix.basename(pattern).includes(ANY);
      for (const { pattern } of paths.filter(isNamed))
        for (const path of this.#find(folder, pattern)) given.set(path, undefined);
      for (const { pattern, at } of paths.filter((path) => !isNamed(path)))
        for (const path of this.#guess(folder, pattern))
          if (!given.has(path)) given.set(path, { reason: UNKNOWN_PATH, at });
      return given;
    });
  }

  /** A relative path starts at the project's folder or at its output, which also gets the files of other projects. */
  #find(folder: string, pattern: string): string[] {
    const { tree } = this.#graph;
    const name = posix.basename(pattern);
    const relative = pattern.replace(/^.*\*[^/]*\//, '').replace(/^\//, '');
    const projects = this.#projectsBehind(folder);
    const hasSameName = (path: string): boolean => sameIgnoringCase(basename(path), name);
    const linked = (project: Project): readonly string[] =>
      project
        .included('None', 'Content')
        .flatMap((item) => (hasSameName(withSlashes(item.value ?? '')) && project.specOf(item)?.find(tree)) || []);
    const searches = [
      () => [tree.find(folder, relative) ?? []].flat(),
      () => projects.flatMap(linked),
      () => projects.flatMap((project) => tree.find(project.folder, relative) ?? []),
      () => configScanIn(this.#graph, folder).files.filter(hasSameName),
    ];
    for (const search of searches) {
      const found = search().filter((path) => tree.store.kindOf(path) === 'file');
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The configs with services whose file names match. An app.config or web.config is used only if no other file matches. */
  #guess(folder: string, pattern: string): string[] {
    const fits = new RegExp(`^${posix.basename(pattern).split(ANY).map(escapeRegExp).join('.*')}$`, 'i');
    const candidates = configScanIn(this.#graph, folder).files.filter((path) => {
      const file = isConfigName(path) && fits.test(basename(path)) ? this.files.tryLoad(path) : undefined;
      const roots = file?.kind === 'config' && file.document ? [file.document.root] : [];
      return descend(roots, 'system.serviceModel', 'services').length > 0;
    });
    const dedicated = candidates.filter((path) => !isRuntimeName(path));
    return dedicated.length > 0 ? dedicated : candidates;
  }
}
