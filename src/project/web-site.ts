import { basename, dirname } from 'node:path';
import { childPath, relativePath } from '../files/paths.js';
import { type FileTree, isSkippedFolder } from '../files/tree.js';
import { readSvcFile, type SvcFile } from '../model/svc-file.js';
import type { ConfigFiles } from './config-files.js';
import { containsProject } from './project-file.js';

/** The .svc files and configs in and below the folder of a web.config. */
export interface WebSite {
  readonly svcFiles: readonly SvcFile[];
  /** The .svc files that have another web.config between them and this web.config. */
  readonly deeperSvcFiles: readonly SvcFile[];
  readonly nestedConfigs: readonly string[];
  /** The search stopped at `MOST_FOLDERS`. */
  readonly isCutShort?: boolean;
}

export interface ParentConfig {
  readonly path: string;
  /** From the parent's folder to the child's, in lower case. */
  readonly way: string;
  /** Parent and child are in different projects, so the child is at most a child application. */
  readonly isOtherProject: boolean;
}

export const NO_SITE: WebSite = { svcFiles: [], deeperSvcFiles: [], nestedConfigs: [] };

/** Limits the search, because a web.config may be at the root of a drive. */
export const MOST_FOLDERS = 5000;

export const isWebConfig = (path: string): boolean => basename(path).toLowerCase() === 'web.config';
export const isSvcName = (path: string): boolean => /\.svc$/i.test(path);

export function readWebSite(files: ConfigFiles, root: string): WebSite {
  const svcFiles: SvcFile[] = [];
  const deeperSvcFiles: SvcFile[] = [];
  const nestedConfigs: string[] = [];
  const queue = [{ folder: root, isDeeper: false }];
  for (const { folder, isDeeper } of queue) {
    const listing = files.tree.list(folder);
    for (const name of listing.files) {
      const file = isSvcName(name) ? files.readText(childPath(folder, name)) : undefined;
      if (file) (isDeeper ? deeperSvcFiles : svcFiles).push(readSvcFile(file, relativePath(root, file.path)));
    }
    for (const name of listing.folders) {
      if (isSkippedFolder(name) || queue.length > MOST_FOLDERS) continue;
      const child = childPath(folder, name);
      const nested = files.tree.entry(child, 'web.config');
      if (nested) nestedConfigs.push(nested);
      if (!containsProject(files.tree, child))
        queue.push({ folder: child, isDeeper: isDeeper || nested !== undefined });
    }
  }
  return { svcFiles, deeperSvcFiles, nestedConfigs, isCutShort: queue.length > MOST_FOLDERS };
}

/** A folder with any of these entries runs as a separate application. */
export const looksLikeApplication = (tree: FileTree, folder: string): boolean =>
  ['bin', 'App_Code', 'Global.asax', 'PrecompiledApp.config'].some((name) => tree.entry(folder, name));

/** The web.config files in the folders above, outermost first. Nesting suggests inheritance, but does not prove it. */
export function parentConfigs(tree: FileTree, path: string): ParentConfig[] {
  const own = dirname(path);
  const parents: ParentConfig[] = [];
  const passed: string[] = [];
  for (const folder of tree.upFrom(own)) {
    const found = folder === own ? undefined : tree.entry(folder, 'web.config');
    if (found)
      parents.unshift({
        path: found,
        way: relativePath(folder, own).toLowerCase(),
        isOtherProject: passed.some((below) => containsProject(tree, below)),
      });
    passed.push(folder);
  }
  return parents;
}
