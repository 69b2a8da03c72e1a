import { type Codebase, groupBy, type Report, type ResolvedConfig, type Rule, related } from '../../src/rule-api.js';

export const ambiguousClientEndpoint: Rule = {
  id: 'ambiguous-client-endpoint',
  category: 'references',
  severity: 'warning',
  on: 'code',
  summary: 'Code asks for a client endpoint that the config does not single out.',
  why: 'A proxy created without a name needs exactly one endpoint with its contract, and one created with a name needs exactly that name.',
  exceptions: ['InvalidOperationException: more than one endpoint configuration'],
  *check(_: Codebase, { model, endpoints }: ResolvedConfig): Iterable<Report> {
    const clients = endpoints.filter(({ side }) => side === 'client');
    if (!model.clients.complete || model.clients.entries.size !== clients.length) return;
    for (const [contract, group] of groupBy(clients, (endpoint) => endpoint.contract || undefined)) {
      const [first, second] = group;
      const names = group.map(({ node }) => node?.name.value);
      const fails = (name: string): boolean => (name === '*' ? !!second : !names.includes(name));
      const requests = names.includes(undefined) ? [] : (first.callers?.requests(fails) ?? []);
      for (const [name, sites] of groupBy(requests, ({ endpointName }) => endpointName)) {
        const [{ at }] = sites;
        if (name === '*' && second) {
          yield {
            at: second.at,
            message: `${contract} has ${group.length} endpoints, but code creates its client without naming one`,
            help: 'pass the name of the endpoint to the constructor, or keep one endpoint',
            related: [related(at, 'created here')],
          };
        } else {
          const spare = group.find(({ callers }) => callers?.certainSites.length === 0);
          const { node, at: endpointAt } = spare ?? first;
          yield {
            at: node?.name.at ?? endpointAt,
            cause: name,
            message: `code asks for the ${contract} endpoint "${name}", and none has that name`,
            help: `${spare ? 'name this endpoint' : 'add an endpoint named'} "${name}", or change the code`,
            related: [related(at, 'asked for here')],
          };
        }
      }
    }
  },
};
