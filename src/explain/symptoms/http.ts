import { CLIENT_ADDRESS, METADATA_OFF, SCHEME, SERVICE_ADDRESS, WSDL_ADDRESS } from '../checks/addresses.js';
import { ARRAY_LENGTH, REQUEST_SIZE, STRING_LENGTH } from '../checks/binding-limits.js';
import { CERTIFICATE_WITHOUT_KEY } from '../checks/code.js';
import { CONTENT_LENGTH, OBJECT_GRAPH, READ_AHEAD, REQUEST_LENGTH } from '../checks/host-limits.js';
import { CLIENT_CREDENTIAL, SERVICE_CREDENTIAL } from '../checks/security.js';
import { FORMAT } from '../checks/settings.js';
import { CONTENT_TYPE, REQUEST_STYLE, TEMPLATE, VERB } from '../checks/web-operations.js';
import { type Symptom, TRACE_THE_SERVICE } from '../symptom.js';

const BROWSE_THE_SERVICE =
  "The real exception is on the service's page in a browser, and in the server's Application log.";

/** Problems that stop a host in IIS, where callers see only that it did not start. */
const ACTIVATION_FAULTS = [
  'unknown-service-name',
  'unknown-contract',
  'missing-base-address',
  'aspnet-compatibility-mismatch',
  'iis-authentication-mismatch',
  'missing-binding-configuration',
  'missing-behavior-configuration',
  'absolute-address-in-iis',
  'service-needs-factory',
  'contract-binding-mismatch',
  'mex-without-metadata',
  'duplicate-endpoint-address',
  'unserializable-type',
  'invalid-data-contract',
  'duplicate-operation',
  'uri-variable-mismatch',
  'invalid-web-body',
];

/** Status codes and error pages, which say only that the server refused. */
export const HTTP_SYMPTOMS: readonly Symptom[] = [
  {
    signs: ['HTTP 400: Bad Request', 'XmlException: body of the message cannot be read because it is empty'],
    meaning: 'The service could not read the request: it was too large, or not in the form that the endpoint takes.',
    causes: [
      'unused-binding',
      'web-contract-mismatch',
      'unknown-service-name',
      'unmatched-service-element',
      'undercut-message-size',
      'client-format-mismatch',
      'stale-service-reference',
      'missing-server-setting',
      REQUEST_SIZE,
      REQUEST_STYLE,
      CONTENT_TYPE,
      STRING_LENGTH,
      ARRAY_LENGTH,
    ],
    otherwise: `A REST endpoint also answers 400 when the operation throws. ${TRACE_THE_SERVICE}`,
  },
  {
    signs: ['HTTP 401: (401) Unauthorized', 'HTTP 403: (403) Forbidden'],
    meaning: 'The server refused the caller.',
    causes: [
      'client-security-mismatch',
      'iis-authentication-mismatch',
      'ignored-credential',
      'iis-ssl-mismatch',
      CERTIFICATE_WITHOUT_KEY,
      CLIENT_CREDENTIAL,
      SERVICE_CREDENTIAL,
    ],
  },
  {
    signs: [
      'EndpointNotFoundException: There was no endpoint listening at',
      'EndpointNotFoundException: There was no channel actively listening at',
      'EndpointNotFoundException: is unavailable for the protocol of the address',
      "EndpointNotFoundException: The service … .svc' does not exist",
      'HTTP 404: (404) Not Found',
      'IIS: HTTP Error 404',
      'IIS: The resource cannot be found',
      'Help page: Endpoint not found',
    ],
    meaning: 'The server has no endpoint at that path and scheme.',
    causes: [
      'client-address-mismatch',
      'client-security-mismatch',
      'unknown-service-name',
      'unmatched-service-element',
      'unused-binding',
      'unread-config',
      'web-contract-mismatch',
      'iis-request-limit',
      SCHEME,
      CLIENT_ADDRESS,
      SERVICE_ADDRESS,
      TEMPLATE,
    ],
    otherwise: "The service may not be running, or IIS may lack WCF's HTTP Activation feature.",
  },
  {
    signs: [
      'CommunicationException: remote server returned an error: NotFound',
      'CommunicationException: attempting to access a service in a cross-domain way',
    ],
    meaning: 'Silverlight reports every failed HTTP request in these words.',
    causes: [
      'client-format-mismatch',
      'client-address-mismatch',
      'missing-known-type',
      'unused-binding',
      'client-security-mismatch',
      'unserializable-enum-value',
      REQUEST_SIZE,
      OBJECT_GRAPH,
    ],
    otherwise: TRACE_THE_SERVICE,
  },
  {
    signs: ['HTTP 405: Method Not Allowed'],
    meaning: 'The address is served, but not for that HTTP method.',
    causes: ['web-contract-mismatch', 'client-address-mismatch', 'missing-web-behavior', VERB],
    otherwise:
      "[WebInvoke] means POST unless it names a Method. IIS answers 405 too while it lacks WCF's HTTP Activation feature.",
  },
  {
    signs: ['HTTP 413: Request Entity Too Large', 'HTTP 413: Payload Too Large'],
    meaning: "The request was larger than the service's maxReceivedMessageSize, or than IIS allows.",
    causes: [
      'unused-binding',
      'unknown-service-name',
      'unmatched-service-element',
      'iis-request-limit',
      REQUEST_SIZE,
      READ_AHEAD,
      CONTENT_LENGTH,
      REQUEST_LENGTH,
    ],
    otherwise: 'A reverse proxy or a load balancer may have a limit of its own.',
  },
  {
    signs: ['HTTP 415: Unsupported Media Type'],
    meaning: 'The endpoint and the request use different SOAP versions or encodings.',
    causes: [
      'client-format-mismatch',
      'web-contract-mismatch',
      'unknown-service-name',
      'unmatched-service-element',
      FORMAT,
    ],
  },
  {
    signs: [
      'ServiceActivationException: could not be activated',
      'ServiceActivationException: cannot be activated due to an exception during compilation',
      'HTTP 500: System.ServiceModel.ServiceActivationException',
      'HTTP 500: Internal Server Error',
      'ProtocolException: content type text/html … does not match the content type of the binding',
    ],
    meaning: 'The server answered with an error page, most often because the host did not open.',
    causes: [...ACTIVATION_FAULTS, 'iis-replaces-faults', 'invalid-endpoint-address'],
    stopsHost: true,
    otherwise: BROWSE_THE_SERVICE,
  },
  {
    signs: [
      'ProtocolException: does not match the content type of the binding … The page cannot be displayed because an internal server error has occurred',
    ],
    meaning: 'IIS sent its own text for status 500, which hides the fault or the error page of the service.',
    causes: ['iis-replaces-faults'],
    stopsHost: true,
    otherwise: BROWSE_THE_SERVICE,
  },
  {
    signs: [
      'Add Service Reference: Metadata contains a reference that cannot be resolved',
      'WCF Test Client: Cannot obtain Metadata from',
      'WCF Test Client: Service metadata may not be accessible',
      'WCF Service Host: cannot find any service metadata',
    ],
    meaning: 'The service publishes no metadata there, or did not start.',
    stopsHost: true,
    causes: [
      ...new Set(['unknown-service-name', 'unused-behavior', 'unmatched-service-element', ...ACTIVATION_FAULTS]),
      METADATA_OFF,
      WSDL_ADDRESS,
    ],
    otherwise: BROWSE_THE_SERVICE,
  },
];
