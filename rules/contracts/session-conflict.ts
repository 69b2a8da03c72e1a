import {
  type ExposedContract,
  flagSetting,
  type Operation,
  type Report,
  type Rule,
  related,
} from '../../src/rule-api.js';
import { certainOperations, settingAt } from '../shared/contracts.js';

export const sessionConflict: Rule = {
  id: 'session-conflict',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'An operation starts or ends a session that its contract does not require.',
  why: "IsTerminating and IsInitiating = false need SessionMode.Required on the exposed contract itself. A binding with sessions is not enough, and neither is a parent contract's setting.",
  exceptions: [
    'InvalidOperationException: is not self-consistent -- it has one or more IsTerminating or non-IsInitiating operations',
    'InvalidOperationException: has zero IsInitiating=true operations',
  ],
  *check({ code, contract }: ExposedContract): Iterable<Report> {
    const { type, attribute, session, complete } = contract;
    const operations = certainOperations(contract);
    const isNonInitiating = (operation: Operation): boolean =>
      flagSetting(code, operation.attribute, 'IsInitiating', true) === false;
    const ends = (operation: Operation): boolean => !!flagSetting(code, operation.attribute, 'IsTerminating', false);
    const sessionOperation = operations.find((operation) => isNonInitiating(operation) || ends(operation));
    if (!sessionOperation || session === undefined) return;
    if (session !== 'required') {
      yield {
        at: settingAt(attribute, 'SessionMode'),
        message: `${type.name} does not require a session, but ${sessionOperation.member.name} ${ends(sessionOperation) ? 'ends one' : 'needs one that has already started'}`,
        help: 'set SessionMode = SessionMode.Required, or remove IsTerminating and IsInitiating from its operations',
        related: [related(sessionOperation.attribute?.at, 'the operation')],
      };
    } else if (complete && operations.every(isNonInitiating)) {
      const message = `no operation of ${type.name} can start its session`;
      yield { at: type.at, message, help: 'remove IsInitiating = false from the operation that clients call first' };
    }
  },
};
