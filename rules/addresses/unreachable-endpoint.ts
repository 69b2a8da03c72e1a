import {
  type Endpoint,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
} from '../../src/rule-api.js';

export const unreachableEndpoint: Rule = {
  id: 'unreachable-endpoint',
  category: 'addresses',
  severity: 'error',
  on: 'config',
  summary: 'An earlier CoreWCF endpoint receives the requests that are meant for a later endpoint.',
  why: 'CoreWCF gives an HTTP request to the first endpoint of its scheme whose path is a prefix of the request path. So /a hides a later /a/b, and of two services at one path only the first is reached.',
  *check({ services }: ResolvedConfig): Iterable<Report> {
    const routed = services.filter(({ runtime }) => runtime.routesByPathPrefix);
    const routes = routed.flatMap((service) =>
      service.endpoints.flatMap((endpoint) => routeOf(service, endpoint) ?? []),
    );
    const isConditional = (service: Service): boolean =>
      !!service.hostCode?.setup.startup?.isConditional ||
      routed.some((other) => other !== service && other.name === service.name);
    for (const [index, route] of routes.entries()) {
      const first = routes.slice(0, index).find((earlier) => hides(earlier, route));
      if (!first) continue;
      const { endpoint, service, path } = route;
      const isSame = first.path === path;
      const unsure = first.service !== service && [first.service, service].find(isConditional);
      yield {
        at: endpoint.listen.setting.at,
        message: isSame
          ? `${service.name} has the same path as ${first.service.name}, which gets all the requests`
          : `${endpoint.label} is never reached, because ${first.endpoint.label} comes first and has a shorter path`,
        help: isSame
          ? 'give each service its own path'
          : 'add the longer path first, or choose paths that do not overlap',
        related: [related(first.endpoint.listen.setting.at, 'this endpoint receives the requests')],
        doubt:
          endpoint.doubt ??
          first.endpoint.doubt ??
          (unsure ? { reason: `${unsure.name} depends on a condition`, at: unsure.at } : undefined),
      };
    }
  },
};

interface Route {
  readonly service: Service;
  readonly endpoint: Endpoint;
  /** Routes can be compared only when they have the same table. */
  readonly table: string;
  /** In lower case, and ending in `/`. */
  readonly path: string;
}

function routeOf(service: Service, endpoint: Endpoint): Route | undefined {
  const { binding, listen, origin } = endpoint;
  if (!binding?.transport?.http || !listen.comparable) return undefined;
  // Endpoints from config and from code get separate tables because their order is unknown. So do services with an unknown base address.
  const base = listen.uri ? '' : service.bases.length === 0 && !service.doubt ? 'server' : service.name;
  const startup = service.hostCode?.setup.startup?.at;
  const table = [binding.scheme, origin, startup?.file.path, startup?.start, base].join();
  return { service, endpoint, table, path: listen.comparable.path.toLowerCase().replace(/\/?$/, '/') };
}

function hides(first: Route, later: Route): boolean {
  const isVariant = first.service !== later.service && first.service.name === later.service.name;
  if (first.table !== later.table || isVariant || !later.path.startsWith(first.path)) return false;
  return first.path !== later.path || first.service !== later.service;
}
