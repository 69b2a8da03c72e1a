// <configSections>, and the sections outside WCF. A mistake in either stops every section from loading.
import { attributeOf, childrenNamed, type XmlElement } from '../xml/nodes.js';

export const DECLARATION_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  sectionGroup: ['name', 'type'],
  section: [
    'name',
    'type',
    'allowDefinition',
    'allowExeDefinition',
    'allowLocation',
    'overrideModeDefault',
    'requirePermission',
    'restartOnExternalChanges',
  ],
};

/** Common sections of machine.config that may appear once. `<runtime>`, `<startup>` and IIS's own may be repeated. */
const MACHINE_SECTION =
  /^(appSettings|connectionStrings|system\.(diagnostics|data|codedom|web\/(?!caching$)\w+|net\/(?!mailSettings$)\w+))$/;
const MACHINE_GROUP = /^system\.(web|net)$/;

/** A section or a group, with its name after those of its groups, as in `system.web/compilation`. */
export interface NamedSection {
  readonly key: string;
  readonly element: XmlElement;
}

/** Each `<section>` and `<sectionGroup>` of a file, at any depth. */
export function declarationsIn(root: XmlElement): NamedSection[] {
  const below = ({ children }: XmlElement, prefix: string): NamedSection[] =>
    children.flatMap((element) => {
      if (element.name !== 'section' && element.name !== 'sectionGroup') return [];
      const key = prefix + (attributeOf(element, 'name')?.value ?? '');
      return [{ key, element }, ...below(element, `${key}/`)];
    });
  return childrenNamed(root, 'configSections').flatMap((list) => below(list, ''));
}

/** The sections in these elements that are known to be allowed only once. */
export function singleSections(
  containers: readonly XmlElement[],
  declarations: readonly NamedSection[],
): NamedSection[] {
  const declared = new Map(declarations.map(({ key, element }) => [key, element]));
  const below = ({ children }: XmlElement, prefix: string): NamedSection[] =>
    children.flatMap((element) => {
      const key = prefix + element.name;
      const declaration = declared.get(key);
      if (declaration ? declaration.name === 'sectionGroup' : MACHINE_GROUP.test(key)) return below(element, `${key}/`);
      const isIgnored = /\bIgnoreSection\b/.test(attributeOf(declaration, 'type')?.value ?? '');
      return (declaration ? !isIgnored : MACHINE_SECTION.test(key)) ? [{ key, element }] : [];
    });
  return containers.flatMap((container) => below(container, ''));
}
