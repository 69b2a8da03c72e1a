// The frame is the elements around the sections: <configuration>, <configSections>, <location> and <system.serviceModel>.
import { repeats } from '../collections.js';
import { SECTIONS } from '../schema/table.js';
import { sameIgnoringCase } from '../spelling.js';
import { attributeOf, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { GROUP, isDeclared, type Layout, type Scope } from './layout.js';
import { LOCATION_ATTRIBUTES } from './location.js';
import { locationsOf } from './placement.js';
import { DECLARATION_ATTRIBUTES, declarationsIn, type NamedSection, singleSections } from './section-declarations.js';

const ROOT_NAMESPACE = 'http://schemas.microsoft.com/.NetConfiguration/v2.0';
const RESERVED = /^(config|lock)/;

export interface RefusedAttribute {
  readonly element: XmlElement;
  readonly attribute: XmlAttribute;
  /** The names that the element allows. */
  readonly allowed: readonly string[];
}

/** Finds mistakes in the frame. It finds none at the level of a `<location>`, so that each is reported once per file. */
export class ConfigEnvelope {
  readonly #groups: readonly XmlElement[];
  readonly #declarations: readonly NamedSection[];
  readonly #isOwnLevel: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly levels: readonly Scope[],
  ) {
    this.#isOwnLevel = levels.at(-1) === layout.scopes[0];
    this.#groups = this.#isOwnLevel ? layout.groups : [];
    this.#declarations = this.#isOwnLevel ? declarationsIn(layout.root) : [];
  }

  elements(): XmlElement[] {
    const scopes = this.#isOwnLevel ? this.layout.scopes : [];
    return [...scopes.flatMap(({ containers }) => containers), ...this.#groups];
  }

  refusedAttributes(): RefusedAttribute[] {
    const { layout } = this;
    if (!this.#isOwnLevel || layout.root.name !== 'configuration') return [];
    const refused = (
      elements: readonly XmlElement[],
      isRefused: (attribute: XmlAttribute) => boolean,
      allowed: readonly string[] = [],
    ) =>
      elements.flatMap((element) =>
        element.attributes.filter(isRefused).map((attribute) => ({ element, attribute, allowed })),
      );
    return [
      ...refused([layout.root], ({ name, value }) => name !== 'xmlns' || value !== ROOT_NAMESPACE),
      ...refused(locationsOf(layout), ({ name }) => !LOCATION_ATTRIBUTES.includes(name), LOCATION_ATTRIBUTES),
      ...refused(this.#groups, ({ name }) => RESERVED.test(name) && name !== 'configSource'),
      ...this.#declarations.flatMap(({ element }) => {
        const allowed = DECLARATION_ATTRIBUTES[element.name] ?? [];
        return refused([element], ({ name }) => !allowed.includes(name), allowed);
      }),
    ];
  }

  missingAttributes(): { element: XmlElement; name: string }[] {
    return this.#declarations.flatMap(({ element }) =>
      (element.name === 'section' ? ['name', 'type'] : ['name'])
        // A misspelt attribute is not also reported as missing.
        .filter((name) => !element.attributes.some((attribute) => sameIgnoringCase(attribute.name, name)))
        .map((name) => ({ element, name })),
    );
  }

  repeatedDeclarations(): [repeat: NamedSection, first: NamedSection][] {
    return repeats(this.#declarations, ({ key, element }) => attributeOf(element, 'name') && key);
  }

  /** Repeated sections outside `<system.serviceModel>`, such as two `<appSettings>`. */
  repeatedSections(): [repeat: NamedSection, first: NamedSection][] {
    const sections = singleSections(this.#isOwnLevel ? this.layout.scopes[0].containers : [], this.#declarations);
    return repeats(sections, ({ key }) => (key.startsWith(`${GROUP}/`) ? undefined : key));
  }

  /** The group accepts any attribute that is not reserved, and reads none. */
  ignoredAttributes(): XmlAttribute[] {
    const attributes = this.#groups.flatMap((group) => group.attributes);
    return attributes.filter(({ name }) => !RESERVED.test(name) && !name.startsWith('xmlns'));
  }

  unknownSections(): XmlElement[] {
    const isKnown = (name: string): boolean =>
      SECTIONS.has(name) || name === 'location' || isDeclared(this.levels, `${GROUP}/${name}`);
    return this.#groups.flatMap(({ children }) => children).filter(({ name }) => !isKnown(name));
  }
}
