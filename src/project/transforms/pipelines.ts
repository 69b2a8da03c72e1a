import { basename, dirname } from 'node:path';
import { cached } from '../../collections.js';
import { both } from '../../source/truth.js';
import { attributeOf, childrenNamed, type XmlElement } from '../../xml/nodes.js';
import { mayImportOwnFiles } from '../msbuild/evaluation.js';
import { FileSpec } from '../msbuild/file-spec.js';
import type { Project } from '../project-file.js';
import type { ProjectGraph } from '../project-graph.js';

/** A sequence of `TransformXml` calls, each of which takes the result of the previous call. */
export interface Pipeline {
  readonly project: Project;
  readonly source: string;
  /** A wildcard is the name of the environment. */
  readonly transforms: readonly FileSpec[];
  readonly output: FileSpec;
  readonly runsOnEveryBuild: boolean;
  /** The output is the config that the built program loads. */
  readonly makesProgramConfig: boolean;
}

const BUILD_HOOK =
  /^((Before|After)(Build|Compile|ResolveReferences)|PrepareForBuild|(Core)?(Build|Compile)|_?Copy\w+)$/i;
const PROGRAM_CONFIG = /Target(Path|FileName|Name)\b|\.(exe|dll)\.config$|AppConfig|Intermediate/i;
const ENVIRONMENT_IN_NAME = /(?<=[.\\/])\$\(\w+\)(?=\.config$)/i;

function isHooked(target: XmlElement): boolean {
  const names = ['Name', 'BeforeTargets', 'AfterTargets'].flatMap(
    (name) => attributeOf(target, name)?.value.split(';') ?? [],
  );
  return names.some((name) => BUILD_HOOK.test(name.trim()));
}

/** Replaces the properties that the standard build targets set with their usual values. */
const withUsualNames = (written: string): string =>
  written
    .replace(/^(\$\(AppConfig\)|@\(AppConfigWithTargetPath\))$/i, 'app.config')
    .replace(/\$\(ProjectConfigFileName\)/i, 'web.config')
    .replace(/\$\(ProjectConfigTransformFileName\)/i, 'web.*.config');

function readPipelines(graph: ProjectGraph, project: Project): Pipeline[] {
  const { general } = project.builds;
  const pipelines = new Set<Pipeline>();
  const byDestination = new Map<string, Pipeline>();
  for (const target of general.targets) {
    for (const call of childrenNamed(target, 'TransformXml')) {
      const written = (name: string): string => withUsualNames(attributeOf(call, name)?.value.trim() ?? '');
      const spec = (text: string): FileSpec =>
        new FileSpec(project.folder, general.properties.expandToPattern(text, call.file.path));
      const from = spec(written('Source'));
      const earlier = byDestination.get(from.path.toLowerCase());
      const source = earlier?.source ?? (from.hasWildcard ? undefined : from.find(graph.tree)?.[0]);
      const transform = spec(written('Transform').replace(ENVIRONMENT_IN_NAME, '*'));
      if (!source || !/\.\w+$/.test(transform.path) || dirname(transform.path).includes('*')) continue;
      const isSkipped = project.builds.each.some((build) => both(build.holds(target), build.holds(call)) === false);
      const pipeline = {
        project,
        source,
        transforms: [...(earlier?.transforms ?? []), transform],
        output: spec(written('Destination')),
        runsOnEveryBuild: isHooked(target) && !isSkipped,
        makesProgramConfig: PROGRAM_CONFIG.test(written('Destination')),
      };
      if (earlier) pipelines.delete(earlier);
      pipelines.add(pipeline);
      byDestination.set(pipeline.output.path.toLowerCase(), pipeline);
    }
  }
  return [...pipelines];
}

/** Finds the transforms that projects apply by calling `TransformXml` themselves. */
export class Pipelines {
  readonly #byHome = new Map<string | undefined, Pipeline[]>();

  constructor(private readonly graph: ProjectGraph) {}

  /** The pipelines of the project that contains a file. */
  around(path: string): readonly Pipeline[] {
    const { graph } = this;
    const home = graph.homeOf(dirname(path));
    return cached(this.#byHome, home, () =>
      (home === undefined ? [] : graph.pathsIn(home)).flatMap((projectPath) => {
        const text = graph.files.textOf(projectPath);
        const mayCall = text.includes('TransformXml') || mayImportOwnFiles(graph.tree, projectPath, text);
        const project = mayCall ? graph.read(projectPath) : undefined;
        return project ? readPipelines(graph, project) : [];
      }),
    );
  }

  from(source: string): Pipeline[] {
    return this.around(source).filter((pipeline) => pipeline.source === source);
  }

  /** The files that a transform is applied to. */
  sourcesOf(transform: string): string[] {
    const applying = this.around(transform).filter(({ transforms }) =>
      transforms.some((spec) => spec.matches(transform)),
    );
    return [...new Set(applying.map(({ source }) => source))].filter((source) => source !== transform);
  }

  /** The pipeline that generates this file from another file. */
  into(path: string): Pipeline | undefined {
    return this.around(path).find(
      ({ source, output }) => source !== path && !output.hasWildcard && output.matches(path),
    );
  }
}

/** `Release` for `Web.Release.config`, and for `Release.config`. */
export const transformName = (fileName: string): string =>
  basename(fileName)
    .replace(/\.\w+$/, '')
    .replace(/^[^.]*\./, '');
