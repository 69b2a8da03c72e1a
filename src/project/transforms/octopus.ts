import { basename, dirname } from 'node:path';
import { withSlashes } from '../../files/paths.js';
import type { ConfigFiles } from '../config-files.js';
import { FileSpec } from '../msbuild/file-spec.js';
import { fileAbove } from '../msbuild/properties.js';
import type { Project } from '../project-file.js';
import { transformName } from './pipelines.js';

const ADDITIONAL = /AdditionalXmlConfigurationTransforms\s*=\s*(?:<<-?(\w+)([\s\S]*?)^\s*\1|"(.*)")/gm;
const AUTOMATIC = /AutomaticallyRunConfigurationTransformationFiles\s*=\s*"true"/i;

/** How Octopus Deploy transforms a config. */
export interface OctopusDeployment {
  /** Each step's additional transforms, by name and in order. `*` is a variable. */
  readonly additional: readonly (readonly string[])[];
  /** Octopus then applies Release, followed by the transform that is named after the environment. */
  readonly isAutomatic: boolean;
}

const fileName = (written: string): string => basename(withSlashes(written.trim()));

/** Entries read `Web.Live.config => Web.config`, or name the transform alone. */
function namesFor(list: string, configPath: string): string[] {
  return list.split(/,|\r?\n|\\n/).flatMap((entry) => {
    const [transform = '', target = '*'] = entry
      .replace(/#\{[^}]*\}/g, '*')
      .split('=>')
      .map(fileName);
    const applies = transform !== '' && new FileSpec(dirname(configPath), target).matches(configPath);
    return applies ? [/\.config$/i.test(transform) ? transformName(transform) : transform] : [];
  });
}

/** Detects Octopus from a deployment process in the repository, or from OctoPack in the project. */
export function octopusDeployment(
  files: ConfigFiles,
  configPath: string,
  projects: readonly Project[],
): OctopusDeployment | undefined {
  const folder = fileAbove(files.tree, dirname(configPath), '.octopus');
  const processes = (folder ? files.tree.walk(folder) : []).filter((path) => /\.ocl$/i.test(path));
  const text = processes.map((path) => files.readText(path)?.text ?? '').join('\n');
  if (text.includes('ConfigurationTransform')) {
    const lists = [...text.matchAll(ADDITIONAL)].map(([, , block, line]) => namesFor(block ?? line ?? '', configPath));
    return { additional: lists, isAutomatic: AUTOMATIC.test(text) };
  }
  const isPacked = projects.some((project) => project.uses(/OctoPack/i) || project.builds.property('RunOctoPack'));
  return isPacked ? { additional: [], isAutomatic: true } : undefined;
}
