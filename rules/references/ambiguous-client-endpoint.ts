import {
  type Codebase,
  clientsOfContract,
  type EndpointNode,
  groupBy,
  isNamedByApplication,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';
import { clientsWithoutEndpoint } from '../shared/clients.js';

export const ambiguousClientEndpoint: Rule = {
  id: 'ambiguous-client-endpoint',
  category: 'references',
  severity: 'warning',
  on: 'code',
  summary: 'Code asks for a client endpoint that is missing from the config, or matches several.',
  why: 'A proxy created without a name needs exactly one endpoint with its contract, and a proxy created with a name needs an endpoint with exactly that name.',
  exceptions: ['InvalidOperationException: more than one endpoint configuration'],
  *check(code: Codebase, config: ResolvedConfig): Iterable<Report> {
    yield* clientsWithoutEndpoint(code, config, 'application');
    const { model, program, endpoints } = config;
    const nodes = model.clients.values();
    if (!program || !model.clients.complete || !nodes.every(({ element }) => model.owns(element))) return;
    const isUsed = ({ element }: EndpointNode): boolean =>
      endpoints.some(({ at, callers }) => at === element.at && callers?.clients.length);
    for (const [contract, group] of groupBy(nodes, (node) => node.contract.value || undefined)) {
      const [first, second] = group;
      const names = group.map(({ name }) => name.value);
      const fails = (name: string): boolean => (name === '*' ? !!second : !names.includes(name));
      const requests = clientsOfContract(program, contract).filter(
        ({ endpointName, at }) =>
          endpointName !== undefined &&
          !names.includes(undefined) &&
          fails(endpointName) &&
          isNamedByApplication(code, at),
      );
      for (const [name, calls] of groupBy(requests, ({ endpointName }) => endpointName)) {
        const [{ at }] = calls;
        if (name === '*' && second) {
          yield {
            at: second.element.at,
            message: `${contract} has ${group.length} endpoints, but code creates its client without naming one`,
            help: 'pass the name of the endpoint to the constructor, or keep one endpoint',
            related: [related(at, 'created here')],
          };
        } else {
          const unused = group.find((node) => !isUsed(node));
          yield {
            at: (unused ?? first).name.at,
            cause: name,
            message: `code asks for the ${contract} endpoint "${name}", but no endpoint has that name`,
            help: `${unused ? 'name this endpoint' : 'add an endpoint named'} "${name}", or change the code`,
            related: [related(at, 'asked for here')],
          };
        }
      }
    }
  },
};
