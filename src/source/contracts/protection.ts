import { memoized } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute } from '../facts.js';
import { attributeNamed, namedArgument } from '../syntax.js';
import { enumMember } from './attributes.js';
import type { Contract, Message, Operation } from './model.js';

/** A written `ProtectionLevel` that applies to some part of some message. */
export interface ProtectionDemand {
  /** `none`, `sign` or `encryptandsign`; undefined when unknown. */
  readonly level: string | undefined;
  readonly at: Span;
}

/** The attributes that may give a part its level, the nearest first. */
type Scopes = readonly (CodeAttribute | undefined)[];

function scopesOfMessage(code: Codebase, { shape, contract }: Message, outer: Scopes): Scopes[] {
  if (shape === 'unknown' || contract?.complete === false) return [];
  if (!contract) return [outer];
  const marks = code
    .ancestry(contract.type)
    .types.map(({ attributes }) => attributeNamed(attributes, 'MessageContract'));
  const message = [...marks, ...outer];
  const parts = [...contract.body, ...contract.headers].map(({ attributes }) => [
    ...attributes.filter(({ name }) => /^Message(BodyMember|Header)/i.test(name)),
    ...message,
  ]);
  return contract.body.length > 0 ? parts : [message, ...parts];
}

function scopesOfOperation(code: Codebase, operation: Operation, contract: Contract): Scopes[] {
  // The exposed contract's level reaches inherited operations, and a parent's own level does not.
  const outer = [operation.attribute, contract.attribute];
  return [
    ...operation.messages.flatMap((message) => scopesOfMessage(code, message, outer)),
    ...operation.faults.map(({ attribute }) => [attribute, ...outer]),
  ];
}

/** The nearest level wins, so one that is overridden everywhere demands nothing. */
export const protectionDemands = memoized((code: Codebase, contract: Contract): ProtectionDemand[] => {
  const winners = [...contract.operations, ...contract.callbacks]
    .filter(({ certain }) => certain)
    .flatMap((operation) => scopesOfOperation(code, operation, contract))
    .flatMap((scopes) => scopes.flatMap((attribute) => namedArgument(attribute, 'ProtectionLevel') ?? [])[0] ?? []);
  return [...new Set(winners)].map((written) => ({ level: enumMember(code, written), at: written.at }));
});
