import {
  areEquivalent,
  type ExposedContract,
  groupBy,
  type Report,
  type Rule,
  related,
  repeats,
  sharedLiteralKeys,
  type UriTemplate,
  type WebOperation,
  webOperationsOf,
} from '../../src/rule-api.js';

type Route = WebOperation & { readonly template: UriTemplate };

export const ambiguousUriTemplate: Rule = {
  id: 'ambiguous-uri-template',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'Two web operations have the same HTTP method and address.',
  why: 'WCF compares only the literal parts of URI templates. Variable names and letter case do not count, and every query variable is optional.',
  exceptions: [
    'InvalidOperationException: there are multiple operations with Method … and a UriTemplate that is equivalent to',
    'InvalidOperationException: UriTemplateTable does not support multiple templates that have equivalent path as template',
    'InvalidOperationException: cannot be disambiguated because they have equivalent paths and the same common literal values for the query string',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    if (exposed.dispatch !== 'web' || !exposed.serviceClass) return;
    const routes = webOperationsOf(exposed).filter((web): web is Route => !!web.template);
    for (const samePath of groupBy(routes, ({ verb, template }) => verb && `${verb} ${template.path}`).values()) {
      if (samePath.length > 1) yield* checkPath(samePath);
    }
  },
};

function* checkPath(routes: readonly Route[]): Generator<Report> {
  const report = (later: Route, first: Route, relation: string, help: string): Report => ({
    at: later.at,
    message: `${later.verb} "${later.text}" of ${later.operation.member.name} ${relation} "${first.text}" of ${first.operation.member.name}`,
    help,
    related: [related(first.at, 'the other operation')],
  });
  const distinct: Route[] = [];
  for (const route of routes) {
    const equivalent = distinct.find(({ template }) => areEquivalent(template, route.template));
    if (equivalent)
      yield report(
        route,
        equivalent,
        'matches the same requests as',
        'change a literal part of one path, or use a different HTTP method',
      );
    else distinct.push(route);
  }
  const queried = distinct.filter(({ template }) => template.query.size > 0);
  const keys = sharedLiteralKeys(queried.map(({ template }) => template));
  for (const [later, first] of repeats(queried, ({ template }) =>
    JSON.stringify(keys.map((key) => template.query.get(key))),
  )) {
    yield report(
      later,
      first,
      'has no literal query value that distinguishes it from',
      'give each operation its own path, or its own literal value for the same query parameter, such as ?by=name and ?by=id',
    );
  }
}
