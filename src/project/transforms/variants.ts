import type { ConfigFiles } from '../config-files.js';
import type { ProjectGraph } from '../project-graph.js';
import { type Pipelines, transformName } from './pipelines.js';

/** The inputs needed to find a config's transforms and their order. */
export interface TransformContext {
  readonly files: ConfigFiles;
  readonly graph: ProjectGraph;
  readonly pipelines: Pipelines;
  /** From the settings. */
  readonly chains: Readonly<Record<string, readonly string[]>>;
}

/** A file that is named or used as a transform. Its content decides whether it is one. */
export interface Variant {
  readonly path: string;
  readonly environment: string;
}

/** A file's transforms: those named after it (unless the project applies them elsewhere), and those the project applies. */
export function variantsOf({ files, pipelines }: TransformContext, path: string): Variant[] {
  const named = files.variantsOf(path).filter((variant) => {
    const sources = pipelines.sourcesOf(variant.path);
    return sources.length === 0 || sources.includes(path);
  });
  const applied = new Set(
    pipelines.from(path).flatMap(({ transforms }) => transforms.flatMap((spec) => spec.find(files.tree) ?? [])),
  );
  for (const taken of [path, ...named.map((variant) => variant.path)]) applied.delete(taken);
  return [...named, ...[...applied].map((other) => ({ path: other, environment: transformName(other) }))];
}
