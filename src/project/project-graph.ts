import { basename, dirname } from 'node:path';
import { cached, groupBy, memoized } from '../collections.js';
import { childPath, withSlashes } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';
import type { UnreadFile } from '../source/project-facts.js';
import { BuildFiles } from './msbuild/build-files.js';
import { isSolutionFile, mayImportOwnFiles } from './msbuild/evaluation.js';
import { containsProject, isProjectFile, Project } from './project-file.js';

const MAY_HOLD_REFERENCES = /\.((cs|vb)?proj|props|targets|projitems)$/i;
/** The name starts after a separator, a quote or a property, as in "$(Root)Shop.csproj". */
const PROJECT_NAME = /(?:\$\(\w+\)|[\\/"'>;])(?!\$\()([^\\/"<>;=]{1,200}\.(?:cs|vb)proj)\b/gi;

const byLinkedConfig = memoized((projects: readonly Project[]) =>
  groupBy(projects, ({ linkedConfig }) => linkedConfig),
);

/** Finds projects, and follows the references between them. */
export class ProjectGraph {
  readonly files: BuildFiles;
  readonly #projects = new Map<string, Project | undefined>();
  readonly #homes = new Map<string, string | undefined>();
  readonly #solutions = new Map<string, string | undefined>();
  readonly #below = new Map<string, string[]>();
  readonly #mentions = new Map<string, Project[]>();
  readonly #users = new Map<string, string[]>();
  readonly #namedIn = new Map<string, ReadonlyMap<string, readonly string[]>>();
  readonly #searchTexts = new Map<string, string>();

  constructor(readonly tree: FileTree) {
    this.files = new BuildFiles(tree);
  }

  /** Undefined when it cannot be read, or is in another language. */
  read(path: string | undefined): Project | undefined {
    if (path === undefined || !isProjectFile(path)) return undefined;
    return cached(this.#projects, path, () => {
      const root = this.files.load(path);
      return 'cause' in root ? undefined : new Project(this.files, root);
    });
  }

  pathsIn(folder: string): string[] {
    const names = this.tree.list(folder).files.filter(isProjectFile);
    return names.map((name) => childPath(folder, name));
  }

  projectsIn(folder: string): Project[] {
    return this.pathsIn(folder).flatMap((path) => this.read(path) ?? []);
  }

  /** The nearest folder at or above this one that holds a project. */
  homeOf(folder: string): string | undefined {
    return cached(this.#homes, folder, () => {
      const above = this.tree.upFrom(folder)[1];
      return containsProject(this.tree, folder) ? folder : above && this.homeOf(above);
    });
  }

  /** The nearest folder above this one that holds a solution. */
  solutionAbove(folder: string): string | undefined {
    return cached(this.#solutions, folder, () => {
      const above = this.tree.upFrom(folder)[1];
      return above && (this.tree.list(above).files.some(isSolutionFile) ? above : this.solutionAbove(above));
    });
  }

  /** The folder in which to search for related projects. */
  searchFolderOf(folder: string): string {
    return this.solutionAbove(folder) ?? this.tree.upFrom(folder)[1] ?? folder;
  }

  /** The highest folder that a search for related files may reach. */
  topOf(folder: string): string {
    return this.tree.repositoryRoot(folder) ?? this.searchFolderOf(folder);
  }

  pathsBelow(folder: string): readonly string[] {
    return cached(this.#below, folder, () => this.tree.walk(folder).filter(isProjectFile));
  }

  /** The projects below a folder whose file has these words in it, or in its name. Only those are evaluated. */
  mentioning(top: string, words: string): Project[] {
    const wanted = words.toLowerCase();
    return cached(this.#mentions, `${top}\0${wanted}`, () =>
      this.pathsBelow(top)
        .filter((path) => this.#searchText(path).includes(wanted))
        .flatMap((path) => this.read(path) ?? []),
    );
  }

  /** These projects and all that they reference. Undefined means that one is missing. */
  closure(start: readonly string[]): Set<string | undefined> {
    const paths = new Set<string | undefined>(start);
    for (const path of paths) for (const reference of this.read(path)?.references ?? []) paths.add(reference);
    return paths;
  }

  /** These projects and all below `top` that reference them, at any depth. */
  dependents(start: readonly string[], top: string): Set<string> {
    const paths = new Set(start);
    for (const path of paths) for (const user of this.#referencing(path, top)) paths.add(user);
    return paths;
  }

  /** Evaluates only the projects that name this one, or that may import a file that does. */
  #referencing(path: string, top: string): string[] {
    return cached(this.#users, `${top}\0${path}`, () => {
      const naming = this.#filesByProjectName(top).get(basename(path).toLowerCase()) ?? [];
      const mayImport = (other: string): boolean => mayImportOwnFiles(this.tree, other, this.files.textOf(other));
      const importing = naming.every(isProjectFile) ? [] : this.pathsBelow(top).filter(mayImport);
      return [...new Set([...naming, ...importing])].filter((other) => this.read(other)?.references.includes(path));
    });
  }

  /** For each project's file name in lower case, the projects and imported files that hold it. */
  #filesByProjectName(top: string): ReadonlyMap<string, readonly string[]> {
    return cached(this.#namedIn, top, () => {
      const index = new Map<string, string[]>();
      for (const path of this.tree.walk(top).filter((file) => MAY_HOLD_REFERENCES.test(file)))
        for (const [, name = ''] of this.files.textOf(path).matchAll(PROJECT_NAME))
          cached(index, name.trim().toLowerCase(), () => []).push(path);
      return index;
    });
  }

  /** The projects in other folders that take this file as their config. */
  linking(configPath: string): Project[] {
    const folder = dirname(configPath);
    const top =
      this.solutionAbove(folder) ?? (containsProject(this.tree, folder) ? this.searchFolderOf(folder) : undefined);
    if (top === undefined) return [];
    const candidates = this.mentioning(top, `/${basename(configPath)}`);
    return byLinkedConfig(candidates).get(configPath) ?? [];
  }

  #searchText(path: string): string {
    return cached(this.#searchTexts, path, () => withSlashes(basename(path) + this.files.textOf(path)).toLowerCase());
  }

  /** The files that could not be read in these projects and the projects that they reference. */
  unreadIn(start: readonly string[]): UnreadFile[] {
    return [...this.closure(start)].flatMap((path) => {
      if (path === undefined || !isProjectFile(path)) return [];
      const root = this.files.load(path);
      return 'cause' in root ? [{ ...root, name: basename(path) }] : (this.read(path)?.unread ?? []);
    });
  }
}
