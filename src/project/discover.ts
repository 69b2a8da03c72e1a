import { basename, dirname, resolve } from 'node:path';
import { childPath, isInside, relativePath, withSlashes } from '../files/paths.js';
import type { Skip } from '../files/skip.js';
import { type FileTree, isSkippedFolder } from '../files/tree.js';
import { libraries } from '../libraries.js';
import { GitIgnore } from './gitignore.js';
import { isProjectFile } from './project-file.js';

/** One argument of the command line, expanded. */
export interface Input {
  readonly argument: string;
  /** A folder or glob without a WCF config is an error. A named file without WCF content is not. */
  readonly isNamedFile: boolean;
  /** The folder, when all of it was scanned. */
  readonly folder?: string;
  /** The files come from a change, and were not named by the user. */
  readonly isIndirect?: boolean;
  readonly files: readonly string[];
  /** The files that a scan left out. Only those with WCF content are reported. */
  readonly excluded?: readonly Skip[];
  /** What a scan could not look into. */
  readonly skipped?: readonly Skip[];
  /** Whether the input may have no WCF config. Called only when it has none. */
  readonly mayBeEmpty?: () => boolean;
  readonly failures: readonly string[];
}

export const isConfigName = (path: string): boolean => /\.(client)?config$/i.test(path);

export const IGNORED_BY_GIT = '.gitignore excludes it, and git does not track it';
const IN_PACKAGES = 'folders named "packages" are not scanned; pass the file or its folder as an argument to check it';
const NOT_A_FILE = 'it is a broken link, or not a regular file';
const PACKAGE_VERSION = /(^|\.)\d+\.\d+/;

function scan(tree: FileTree, argument: string, folder: string, wanted: (path: string) => boolean): Input {
  const files: string[] = [];
  const excluded: Skip[] = [];
  const skipped: Skip[] = [];
  const failures: string[] = [];
  // Without `outer`, the folder is ignored as a whole. It is still searched, because git may track a config in it.
  const enter = (here: string, outer: GitIgnore | undefined): void => {
    const listing = tree.list(here);
    if (listing.failure && outer) failures.push(`${here}: cannot read it: ${listing.failure}`);
    const gitignore = listing.files.length > 0 ? outer?.inside(tree, here) : outer;
    const isIgnored = (path: string, isFolder: boolean): boolean => gitignore?.ignores(path, isFolder) ?? true;
    const hasConfig = listing.files.some((name) => /^(app|web)\.config$/i.test(name));
    for (const name of listing.files) {
      const path = childPath(here, name);
      if (hasConfig && isProjectFile(name)) continue;
      if (name === '.gitmodules' && outer) skipped.push(...absentSubmodules(tree, path));
      if (!wanted(path)) continue;
      if (!isIgnored(path, false) || tree.store.tracks?.(path)) files.push(path);
      else excluded.push({ path, reason: IGNORED_BY_GIT });
    }
    for (const path of listing.others.map((name) => childPath(here, name))) {
      const reason = isIgnored(path, false) ? undefined : whyNotEntered(tree, folder, path, wanted);
      if (reason) skipped.push({ path, reason });
    }
    for (const name of listing.folders) {
      const path = childPath(here, name);
      if (!isSkippedFolder(name)) enter(path, isIgnored(path, true) ? undefined : gitignore);
      else if (/^packages$/i.test(name) && !isIgnored(path, true))
        for (const own of outsideNuGetPackages(tree, path))
          if (wanted(own)) excluded.push({ path: own, reason: IN_PACKAGES });
    }
  };
  enter(folder, GitIgnore.above(tree, folder));
  return { argument, isNamedFile: false, files, excluded, skipped, failures };
}

/** A folder named "packages" may hold a team's own projects. NuGet puts a version in the name of each of its folders. */
function outsideNuGetPackages(tree: FileTree, folder: string): string[] {
  const { files, folders } = tree.list(folder);
  const own = folders.filter((name) => !PACKAGE_VERSION.test(name) && !isSkippedFolder(name));
  return [
    ...files.map((name) => childPath(folder, name)),
    ...own.flatMap((name) => outsideNuGetPackages(tree, childPath(folder, name))),
  ];
}

/** For an entry that is neither a file nor a folder. Undefined when nothing is lost. */
function whyNotEntered(
  tree: FileTree,
  scanned: string,
  path: string,
  wanted: (path: string) => boolean,
): string | undefined {
  const { store } = tree;
  if (store.kindOf(path) !== 'folder') return wanted(path) ? NOT_A_FILE : undefined;
  const isCovered = isSkippedFolder(basename(path)) || isInside(store.realPath(scanned), store.realPath(path));
  return isCovered ? undefined : 'it is a link to a folder, which a scan does not follow';
}

function absentSubmodules(tree: FileTree, gitmodules: string): Skip[] {
  const paths = tree.tryReadText(gitmodules)?.text.match(/(?<=^[ \t]{0,20}path ?= ?)\S.*/gm) ?? [];
  return paths
    .flatMap((path) => tree.find(dirname(gitmodules), path.trim()) ?? [])
    .filter((path) => tree.list(path).files.length + tree.list(path).folders.length === 0)
    .map((path) => ({ path, reason: 'this submodule is not checked out' }));
}

/** A pattern starts after the last folder that exists, so that "Program Files (x86)" and "[old]" are names. */
function splitGlob(tree: FileTree, cwd: string, argument: string): { folder: string | undefined; glob: string } {
  const segments = argument.split('/');
  const folderOf = (count: number): string | undefined =>
    tree.find(cwd, count === 0 ? '.' : `${segments.slice(0, count).join('/')}/`);
  const count = segments.findLastIndex((_, index) => folderOf(index) !== undefined);
  // A lone pair of parentheses is part of a name; after one of !?*+@ it is a pattern.
  const glob = segments
    .slice(count)
    .join('/')
    .replace(/(?<![!?*+@])\(([^()|]*)\)/g, '\\($1\\)');
  return { folder: libraries.picomatch().scan(glob).isGlob ? folderOf(count) : undefined, glob };
}

/** Expands a file, folder or glob, since Windows shells leave globs to the program. */
export function expandArgument(tree: FileTree, cwd: string, argument: string): Input {
  // cmd passes "C:\site\" as C:\site".
  const found = tree.find(cwd, argument) ?? tree.find(cwd, argument.replace(/"$/, ''));
  const literal = found ?? resolve(cwd, argument);
  const kind = tree.store.kindOf(literal);
  if (kind === 'file') return { argument, isNamedFile: true, files: [literal], failures: [] };
  if (kind === 'folder')
    return { ...scan(tree, argument, literal, (path) => isConfigName(path) || isProjectFile(path)), folder: literal };

  const { folder, glob } = splitGlob(tree, cwd, withSlashes(argument));
  if (!folder) {
    const cause = found ? NOT_A_FILE : 'no such file or folder';
    return { argument, isNamedFile: true, files: [], failures: [`${argument}: ${cause}`] };
  }
  const matches = libraries.picomatch()(glob, { nocase: true, dot: true });
  const namesType = /\.[^*/]+$/.test(basename(glob));
  // A glob may pick folders too, as in src/*.
  const matchesPathOrFolder = (path: string): boolean =>
    path.split('/').some((_, index, segments) => matches(segments.slice(0, index + 1).join('/')));
  return scan(tree, argument, folder, (path) =>
    isConfigName(path)
      ? matchesPathOrFolder(relativePath(folder, path))
      : namesType && matches(relativePath(folder, path)),
  );
}
