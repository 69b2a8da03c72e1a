import { memoized } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { Codebase } from '../codebase.js';
import { hasRewiringAttribute } from '../contracts/custom-behaviors.js';
import type { Contract, MessagePart, Operation } from '../contracts/model.js';
import { behaviorsOf, type ServiceClass } from '../contracts/service-class.js';
import type { TypeUse } from '../facts.js';
import { attributeNamed } from '../syntax.js';
import type { Use } from './reach.js';

/** What one contract of a service passes to the standard DataContractSerializer. */
export interface ContractData {
  readonly operations: readonly Operation[];
  readonly roots: readonly Use<Root>[];
}

export interface Root {
  readonly data: ContractData;
  readonly operation: Operation;
  readonly at: Span;
}

export const contractDataOf = memoized(
  (code: Codebase, contract: Contract, service: ServiceClass | undefined, isSoap: boolean): ContractData => {
    const operations = [...contract.operations, ...contract.callbacks].filter((operation) => {
      const behaviors = operation.serializer === 'dataContract' ? behaviorsOf(operation, service) : undefined;
      return behaviors && !attributeNamed(behaviors, 'XmlSerializerFormat') && !hasRewiringAttribute(code, behaviors);
    });
    const roots: Use<Root>[] = [];
    const data = { operations, roots };
    for (const operation of operations) {
      const add = (type: TypeUse, isValidated: boolean, at = type.at): void =>
        void roots.push({ type, isValidated, origin: { data, operation, at } });
      const inputs = operation.request.serialized.filter((part) => isSoap || !mayComeFromUrl(code, part));
      const parts = [...inputs, ...(operation.isOneWay === false ? operation.reply.serialized : [])];
      for (const { type, at } of parts) add(type, true, at);
      // Untyped messages get no formatter, and a web formatter looks at known types only when it needs them.
      for (const type of [...operation.knownTypes.types, ...contract.knownTypes.types])
        add(type, isSoap && parts.length > 0);
      for (const { detail } of isSoap ? operation.faults : []) add(detail, false);
    }
    return data;
  },
);

/** A web endpoint may take such a parameter from the URL, without a serializer. */
function mayComeFromUrl(code: Codebase, { type }: MessagePart): boolean {
  const declared = code.declared(type);
  return !!declared && (declared.kind === 'enum' || !!attributeNamed(declared.attributes, 'TypeConverter'));
}
