import { basename, dirname } from 'node:path';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { baseNamesOf } from './config-files.js';
import type { Input } from './discover.js';
import { transformName } from './transforms/pipelines.js';
import type { Workspace } from './workspace.js';

/** The names of the transforms in the repositories that hold these files. */
function namesAround({ files, graph }: Workspace, paths: readonly string[]): string[] {
  const tops = new Set(paths.map((path) => graph.topOf(dirname(path))));
  return [...tops]
    .flatMap((top) => files.tree.walk(top))
    .filter((path) => baseNamesOf(basename(path)).length > 0 && files.readText(path)?.text.includes('xdt'))
    .map(transformName);
}

/**
 * Why the environment that was asked for is a mistake, if it is. A hook may pass only projects that lack the
 * transform, so the name is valid if any project has it.
 */
export function environmentFailure(
  workspace: Workspace,
  inputs: readonly Input[],
  met: readonly string[],
): string | undefined {
  const { environment, fallsBackToBase, isolated } = workspace.options;
  if (environment === undefined || fallsBackToBase) return undefined;
  const isWanted = (name: string): boolean => sameIgnoringCase(name, environment);
  if ([BASE_ENVIRONMENT, ...met].some(isWanted)) return undefined;
  const elsewhere = isolated
    ? []
    : namesAround(
        workspace,
        inputs.flatMap(({ files }) => files.slice(0, 1)),
      );
  const names = [...new Set(met.length > 0 ? met : elsewhere)];
  if (elsewhere.some(isWanted) || (names.length === 0 && inputs.every(({ isNamedFile }) => isNamedFile)))
    return undefined;
  return `no transform is named "${environment}"${names.length > 0 ? `; the scanned projects have ${listOf(names, 'and')}` : ''}`;
}
