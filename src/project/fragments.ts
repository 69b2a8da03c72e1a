import { basename, dirname } from 'node:path';
import { isInside, relativePath, withSlashes } from '../files/paths.js';
import { attributeOf, subtree } from '../xml/nodes.js';
import { itemsOf, metadataOf } from './msbuild/items.js';
import type { Project } from './project-file.js';
import type { ProjectGraph } from './project-graph.js';

/** Where a configSource file comes from. `unreadable`: a build step makes it, in a way that cannot be followed. */
export type FragmentSource = { readonly path: string } | { readonly state: 'missing' | 'outside' | 'unreadable' };

/** The file that a project's build puts at this place in its output. A published site gets its linked content too. */
function copiedTo(graph: ProjectGraph, project: Project, place: string, isOwn: boolean): string | undefined {
  const { general } = project.builds;
  for (const item of itemsOf(general, 'None', 'Content')) {
    const link = metadataOf(general, item, 'TargetPath') || metadataOf(general, item, 'Link');
    const isCopied = /^(always|preservenewest|ifdifferent)$/i.test(
      metadataOf(general, item, 'CopyToOutputDirectory') ?? '',
    );
    if (item.verb === 'Remove' || !(isCopied || isOwn)) continue;
    const found = project
      .specOf(item)
      ?.find(graph.tree)
      ?.find((path) => {
        const own = isInside(project.folder, path) ? relativePath(project.folder, path) : basename(path);
        const target = withSlashes(link || own).toLowerCase();
        return target === place || (isCopied && `bin/${target}` === place);
      });
    if (found) return found;
  }
  return undefined;
}

/** A build event or a task may copy or write any file. */
function mayWrite({ builds }: Project, name: string): boolean {
  const { targets, root } = builds.general;
  const events = subtree(root).filter((element) => /^(Pre|Post)BuildEvent$/.test(element.name));
  const commands = [
    ...events.map(({ text }) => text?.value ?? ''),
    ...targets
      .flatMap((target) => subtree(target))
      .flatMap((task) =>
        ['Command', 'Include', 'SourceFiles', 'Destination', 'DestinationFiles'].map(
          (attribute) => attributeOf(task, attribute)?.value ?? '',
        ),
      ),
  ];
  return commands.some((command) => command.toLowerCase().includes(name) || /\*\.config\b/i.test(command));
}

/** Finds the file that a configSource names: beside the config, or where the build takes it from. */
export function findFragment(graph: ProjectGraph, configPath: string, segments: readonly string[]): FragmentSource {
  const { tree } = graph;
  const folder = dirname(configPath);
  const place = segments.join('/').toLowerCase();
  const path = tree.find(folder, segments.join('/'));
  const exists = path !== undefined && tree.store.kindOf(path) === 'file';
  // A file in bin is only a copy from the last build.
  const isSupplied = !exists || place.startsWith('bin/');
  const projects = [...graph.closure(isSupplied ? graph.pathsIn(folder) : [])].flatMap(
    (other) => graph.read(other) ?? [],
  );
  for (const project of projects) {
    const copied = copiedTo(graph, project, place, project.folder === folder);
    if (copied) return { path: copied };
  }
  if (!exists)
    return { state: projects.some((project) => mayWrite(project, basename(place))) ? 'unreadable' : 'missing' };
  const { store } = tree;
  return isInside(store.realPath(tree.repositoryRoot(folder) ?? folder), store.realPath(path))
    ? { path }
    : { state: 'outside' };
}
