import { type Report, type Rule, type Subjects, valueSpan } from '../../src/rule-api.js';

export const missingConfigSource: Rule = {
  id: 'missing-config-source',
  category: 'syntax',
  severity: 'warning',
  on: 'layout',
  summary: 'The file that a configSource names does not exist.',
  why: 'The section fails to load unless the build or the deployment supplies the file. Without the file, wcflint cannot check the section or anything that depends on it.',
  exceptions: ['ConfigurationErrorsException: Unable to open configSource file'],
  *check({ layout }: Subjects['layout']): Iterable<Report> {
    for (const { section, attribute, fragment } of layout.configSources) {
      if (fragment?.state !== 'missing' && fragment?.state !== 'outside') continue;
      const problem = fragment.state === 'missing' ? 'does not exist' : 'is a link that leads out of the repository';
      yield {
        at: valueSpan(attribute),
        message: `the configSource file "${attribute.value}" ${problem}, so <${section.name}> is not checked`,
        help: 'correct the path or add the file, unless the build supplies it',
      };
    }
  },
};
