import {
  type BoundEndpoint,
  contractDoubt,
  contractInCode,
  doubtIf,
  type Endpoint,
  endpointUse,
  enumSetting,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Span,
  serviceClassOf,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const impersonationWithoutWindows: Rule = {
  id: 'impersonation-without-windows',
  category: 'behaviors',
  severity: 'error',
  on: 'boundEndpoint',
  summary: 'A service impersonates every caller, but an endpoint gives no Windows identity.',
  why: 'Impersonation needs a credential that maps to a Windows account, on every application endpoint of the service, and every operation must allow impersonation.',
  exceptions: [
    'InvalidOperationException: requires Windows identity',
    'InvalidOperationException: does not allow impersonation',
    'InvalidOperationException: Windows identity that represents the caller is not provided by binding',
  ],
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const impersonates = endpoint.service?.behavior
      .get('serviceAuthorization')
      ?.flag('impersonateCallerForAllOperations');
    const { credential } = endpoint.binding.security;
    if (!impersonates?.value || endpoint.isSystem) return;
    if (credential.value !== 'None') {
      yield* checkOperations(config, endpoint, impersonates.at);
      return;
    }
    yield {
      at: impersonates.at,
      message: `the service impersonates every caller, but ${endpoint.label} accepts anonymous callers`,
      help: 'give the binding Windows credentials, or turn impersonation off',
      related: [related(credential.at, 'the binding requires no credential')],
      usedBy: endpointUse(endpoint),
    };
  },
};

/** Each operation must also allow impersonation, which only the service class shows. */
function* checkOperations(config: ResolvedConfig, endpoint: Endpoint, at: Span): Generator<Report> {
  const type = endpoint.service?.type;
  const { code } = config.hostContext;
  if (!code || !type) return;
  const serviceClass = serviceClassOf(code, type);
  for (const operation of contractInCode(config, endpoint)?.operations ?? []) {
    const [method] = serviceClass.implementationsOf(operation) ?? [];
    const impersonation = enumSetting(code, serviceClass.operationBehavior(operation), 'Impersonation', 'notallowed');
    if (!method || !operation.certain || impersonation !== 'notallowed') continue;
    const help = 'give each operation [OperationBehavior(Impersonation = ImpersonationOption.Allowed)]';
    yield {
      at,
      message: `the service impersonates every caller, but ${method.name} does not allow it`,
      help,
      related: [related(method.at, 'the operation')],
      doubt:
        contractDoubt(endpoint) ??
        typeDoubt(type) ??
        doubtIf(
          endpoint.service?.behavior.opaque,
          'a custom behavior may change the operations',
          endpoint.service?.behavior.at,
        ),
    };
    return;
  }
}
