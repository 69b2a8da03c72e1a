import {
  brokenLocks,
  type ConfigElement,
  malformedLocks,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';

export const invalidLock: Rule = {
  id: 'invalid-lock',
  category: 'syntax',
  severity: 'error',
  on: 'element',
  summary: 'A lock names something that cannot be locked, or a level changes what a level above has locked.',
  why: 'A <location> with allowOverride="false" or overrideMode="Deny" locks its sections for the files below it. lockItem, lockAttributes and lockElements bind every deeper level.',
  exceptions: [
    'ConfigurationErrorsException: is not valid in the locked list for this section',
    'ConfigurationErrorsException: configuration section cannot be used at this path',
    'ConfigurationErrorsException: has been locked in a higher level configuration',
  ],
  *check(element: ConfigElement): Iterable<Report> {
    if (element.locks.length > 0) yield* malformedLocks(element);
  },
  also: {
    *config({ model }: ResolvedConfig): Iterable<Report> {
      yield* brokenLocks(model);
    },
  },
};
