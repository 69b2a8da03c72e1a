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
    const { code } = config.surroundings;
    if (code && contract && findContract(code, contract)?.operations.some(({ request }) => request.action === '*'))
      return;
    if (!service && code?.firstUseOf('WebChannelFactory', 'WebHttpBehavior')) return;
    const spares = config.model.behaviors.endpoint
      .values()
      .filter((other) => other.get('webHttp') ?? other.get('enableWebScript'));
    const [spare] = spares;
    const advice = behavior.definition
      ? `add <webHttp /> to ${behavior.label}`
      : spare
        ? `add behaviorConfiguration="${spare.name}"`
        : 'reference an endpoint behavior that holds <webHttp />';
    yield {
      at: endpoint.node?.binding.at ?? endpoint.at,
      cause: behavior.definition && behavior.label,
      message: `${label} uses webHttpBinding without <webHttp>, so ${service ? 'no request will reach an operation' : 'its calls will fail'}`,
      help: `${advice}${service && !service.host ? ', unless a WebServiceHost runs it' : ''}`,
      helpInCode: 'add a WebHttpBehavior to the endpoint',
      related: [related(spare?.at, `${spare?.label} has a web behavior, and does not apply here`)],
      fix: addWebHttp(endpoint, config, spares),
    };
  },
};

function addWebHttp(
  { behavior, node }: BoundEndpoint,
  { model, endpoints, surroundings }: ResolvedConfig,
  [spare, otherSpare]: readonly Behavior[],
): Report['fix'] {
  // WCF throws when code adds a behavior that the config has added already.
  if (!node || surroundings.code?.firstUseOf('WebHttpBehavior', 'WebScriptEnablingBehavior')) return undefined;
  if (behavior.definition) {
    const users = endpoints.filter((other) => other.behavior.definition === behavior.definition);
    return users.every((user) => user.bindingType === 'webHttpBinding' && !user.web)
      ? addToBehavior(behavior, 'webHttp')
      : undefined;
  }
  if (!spare) return createBehavior(model, node.element, { kind: 'endpoint', name: 'web', holds: 'webHttp' });
  // Its other elements, such as credentials, may not be meant for this endpoint.
  return !otherSpare && spare.elements.size === 1 ? referenceBehavior(node.element, spare.name) : undefined;
}
