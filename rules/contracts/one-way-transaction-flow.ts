import { type ExposedContract, hasLayer, type Report, type Rule, transactionFlowOf } from '../../src/rule-api.js';
import { certainOperations, unmetBindingRequirement } from '../shared/contracts.js';

export const oneWayTransactionFlow: Rule = {
  id: 'one-way-transaction-flow',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'A one-way operation accepts a flowed transaction.',
  why: 'The caller could not know when to commit. WS, TCP and named pipe bindings reject this even when their transactionFlow is off; other bindings ignore the attribute.',
  exceptions: ['InvalidOperationException: Transactions cannot be flowed over one-way operations'],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { code, contract, serviceClass, binding } = exposed;
    const flows = !!binding && hasLayer(binding, 'transactionFlow');
    if (!flows && !binding?.definition.has('transactionFlow')) return;
    for (const operation of certainOperations(contract).filter(({ isOneWay }) => isOneWay)) {
      const flow = transactionFlowOf(code, operation, serviceClass);
      // contract-binding-mismatch reports a mandatory transaction on a binding with transaction flow off.
      if (!flow || !(flow.option === 'allowed' || (flow.option === 'mandatory' && flows))) continue;
      yield unmetBindingRequirement(
        exposed,
        flow.at,
        `${operation.member.name} is one-way, but accepts a flowed transaction`,
        'remove either [TransactionFlow] or IsOneWay = true',
        'does not allow this combination',
      );
    }
  },
};
