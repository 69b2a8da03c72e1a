import { brokenLocks, malformedLocks, type ResolvedConfig, type Rule } from '../../src/rule-api.js';

export const invalidLock: Rule = {
  id: 'invalid-lock',
  category: 'syntax',
  severity: 'error',
  on: 'irregularElement',
  summary: 'A lock names something that cannot be locked, or a level changes what a level above has locked.',
  why: 'A <location> with allowOverride="false" or overrideMode="Deny" locks its sections for the files below it. lockItem, lockAttributes and lockElements bind every deeper level.',
  exceptions: [
    'ConfigurationErrorsException: is not valid in the locked list for this section',
    'ConfigurationErrorsException: configuration section cannot be used at this path',
    'ConfigurationErrorsException: has been locked in a higher level configuration',
  ],
  check: malformedLocks,
  also: { config: ({ model }: ResolvedConfig) => (model.levels.length > 1 ? brokenLocks(model) : []) },
};
