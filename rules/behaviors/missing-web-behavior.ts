import {
  type Behavior,
  type BoundEndpoint,
  findContract,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';
import { addToBehavior, createBehavior, referenceBehavior } from '../shared/fixes.js';

export const missingWebBehavior: Rule = {
  id: 'missing-web-behavior',
  category: 'behaviors',
  severity: 'warning',
  fixable: true,
  on: 'boundEndpoint',
  summary: 'A webHttpBinding endpoint has no web behavior.',
  why: 'The binding only carries plain HTTP. Without <webHttp> or <enableWebScript> the host opens, but no request reaches an operation.',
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
    const { code } = config.hostContext;
    if (code && contract && findContract(code, contract)?.operations.some(({ request }) => request.action === '*'))
      return;
    if (!service && code?.firstUseOf('WebChannelFactory', 'WebHttpBehavior')) return;
    const webBehaviors = config.model.behaviors.endpoint
      .values()
      .filter((other) => other.get('webHttp') ?? other.get('enableWebScript'));
    const [existing] = webBehaviors;
    const advice = behavior.definition
      ? `add <webHttp /> to ${behavior.label}`
      : existing
        ? `add behaviorConfiguration="${existing.name}"`
        : 'reference an endpoint behavior that holds <webHttp />';
    yield {
      at: endpoint.node?.binding.at ?? endpoint.at,
      cause: behavior.definition && behavior.label,
      message: `${label} uses webHttpBinding without <webHttp>, so ${service ? 'no request will reach an operation' : 'its calls will fail'}`,
      help: `${advice}${service && !service.host ? ', unless a WebServiceHost runs it' : ''}`,
      helpInCode: 'add a WebHttpBehavior to the endpoint',
      related: [related(existing?.at, `${existing?.label} has a web behavior, and does not apply here`)],
      fix: addWebHttp(endpoint, config, webBehaviors),
    };
  },
};

function addWebHttp(
  { behavior, node }: BoundEndpoint,
  { model, endpoints, hostContext }: ResolvedConfig,
  [existing, another]: readonly Behavior[],
): Report['fix'] {
  // WCF throws when code adds a behavior that the config has added already.
  if (!node || hostContext.code?.firstUseOf('WebHttpBehavior', 'WebScriptEnablingBehavior')) return undefined;
  if (behavior.definition) {
    const users = endpoints.filter((other) => other.behavior.definition === behavior.definition);
    return users.every((user) => user.bindingType === 'webHttpBinding' && !user.web)
      ? addToBehavior(behavior, 'webHttp')
      : undefined;
  }
  if (!existing) return createBehavior(model, node.element, { kind: 'endpoint', name: 'web', holds: 'webHttp' });
  // The other elements of the existing behavior, such as credentials, may not be meant for this endpoint.
  return !another && existing.elements.size === 1 ? referenceBehavior(node.element, existing.name) : undefined;
}
