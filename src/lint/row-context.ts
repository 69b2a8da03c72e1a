import { dirname } from 'node:path';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import { relativePath } from '../files/paths.js';
import type { RowContext } from '../inventory/rows.js';
import type { ProjectConfig } from '../project/project-config.js';
import type { ResolvedConfig } from '../resolve/types.js';

/** `levels` are those of the site in that environment. */
export function rowContext(
  { set, parents }: ProjectConfig,
  levels: readonly ResolvedConfig[],
  environment: string | undefined,
  { cwd, withDetail, target }: Pick<RowContext, 'cwd' | 'withDetail' | 'target'>,
  isListedBelow: RowContext['isListedBelow'],
): RowContext {
  const root = levels[0]?.hostContext.isBelowApplicationRoot && parents.find((parent) => !parent.isOtherProject);
  return {
    cwd,
    withDetail,
    target,
    config: set.path,
    environment: set.environments.get(environment?.toLowerCase() ?? '') ?? BASE_ENVIRONMENT,
    program: root ? dirname(root.path) : set.folder,
    subfolder: root ? relativePath(dirname(root.path), set.folder) : '',
    isListedBelow,
  };
}
