import { cached } from '../collections.js';
import type { Site } from '../project/site.js';
import { bindingUsesInCode, type UseInCode } from './code-names.js';
import { spanKey } from './cursor.js';
import { type Mention, mentionsIn } from './mentions.js';
import type { NameList } from './name-lists.js';
import { sitesOf } from './open-config.js';
import type { Place } from './place.js';

/** A name of a binding, a behavior or the like. */
export interface NameMention extends Mention {
  readonly meaning: Extract<Mention['meaning'], { kind: 'name' }>;
}

export const isNameMention = (mention: Mention): mention is NameMention => mention.meaning.kind === 'name';

/** Every place that a name is written, in the configs that share it through inheritance or a fragment. */
export class Uses {
  readonly sites: Site[] = [];
  readonly mentions: NameMention[] = [];
  /** Usually one list. There are more when an attribute refers to different lists in different environments. */
  readonly lists = new Map<string, NameList>();
  readonly #inSite = new Map<string, NameMention[]>();

  constructor(
    private readonly place: Place,
    private readonly start: NameMention,
  ) {
    this.lists.set(start.meaning.list.label, start.meaning.list);
    // A map's iterator also visits the entries that are added during the loop.
    for (const label of this.lists.keys()) this.#collect(label);
  }

  /** The members of these lists that the same configs define. */
  definitions(): NameMention[] {
    return [...this.#inSite.values()]
      .flat()
      .filter(({ meaning }) => meaning.defines && this.lists.has(meaning.list.label));
  }

  inCode(): UseInCode[] {
    const types = [...this.lists.values()].flatMap(({ bindingType }) => bindingType ?? []);
    const codebases = new Set(this.sites.flatMap(({ code }) => code ?? []));
    return [...codebases].flatMap((code) => types.flatMap((type) => bindingUsesInCode(code, type, this.start.name)));
  }

  #collect(label: string): void {
    const { workspace } = this.place;
    const paths = new Set(workspace.subjectsFor(this.start.at.file.path));
    for (const path of paths) {
      for (const site of sitesOf(workspace, path)) {
        const named = this.#mentionsIn(site).filter(({ name }) => name === this.start.name);
        const found = named.filter(({ meaning }) => meaning.list.label === label);
        if (found.length === 0) continue;
        this.sites.push(site);
        this.mentions.push(...found);
        const places = new Set(found.map(({ at }) => spanKey(at)));
        for (const { at, meaning } of named)
          if (places.has(spanKey(at))) this.lists.set(meaning.list.label, meaning.list);
        const files = new Set(found.map(({ at }) => at.file.path));
        const sharing = [...files].flatMap((file) => workspace.subjectsFor(file));
        for (const relative of [...sharing, ...this.#above(site), ...this.#below(site)]) paths.add(relative);
      }
    }
  }

  #mentionsIn(site: Site): NameMention[] {
    return cached(this.#inSite, site.set.path, () => mentionsIn(site).filter(isNameMention));
  }

  #above({ parents }: Site): string[] {
    return [...this.place.workspace.options.inherits, ...parents.map(({ path }) => path)];
  }

  #below({ set, web }: Site): readonly string[] {
    const { workspace, configs } = this.place;
    if (workspace.options.inherits.includes(set.path)) return configs;
    return web.nestedConfigs.flatMap((path) => [
      path,
      ...sitesOf(workspace, path).flatMap((site) => this.#below(site)),
    ]);
  }
}
