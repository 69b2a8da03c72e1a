import { resolve, sep } from 'node:path';
import { maskProse } from '../engine/masking.js';
import type { RuleInfo } from '../engine/rule.js';
import { ruleNames } from '../engine/severities.js';
import { disk } from '../files/disk.js';
import type { Files } from '../files/files.js';
import { gitTracking } from '../files/git-tracking.js';
import { withContents } from '../files/overlay.js';
import { relativePath } from '../files/paths.js';
import type { Skip } from '../files/skip.js';
import { FileTree } from '../files/tree.js';
import { expandArgument, type Input } from '../project/discover.js';
import { type RunOptions, Workspace } from '../project/workspace.js';
import type { LintOptions, SkippedItem } from '../public-types.js';
import { Refusal } from '../refusal.js';
import { nearest } from '../spelling.js';

export interface Sources {
  readonly paths: readonly string[];
  /** Text to lint. With a file name it replaces that file's content, and related files are read as usual. */
  readonly text?: { readonly content: Buffer | string; readonly filename: string | undefined };
  /** Default: the disk. */
  readonly store?: Files;
}

export function checkRuleId(id: string, rules: readonly RuleInfo[]): void {
  const names = ruleNames(rules);
  if (names.includes(id)) return;
  const guess = nearest(id, names);
  throw new Refusal(`there is no rule "${id}"; ${guess ? `did you mean "${guess}"?` : '"wcflint rules" lists them'}`);
}

export function openWorkspace(
  { paths, text, store = { ...disk, tracks: gitTracking() } }: Sources,
  options: LintOptions & Pick<RunOptions, 'fallsBackToBase'>,
  isIgnored: (path: string) => boolean = () => false,
): { workspace: Workspace; inputs: Input[] } {
  const cwd = resolve(options.cwd ?? '.');
  let tree = new FileTree(store);
  const inputs = paths.map((path) => expandArgument(tree, cwd, path));
  if (text) {
    const name = text.filename ?? '<stdin>';
    const path = tree.locate(cwd, name);
    tree = new FileTree(withContents(store, new Map([[path, text.content]])));
    inputs.push({ argument: name, isNamedFile: true, files: [path], failures: [] });
  }
  const inherits = (options.inherits ?? []).map((path) => tree.locate(cwd, path));
  const isolated = !!text && text.filename === undefined && paths.length === 0;
  const workspace = new Workspace(tree, {
    environment: options.env,
    fallsBackToBase: options.fallsBackToBase,
    readsSource: options.source ?? true,
    inherits,
    chains: options.chains ?? {},
    isolated,
    isIgnored,
  });
  for (const path of inherits) {
    const file = workspace.files.load(path);
    if (file instanceof Refusal || file.kind !== 'config') {
      throw new Refusal(
        `the inherited config ${path}: ${file instanceof Refusal ? file.message : (file.fault?.message ?? 'its root is not <configuration>')}`,
      );
    }
  }
  return { workspace, inputs };
}

export const relativeSkips = (skips: readonly Skip[], cwd: string): SkippedItem[] =>
  skips.map(({ path, reason }) => ({ file: relativePath(cwd, path), reason: relativeText(reason, cwd) }));

export const relativeFailures = (failures: readonly string[], cwd: string): string[] =>
  failures.map((failure) => relativeText(failure, cwd));

/** Messages name files by absolute path, and users know them by the path from the working directory. */
function relativeText(text: string, cwd: string): string {
  const [before = '', ...rest] = text.split(cwd + sep);
  return maskProse(before + rest.map((part) => part.replace(/^[^:]*/, (path) => path.replaceAll(sep, '/'))).join(''));
}
