import { cached, once } from '../collections.js';
import {
  acrossBranches,
  BASE_ENVIRONMENT,
  blameTransform,
  isNeededElsewhere,
  mergeEnvironments,
  unlessInAll,
  withoutBase,
} from '../engine/environments.js';
import { distinct, type Observation, placeKey } from '../engine/finding.js';
import { underGuessedParents, withinOwnFiles } from '../engine/levels.js';
import type { Runner } from '../engine/runner.js';
import { beyondOriginal, type Standing, weigh } from '../engine/standing.js';
import type { Layout } from '../model/layout.js';
import { applicationsOf } from '../project/applications.js';
import type { Deployment } from '../project/config-set.js';
import { Site } from '../project/site.js';
import { appliesTransforms } from '../project/transforms/applied.js';
import { isSvcName } from '../project/web-site.js';
import type { Workspace } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import type { ResolvedConfig } from '../resolve/types.js';

type OnResolved = (environment: string | undefined, config: ResolvedConfig) => void;

const UNUSED_BY_TESTS: Standing = {
  role: 'test',
  use: 'none',
  reason: 'the tests create no host and no client, so WCF never reads this file',
};

/** Whether a test project never uses WCF. Its config is often only a copy of an application's config. */
const isTestWithoutWcf = ({ standing, code }: Site): boolean =>
  standing.role === 'test' &&
  standing.use === 'development' &&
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
  lint(site: Site, onResolved: OnResolved): Observation[] {
    const runs = (): boolean => site.isAskedFor || !['none', 'retired'].includes(site.standing.use);
    const found = this.#lintEnvironments(site, (environment, config) => runs() && onResolved(environment, config));
    return this.runner.run('unread', site.unread(), site.set.path, this.#lowerByRole(site, found));
  }

  #lowerByRole(site: Site, found: Observation[]): Observation[] {
    if (site.isAskedFor || found.length === 0) return found;
    const original = Site.at(this.workspace, site.standing.original);
    const own = original ? beyondOriginal(found, this.#lintEnvironments(original)) : found;
    const standing = isTestWithoutWcf(site) ? UNUSED_BY_TESTS : site.standing;
    return own.flatMap((observation) => {
      const { path } = observation.at.file;
      const ofSvcFile = isSvcName(path) && this.workspace.roles.ofService(path);
      return ofSvcFile
        ? weigh([observation], ofSvcFile)
        : weigh([observation], standing, site.base.root.file.span(0, 0));
    });
  }

  #lintEnvironments(site: Site, onResolved?: OnResolved): Observation[] {
    const { names, judgesBase } = site.environments;
    const inBase = acrossBranches(
      [site.untransformed, ...site.untransformed.otherBranches()].map(({ layout }) =>
        this.#lintLayout(site, layout, site.wanted, judgesBase ? onResolved : undefined),
      ),
    );
    if (names.length === 0) return inBase;

    const basePlaces = new Set(inBase.map(placeKey));
    const isChosen = site.wanted !== undefined;
    const byEnvironment = new Map<string, readonly Observation[]>(isChosen ? [] : [[BASE_ENVIRONMENT, inBase]]);
    for (const name of names) {
      const deployment = site.set.deploy(name);
      const isAsBase = site.isAsBase(deployment) && judgesBase && !site.seesOtherLevels;
      const found = isAsBase ? inBase : this.#lintBranches(site, deployment, name, basePlaces, onResolved);
      const alternatives = found.length > 0 ? site.set.alternatives(name) : [];
      const otherwise = alternatives.map((other) => this.#lintBranches(site, other, name, basePlaces));
      byEnvironment.set(name, unlessInAll(found, otherwise));
    }
    const merged = mergeEnvironments(
      byEnvironment,
      once(() => appliesTransforms(this.workspace, site.set.path)),
    );
    const texts = [...site.set.members].flatMap(([path, member]) =>
      path === site.set.path || member instanceof Refusal ? [] : member.file.text,
    );
    const kept = merged.filter((observation) => !isNeededElsewhere(observation, texts));
    return judgesBase || isChosen ? kept : withoutBase(kept, names.length);
  }

  #lintBranches(
    site: Site,
    deployment: Deployment,
    environment: string,
    basePlaces: ReadonlySet<string>,
    onResolved?: OnResolved,
  ): Observation[] {
    const isInBase = (observation: Observation): boolean => basePlaces.has(placeKey(observation));
    const lintBranch = ({ layout, notes, steps, isReliable, replay }: Deployment): Observation[] => {
      const found = this.#lintLayout(site, layout, environment, isReliable ? onResolved : undefined);
      const fresh = isReliable ? found.filter((observation) => !isInBase(observation)) : [];
      return [
        ...found.filter(isInBase),
        ...blameTransform(fresh, steps, (only) => this.#lintLayout(site, replay(only).layout, environment)),
        ...this.runner.run('transform', notes, site.set.path),
      ];
    };
    return acrossBranches([deployment, ...deployment.otherBranches()].map(lintBranch));
  }

  #lintLayout(site: Site, layout: Layout, environment: string | undefined, onResolved?: OnResolved): Observation[] {
    let found = this.#observe(site, layout, environment, true, onResolved);
    if (site.parents.length > 0 && found.length > 0)
      found = underGuessedParents(found, this.#observe(site, layout, environment, false), site.isSubfolder);
    const isReportedAbove = (observation: Observation): boolean =>
      site.parents.some(({ path }) => this.#placesIn(path).has(placeKey(observation)));
    return site.seesOtherLevels ? withinOwnFiles(found, (path) => site.owns(path), isReportedAbove) : found;
  }

  #observe(
    site: Site,
    layout: Layout,
    environment: string | undefined,
    guessed: boolean,
    onResolved?: OnResolved,
  ): Observation[] {
    const { path } = site.set;
    const inherited = site.inheritance(environment, guessed);
    const found = this.runner.run('layout', { layout, inherited, isMachineConfig: site.isMachineConfig }, path);
    for (const config of site.resolve(layout, inherited)) {
      this.runner.run('config', config, path, found);
      if (site.isOfLibrary)
        this.runner.run('library', { config, applications: () => applicationsOf(this.workspace, site) }, path, found);
      for (const { at, reason } of config.unfollowed)
        site.set.skipped.push({ path: at.file.path, reason: `line ${at.file.position(at.start).line}: ${reason}` });
      onResolved?.(environment, config);
    }
    return found.length > 1 ? [...distinct(found).values()] : found;
  }

  #placesIn(path: string): Set<string> {
    return cached(this.#parentPlaces, path, () => {
      const parent = Site.at(this.workspace, path);
      return new Set(parent && this.#observe(parent, parent.base, undefined, true).map(placeKey));
    });
  }
}
