import {
  type ConfigElement,
  filtersInUse,
  nearest,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';

export const deadRoute: Rule = {
  id: 'dead-route',
  category: 'routing',
  severity: 'warning',
  on: 'behaviorElement',
  names: ['routing'],
  summary: 'The router starts, but has a route that no message can use.',
  why: "An EndpointName filter compares with the names of the router's own service endpoints, not its clients. Without a filterTableName there are no routes at all, unless code supplies them.",
  exceptions: [
    'FaultException: No matching MessageFilter was found',
    'ConfigurationErrorsException: RoutingService is not configured',
  ],
  *check(_routing: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const routers = config.services.filter(({ behavior }) => behavior.get('routing'));

    for (const { behavior, doubt } of routers) {
      const name = behavior.get('routing')?.text('filterTableName');
      if (name?.value === '' && !doubt && !config.hostContext.code?.firstUseOf('RoutingConfiguration')) {
        yield {
          at: name.at,
          message: '<routing> names no filter table',
          help: 'add filterTableName="...", unless code supplies the table',
        };
      }
    }
    const names = routers.flatMap(({ endpoints }) => endpoints.map(({ node }) => node?.name.value));
    if (names.includes(undefined) || routers.some(({ getsOtherEndpoints }) => getsOtherEndpoints)) return;
    for (const filter of filtersInUse(config)) {
      const { value, at } = filter.text('filterData');
      // An endpoint without a name is named after its binding and contract.
      if (
        filter.text('filterType').value !== 'EndpointName' ||
        !value ||
        names.includes(value) ||
        (names.includes('') && value.includes('_I'))
      )
        continue;
      const guess = nearest(
        value,
        names.filter((name) => name !== undefined),
      );
      yield {
        at,
        message: `the router has no service endpoint named "${value}", so this filter never matches`,
        help: guess ? `did you mean "${guess}"?` : 'name the endpoint on which these messages arrive',
      };
    }
  },
};
