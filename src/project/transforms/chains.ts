import { dirname } from 'node:path';
import { cached } from '../../collections.js';
import { sameIgnoringCase } from '../../spelling.js';
import { isRuntimeName } from '../config-files.js';
import { itemsOf, metadataOf } from '../msbuild/items.js';
import type { Project } from '../project-file.js';
import { isWebConfig } from '../web-site.js';
import { octopusDeployment } from './octopus.js';
import { transformName } from './pipelines.js';
import { prerequisitesOf } from './prerequisites.js';
import type { TransformContext } from './variants.js';

/** The names of the transforms that are applied, in order. */
export type Chain = readonly string[];

const RELEASE = 'Release';
const PROFILE_FOLDERS = ['Properties', 'My Project', 'App_Data'];

const includesName = (names: readonly string[], name: string): boolean =>
  names.some((other) => sameIgnoringCase(other, name));

/** Web.Live.Europe.config refines Web.Live.config. */
const refinementsOf = (name: string): string[] =>
  name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));

/** In a sequence, `*` is the environment. A fixed step is reached by the steps before it. */
function chainIn(sequences: readonly Chain[], name: string): Chain | undefined {
  for (const sequence of sequences) {
    const index = sequence.findIndex((step) => sameIgnoringCase(step, name));
    if (index >= 0) return sequence.slice(0, index + 1);
  }
  const open = sequences.findLast((sequence) => sequence.some((step) => step.includes('*')));
  return open?.flatMap((step) => (step.includes('*') ? refinementsOf(name) : [step]));
}

/** Works out which transforms make each environment of one config. */
export class Chains {
  readonly #projects: readonly Project[];
  readonly #configurations: readonly string[];
  /** What the project's own targets and a deployment process apply. */
  readonly #sequences: readonly Chain[];
  readonly #followsRelease: boolean;
  readonly #prerequisites = new Map<string, string[]>();

  constructor(
    private readonly context: TransformContext,
    private readonly path: string,
  ) {
    const { files, graph, pipelines } = context;
    const home = graph.homeOf(dirname(path));
    this.#projects = home === undefined ? [] : graph.projectsIn(home);
    this.#configurations = this.#projects.flatMap(({ builds }) => builds.configurations);
    const octopus = octopusDeployment(files, path, this.#projects);
    this.#followsRelease = !!octopus?.isAutomatic;
    this.#sequences = [
      ...pipelines.from(path).map(({ transforms }) => transforms.map((spec) => transformName(spec.path))),
      ...(octopus?.additional ?? []).map((names) => (octopus?.isAutomatic ? [...names, RELEASE, '*'] : names)),
    ];
  }

  /** The possible chains, most likely first. There are several when the files do not show which one is used. */
  of(name: string): [Chain, ...Chain[]] {
    const declared = this.#declared(name);
    if (declared) return [declared];
    const built = this.#configurationOfProfile(name);
    if (built) return [sameIgnoringCase(built, name) ? [name] : [built, name]];
    const isConfiguration = this.#isConfiguration(name);
    if (/^(debug|release)$/i.test(name)) return [[name], ...this.#afterPrerequisites(name)];
    const refined = refinementsOf(name);
    const afterRelease = includesName(refined, RELEASE) ? refined : [RELEASE, ...refined];
    if (this.#followsRelease) return isConfiguration ? [afterRelease, [name]] : [afterRelease];
    if (isConfiguration || (this.#projects.length === 0 && refined.length === 1))
      return [[name], ...this.#afterPrerequisites(name)];
    return refined.length > 1
      ? [refined, [name], afterRelease]
      : [[name], afterRelease, ...this.#afterPrerequisites(name)];
  }

  /** Whether a transform is only a step on the way to other environments, so that its own result never runs. */
  isStep(name: string, environments: readonly string[]): boolean {
    if (this.#isConfiguration(name) || this.#fromSettings(name)) return false;
    return environments.some((other) => other !== name && includesName(this.#declared(other) ?? [], name));
  }

  /** Whether every build transforms the file, so that it never runs as it is written. */
  alwaysApplies(environments: readonly string[]): boolean {
    // Visual Studio runs a site from its source folder.
    if (isWebConfig(this.path)) return false;
    const pipelines = this.context.pipelines.from(this.path);
    if (pipelines.length > 0 && !isRuntimeName(this.path)) return true;
    const onBuild = pipelines.filter(
      ({ runsOnEveryBuild, makesProgramConfig }) => runsOnEveryBuild && makesProgramConfig,
    );
    if (onBuild.some(({ transforms }) => transforms.every((spec) => !spec.hasWildcard))) return true;
    const isCovered = this.#configurations.every((name) => includesName(environments, name));
    return isCovered && (onBuild.length > 0 || this.#hasSlowCheetah());
  }

  /** A build applies only one configuration's transform, and no publish profile runs before another. */
  #afterPrerequisites(name: string): Chain[] {
    const mayRunFirst = (other: string): boolean =>
      !(this.#isConfiguration(name) && this.#isConfiguration(other)) && !this.#configurationOfProfile(other);
    return cached(this.#prerequisites, name, () => prerequisitesOf(this.context, this.path, name, mayRunFirst)).map(
      (first) => [first, name],
    );
  }

  #isConfiguration(name: string): boolean {
    return includesName(['Debug', RELEASE, ...this.#configurations], name);
  }

  #fromSettings(name: string): Chain | undefined {
    return Object.entries(this.context.chains).find(([key]) => sameIgnoringCase(key, name))?.[1];
  }

  #declared(name: string): Chain | undefined {
    return this.#fromSettings(name) ?? chainIn(this.#sequences, name);
  }

  #hasSlowCheetah(): boolean {
    return this.#projects.some((project) => {
      const { general } = project.builds;
      const isMarked = itemsOf(general, 'None', 'Content').some(
        (item) =>
          metadataOf(general, item, 'TransformOnBuild')?.toLowerCase() === 'true' &&
          project.specOf(item)?.matches(this.path),
      );
      return isMarked && project.uses(/SlowCheetah/i);
    });
  }

  /** Publishing applies the build configuration's transform, and then that of the profile. */
  #configurationOfProfile(name: string): string | undefined {
    const { files, graph } = this.context;
    const home = graph.homeOf(dirname(this.path)) ?? dirname(this.path);
    const profile = PROFILE_FOLDERS.map((folder) =>
      files.tree.find(home, `${folder}/PublishProfiles/${name}.pubxml`),
    ).find(Boolean);
    if (!profile) return undefined;
    const written = /<(?:LastUsedBuild)?Configuration>\s*([^<$]+?)\s*</.exec(graph.files.textOf(profile))?.[1];
    return written ?? (this.#isConfiguration(name) ? name : RELEASE);
  }
}
