import {
  absoluteUri,
  type ConfigElement,
  filterXPathProblem,
  operandsOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  type ServiceModel,
  undeclaredPrefix,
} from '../../src/rule-api.js';

export const invalidRoutingFilter: Rule = {
  id: 'invalid-routing-filter',
  category: 'routing',
  severity: 'error',
  on: 'routingFilter',
  summary: 'A routing filter lacks the data that its type needs.',
  why: 'The router builds each filter that its table uses when the host is built, and most mistakes appear only as a NullReferenceException or ArgumentException.',
  exceptions: [
    'ArgumentException: argument customType is null or empty',
    'XPathException: Namespace prefix … is not defined',
    'UriFormatException: format of the URI could not be determined',
  ],
  *check(filter: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const problem = filterProblem(filter, config.model);
    if (problem) yield { ...problem, message: `the filter "${filter.text('name').value}" ${problem.message}` };
  },
};

function filterProblem(filter: ConfigElement, { routing }: ServiceModel): Report | undefined {
  const type = filter.text('filterType').value;
  const { value: data, at } = filter.text('filterData');
  if (type === 'Custom' && filter.text('customType').value === '')
    return {
      at: filter.at,
      message: 'is Custom, but has no customType',
      help: 'add customType="Namespace.Filter, Assembly"',
    };
  if (type === 'And') {
    if (operandsOf(filter).some(({ value }) => value === ''))
      return { at: filter.at, message: 'needs both filter1 and filter2', help: 'name two other filters' };
    const reached = new Set([filter]);
    for (const each of reached) {
      const operands = operandsOf(each).flatMap((name) => routing.filters.lookup(name).target ?? []);
      if (operands.includes(filter))
        return {
          at: filter.text('name').at,
          message: 'contains itself, which overflows the stack',
          help: 'break the cycle of And filters',
        };
      for (const operand of operands) reached.add(operand);
    }
  }
  if (data === undefined) return undefined;
  if (type?.endsWith('EndpointAddress') && !absoluteUri(data))
    return { at, message: 'needs an absolute address in filterData', help: 'write it as scheme://host/path' };
  if (type === 'EndpointName' && data === '')
    return { at, message: 'has no filterData', help: 'add the name of a service endpoint' };
  // An empty XPath matches every message.
  if (type !== 'XPath' || data === '') return undefined;
  const problem = filterXPathProblem(data);
  if (problem) return { at, message: `cannot be compiled: ${problem}`, help: 'correct the expression' };
  const prefix = undeclaredPrefix(data, (used) => routing.namespaceTable.entries.has(used));
  return prefix && routing.namespaceTable.complete
    ? {
        at,
        message: `uses the undeclared prefix "${prefix}"`,
        help: `add <add prefix="${prefix}" namespace="..." /> to <namespaceTable>`,
      }
    : undefined;
}
