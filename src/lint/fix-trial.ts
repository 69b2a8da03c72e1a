// Shows what a file's new text does to each environment of each config that holds or inherits it.

import { basename, dirname } from 'node:path';
import { groupBy, once } from '../collections.js';
import { isUnsafe } from '../engine/edits.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import type { Finding } from '../engine/finding.js';
import { withContents } from '../files/overlay.js';
import type { Edit, Span } from '../files/source-file.js';
import { FileTree } from '../files/tree.js';
import type { Scope } from '../model/layout.js';
import type { Input } from '../project/discover.js';
import type { ProjectConfig } from '../project/project-config.js';
import { configsBuiltFrom } from '../project/related-configs.js';
import { isWebConfig } from '../project/web-site.js';
import { leadsToConfigs, Workspace } from '../project/workspace.js';
import { attributeOf, subtree, type XmlElement } from '../xml/nodes.js';
import { type LintRequest, lint } from './lint.js';
import { traverse } from './traversal.js';

export type Fix = readonly Edit[];

/** A config that holds the file, in one environment. */
export interface AffectedConfig {
  readonly environment: string;
  /** The WCF sections as deployed. If they are unchanged, the resolved config is unchanged too. */
  readonly content: string;
  /** The transform steps that do not apply as written. */
  readonly idleSteps: ReadonlySet<string>;
  readonly errors: number;
  /** The security errors and warnings, by rule id. */
  readonly risks: ReadonlyMap<string, readonly Finding[]>;
  /** The config has a syntax or reference error, so an element that seems unused may be needed. */
  readonly hasBrokenNames: boolean;
  /** The findings that have a fix, by a key of the fix that is the same in every environment. */
  readonly fixes: ReadonlyMap<string, Finding>;
}

export interface Trial {
  /** By config and environment. */
  readonly own: ReadonlyMap<string, AffectedConfig>;
  /** The names defined by the configs that inherit the file, each with the path of such a config. */
  readonly namesBelow: ReadonlyMap<string, string>;
  /** The number of errors in the configs that inherit the file. */
  errorsBelow(): number;
}

export const keyOfFix = (fix: Fix): string => fix.map(({ at, text }) => `${at.file.path} ${at.start} ${text}`).join();

const plainTree = ({ name, attributes, children, text }: XmlElement): unknown => [
  name,
  attributes.map(({ name, value }) => [name, value]),
  text?.value,
  children.map(plainTree),
];

const contentOf = (scopes: readonly Scope[]): string =>
  JSON.stringify(
    scopes.map(({ path, sections }) => [path, sections.map(({ content }) => content && plainTree(content))]),
  );

const named = (path: string): Input[] => [{ argument: path, isNamedFile: true, files: [path], failures: [] }];

/** A workspace with these file contents. The code analysis is reused, unless source or project files are replaced. */
export function withTexts({ files, options, projects }: Workspace, texts: ReadonlyMap<string, string>): Workspace {
  const kept = [...texts.keys()].some(leadsToConfigs) ? {} : { projects };
  return new Workspace(new FileTree(withContents(files.tree.store, texts)), options, kept);
}

const lineOf = ({ file, start }: Span): string => `${basename(file.path)}:${file.position(start).line}`;

function projectConfigsOf(workspace: Workspace, paths: readonly string[]): ProjectConfig[] {
  const projectConfigs: ProjectConfig[] = [];
  traverse(workspace, paths.flatMap(named), {
    projectConfig: (projectConfig) => projectConfigs.push(projectConfig),
    loose() {},
  });
  return projectConfigs;
}

/** The build may copy a fragment from a shared folder into several projects. */
function ownersOf(workspace: Workspace, path: string): ProjectConfig[] {
  const isFragment = workspace.files.tryLoad(path)?.kind === 'fragment';
  const projectConfigs = projectConfigsOf(workspace, [
    path,
    ...(isFragment ? configsBuiltFrom(workspace.graph, [path]) : []),
  ]);
  for (const projectConfig of projectConfigs)
    for (const name of environmentsOf(projectConfig)) projectConfig.set.deploy(name);
  const holders = projectConfigs.filter(({ set }) => set.path !== path && set.members.has(path));
  return isFragment && holders.length > 0 ? holders : projectConfigs;
}

const environmentsOf = ({ set }: ProjectConfig): (string | undefined)[] => [undefined, ...set.environments.values()];

/** An error, also when a doubt has lowered it, as it does in every config whose parent is only guessed. */
const isFailure = ({ severity, rule }: Finding): boolean => severity === 'error' || rule.severity === 'error';

function deployed(
  projectConfig: ProjectConfig,
  name: string | undefined,
  findings: readonly Finding[],
): AffectedConfig {
  const { layout, notes } = projectConfig.set.deploy(name);
  return {
    environment: name ?? BASE_ENVIRONMENT,
    content: contentOf(layout.scopes),
    idleSteps: new Set(notes.filter(({ kind }) => kind !== 'ambiguous').map(({ step }) => lineOf(step))),
    errors: findings.filter(({ severity }) => severity === 'error').length,
    risks: groupBy(
      findings.filter(({ rule, severity }) => rule.category === 'security' && severity !== 'info'),
      ({ rule }) => rule.id,
    ),
    hasBrokenNames: findings
      .filter(isFailure)
      .some(({ rule }) => rule.category === 'syntax' || rule.category === 'references'),
    fixes: new Map(findings.flatMap((finding) => (finding.fix ? [[keyOfFix(finding.fix), finding]] : []))),
  };
}

function namesIn(projectConfig: ProjectConfig): string[] {
  const sections = environmentsOf(projectConfig).flatMap((name) =>
    projectConfig.set.deploy(name).layout.scopes.flatMap(({ sections }) => sections),
  );
  const elements = sections.flatMap(({ content }) => (content ? subtree(content) : []));
  return elements.flatMap((element) => attributeOf(element, 'name')?.value ?? []);
}

/** Covers every environment, whichever the run was asked for. */
export function runTrial({ files, options, projects }: Workspace, request: LintRequest, path: string): Trial {
  const inEnvironment = (environment: string | undefined): Workspace =>
    new Workspace(files.tree, { ...options, environment, fallsBackToBase: true, isIgnored: () => false }, { projects });
  const workspace = inEnvironment(undefined);
  const owners = ownersOf(workspace, path);
  const own = new Map<string, AffectedConfig>();
  for (const projectConfig of owners) {
    for (const name of environmentsOf(projectConfig)) {
      const inputs = named(projectConfig.set.path);
      const { findings } = lint(inEnvironment(name ?? BASE_ENVIRONMENT), { ...request, progress: undefined, inputs });
      own.set(`${projectConfig.set.path} ${name}`, deployed(projectConfig, name, findings));
    }
  }
  const below = owners.flatMap(({ set }) =>
    isWebConfig(set.path) ? files.tree.walk(set.folder).filter(isWebConfig) : [],
  );
  const inheritors = options.inherits.includes(path) ? request.inputs.flatMap(({ files }) => files) : below;
  const children = projectConfigsOf(
    workspace,
    inheritors.filter((heir) => !owners.some(({ set }) => set.members.has(heir))),
  );
  return {
    own,
    namesBelow: new Map(children.flatMap((child) => namesIn(child).map((name) => [name, child.set.path]))),
    errorsBelow: once(() => {
      const inputs = children.flatMap(({ set }) => named(set.path));
      const { findings } = lint(inEnvironment(undefined), { ...request, progress: undefined, inputs });
      return findings.filter((finding) => isFailure(finding) && finding.at.file.path !== path).length;
    }),
  };
}

/** Fixes may change only the environments that have their finding, and every transform must still match. */
export function harmOf(fixes: readonly Fix[], before: Trial, after: Trial): string | undefined {
  for (const [key, old] of before.own) {
    const now = after.own.get(key);
    if (!now) return 'the file would no longer load';
    const lost = [...now.idleSteps].find((step) => !old.idleSteps.has(step));
    if (lost) return `the transform at ${lost} would no longer match; change the config and the transform together`;
    if (now.content !== old.content && !fixes.every((fix) => old.fixes.has(keyOfFix(fix))))
      return `it would change ${old.environment}, which does not have this problem`;
  }
  if (fixes.some(isUnsafe) && after.errorsBelow() > before.errorsBelow())
    return 'it would cause an error in a config that inherits this one';
  return undefined;
}

export const removesElement = (fix: Fix): boolean =>
  fix.some(({ at, text }) => text === '' && at.file.text.slice(at.start, at.end).trimStart().startsWith('<'));

/** The harm that shows without applying the fix. */
export function knownHarmOf(fix: Fix, { own, namesBelow }: Trial): string | undefined {
  if (removesElement(fix) && [...own.values()].some(({ hasBrokenNames }) => hasBrokenNames))
    return 'the config has a wrong name or reference, and may need this element once that is corrected';
  // A child config may define the name that an unresolved reference in its parent needs.
  const child = fix.map(({ at }) => namesBelow.get(at.file.text.slice(at.start, at.end))).find(Boolean);
  return child && `the config in ${basename(dirname(child))} inherits this one, and defines that name`;
}

/** Why the findings are worse than before. A safe fix may uncover a security finding, but an unsafe one is a guess and may not. */
export function whyWorse(before: Trial, after: Trial, hasUnsafeFix: boolean): string | undefined {
  for (const [key, now] of after.own) {
    const old = before.own.get(key) ?? now;
    if (now.errors > old.errors) return 'it would uncover more errors than it fixes';
    const [risk] = [...now.risks].find(([id, { length }]) => length > (old.risks.get(id)?.length ?? 0)) ?? [];
    if (hasUnsafeFix && risk) return `it would put an insecure setting into effect (${risk})`;
  }
  return undefined;
}
