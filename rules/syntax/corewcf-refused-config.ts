import { isPartial, type Report, type ResolvedConfig, type Rule } from '../../src/rule-api.js';

export const corewcfRefusedConfig: Rule = {
  id: 'corewcf-refused-config',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'config',
  summary: "CoreWCF's config reader refuses a setting, so the host does not start.",
  why: "CoreWCF reads only a part of WCF's schema. It has six binding types, and no <host>, <identity>, mex endpoint or default (unnamed) binding. It needs an address on each endpoint, and a unique name on each binding and endpoint. It builds every binding, used or not.",
  exceptions: [
    "ConfigurationErrorsException: Unrecognized element 'host'",
    "ConfigurationErrorsException: Unrecognized element 'identity'",
    "ConfigurationErrorsException: Unrecognized attribute 'messageEncoding'",
    "ConfigurationErrorsException: Unrecognized attribute 'proxyCredentialType'",
    "ConfigurationErrorsException: Unrecognized attribute 'protectionLevel'",
    "ConfigurationErrorsException: Property 'reliableSession' is not a ConfigurationElement",
    "ConfigurationErrorsException: The entry '' has already been added",
    'ArgumentException: Binding name cannot be null or empty',
    'ArgumentException: An item with the same key has already been added. Key:',
    "TypeLoadException: Could not resolve type … in assembly 'CoreWCF.ConfigurationManager",
    'NullReferenceException: CoreWCF.ServiceHostBase.MakeAbsoluteUri',
  ],
  *check({ model: { layout }, hostContext }: ResolvedConfig): Iterable<Report> {
    for (const omission of isPartial(layout) ? layout.omissions : []) {
      const { doubt } = hostContext.reading;
      if (omission.kind === 'refused') yield doubt ? { ...omission, doubt, fix: undefined } : omission;
    }
  },
};
