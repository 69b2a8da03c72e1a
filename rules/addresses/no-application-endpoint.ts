import { infoIf, type Report, type ResolvedConfig, type Rule, related, type Service } from '../../src/rule-api.js';

export const noApplicationEndpoint: Rule = {
  id: 'no-application-endpoint',
  category: 'addresses',
  severity: 'warning',
  on: 'service',
  summary: 'A service has no endpoint that callers could use.',
  why: 'Default endpoints appear only when a service has none at all, so even a single metadata endpoint turns them off. There is no default endpoint for https unless protocolMapping adds one.',
  *check(service: Service, { model, services }: ResolvedConfig): Iterable<Report> {
    const { node, name, at, endpoints, bases, getsOtherEndpoints, getsOtherBases, behavior, host, hosting } = service;
    if (
      (node ? !node.complete : !service.hostCode?.isDirect) ||
      getsOtherEndpoints ||
      (service.doubt && !service.hostCode) ||
      behavior.opaque ||
      !model.protocolMapping.complete
    )
      return;
    // A <service> that matches no host was probably meant for this service, and another rule reports it.
    if (!node && services.some(({ isIdle }) => isIdle)) return;
    const [first] = endpoints;
    const unmapped =
      endpoints.every(({ origin }) => origin === 'default') && (host?.style ?? 'soap') === 'soap'
        ? bases.find(({ uri }) => uri && !model.protocolMapping.entries.has(uri.scheme))
        : undefined;

    if (first && endpoints.every(({ isSystem }) => isSystem)) {
      yield {
        at,
        message: `${name} has only infrastructure endpoints`,
        help: 'add an endpoint for its contract',
        related: [related(first.at, 'this endpoint turns the default endpoints off')],
      };
    } else if (unmapped) {
      yield {
        at: unmapped.setting.at,
        message: `${name} gets no default endpoint on its ${unmapped.uri?.scheme} base address`,
        help: 'add an endpoint, or map the scheme in <protocolMapping>',
        related: [related(at, 'this service has no endpoints')],
        doubt: infoIf(!!first || getsOtherBases, 'the service may be meant to listen only on its other base addresses'),
      };
    } else if (!first && !getsOtherBases && hosting === 'self') {
      yield {
        at,
        message: `${name} has neither an endpoint nor a base address`,
        help: 'add an endpoint or a base address, unless code adds one',
        doubt: infoIf(
          getsOtherBases === undefined,
          'code may pass a base address to ServiceHost',
          service.hostCode?.at,
        ),
      };
    }
  },
};
