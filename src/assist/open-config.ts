import { cached } from '../collections.js';
import { scopesAt } from '../model/layout.js';
import { ServiceModel } from '../model/service-model.js';
import { Site } from '../project/site.js';
import { variantsOf } from '../project/transforms/variants.js';
import { standsForConfigs, type Workspace } from '../project/workspace.js';
import { asWritten } from '../resolve/omissions.js';
import { attributeOf, type XmlDocument, type XmlElement } from '../xml/nodes.js';
import { StepTargets } from './step-targets.js';

/** The configs that a file belongs to. A config belongs to itself. */
export const sitesOf = (workspace: Workspace, path: string): Site[] =>
  workspace.subjectsFor(path).flatMap((subject) => {
    const file = workspace.files.tryLoad(subject);
    return file?.kind === 'config' || file?.kind === 'fragment' ? [new Site(workspace, file)] : [];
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
    readonly site: Site | undefined,
  ) {
    const { path } = document.file;
    if (!site || !isTransform) return;
    this.#targets = new StepTargets(site, document.root);
    this.environment = [...site.set.members.keys()]
      .flatMap((member) => variantsOf(workspace, member))
      .find((variant) => variant.path === path)?.environment;
  }

  /** Undefined for a file that has nothing to do with WCF. */
  static at(workspace: Workspace, path: string): OpenConfig | undefined {
    const file = standsForConfigs(path) ? undefined : workspace.files.tryLoad(path);
    if (!file?.document) return undefined;
    const [site] = sitesOf(workspace, path);
    const concernsWcf = workspace.concernsWcf(file) || site?.neighboursConcernWcf();
    return concernsWcf ? new OpenConfig(workspace, file.document, file.kind === 'transform', site) : undefined;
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
    const { site } = this;
    if (!site) return undefined;
    const level = levelOf(element);
    return cached(this.#models, `${environment} ${level}`, () => {
      const layout = asWritten(environment === undefined ? site.base : site.set.deploy(environment).layout);
      return new ServiceModel(layout, [...site.inheritance(environment, true), ...scopesAt(layout, level)]);
    });
  }
}

function levelOf(element: XmlElement | undefined): string {
  if (element?.name === 'location') return attributeOf(element, 'path')?.value.toLowerCase() ?? '';
  return element ? levelOf(element.parent) : '';
}
