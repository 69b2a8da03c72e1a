import {
  absoluteUri,
  type Endpoint,
  type Report,
  type ResolvedConfig,
  type Rule,
  type Setting,
  uriIdentity,
} from '../../src/rule-api.js';

const TRUST_ENDPOINT = 'use a WS-Trust endpoint of the token service; in AD FS they are below /adfs/services/trust/';

/** Addresses of a token service that are often mistaken for its SOAP endpoint, by their path and query. */
const NOT_SOAP: readonly (readonly [RegExp, string])[] = [
  [/^\/adfs\/ls(\/|\?|$)|[?&]wa=wsignin1\.0|[?&]SAMLRequest=/i, 'a sign-in page for browsers'],
  [/\/(oauth2(\/v2\.0)?|connect|openid-connect)\/(auth|authorize|token)\/?(\?|$)/i, 'an OAuth endpoint'],
  [/\/FederationMetadata\.xml(\?|$)/i, 'a metadata document'],
];

export const invalidEndpointAddress: Rule = {
  id: 'invalid-endpoint-address',
  category: 'addresses',
  severity: 'error',
  on: 'endpoint',
  summary: 'An address has a form that its endpoint cannot use.',
  why: 'A client address must be absolute, and a SOAP client cannot call a sign-in page. A listen URI cannot have a query. A net.msmq address has no port, and no "$" after "private".',
  exceptions: [
    'ArgumentException: URI must be absolute',
    "InvalidOperationException: cannot contain the '$' character",
    'ArgumentException: does not support port numbers',
  ],
  *check(endpoint: Endpoint, config: ResolvedConfig): Iterable<Report> {
    const problem = addressProblem(endpoint, config);
    if (problem) yield problem;
    const { service, listen, binding } = endpoint;
    if (service || !binding?.messageVersion.value?.startsWith('Soap')) return;
    yield* pageInsteadOfService(listen.setting);
    if (binding.message?.issuer) yield* pageInsteadOfService(binding.message.issuer.text('address'));
  },
};

function* pageInsteadOfService({ value, at }: Setting<string>): Iterable<Report> {
  const uri = absoluteUri(value);
  const page = uri?.scheme.startsWith('http') && NOT_SOAP.find(([pattern]) => pattern.test(uri.path + uri.suffix));
  if (!page) return;
  yield {
    at,
    message: `this address is ${page[1]}, which does not answer SOAP requests`,
    help: TRUST_ENDPOINT,
    doubt: { reason: 'only the server knows what it serves at this address' },
  };
}

function addressProblem(
  { service, address, listen, binding, kind }: Endpoint,
  { hostContext }: ResolvedConfig,
): Report | undefined {
  if (
    !service &&
    address.isAbsolute === false &&
    address.setting.value &&
    !hostContext.isSilverlight &&
    (!kind || binding)
  ) {
    return {
      at: address.setting.at,
      message: `the client address "${address.setting.value}" is not absolute`,
      help: 'write it in full, as scheme://host/path',
    };
  }
  const { uri, setting } = listen;
  if (!uri || !binding || uri.scheme !== binding.scheme) return undefined;
  const isUnderBase = service?.bases.some(
    (base) => base.uri && `${uriIdentity(uri)}/`.startsWith(`${uriIdentity(base.uri)}/`),
  );
  if (service?.hosting === 'self' && listen.isAbsolute && (uri.suffix || uri.userInfo) && !isUnderBase && uri.host) {
    return {
      at: setting.at,
      message: `a service cannot listen at an address with ${uri.userInfo ? 'a user name' : 'a query or a fragment'}`,
      help: 'remove that part',
    };
  }
  if (uri.scheme !== 'net.msmq') return undefined;
  if (/^\/private\$/i.test(uri.path)) {
    const at = /private\$/i.test(setting.value ?? '')
      ? setting.at
      : (service?.bases.find((base) => base.uri?.scheme === uri.scheme)?.setting.at ?? setting.at);
    return {
      at,
      message: 'a net.msmq address must name a private queue without "$"',
      help: 'write /private/ in place of /private$/',
    };
  }
  const takesPort = !service && binding.transport?.msmq?.transferProtocol?.value !== 'Native';
  return uri.port !== undefined && !takesPort
    ? { at: setting.at, message: 'a net.msmq address cannot have a port', help: 'remove the port' }
    : undefined;
}
