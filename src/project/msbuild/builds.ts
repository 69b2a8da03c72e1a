import { groupBy } from '../../collections.js';
import type { XmlElement } from '../../xml/nodes.js';
import type { BuildFiles } from './build-files.js';
import { Evaluation } from './evaluation.js';

const DECLARED = /'\s*\$\(Configuration\)(\|\$\(Platform\))?\s*'\s*==\s*'([^'|$]+)(?:\|([^'$]+))?'/i;
const USUAL = ['Debug', 'Release'];

interface Flavor {
  readonly configuration: string;
  readonly platform: string;
}

function flavorsOf({ conditions, properties, isSdk }: Evaluation): Flavor[] {
  const declared = conditions.flatMap((condition) => {
    const [, , configuration, platform = 'AnyCPU'] = DECLARED.exec(condition) ?? [];
    return configuration?.trim() ? [{ configuration: configuration.trim(), platform: platform.trim() }] : [];
  });
  const listed = properties.get('Configurations')?.split(';').filter(Boolean);
  const names = listed ?? (isSdk || declared.length < 2 ? USUAL : []);
  const flavors = [...declared, ...names.map((name) => ({ configuration: name.trim(), platform: 'AnyCPU' }))];
  const byName = groupBy(flavors, ({ configuration, platform }) => `${configuration}|${platform}`.toLowerCase());
  return [...byName.values()].map(([first]) => first);
}

/** A project as each of its build configurations sees it. */
export class Builds {
  /** The evaluation with an unknown configuration and platform. It is enough for most questions. */
  readonly general: Evaluation;
  readonly #flavors: readonly Flavor[];
  #each: Evaluation[] | undefined;

  constructor(
    private readonly files: BuildFiles,
    private readonly root: XmlElement,
  ) {
    this.general = this.#evaluate({});
    this.#flavors = flavorsOf(this.general);
  }

  get configurations(): string[] {
    return [...new Set(this.#flavors.map(({ configuration }) => configuration))];
  }

  get each(): readonly Evaluation[] {
    this.#each ??= this.#flavors.map((flavor) => this.#evaluate(flavor));
    return this.#each;
  }

  /** The answer that every build gives; undefined when they differ, or one cannot tell. */
  agreed<Answer>(ask: (build: Evaluation) => Answer | undefined): Answer | undefined {
    const general = ask(this.general);
    if (general !== undefined) return general;
    const answers = new Set(this.each.map(ask));
    return answers.size === 1 ? [...answers][0] : undefined;
  }

  /** `unset` is the answer when no scanned file sets it. */
  property(name: string, unset = ''): string | undefined {
    return this.agreed(({ properties }) => properties.get(name, unset));
  }

  #evaluate({ configuration, platform }: Partial<Flavor>): Evaluation {
    const globals = new Map(Object.entries({ configuration, platform }));
    return new Evaluation(this.files, this.root, globals);
  }
}
