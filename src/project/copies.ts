import { basename, dirname, extname, join } from 'node:path';
import { cached, memoized } from '../collections.js';
import { childPath, isSourceFile, relativePath } from '../files/paths.js';
import { FileSpec } from './msbuild/file-spec.js';
import { containsProject, type Project } from './project-file.js';
import type { ProjectGraph } from './project-graph.js';
import { isSvcName, isWebConfig } from './web-site.js';

const BUILT_NAME = /^(.+?)(\.vshost)?\.(exe|dll)\.config$/i;
const COPY = 'copy|copia|cópia|copie|kopie|kopia|kopya|копия|副本|复件|複製|コピー|복사본';
const COPY_MARK = new RegExp(
  String.raw`^(${COPY}) (\(\d+\) )?((of|de|di|von|van|av|-|～) )?|( - (${COPY})( \(\d+\))?|[ ._-]?(old|bak|backup|orig|original)\d*)(?=\.config$)`,
  'i',
);
const PUBLISH_FOLDER = /publish|deploy|precompiled|^(PackageTmp|dist|out|output|artifacts|build|releases?|wwwroot)$/i;
const UPGRADE_BACKUP = /^Backup\d*$/;

const COMPUTED = '$';

/** By each name, in lower case, that a project's text suggests for its assembly. Only those projects need evaluating. */
const projectsByAssembly = memoized((graph: ProjectGraph, top: string): ReadonlyMap<string, readonly string[]> => {
  const index = new Map<string, string[]>();
  for (const path of graph.pathsBelow(top)) {
    const written = [...graph.files.textOf(path).matchAll(/<AssemblyName\b[^<>]*>([^<]*)/gi)].map(
      ([, name = '']) => name,
    );
    for (const name of new Set([basename(path, extname(path)), ...written]))
      cached(index, name.includes('$(') ? COMPUTED : name.trim().toLowerCase(), () => []).push(path);
  }
  return index;
});

/** `Shop.exe.config` is the app.config of the project that builds Shop. */
function builtFrom(graph: ProjectGraph, path: string): string | undefined {
  const assembly = BUILT_NAME.exec(basename(path))?.[1]?.toLowerCase();
  if (assembly === undefined) return undefined;
  const builders = [assembly, COMPUTED]
    .flatMap((name) => projectsByAssembly(graph, graph.topOf(dirname(path))).get(name) ?? [])
    .flatMap((project) => graph.read(project) ?? [])
    .filter(({ facts }) => facts.assemblyName?.toLowerCase() === assembly);
  const project = nearestTo(path, builders);
  const source = project && (project.linkedConfig ?? graph.tree.entry(project.folder, 'app.config'));
  // A project that lists the file ships it, so it is the real config when app.config says nothing about WCF.
  const isListed = project?.included('None', 'Content').some((item) => project.specOf(item)?.matches(path));
  return source && isListed && !/system\.serviceModel/.test(graph.files.textOf(source)) ? undefined : source;
}

const nearestTo = (path: string, projects: readonly Project[]): Project | undefined => {
  const distance = ({ folder }: Project): number => relativePath(dirname(path), folder).split('../').length;
  return projects.toSorted((a, b) => distance(a) - distance(b))[0];
};

/** Where a project's publish profiles put the site. */
const publishTargets = memoized(({ tree, files }: ProjectGraph, { folder }: Project): FileSpec[] => {
  const profiles = tree.list(folder).folders.flatMap((name) => {
    const holder = tree.entry(childPath(folder, name), 'PublishProfiles');
    return holder ? tree.walk(holder).filter((path) => /\.pubxml$/i.test(path)) : [];
  });
  return profiles.flatMap((profile) => {
    const target = /<publishUrl>([^<]+)</i.exec(files.textOf(profile))?.[1];
    return target ? new FileSpec(folder, target) : [];
  });
});

const webProjectsBelow = memoized((graph: ProjectGraph, top: string): Project[] =>
  graph.pathsBelow(top).flatMap((path) => (graph.tree.entry(dirname(path), 'web.config') && graph.read(path)) || []),
);

/** Finds the original of a published site, which has no source, and has a web project's assembly or is in its publish folder. */
function publishedFrom(graph: ProjectGraph, path: string): string | undefined {
  const { tree } = graph;
  const folder = dirname(path);
  if (!isWebConfig(path) || containsProject(tree, folder)) return undefined;
  const top = graph.topOf(folder);
  const bin = tree.entry(folder, 'bin');
  const isOutput = relativePath(top, folder)
    .split('/')
    .some((name) => PUBLISH_FOLDER.test(name));
  const holdsSource = tree.list(folder).files.some(isSourceFile) || tree.entry(folder, 'App_Code');
  if ((!bin && !isOutput) || holdsSource) return undefined;
  const services = tree.list(folder).files.filter(isSvcName);
  const sites = webProjectsBelow(graph, top).filter(
    (project) =>
      (bin && tree.entry(bin, `${project.facts.assemblyName}.dll`)) ||
      (isOutput && services.length > 0 && services.every((name) => tree.entry(project.folder, name))) ||
      publishTargets(graph, project).some((target) => target.matches(folder)),
  );
  const site = nearestTo(path, sites);
  return site && tree.entry(site.folder, 'web.config');
}

/** Finds the original of a backup made by Explorer, by a user, or by Visual Studio when it upgrades a solution. */
function backedUpFrom({ tree }: ProjectGraph, path: string): string | undefined {
  const name = basename(path);
  if (COPY_MARK.test(name)) return tree.entry(dirname(path), name.replace(COPY_MARK, ''));
  const backup = tree.upFrom(dirname(path)).find((folder) => UPGRADE_BACKUP.test(basename(folder)));
  return backup && tree.find(join(backup, '..'), relativePath(backup, path));
}

/** The scanned config that this one was copied from. */
export const copiedFrom = (graph: ProjectGraph, path: string): string | undefined =>
  backedUpFrom(graph, path) ?? builtFrom(graph, path) ?? publishedFrom(graph, path);
