import { once } from '../collections.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { messageMask } from '../engine/masking.js';
import type { Snapshot } from '../files/git-snapshots.js';
import { isInside } from '../files/paths.js';
import type { Skip } from '../files/skip.js';
import { type ConfigEndpoints, endpointChanges, type ListedChange } from '../inventory/changes.js';
import { contractChanges, type OfferedContract, offeredContracts } from '../inventory/contracts/contract-changes.js';
import { type ListedEndpoint, listLevels } from '../inventory/rows.js';
import type { Input } from '../project/discover.js';
import type { ProjectConfig } from '../project/project-config.js';
import type { Workspace } from '../project/workspace.js';
import type { Target } from '../public-types.js';
import type { ResolvedConfig } from '../resolve/types.js';
import type { WireChange } from '../resolve/wire-change.js';
import { rowContext } from './row-context.js';
import { earlierRun } from './since.js';
import { type Traversal, traverse, type Visitor } from './traversal.js';

export interface InventoryRequest {
  readonly cwd: string;
  readonly withDetail?: boolean;
  readonly target?: Target;
  readonly progress?: Visitor['progress'];
}

/** One config in one environment. */
export interface DeployedConfig {
  readonly levels: readonly ResolvedConfig[];
  readonly endpoints: readonly ListedEndpoint[];
}

export interface MalformedFile {
  readonly text: string;
  readonly line: number;
  readonly cause: string;
}

export interface Survey extends Traversal {
  /** By path. */
  readonly malformed: ReadonlyMap<string, MalformedFile>;
}

type SiteVisitor = (
  projectConfig: ProjectConfig,
  deployedIn: (environment: string | undefined) => DeployedConfig,
) => void;

/** Visits each config, with a way to list its endpoints. An environment that has no transform there gets the base. */
export function survey(
  workspace: Workspace,
  inputs: readonly Input[],
  request: InventoryRequest,
  visit: SiteVisitor,
): Survey {
  const malformed = new Map<string, MalformedFile>();
  const configs = once(() => {
    const paths = inputs.flatMap(({ files }) => files).filter((path) => !workspace.options.isIgnored(path));
    return new Set(paths.flatMap((path) => workspace.subjectsFor(path)));
  });
  const deployed = (projectConfig: ProjectConfig, environment: string | undefined): DeployedConfig => {
    const levels = projectConfig.resolveIn(environment);
    const isListedBelow = (svc: string): boolean =>
      projectConfig.owns(svc) || workspace.subjectsFor(svc).some((path) => configs().has(path));
    return {
      levels,
      endpoints: listLevels(levels, rowContext(projectConfig, levels, environment, request, isListedBelow)),
    };
  };
  const traversal = traverse(workspace, inputs, {
    progress: request.progress,
    loose({ file, fault }) {
      if (!fault) return;
      const cause = messageMask([file.span(fault.offset, fault.offset + 1)])(fault.message);
      malformed.set(file.path, { text: file.text, line: file.position(fault.offset).line, cause });
    },
    projectConfig: (projectConfig) => visit(projectConfig, (environment) => deployed(projectConfig, environment)),
  });
  return { ...traversal, malformed };
}

interface Version extends Survey {
  readonly configs: readonly ConfigEndpoints[];
  readonly contracts: readonly OfferedContract[];
}

function versionOf(workspace: Workspace, inputs: readonly Input[], request: InventoryRequest): Version {
  const configs: ConfigEndpoints[] = [];
  const contracts: OfferedContract[] = [];
  const found = survey(workspace, inputs, request, ({ set }, deployedIn) => {
    const byEnvironment = new Map<string, readonly ListedEndpoint[]>();
    for (const name of [BASE_ENVIRONMENT, ...set.environments.values()]) {
      const { levels, endpoints } = deployedIn(name);
      byEnvironment.set(name, endpoints);
      for (const level of levels) contracts.push(...offeredContracts(set.path, level));
    }
    configs.push({ path: set.path, byEnvironment });
  });
  return { ...found, configs, contracts };
}

export interface History {
  readonly endpoints: readonly ListedChange[];
  readonly contracts: readonly WireChange[];
  /** The files that were malformed in the earlier state. */
  readonly malformedBefore: Survey['malformed'];
  /** What could not be compared. */
  readonly skipped: readonly Skip[];
}

/** The endpoint and contract changes since `earlier`. `only` selects contracts, as `--only` does. */
export function changesSince(
  workspace: Workspace,
  inputs: readonly Input[],
  earlier: Snapshot,
  request: InventoryRequest & { readonly only?: string },
): History {
  const now = versionOf(workspace, inputs, request);
  const past = earlierRun(workspace, inputs, earlier);
  const before = versionOf(past.workspace, past.inputs, request);
  // The endpoints of a file that no longer parses are unknown, not removed.
  const isAskedFor = (path: string): boolean =>
    !now.malformed.has(path) &&
    inputs.some(({ folder, files }) => files.includes(path) || (folder !== undefined && isInside(folder, path)));
  const { unreadable } = past.workspace.files.tree;
  const causes = new Map([
    ...[...before.malformed.keys()].map((path) => [path, 'the file is malformed'] as const),
    ...earlier.skipped.map(({ path, reason }) => [path, reason] as const),
    ...unreadable,
  ]);
  // Likewise, the endpoints of a file whose earlier version cannot be read are not new.
  const comparable = now.configs.filter(({ path }) => !causes.has(path));
  return {
    endpoints: endpointChanges(before.configs, comparable, isAskedFor, workspace.options.environment),
    contracts: contractChanges(before.contracts, now.contracts, request.only),
    malformedBefore: before.malformed,
    skipped: [...causes]
      .filter(([path]) => !now.malformed.has(path) && !workspace.files.tree.unreadable.has(path))
      .map(([path, cause]) => ({ path, reason: `its earlier version was not compared (${cause})` })),
  };
}
