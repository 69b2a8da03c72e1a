import {
  type ConfigElement,
  choicesOf,
  closeMatch,
  loggingFilterProblem,
  type Report,
  type Rule,
  replaceValue,
  unsafe,
  valueSpan,
} from '../../src/rule-api.js';

export const invalidValue: Rule = {
  id: 'invalid-value',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'irregularElement',
  summary: 'A value has the wrong form, letter case or range.',
  why: 'WCF converts every value when it reads the section. Enumeration values are case-sensitive, and an empty value never means the default.',
  exceptions: [
    'ConfigurationErrorsException: The value of the property … cannot be parsed',
    'ConfigurationErrorsException: The value for the property … is not valid',
    'ConfigurationErrorsException: The enumeration value must be one of the following',
    'XML schema warning: attribute is invalid … is invalid according to its datatype … Enumeration constraint failed',
  ],
  *check(element: ConfigElement): Iterable<Report> {
    for (const { attribute, facts, parsed, inCode } of element.readings) {
      if (!parsed?.invalid) continue;
      const { reason, help, correction } = parsed.invalid;
      const value = correction ?? closeMatch(attribute.value, choicesOf(facts));
      const fix = value === undefined ? undefined : replaceValue(attribute, value);
      yield {
        at: inCode ?? valueSpan(attribute),
        message: `${attribute.name}="${attribute.value}" is not valid: ${reason}`,
        help,
        fix: correction === undefined ? unsafe(fix) : fix,
      };
    }
    const filterProblem = loggingFilterProblem(element);
    if (filterProblem) yield filterProblem;
  },
  also: {
    *element(element: ConfigElement): Iterable<Report> {
      if (
        element.type.check === 'typeOrHandlers' &&
        element.text('type').value &&
        element.child('handlers').children.length > 0
      ) {
        yield {
          at: element.text('type').at,
          message: `<${element.name}> has both a type and handlers`,
          help: 'keep one of the two',
        };
      }
    },
  },
  names: ['messageHandlerFactory'],
};
