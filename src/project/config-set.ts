import { dirname } from 'node:path';
import { cached } from '../collections.js';
import type { Skip } from '../files/skip.js';
import type { Fragment } from '../model/config-source.js';
import { fragmentLayout, GROUP, type Layout, readLayout } from '../model/layout.js';
import { Refusal } from '../refusal.js';
import { SECTIONS } from '../schema/table.js';
import { sameIgnoringCase } from '../spelling.js';
import { declaresXdt } from '../xdt/directives.js';
import type { TransformNote } from '../xdt/notes.js';
import { applyTransform } from '../xdt/transform.js';
import { subtree, type XmlDocument, type XmlElement } from '../xml/nodes.js';
import type { ConfigFile } from './config-files.js';
import { findFragment } from './fragments.js';
import { type Choice, choicesIn, hasBranches, takeBranches } from './transforms/branches.js';
import { type Chain, Chains } from './transforms/chains.js';
import { isInert } from './transforms/inert-steps.js';
import { type TransformContext, type Variant, variantsOf } from './transforms/variants.js';
import { unappliedTransforms, unreadSections } from './unread-parts.js';

/** A config as one environment gets it: transformed, with its configSource files put in. */
export interface Deployment {
  readonly layout: Layout;
  /** The transform notes that concern WCF. */
  readonly notes: readonly TransformNote[];
  /** The transform elements that were applied, in order. */
  readonly steps: readonly XmlElement[];
  /** False after a step that failed or that we cannot apply: the result is not what ships. */
  readonly isReliable: boolean;
  /** Nothing that a rule reads differs from the untransformed config. */
  readonly isAsBase: boolean;
  /** This deployment with only some of the steps. */
  replay(steps: ReadonlySet<XmlElement>): Deployment;
  /** This deployment under each other outcome of the `#{if}` conditions in its files. */
  otherBranches(): Deployment[];
}

const NO_CONDITION_HOLDS: Choice = new Set();
const MOST_CHOICES = 16;

const isGroup = ({ name }: XmlElement): boolean => sameIgnoringCase(name, GROUP);
const isInsideWcf = (element: XmlElement): boolean =>
  isGroup(element) || (element.parent ? isInsideWcf(element.parent) : SECTIONS.has(element.name));
const concernsWcf = (step: XmlElement): boolean => subtree(step).some(isGroup) || isInsideWcf(step);

/** A base config with the files that go into it. */
export class ConfigSet {
  /** Every file read so far: the base, its transforms and its fragments. */
  readonly members = new Map<string, ConfigFile | Refusal>();
  /** The transform names found so far, by lower-case name. Deploying the base adds the transforms of its fragments. */
  readonly environments = new Map<string, string>();
  /** What the deployments made so far leave unchecked. */
  readonly skipped: Skip[] = [];
  readonly path: string;
  readonly folder: string;
  readonly #transforms = new Map<string, Variant[]>();
  #chains: Chains | undefined;

  constructor(
    private readonly context: TransformContext,
    readonly base: ConfigFile,
    /** True for text without a path, which has no related files. */
    readonly isolated: boolean,
    /** How a reader other than WCF sees the file. No transform is applied for such a reader. */
    private readonly view?: (written: Layout) => Layout,
  ) {
    this.path = base.file.path;
    this.folder = dirname(this.path);
    this.members.set(this.path, base);
  }

  /** Applies the most likely chain of transforms. Undefined gives the untransformed file. */
  deploy(environment: string | undefined): Deployment {
    return this.#make(environment === undefined || this.isolated ? [] : this.#order.of(environment)[0]);
  }

  /** The deployments for the other possible chains of transforms. */
  alternatives(environment: string): Deployment[] {
    const [likeliest = '', ...others] = this.#order
      .of(environment)
      .map((chain) => chain.filter((name) => this.environments.has(name.toLowerCase())));
    return others.filter((chain) => String(chain) !== String(likeliest)).map((chain) => this.#make(chain));
  }

  /** The environments whose result runs somewhere. */
  get deployed(): string[] {
    const names = [...this.environments.values()];
    return names.filter((name) => !this.#order.isStep(name, names));
  }

  /** False when every build transforms the base. */
  get baseRuns(): boolean {
    return this.environments.size === 0 || !this.#order.alwaysApplies([...this.environments.values()]);
  }

  get #order(): Chains {
    this.#chains ??= new Chains(this.context, this.path);
    return this.#chains;
  }

  #make(chain: Chain, choice = NO_CONDITION_HOLDS, only?: ReadonlySet<XmlElement>): Deployment {
    const notes: TransformNote[] = [];
    const steps: XmlElement[] = [];
    const branching: XmlElement[] = [];
    const substituted = (root: XmlElement): XmlElement => {
      if (!hasBranches(root)) return root;
      branching.push(root);
      return takeBranches(root, choice);
    };
    // A file with branches is copied for each deployment, so its steps are known by their place.
    const places = only && new Set([...only].map(placeOf));
    const transformed = (path: string, base: XmlElement): XmlElement => {
      let root = substituted(base);
      for (const transform of this.#transformsIn(path, chain)) {
        const result = applyTransform(root, substituted(transform), places && ((step) => places.has(placeOf(step))));
        for (const note of result.notes) if (concernsWcf(note.step)) notes.push(note);
        for (const step of result.steps) steps.push(step);
        root = result.root;
      }
      return root;
    };
    const load = (segments: readonly string[]): Fragment => {
      if (this.isolated) return { state: 'unreadable' };
      const source = findFragment(this.context.graph, this.path, segments);
      if ('state' in source) return source;
      const root = this.#member(source.path)?.document?.root;
      return root ? { state: 'loaded', root: transformed(source.path, root) } : { state: 'unreadable' };
    };
    const root = transformed(this.path, (this.base.document as XmlDocument).root);
    const written = this.base.kind === 'fragment' ? fragmentLayout(root) : readLayout(root, load);
    const layout = this.view?.(written) ?? written;
    if (!only) this.skipped.push(...unreadSections(layout), ...unappliedTransforms(notes));
    return {
      layout,
      notes,
      steps,
      isReliable: !notes.some(({ kind }) => kind === 'invalid' || kind === 'unsupported'),
      isAsBase: notes.length + branching.length === 0 && steps.every(isInert),
      replay: (some) => this.#make(chain, choice, some),
      otherBranches: () => {
        const choices = choicesIn(branching);
        if (choices.length > MOST_CHOICES)
          this.skipped.push({
            path: this.path,
            reason: `only ${MOST_CHOICES} combinations of the #{if} conditions are checked`,
          });
        return choices.slice(0, MOST_CHOICES).map((other) => this.#make(chain, other));
      },
    };
  }

  #member(path: string): ConfigFile | undefined {
    const file = cached(this.members, path, () => this.context.files.load(path));
    return file instanceof Refusal ? undefined : file;
  }

  #transformsIn(path: string, chain: Chain): XmlElement[] {
    const transforms = cached(this.#transforms, path, () => this.#findTransforms(path));
    const paths = chain.flatMap((name) =>
      transforms.filter(({ environment }) => sameIgnoringCase(environment, name)).map((transform) => transform.path),
    );
    return [...new Set(paths)].flatMap((transform) => this.#member(transform)?.document?.root ?? []);
  }

  /** A file that is named like a transform is one only if it declares the XDT namespace. */
  #findTransforms(path: string): Variant[] {
    const transforms = (this.isolated || this.view ? [] : variantsOf(this.context, path)).filter((variant) => {
      const file = this.context.files.tryLoad(variant.path);
      const isTransform = file?.document ? declaresXdt(file.document.root) : file?.file.text.includes('xdt:');
      if (file && isTransform) this.members.set(variant.path, file);
      return isTransform;
    });
    const names = transforms.map(({ environment }) => environment);
    const chained = Object.entries(this.context.chains).filter(([, chain]) =>
      chain.some((step) => names.some((name) => sameIgnoringCase(name, step))),
    );
    for (const name of [...names, ...chained.map(([key]) => key)])
      cached(this.environments, name.toLowerCase(), () => name);
    return transforms;
  }
}

const placeOf = ({ file, start }: XmlElement): string => `${start} ${file.path}`;
