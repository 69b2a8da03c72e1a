import { resolve, sep } from 'node:path';
import type { RuleInfo } from '../engine/rule.js';
import { expandArgument, type Input } from '../project/discover.js';
import { Disk } from '../project/disk.js';
import type { LintOptions } from '../public-types.js';
import { nearest } from '../text/names.js';
import { Refusal } from '../text/refusal.js';
import { Workspace } from './workspace.js';

export interface Sources {
  readonly paths: readonly string[];
  /** Text to lint. With a file name it takes that file's place among its neighbours. */
  readonly text?: { readonly content: Buffer | string; readonly filename: string | undefined };
}

export const RULE_LEVELS = ['off', 'info', 'warning', 'error'] as const;

export function checkRuleId(id: string, rules: readonly RuleInfo[]): void {
  if (rules.some((rule) => rule.id === id)) return;
  const guess = nearest(
    id,
    rules.map((rule) => rule.id),
  );
  throw new Refusal(`there is no rule "${id}"; ${guess ? `did you mean "${guess}"?` : '"wcflint rules" lists them'}`);
}

export function openWorkspace(
  { paths, text }: Sources,
  options: LintOptions,
  isIgnored: (path: string) => boolean = () => false,
): { workspace: Workspace; inputs: Input[] } {
  const cwd = resolve(options.cwd ?? '.');
  const disk = new Disk();
  const inputs = paths.map((path) => expandArgument(disk, cwd, path));
  const overlay = new Map<string, Buffer | string>();
  if (text) {
    const name = text.filename ?? '<stdin>';
    const path = disk.find(cwd, name) ?? resolve(cwd, name.replaceAll('\\', '/'));
    overlay.set(path, text.content);
    inputs.push({ argument: name, isNamedFile: true, files: [path], failures: [] });
  }
  const inherits = (options.inherits ?? []).map((path) => disk.find(cwd, path) ?? resolve(cwd, path));
  const isolated = !!text && text.filename === undefined && paths.length === 0;
  const workspace = new Workspace(disk, {
    environment: options.env,
    readsSource: options.source ?? true,
    inherits,
    overlay,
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

/** Failures name files by absolute path; users know them by the path from where they stand. */
export const relativeFailures = (failures: readonly string[], cwd: string): string[] =>
  failures.map((failure) => failure.replace(cwd + sep, ''));
