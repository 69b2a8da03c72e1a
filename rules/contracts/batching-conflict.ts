import {
  type ExposedContract,
  flagSetting,
  implementedContracts,
  type Report,
  type Rule,
  related,
  type Span,
} from '../../src/rule-api.js';
import { settingAt } from '../shared/contracts.js';

export const batchingConflict: Rule = {
  id: 'batching-conflict',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: '<transactedBatching> is used with a service that cannot be batched.',
  why: 'A batch runs many messages in one transaction, without a session, on a service instance that is kept after the transaction completes.',
  exceptions: [
    'InvalidOperationException: Transacted batching requires ServiceBehavior.ReleaseServiceInstanceOnTransactionComplete to be false',
    'InvalidOperationException: Transacted batching is not supported for session contracts',
    'InvalidOperationException: TransactedBatchingBehavior validation failed because none of the service operations had the TransactionScopeRequired',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { code, contract, serviceClass, endpoint, binding } = exposed;
    const batching = endpoint.behavior.get('transactedBatching');
    // On any other binding, batching-without-transactions reports the problem.
    if (!batching || !serviceClass || !binding?.transport?.msmq?.exactlyOnce.value) return;
    const report = (at: Span, message: string, help: string): Report => ({
      at,
      message,
      help: `${help}, or remove <transactedBatching>`,
      related: [related(batching.at, 'batching is turned on here')],
    });
    const { type, behavior, knowsBehavior } = serviceClass;
    const release = 'ReleaseServiceInstanceOnTransactionComplete';
    if (contract.session === 'required') {
      const message = `${contract.type.name} requires a session, so its messages cannot be batched`;
      yield report(settingAt(contract.attribute, 'SessionMode'), message, 'use a contract without a session');
    } else if (implementedContracts(code, type).contracts.every((each) => serviceClass.needsNoScope(each))) {
      const message = `no operation of ${type.name} runs in a transaction, so its messages cannot be batched`;
      yield report(type.at, message, 'mark its operations with [OperationBehavior(TransactionScopeRequired = true)]');
    } else if (knowsBehavior && flagSetting(code, behavior, release, true) && !exposed.isCustomized) {
      const message = `${type.name} is released when a transaction completes, so its messages cannot be batched`;
      yield report(
        behavior ? settingAt(behavior, release) : type.at,
        message,
        `set ${release} = false in [ServiceBehavior]`,
      );
    }
  },
};
