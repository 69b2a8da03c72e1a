// What CoreWCF 1.9 and the System.ServiceModel 10.0 client lack, or offer only in code. Other features need no change.
import type { Span } from '../../files/source-file.js';
import type { ConfigElement } from '../../model/config-element.js';
import type { Doubt } from '../../model/doubt.js';
import type { Setting } from '../../model/setting.js';
import type { BehaviorName } from '../../schema/table.js';
import { findContract } from '../../source/contracts/lookup.js';
import { serviceClassOf, transactionFlowOf } from '../../source/contracts/service-class.js';
import { isAnnouncementKind, isDiscoveryKind } from '../endpoint.js';
import { hostingFlag } from '../queries.js';
import type { Endpoint, ResolvedConfig } from '../types.js';
import { assignments, clientCode, hostCode, literal, serviceEndpointCode } from './csharp.js';

/** Where an endpoint gets a feature. */
export interface Use {
  readonly at: Span;
  /** Where the setting would be written, when a default gives the feature. */
  readonly defaultAt?: Span;
  readonly element?: ConfigElement;
  readonly doubt?: Doubt;
}

export interface Advice {
  readonly readiness: 'blocked' | 'needs-code';
  /** What to do, in a few words that are the same for every endpoint. */
  readonly todo: string;
  /** The messages on the wire change, so the other side must change too. */
  readonly changesWire?: boolean;
  code?(endpoint: Endpoint, use: Use): string;
}

export interface Feature {
  /** Completes "the endpoint uses ...". */
  readonly name: string;
  /** Names what has the feature, when that is more than one endpoint. */
  readonly owner?: 'service' | 'application';
  /** The whole endpoint is replaced, so its other features do not matter. */
  readonly isFinal?: boolean;
  find(endpoint: Endpoint, config: ResolvedConfig): Use | undefined;
  /** Undefined for a side that supports the feature. */
  readonly service?: Advice;
  readonly client?: Advice;
}

type Find = Feature['find'];

const blocked = (todo: string, changesWire = true): Advice => ({ readiness: 'blocked', todo, changesWire });
const inCode = (todo: string, code?: Advice['code']): Advice => ({ readiness: 'needs-code', todo, code });
const both = (advice: Advice): Pick<Feature, 'service' | 'client'> => ({ service: advice, client: advice });

const useIf = (condition: unknown, at: Span | undefined): Use | undefined => (condition && at ? { at } : undefined);

const useOf = (element: ConfigElement | undefined): Use | undefined => element && { at: element.at, element };

const bindingTypeAt = ({ node, bindingAt }: Endpoint): Span => (node?.binding.written ? node.binding.at : bindingAt);

/** The first of the settings that is written, else the endpoint, which gets it by default. */
function bySetting(endpoint: Endpoint, ...settings: readonly (Setting<unknown> | undefined)[]): Use {
  const written = settings.find((setting) => setting?.written);
  return written ? { at: written.at } : { at: bindingTypeAt(endpoint), defaultAt: settings.find(Boolean)?.at };
}

/** A layer of a custom binding, or a standard binding that has such a layer. */
const layer =
  (names: RegExp): Find =>
  (endpoint) => {
    const { binding } = endpoint;
    const found = binding?.layers.find(({ name }) => names.test(name));
    return useIf(found, binding?.declared ? bindingTypeAt(endpoint) : found?.at);
  };

const behaviorElements = ({ service, behavior }: Endpoint): ConfigElement[] => [
  ...(service?.behavior.elements.values() ?? []),
  ...behavior.elements.values(),
];

/** A client's behavior that code adds moves with that code. */
const behavior =
  (name: BehaviorName, matters: (element: ConfigElement) => unknown = () => true): Find =>
  (endpoint) => {
    const element = endpoint.behavior.get(name) ?? endpoint.service?.behavior.get(name);
    return useOf(element && (endpoint.service || element.xml) && matters(element) ? element : undefined);
  };

const authentication =
  (modes: RegExp, applies: (endpoint: Endpoint) => unknown = () => true): Find =>
  (endpoint) => {
    const { message, declared } = endpoint.binding ?? {};
    if (!message?.mode.value || !modes.test(message.mode.value) || !applies(endpoint)) return undefined;
    return bySetting(endpoint, message.mode, declared?.mode);
  };

/** CoreWCF's behaviors have no properties for the others. */
const isPortable = (name: string): boolean => !/^policyVersion$|Binding(Configuration)?$/.test(name);

const hasOptions = (element: ConfigElement): boolean => assignments(element, isPortable).length > 0;

const settingsOf = ({ element }: Use, variable: string): string =>
  (element ? assignments(element, isPortable) : []).map((assignment) => `${variable}.${assignment};`).join(' ');

function messageSecurity(endpoint: Endpoint): Use | undefined {
  const { message, declared } = endpoint.binding ?? {};
  const mode = declared?.mode ?? message?.mode;
  const isUsed = declared
    ? /^(Message|Both)$/.test(mode?.value ?? '')
    : mode?.value?.endsWith('OverTransport') === false;
  return isUsed ? bySetting(endpoint, mode) : undefined;
}

function workflow(endpoint: Endpoint): Use | undefined {
  const { service, kind, at } = endpoint;
  return (
    useIf(true, service?.activations.find(({ path }) => /\.xamlx$/i.test(path))?.at) ??
    useIf(service?.hostCode?.setup.hostClass === 'WorkflowServiceHost', service?.hostCode?.at) ??
    useIf(kind === 'workflowControlEndpoint', at) ??
    useOf(behaviorElements(endpoint).find(({ name }) => /^(sqlWorkflow|workflow|persistenceProvider)/.test(name)))
  );
}

/** The binding's setting alone flows nothing: an operation must ask for the transaction. */
function transactionFlow(endpoint: Endpoint, config: ResolvedConfig): Use | undefined {
  const { binding, service, contract: name } = endpoint;
  const use = layer(/^transactionFlow$/)(endpoint, config);
  if (!use || !binding) return undefined;
  const at = binding.declared ? binding.definition.flag('transactionFlow').at : use.at;
  const { code } = config.hostContext;
  const contract = code && name ? findContract(code, name) : undefined;
  const serviceClass = code && service?.type && serviceClassOf(code, service.type);
  const flows = contract?.operations.some(
    (operation) => code && (transactionFlowOf(code, operation, serviceClass)?.option ?? 'notallowed') !== 'notallowed',
  );
  if (flows) return { at };
  const reason = 'wcflint cannot see whether an operation of the contract has [TransactionFlow]';
  return contract?.complete ? undefined : { at, doubt: { reason, at: endpoint.at } };
}

function credentialsCode(credentials: ConfigElement | undefined, variable: string, own: string): string {
  const holder = credentials?.children.find(({ name }) => name.toLowerCase() === own.toLowerCase());
  if (!holder?.has('findValue') || !holder.text('findValue').written) return `${variable}...`;
  const lookup = ['storeLocation', 'storeName', 'x509FindType', 'findValue'].map((name) => literal(holder, name));
  return `${variable}.${own}.SetCertificate(${lookup.join(', ')})`;
}

/** The behaviors for which modern .NET has no class. */
const WITHOUT_CLASS =
  /^(serviceTimeouts|serviceDiscovery|serviceHealth|serviceAuthenticationManager|endpointDiscovery|callbackTimeouts|dispatcherSynchronization|synchronousReceive|transactedBatching|bufferedReceive)$/;

/** The order matters only for final features: the first that an endpoint has is its only one. */
export const FEATURES: readonly Feature[] = [
  {
    name: 'a metadata endpoint',
    isFinal: true,
    find: ({ isMetadata, at }) => useIf(isMetadata, at),
    service: inCode('remove it, and publish the WSDL at ?wsdl', () => 'services.AddServiceModelMetadata()'),
    client: inCode('download the WSDL with HttpClient'),
  },
  {
    name: 'a workflow service',
    owner: 'service',
    isFinal: true,
    find: workflow,
    service: blocked('rewrite it as a class with the same contract', false),
  },
  {
    name: 'the routing service',
    owner: 'service',
    isFinal: true,
    find: (endpoint, config) =>
      behavior('routing')(endpoint, config) ??
      useIf(endpoint.service?.name === 'System.ServiceModel.Routing.RoutingService', endpoint.service?.at) ??
      useIf(endpoint.contract === '*', endpoint.at),
    ...both(blocked('use a reverse proxy, or forward with a contract that takes and returns Message', false)),
  },
  {
    name: 'WCF Data Services',
    owner: 'service',
    isFinal: true,
    find: ({ service }) => useIf(service?.host?.style === 'data', service?.at),
    service: blocked('use ASP.NET Core OData'),
  },
  {
    name: 'discovery',
    isFinal: true,
    find: (endpoint, config) =>
      useIf(
        isDiscoveryKind(endpoint.kind) || isAnnouncementKind(endpoint.kind) || endpoint.kind === 'dynamicEndpoint',
        endpoint.node?.kind.at,
      ) ?? layer(/^discoveryClient$/)(endpoint, config),
    ...both(blocked('use fixed addresses')),
  },
  {
    name: 'an ASP.NET AJAX endpoint',
    isFinal: true,
    find: ({ web, hostBehaviors, at }) =>
      useIf(web?.isScript || hostBehaviors.includes('enableWebScript'), web?.at ?? at),
    service: blocked('use a plain web endpoint that returns JSON'),
  },
  {
    name: 'a REST binding',
    isFinal: true,
    find: (endpoint) => useIf(endpoint.binding?.messageVersion.value === 'None', bindingTypeAt(endpoint)),
    client: blocked('call the service with HttpClient', false),
  },
  {
    name: 'dual HTTP',
    isFinal: true,
    find: layer(/^(compositeDuplex|oneWay)$/),
    ...both(blocked('use NetTcpBinding, or NetHttpBinding with WebSockets')),
  },
  { name: 'a peer channel', isFinal: true, find: layer(/^peerTransport$/), ...both(blocked('use a message broker')) },
  { name: 'UDP', isFinal: true, find: layer(/^udpTransport$/), ...both(blocked('use NetTcpBinding, or sockets')) },
  {
    name: 'MSMQ integration',
    isFinal: true,
    find: layer(/^msmqIntegration$/),
    ...both(blocked('use an MSMQ library directly', false)),
  },
  { name: 'MSMQ', isFinal: true, find: layer(/^msmqTransport$/), client: blocked('use another queue') },
  {
    name: 'a context binding',
    find: layer(/^context$/),
    ...both(blocked('use the plain binding, and send the context in a header of your own')),
  },
  {
    name: 'Message security',
    find: messageSecurity,
    ...both(
      blocked('use Transport security, or TransportWithMessageCredential to keep a user name, certificate or token'),
    ),
  },
  {
    name: 'a Kerberos token in the message',
    find: authentication(/^KerberosOverTransport$/),
    ...both(blocked('use Transport security with Windows credentials')),
  },
  {
    name: 'a Windows credential in the message',
    find: authentication(/^SspiNegotiatedOverTransport$/),
    client: blocked('use Transport security with Windows credentials'),
  },
  {
    name: 'an issued token over TCP',
    find: authentication(/^IssuedTokenOverTransport$/, ({ binding }) => binding?.transport?.tcp),
    client: blocked('use WSFederationHttpBinding'),
  },
  {
    name: 'a reliable session',
    find: ({ binding }) => useIf(true, binding?.reliableSession?.at),
    service: blocked('use NetTcpBinding without a reliable session, or retry the calls'),
  },
  {
    name: 'transaction flow',
    find: transactionFlow,
    ...both(blocked('give each side its own transaction, and undo the work when a call fails')),
  },
  {
    name: 'an MSMQ session',
    find: ({ binding, contract, at }, { hostContext: { code } }) =>
      useIf(binding?.transport?.msmq && code && contract && findContract(code, contract)?.session === 'required', at),
    service: blocked('put the work of a session into one message'),
  },
  {
    name: 'settings in the config file',
    find: ({ origin, at }) => useIf(origin === 'config', at),
    client: inCode('build the binding and the address in code, or run dotnet-svcutil', clientCode),
  },
  {
    name: 'a .svc file or an activation',
    find: ({ service, sitePaths, at }) => useIf(service?.activations.length || sitePaths.length, at),
    service: inCode('add the endpoint at the same path', (endpoint) =>
      serviceEndpointCode(endpoint, endpoint.binding?.format.value === 'Web' ? 'AddServiceWebEndpoint' : undefined),
    ),
  },
  {
    name: 'a default endpoint',
    find: ({ origin, service, at }) => useIf(origin === 'default' && !service?.activations.length, at),
    service: inCode('add the endpoint yourself', (endpoint) => serviceEndpointCode(endpoint)),
  },
  {
    name: 'a binding that CoreWCF has only in code',
    find: ({ binding, origin, bindingAt }) =>
      useIf(
        /^(basic|net)HttpsBinding$/.test(binding?.type ?? '') ||
          (origin === 'config' &&
            (binding?.type === 'ws2007HttpBinding' || (binding?.declared && binding.format.value === 'Mtom'))),
        bindingAt,
      ),
    service: inCode('build the binding in code', (endpoint) => serviceEndpointCode(endpoint)),
  },
  {
    name: 'a named pipe',
    find: layer(/^namedPipeTransport$/),
    service: inCode(
      'run on Windows, with the package CoreWCF.NetNamedPipe',
      (endpoint) => `webHost.UseNetNamedPipe(options => options.Listen(...)); ${serviceEndpointCode(endpoint)}`,
    ),
  },
  {
    name: 'MSMQ',
    find: layer(/^msmqTransport$/),
    service: inCode(
      'run on Windows, with the package CoreWCF.MSMQ',
      (endpoint) => `services.AddQueueTransport(); ${serviceEndpointCode(endpoint)}`,
    ),
  },
  {
    name: 'an issued token',
    find: authentication(/^IssuedTokenOverTransport$/),
    service: inCode('set up the federation binding in code', (endpoint) => serviceEndpointCode(endpoint)),
    client: inCode(
      'use the package System.ServiceModel.Federation',
      () => 'new WSFederationHttpBinding(WSTrustTokenParameters.CreateWS2007FederationTokenParameters(...))',
    ),
  },
  {
    name: 'a user name in the message',
    find: authentication(/^UserNameOverTransport$/),
    service: inCode('check passwords in your own UserNamePasswordValidator', (endpoint) =>
      hostCode(
        endpoint,
        '{ var names = host.Credentials.UserNameAuthentication; names.UserNamePasswordValidationMode = UserNamePasswordValidationMode.Custom; names.CustomUserNamePasswordValidator = ...; }',
      ),
    ),
  },
  {
    name: 'HTTP authentication',
    find: (endpoint) => {
      const schemes = endpoint.binding?.transport?.http?.authentication;
      return schemes?.value?.includes('Anonymous') === false
        ? bySetting(endpoint, schemes, endpoint.binding?.declared?.mode)
        : undefined;
    },
    service: inCode('let an ASP.NET Core handler or the web server check the caller', ({ binding }) =>
      /^(Windows|Ntlm)$/.test(binding?.security.credential.value ?? '')
        ? 'services.AddAuthentication(NegotiateDefaults.AuthenticationScheme).AddNegotiate()'
        : 'services.AddAuthentication(...).AddScheme(...)',
    ),
  },
  {
    name: 'a client certificate over HTTPS',
    find: ({ binding }) => {
      const required = binding?.transport?.http?.requireClientCertificate;
      return useIf(required?.value, required?.at);
    },
    service: inCode(
      'make the web server require it, or callers without one are served',
      () =>
        'kestrel.ConfigureHttpsDefaults(https => https.ClientCertificateMode = ClientCertificateMode.RequireCertificate)',
    ),
  },
  {
    name: 'streaming over HTTP',
    find: ({ binding }) => {
      const mode = binding?.transport?.http && binding.transport.buffering?.transferMode;
      return useIf(mode?.value?.startsWith('Streamed'), mode?.at);
    },
    service: inCode('allow synchronous IO in the web server', () => 'kestrel.AllowSynchronousIO = true'),
  },
  {
    name: 'net.tcp port sharing',
    find: ({ binding }) => useIf(binding?.transport?.tcp?.portSharing.value, binding?.transport?.tcp?.portSharing.at),
    service: inCode('host all services of the port in one process', () => 'webHost.UseNetTcp(...)'),
  },
  {
    name: 'a custom binding element',
    find: ({ binding }) => {
      const found = binding?.declared ? undefined : binding?.layers.find(({ role }) => role === 'custom');
      return useIf(
        binding?.definition.children.some(({ name }) => name === found?.name),
        found?.at,
      );
    },
    ...both(inCode('port its class, and add it in code', () => 'binding.Elements.Insert(0, new ...())')),
  },
  {
    name: '<webHttp> with options',
    find: behavior('webHttp', hasOptions),
    service: inCode('set the options in code', (endpoint, use) =>
      serviceEndpointCode(endpoint, 'AddServiceWebEndpoint', `, web => { ${settingsOf(use, 'web')} }`),
    ),
  },
  {
    name: 'a host factory',
    owner: 'service',
    find: ({ service }) =>
      useIf(service?.host?.isContainer, service?.activations.find(({ factory }) => factory.value)?.factory.at),
    service: inCode(
      'register the service in the container',
      ({ service }) => `services.AddTransient(typeof(${service?.name}))`,
    ),
  },
  {
    name: 'ConcurrencyMode.Reentrant',
    owner: 'service',
    find: ({ service }, { hostContext: { code } }) => {
      const serviceClass = code && service?.type && serviceClassOf(code, service.type);
      return useIf(serviceClass?.concurrency === 'reentrant', serviceClass?.behavior?.at);
    },
    service: inCode('do the locking yourself', () => '[ServiceBehavior(ConcurrencyMode = ConcurrencyMode.Multiple)]'),
  },
  {
    name: 'TransactionScopeRequired',
    owner: 'service',
    find: ({ service, contract }, { hostContext: { code } }) => {
      if (!code || !service?.type || !contract) return undefined;
      const serviceClass = serviceClassOf(code, service.type);
      const operation = findContract(code, contract)?.operations.find((each) => serviceClass.needsScope(each));
      return useIf(true, operation && serviceClass.operationBehavior(operation)?.at);
    },
    service: inCode('start the transaction in the operation', () => 'using var scope = new TransactionScope();'),
  },
  {
    name: '<serviceMetadata>',
    owner: 'service',
    find: behavior('serviceMetadata', hasOptions),
    service: inCode(
      'publish the WSDL in code',
      (_, use) =>
        `services.AddServiceModelMetadata(); var metadata = app.Services.GetRequiredService<CoreWCF.Description.ServiceMetadataBehavior>(); ${settingsOf(use, 'metadata')}`,
    ),
  },
  {
    name: '<serviceDebug>',
    owner: 'service',
    // CoreWCF still reads this setting from [ServiceBehavior].
    find: behavior('serviceDebug', (element) => element.xml && hasOptions(element)),
    service: inCode(
      'set it in the options of AddService',
      (_, use) => `options => { ${settingsOf(use, 'options.DebugBehavior')} }`,
    ),
  },
  {
    name: '<useRequestHeadersForMetadataAddress>',
    owner: 'service',
    find: behavior('useRequestHeadersForMetadataAddress'),
    service: inCode(
      'register the behavior',
      () => 'services.AddSingleton<IServiceBehavior, UseRequestHeadersForMetadataAddressBehavior>()',
    ),
  },
  {
    name: '<serviceCredentials>',
    owner: 'service',
    find: behavior('serviceCredentials', ({ xml }) => xml),
    service: inCode('set the credentials in code', (endpoint, { element }) =>
      hostCode(endpoint, credentialsCode(element, 'host.Credentials', 'ServiceCertificate')),
    ),
  },
  {
    name: '<serviceAuthorization>',
    owner: 'service',
    find: behavior('serviceAuthorization'),
    service: inCode(
      'authorize in code, or every caller is allowed; there are no role providers',
      () => 'services.AddSingleton<ServiceAuthorizationManager, ...>()',
    ),
  },
  {
    name: '<serviceThrottling>',
    owner: 'service',
    find: behavior('serviceThrottling', ({ readings }) => readings.length),
    service: inCode('use the limits of the web server', () => 'kestrel.Limits.MaxConcurrentConnections = ...'),
  },
  {
    name: '<serviceSecurityAudit>',
    owner: 'service',
    find: behavior('serviceSecurityAudit', hasOptions),
    service: inCode('write the audit log with ILogger'),
  },
  {
    name: '<dataContractSerializer>',
    owner: 'service',
    find: behavior('dataContractSerializer', hasOptions),
    ...both(
      inCode("set it on each operation's DataContractSerializerOperationBehavior", (_, use) =>
        settingsOf(use, 'behavior'),
      ),
    ),
  },
  {
    name: '<clientCredentials>',
    find: behavior('clientCredentials'),
    client: inCode('set the credentials in code', (_, { element }) =>
      credentialsCode(element, 'factory.Credentials', 'ClientCertificate'),
    ),
  },
  {
    name: '<clientVia>',
    find: behavior('clientVia'),
    client: inCode(
      'pass the address to the channel',
      (_, { element }) => `factory.CreateChannel(address, ${element && literal(element, 'viaUri')})`,
    ),
  },
  {
    name: '<callbackDebug>',
    find: behavior('callbackDebug', hasOptions),
    client: inCode('add it in code', () => 'factory.Endpoint.EndpointBehaviors.Add(new CallbackDebugBehavior(true))'),
  },
  {
    name: 'a custom behavior',
    owner: 'service',
    find: (endpoint) =>
      useOf(behaviorElements(endpoint).find(({ role, xml }) => role === 'custom' && (endpoint.service || xml))),
    service: inCode(
      'port its class to CoreWCF, and register it',
      () => 'services.AddSingleton<IServiceBehavior, ...>()',
    ),
    client: inCode('add it in code', () => 'factory.Endpoint.EndpointBehaviors.Add(new ...())'),
  },
  {
    name: 'a behavior that modern .NET lacks',
    owner: 'service',
    find: (endpoint) => useOf(behaviorElements(endpoint).find(({ name }) => WITHOUT_CLASS.test(name))),
    ...both(inCode('remove it, or write a behavior of your own')),
  },
  {
    name: 'ASP.NET compatibility',
    owner: 'application',
    find: ({ service }, { model }) => {
      const enabled = hostingFlag(model, 'aspNetCompatibilityEnabled');
      return useIf(service?.hosting === 'iis' && enabled.value, enabled.at);
    },
    service: inCode(
      'replace any HttpContext.Current with IHttpContextAccessor',
      () => 'services.AddHttpContextAccessor()',
    ),
  },
  {
    name: 'message logging',
    owner: 'application',
    find: (_, { model }) => {
      const logging = model.section('diagnostics').child('messageLogging');
      const levels = [logging.flag('logMessagesAtServiceLevel'), logging.flag('logMessagesAtTransportLevel')];
      return useIf(true, levels.find(({ value }) => value)?.at);
    },
    ...both(inCode('log the messages in a message inspector')),
  },
];
