// The parts of WCF's schema that the config reader of CoreWCF 1.9.1 rejects, or reads and then ignores.
import type { TypeName } from '../../schema/table.js';

/** For each type, its attributes and child elements by name, each with the help that a finding gives. */
type Table = Partial<Record<TypeName, Readonly<Record<string, string>>>>;

const words = (text: string): string[] => text.trim().split(/\s+/);
const each = (names: string, help: string): Record<string, string> =>
  Object.fromEntries(words(names).map((name) => [name, help]));

export const BINDING_TYPES = words(
  'basicHttpBinding wsHttpBinding netHttpBinding netTcpBinding customBinding webHttpBinding',
);
/** The types that an endpoint may name without a bindingConfiguration. */
export const DEFAULT_BINDING_TYPES = BINDING_TYPES.filter((type) => type !== 'webHttpBinding');
export const BINDING_ELEMENTS =
  words(`textMessageEncoding binaryMessageEncoding mtomMessageEncoding httpTransport httpsTransport
  tcpTransport security sslStreamSecurity windowsStreamSecurity`);
export const AUTHENTICATION_MODES = words(`CertificateOverTransport UserNameOverTransport IssuedTokenOverTransport
  SspiNegotiatedOverTransport SecureConversation IssuedTokenForCertificate IssuedTokenForSslNegotiated`);
export const DEFAULT_AUTHENTICATION_MODE = 'SspiNegotiatedOverTransport';

const inCode = (binding: string): string => `remove it, and add the endpoint in code with a ${binding}`;
const withTls = (type: string): string => `use a named <binding> under <${type}>, with <security mode="Transport" />`;
const NO_SESSIONS = 'remove it: CoreWCF has no reliable sessions, so clients must not ask for one';
export const PUBLISH_WSDL = 'call AddServiceModelMetadata(), and set HttpGetEnabled on the ServiceMetadataBehavior';

/** What replaces a binding type or a binding element. */
export const REPLACEMENTS: Readonly<Record<string, string>> = {
  webHttpBinding: 'define a named <binding> under <webHttpBinding>, and name it in bindingConfiguration',
  basicHttpsBinding: withTls('basicHttpBinding'),
  netHttpsBinding: withTls('netHttpBinding'),
  ws2007HttpBinding: inCode('WS2007HttpBinding'),
  wsFederationHttpBinding: inCode('WSFederationHttpBinding'),
  ws2007FederationHttpBinding: inCode('WS2007FederationHttpBinding'),
  ...each('netNamedPipeBinding namedPipeTransport', inCode('NetNamedPipeBinding')),
  ...each('netMsmqBinding msmqTransport', inCode('NetMsmqBinding')),
  ...each(
    'wsDualHttpBinding compositeDuplex oneWay',
    'use netTcpBinding or netHttpBinding for callbacks, on the clients too',
  ),
  ...each(
    'mexHttpBinding mexHttpsBinding mexTcpBinding mexNamedPipeBinding',
    `remove it; to publish WSDL, ${PUBLISH_WSDL}`,
  ),
  reliableSession: NO_SESSIONS,
  transactionFlow: 'remove it: CoreWCF has no transaction flow',
  webMessageEncoding: 'use a named <binding> under <webHttpBinding>',
};

const CLIENT_ONLY = 'remove it: only a client uses it';
const REMOVE = 'remove it';
const SET_IN_CODE = 'remove it; if it is needed, create the binding in code';
const HTTP_SECURITY = { proxyCredentialType: CLIENT_ONLY, extendedProtectionPolicy: SET_IN_CODE };
const HTTP_TRANSPORT = {
  ...each(
    `allowCookies bypassProxyOnLocal decompressionEnabled proxyAddress proxyAuthenticationScheme useDefaultWebProxy
    unsafeConnectionNtlmAuthentication`,
    CLIENT_ONLY,
  ),
  ...each(
    'hostNameComparisonMode maxPendingAccepts requestInitializationTimeout',
    'remove it: the web server decides this',
  ),
  messageHandlerFactory: 'remove it, and use ASP.NET Core middleware',
};
const SECURITY = { localClientSettings: CLIENT_ONLY, allowSerializedSigningTokenOnReply: REMOVE };

export const REFUSED: Table = {
  ServiceElement: {
    host: "remove it: relative addresses start at the web server's URLs, and at UseNetTcp for net.tcp",
  },
  ServiceEndpointElement: {
    ...each('identity listenUriMode', REMOVE),
    headers: 'remove it, and give each endpoint its own address',
  },
  BasicHttpBindingElement: { messageEncoding: 'remove it; for MTOM, use a customBinding with <mtomMessageEncoding>' },
  WSHttpBindingElement: { reliableSession: NO_SESSIONS },
  NetTcpBindingElement: { reliableSession: NO_SESSIONS },
  NetHttpBindingElement: { reliableSession: NO_SESSIONS, webSocketSettings: SET_IN_CODE },
  HttpTransportSecurityElement: HTTP_SECURITY,
  WSHttpTransportSecurityElement: HTTP_SECURITY,
  TcpTransportSecurityElement: each('protectionLevel extendedProtectionPolicy', SET_IN_CODE),
  HttpTransportElement: HTTP_TRANSPORT,
  HttpsTransportElement: HTTP_TRANSPORT,
  TcpTransportElement: each('portSharingEnabled teredoEnabled', REMOVE),
  TcpConnectionPoolSettingsElement: each('groupName leaseTimeout', CLIENT_ONLY),
  SecurityElement: SECURITY,
  SecurityElementBase: SECURITY,
  EndpointAddressElementBase: { identity: REMOVE },
  IssuedTokenParametersEndpointAddressElement: { identity: REMOVE },
};

/** Losing the setting changes nothing that a service's callers see, so it is not reported. */
const HARMLESS = '';
const HTTP_BINDING = each(
  'allowCookies bypassProxyOnLocal hostNameComparisonMode proxyAddress useDefaultWebProxy',
  HARMLESS,
);
const NO_TRANSACTIONS = 'remove it here and on the clients: CoreWCF has no transaction flow';

export const IGNORED: Table = {
  ServiceElement: { behaviorConfiguration: HARMLESS },
  ServiceEndpointElement: {
    ...each('behaviorConfiguration bindingName endpointConfiguration isSystemEndpoint', HARMLESS),
    kind: 'remove it: CoreWCF has no standard endpoints',
    listenUri: 'add the endpoint in code, where AddServiceEndpoint takes a listen URI',
  },
  BasicHttpBindingElement: { ...HTTP_BINDING, maxBufferPoolSize: HARMLESS },
  NetHttpBindingElement: { ...HTTP_BINDING, maxBufferPoolSize: HARMLESS },
  WebHttpBindingElement: { ...HTTP_BINDING, crossDomainScriptAccessEnabled: "remove it, and use ASP.NET Core's CORS" },
  WSHttpBindingElement: {
    ...HTTP_BINDING,
    transactionFlow: NO_TRANSACTIONS,
    messageEncoding: 'use a customBinding with <mtomMessageEncoding>, or create the binding in code',
    textEncoding: 'use a customBinding with <textMessageEncoding writeEncoding="...">',
  },
  NetTcpBindingElement: {
    ...each('listenBacklog transactionProtocol', HARMLESS),
    transactionFlow: NO_TRANSACTIONS,
    portSharingEnabled: 'remove it, and give each process its own port',
  },
};

export interface BehaviorInCode {
  readonly help: string;
  /** Code that uses one of these names may already do what the element asks for. */
  readonly names: readonly string[];
  readonly isSecurity?: boolean;
}

/** How code does what an element of `<behaviors>` does in WCF. */
export const BEHAVIORS_IN_CODE: Readonly<Record<string, BehaviorInCode>> = {
  serviceAuthorization: {
    help: 'register the ServiceAuthorizationManager in the container, or put [Authorize] on the operations',
    names: words('ServiceAuthorizationManager ServiceAuthorizationBehavior ExternalAuthorizationPolicies'),
    isSecurity: true,
  },
  serviceCredentials: {
    help: 'set host.Credentials in ConfigureServiceHostBase<TService>(host => ...)',
    names: words(
      'ServiceCredentials ServiceCertificate UserNameAuthentication ClientCertificate IssuedTokenAuthentication',
    ),
    isSecurity: true,
  },
  serviceAuthenticationManager: {
    help: 'authenticate callers with an ASP.NET Core authentication handler',
    names: words('ServiceAuthenticationManager AddAuthentication'),
    isSecurity: true,
  },
  serviceSecurityAudit: { help: 'log authentication and authorization with ILogger', names: [], isSecurity: true },
  serviceMetadata: { help: PUBLISH_WSDL, names: ['AddServiceModelMetadata'] },
  serviceDebug: { help: 'set options.DebugBehavior in AddService<TService>(options => ...)', names: ['DebugBehavior'] },
  serviceThrottling: { help: "set the web server's limits instead", names: [] },
  webHttp: { help: 'call AddServiceModelWebServices()', names: ['AddServiceModelWebServices'] },
};

/** The other sections that are reported, because CoreWCF ignores them. */
export const IGNORED_SECTIONS: Readonly<Record<string, string>> = {
  client: 'give each client its binding and address in code',
  diagnostics: 'remove it, and log with ILogger or a message inspector',
  protocolMapping: 'remove it, and add each <endpoint> yourself: CoreWCF adds no default endpoints',
  routing: 'remove it: CoreWCF has no routing service',
  serviceHostingEnvironment: 'remove it; an endpoint address may still end in .svc',
  standardEndpoints: 'remove it: CoreWCF has no standard endpoints',
};
