// The keys that a policy can test: the fields of an endpoint's row, and the names in its detail.
import { once } from '../../collections.js';
import type { EndpointRow } from '../../public-types.js';
import {
  type AttributeFacts,
  childTypes,
  type ElementType,
  type ExtensionPoint,
  elementType,
  stockExtensions,
} from '../../schema/table.js';

export type KeyType = 'text' | 'boolean' | 'number' | 'timespan';

export type Field = Exclude<keyof EndpointRow, 'settings' | 'detail' | 'readiness' | 'obstacles'>;

export const FIELDS: Readonly<Record<Field, KeyType>> = {
  file: 'text',
  line: 'number',
  config: 'text',
  environment: 'text',
  side: 'text',
  runtime: 'text',
  service: 'text',
  name: 'text',
  contract: 'text',
  address: 'text',
  listenUri: 'text',
  scheme: 'text',
  binding: 'text',
  bindingConfiguration: 'text',
  securityMode: 'text',
  credential: 'text',
  encrypted: 'boolean',
  maxReceivedMessageSize: 'number',
  behaviors: 'text',
  default: 'boolean',
  origin: 'text',
  paths: 'text',
  hostBehaviors: 'text',
  used: 'boolean',
  loaded: 'boolean',
  role: 'text',
  layers: 'text',
};

/** Names that hold the number of a list item, or a name from the user's routing tables. */
export const OPEN_KEYS = /^routing\.(routes|filters|backupLists)\..+|^[A-Za-z.]+\.[1-9]\d*\.[\w.]+$/;

const KEY_TYPES: Partial<Record<AttributeFacts['type'], KeyType>> = {
  bool: 'boolean',
  int: 'number',
  long: 'number',
  timespan: 'timespan',
};

/** `outer` stops the recursion for types that contain themselves. */
function* keysIn(type: ElementType, prefix: string, outer: readonly ElementType[] = []): Generator<[string, KeyType]> {
  if (outer.includes(type)) return;
  for (const [name, facts] of type.attributes) yield [prefix + name, KEY_TYPES[facts.type] ?? 'text'];
  for (const [name, child] of childTypes(type))
    if (name !== type.collection?.item) yield* keysIn(child, `${prefix}${name}.`, [...outer, type]);
}

const definitionKeys = (point: ExtensionPoint): [string, KeyType][] =>
  [...stockExtensions(point).values()].flatMap(({ type }) => {
    const definition = elementType(type).collection?.type;
    return definition ? [...keysIn(elementType(definition), '')] : [];
  });

export const policyKeys = once((): ReadonlyMap<string, KeyType> => {
  const behaviors = [...stockExtensions('behaviorExtensions')].filter(([name]) => !/^(clear|remove)$/.test(name));
  return new Map([
    ...Object.entries(FIELDS),
    ...definitionKeys('bindingExtensions'),
    ...definitionKeys('endpointExtensions'),
    ...behaviors.flatMap(([name, { type }]) => [...keysIn(elementType(type), `${name}.`)]),
    ...keysIn(elementType('IdentityElement'), 'identity.'),
  ]);
});
