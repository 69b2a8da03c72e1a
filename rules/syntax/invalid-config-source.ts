import { configSourceFaults, type Rule, type Subjects } from '../../src/rule-api.js';

export const invalidConfigSource: Rule = {
  id: 'invalid-config-source',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'layout',
  summary: 'A configSource or an encrypted section is used in a way that .NET refuses.',
  why: "configSource goes on one section, alone, and names a file at or below the config's folder, with backslashes. That file's root is the section itself. An encrypted section holds <EncryptedData> and nothing else.",
  exceptions: [
    'ConfigurationErrorsException: configSource attribute is invalid',
    'ConfigurationErrorsException: must be a relative physical path',
    'ConfigurationErrorsException: format of a configSource file',
    "ConfigurationErrorsException: reserved 'config' or 'lock' prefix",
    "ConfigurationErrorsException: section using 'configSource' may contain no other attributes or elements",
    'ConfigurationErrorsException: begin with the reserved prefix',
    'ConfigurationErrorsException: configSource file … is also used in a parent',
    'ConfigurationErrorsException: is not in the same directory or subdirectory as the configuration file',
  ],
  check: ({ layout, inherited }: Subjects['layout']) => configSourceFaults(layout, inherited),
};
