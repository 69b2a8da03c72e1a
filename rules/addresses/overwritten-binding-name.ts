import { type Report, type Rule, related, repeats, type Service } from '../../src/rule-api.js';

export const overwrittenBindingName: Rule = {
  id: 'overwritten-binding-name',
  category: 'addresses',
  severity: 'warning',
  on: 'service',
  summary: 'Endpoints that share a binding give it different names or namespaces.',
  why: 'Endpoints with the same binding and bindingConfiguration share one object, so the last bindingName or bindingNamespace wins for all of them.',
  *check({ endpoints }: Service): Iterable<Report> {
    for (const attribute of ['bindingName', 'bindingNamespace'] as const) {
      const naming = endpoints.filter(({ node }) => node?.[attribute].value).reverse();
      for (const [{ node }, { node: last }] of repeats(naming, (endpoint) => endpoint.bindingInstance)) {
        if (!node || !last || node[attribute].value === last[attribute].value) continue;
        yield {
          at: node[attribute].at,
          message: `this ${attribute} is overwritten by "${last[attribute].value}" from another endpoint with the same binding`,
          help: 'give the endpoints separate binding configurations, or the same value',
          related: [related(last[attribute].at, 'this value is used')],
        };
      }
    }
  },
};
