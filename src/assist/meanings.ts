import type { ExtensionPoint } from '../schema/table.js';
import { attributeOf, type XmlElement } from '../xml/nodes.js';
import { sectionOf, typeOf } from './element-types.js';
import {
  BACKUP_LISTS,
  behaviorList,
  bindingList,
  CLIENT_ENDPOINTS,
  FILTER_TABLES,
  FILTERS,
  type NameList,
  standardEndpointList,
} from './name-lists.js';

/** A service and a contract are identified by their configuration names. The other roles use the type name. */
export type CodeRole = 'service' | 'contract' | 'serviceClass' | 'class';

/** What the value of an attribute names. */
export type Meaning =
  | { readonly kind: 'name'; readonly list: NameList; readonly defines: boolean }
  | { readonly kind: 'code'; readonly role: CodeRole }
  | { readonly kind: 'extension'; readonly point: ExtensionPoint };

const USES = new Map([
  ['localIssuerChannelBehaviors', behaviorList('endpoint')],
  ['filterName', FILTERS],
  ['filter1', FILTERS],
  ['filter2', FILTERS],
  ['filterTableName', FILTER_TABLES],
  ['backupList', BACKUP_LISTS],
  ['endpointName', CLIENT_ENDPOINTS],
]);

/** The name lists, by the element that contains their definitions. */
const DEFINITIONS = new Map([
  ['serviceBehaviors', behaviorList('service')],
  ['endpointBehaviors', behaviorList('endpoint')],
  ['filters', FILTERS],
  ['filterTables', FILTER_TABLES],
  ['backupLists', BACKUP_LISTS],
  ['client', CLIENT_ENDPOINTS],
]);

/** `targets` are what a step of a transform applies to: they supply the attributes that it leaves out. */
export function meaningOf(
  element: XmlElement,
  attribute: string,
  targets: () => readonly XmlElement[] = () => [],
): Meaning | undefined {
  if (!sectionOf(element)) return undefined;
  const sibling = (name: string): string | undefined =>
    (attributeOf(element, name) ?? attributeOf(targets()[0], name))?.value;
  const list = attribute === 'name' ? listDefinedBy(element) : listUsedBy(element, attribute, sibling);
  if (list) return { kind: 'name', list, defines: attribute === 'name' && element.name !== 'remove' };
  if (!typeOf(element)?.attributes.has(attribute)) return undefined;
  if (/^(binding|http.*Binding)$/.test(attribute)) return { kind: 'extension', point: 'bindingExtensions' };
  if (attribute === 'kind') return { kind: 'extension', point: 'endpointExtensions' };
  const role = codeRoleOf(element, attribute);
  return role && { kind: 'code', role };
}

function listDefinedBy({ parent }: XmlElement): NameList | undefined {
  if (parent?.parent?.name === 'bindings') return bindingList(parent.name);
  if (parent?.parent?.name === 'standardEndpoints') return standardEndpointList(parent.name);
  return parent && typeOf(parent) && DEFINITIONS.get(parent.name);
}

function listUsedBy(
  element: XmlElement,
  attribute: string,
  sibling: (name: string) => string | undefined,
): NameList | undefined {
  if (attribute === 'behaviorConfiguration') return behaviorList(element.name === 'service' ? 'service' : 'endpoint');
  if (attribute === 'endpointConfiguration') {
    const kind = sibling('kind');
    return kind ? standardEndpointList(kind) : undefined;
  }
  // Each such attribute has a partner that names the binding: httpGetBinding for httpGetBindingConfiguration.
  if (/bindingConfiguration$/i.test(attribute)) {
    const type = sibling(attribute.replace(/Configuration$/, ''));
    return type ? bindingList(type) : undefined;
  }
  return typeOf(element) && USES.get(attribute);
}

function codeRoleOf({ parent }: XmlElement, attribute: string): CodeRole | undefined {
  if (attribute === 'name') return parent?.name === 'services' ? 'service' : undefined;
  if (attribute === 'contract') return 'contract';
  if (attribute === 'service') return 'serviceClass';
  return /^(type|factory|.*Type)$/.test(attribute) ? 'class' : undefined;
}
