// What differs between the three runtimes. The facts are those of CoreWCF 1.9.1 and System.ServiceModel 10.0.
export interface Runtime {
  readonly id: 'wcf' | 'corewcf' | 'dotnet-client';
  /** The runtime's name in messages. */
  readonly label: string;
  /** A service without endpoints gets one for each base address. */
  readonly hasDefaultEndpoints: boolean;
  /** Endpoints that name no binding configuration share one binding object. */
  readonly sharesDefaultBindings: boolean;
  /** `equal`: a buffered binding needs the same buffer and message size. `limit`: over TCP the smaller one applies. */
  readonly bufferSize: 'equal' | 'limit';
  /** An HTTP request goes to the first endpoint whose path its own starts with, whatever the service or the host name. */
  readonly routesByPathPrefix: boolean;
  /** The rules whose problem does not occur on this runtime. */
  readonly allows: ReadonlySet<string>;
  /** For a rule whose problem does not stop this runtime, what happens instead. */
  readonly tolerates: Readonly<Record<string, string>>;
  /** For a rule whose help fits only WCF, the help to give. */
  readonly advice: Readonly<Record<string, string>>;
}

const ids = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

export const WCF: Runtime = {
  id: 'wcf',
  label: 'WCF',
  hasDefaultEndpoints: true,
  sharesDefaultBindings: true,
  bufferSize: 'equal',
  routesByPathPrefix: false,
  allows: new Set(),
  tolerates: {},
  advice: {},
};

const NOT_CONFIRMED = 'WCF refuses this, and CoreWCF may not';

export const CORE_WCF: Runtime = {
  id: 'corewcf',
  label: 'CoreWCF',
  hasDefaultEndpoints: false,
  sharesDefaultBindings: false,
  bufferSize: 'limit',
  routesByPathPrefix: true,
  allows:
    ids(`address-shared-across-services ambiguous-web-host aspnet-compatibility-mismatch auditing-off batching-conflict
    callback-deadlock default-binding-namespace http-authentication-conflict impersonation-without-windows invalid-metadata-page
    metadata-without-base-address no-application-endpoint one-way-transaction-flow port-conflict
    proxy-conflict service-needs-factory transaction-conflict`),
  tolerates: {
    'address-scheme-mismatch':
      'CoreWCF does not reject the address, and serves the endpoint with the scheme of its binding',
    'incompatible-binding-elements': NOT_CONFIRMED,
    'incompatible-security': NOT_CONFIRMED,
    'invalid-endpoint-address': NOT_CONFIRMED,
    'missing-certificate': 'the dependency injection container may supply the credentials',
    'missing-validator': 'the dependency injection container may supply the validator',
    'streaming-conflict': NOT_CONFIRMED,
    'unmet-delivery-requirement': NOT_CONFIRMED,
    'unmet-security-requirement': NOT_CONFIRMED,
    'unprotected-transport': NOT_CONFIRMED,
    'web-behavior-mismatch': NOT_CONFIRMED,
  },
  advice: {
    'missing-certificate': 'set host.Credentials.ServiceCertificate in ConfigureServiceHostBase',
    'missing-base-address':
      'add a base address to the BaseAddresses of the options in AddService, or make the address absolute',
  },
};

export const DOTNET_CLIENT: Runtime = {
  ...WCF,
  id: 'dotnet-client',
  label: 'the .NET client',
  allows: ids('ambiguous-client-endpoint missing-web-behavior'),
  tolerates: { 'unprotected-transport': 'the .NET client allows this, and sends the credentials unencrypted' },
};
