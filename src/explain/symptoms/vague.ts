import { seldom } from '../check.js';
import { CLIENT_ADDRESS, PORT_IN_USE, SERVICE_ADDRESS } from '../checks/addresses.js';
import {
  CALL_TIMEOUT,
  IDLE_TIMEOUT,
  INACTIVITY_TIMEOUT,
  REPLY_TIMEOUT,
  REQUEST_SIZE,
} from '../checks/binding-limits.js';
import { CYCLE, ENTITY_PROXIES, PLAIN_EXCEPTION, UNSET_DATE } from '../checks/code.js';
import { CALLS, OBJECT_GRAPH, SESSIONS } from '../checks/host-limits.js';
import { CLIENT_CREDENTIAL, SERVICE_CREDENTIAL } from '../checks/security.js';
import { EXCEPTION_DETAIL } from '../checks/settings.js';
import { type Symptom, TRACE_THE_SERVICE } from '../symptom.js';
import { HTTP_SYMPTOMS } from './http.js';

/** Outer forms, which say only that something failed. Any more exact message in the same text outranks them. */
export const VAGUE_SYMPTOMS: readonly Symptom[] = [
  ...HTTP_SYMPTOMS,
  {
    signs: [
      'CommunicationException: underlying connection was closed',
      'CommunicationException: An error occurred while receiving the HTTP response',
      'CommunicationException: socket connection was aborted',
      'CommunicationException: There was an error reading from the pipe',
      'CommunicationException: server did not provide a meaningful reply',
      'SocketException: existing connection was forcibly closed',
      'CommunicationException: There was an error writing to the pipe',
      'Browser: ERR_CONNECTION_RESET',
    ],
    descriptions: [[/connection/i, /reset|closed|abort|drop/i]],
    meaning:
      'The service dropped the connection, most often because it could not serialize its reply, or because the session had ended.',
    causes: [
      'missing-known-type',
      'unserializable-enum-value',
      'data-member-without-accessor',
      'unserializable-type',
      'outdated-tls',
      'unused-binding',
      'client-security-mismatch',
      'client-format-mismatch',
      'conflicting-timeouts',
      'invalid-data-contract',
      IDLE_TIMEOUT,
      UNSET_DATE,
      CYCLE,
      ENTITY_PROXIES,
      OBJECT_GRAPH,
      REQUEST_SIZE,
      INACTIVITY_TIMEOUT,
    ],
    otherwise: TRACE_THE_SERVICE,
  },
  {
    signs: [
      'CommunicationException: There was an error while trying to serialize parameter',
      'NetDispatcherFaultException: formatter threw an exception while trying to deserialize the message',
      'CommunicationException: Error in deserializing body of … message for operation',
    ],
    meaning: 'The serializer could not write or read a value.',
    causes: [
      'missing-known-type',
      'unserializable-enum-value',
      'unserializable-type',
      'data-member-without-accessor',
      'stale-service-reference',
      'undercut-message-size',
      CYCLE,
      ENTITY_PROXIES,
      OBJECT_GRAPH,
    ],
    otherwise: 'The inner exception names the type or the quota.',
  },
  {
    signs: ['InvalidOperationException: An exception was thrown in a call to a WSDL export extension'],
    meaning: 'A contract, or a type inside it, cannot be described in WSDL.',
    causes: ['unserializable-type', 'unexportable-contract', 'invalid-data-contract', 'stream-beside-other-values'],
  },
  {
    signs: [
      'SocketException: target machine actively refused it',
      'EndpointNotFoundException: Could not connect to … TCP error code',
      'WebException: Unable to connect to the remote server',
      'WebException: remote name could not be resolved',
      'PipeException: pipe endpoint … could not be found on your local machine',
    ],
    meaning: 'Nothing listens on that host and port.',
    causes: [
      'client-address-mismatch',
      'unmatched-transform',
      'localhost-client-address',
      CLIENT_ADDRESS,
      SERVICE_ADDRESS,
    ],
    otherwise: 'The service may not be running, or a firewall may block the connection.',
  },
  {
    signs: ['InvalidOperationException: is unable to open its IChannelListener'],
    meaning: 'The host could not start one of its listeners.',
    stopsHost: true,
    causes: [
      'missing-certificate',
      'address-shared-across-services',
      'duplicate-endpoint-address',
      'port-conflict',
      PORT_IN_USE,
    ],
    otherwise: 'The inner exception says why.',
  },
  {
    signs: [
      'ConfigurationErrorsException: Configuration system failed to initialize',
      "TypeInitializationException: type initializer for 'System.ServiceModel",
      'IIS 500.19: related configuration data for the page is invalid',
    ],
    meaning: '.NET could not read the config file.',
    stopsHost: true,
    causes: [
      'misplaced-section',
      'malformed-xml',
      'duplicate-element',
      'unknown-element',
      'unknown-attribute',
      'invalid-value',
      'invalid-config-source',
    ],
  },
  {
    signs: [
      'CommunicationObjectFaultedException: because it is in the Faulted state',
      'CommunicationObjectAbortedException: because it has been Aborted',
    ],
    meaning: 'The channel failed earlier, or its session timed out while it was idle.',
    descriptions: [[/channel|proxy|client/i, /faulted/i]],
    causes: [
      'conflicting-timeouts',
      'client-security-mismatch',
      'client-default-size-limit',
      PLAIN_EXCEPTION,
      IDLE_TIMEOUT,
      INACTIVITY_TIMEOUT,
    ],
    otherwise:
      'Disposing of a faulted client throws this exception and hides the original one. Catch the original exception inside the using block.',
  },
  {
    signs: [
      'CommunicationObjectFaultedException: ServiceHost, cannot be used for communication because it is in the Faulted state',
    ],
    meaning: 'The host failed to open, and closing it has hidden the reason.',
    stopsHost: true,
    causes: [
      'unknown-service-name',
      'no-application-endpoint',
      'metadata-without-base-address',
      'port-conflict',
      'duplicate-endpoint-address',
      'contract-binding-mismatch',
    ],
    otherwise:
      'Catch the exception of Open inside the using block. Often the account is not allowed to listen on the URL.',
  },
  {
    signs: [
      'MessageSecurityException: unsecured or incorrectly secured fault was received',
      'MessageSecurityException: Message security verification failed',
      'SecurityNegotiationException: SOAP security negotiation with … failed',
    ],
    meaning: "The service refused the message's security.",
    causes: [
      'client-security-mismatch',
      'unused-validator',
      'conflicting-timeouts',
      'unmerged-behaviors',
      CLIENT_CREDENTIAL,
      SERVICE_CREDENTIAL,
      IDLE_TIMEOUT,
    ],
    otherwise:
      'The inner FaultException says more. The clocks of the two machines may be more than five minutes apart.',
  },
  {
    signs: [
      'TimeoutException: request channel timed out',
      'TimeoutException: did not receive a reply within the configured timeout',
      'TimeoutException: has exceeded the allotted timeout',
      'TimeoutException: socket transfer timed out after',
      'TimeoutException: time allotted to this operation may have been a portion of a longer timeout',
      'WebException: The operation has timed out',
    ],
    descriptions: [[/\btim(?:e[sd]?|ing) ?-?outs?\b|(?:send|operation)Timeout/i]],
    meaning: "No reply came within the caller's sendTimeout.",
    causes: [
      'unused-binding',
      'callback-deadlock',
      'conflicting-timeouts',
      'client-format-mismatch',
      CALL_TIMEOUT,
      SESSIONS,
      seldom(REPLY_TIMEOUT),
      seldom(CALLS),
    ],
    otherwise:
      'The operation may be slow, or clients that are never closed may have used up the sessions of the service.',
  },
  {
    signs: [
      'FaultException: server was unable to process the request due to an internal error',
      'Help page: server encountered an error processing the request',
    ],
    meaning: 'The service threw an exception, and did not send the details to the caller.',
    causes: [EXCEPTION_DETAIL],
    otherwise: TRACE_THE_SERVICE,
  },
];
