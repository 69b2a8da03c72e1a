import type { Report, Rule, Subjects } from '../../src/rule-api.js';

export const invalidUriTemplate: Rule = {
  id: 'invalid-uri-template',
  category: 'contracts',
  severity: 'error',
  on: 'webOperation',
  summary: 'A UriTemplate is malformed.',
  why: 'WCF parses every template when a web endpoint opens, and one that it cannot parse stops the whole host.',
  exceptions: [
    'InvalidOperationException: The UriTemplate … is not valid',
    'FormatException: UriTemplate does not support … as a valid format for a segment or a query part',
  ],
  *check({ exposed, web }: Subjects['webOperation']): Iterable<Report> {
    const { operation, fault, written, at } = web;
    if (exposed.dispatch === 'web' && fault && written)
      yield { at, message: `the UriTemplate of ${operation.member.name} ${fault.problem}`, help: fault.help };
  },
};
