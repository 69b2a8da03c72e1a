import { type Skip, SkippedFile } from '../files/skip.js';
import type { ConfigFile } from '../project/config-files.js';
import { IGNORED_BY_GIT, type Input } from '../project/discover.js';
import { environmentFailure } from '../project/environment-names.js';
import { InputFiles } from '../project/input-files.js';
import type { ProjectConfig } from '../project/project-config.js';
import { isProjectFile } from '../project/project-file.js';
import type { Workspace } from '../project/workspace.js';
import { messageOf, Refusal } from '../refusal.js';
import { plural } from '../wording.js';
import { skipsOfInput, skipsOfSite } from './skipped.js';

export interface Visitor {
  /** A well-formed config, or a fragment that nothing owns. */
  projectConfig(projectConfig: ProjectConfig): void;
  /** A malformed file, or a transform with no base. */
  loose(file: ConfigFile, isAskedFor: boolean): void;
  progress?(done: number, total: number): void;
}

export interface Traversal {
  /** Every file that was read as part of a configuration. */
  readonly files: Set<string>;
  /** The error messages of the run, with absolute paths. */
  readonly failures: string[];
  readonly skipped: Skip[];
}

function nothingFoundIn({ argument, excluded = [] }: Input): string {
  const gitignored = excluded.filter(({ reason }) => reason === IGNORED_BY_GIT);
  const skipped = `; .gitignore hides ${plural(gitignored.length, 'config')} there: pass the file names as arguments, or add a line such as "!Web.config" to .gitignore`;
  return `${argument}: no WCF configuration found${gitignored.length > 0 ? skipped : ''}`;
}

/** Visits each configuration that the inputs lead to, once. One bad file never stops the rest. */
export function traverse(workspace: Workspace, inputs: readonly Input[], visitor: Visitor): Traversal {
  const traversal: Traversal = { files: new Set(), failures: inputs.flatMap(({ failures }) => failures), skipped: [] };
  const environments = new Map<string, string>();
  const opener = new InputFiles(workspace, inputs);
  const visited = new Set<string>();
  const withWcf = new Set<string>();

  const fail = (path: string, error: unknown): void => {
    if (error instanceof SkippedFile) traversal.skipped.push({ path, reason: error.message });
    else traversal.failures.push(`${path}: ${error instanceof Refusal ? '' : 'internal error: '}${messageOf(error)}`);
  };
  const visit = (path: string): void => {
    try {
      const { file, projectConfig, concernsWcf, isAskedFor } = opener.open(path);
      if (concernsWcf || (file.kind === 'config' && !isProjectFile(path))) traversal.files.add(path);
      if (!concernsWcf) return;
      withWcf.add(path);
      if (!projectConfig) {
        visitor.loose(file, isAskedFor);
        if (file.document) traversal.skipped.push({ path, reason: 'this transform has no base file to apply it to' });
        return;
      }
      visitor.projectConfig(projectConfig);
      for (const skip of skipsOfSite(workspace, projectConfig)) traversal.skipped.push(skip);
      for (const [key, name] of projectConfig.set.environments) environments.set(key, name);
      for (const svc of projectConfig.web.svcFiles) traversal.files.add(svc.file.path);
      projectConfig.set.members.forEach((member, memberPath) => {
        traversal.files.add(memberPath);
        if (member instanceof Refusal) fail(memberPath, member);
      });
    } catch (error) {
      withWcf.add(path);
      fail(path, error);
    }
  };

  const total = inputs.reduce((sum, { files }) => sum + files.length, 0);
  let done = 0;
  for (const input of inputs) {
    const paths = input.files.filter((path) => !workspace.options.isIgnored(path));
    let found = input.isNamedFile || input.failures.length > 0 || paths.length < input.files.length;
    done += input.files.length - paths.length;
    for (const path of paths) {
      visitor.progress?.(done++, total);
      const subjects = workspace.subjectsFor(path);
      for (const subject of subjects) if (!visited.has(subject) && visited.add(subject)) visit(subject);
      found ||= subjects.some((path) => withWcf.has(path));
    }
    if (!found && !input.mayBeEmpty?.()) traversal.failures.push(nothingFoundIn(input));
  }

  for (const skip of inputs.flatMap((input) => skipsOfInput(workspace, input, traversal.files)))
    traversal.skipped.push(skip);

  const failure = environmentFailure(workspace, inputs, [...environments.values()]);
  if (failure) traversal.failures.push(failure);
  return traversal;
}
