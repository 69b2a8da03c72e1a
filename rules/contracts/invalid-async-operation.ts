import {
  type Codebase,
  differenceBetween,
  type ExposedContract,
  groupBy,
  isEndMethod,
  isFrameworkType,
  type LoadedContract,
  mayBeBeginMethod,
  mayHaveItsEnd,
  type Operation,
  type Report,
  type Rule,
  related,
  typeLabel,
} from '../../src/rule-api.js';
import { certainMethods } from '../shared/contracts.js';

export const invalidAsyncOperation: Rule = {
  id: 'invalid-async-operation',
  category: 'contracts',
  severity: 'error',
  on: 'contract',
  summary: 'A task or Begin/End operation has a signature that WCF does not allow.',
  why: 'A task method cannot take a CancellationToken or an IProgress. A Begin method needs one End method, and all forms of an operation must describe the same messages.',
  exceptions: [
    'NotSupportedException: on the task-based asynchronous method is not supported',
    'InvalidOperationException: Client side task-based asynchronous method must not have any out or ref parameters',
    'InvalidOperationException: Invalid async Begin method signature',
    'InvalidOperationException: Invalid async End method signature',
    'InvalidOperationException: does not properly implement the async pattern',
    'InvalidOperationException: the End method cannot be decorated with OperationContractAttribute',
    'InvalidOperationException: The synchronous OperationContract method … was matched with the',
  ],
  *check(loaded: LoadedContract): Iterable<Report> {
    const methods = certainMethods(loaded.contract);
    const plain = groupBy(methods, ({ form, name }) => (form === 'plain' ? name : undefined));
    for (const method of methods) {
      const syncMethods = method.form === 'plain' ? [] : (plain.get(method.name ?? '') ?? []);
      const problem = patternProblem(loaded.code, method) ?? syncMismatch(loaded, method, syncMethods);
      if (problem) yield { at: method.member.at, ...problem };
    }
  },
  also: {
    *exposedContract(exposed: ExposedContract): Iterable<Report> {
      for (const method of certainMethods(exposed.contract)) {
        if (method.form === 'task') yield* checkTask(exposed, method);
      }
    },
  },
};

type Problem = Omit<Report, 'at'>;

function patternProblem(code: Codebase, operation: Operation): Problem | undefined {
  const { member, form, ends } = operation;
  const { name } = member;
  if (isEndMethod(code, member))
    return { message: `${name} is an End method, but is marked as an operation`, help: 'mark only the Begin method' };
  if (form !== 'begin') return undefined;
  if (!mayBeBeginMethod(code, member)) {
    return {
      message: `${name} has AsyncPattern = true, but is not a Begin method`,
      help: 'name it Begin..., end its parameters with an AsyncCallback and an object, and return IAsyncResult',
    };
  }
  if (mayHaveItsEnd(code, operation)) return undefined;
  const endName = name.replace('Begin', 'End');
  return {
    message: `${name} needs exactly one ${endName}, whose last parameter is an IAsyncResult`,
    help: `declare one such ${endName} in the same contract, or remove AsyncPattern = true`,
    related: [related(ends[0]?.at, 'this method has the required name')],
  };
}

/** On a service, duplicate-operation reports a task method that also has a synchronous form, even if they match. */
function syncMismatch(
  loaded: LoadedContract,
  method: Operation,
  syncMethods: readonly Operation[],
): Problem | undefined {
  const [syncMethod, overload] = syncMethods.filter(({ isCallback }) => isCallback === method.isCallback);
  const isDuplicate = method.form === 'task' && loaded.serviceClass && loaded.endpoints.length > 0;
  const difference = syncMethod && !overload && !isDuplicate && differenceBetween(loaded.code, method, syncMethod);
  if (!difference) return undefined;
  return {
    message: `${method.member.name} and ${syncMethod.member.name} are one operation, but ${difference}`,
    help: 'make the two methods match, or give one a different Name in [OperationContract]',
    related: [related(syncMethod.member.at, 'the synchronous method')],
  };
}

function* checkTask(exposed: ExposedContract, { member }: Operation): Generator<Report> {
  for (const { type, direction, at } of member.parameters) {
    const isLocal = ['System.Threading.CancellationToken', 'System.IProgress`1'].some((name) =>
      isFrameworkType(exposed.code, type, name),
    );
    if (type && isLocal && !type.isNullable) {
      const message = `${member.name} takes ${typeLabel(type)}, which cannot be sent to a service`;
      yield { at: type.at, message, help: 'remove the parameter from the contract' };
    } else if (direction !== 'in' && !exposed.serviceClass) {
      const message = `${member.name} returns a task, so in a client contract it cannot have an out or ref parameter`;
      yield { at, message, help: "return the value as part of the task's result" };
    }
  }
}
