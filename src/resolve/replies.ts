import { memoized } from '../collections.js';
import type { CodeType } from '../source/code-project.js';
import { knownTypesIn } from '../source/contracts/operations.js';
import { knownTypesOf } from '../source/serialization/known-types.js';
import { leadsTo } from '../source/serialization/reach.js';
import { type SentValue, sentValues } from '../source/serialization/sent-values.js';
import { withSubclasses } from '../source/serialization/subclasses.js';
import { type Carrier, type DataOperation, dataOperations, exposedData } from './exposed-data.js';
import type { ResolvedConfig } from './types.js';

const dataTypes = memoized((config: ResolvedConfig) => exposedData(config).types.map(({ data }) => data));
const replaceableTypes = memoized((config: ResolvedConfig) => withSubclasses(dataTypes(config)));

/**
 * What the services of a config are seen to put in their replies. Only those methods are read whose result may hold one
 * of `types`, or has a place for an object of another type than it declares.
 */
export function repliedValues(config: ResolvedConfig, types: readonly CodeType[]): (SentValue & { origin: Carrier })[] {
  const { code } = config.hostContext;
  const wanted = [...types, ...replaceableTypes(config)];
  if (!code || (wanted.length === 0 && !exposedData(config).holdsObject)) return [];
  const isWorthReading = leadsTo(code, dataTypes(config), wanted);
  return dataOperations(config).flatMap((source) => {
    const { exposed, operation } = source;
    const { reply, isOneWay, form } = operation;
    const result = operation.result && reply.values[0];
    if (!result || reply.shape !== 'values' || isOneWay !== false || form === 'begin') return [];
    const [method] = (isWorthReading(result.type) && exposed.serviceClass?.implementationsOf(operation)) || [];
    const origin = { ...source, at: result.at };
    return method ? sentValues(code, method, result.type).map((sent) => ({ ...sent, origin })) : [];
  });
}

/** The known types of every reachable type. This is a superset, so a type that is not listed is unknown everywhere. */
const knownToData = memoized((config: ResolvedConfig) => dataTypes(config).map(({ type }) => knownTypesOf(type)));

/**
 * The types that the serializer may know for an operation. Undefined when a method, code or the config may add others.
 */
export function knownTypesFor(
  config: ResolvedConfig,
  { exposed, operation }: DataOperation,
): Set<CodeType | undefined> | undefined {
  const { code, contract, serviceClass } = exposed;
  const implementations = serviceClass?.implementationsOf(operation) ?? [];
  const onService = [serviceClass, ...implementations].flatMap((holder) => holder?.attributes ?? []);
  const lists = [operation.knownTypes, contract.knownTypes, knownTypesIn(onService), ...knownToData(config)];
  const isOpen =
    !contract.complete || lists.some(({ complete }) => !complete) || config.model.runtime.declaresKnownTypes();
  if (isOpen || code.firstUseOf('KnownTypes')) return undefined;
  return new Set(lists.flatMap(({ types }) => types.map((type) => code.declared(type))));
}
