import {
  infoIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  webHostOf,
} from '../../src/rule-api.js';

export const iisReplacesFaults: Rule = {
  id: 'iis-replaces-faults',
  category: 'hosting',
  severity: 'warning',
  on: 'service',
  summary: 'IIS replaces the faults of a service with its own error pages.',
  why: 'A SOAP fault or a REST error travels with an HTTP error status. With existingResponse="Replace", IIS discards the body of every such response, so the caller gets a page in place of the fault. The default, Auto, keeps the faults of WCF.',
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    if (service.hosting !== 'iis' || service.isIdle) return;
    const { host, exact } = webHostOf(config, service, (candidate) => candidate.setsErrorPages);
    const response = host.existingErrorResponse();
    if (response?.value !== 'replace' || !exact) return;
    const endpoints = service.endpoints.filter(({ binding, isSystem }) => binding?.transport?.http && !isSystem);
    const soap = endpoints.find(({ web }) => !web);
    const endpoint = soap ?? endpoints[0];
    if (!endpoint) return;
    const [activation] = service.activations;
    const path = activation?.path ?? service.hostCode?.route ?? '...';
    yield {
      at: response.at,
      cause: 'existingResponse',
      message: `IIS replaces every ${soap ? 'SOAP fault' : 'error response'} of ${service.name} with an error page`,
      help: `use existingResponse="Auto", or set "PassThrough" in a <location path="${path}"> for the service`,
      related: [related(endpoint.at, `${endpoint.label} answers over HTTP`)],
      doubt: infoIf(!soap, 'the callers of a REST endpoint may need only the status code'),
    };
  },
};
