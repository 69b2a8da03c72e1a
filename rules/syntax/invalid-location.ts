import {
  GROUP,
  locationProblems,
  locationsOf,
  nameSpan,
  nestedLocations,
  type Report,
  type Rule,
  type Subjects,
} from '../../src/rule-api.js';

export const invalidLocation: Rule = {
  id: 'invalid-location',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'layout',
  summary: 'A <location> is nested, or one of its attributes is not valid.',
  why: 'A <location> goes around <system.serviceModel>, directly under <configuration>, and its path must be a relative URL path. Its other attribute values are case-sensitive, and one mistake makes the whole file unreadable.',
  exceptions: [
    'ConfigurationErrorsException: <location> path attribute must be',
    'ConfigurationErrorsException: <location> sections are allowed only within <configuration> sections',
  ],
  *check({ layout }: Subjects['layout']): Iterable<Report> {
    for (const nested of nestedLocations(layout)) {
      yield {
        at: nameSpan(nested),
        message: `<location> is not allowed in <${nested.parent?.name}>`,
        help: `put it directly under <configuration>, around <${GROUP}>`,
      };
    }
    for (const location of locationsOf(layout)) yield* locationProblems(location);
  },
};
