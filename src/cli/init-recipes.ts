import { relativePath } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';

export interface Recipe {
  readonly heading: string;
  readonly lines: readonly string[];
}

/** The facts about a repository that decide which hook and pipeline to suggest. */
interface RepositoryInfo {
  has(path: string): boolean;
  textOf(path: string): string;
  /** The command that hooks and pipelines run, including the settings file and the folder. */
  readonly command: string;
  /** The settings path, relative to the root. Empty when the file is in the root, where hooks and pipelines run. */
  readonly settings: string;
  /** The folder that the baseline covers, relative to the root. Empty for the root. */
  readonly folder: string;
}

function hook({ has, command, settings, folder }: RepositoryInfo): Recipe {
  if (!has('.pre-commit-config.yaml')) {
    const heading = has('.husky')
      ? 'Add to .husky/pre-commit'
      : 'Save as .git/hooks/pre-commit, and make it executable';
    return { heading, lines: [...(has('.husky') ? [] : ['#!/bin/sh']), `${command} --staged`] };
  }
  const words = [
    ...(settings ? ['--config', JSON.stringify(settings)] : []),
    ...(folder ? [JSON.stringify(folder)] : []),
  ];
  const args = [
    ...(words.length > 0 ? [`      args: [${words.join(', ')}]`] : []),
    ...(folder ? ['      pass_filenames: false'] : []),
  ];
  return {
    heading: 'Add under "repos" in .pre-commit-config.yaml',
    lines: ['- repo: <repository-url>', '  rev: <commit>', '  hooks:', '    - id: wcflint', ...args],
  };
}

const CI_SERVICES: readonly { files: readonly string[]; remote: RegExp; recipe(info: RepositoryInfo): Recipe }[] = [
  {
    files: ['.github/workflows'],
    remote: /github\.com/,
    recipe: ({ settings, folder }) => ({
      heading: 'Add to the steps of a GitHub workflow',
      lines: [
        '- uses: actions/checkout@v5',
        '- uses: <owner>/wcflint@<commit>',
        ...(settings || folder ? ['  with:'] : []),
        ...(settings ? [`    config: ${JSON.stringify(settings)}`] : []),
        ...(folder ? [`    paths: ${JSON.stringify(folder)}`] : []),
      ],
    }),
  },
  {
    files: ['azure-pipelines.yml', 'azure-pipelines.yaml', '.azure-pipelines', '.azuredevops'],
    remote: /dev\.azure\.com|visualstudio\.com/,
    recipe: ({ command }) => ({
      heading: 'Add to the steps of azure-pipelines.yml',
      lines: [`- script: ${command} --format azure`],
    }),
  },
  {
    files: ['.gitlab-ci.yml'],
    remote: /gitlab\./,
    recipe: ({ command }) => ({
      heading: 'Add to .gitlab-ci.yml',
      lines: [
        'wcflint:',
        `  script: ${command} --format pretty --format gitlab:wcflint.json`,
        '  artifacts: { when: always, reports: { codequality: wcflint.json } }',
      ],
    }),
  },
];

function pipelines(info: RepositoryInfo): Recipe[] {
  const configured = CI_SERVICES.filter(({ files }) => files.some(info.has));
  const remotes = info.textOf('.git/config');
  const services = configured.length > 0 ? configured : CI_SERVICES.filter(({ remote }) => remote.test(remotes));
  return services.length > 0
    ? services.map(({ recipe }) => recipe(info))
    : [{ heading: 'Add to your build; exit code 1 means that the check failed', lines: [info.command] }];
}

const quoted = (path: string): string => `"${path.replace(/["$`\\]/g, '\\$&')}"`;

/** The hook and the pipeline lines that fit the repository around `folder`. */
export function recipesFor(tree: FileTree, folder: string, settingsPath: string): Recipe[] {
  const repository = tree.repositoryRoot(folder);
  const root = repository ?? folder;
  const textOf = (name: string): string => {
    const path = tree.find(root, name);
    return path !== undefined && tree.store.kindOf(path) === 'file' ? tree.readText(path).text : '';
  };
  const relativeSettings = relativePath(root, settingsPath);
  const settings = relativeSettings.includes('/') ? relativeSettings : '';
  const adopted = relativePath(root, folder);
  const program = /"wcflint"\s*:/.test(textOf('package.json')) ? 'npx --no -- wcflint' : 'wcflint';
  const info: RepositoryInfo = {
    has: (path) => tree.find(root, path) !== undefined,
    textOf,
    command: [program, settings && `--config ${quoted(settings)}`, adopted && quoted(adopted)]
      .filter(Boolean)
      .join(' '),
    settings,
    folder: adopted,
  };
  return [...(repository ? [hook(info)] : []), ...pipelines(info)];
}
