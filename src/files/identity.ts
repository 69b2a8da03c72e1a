import { fstatSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { disk } from './disk.js';
import { childPath } from './paths.js';

const realSpelling = (path: string): string =>
  disk.kindOf(path) !== undefined || dirname(path) === path
    ? disk.realPath(path)
    : childPath(realSpelling(dirname(path)), basename(path));

/** The same for every spelling of one file and every link to it, whether or not it exists yet. A number is an open file. */
export function identityOf(file: string | number): string {
  try {
    const { dev, ino } =
      typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    // Some network shares have no file ids.
    if (ino !== 0n) return `${dev}:${ino}`;
  } catch {
    // Fall back to the path.
  }
  return typeof file === 'number' ? `open ${file}` : realSpelling(file).toLowerCase();
}
