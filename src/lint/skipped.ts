// Finds what a run leaves unchecked. To report something new, return a `Skip` from the function for its subject.
import { basename, dirname } from 'node:path';
import { groupBy } from '../collections.js';
import type { Skip } from '../files/skip.js';
import type { Input } from '../project/discover.js';
import { isSolutionFile } from '../project/msbuild/evaluation.js';
import type { ProjectConfig } from '../project/project-config.js';
import { isProjectFile } from '../project/project-file.js';
import { configScanIn } from '../project/related-configs.js';
import { readSolution } from '../project/solution.js';
import { isSvcName, MOST_FOLDERS } from '../project/web-site.js';
import type { Workspace } from '../project/workspace.js';
import { orRefusal, Refusal } from '../refusal.js';
import type { UnreadFile } from '../source/project-facts.js';
import { listOf } from '../wording.js';

const BUILD_OUTPUT = /\.(exe|dll)\.config$/i;
const IGNORED_BY_SETTINGS = '"ignore" in the settings excludes it';
const MOST_NAMES_LISTED = 3;

/** Build output and files without WCF content are not reported as skipped. */
function isWorthChecking(workspace: Workspace, path: string): boolean {
  if (isSvcName(path)) return true;
  const file = BUILD_OUTPUT.test(path) ? undefined : workspace.files.tryLoad(path);
  return !!file && workspace.concernsWcf(file) && workspace.roles.originalOf(path) === undefined;
}

/** A solution or a project leads to its configs by a scan of each project's folder. A .svc file may lead to none. */
function scansBehind({ graph, owners }: Workspace, path: string): Pick<Input, 'files' | 'excluded' | 'skipped'>[] {
  if (isSvcName(path) && owners.webConfigsAbove(path).length === 0)
    return [{ files: [], skipped: [{ path, reason: 'there is no web.config in or above its folder' }] }];
  if (isProjectFile(path)) return [configScanIn(graph, dirname(path))];
  const solution = isSolutionFile(path) ? orRefusal(() => readSolution(graph.tree, path)) : undefined;
  if (!solution || solution instanceof Refusal) return [];
  return [{ files: [], skipped: solution.skipped }, ...solution.folders.map((folder) => configScanIn(graph, folder))];
}

/** The files under one command-line argument that the run did not open. `checked` has the files that it opened. */
export function skipsOfInput(workspace: Workspace, input: Input, checked: ReadonlySet<string>): Skip[] {
  const { isIgnored } = workspace.options;
  const behind = input.isNamedFile ? input.files.flatMap((path) => scansBehind(workspace, path)) : [];
  return [input, ...behind].flatMap(({ files, excluded = [], skipped = [] }) => [
    ...skipped,
    ...[
      ...excluded.filter(({ path }) => !checked.has(path)),
      ...files.filter(isIgnored).map((path) => ({ path, reason: IGNORED_BY_SETTINGS })),
    ].filter(({ path }) => isWorthChecking(workspace, path)),
  ]);
}

/** One entry for each file that could not be read, and one for each project that names missing files. */
export function skipsOfSource(unread: readonly UnreadFile[]): Skip[] {
  const missing = groupBy(unread, ({ at, cause }) => (cause === undefined ? at.file.path : undefined));
  return [
    ...unread.flatMap(({ at, name, cause }) => {
      const subject = basename(at.file.path) === name ? 'the file' : name;
      return cause === undefined ? [] : { path: at.file.path, reason: `${subject} was not read: ${cause}` };
    }),
    ...[...missing].map(([path, files]) => {
      const names = listOf([...new Set(files.map(({ name }) => name))], 'and', MOST_NAMES_LISTED);
      return { path, reason: `the project needs ${names}, which the repository does not have` };
    }),
  ];
}

/** Call it after the rules have run, because transforms and source are read on demand. */
export function skipsOfSite({ files, graph, options }: Workspace, projectConfig: ProjectConfig): Skip[] {
  const { path, folder, skipped } = projectConfig.set;
  // The run lists each file that the tree could not read by itself.
  const listed = new Set<string | undefined>(files.tree.unreadable.values());
  const skips = [...skipped, ...skipsOfSource(projectConfig.unread().filter(({ cause }) => !listed.has(cause)))];
  for (const parent of projectConfig.parents)
    if (files.tryLoad(parent.path)?.kind === 'malformed')
      skips.push({
        path: parent.path,
        reason: 'the file is malformed, so the settings that child configs inherit are not known',
      });
  if (!projectConfig.isAskedFor && projectConfig.usage.use === 'retired')
    skips.push({
      path,
      reason: 'no solution lists its project, so its clients and services are not compared with others',
    });
  if (projectConfig.web.isCutShort)
    skips.push({ path, reason: `only the first ${MOST_FOLDERS} folders below it are searched for .svc files` });
  if (!options.readsSource && !options.isolated)
    for (const project of graph.pathsIn(folder))
      skips.push({ path: project, reason: 'the code was not read, because of --no-source' });
  return skips;
}
