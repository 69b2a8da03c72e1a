import {
  behaviorsOf,
  doubtIf,
  type ExposedContract,
  formatterIsCustom,
  type Report,
  type Rule,
  webOperationOf,
} from '../../src/rule-api.js';

export const invalidUriTemplate: Rule = {
  id: 'invalid-uri-template',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'A UriTemplate is malformed.',
  why: 'WCF parses every template when a web endpoint opens, and one that it cannot parse stops the whole host.',
  exceptions: [
    'InvalidOperationException: The UriTemplate … is not valid',
    'FormatException: UriTemplate does not support … as a valid format for a segment or a query part',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { code, contract, serviceClass, dispatch, isCustomized, binding } = exposed;
    // A custom behavior on a web binding is most often a subclass of WebHttpBehavior, which parses templates too.
    const mayBeWeb = !dispatch && isCustomized && binding?.format.value === 'Web';
    if (dispatch !== 'web' && !mayBeWeb) return;
    for (const operation of contract.operations) {
      const { fault, written, at } = webOperationOf(code, operation, behaviorsOf(operation, serviceClass) ?? []);
      if (!fault || !written) continue;
      yield {
        at,
        message: `the UriTemplate of ${operation.member.name} ${fault.problem}`,
        help: fault.help,
        doubt: doubtIf(formatterIsCustom(exposed, operation), 'a custom behavior may read the template in another way'),
      };
    }
  },
};
