// CoreWCF's contract attributes have the names of WCF's, so only the imports of a file tell them apart.
import type { Codebase } from '../codebase.js';
import type { CodeAttribute } from '../facts.js';
import { attributesNamed } from './attributes.js';
import type { Contract } from './model.js';

function isCoreWcfs(code: Codebase, { name, type }: CodeAttribute): boolean {
  // An alias may have the suffix that the attribute leaves out.
  const meanings = [type, { ...type, name: `${type.name}Attribute` }].flatMap((use) => code.possibleNames(use));
  const mayBeIn = (namespace: string): boolean =>
    meanings.some((meaning) => meaning.toLowerCase().startsWith(`${namespace}.${name}`.toLowerCase()));
  return mayBeIn('CoreWCF') && !mayBeIn('System.ServiceModel');
}

function onlyCoreWcfs(code: Codebase, attributes: readonly CodeAttribute[], name: string): CodeAttribute | undefined {
  const found = attributesNamed(attributes, name);
  return found.every((attribute) => isCoreWcfs(code, attribute)) ? found[0] : undefined;
}

/** The attribute that hides the contract, or all of its operations, from a client. */
export function coreWcfAttributeOf(code: Codebase, contract: Contract): CodeAttribute | undefined {
  if (!contract.certain) return undefined;
  const ofOperations = contract.operations.map(({ member }) =>
    onlyCoreWcfs(code, member.attributes, 'OperationContract'),
  );
  return (
    onlyCoreWcfs(code, contract.type.attributes, 'ServiceContract') ??
    (contract.complete && !ofOperations.includes(undefined) ? ofOperations[0] : undefined)
  );
}
