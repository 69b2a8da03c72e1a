import { lowerByUsage } from '../engine/config-usage.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import type { Observation } from '../engine/finding.js';
import type { Policies } from '../engine/policy.js';
import type { Rule } from '../engine/rule.js';
import { Runner } from '../engine/runner.js';
import type { Severities } from '../engine/severities.js';
import { maySuppress } from '../engine/suppression-comments.js';
import type { Skip } from '../files/skip.js';
import type { SourceFile } from '../files/source-file.js';
import { unassessedEndpoints } from '../inventory/readiness.js';
import type { ConfigFile } from '../project/config-files.js';
import type { Input } from '../project/discover.js';
import type { Workspace } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import type { Pairing } from '../resolve/pairs.js';
import type { Runtime } from '../resolve/runtimes.js';
import type { TransformNote } from '../xdt/notes.js';
import { nameSpan, type XmlElement } from '../xml/nodes.js';
import { ConfigLinter } from './config-linter.js';
import { checkPolicies } from './policies.js';
import { type Traversal, traverse, type Visitor } from './traversal.js';

export interface LintRequest {
  readonly inputs: readonly Input[];
  readonly rules: readonly Rule[];
  readonly severities: Severities;
  readonly policies?: Policies;
  readonly progress?: Visitor['progress'];
}

/** The results of checking some configs one by one. They are valid until one of their files changes. */
export interface Examination extends Traversal {
  readonly observations: readonly Observation[];
  /** The configs and .svc files that may hold a suppression comment. */
  readonly commented: readonly SourceFile[];
  /** Files that could not be read or parsed. */
  readonly partlyChecked: ReadonlySet<string>;
  readonly ruleFailures: ReadonlySet<string>;
  readonly configs: readonly CheckedConfig[];
}

/** What --verbose says about a config. */
export interface CheckedConfig {
  readonly path: string;
  readonly environments: readonly string[];
  /** Undefined when nothing runs the config. */
  readonly runtime: Runtime | undefined;
}

export const runnerFor = ({ rules, severities }: LintRequest, failures: Set<string>): Runner =>
  new Runner(
    rules.filter((rule) => severities.mayBeOn(rule)),
    (message) => failures.add(message),
  );

/** `pairing` gets each resolved config, for the rules that look at two. */
export function examine(workspace: Workspace, request: LintRequest, pairing: Pick<Pairing, 'add'>): Examination {
  const ruleFailures = new Set<string>();
  const runner = runnerFor(request, ruleFailures);
  const linter = new ConfigLinter(workspace, runner);
  const observations: Observation[] = [];
  const commented: SourceFile[] = [];
  const partlyChecked = new Set<string>();
  const configs: CheckedConfig[] = [];
  const skipped: Skip[] = [];
  const { policies, severities } = request;

  const readFile = (file: ConfigFile, isAskedFor: boolean, config = file.file.path): void => {
    if (!file.document) partlyChecked.add(file.file.path);
    else if (maySuppress(file.file)) commented.push(file.file);
    const found = runner.run('file', file, file.file.path);
    observations.push(...(isAskedFor || found.length === 0 ? found : lowerByUsage(found, workspace.roles.of(config))));
  };
  const traversal = traverse(workspace, request.inputs, {
    progress: request.progress,
    loose(file, isAskedFor) {
      readFile(file, isAskedFor);
      if (file.document) runner.run('transform', [withoutBase(file.document.root)], file.file.path, observations);
    },
    projectConfig(projectConfig) {
      let runtime: Runtime | undefined;
      const found = linter.lint(projectConfig, (environment, config) => {
        runtime ??= config.runtime;
        if (runner.has('pair')) pairing.add(projectConfig.set.path, environment, config);
        if (severities.target) skipped.push(...unassessedEndpoints(config));
      });
      for (const observation of found) observations.push(observation);
      if (policies && runner.has('violation'))
        for (const observation of checkPolicies(projectConfig, policies, runner, skipped))
          observations.push(observation);
      const { names, checksBase } = projectConfig.environments;
      configs.push({
        path: projectConfig.set.path,
        runtime,
        environments: checksBase ? [BASE_ENVIRONMENT, ...names] : names,
      });
      commented.push(...projectConfig.web.svcFiles.map(({ file }) => file).filter(maySuppress));
      for (const [path, member] of projectConfig.set.members) {
        if (member instanceof Refusal) partlyChecked.add(path);
        else readFile(member, projectConfig.isAskedFor, projectConfig.set.path);
      }
    },
  });
  return {
    ...traversal,
    skipped: [...traversal.skipped, ...skipped],
    observations,
    commented,
    partlyChecked,
    ruleFailures,
    configs,
  };
}

const withoutBase = (root: XmlElement): TransformNote => ({
  kind: 'unmatched',
  step: root,
  at: nameSpan(root),
  message: 'this transform has no base file in its folder, so it is not checked',
  help: 'put a transform in the same folder as its base file; a transform of Web.config is named Web.NAME.config',
  harmless: true,
});
