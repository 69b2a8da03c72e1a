import {
  type BoundEndpoint,
  findContract,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';

export const missingWebBehavior: Rule = {
  id: 'missing-web-behavior',
  category: 'behaviors',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'A webHttpBinding endpoint has no web behavior.',
  why: 'The binding only carries plain HTTP. Without <webHttp> or <enableWebScript> the host opens, and then matches no request to an operation.',
  exceptions: ['InvalidOperationException: Manual addressing is enabled on this factory'],
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const { binding, behavior, service, contract, label } = endpoint;
    if (
      binding.type !== 'webHttpBinding' ||
      endpoint.web ||
      behavior.opaque ||
      service?.behavior.opaque ||
      endpoint.doubt ||
      /IRequestHandler$|^\*$|\.Routing\./.test(contract ?? '')
    )
      return;
    const { code } = config.surroundings;
    if (code && contract && findContract(code, contract)?.operations.some(({ request }) => request.action === '*'))
      return;
    if (!service && code?.firstUseOf('WebChannelFactory', 'WebHttpBehavior')) return;
    const spare = config.model.behaviors.endpoint
      .values()
      .find((other) => other.get('webHttp') ?? other.get('enableWebScript'));
    const advice = behavior.definition
      ? `add <webHttp /> to ${behavior.label}`
      : spare
        ? `add behaviorConfiguration="${spare.name}"`
        : 'reference an endpoint behavior that holds <webHttp />';
    yield {
      at: endpoint.node?.binding.at ?? endpoint.at,
      cause: behavior.definition && behavior.label,
      message: `${label} uses webHttpBinding without <webHttp>, so ${service ? 'no request will reach an operation' : 'its calls cannot be addressed'}`,
      help: `${advice}${service && !service.host ? ', unless a WebServiceHost runs it' : ''}`,
      related: [related(spare?.at, `${spare?.label} has a web behavior, and does not apply here`)],
    };
  },
};
