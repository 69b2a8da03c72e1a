import {
  nameSpan,
  placementProblems,
  type Report,
  type Rule,
  type Subjects,
  sectionsLimitedTo,
} from '../../src/rule-api.js';

export const misplacedSection: Rule = {
  id: 'misplaced-section',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'layout',
  summary: '<system.serviceModel> or one of its sections has the wrong letter case, or is in the wrong place.',
  why: '<system.serviceModel> belongs directly under <configuration> or a <location>, in exactly that spelling, and its sections belong inside it.',
  exceptions: [
    'ConfigurationErrorsException: Unrecognized configuration section',
    'ConfigurationErrorsException: Only one <configSections> element allowed',
    "ConfigurationErrorsException: registered as allowDefinition='MachineOnly' beyond",
    'IIS 500.19: cannot be read because it is missing a section declaration',
    "XML schema warning: element 'configuration' has invalid child element",
  ],
  *check({ layout, inherited, isMachineConfig }: Subjects['layout']): Iterable<Report> {
    yield* placementProblems(layout, inherited);
    for (const scope of isMachineConfig ? [] : layout.scopes)
      for (const { name, declaration } of sectionsLimitedTo('MachineOnly', scope)) {
        yield {
          at: nameSpan(declaration),
          message: `<${name}> is allowed only in machine.config`,
          help:
            name === 'commonBehaviors'
              ? 'use a <behavior> without a name instead'
              : 'move the section to machine.config',
        };
      }
  },
};
