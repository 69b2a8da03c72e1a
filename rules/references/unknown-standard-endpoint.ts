import type { EndpointNode, Report, ResolvedConfig, Rule } from '../../src/rule-api.js';
import { nameOf, nearExtension, nearMiss } from '../shared/references.js';

export const unknownStandardEndpoint: Rule = {
  id: 'unknown-standard-endpoint',
  category: 'references',
  severity: 'error',
  fixable: true,
  on: 'endpointElement',
  summary: 'kind or endpointConfiguration names a standard endpoint that does not exist.',
  why: 'kind takes a registered endpoint type, and endpointConfiguration a <standardEndpoint> under the same kind.',
  exceptions: [
    'ConfigurationErrorsException: Configuration endpoint extension … could not be found',
    'ConfigurationErrorsException: does not have a configured endpoint named',
  ],
  *check({ kind, endpointConfiguration: name }: EndpointNode, { model }: ResolvedConfig): Iterable<Report> {
    if (!kind.value) return;
    const registry = model.extensions.endpointExtensions;
    const list = model.standardEndpoints.of(kind.value);
    if (!registry.find(kind.value)) {
      if (registry.complete)
        yield {
          at: kind.at,
          cause: kind.value,
          message: `there is no endpoint kind "${kind.value}"`,
          ...nearExtension(kind, registry),
        };
    } else if (list.lookup(name).state === 'dangling') {
      const advice = nearMiss(
        name,
        list,
        nameOf,
        `define <standardEndpoint name="${name.value}"> under <standardEndpoints><${kind.value}>`,
      );
      yield {
        at: name.at,
        cause: `${kind.value} ${name.value}`,
        message: `no ${kind.value} configuration is named "${name.value}"`,
        ...advice,
      };
    }
  },
};
