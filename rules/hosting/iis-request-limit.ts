import {
  type BoundEndpoint,
  hostingFlag,
  infoIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  webHostOf,
} from '../../src/rule-api.js';
import { meansNoLimit, sizeText, takesLargeRequests } from '../shared/endpoints.js';

export const iisRequestLimit: Rule = {
  id: 'iis-request-limit',
  category: 'hosting',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'A binding accepts larger messages than IIS lets through.',
  why: 'Request filtering refuses a body above maxAllowedContentLength, 30,000,000 bytes by default, before WCF sees it. The caller gets a 404 that looks like a missing service.',
  exceptions: [
    'IIS 404.13: request that exceeds the request content length',
    'HttpException: Maximum request length exceeded',
    'IIS: HTTP Error 404.13',
    'IIS 413.1: request filtering module is configured to deny a request',
  ],
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const { service, binding } = endpoint;
    const size = binding.transport?.http ? binding.transport.maxReceivedMessageSize : undefined;
    if (service?.hosting !== 'iis' || !size?.value || !size.written) return;
    const { host, exact } = webHostOf(config, service, (candidate) => candidate.setsRequestLimit);
    const classic = hostingFlag(config.model, 'aspNetCompatibilityEnabled').value
      ? host.classicRequestLimit()
      : undefined;
    const limits = [
      [
        host.contentLengthLimit(size.at),
        `<requestLimits maxAllowedContentLength="${Math.min(size.value, 2 ** 32 - 1)}" />`,
      ],
      [classic, `<httpRuntime maxRequestLength="${Math.ceil(size.value / 1024)}" />`],
    ] as const;
    for (const [limit, setting] of exact ? limits : []) {
      if (!limit?.value || limit.value >= size.value) continue;
      yield {
        at: size.at,
        message: `the binding accepts messages of up to ${sizeText(size.value)}, but IIS limits requests to ${sizeText(limit.value)}`,
        help: `set ${setting}, or lower maxReceivedMessageSize`,
        related: [related(limit.at, limit.written ? 'the limit of IIS' : 'the limit keeps its default here')],
        doubt:
          infoIf(meansNoLimit(size.value), 'this value only means "no limit", so real messages may be small') ??
          infoIf(size.value - limit.value < limit.value / 20, 'the two limits are nearly equal') ??
          infoIf(takesLargeRequests(config, endpoint) === false, 'no operation takes bytes, a stream or a list'),
      };
    }
  },
};
