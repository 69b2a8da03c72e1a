import { cached } from '../collections.js';
import { SECTIONS, type SectionName } from '../schema/table.js';
import { nearest } from '../spelling.js';
import { attributeOf, childrenNamed, type XmlElement } from '../xml/nodes.js';
import { type ConfigSource, type FragmentLoader, readConfigSource } from './config-source.js';
import { declarationsIn } from './section-declarations.js';

export const GROUP = 'system.serviceModel';

export interface Section {
  readonly name: SectionName;
  /** The element in the file itself. */
  readonly declaration: XmlElement;
  /** The element with the content, after following configSource; undefined when the content is missing, encrypted or rewritten by a builder. */
  readonly content: XmlElement | undefined;
  /** `<configuration>` or a `<location>`. */
  readonly container: XmlElement;
}

/** One level of configuration: the file's own, or that of a `<location>` path. */
export interface Scope {
  /** Lower case, with `/`; empty for the file's own level. */
  readonly path: string;
  readonly containers: XmlElement[];
  readonly sections: Section[];
  /** Names that the file's `<configSections>` declares, as `name` or `group/name`. */
  readonly declared: ReadonlySet<string>;
  /** Something in the group is misspelt or misplaced, so a section that seems absent may exist. */
  damaged: boolean;
}

/** How a file arranges its WCF sections, before anything inside them is read. */
export interface Layout {
  readonly root: XmlElement;
  /** The file's own level comes first. */
  readonly scopes: readonly [Scope, ...Scope[]];
  readonly groups: readonly XmlElement[];
  readonly configSources: readonly ConfigSource[];
}

/** A level that exists but cannot be read. */
export const UNREADABLE_SCOPE: Scope = { path: '', containers: [], sections: [], declared: new Set(), damaged: true };

const SHAPES: Partial<Record<SectionName, RegExp>> = {
  bindings: /Binding$/,
  behaviors: /^(service|endpoint)Behaviors$/,
  client: /^endpoint$/,
  services: /^service\/(endpoint|host)$/,
  extensions: /^(behavior|binding|bindingElement|endpoint)Extensions$/,
  standardEndpoints: /Endpoint$/,
  protocolMapping: /^add$/,
  serviceHostingEnvironment: /^/,
  routing: /^(filters\/filter|filterTables)$/,
  diagnostics: /^(messageLogging|endToEndTracing)$/,
};

/** Other products have a `<client>` or `<services>` too, so the name alone proves nothing. */
export function looksLikeSection({ name, children }: XmlElement): boolean {
  const shape = SECTIONS.has(name) ? SHAPES[name as SectionName] : undefined;
  if (!shape) return false;
  const inner = children.flatMap((child) => [
    child.name,
    ...child.children.map((grandchild) => `${child.name}/${grandchild.name}`),
  ]);
  return ['', ...inner].some((path) => shape.test(path));
}

export const resemblesGroup = (name: string): boolean =>
  /^(system\.)?service\.?model$/i.test(name) ||
  (name.length > 16 && /serv|model/i.test(name) && nearest(name, [GROUP]) === GROUP);

export function readLayout(root: XmlElement, load: FragmentLoader): Layout {
  const declared = new Set(declarationsIn(root).map(({ key }) => key));
  const newScope = (path: string): Scope => ({ path, containers: [], sections: [], declared, damaged: false });
  const own = newScope('');
  const scopes = new Map([['', own]]);
  const groups: XmlElement[] = [];
  const configSources: ConfigSource[] = [];
  for (const container of [root, ...childrenNamed(root, 'location')]) {
    const path =
      container === root ? '' : (attributeOf(container, 'path')?.value ?? '').toLowerCase().replace(/^\.$/, '');
    const scope = cached(scopes, path, () => newScope(path));
    scope.containers.push(container);
    for (const group of container.children) {
      if (group.name !== GROUP) {
        scope.damaged ||= !declared.has(group.name) && (resemblesGroup(group.name) || looksLikeSection(group));
        continue;
      }
      groups.push(group);
      scope.damaged ||= attributeOf(group, 'configSource') !== undefined;
      for (const declaration of group.children) {
        if (!SECTIONS.has(declaration.name)) {
          scope.damaged ||= !declared.has(`${GROUP}/${declaration.name}`);
          continue;
        }
        const source = readConfigSource(declaration, load);
        if (source) configSources.push(source);
        scope.sections.push({
          name: declaration.name as SectionName,
          declaration,
          content: contentOf(declaration, source),
          container,
        });
      }
    }
  }
  return { root, scopes: [own, ...[...scopes.values()].slice(1)], groups, configSources };
}

/** A configSource file whose owner was not scanned: every other section is unknown. */
export function fragmentLayout(root: XmlElement): Layout {
  const section = {
    name: root.name as SectionName,
    declaration: root,
    content: contentOf(root, undefined),
    container: root,
  };
  return { root, scopes: [{ ...UNREADABLE_SCOPE, sections: [section] }], groups: [], configSources: [] };
}

function contentOf(declaration: XmlElement, source: ConfigSource | undefined): XmlElement | undefined {
  const loaded = source?.fragment?.state === 'loaded' ? source.fragment.root : undefined;
  const content = source ? loaded : declaration;
  if (content?.name !== declaration.name) return undefined;
  return content.attributes.some(({ name }) => /^config(ProtectionProvider|Builders|Source)$/.test(name))
    ? undefined
    : content;
}

/** Whether `<configSections>` declares the name at any of these levels, or may declare it at a level that cannot be read. */
export const isDeclared = (levels: readonly Scope[], name: string): boolean =>
  levels.some((level) => level.declared.has(name) || level === UNREADABLE_SCOPE);

export const isWithin = (path: string, folder: string): boolean =>
  folder === '' || path === folder || path.startsWith(`${folder}/`);

/** The levels of a file that apply at `path`, outermost first. */
export const scopesAt = (layout: Layout, path: string): Scope[] =>
  path === ''
    ? [layout.scopes[0]]
    : layout.scopes.filter((scope) => isWithin(path, scope.path)).sort((a, b) => a.path.length - b.path.length);

/** The scope as a child application sees it. */
export function inheritedByApplications(scope: Scope): Scope {
  const passes = (container: XmlElement): boolean =>
    attributeOf(container, 'inheritInChildApplications')?.value.toLowerCase() !== 'false';
  return {
    ...scope,
    containers: scope.containers.filter(passes),
    sections: scope.sections.filter(({ container }) => passes(container)),
  };
}
