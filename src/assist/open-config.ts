import { cached } from '../collections.js';
import { scopesAt } from '../model/layout.js';
import { ServiceModel } from '../model/service-model.js';
import { ProjectConfig } from '../project/project-config.js';
import { variantsOf } from '../project/transforms/variants.js';
import { leadsToConfigs, type Workspace } from '../project/workspace.js';
import { asWritten } from '../resolve/omissions.js';
import { attributeOf, type XmlDocument, type XmlElement } from '../xml/nodes.js';
import { StepTargets } from './step-targets.js';

/** The configs that a file belongs to. A config belongs to itself. */
export const projectConfigsOf = (workspace: Workspace, path: string): ProjectConfig[] =>
  workspace.subjectsFor(path).flatMap((subject) => {
    const file = workspace.files.tryLoad(subject);
    return file?.kind === 'config' || file?.kind === 'fragment' ? [new ProjectConfig(workspace, file)] : [];
  });

/** A config, a fragment or a transform that is being edited, among the files that it works with. */
export class OpenConfig {
  /** Undefined unless the file is a transform. */
  readonly environment: string | undefined;
  readonly #targets: StepTargets | undefined;
  readonly #models = new Map<string, ServiceModel>();

  private constructor(
    readonly workspace: Workspace,
    readonly document: XmlDocument,
    readonly isTransform: boolean,
    /** Undefined for a transform that has no base. */
    readonly projectConfig: ProjectConfig | undefined,
  ) {
    const { path } = document.file;
    if (!projectConfig || !isTransform) return;
    this.#targets = new StepTargets(projectConfig, document.root);
    this.environment = [...projectConfig.set.members.keys()]
      .flatMap((member) => variantsOf(workspace, member))
      .find((variant) => variant.path === path)?.environment;
  }

  /** Undefined for a file that has nothing to do with WCF. */
  static at(workspace: Workspace, path: string): OpenConfig | undefined {
    const file = leadsToConfigs(path) ? undefined : workspace.files.tryLoad(path);
    if (!file?.document) return undefined;
    const [projectConfig] = projectConfigsOf(workspace, path);
    const concernsWcf = workspace.concernsWcf(file) || projectConfig?.neighboursConcernWcf();
    return concernsWcf ? new OpenConfig(workspace, file.document, file.kind === 'transform', projectConfig) : undefined;
  }

  /** What an element of a transform applies to. */
  targetsOf(step: XmlElement): XmlElement[] {
    return this.#targets?.of(step) ?? [];
  }

  /** The configuration that is in effect at an element. */
  modelAt(element: XmlElement): ServiceModel | undefined {
    return this.modelIn(this.environment, element);
  }

  modelIn(environment: string | undefined, element: XmlElement): ServiceModel | undefined {
    const { projectConfig } = this;
    if (!projectConfig) return undefined;
    const level = levelOf(element);
    return cached(this.#models, `${environment} ${level}`, () => {
      const layout = asWritten(
        environment === undefined ? projectConfig.base : projectConfig.set.deploy(environment).layout,
      );
      return new ServiceModel(layout, [...projectConfig.inheritance(environment, true), ...scopesAt(layout, level)]);
    });
  }
}

function levelOf(element: XmlElement | undefined): string {
  if (element?.name === 'location') return attributeOf(element, 'path')?.value.toLowerCase() ?? '';
  return element ? levelOf(element.parent) : '';
}
