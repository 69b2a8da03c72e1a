import { Refusal } from '../refusal.js';
import type { ConfigFile } from './config-files.js';
import type { Input } from './discover.js';
import { isSolutionFile } from './msbuild/evaluation.js';
import { ProjectConfig } from './project-config.js';
import { isProjectFile } from './project-file.js';
import { readSolution } from './solution.js';
import { leadsToConfigs, type Workspace } from './workspace.js';

/** A file to lint, opened. It has no site when it is malformed, or is a transform with no base. */
export interface Subject {
  readonly file: ConfigFile;
  readonly projectConfig: ProjectConfig | undefined;
  readonly concernsWcf: boolean;
  readonly isAskedFor: boolean;
}

/** Opens the files that a run's inputs lead to. */
export class InputFiles {
  readonly #named: ReadonlySet<string>;
  readonly #scanned: ReadonlySet<string>;

  constructor(
    private readonly workspace: Workspace,
    inputs: readonly Input[],
  ) {
    const direct = inputs.filter(({ isIndirect }) => !isIndirect);
    const named = direct.flatMap(({ isNamedFile, files }) => (isNamedFile ? files : []));
    this.#named = new Set(
      named.flatMap((path) => (isProjectFile(path) ? path : leadsToConfigs(path) ? [] : workspace.subjectsFor(path))),
    );
    this.#scanned = new Set(direct.flatMap(({ isNamedFile, files }) => (isNamedFile ? [] : files)));
  }

  /** Throws a Refusal when it cannot be read. */
  open(path: string): Subject {
    const { workspace } = this;
    // A solution gets here only when it cannot be read, and this throws the cause.
    if (isSolutionFile(path)) readSolution(workspace.files.tree, path);
    const file = workspace.files.load(path);
    if (file instanceof Refusal) throw file;
    const hasWcf = workspace.concernsWcf(file);
    const isAskedFor = this.#named.has(path) || (hasWcf && this.isOutputAlone(path));
    const hasSite = file.kind === 'config' || (file.kind === 'fragment' && hasWcf);
    const projectConfig = hasSite ? new ProjectConfig(workspace, file, isAskedFor) : undefined;
    return { file, projectConfig, isAskedFor, concernsWcf: hasWcf || !!projectConfig?.neighboursConcernWcf() };
  }

  /** A scan of build output without its sources is a request to check that output. */
  isOutputAlone(path: string): boolean {
    const original = this.#scanned.has(path) ? this.workspace.roles.originalOf(path) : undefined;
    return original !== undefined && !this.#scanned.has(original);
  }
}
