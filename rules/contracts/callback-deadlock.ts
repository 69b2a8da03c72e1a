import { callsToCaller, type ExposedContract, type Report, type Rule, related, sameName } from '../../src/rule-api.js';

export const callbackDeadlock: Rule = {
  id: 'callback-deadlock',
  category: 'contracts',
  severity: 'warning',
  on: 'exposedContract',
  summary:
    'An operation calls back to its client and waits for the reply, in a service that handles one call at a time.',
  why: 'The reply would have to wait for the running operation, so WCF throws at the callback. ConcurrencyMode.Single is the default.',
  exceptions: [
    'InvalidOperationException: This operation would deadlock because the reply cannot be received until the current Message completes processing',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { contract, serviceClass } = exposed;
    const twoWay = contract.callbacks.filter(({ isOneWay, certain }) => isOneWay === false && certain);
    if (twoWay.length === 0 || serviceClass?.concurrency !== 'single' || exposed.isCustomized) return;
    for (const operation of contract.operations) {
      const [method] = serviceClass.implementationsOf(operation) ?? [];
      if (!method) continue;
      for (const { name, at } of callsToCaller(exposed.code, method, serviceClass.instancing === 'single')) {
        const callback = twoWay.find(({ member }) => sameName(member.name, name));
        if (!callback) continue;
        yield {
          at,
          message: `${method.name} waits for the reply to the callback ${name}, which deadlocks because ${serviceClass.type.name} handles one call at a time`,
          help: `set ConcurrencyMode.Reentrant in [ServiceBehavior], or make ${name} one-way`,
          related: [related(callback.member.at, 'this callback has a reply')],
        };
      }
    }
  },
};
