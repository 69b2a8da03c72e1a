import {
  bodyAccessOf,
  type ConfigElement,
  doubtIf,
  filtersOf,
  itemsOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
} from '../../src/rule-api.js';

export const bodyFilterOnHeaders: Rule = {
  id: 'body-filter-on-headers',
  category: 'routing',
  severity: 'error',
  on: 'service',
  summary: 'An XPath filter reads the body, while the router looks at headers only.',
  why: 'routeOnHeadersOnly is true by default. The router starts, and then fails each message that reaches the filter. It is an error when every message reaches the filter.',
  exceptions: ['FilterInvalidBodyAccessException: A filter has attempted to access the body of a Message'],
  *check({ behavior }: Service, { model }: ResolvedConfig): Iterable<Report> {
    const routing = behavior.get('routing');
    const headersOnly = routing?.flag('routeOnHeadersOnly');
    const table = routing && model.routing.filterTables.lookup(routing.text('filterTableName')).target;
    if (!table || !headersOnly?.value) return;
    for (const filter of filtersOf(model, [table])) {
      const { value: expression = '', at } = filter.text('filterData');
      const access = filter.text('filterType').value === 'XPath' ? bodyAccessOf(expression) : undefined;
      if (!access) continue;
      yield {
        at,
        cause: `${headersOnly.at.start}`,
        message: `the filter "${filter.text('name').value}" ${access === 'named' ? 'reads' : 'searches'} the body, but the router sees only headers`,
        help: `set routeOnHeadersOnly="false" on <routing>${access === 'named' ? '' : ', or start the path with sm:header()'}`,
        related: [related(headersOnly.at, headersOnly.written ? 'set here' : 'routeOnHeadersOnly is true by default')],
        doubt: doubtIf(
          access !== 'named' || /\s(and|or)\s/.test(expression) || !isTriedFirst(filter, table),
          'a message fails only when the filter has to read its body',
        ),
      };
    }
  },
};

/** The router tries the entries of a lower priority only when no higher one matches. */
function isTriedFirst(filter: ConfigElement, table: ConfigElement): boolean {
  const entries = itemsOf(table).map((entry) => ({
    name: entry.text('filterName').value,
    priority: entry.number('priority').value ?? 0,
  }));
  const highest = Math.max(...entries.map(({ priority }) => priority));
  return entries.some(({ name, priority }) => name === filter.text('name').value && priority === highest);
}
