import { groupBy, type LoadedContract, type Operation, type Report, type Rule, related } from '../../src/rule-api.js';
import { certainMethods } from '../shared/contracts.js';

export const duplicateOperation: Rule = {
  id: 'duplicate-operation',
  category: 'contracts',
  severity: 'error',
  on: 'contract',
  summary: 'Two operations of one contract have the same name.',
  why: "A message names its operation and not the parameters, so WCF has no overloads. It drops Async from a task method's name, and a host accepts either that method or the synchronous one, never both.",
  exceptions: [
    'InvalidOperationException: Cannot have two operations in the same contract with the same name',
    'InvalidOperationException: Cannot inherit two different operations with the same name',
  ],
  *check(loaded: LoadedContract): Iterable<Report> {
    const methods = certainMethods(loaded.contract);
    for (const overloads of groupBy(methods, ({ name, isCallback }) => name && `${isCallback} ${name}`).values()) {
      if (overloads.length > 1) yield* checkSameName(loaded, overloads);
    }
  },
};

function* checkSameName(loaded: LoadedContract, overloads: readonly Operation[]): Generator<Report> {
  const { code, serviceClass, endpoints } = loaded;
  const mergesWith = (later: Operation, earlier: Operation): boolean =>
    later.form !== earlier.form && (later.isCallback || code.ancestry(later.owner).types.includes(earlier.owner));
  const clashes = overloads.flatMap((later, index) => {
    const earlier = overloads.slice(0, index).find((other) => !mergesWith(later, other));
    return earlier ? [{ later, earlier }] : [];
  });
  for (const { later, earlier } of clashes) {
    yield {
      at: later.member.at,
      message:
        later.owner === earlier.owner
          ? `${later.owner.name} has two operations named ${later.name}`
          : `${later.owner.name} and ${earlier.owner.name} give one contract two operations named ${later.name}`,
      help: 'rename one method, or give it a different operation name with [OperationContract(Name = "...")]',
      related: [related(earlier.member.at, 'the other operation')],
    };
  }

  const task = overloads.find(({ form }) => form === 'task');
  const other = overloads.find(({ form }) => form !== 'task');
  if (clashes.length > 0 || !serviceClass || !task || !other) return;
  for (const endpoint of endpoints) {
    yield {
      at: task.member.at,
      message: `${task.member.name} and ${other.member.name} are both the operation ${task.name}, which is allowed only in a client contract`,
      help: 'keep only one of the methods in the contract that the service implements, or give one a different Name in [OperationContract]',
      related: [related(other.member.at, 'the other operation')],
      usedBy: endpoint,
    };
  }
}
