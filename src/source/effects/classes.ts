// The one table from .NET classes and members to the names of the config schema.
import { memoized, once } from '../../collections.js';
import { simpleName } from '../../model/type-name.js';
import { stockExtensions } from '../../schema/table.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { TypeUse } from '../facts.js';

export type ClassRole =
  | 'binding'
  | 'layer'
  | 'behavior'
  | 'settings'
  | 'endpoint'
  | 'host'
  | 'hostFactory'
  | 'route'
  | 'proxy'
  | 'channelFactory';

export interface WcfClass {
  readonly name: string;
  readonly role: ClassRole;
  /** The class's config element. Undefined for an abstract class, and where there is none. */
  readonly element: string | undefined;
  /** The settings that its constructor takes, in order. */
  readonly parameters: readonly string[];
}

/** Rows are `Class`, `Class=element` or `Class=element(parameter,...)`. The standard bindings come from the schema. */
const ROWS: Readonly<Record<ClassRole, string>> = {
  binding: 'Binding HttpBindingBase WSHttpBindingBase',
  layer: `BindingElement TransportBindingElement MessageEncodingBindingElement ConnectionOrientedTransportBindingElement
    HttpTransportBindingElement=httpTransport HttpsTransportBindingElement=httpsTransport
    TcpTransportBindingElement=tcpTransport NamedPipeTransportBindingElement=namedPipeTransport
    MsmqTransportBindingElement=msmqTransport MsmqIntegrationBindingElement=msmqIntegration
    UdpTransportBindingElement=udpTransport PeerTransportBindingElement=peerTransport
    TextMessageEncodingBindingElement=textMessageEncoding(messageversion,writeencoding)
    MtomMessageEncodingBindingElement=mtomMessageEncoding(messageversion,writeencoding)
    BinaryMessageEncodingBindingElement=binaryMessageEncoding WebMessageEncodingBindingElement=webMessageEncoding(writeencoding)
    ByteStreamMessageEncodingBindingElement=byteStreamMessageEncoding(readerquotas)
    SslStreamSecurityBindingElement=sslStreamSecurity WindowsStreamSecurityBindingElement=windowsStreamSecurity
    ReliableSessionBindingElement=reliableSession(ordered) TransactionFlowBindingElement=transactionFlow(transactionprotocol)
    CompositeDuplexBindingElement=compositeDuplex OneWayBindingElement=oneWay DiscoveryClientBindingElement=discoveryClient
    SecurityBindingElement TransportSecurityBindingElement SymmetricSecurityBindingElement AsymmetricSecurityBindingElement`,
  behavior: `ServiceMetadataBehavior=serviceMetadata ServiceDebugBehavior=serviceDebug ServiceThrottlingBehavior=serviceThrottling
    ServiceCredentials=serviceCredentials ServiceAuthorizationBehavior=serviceAuthorization
    ServiceAuthenticationBehavior=serviceAuthenticationManager ServiceSecurityAuditBehavior=serviceSecurityAudit
    ServiceDiscoveryBehavior=serviceDiscovery ServiceHealthBehavior=serviceHealth RoutingBehavior=routing(filtertablename)
    UseRequestHeadersForMetadataAddressBehavior=useRequestHeadersForMetadataAddress ServiceBehaviorAttribute=ServiceBehavior
    WebHttpBehavior=webHttp WebScriptEnablingBehavior=enableWebScript ClientCredentials=clientCredentials
    ClientViaBehavior=clientVia(viauri) CallbackDebugBehavior=callbackDebug(includeexceptiondetailinfaults)
    TransactedBatchingBehavior=transactedBatching(maxbatchsize) EndpointDiscoveryBehavior=endpointDiscovery
    SynchronousReceiveBehavior=synchronousReceive DispatcherSynchronizationBehavior=dispatcherSynchronization`,
  settings: `XmlDictionaryReaderQuotas BasicHttpSecurity BasicHttpsSecurity WSHttpSecurity WSDualHttpSecurity NetTcpSecurity
    NetNamedPipeSecurity NetMsmqSecurity WebHttpSecurity WSFederationHttpSecurity HttpTransportSecurity TcpTransportSecurity
    NamedPipeTransportSecurity MsmqTransportSecurity BasicHttpMessageSecurity MessageSecurityOverHttp MessageSecurityOverTcp
    NonDualMessageSecurityOverHttp MessageSecurityOverMsmq OptionalReliableSession X509ServiceCertificateAuthentication`,
  endpoint: `ServiceEndpoint WebHttpEndpoint=webHttpEndpoint WebScriptEndpoint=webScriptEndpoint ServiceMetadataEndpoint=mexEndpoint
    UdpDiscoveryEndpoint=udpDiscoveryEndpoint DiscoveryEndpoint=discoveryEndpoint`,
  host: 'ServiceHost WebServiceHost ServiceHostBase',
  hostFactory: 'ServiceHostFactory WebServiceHostFactory WebScriptServiceHostFactory ServiceHostFactoryBase',
  route: 'ServiceRoute',
  proxy: 'ClientBase DuplexClientBase',
  channelFactory: 'ChannelFactory DuplexChannelFactory WebChannelFactory WSTrustChannelFactory',
};

/** Members whose setting has a different name in the config. All in lower case. */
export const SETTING_OF_MEMBER: ReadonlyMap<string, string> = new Map([
  ['certificate', 'findvalue'],
  ['customcertificatevalidator', 'customcertificatevalidatortype'],
  ['customusernamepasswordvalidator', 'customusernamepasswordvalidatortype'],
  ['externalauthorizationpolicies', 'authorizationpolicies'],
  ['issueraddress', 'issuer'],
  ['issuerbinding', 'issuer'],
  ['localissueraddress', 'localissuer'],
  ['localissuerbinding', 'localissuer'],
  ['membershipprovider', 'membershipprovidername'],
  ['roleprovider', 'roleprovidername'],
  ['serviceauthenticationmanager', 'serviceauthenticationmanagertype'],
  ['serviceauthorizationmanager', 'serviceauthorizationmanagertype'],
  ['uri', 'viauri'],
]);

/** The methods of `SecurityBindingElement` whose name is not `Create`, the authentication mode and `BindingElement`. */
export const AUTHENTICATION_MODE_OF_METHOD: ReadonlyMap<string, string> = new Map([
  ['sspinegotiation', 'SspiNegotiated'],
  ['sspinegotiationovertransport', 'SspiNegotiatedOverTransport'],
  ['usernameforssl', 'UserNameForSslNegotiated'],
  ['issuedtokenforssl', 'IssuedTokenForSslNegotiated'],
]);

/** Config elements whose class derives from that of another. */
export const BASE_ELEMENT: Readonly<Record<string, string>> = {
  basicHttpContextBinding: 'basicHttpBinding',
  netTcpContextBinding: 'netTcpBinding',
  wsHttpContextBinding: 'wsHttpBinding',
  ws2007HttpBinding: 'wsHttpBinding',
  ws2007FederationHttpBinding: 'wsFederationHttpBinding',
  mexHttpBinding: 'wsHttpBinding',
  mexHttpsBinding: 'wsHttpBinding',
  mexTcpBinding: 'customBinding',
  mexNamedPipeBinding: 'customBinding',
  httpsTransport: 'httpTransport',
  enableWebScript: 'webHttp',
};

const WCF_NAMESPACE =
  /^((System\.ServiceModel|CoreWCF)(\.(Activation|Channels|Description|Discovery|MsmqIntegration|Routing|Security|Web))?|System\.Xml)$/i;

const classes = once((): Map<string, WcfClass> => {
  const bindings = [...stockExtensions('bindingExtensions')]
    .filter(([element]) => !element.startsWith('mex'))
    .map(([element, { type }]) => `${type.replace(/CollectionElement$/, '')}=${element}`);
  const rows = Object.entries({ ...ROWS, binding: `${ROWS.binding} ${bindings.join(' ')}` });
  return new Map(
    rows.flatMap(([role, text]) =>
      text.split(/\s+/).map((row) => {
        const [name = '', element, ...parameters] = row.split(/[=(,)]/).filter(Boolean);
        return [name.toLowerCase(), { name, role: role as ClassRole, element, parameters }] as const;
      }),
    ),
  );
});

/** The class that corresponds to a config element. */
export const classOfElement = (element: string): string | undefined =>
  [...classes().values()].find((each) => each.element === element)?.name;

/** The namespace and the name that a type has, if it is not declared in the scanned source and `namespaces` holds it. */
export function externalName(code: Codebase, use: TypeUse, namespaces: RegExp): string | undefined {
  const found = code.possibleNames(use).find((name) => namespaces.test(name.slice(0, name.lastIndexOf('.'))));
  if (found) return simpleName(found);
  // A project file can import namespaces too. With no other library imported, nothing else could declare the name.
  const importsOnlyDotNet = code.factsAt(use.at)?.imports.every(({ target }) => /^System\b/i.test(target.name));
  return importsOnlyDotNet && !use.name.includes('.') && code.resolve(use).kind === 'unknown' ? use.name : undefined;
}

/** What a name means among WCF's classes. The host and factory classes of other libraries keep their own names. */
export const wcfClassOf = memoized((code: Codebase, use: TypeUse): WcfClass | undefined => {
  const name = use.ranks.length === 0 ? simpleName(code.possibleNames(use)[0] ?? '') : '';
  const known = classes().get(name.toLowerCase());
  if (known && externalName(code, use, WCF_NAMESPACE)) return known;
  const role = /.ServiceHost(Base)?$/i.test(name) ? 'host' : /.HostFactory$/i.test(name) ? 'hostFactory' : undefined;
  return role && !known ? { name, role, element: undefined, parameters: [] } : undefined;
});

/** The WCF class that a class in the scanned source derives from. */
export const wcfBaseOf = memoized((code: Codebase, type: CodeType): WcfClass | undefined =>
  code
    .ancestry(type)
    .external.map((use) => wcfClassOf(code, use))
    .find(Boolean),
);
