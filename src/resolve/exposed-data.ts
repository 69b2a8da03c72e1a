import { memoized } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import type { Codebase } from '../source/codebase.js';
import type { Operation } from '../source/contracts/model.js';
import { type ContractData, contractDataOf, type Root } from '../source/serialization/contract-data.js';
import { changesSerializer } from '../source/serialization/extensions.js';
import { type Reach, reachFrom, type Use } from '../source/serialization/reach.js';
import type { Context, RelatedLocation } from './exposure.js';
import { type ExposedContract, exposuresOf, type LoadedContract, loadedServices } from './loaded-contracts.js';
import type { ResolvedConfig } from './types.js';

/** An operation whose values a service passes to the standard DataContractSerializer. */
export interface DataOperation {
  /** The operation's contract, on one endpoint that exposes it. */
  readonly exposed: ExposedContract;
  readonly operation: Operation;
}

/** The place in an operation from which a type is reached. */
export interface Carrier extends DataOperation {
  readonly at: Span;
}

/** The path from a type to the endpoint that exposes it. */
export const carriedBy = ({ at, operation, exposed }: Carrier): RelatedLocation[] => [
  { at, message: `the type is used by operation "${operation.name ?? operation.member.name}"` },
  exposed.place,
];

/** An invalid type stops the host only if the host validates that type. */
const serializerDoubt = ({ origin, isValidated }: Use<Carrier>): Doubt | undefined =>
  isValidated
    ? origin.exposed.doubt
    : { reason: 'the host opens, and only the WSDL or a call that sends this type fails', at: origin.at };

export const dataUse = (use: Use<Carrier>): Context => ({ places: carriedBy(use.origin), doubt: serializerDoubt(use) });

/** A SOAP endpoint validates more than a web one. */
function stockExposure(loaded: LoadedContract): ExposedContract[] {
  const stock = exposuresOf(loaded).filter(({ isCustomized, dispatch }) => dispatch && !isCustomized);
  const chosen = stock.find(({ dispatch, doubt }) => !doubt && dispatch === 'soap') ?? stock[0];
  return chosen && !changesSerializer(loaded.code) ? [chosen] : [];
}

/** Operations without a doubt come first. */
const exposedContractData = memoized((config: ResolvedConfig) => {
  const all = loadedServices(config).flatMap(({ contracts }) => contracts.flatMap(stockExposure));
  const found = new Map<ContractData, ExposedContract>();
  for (const exposed of all.sort((a, b) => Number(!b.doubt) - Number(!a.doubt))) {
    const data = contractDataOf(exposed.code, exposed.contract, exposed.serviceClass, exposed.dispatch === 'soap');
    if (!found.has(data)) found.set(data, exposed);
  }
  return found;
});

export const dataOperations = (config: ResolvedConfig): DataOperation[] =>
  [...exposedContractData(config)].flatMap(([{ operations }, exposed]) =>
    operations.map((operation) => ({ exposed, operation })),
  );

/** The result depends only on code, so the environments of a config share it. */
const reachOf = memoized((code: Codebase, ...contracts: ContractData[]) =>
  reachFrom(
    code,
    contracts.flatMap(({ roots }) => roots),
  ),
);

/** The types that the services of a config serialize. */
export const exposedData = memoized((config: ResolvedConfig): Reach<Carrier> => {
  const { code } = config.hostContext;
  const exposures = exposedContractData(config);
  if (!code || exposures.size === 0) return { types: [], multiDimensionalArrays: [], holdsObject: false };
  const { types, multiDimensionalArrays, holdsObject } = reachOf(code, ...exposures.keys());
  const carrierOf = ({ origin: { data, operation, at } }: Use<Root>): Carrier => ({
    exposed: exposures.get(data) as ExposedContract,
    operation,
    at,
  });
  return {
    holdsObject,
    types: types.map((reached) => ({ ...reached, origin: carrierOf(reached) })),
    multiDimensionalArrays: multiDimensionalArrays.map((array) => ({ ...array, origin: carrierOf(array) })),
  };
});
