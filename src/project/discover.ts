import { basename, resolve } from 'node:path';
import { libraries } from '../text/libraries.js';
import { type Disk, kindOf, relativePath, withSlashes } from './disk.js';
import { GitIgnore } from './gitignore.js';

/** One argument of the command line, expanded. */
export interface Input {
  readonly argument: string;
  /** A folder or glob that holds no WCF config is a mistake; a named file without any is not. */
  readonly isNamedFile: boolean;
  readonly files: readonly string[];
  readonly failures: readonly string[];
}

export const isConfigName = (path: string): boolean => /\.(client)?config$/i.test(path);

function scan(disk: Disk, argument: string, folder: string, wanted: (path: string) => boolean): Input {
  const gitignore = new GitIgnore(disk, folder);
  const failures: string[] = [];
  const isReadable = (path: string): boolean => {
    const { failure } = disk.list(path);
    if (failure) failures.push(`${path}: cannot read it: ${failure}`);
    return !failure;
  };
  const all = isReadable(folder) ? disk.walk(folder, (path) => !gitignore.ignores(path, true) && isReadable(path)) : [];
  return {
    argument,
    isNamedFile: false,
    files: all.filter((path) => wanted(path) && !gitignore.ignores(path, false)),
    failures,
  };
}

/** Expands a file, folder or glob, since Windows shells leave globs to the program. */
export function expandArgument(disk: Disk, cwd: string, argument: string): Input {
  const literal = disk.find(cwd, argument) ?? resolve(cwd, argument);
  const kind = kindOf(literal);
  if (kind === 'file') return { argument, isNamedFile: true, files: [literal], failures: [] };
  if (kind === 'folder') return scan(disk, argument, literal, isConfigName);

  const picomatch = libraries.picomatch();
  const { base, glob, isGlob } = picomatch.scan(withSlashes(argument));
  const folder = isGlob ? disk.find(cwd, base || '.') : undefined;
  if (!folder) {
    const cause = disk.find(cwd, argument) ? 'it is a broken link, or not a regular file' : 'no such file or folder';
    return { argument, isNamedFile: true, files: [], failures: [`${argument}: ${cause}`] };
  }
  const matches = picomatch(glob, { nocase: true, dot: true });
  const namesType = /\.[^*/]+$/.test(basename(glob));
  // A glob may pick folders too, as in src/*.
  const matchesPathOrFolder = (path: string): boolean =>
    path.split('/').some((_, index, segments) => matches(segments.slice(0, index + 1).join('/')));
  return scan(disk, argument, folder, (path) =>
    isConfigName(path)
      ? matchesPathOrFolder(relativePath(folder, path))
      : namesType && matches(relativePath(folder, path)),
  );
}
