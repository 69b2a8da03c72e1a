import { memoized } from '../collections.js';
import type { Codebase } from '../source/codebase.js';
import { hasRewiringAttribute } from '../source/contracts/custom-behaviors.js';
import type { Contract, Operation } from '../source/contracts/model.js';
import { behaviorsOf, type ServiceClass } from '../source/contracts/service-class.js';
import { type WebOperation, webOperationOf } from '../source/contracts/web.js';
import { type XmlRefusal, xmlRefusals } from '../source/serialization/xml-serializer.js';
import type { ExposedContract } from './loaded-contracts.js';

/** The operations whose attributes are all known and add no custom behavior, also on the implementing methods. */
const stockOperations = memoized((code: Codebase, contract: Contract, serviceClass: ServiceClass | undefined) => {
  const isStock = (operation: Operation): boolean => {
    const attributes = behaviorsOf(operation, serviceClass);
    return !!attributes && !hasRewiringAttribute(code, attributes);
  };
  return new Set(contract.methods.filter(isStock));
});

/** Something other than WCF's own code may read and write the operation's messages on this endpoint. */
export const formatterIsCustom = (
  { code, contract, serviceClass, isCustomized }: ExposedContract,
  operation: Operation,
): boolean => isCustomized || !stockOperations(code, contract, serviceClass).has(operation);

const webOperations = memoized((code: Codebase, contract: Contract, serviceClass: ServiceClass | undefined) =>
  contract.operations
    .filter((operation) => stockOperations(code, contract, serviceClass).has(operation))
    .map((operation) => webOperationOf(code, operation, behaviorsOf(operation, serviceClass) ?? [])),
);

/** The operations that WCF's own web behavior serves on this endpoint; none on a SOAP endpoint. */
export function webOperationsOf({
  code,
  contract,
  serviceClass,
  dispatch,
  isCustomized,
}: ExposedContract): WebOperation[] {
  return (dispatch === 'web' || dispatch === 'script') && !isCustomized
    ? webOperations(code, contract, serviceClass)
    : [];
}

/** The types that XmlSerializer refuses on a SOAP endpoint of a service. */
export function xmlRefusalsOf(exposed: ExposedContract): XmlRefusal[] {
  const { code, contract, serviceClass, dispatch } = exposed;
  const parts = (serviceClass && dispatch === 'soap' ? [...contract.operations, ...contract.callbacks] : [])
    .filter((operation) => operation.serializer === 'xml' && !formatterIsCustom(exposed, operation))
    .flatMap(({ messages }) => messages.flatMap(({ serialized }) => serialized));
  return xmlRefusals(code, parts);
}
