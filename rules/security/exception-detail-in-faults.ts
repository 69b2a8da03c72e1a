import type { ConfigElement, Report, Rule } from '../../src/rule-api.js';
import { changeValue } from '../shared/fixes.js';

export const exceptionDetailInFaults: Rule = {
  id: 'exception-detail-in-faults',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 209,
  fixable: true,
  on: 'behaviorElement',
  names: ['serviceDebug', 'callbackDebug'],
  summary: 'Exception details are sent to callers.',
  why: 'Faults then carry messages and stack traces, which show paths, queries and library versions to anyone who can cause an error.',
  *check(element: ConfigElement): Iterable<Report> {
    const detail = element.flag('includeExceptionDetailInFaults');
    if (detail.value)
      yield {
        at: detail.at,
        message: 'callers receive exception messages and stack traces',
        help: 'set includeExceptionDetailInFaults to false, here or in the Release transform, and log on the server',
        helpInCode: 'set includeExceptionDetailInFaults to false, or only under #if DEBUG, and log on the server',
        fix: changeValue(detail, 'false'),
      };
  },
};
