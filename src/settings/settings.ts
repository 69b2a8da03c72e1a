import { dirname, resolve } from 'node:path';
import type { ParseError } from 'jsonc-parser';
import type { Policies } from '../engine/policy.js';
import type { RuleInfo } from '../engine/rule.js';
import type { RuleLayer } from '../engine/severities.js';
import { relativePath, withSlashes } from '../files/paths.js';
import { SourceFile } from '../files/source-file.js';
import type { FileTree } from '../files/tree.js';
import { libraries } from '../libraries.js';
import type { PolicyDefinition, Preset, Target } from '../public-types.js';
import { messageOf, Refusal } from '../refusal.js';
import { describeIssue, type SettingsFile, settingsSchema } from './schema.js';

export const SETTINGS_NAME = '.wcflintrc.json';

/** The settings file, with its paths made absolute. */
export interface Settings {
  /** Undefined when there is none. */
  readonly path?: string;
  readonly preset?: Preset;
  readonly layers: readonly RuleLayer[];
  readonly isIgnored?: (path: string) => boolean;
  readonly maxWarnings?: number;
  readonly baseline?: string;
  readonly inherits?: readonly string[];
  readonly chains?: SettingsFile['chains'];
  readonly target?: Target;
  readonly policies?: Policies;
}

function nearestSettings(tree: FileTree, folder: string): string | undefined {
  const path = resolve(folder, SETTINGS_NAME);
  if (tree.store.kindOf(path) === 'file') return path;
  return dirname(folder) === folder ? undefined : nearestSettings(tree, dirname(folder));
}

export function parseSettings(text: string, rules: readonly RuleInfo[]): SettingsFile {
  const jsonc = libraries.jsonc();
  const errors: ParseError[] = [];
  const data: unknown = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const { line, column } = new SourceFile(SETTINGS_NAME, text).position(error.offset);
    const cause = jsonc
      .printParseErrorCode(error.error)
      .replace(/(?<!^)[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Refusal(
      `not valid JSON at line ${line}, column ${column}: ${cause}${cause.includes('escape') ? ' (write paths with / or \\\\)' : ''}`,
    );
  }
  return validSettings(data === undefined ? {} : data, rules);
}

export function validSettings(data: unknown, rules: readonly RuleInfo[]): SettingsFile {
  const result = settingsSchema(rules).safeParse(data);
  if (!result.success)
    throw new Refusal(result.error.issues.map((issue) => describeIssue(issue, rules)).join('; also, '));
  return result.data;
}

function matcher(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const ignore = libraries
    .ignore()({ allowRelativePaths: true })
    .add(patterns.map((pattern) => withSlashes(pattern).replace(/^\.\//, '/')));
  return (path) => ignore.ignores(relativePath(folder, path));
}

export const policiesIn = (folder: string, definitions: readonly PolicyDefinition[]): Policies => ({
  folder,
  list: definitions.map(({ files, ...policy }) => ({
    ...policy,
    appliesTo: files ? matcher(folder, files) : () => true,
  })),
});

export function loadSettings(
  tree: FileTree,
  cwd: string,
  named: string | undefined,
  rules: readonly RuleInfo[],
): Settings {
  const path = named === undefined ? nearestSettings(tree, cwd) : tree.locate(cwd, named);
  if (path === undefined) return { layers: [] };
  let file: SettingsFile;
  try {
    file = parseSettings(tree.readText(path).text, rules);
  } catch (error) {
    throw new Refusal(
      `${relativePath(cwd, path)}: ${error instanceof RangeError ? 'it is nested too deeply' : messageOf(error)}`,
    );
  }
  const folder = dirname(path);
  return {
    path,
    preset: file.preset,
    layers: [
      { rules: file.rules ?? {} },
      ...(file.overrides ?? []).map((override) => ({
        rules: override.rules,
        appliesTo: matcher(folder, override.files),
      })),
    ],
    isIgnored: file.ignore && matcher(folder, file.ignore),
    chains: file.chains,
    target: file.target,
    policies: file.policies && policiesIn(folder, file.policies),
    maxWarnings: file.maxWarnings,
    baseline: file.baseline && tree.locate(folder, file.baseline),
    inherits: file.inherits?.map((inherited) => tree.locate(folder, inherited)),
  };
}
