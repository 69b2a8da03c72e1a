import { cached } from '../collections.js';
import type { ProjectConfig } from '../project/project-config.js';
import { bindingUsesInCode, type UseInCode } from './code-names.js';
import { spanKey } from './cursor.js';
import { type Mention, mentionsIn } from './mentions.js';
import type { NameList } from './name-lists.js';
import { projectConfigsOf } from './open-config.js';
import type { EditorPosition } from './place.js';

/** A name of a binding, a behavior or the like. */
export interface NameMention extends Mention {
  readonly meaning: Extract<Mention['meaning'], { kind: 'name' }>;
}

export const isNameMention = (mention: Mention): mention is NameMention => mention.meaning.kind === 'name';

/** Every place that a name is written, in the configs that share it through inheritance or a fragment. */
export class Uses {
  readonly projectConfigs: ProjectConfig[] = [];
  readonly mentions: NameMention[] = [];
  /** Usually one list. There are more when an attribute refers to different lists in different environments. */
  readonly lists = new Map<string, NameList>();
  readonly #inSite = new Map<string, NameMention[]>();

  constructor(
    private readonly place: EditorPosition,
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
    const codebases = new Set(this.projectConfigs.flatMap(({ code }) => code ?? []));
    return [...codebases].flatMap((code) => types.flatMap((type) => bindingUsesInCode(code, type, this.start.name)));
  }

  #collect(label: string): void {
    const { workspace } = this.place;
    const paths = new Set(workspace.subjectsFor(this.start.at.file.path));
    for (const path of paths) {
      for (const projectConfig of projectConfigsOf(workspace, path)) {
        const named = this.#mentionsIn(projectConfig).filter(({ name }) => name === this.start.name);
        const found = named.filter(({ meaning }) => meaning.list.label === label);
        if (found.length === 0) continue;
        this.projectConfigs.push(projectConfig);
        this.mentions.push(...found);
        const places = new Set(found.map(({ at }) => spanKey(at)));
        for (const { at, meaning } of named)
          if (places.has(spanKey(at))) this.lists.set(meaning.list.label, meaning.list);
        const files = new Set(found.map(({ at }) => at.file.path));
        const sharing = [...files].flatMap((file) => workspace.subjectsFor(file));
        for (const relative of [...sharing, ...this.#above(projectConfig), ...this.#below(projectConfig)])
          paths.add(relative);
      }
    }
  }

  #mentionsIn(projectConfig: ProjectConfig): NameMention[] {
    return cached(this.#inSite, projectConfig.set.path, () => mentionsIn(projectConfig).filter(isNameMention));
  }

  #above({ parents }: ProjectConfig): string[] {
    return [...this.place.workspace.options.inherits, ...parents.map(({ path }) => path)];
  }

  #below({ set, web }: ProjectConfig): readonly string[] {
    const { workspace, configs } = this.place;
    if (workspace.options.inherits.includes(set.path)) return configs;
    return web.nestedConfigs.flatMap((path) => [
      path,
      ...projectConfigsOf(workspace, path).flatMap((projectConfig) => this.#below(projectConfig)),
    ]);
  }
}
