import type { Skip } from '../files/skip.js';
import type { EndpointRow, ReadinessCounts } from '../public-types.js';
import { unknownEndpoints } from '../resolve/default-endpoints.js';
import { assess } from '../resolve/migration/assessment.js';
import type { ResolvedConfig } from '../resolve/types.js';
import { isUsed } from './rows.js';

export const isInUse = ({ used, loaded }: EndpointRow): boolean => used && loaded;

export function countReadiness(rows: readonly EndpointRow[]): ReadinessCounts {
  const counts = { ready: 0, 'needs-code': 0, blocked: 0, unknown: 0, unused: 0 };
  for (const row of rows) counts[isInUse(row) ? (row.readiness ?? 'unknown') : 'unused']++;
  return counts;
}

/** The endpoints in use that may have a blocker which cannot be seen. */
export function unassessedEndpoints(config: ResolvedConfig): Skip[] {
  return [...config.endpoints, ...config.services.flatMap(unknownEndpoints)].filter(isUsed).flatMap((endpoint) => {
    const { unknown } = assess(config, endpoint);
    if (!unknown) return [];
    const { file, start } = endpoint.at;
    const reason = `line ${file.position(start).line}: wcflint cannot tell whether this endpoint can move to modern .NET: ${unknown.reason}`;
    return { path: file.path, reason };
  });
}
