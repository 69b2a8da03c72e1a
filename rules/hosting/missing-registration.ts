import {
  type BoundEndpoint,
  type Codebase,
  type CodeType,
  contains,
  demandsFor,
  type Report,
  type Rule,
  registersByConvention,
  registrationsIn,
  related,
  type Service,
  simpleName,
  type WebServer,
} from '../../src/rule-api.js';

const WEB_SERVICES = 'AddServiceModelWebServices';

export const missingRegistration: Rule = {
  id: 'missing-registration',
  category: 'hosting',
  severity: 'error',
  on: 'service',
  summary: 'A CoreWCF service needs something that the startup code does not register.',
  why: 'CoreWCF takes its own services, behaviors, authentication handlers and any service class with dependencies from the ASP.NET Core container, each under one particular type. It cannot check a password without a custom validator.',
  exceptions: [
    'InvalidOperationException: No service for type … has been registered',
    'InvalidOperationException: service type … could not be loaded as a service because it does not have a default',
    'InvalidOperationException: Unable to find the endpoint behavior WebHttpBehavior',
    'InvalidOperationException: Unable to resolve service for type … IAuthenticationSchemeProvider',
  ],
  *check(service: Service): Iterable<Report> {
    const { server, hostCode, type } = service;
    if (!server?.isApplication) return;
    const { code, doubt } = server;
    const startup = hostCode?.setup.startup;
    if (startup && !server.mentions('AddServiceModelServices', WEB_SERVICES))
      yield {
        at: startup.at,
        message: "UseServiceModel needs CoreWCF's services, and nothing registers them",
        help: 'call services.AddServiceModelServices() before the application is built',
        doubt,
      };
    const isRegistered = (name: string): boolean =>
      registrationsIn(code).some(({ key }) => simpleName(key?.name ?? '') === name);
    if (!server.mentions('AddServiceModelMetadata') && !isRegistered('ServiceMetadataBehavior'))
      for (const at of demandsFor(code, 'ServiceMetadataBehavior'))
        yield {
          at,
          message: 'nothing registers the ServiceMetadataBehavior that this code requests',
          help: 'call services.AddServiceModelMetadata() before the application is built',
          doubt,
        };
    if (type) yield* checkServiceClass(service, server, type);
    yield* checkBehaviors(code);
  },
  also: {
    *boundEndpoint({ service, binding, bindingType, label, at }: BoundEndpoint): Iterable<Report> {
      const server = service?.server;
      if (!server?.isApplication) return;
      if (bindingType === 'webHttpBinding' && !server.mentions(WEB_SERVICES, 'WebHttpBehavior'))
        yield {
          at,
          message: `${label} is a web endpoint, and nothing registers CoreWCF's web services`,
          help: `call services.${WEB_SERVICES}() before the application is built`,
          doubt: server.doubt,
        };
      const { credential, reliesOnTransport } = binding.security;
      if (
        reliesOnTransport &&
        credential.value === 'UserName' &&
        !server.mentions('CustomUserNamePasswordValidator', 'ServiceCredentials')
      )
        yield {
          at: credential.at,
          message: `${label} requires a user name, and CoreWCF has no validator to check its password`,
          help: 'in ConfigureServiceHostBase, give Credentials.UserNameAuthentication a CustomUserNamePasswordValidator and the mode Custom',
          related: [related(at, 'the endpoint is added here')],
          doubt: server.doubt,
        };
      const schemes = binding.transport?.http?.authentication;
      const scheme = schemes?.value?.includes('Anonymous') ? undefined : schemes?.value?.[0];
      if (schemes && scheme && !server.mentions('AddAuthentication', 'AddIdentity', 'UseHttpSys'))
        yield {
          at: schemes.at,
          message: `${label} requires ${scheme} authentication, and no authentication handler is registered`,
          help: 'register a handler, as in services.AddAuthentication().AddNegotiate(), or require no credential',
          related: [related(at, 'the endpoint is added here')],
          doubt: { reason: 'under IIS, the server authenticates the caller' },
        };
    },
  },
};

const PLAIN_ATTRIBUTE = /^(Service(Behavior|Contract|KnownType)|Authorize|AllowAnonymous|GeneratedCode)$/;

function* checkServiceClass({ name, hostCode, at }: Service, server: WebServer, type: CodeType): Generator<Report> {
  const { code } = server;
  const [first] = type.constructors;
  if (!first || type.constructors.some(({ parameters }) => parameters.length === 0)) return;
  const registrations = registrationsIn(code);
  if (registrations.some(({ key }) => code.declared(key) === type) || registersByConvention(code)) return;
  // An attribute may have a source generator register the class.
  if (type.attributes.some((attribute) => !PLAIN_ATTRIBUTE.test(attribute.name))) return;
  if (server.mentions('InstanceProvider', 'IInstanceProvider', 'SetWellKnownSingleton')) return;
  const other = registrations.find((each) => each.type === type);
  yield {
    at: hostCode?.at ?? at,
    message: `${name} has no parameterless constructor, and is not registered in the container${other?.key ? ` except as ${other.key.name}` : ''}`,
    help: `register it under its own type, as in services.AddTransient<${type.name}>()`,
    related: [related(first.at, 'this constructor needs arguments'), related(other?.at, 'it is registered here')],
    doubt: server.doubt,
  };
}

function* checkBehaviors(code: Codebase): Generator<Report> {
  const registrations = registrationsIn(code);
  for (const { key, at } of registrations) {
    const type = code.declared(key);
    const isBehavior = type && code.ancestry(type).external.some(({ name }) => simpleName(name) === 'IServiceBehavior');
    if (!isBehavior || type.kind !== 'class') continue;
    // Any other use of the class may apply it: an attribute, a lookup or a second registration.
    const uses = code.expressionsNear(new RegExp(type.name)).filter((found) => {
      const named = [...('typeArgs' in found ? found.typeArgs : []), 'type' in found ? found.type : undefined];
      return named.some((use) => code.declared(use) === type) && !contains(at, found.at);
    });
    if (uses.length > 0 || code.ancestry(type).external.some(({ name }) => simpleName(name) === 'Attribute')) continue;
    yield {
      at,
      message: `${type.name} is registered under its own type, so CoreWCF never applies it`,
      help: `register it as a behavior: AddSingleton<IServiceBehavior, ${type.name}>()`,
      related: [related(type.at, 'it is a service behavior')],
      doubt: { reason: 'CoreWCF throws nothing, and runs without the behavior' },
    };
  }
}
