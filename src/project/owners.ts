import { basename, dirname, join } from 'node:path';
import { cached } from '../collections.js';
import { childPath } from '../files/paths.js';
import { readLayout } from '../model/layout.js';
import { baseNamesOf, type ConfigFile, type ConfigFiles } from './config-files.js';
import { isConfigName } from './discover.js';
import type { Pipelines } from './transforms/pipelines.js';

/** Finds the config that a transform, a fragment or a .svc file belongs to. That file itself may have been deleted. */
export class Owners {
  readonly #referrers = new Map<string, Map<string, string[]>>();

  constructor(
    private readonly files: ConfigFiles,
    private readonly pipelines: Pipelines,
  ) {}

  /** The file that a transform applies to: the one that its project gives it, or the one that it is named after. */
  baseOf(path: string): ConfigFile | undefined {
    const named = baseNamesOf(basename(path)).map((name) => this.files.tree.entry(dirname(path), name));
    return [...this.pipelines.sourcesOf(path), ...named]
      .map((candidate) => this.files.tryLoad(candidate))
      .find((file) => file && file.kind !== 'transform');
  }

  /** The configs that name this file in a configSource, themselves or through a transform. */
  referrersOf(path: string): string[] {
    const key = path.toLowerCase();
    return this.files.tree.upFrom(dirname(path)).flatMap((folder) => this.#referrersIn(folder).get(key) ?? []);
  }

  /** The web.config files above a path, nearest first. A generated web.config is replaced by its source. */
  webConfigsAbove(path: string): string[] {
    const { tree } = this.files;
    return tree.upFrom(dirname(path)).flatMap((folder) => {
      const generator = this.pipelines.into(childPath(folder, 'web.config'));
      return (generator?.runsOnEveryBuild ? generator.source : tree.entry(folder, 'web.config')) ?? [];
    });
  }

  #referrersIn(folder: string): Map<string, string[]> {
    return cached(this.#referrers, folder, () => {
      const byTarget = new Map<string, string[]>();
      for (const name of this.files.tree.list(folder).files.filter(isConfigName)) {
        const path = childPath(folder, name);
        const file = this.files.readText(path)?.text.includes('configSource') ? this.files.tryLoad(path) : undefined;
        const owner = file?.kind === 'transform' ? this.baseOf(path) : file;
        if (!file?.document || owner?.kind !== 'config') continue;
        for (const { segments } of readLayout(file.document.root, () => ({ state: 'missing' })).configSources)
          cached(byTarget, join(folder, ...segments).toLowerCase(), () => []).push(owner.file.path);
      }
      return byTarget;
    });
  }
}
