import { CLIENT_CONTRACT, METADATA_OFF, PORT_IN_USE, UNSERVED_SCHEME, URL_RESERVATION } from '../checks/addresses.js';
import { CERTIFICATE_WITHOUT_KEY } from '../checks/code.js';
import { CERTIFICATE_LOOKUP, SERVICE_CREDENTIAL } from '../checks/security.js';
import { CALLBACK_ADDRESS, SITE_BINDINGS } from '../checks/settings.js';
import type { Symptom } from '../symptom.js';

/** Messages that say why a config, host or client did not start, and that several problems share. */
const MESSAGES: readonly Symptom[] = [
  {
    signs: ['ConfigurationErrorsException: Unrecognized element'],
    meaning: '.NET found an element that is not allowed there.',
    causes: ['unknown-element', 'misread-element', 'unexpected-text'],
  },
  {
    signs: ['ConfigurationErrorsException: child element named … with same key already exists'],
    meaning: 'Two items of one list have the same key.',
    causes: ['duplicate-key', 'duplicate-element'],
  },
  {
    signs: ["ConfigurationErrorsException: child element named 'endpoint' with same key already exists"],
    meaning:
      'Two endpoints have the same key: name and contract on a client; address, binding and contract on a service.',
    causes: ['duplicate-key', 'duplicate-endpoint-address'],
  },
  {
    signs: [
      'ConfigurationErrorsException: does not implement the IServiceBehavior',
      'ConfigurationErrorsException: does not implement the IEndpointBehavior',
    ],
    meaning: 'A behavior element is in the wrong list.',
    causes: ['misplaced-behavior', 'wrong-extension-kind'],
  },
  {
    signs: ['Build warning: No element in the source document matches'],
    meaning: 'A step of a transform matched no element.',
    causes: ['unmatched-transform', 'invalid-transform'],
  },
  {
    signs: ['InvalidOperationException: zero application (non-infrastructure) endpoints'],
    meaning: 'The host found no endpoint for its service class.',
    causes: ['unknown-service-name', 'no-application-endpoint', 'unmatched-service-element'],
    otherwise: "The host reads only the running program's own config, never a class library's.",
  },
  {
    signs: [
      "InvalidOperationException: contract name 'IMetadataExchange' could not be found in the list of contracts implemented by the service",
      "InvalidOperationException: 'IMetadataExchange' could not be found",
    ],
    meaning: 'The service has a metadata endpoint, and the behavior that it gets has no <serviceMetadata>.',
    causes: ['mex-without-metadata', 'unmerged-behaviors'],
  },
  {
    signs: ['Help page: Metadata publishing for this service is currently disabled'],
    meaning: 'The service runs, but no <serviceMetadata> with HTTP GET applies to it.',
    causes: [
      'unknown-service-name',
      'unused-behavior',
      'unmatched-service-element',
      'discarded-parent-setting',
      METADATA_OFF,
    ],
    otherwise: 'For HTTPS, set httpsGetEnabled.',
  },
  {
    signs: [
      'InvalidOperationException: does not have a default (parameter-less) constructor',
      'InvalidOperationException: service type provided could not be loaded as a service because it does not have a default',
    ],
    descriptions: [[/service type provided could not be loaded/i]],
    meaning: 'The host cannot create the service class, and nothing else supplies an object of it.',
    causes: ['service-needs-factory', 'missing-registration'],
  },
  {
    signs: ['InvalidOperationException: Could not find a base address that matches scheme'],
    meaning: "A relative address needs a base address with the binding's scheme, which the security mode decides.",
    causes: ['missing-base-address', 'missing-server-setting', 'broken-protocol-mapping', UNSERVED_SCHEME],
    otherwise:
      'In IIS the site needs a binding of that scheme, and the application needs it among its enabled protocols.',
  },
  {
    signs: ['ArgumentException: already contains an address with scheme'],
    meaning: 'The host was given two base addresses of one scheme.',
    causes: ['invalid-base-address', 'invalid-activation', SITE_BINDINGS],
    otherwise: 'An IIS site with several bindings of one scheme needs multipleSiteBindingsEnabled="true".',
  },
  {
    signs: ['ArgumentException: base address cannot contain'],
    meaning: 'An address to listen on has a query, a fragment or user info.',
    causes: ['invalid-base-address', 'invalid-endpoint-address'],
  },
  {
    signs: ['InvalidOperationException: registration already exists for URI'],
    meaning: 'Two listeners of one process use the same address.',
    causes: ['address-shared-across-services', 'duplicate-endpoint-address'],
  },
  {
    signs: ['InvalidOperationException: which share the same initiating action'],
    meaning: 'Two endpoints at one address answer the same action.',
    causes: ['duplicate-endpoint-address', 'duplicate-action'],
  },
  {
    signs: [
      'IIS 404.3: cannot be served because of the extension configuration',
      'IIS 404.17: requested content appears to be script and will not be served by the static file handler',
      "TypeLoadException: Could not load type 'System.ServiceModel.Activation.HttpModule'",
    ],
    meaning: 'IIS does not hand .svc files to WCF.',
    causes: [],
    otherwise: "Turn on the Windows feature HTTP Activation, under .NET Framework's WCF Services.",
  },
  {
    signs: ['AddressAccessDeniedException: process does not have access rights to this namespace'],
    meaning: 'Windows does not let this account listen on that URL.',
    causes: [URL_RESERVATION, CALLBACK_ADDRESS],
    otherwise: 'Reserve the URL with "netsh http add urlacl".',
  },
  {
    signs: [
      'AddressAlreadyInUseException: already a listener on IP endpoint',
      'AddressAlreadyInUseException: is being used by another application',
    ],
    meaning: 'The port is already in use.',
    causes: ['port-conflict', PORT_IN_USE, CALLBACK_ADDRESS],
  },
  {
    signs: ['NotSupportedException: do not allow those configured on the binding'],
    meaning: "The binding's HTTP authentication is not one that the host offers.",
    causes: ['iis-authentication-mismatch', 'http-authentication-conflict', SERVICE_CREDENTIAL],
  },
  {
    signs: ['InvalidOperationException: service certificate is not provided'],
    meaning: 'The binding needs a service certificate, and the service has none.',
    causes: ['missing-certificate', 'unmerged-behaviors', 'unused-behavior'],
  },
  {
    signs: [
      'ArgumentException: private key … not capable of key exchange',
      'ArgumentException: must have a private key',
      'CryptographicException: Keyset does not exist',
    ],
    meaning: 'The certificate was found, but its private key cannot be used.',
    causes: [CERTIFICATE_WITHOUT_KEY, CERTIFICATE_LOOKUP],
    otherwise: 'Import the certificate with its key, and let the account of the process read that key.',
  },
  {
    signs: ['InvalidOperationException: Could not find default endpoint element that references contract'],
    meaning: "The running program's config has no client endpoint with that contract name.",
    causes: ['client-config-in-library', 'unknown-contract', 'ambiguous-client-endpoint', CLIENT_CONTRACT],
  },
  {
    signs: ['InvalidOperationException: Could not find endpoint element with name'],
    meaning: "The running program's config has no client endpoint with that name and contract.",
    causes: ['client-config-in-library', 'ambiguous-client-endpoint', 'unknown-contract', CLIENT_CONTRACT],
  },
  {
    signs: ["InvalidOperationException: Could not find endpoint element with name … and contract '*'"],
    meaning: 'A route leads to a client endpoint that is missing, or whose contract is not "*".',
    causes: ['missing-routing-reference'],
  },
];

export const STARTUP_SYMPTOMS: readonly Symptom[] = MESSAGES.map((symptom) => ({ ...symptom, stopsHost: true }));
