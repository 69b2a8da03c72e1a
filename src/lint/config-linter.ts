import { cached, once } from '../collections.js';
import { type ConfigUsage, lowerByUsage, onlyInCopy } from '../engine/config-usage.js';
import {
  acrossBranches,
  BASE_ENVIRONMENT,
  blameTransform,
  isNeededElsewhere,
  lowerIfOrderDependent,
  mergeEnvironments,
  withoutBase,
} from '../engine/environments.js';
import { distinct, type Observation, placeKey } from '../engine/finding.js';
import { underGuessedParents, withinOwnFiles } from '../engine/levels.js';
import type { Runner } from '../engine/runner.js';
import type { Layout } from '../model/layout.js';
import { applicationsOf } from '../project/applications.js';
import type { Deployment } from '../project/config-set.js';
import { ProjectConfig } from '../project/project-config.js';
import { appliesTransforms } from '../project/transforms/applied.js';
import { isSvcName } from '../project/web-site.js';
import type { Workspace } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import type { ResolvedConfig } from '../resolve/types.js';

type OnResolved = (environment: string | undefined, config: ResolvedConfig) => void;

const UNUSED_BY_TESTS: ConfigUsage = {
  role: 'test',
  use: 'none',
  reason: 'the tests create no host and no client, so WCF never reads this file',
};

/** Whether a test project never uses WCF. Its config is often only a copy of an application's config. */
const isTestWithoutWcf = ({ usage, code }: ProjectConfig): boolean =>
  usage.role === 'test' &&
  usage.use === 'development' &&
  !!code?.complete &&
  code.projects[0].mentions(/\S/) &&
  !code.projects.some((project) => project.mentions(/ServiceModel/));

/** Runs the rules over one config, in each of its environments and under its parents. */
export class ConfigLinter {
  readonly #parentPlaces = new Map<string, Set<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
  ) {}

  /** `onResolved` gets each configuration that runs. */
  lint(projectConfig: ProjectConfig, onResolved: OnResolved): Observation[] {
    const runs = (): boolean => projectConfig.isAskedFor || !['none', 'retired'].includes(projectConfig.usage.use);
    const found = this.#lintEnvironments(
      projectConfig,
      (environment, config) => runs() && onResolved(environment, config),
    );
    return this.runner.run(
      'unread',
      projectConfig.unread(),
      projectConfig.set.path,
      this.#lowerByRole(projectConfig, found),
    );
  }

  #lowerByRole(projectConfig: ProjectConfig, found: Observation[]): Observation[] {
    if (projectConfig.isAskedFor || found.length === 0) return found;
    const original = ProjectConfig.at(this.workspace, projectConfig.usage.original);
    const own = original ? onlyInCopy(found, this.#lintEnvironments(original)) : found;
    const usage = isTestWithoutWcf(projectConfig) ? UNUSED_BY_TESTS : projectConfig.usage;
    return own.flatMap((observation) => {
      const { path } = observation.at.file;
      const ofSvcFile = isSvcName(path) && this.workspace.roles.ofService(path);
      return ofSvcFile
        ? lowerByUsage([observation], ofSvcFile)
        : lowerByUsage([observation], usage, projectConfig.base.root.file.span(0, 0));
    });
  }

  #lintEnvironments(projectConfig: ProjectConfig, onResolved?: OnResolved): Observation[] {
    const { names, checksBase } = projectConfig.environments;
    const inBase = acrossBranches(
      [projectConfig.untransformed, ...projectConfig.untransformed.otherBranches()].map(({ layout }) =>
        this.#lintLayout(projectConfig, layout, projectConfig.wanted, checksBase ? onResolved : undefined),
      ),
    );
    if (names.length === 0) return inBase;

    const basePlaces = new Set(inBase.map(placeKey));
    const isChosen = projectConfig.wanted !== undefined;
    const byEnvironment = new Map<string, readonly Observation[]>(isChosen ? [] : [[BASE_ENVIRONMENT, inBase]]);
    for (const name of names) {
      const deployment = projectConfig.set.deploy(name);
      const isAsBase = projectConfig.isAsBase(deployment) && checksBase && !projectConfig.seesOtherLevels;
      const found = isAsBase ? inBase : this.#lintBranches(projectConfig, deployment, name, basePlaces, onResolved);
      const alternatives = found.length > 0 ? projectConfig.set.alternatives(name) : [];
      const otherwise = alternatives.map((other) => this.#lintBranches(projectConfig, other, name, basePlaces));
      byEnvironment.set(name, lowerIfOrderDependent(found, otherwise));
    }
    const merged = mergeEnvironments(
      byEnvironment,
      once(() => appliesTransforms(this.workspace, projectConfig.set.path)),
    );
    const texts = [...projectConfig.set.members].flatMap(([path, member]) =>
      path === projectConfig.set.path || member instanceof Refusal ? [] : member.file.text,
    );
    const kept = merged.filter((observation) => !isNeededElsewhere(observation, texts));
    return checksBase || isChosen ? kept : withoutBase(kept, names.length);
  }

  #lintBranches(
    projectConfig: ProjectConfig,
    deployment: Deployment,
    environment: string,
    basePlaces: ReadonlySet<string>,
    onResolved?: OnResolved,
  ): Observation[] {
    const isInBase = (observation: Observation): boolean => basePlaces.has(placeKey(observation));
    const lintBranch = ({ layout, notes, steps, isReliable, replay }: Deployment): Observation[] => {
      const found = this.#lintLayout(projectConfig, layout, environment, isReliable ? onResolved : undefined);
      const fresh = isReliable ? found.filter((observation) => !isInBase(observation)) : [];
      return [
        ...found.filter(isInBase),
        ...blameTransform(fresh, steps, (only) => this.#lintLayout(projectConfig, replay(only).layout, environment)),
        ...this.runner.run('transform', notes, projectConfig.set.path),
      ];
    };
    return acrossBranches([deployment, ...deployment.otherBranches()].map(lintBranch));
  }

  #lintLayout(
    projectConfig: ProjectConfig,
    layout: Layout,
    environment: string | undefined,
    onResolved?: OnResolved,
  ): Observation[] {
    let found = this.#observe(projectConfig, layout, environment, true, onResolved);
    if (projectConfig.parents.length > 0 && found.length > 0)
      found = underGuessedParents(
        found,
        this.#observe(projectConfig, layout, environment, false),
        projectConfig.isSubfolder,
      );
    const isReportedAbove = (observation: Observation): boolean =>
      projectConfig.parents.some(({ path }) => this.#placesIn(path).has(placeKey(observation)));
    return projectConfig.seesOtherLevels
      ? withinOwnFiles(found, (path) => projectConfig.owns(path), isReportedAbove)
      : found;
  }

  #observe(
    projectConfig: ProjectConfig,
    layout: Layout,
    environment: string | undefined,
    guessed: boolean,
    onResolved?: OnResolved,
  ): Observation[] {
    const { path } = projectConfig.set;
    const inherited = projectConfig.inheritance(environment, guessed);
    const found = this.runner.run(
      'layout',
      { layout, inherited, isMachineConfig: projectConfig.isMachineConfig },
      path,
    );
    for (const config of projectConfig.resolve(layout, inherited)) {
      this.runner.run('config', config, path, found);
      if (projectConfig.isOfLibrary)
        this.runner.run(
          'library',
          { config, applications: () => applicationsOf(this.workspace, projectConfig) },
          path,
          found,
        );
      for (const { at, reason } of config.unfollowed)
        projectConfig.set.skipped.push({
          path: at.file.path,
          reason: `line ${at.file.position(at.start).line}: ${reason}`,
        });
      onResolved?.(environment, config);
    }
    return found.length > 1 ? [...distinct(found).values()] : found;
  }

  #placesIn(path: string): Set<string> {
    return cached(this.#parentPlaces, path, () => {
      const parent = ProjectConfig.at(this.workspace, path);
      return new Set(parent && this.#observe(parent, parent.base, undefined, true).map(placeKey));
    });
  }
}
