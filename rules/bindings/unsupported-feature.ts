import {
  endpointUse,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unsupportedFeatures,
} from '../../src/rule-api.js';

export const unsupportedFeature: Rule = {
  id: 'unsupported-feature',
  category: 'bindings',
  severity: 'error',
  on: 'config',
  summary: 'An endpoint on CoreWCF or the .NET client uses a feature that its runtime does not have.',
  why: 'Both keep the classes of WCF, so the code compiles and then throws. Neither has Message security, which is the default of WSHttpBinding. The .NET client also reads no config file, flows no transaction, and sends no Windows credential in the message. CoreWCF has no ConcurrencyMode.Reentrant. The rule follows CoreWCF 1.9 and System.ServiceModel 10.0.',
  exceptions: [
    'PlatformNotSupportedException: Configuration files are not supported',
    'PlatformNotSupportedException: Operation is not supported on this platform',
    "PlatformNotSupportedException: The value 'Message' is not supported in this context",
    'PlatformNotSupportedException: MessageSecurityOverTcp.ClientCredentialType is not supported for value',
    'PlatformNotSupportedException: CreateMutualCertificateBindingElement is not supported',
    'NotSupportedException: Specified method is not supported … MessageSecurityOverHttp',
    'NotSupportedException: Reentrant',
    'InvalidOperationException: Attempted to get contract type for … but that type is not a ServiceContract',
  ],
  *check(config: ResolvedConfig): Iterable<Report> {
    for (const found of unsupportedFeatures(config)) {
      const { at, defaultAt, doubt, endpoint, runtime, name, help, owner, changesWire, isInContract } = found;
      const user = (owner ? endpoint?.service?.name : endpoint?.label) ?? 'this client';
      const otherSide = changesWire
        ? `; ${endpoint?.service ? 'its clients' : 'the service'} must use the same mode`
        : '';
      yield {
        at,
        message: `${user} uses ${name}${defaultAt ? ' by default' : ''}, which ${runtime.label} does not support`,
        help: help + otherSide,
        related: [related(defaultAt, 'the default applies here')],
        usedBy: endpoint && endpointUse(endpoint, isInContract ? { doubt: undefined } : endpoint),
        doubt,
      };
    }
  },
};
