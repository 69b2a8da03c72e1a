import {
  type BoundEndpoint,
  type Endpoint,
  type HttpOptions,
  listOf,
  type Report,
  type Rule,
  related,
  type Service,
} from '../../src/rule-api.js';

export const httpAuthenticationConflict: Rule = {
  id: 'http-authentication-conflict',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'The HTTP authentication of a binding is not valid for the client or service that uses it.',
  why: 'A client uses exactly one scheme. A service needs a scheme that its serviceAuthenticationManager allows, and cannot ask for both a client certificate and a password.',
  exceptions: [
    'ArgumentException: exactly one authentication scheme',
    'ArgumentException: not allowed when building a ChannelFactory',
    'NotSupportedException: authentication schemes cannot be inherited from the host',
    'InvalidOperationException: only one form of client authentication',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const http = endpoint.binding.transport?.http;
    const schemes = http?.authentication.value;
    if (!http || !schemes) return;
    yield* endpoint.service ? checkService(endpoint, endpoint.service, http, schemes) : checkClient(http, schemes);
  },
};

function* checkClient({ authentication, messageHandler }: HttpOptions, schemes: readonly string[]): Generator<Report> {
  if (schemes.length === 0)
    yield {
      at: authentication.at,
      message: 'a client has no host to inherit an authentication scheme from',
      help: 'name the scheme that the service uses',
    };
  if (schemes.length > 1)
    yield {
      at: authentication.at,
      message: `a client must use exactly one authentication scheme, not ${listOf(schemes, 'and')}`,
      help: 'keep one, such as Negotiate',
    };
  if (messageHandler)
    yield {
      at: messageHandler.at,
      message: 'message handlers work only on services',
      help: 'give the client a binding without <messageHandlerFactory>',
    };
}

function* checkService(
  endpoint: Endpoint,
  { behavior, hosting }: Service,
  http: HttpOptions,
  schemes: readonly string[],
): Generator<Report> {
  const manager = behavior.get('serviceAuthenticationManager')?.flags('authenticationSchemes');
  const allowed = manager ? manager.value : behavior.opaque ? undefined : [];
  const { at } = http.authentication;
  const effective = !allowed?.length
    ? schemes
    : schemes.length === 0
      ? allowed
      : schemes.filter((scheme) => allowed.includes(scheme));
  if (schemes.length === 0 && allowed?.length === 0 && hosting === 'self') {
    yield {
      at,
      message: 'the authentication scheme is inherited from the host, and a self-hosted service has none',
      help: 'name a scheme, or add <serviceAuthenticationManager authenticationSchemes="..." />',
    };
  } else if (schemes.length > 0 && allowed && effective.length === 0 && !(hosting === 'iis' && endpoint.isMetadata)) {
    const message = `the service allows only ${listOf(allowed, 'and')}, but ${endpoint.label} uses ${listOf(schemes)}`;
    yield {
      at: manager?.at ?? at,
      message,
      help: "allow the binding's scheme, or change its clientCredentialType",
      related: [related(at, 'the scheme comes from here')],
    };
  } else if (http.requireClientCertificate.value && effective.length > 0 && !effective.includes('Anonymous')) {
    yield {
      at: http.requireClientCertificate.at,
      message: `a client certificate cannot be required together with ${listOf(effective)} authentication`,
      help: 'require either the certificate or HTTP authentication',
      related: [related(at, 'the scheme is set here')],
    };
  } else if (
    http.extendedProtection.value === 'Always' &&
    effective.includes('Basic') &&
    effective.every((scheme) => scheme === 'Basic' || scheme === 'Anonymous')
  ) {
    yield {
      at: http.extendedProtection.at,
      message: 'Basic authentication does not support extended protection',
      help: 'use policyEnforcement="WhenSupported", or Windows authentication',
    };
  }
}
