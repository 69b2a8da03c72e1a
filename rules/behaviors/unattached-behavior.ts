import {
  type Codebase,
  type Report,
  type ResolvedConfig,
  type Rule,
  typeLabel,
  unattachedBehaviors,
} from '../../src/rule-api.js';

export const unattachedBehavior: Rule = {
  id: 'unattached-behavior',
  category: 'behaviors',
  severity: 'warning',
  on: 'code',
  summary: 'Code creates a behavior and changes its settings, but never adds it.',
  why: 'A behavior has no effect until it is in the Behaviors of a host or an endpoint. WCF opens without it, and reports nothing.',
  *check(code: Codebase, { program }: ResolvedConfig): Iterable<Report> {
    for (const { type, at } of program?.ownsCode ? unattachedBehaviors(code) : []) {
      yield {
        at,
        message: `this ${type ? typeLabel(type) : 'behavior'} is never added, so its settings have no effect`,
        help: 'add this object to the Behaviors of the host or the endpoint, or remove it',
      };
    }
  },
};
