import {
  type CodeAttribute,
  type ExposedContract,
  flagSetting,
  implementedContracts,
  type LoadedService,
  listOf,
  namedArgument,
  type Related,
  type Report,
  type Rule,
  related,
  type ServiceClass,
} from '../../src/rule-api.js';
import { settingAt } from '../shared/contracts.js';

const NEED_A_SCOPE = [
  'TransactionIsolationLevel',
  'TransactionTimeout',
  'ReleaseServiceInstanceOnTransactionComplete',
  'TransactionAutoCompleteOnSessionClose',
];

export const transactionConflict: Rule = {
  id: 'transaction-conflict',
  category: 'contracts',
  severity: 'error',
  on: 'hostedClass',
  summary: "A service's transaction settings contradict each other or its operations.",
  why: 'WCF checks [ServiceBehavior] against the [OperationBehavior] of every exposed operation when the host opens. A setting counts once it is written, even with its default value.',
  exceptions: [
    'InvalidOperationException: is configured with ReleaseServiceInstanceOnTransactionComplete set to true, but the ConcurrencyMode is not set to Single',
    'InvalidOperationException: but no operations are configured with TransactionScopeRequired set to true',
    'InvalidOperationException: is configured with TransactionAutoComplete set to false',
    'InvalidOperationException: is configured with TransactionAutoCompleteOnSessionClose set to true and with an InstanceContextMode not set to PerSession',
  ],
  *check(service: LoadedService): Iterable<Report> {
    const { behavior, knowsBehavior } = service.serviceClass;
    if (behavior && knowsBehavior) yield* checkServiceBehavior(service, behavior);
  },
  also: {
    *exposedContract(exposed: ExposedContract): Iterable<Report> {
      if (exposed.serviceClass) yield* checkOpenTransactions(exposed, exposed.serviceClass);
    },
  },
};

function* checkServiceBehavior(service: LoadedService, behavior: CodeAttribute): Generator<Report> {
  const { code, serviceClass, contracts, opening } = service;
  const { name } = serviceClass.type;
  const report = (setting: string, message: string, help: string, ...others: (Related | undefined)[]): Report => ({
    at: settingAt(behavior, setting),
    message,
    help,
    related: others,
    usedBy: opening,
  });
  const exposed = contracts.filter(({ endpoints }) => endpoints.length > 0);
  if (exposed.length === 0) return;

  const scoped = exposed
    .flatMap(({ contract }) => contract.operations)
    .find((operation) => serviceClass.needsScope(operation));
  const releases = flagSetting(code, behavior, 'ReleaseServiceInstanceOnTransactionComplete', true);
  if (scoped && releases && (serviceClass.concurrency ?? 'single') !== 'single') {
    yield report(
      'ConcurrencyMode',
      `${name} allows concurrent calls, but is released when a transaction completes`,
      'set ReleaseServiceInstanceOnTransactionComplete = false, or use ConcurrencyMode.Single',
      related(serviceClass.operationBehavior(scoped)?.at, `${scoped.member.name} runs in a transaction`),
    );
  }
  const [unusedSetting, ...others] = NEED_A_SCOPE.filter((setting) => namedArgument(behavior, setting));
  const candidates = service.knowsEndpoints ? exposed : contracts;
  const knowsAll = service.knowsEndpoints || implementedContracts(code, serviceClass.type).complete;
  if (unusedSetting && knowsAll && candidates.every(({ contract }) => serviceClass.needsNoScope(contract))) {
    yield report(
      unusedSetting,
      `${name} sets ${listOf([unusedSetting, ...others], 'and')}, but no exposed operation runs in a transaction`,
      'mark an operation with [OperationBehavior(TransactionScopeRequired = true)], or remove the setting',
    );
  } else if (
    flagSetting(code, behavior, 'TransactionAutoCompleteOnSessionClose', false) &&
    (serviceClass.instancing ?? 'persession') !== 'persession'
  ) {
    yield report(
      'TransactionAutoCompleteOnSessionClose',
      `${name} completes transactions when a session closes, but its InstanceContextMode is not PerSession`,
      'use InstanceContextMode.PerSession, or remove the setting',
    );
  }
}

function* checkOpenTransactions(exposed: ExposedContract, serviceClass: ServiceClass): Generator<Report> {
  const { code, contract } = exposed;
  for (const operation of contract.operations) {
    const attribute = serviceClass.operationBehavior(operation);
    if (!attribute || flagSetting(code, attribute, 'TransactionAutoComplete', true) !== false) continue;
    const missing: string[] = [];
    if ((contract.session ?? 'required') !== 'required') missing.push(`SessionMode.Required on ${contract.type.name}`);
    if ((serviceClass.instancing ?? 'persession') !== 'persession') missing.push('InstanceContextMode.PerSession');
    if ((serviceClass.concurrency ?? 'single') !== 'single') missing.push('ConcurrencyMode.Single');
    if (missing.length === 0) return;
    yield {
      at: settingAt(attribute, 'TransactionAutoComplete'),
      message: `${operation.member.name} leaves its transaction open, which needs ${listOf(missing, 'and')}`,
      help: 'add those settings, or remove TransactionAutoComplete = false',
    };
    return;
  }
}
