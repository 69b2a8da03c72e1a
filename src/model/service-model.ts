import { cached } from '../collections.js';
import {
  type BehaviorKind,
  type ChildName,
  DEFAULT_PROTOCOL_MAPPING,
  EXTENSION_POINTS,
  elementType,
  SECTIONS,
  type SectionName,
  type TypeName,
} from '../schema/table.js';
import { nameSpan, type XmlElement } from '../xml/nodes.js';
import { addCommonBehaviors, BEHAVIOR_KINDS, Behavior } from './behavior.js';
import { Binder } from './bind.js';
import { Catalog } from './catalog.js';
import { ConfigElement } from './config-element.js';
import { newRegistries, type Registries } from './extensions.js';
import { ConfigEnvelope } from './frame.js';
import type { Layout, Scope } from './layout.js';
import { NamedByType } from './named-by-type.js';
import { type EndpointNode, endpointNode, type ProtocolMapping, type ServiceNode, serviceNode } from './nodes.js';
import { RuntimeSettings } from './runtime-settings.js';

const BUILT_IN_MAPPING = [...DEFAULT_PROTOCOL_MAPPING].map(
  ([scheme, binding]) => [scheme, { element: undefined, binding }] as const,
);

/** A list written twice is reported separately. Reading both copies avoids further errors about references to their items. */
function listsIn(section: ConfigElement, name: ChildName): ConfigElement[] {
  const written = section.children.filter((child) => child.name === name);
  return section.damaged ? [section.child(name), ...written.slice(1)] : written;
}

/** The typed AST of `<system.serviceModel>` at one level, merged with the levels above it. */
export class ServiceModel {
  readonly extensions: Registries = newRegistries();
  readonly bindings = new NamedByType();
  readonly standardEndpoints = new NamedByType();
  readonly behaviors: Readonly<Record<BehaviorKind, Catalog<Behavior>>> = {
    service: new Catalog(),
    endpoint: new Catalog(),
  };
  readonly services = new Catalog<ServiceNode>();
  readonly clients = new Catalog<EndpointNode>();
  readonly protocolMapping = new Catalog<ProtocolMapping>(BUILT_IN_MAPPING);
  /** Every written element of the innermost level. */
  readonly elements: readonly ConfigElement[] = [];

  /** The sections of the levels above, outermost first. */
  readonly inheritedSections: ConfigElement[] = [];
  ownSections: ConfigElement[] = [];
  readonly #lists = new Map<ChildName, Catalog<ConfigElement>>();

  /** `levels` go from the outermost parent to the level that is being linted. */
  constructor(
    readonly layout: Layout,
    readonly levels: readonly Scope[],
  ) {
    for (const level of levels) {
      this.inheritedSections.push(...this.ownSections);
      this.ownSections = [];
      this.elements = this.#addLevel(level);
    }
    if (this.#hasSection('commonBehaviors')) addCommonBehaviors(this.behaviors, this.section('commonBehaviors'));
  }

  get activations(): Catalog<ConfigElement> {
    return this.#list('serviceHostingEnvironment', 'serviceActivations');
  }

  get prefixFilters(): Catalog<ConfigElement> {
    return this.#list('serviceHostingEnvironment', 'baseAddressPrefixFilters');
  }

  get routing(): Readonly<
    Record<'filters' | 'filterTables' | 'backupLists' | 'namespaceTable', Catalog<ConfigElement>>
  > {
    return {
      filters: this.#list('routing', 'filters'),
      filterTables: this.#list('routing', 'filterTables'),
      backupLists: this.#list('routing', 'backupLists'),
      namespaceTable: this.#list('routing', 'namespaceTable'),
    };
  }

  /** A list of plain items, merged across the levels when it is first asked for. */
  #list(sectionName: SectionName, name: ChildName): Catalog<ConfigElement> {
    return cached(this.#lists, name, () => {
      const catalog = new Catalog<ConfigElement>();
      for (const section of [...this.inheritedSections, ...this.ownSections])
        for (const list of section.name === sectionName ? listsIn(section, name) : [])
          catalog.apply(list, (item) => item);
      return catalog;
    });
  }

  get frame(): ConfigEnvelope {
    return new ConfigEnvelope(this.layout, this.levels);
  }

  /** The `<configuration>` and `<location>` elements that apply at this level, outermost first. */
  get containers(): XmlElement[] {
    return this.levels.flatMap((level) => level.containers);
  }

  get runtime(): RuntimeSettings {
    return new RuntimeSettings(this.containers);
  }

  /** Whether the element is written at the level being linted, rather than inherited. */
  owns(element: ConfigElement): boolean {
    return element.parent ? this.owns(element.parent) : this.ownSections.includes(element);
  }

  /** For a section whose attributes inherit one by one: the innermost copy that satisfies `sets`, else the defaults. */
  section(name: SectionName, sets: (section: ConfigElement) => boolean = () => true): ConfigElement {
    const decides = (section: ConfigElement): boolean => section.name === name && (section.opaque || sets(section));
    return this.ownSections.findLast(decides) ?? this.inheritedSections.findLast(decides) ?? this.#absent(name, false);
  }

  /** Items that repeat an inherited key with other content, in the lists where a level cannot replace an item. */
  redefinitions(): [item: ConfigElement, inherited: ConfigElement][] {
    return [this.activations, this.prefixFilters, ...Object.values(this.routing)]
      .flatMap(({ replaced }) => replaced)
      .filter(([item, earlier]) => this.owns(item) && !this.owns(earlier) && !item.equals(earlier));
  }

  #hasSection(name: SectionName): boolean {
    return this.levels.some(({ sections }) => sections.some((section) => section.name === name));
  }

  #absent(name: SectionName, opaque: boolean): ConfigElement {
    return ConfigElement.absent(
      name,
      SECTIONS.get(name) as TypeName,
      nameSpan(this.layout.groups[0] ?? this.layout.root),
      opaque,
    );
  }

  #addLevel({ sections, damaged }: Scope): ConfigElement[] {
    const binder = new Binder(this.extensions);
    const add = (name: SectionName, content: XmlElement | undefined): void => {
      const section = content
        ? binder.bind(content, elementType(SECTIONS.get(name) as TypeName))
        : this.#absent(name, true);
      this.ownSections.push(section);
      this.#merge(section);
    };

    if (damaged)
      for (const name of SECTIONS.keys() as Iterable<SectionName>)
        if (!sections.some((section) => section.name === name)) add(name, undefined);
    // Extensions come first, wherever they are written: the other sections are read with their names.
    for (const { name, content } of sections) if (name === 'extensions') add(name, content);
    for (const { name, content } of sections) if (name !== 'extensions') add(name, content);
    return binder.elements;
  }

  #merge(section: ConfigElement): void {
    switch (section.name as SectionName) {
      case 'extensions':
        for (const point of EXTENSION_POINTS) {
          this.extensions[point].complete &&= !section.damaged;
          for (const list of listsIn(section, point)) this.extensions[point].register(list);
        }
        break;
      case 'bindings':
        this.bindings.apply(section);
        break;
      case 'standardEndpoints':
        this.standardEndpoints.apply(section);
        break;
      case 'behaviors':
        for (const kind of BEHAVIOR_KINDS) {
          const catalog = this.behaviors[kind];
          for (const list of listsIn(section, `${kind}Behaviors`)) {
            catalog.complete &&= !section.damaged && !list.damaged;
            const unseen = catalog.complete ? Behavior.NONE : Behavior.UNKNOWN;
            catalog.apply(list, (item, inherited) => Behavior.merge(item, kind, inherited ?? unseen));
          }
        }
        break;
      case 'services':
        this.services.apply(section, serviceNode);
        break;
      case 'client':
        this.clients.apply(section, endpointNode);
        break;
      case 'protocolMapping':
        this.protocolMapping.apply(section, (element) => ({ element, binding: element.text('binding').value }));
        break;
      default:
    }
  }
}
