import { type BoundEndpoint, hasLayer, type Report, type Rule, related } from '../../src/rule-api.js';

export const proxyConflict: Rule = {
  id: 'proxy-conflict',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: "A binding's proxy settings contradict each other.",
  why: 'useDefaultWebProxy is true by default, and a client cannot have both that and a proxyAddress. A proxy takes exactly one authentication scheme.',
  exceptions: [
    'InvalidOperationException: explicit Proxy Address as well as',
    'ArgumentException: proxy … exactly one authentication scheme',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const http = endpoint.binding.transport?.http;
    if (!http) return;
    const { proxyAddress, useDefaultWebProxy, proxyAuthentication } = http;
    // A dual binding's service is a client too, for its replies.
    const sends = endpoint.side === 'client' || hasLayer(endpoint.binding, 'compositeDuplex');
    if (sends && proxyAddress.value && useDefaultWebProxy.value) {
      const message = `proxyAddress is set while useDefaultWebProxy is true${useDefaultWebProxy.written ? '' : ' by default'}`;
      yield {
        at: proxyAddress.at,
        message,
        help: 'set useDefaultWebProxy="false"',
        related: [useDefaultWebProxy.written && related(useDefaultWebProxy.at, 'set here')],
      };
    }
    if (proxyAuthentication.value && proxyAuthentication.value.length !== 1) {
      yield {
        at: proxyAuthentication.at,
        message: 'proxyAuthenticationScheme must be exactly one scheme',
        help: 'use Anonymous, Basic, Digest, Negotiate or Ntlm',
        atLoad: !!endpoint.node,
      };
    }
  },
};
