import {
  type Binding,
  type ExposedContract,
  enumSetting,
  protectionDemands,
  type Report,
  type Rule,
  type ServiceClass,
} from '../../src/rule-api.js';
import { settingAt, unmetBindingRequirement } from '../shared/contracts.js';

const LEVELS = ['none', 'sign', 'encryptandsign'];

export const unmetSecurityRequirement: Rule = {
  id: 'unmet-security-requirement',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'A contract or an operation requires protection or a Windows identity that its binding does not provide.',
  why: 'An explicit ProtectionLevel is a minimum that the binding must meet. ImpersonationOption.Required needs a credential that maps to a Windows account.',
  exceptions: [
    'InvalidOperationException: The request message must be protected. This is required by an operation of the contract',
    'InvalidOperationException: The response message must be protected. This is required by an operation of the contract',
    'InvalidOperationException: The contract operation … requires Windows identity for automatic impersonation',
    'InvalidOperationException: Impersonation using the client token is not possible',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { binding, endpoint } = exposed;
    // A web host secures its default endpoints to suit the site.
    if (!binding || (endpoint.origin === 'default' && endpoint.kind)) return;
    yield* checkProtection(exposed, binding);
    if (exposed.serviceClass) yield* checkImpersonation(exposed, exposed.serviceClass, binding);
  },
};

function* checkProtection(exposed: ExposedContract, { security, stream, transport }: Binding): Generator<Report> {
  const given = stream ? stream.protection.value?.toLowerCase() : 'none';
  if (security.encrypted !== false || transport?.peerSecurity || given === undefined) return;
  for (const { level = 'none', at } of protectionDemands(exposed.code, exposed.contract)) {
    if (LEVELS.indexOf(level) <= LEVELS.indexOf(given)) continue;
    const verb = level === 'sign' ? 'sign' : 'encrypt';
    yield unmetBindingRequirement(
      exposed,
      at,
      `the ProtectionLevel requires a binding that ${verb}s messages, but the contract is used on one that does not`,
      "set the binding's security mode to Transport or Message, or lower the ProtectionLevel",
      `does not ${verb}`,
    );
  }
}

function whyNoWindowsIdentity(
  { service }: ExposedContract,
  { security, type, transport, message }: Binding,
): string | undefined {
  const credential = security.credential.value;
  // impersonation-without-windows reports anonymous callers when all operations impersonate.
  const forAll = service?.behavior.get('serviceAuthorization')?.flag('impersonateCallerForAllOperations').value;
  if (credential === 'None') return forAll ? undefined : 'accepts anonymous callers';
  if (transport?.msmq && !message && credential) return 'provides no identity without message security';
  if (credential !== 'UserName' || !/^(basicHttp|wsHttp|ws2007Http|wsDualHttp|netTcp|netMsmq)Binding$/.test(type))
    return undefined;
  const validation = service?.behavior.get('serviceCredentials')?.child('userNameAuthentication');
  const mode = validation?.text('userNamePasswordValidationMode').value ?? 'Windows';
  return mode === 'Windows' ? undefined : 'accepts user names that Windows does not check';
}

function* checkImpersonation(
  exposed: ExposedContract,
  serviceClass: ServiceClass,
  binding: Binding,
): Generator<Report> {
  const lack = exposed.endpoint.isSystem ? undefined : whyNoWindowsIdentity(exposed, binding);
  if (!lack) return;
  for (const operation of exposed.contract.operations) {
    const attribute = serviceClass.operationBehavior(operation);
    if (!attribute || enumSetting(exposed.code, attribute, 'Impersonation', 'notallowed') !== 'required') continue;
    yield unmetBindingRequirement(
      exposed,
      settingAt(attribute, 'Impersonation'),
      `${operation.member.name} must impersonate its caller, but is exposed on a binding that provides no Windows identity`,
      'give the binding Windows credentials, or use ImpersonationOption.Allowed',
      lack,
    );
    return;
  }
}
