import { basename, dirname } from 'node:path';
import { octopusDeployment } from './octopus.js';
import type { TransformContext } from './variants.js';

/** Packages, targets and tools that transform an app.config. */
const TRANSFORM_TOOL = /Cheetah|Transform|\bXdt\b|\bctt(\.exe)?\b/i;

/**
 * False when the scanned files show that nothing applies the transforms of a config. Publishing applies those of a
 * web.config, but MSBuild transforms an app.config only if the project uses a transform tool.
 */
export function appliesTransforms({ graph, files, pipelines, chains }: TransformContext, path: string): boolean {
  const projects = graph.projectsIn(dirname(path));
  if (basename(path).toLowerCase() !== 'app.config' || projects.length === 0) return true;
  return (
    Object.keys(chains).length > 0 ||
    pipelines.from(path).length > 0 ||
    !!octopusDeployment(files, path, projects) ||
    projects.some((project) => project.uses(TRANSFORM_TOOL) || TRANSFORM_TOOL.test(graph.files.textOf(project.path)))
  );
}
