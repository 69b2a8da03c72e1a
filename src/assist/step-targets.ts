import type { ProjectConfig } from '../project/project-config.js';
import { readDirective, StepFailure } from '../xdt/directives.js';
import { evaluate, locate } from '../xdt/locators.js';
import { WorkingTree } from '../xdt/working-tree.js';
import type { XmlElement } from '../xml/nodes.js';

/** The roots of a config and its fragments, as one environment gets them. */
export function deployedRoots(projectConfig: ProjectConfig, environment: string | undefined): XmlElement[] {
  const { root, configSources } =
    environment === undefined ? projectConfig.base : projectConfig.set.deploy(environment).layout;
  return [root, ...configSources.flatMap(({ fragment }) => (fragment?.state === 'loaded' ? fragment.root : []))];
}

/** Finds what the elements of one transform point to: in the base file, or else among what transforms add to it. */
export class StepTargets {
  #trees: WorkingTree[] | undefined;

  constructor(
    private readonly projectConfig: ProjectConfig,
    private readonly transform: XmlElement,
  ) {}

  /** The elements that a step's path and locator select. */
  of(step: XmlElement): XmlElement[] {
    return this.#first((tree) => locate(tree, step));
  }

  /** What the argument of InsertBefore or InsertAfter selects. */
  anchorsOf(step: XmlElement): XmlElement[] {
    return this.#first((tree) => {
      const directive = readDirective(step, 'Transform');
      const path = directive?.args[0];
      if (!path) return [];
      const from = step.parent && !path.startsWith('/') ? locate(tree, step.parent)[0] : undefined;
      return evaluate(tree, path, from, step, directive);
    });
  }

  #first(select: (tree: WorkingTree) => XmlElement[]): XmlElement[] {
    this.#trees ??= [undefined, ...this.projectConfig.set.environments.values()]
      .flatMap((environment) => deployedRoots(this.projectConfig, environment))
      .filter(({ name }) => name === this.transform.name)
      .map((root) => new WorkingTree(root));
    try {
      for (const tree of this.#trees) {
        const selected = select(tree);
        if (selected.length > 0) return selected;
      }
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
    }
    return [];
  }
}
