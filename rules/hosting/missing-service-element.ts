import {
  type BoundEndpoint,
  DEFAULT_MESSAGE_LIMIT,
  infoIf,
  isBound,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  type Span,
} from '../../src/rule-api.js';
import { sizeText, takesLargeRequests } from '../shared/endpoints.js';

export const missingServiceElement: Rule = {
  id: 'missing-service-element',
  category: 'hosting',
  severity: 'warning',
  on: 'service',
  summary: 'A hosted service has no <service>, so it lacks the limits or the security of the other services.',
  why: 'A new .svc file works without any configuration, on a default endpoint that accepts 64 KB from anonymous callers. This is a warning for another version of a configured service, and an info for any other service that takes bytes or lists.',
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    const [activation] = service.activations;
    const own = service.endpoints.filter(isBound).find(({ origin }) => origin === 'default');
    if (service.node || service.doubt || !activation || !own || own.binding.definition.isWritten) return;
    const siblings = config.endpoints
      .filter(isBound)
      .filter((other) => other.origin === 'config' && other.service?.activations.length && !other.isSystem)
      .filter((other) => other.binding.transport?.http && !other.web === !own.web);
    const versions = siblings.filter((other) => withoutVersion(other.service?.name) === withoutVersion(service.name));
    const [ofVersion] = versions.flatMap((other) => lostSecurity(own, other) ?? lostLimit(own, other) ?? []);
    const [ofSibling] = siblings.flatMap((other) => lostLimit(own, other) ?? []);
    const loss = ofVersion ?? (ofSibling && takesLargeRequests(config, own) ? ofSibling : undefined);
    if (!loss) return;
    yield {
      at: activation.at,
      message: `${service.name} has no <service>, so it ${loss.text}`,
      help: `add <service name="${service.name}"> with an endpoint like that of ${loss.sibling.service?.name}`,
      related: [related(loss.sibling.at, 'the configured endpoint'), related(loss.at, 'its setting')],
      doubt: infoIf(!ofVersion, 'the requests of this service may always be small'),
    };
  },
};

interface Loss {
  readonly sibling: BoundEndpoint;
  /** Completes "so it ...". */
  readonly text: string;
  readonly at: Span;
}

/** `Shop.Orders` for `Shop.V2.Orders`, `Shop.OrdersV2` and `Shop.Orders_2`. `Service2` is Visual Studio's name for any service. */
const withoutVersion = (name = ''): string =>
  /(^|\.)Service\d+$/.test(name) ? name : name.replace(/\.[vV]\d[\d_]*(?=\.)|_?V\d[\d_]*|_?v?\d+$/g, '');

function lostLimit(own: BoundEndpoint, sibling: BoundEndpoint): Loss | undefined {
  const limit = sibling.binding.transport?.maxReceivedMessageSize;
  const isDefault = own.binding.transport?.maxReceivedMessageSize.value === DEFAULT_MESSAGE_LIMIT;
  if (!isDefault || !limit?.value || limit.value <= DEFAULT_MESSAGE_LIMIT) return undefined;
  const text = `accepts only ${sizeText(DEFAULT_MESSAGE_LIMIT)}, while ${sibling.service?.name} accepts ${sizeText(limit.value)}`;
  return { sibling, text, at: limit.at };
}

function lostSecurity(own: BoundEndpoint, sibling: BoundEndpoint): Loss | undefined {
  const { value, written, at } = sibling.binding.security.credential;
  if (own.binding.security.credential.value !== 'None' || !written || !value || value === 'None') return undefined;
  return {
    sibling,
    text: `accepts anonymous callers, while ${sibling.service?.name} requires ${value} credentials`,
    at,
  };
}
