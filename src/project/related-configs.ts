import { dirname } from 'node:path';
import { groupBy, memoized } from '../collections.js';
import { isInside, isSourceFile } from '../files/paths.js';
import { isRuntimeName } from './config-files.js';
import { expandArgument, type Input } from './discover.js';
import { isSolutionFile } from './msbuild/evaluation.js';
import { isProjectFile } from './project-file.js';
import type { ProjectGraph } from './project-graph.js';
import { readSolution } from './solution.js';

/** Files that are not configs, but decide what a project compiles or how its config is transformed. */
export const isBuildInput = (path: string): boolean =>
  isSourceFile(path) || isProjectFile(path) || /\.(props|targets|projitems|pubxml)$/i.test(path);

/** Scans the folder of a project or web site, without the other projects below it. */
export const configScanIn = memoized((graph: ProjectGraph, folder: string): Input => {
  const home = graph.homeOf(folder);
  const isOwn = (path: string): boolean => graph.homeOf(dirname(path)) === home;
  const scan = expandArgument(graph.tree, folder, '.');
  return { ...scan, files: scan.files.filter(isOwn), excluded: scan.excluded?.filter(({ path }) => isOwn(path)) };
});

const configsIn = (graph: ProjectGraph, folder: string): string[] => [
  ...configScanIn(graph, folder).files,
  ...graph.projectsIn(folder).flatMap(({ linkedConfig }) => linkedConfig ?? []),
];

/** The config files of the projects that read any of these files, and of all that reference those. The files need not exist. */
export function configsBuiltFrom(graph: ProjectGraph, paths: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const [top, inside] of groupBy(paths, (path) => graph.topOf(graph.homeOf(dirname(path)) ?? dirname(path)))) {
    const readers = graph.pathsBelow(top).filter((path) => {
      const project = graph.read(path);
      return inside.some((input) => (project ? project.reads(input) : isInside(dirname(path), input)));
    });
    for (const path of graph.dependents(readers, top)) folders.add(dirname(path));
  }
  for (const folder of paths.map((path) => unlistedHomeOf(graph, path))) if (folder) folders.add(folder);
  return [...folders].flatMap((folder) => configsIn(graph, folder));
}

/**
 * The config files that a path on the command line leads to. A project has only its own, so that building a
 * library cannot fail on its host's. Throws a Refusal when a solution cannot be read.
 */
export function configsFor(graph: ProjectGraph, path: string): string[] {
  if (isSolutionFile(path)) return readSolution(graph.tree, path).folders.flatMap((folder) => configsIn(graph, folder));
  return isProjectFile(path) ? configsIn(graph, dirname(path)) : configsBuiltFrom(graph, [path]);
}

/** The folder that a file affects when no project lists it: a publish profile, App_Code, loose source, a deleted project. */
function unlistedHomeOf(graph: ProjectGraph, path: string): string | undefined {
  const folder = dirname(path);
  const home = graph.homeOf(folder);
  if (/\.pubxml$/i.test(path)) return home ?? dirname(dirname(folder));
  if (isProjectFile(path)) return folder;
  if (!isSourceFile(path)) return undefined;
  const site = /^(.*)[\\/]App_Code[\\/]/i.exec(path)?.[1];
  return site ?? (home === undefined && graph.tree.list(folder).files.some(isRuntimeName) ? folder : undefined);
}
