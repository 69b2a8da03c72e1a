import * as binding from '../checks/binding-limits.js';
import { CYCLE, ENTITY_PROXIES, ONE_CALL_AT_A_TIME } from '../checks/code.js';
import * as host from '../checks/host-limits.js';
import { BUFFERED, FREE_MEMORY } from '../checks/settings.js';
import type { Symptom } from '../symptom.js';

const LARGE = /\b(?:larg|big|huge|size|\d+ ?[kmg]b\b)/i;
/** Problems that keep a raised limit from reaching its endpoint. */
const NOT_APPLIED = ['unread-config', 'unused-binding', 'unknown-service-name', 'unmatched-service-element'];
const OTHER_SIDE = 'The client and the service each have this limit, and only the receiver applies it.';

const readerQuota = (sign: string, check: Symptom['causes'][number], words: RegExp): Symptom => ({
  signs: [`XmlException: ${sign}`],
  descriptions: [[words]],
  meaning: 'A message exceeded one of the <readerQuotas> of the side that received it.',
  causes: ['undercut-message-size', 'unused-binding', 'unknown-service-name', check],
  otherwise: OTHER_SIDE,
});

const throttle = (name: string, check: Symptom['causes'][number]): Symptom => ({
  signs: [`Trace: system hit the limit set for throttle '${name}'`],
  descriptions: [[new RegExp(name, 'i')]],
  meaning: 'The service has reached one of its <serviceThrottling> limits, so new callers wait.',
  causes: [check, 'unused-behavior', 'unmerged-behaviors'],
  otherwise: 'A client that is never closed keeps its session until receiveTimeout ends it.',
});

/** Limits on size and on load. */
export const QUOTA_SYMPTOMS: readonly Symptom[] = [
  {
    signs: [
      'QuotaExceededException: maximum message size quota for incoming messages',
      'QuotaExceededException: maximum message size quota for incoming messages (65536) has been exceeded',
      'QuotaExceededException: The maximum message size quota for incoming messages has been exceeded',
      'QuotaExceededException: Unable to finish reading Base64 data as the given buffer quota has been exceeded',
      'QuotaExceededException: size quota for this stream … has been exceeded',
    ],
    descriptions: [[/MaxReceivedMessageSize/i, /ignor|exceed|increas|65536/i]],
    meaning: 'A message was larger than maxReceivedMessageSize on the side that received it.',
    causes: [
      'client-default-size-limit',
      'buffer-size-mismatch',
      ...NOT_APPLIED,
      binding.MESSAGE_SIZE,
      binding.BUFFER_SIZE,
    ],
    otherwise: OTHER_SIDE,
  },
  {
    // Any number but the default shows that the user's own setting is in effect.
    signs: ['QuotaExceededException: maximum message size quota for incoming messages (…) has been exceeded'],
    meaning: 'A message was larger than the limit that is set on the side that received it.',
    causes: [binding.MESSAGE_SIZE, 'buffer-size-mismatch', binding.BUFFER_SIZE],
    otherwise: OTHER_SIDE,
  },
  {
    signs: [
      'CommunicationException: maximum message size quota for incoming messages has been exceeded for the remote channel',
    ],
    descriptions: [[LARGE, /upload|send|post|request/i, /fail|error|40[04]|413|reject|cannot|can't|not work|abort/i]],
    meaning: 'The request was larger than the service, IIS or ASP.NET accepts.',
    causes: [
      ...NOT_APPLIED,
      'iis-request-limit',
      binding.REQUEST_SIZE,
      host.CONTENT_LENGTH,
      host.REQUEST_LENGTH,
      'undercut-message-size',
      binding.ARRAY_LENGTH,
      binding.STRING_LENGTH,
    ],
  },
  {
    signs: [],
    descriptions: [
      [
        /\b(?:larg|big|huge|many|more than|over \d)/i,
        /download|return|repl(?:y|ies)|response|result|rows|records/i,
        /fail|error|cannot|can't|not work|abort|clos/i,
      ],
    ],
    meaning: 'The reply was larger than the client accepts, or than the serializer writes.',
    causes: ['client-default-size-limit', binding.REPLY_SIZE, host.OBJECT_GRAPH, binding.CALL_TIMEOUT],
  },
  {
    signs: [
      'QuotaExceededException: size necessary to buffer the XML content exceeded the buffer quota',
      'QuotaExceededException: maximum message size quota for outgoing messages',
      'CommunicationException: necessary size to buffer a sequence message has exceeded the configured buffer quota',
    ],
    meaning: 'The headers, a fault or a buffered message did not fit into the buffer.',
    causes: [binding.BUFFER_SIZE, binding.MESSAGE_SIZE],
  },
  {
    signs: ['XmlException: maximum buffer size … has been exceeded while reading MTOM data'],
    meaning: 'The MIME parts of an MTOM message did not fit into the buffer.',
    causes: [binding.MTOM_BUFFER_SIZE, binding.MESSAGE_SIZE],
  },
  {
    signs: ['QuotaExceededException: binary encoder session information exceeded the maximum size quota'],
    meaning: "The sender's binary encoder has a larger maxSessionSize than the receiver's.",
    causes: [binding.BINARY_SESSION_SIZE],
  },
  readerQuota('maximum string content length quota', binding.STRING_LENGTH, /MaxStringContentLength|\b8192\b/i),
  readerQuota('maximum array length', binding.ARRAY_LENGTH, /MaxArrayLength/i),
  readerQuota('maximum read depth', binding.DEPTH, /\bMaxDepth/i),
  readerQuota('maximum nametable character count quota', binding.NAME_TABLE, /MaxNameTableCharCount/i),
  readerQuota("'maximum bytes per Read operation' quota", binding.BYTES_PER_READ, /MaxBytesPerRead/i),
  {
    signs: [
      'SerializationException: Maximum number of items that can be serialized or deserialized in an object graph',
    ],
    descriptions: [[/MaxItemsInObjectGraph/i]],
    meaning: 'A message held more objects than <dataContractSerializer maxItemsInObjectGraph> allows.',
    causes: ['unused-behavior', 'unmerged-behaviors', host.OBJECT_GRAPH],
  },
  {
    signs: [
      'SerializationException: Object graph for type … contains cycles',
      'SerializationException: circular reference has been detected',
    ],
    descriptions: [[/circular|cyclic/i, /referenc|serializ/i]],
    meaning: 'An object in the message refers back to itself, as entities with navigation properties do.',
    causes: [CYCLE],
    otherwise: 'Set IsReference on its [DataContract], or remove one of the references.',
  },
  {
    signs: [
      "SerializationException: Type 'System.Data.Entity.DynamicProxies … with data contract name … is not expected … known types",
    ],
    descriptions: [[/DynamicProxies/]],
    meaning: 'The operation returned a proxy that Entity Framework made of an entity.',
    causes: [ENTITY_PROXIES],
  },
  {
    signs: [
      'InsufficientMemoryException: Failed to allocate a managed memory buffer',
      'Exception: System.OutOfMemoryException',
    ],
    descriptions: [[/out of memory|memory (?:usage|leak|grows|consum)|high memory/i]],
    meaning: 'The process has no room for another message buffer.',
    causes: ['huge-buffer-pool', BUFFERED],
    otherwise: 'A 32-bit process runs out of address space long before the machine runs out of memory.',
  },
  {
    signs: ['InsufficientMemoryException: Memory gates checking failed'],
    meaning: 'The server is low on memory, so WCF does not start the service.',
    causes: [FREE_MEMORY],
  },
  {
    signs: ['HttpException: Maximum request length exceeded'],
    meaning: 'The request was larger than ASP.NET accepts.',
    causes: ['iis-request-limit', host.REQUEST_LENGTH],
  },
  {
    signs: [
      'IIS: HTTP Error 404.13',
      'IIS: HTTP Error 413.1',
      'IIS: request filtering module is configured to deny a request that exceeds the request content length',
    ],
    descriptions: [[/\b(?:404\.13|413\.1)\b/]],
    meaning: "The request was larger than IIS's request filtering accepts.",
    causes: ['iis-request-limit', host.CONTENT_LENGTH],
  },
  {
    signs: [
      'HttpException: length of the query string for this request exceeds the configured maxQueryStringLength',
      'IIS: HTTP Error 404.15',
      'IIS: request filtering module is configured to deny a request where the query string is too long',
    ],
    descriptions: [[/query ?string/i, /long|length/i]],
    meaning: 'The query string was longer than IIS or ASP.NET accepts. Each has its own limit.',
    causes: [host.QUERY_LENGTH, host.IIS_QUERY_LENGTH],
  },
  {
    signs: [
      'HttpException: length of the URL for this request exceeds the configured maxUrlLength',
      'IIS: HTTP Error 404.14',
      'HTTP 414: Request URI Too Long',
      'HTTP 414: request URL is too long',
    ],
    descriptions: [[/\bur[li]s?\b/i, /too long|long ur[li]/i]],
    meaning: 'The URL was longer than IIS or ASP.NET accepts. Each has its own limit.',
    causes: [host.URL_LENGTH, host.IIS_URL_LENGTH],
    otherwise: 'HTTP.SYS also limits each segment of the path, by UrlSegmentMaxLength in the registry.',
  },
  throttle('MaxConcurrentSessions', host.SESSIONS),
  throttle('MaxConcurrentCalls', host.CALLS),
  throttle('MaxConcurrentInstances', host.INSTANCES),
  {
    signs: [
      'ServerTooBusyException: is too busy',
      'TimeoutException: server has likely reached the MaxConnections quota',
      'Trace: Maximum number of pending connections has been reached',
      'Trace: maximum pending channel count was reached',
    ],
    descriptions: [
      [
        /hang|stops? (?:respond|work)|freez|block|time[sd]? ?out|stuck/i,
        /\b(?:\d+(?:th)?|few|several|some|many|ten) (?:\w+ )?(?:calls?|requests?|clients?|connections?|users?|sessions?)\b|under (?:\w+ )?load/i,
      ],
      [/throttl|concurren|simultaneous|parallel|one (?:\w+ )?at a time|sequential/i],
    ],
    meaning: 'The service takes no more callers at the moment.',
    causes: [
      ONE_CALL_AT_A_TIME,
      host.SESSIONS,
      binding.PENDING_CHANNELS,
      host.CALLS,
      binding.CONNECTIONS,
      binding.BACKLOG,
      host.INSTANCES,
    ],
    otherwise: 'Close every client after use. IIS also answers "too busy" while the application pool is stopped.',
  },
  {
    signs: [
      'FaultException: too many pending secure conversations on the server',
      'FaultException: too many active security negotiations or secure conversations',
      'QuotaExceededException: Cannot create a security session. Retry later',
      'QuotaExceededException: service cannot cache the negotiation state as the capacity',
      'ServerTooBusyException: sent back a fault indicating it is too busy to process the request',
    ],
    meaning: 'Clients open secure sessions faster than they use and close them.',
    causes: [binding.PENDING_SESSIONS, binding.NEGOTIATIONS, host.SESSIONS],
    otherwise: 'Close every client after use, or set establishSecurityContext="false" on both sides.',
  },
  {
    signs: ['MsmqPoisonMessageException: transport channel detected a poison message'],
    meaning: 'A queued message failed every time that it was delivered.',
    causes: [binding.QUEUE_RETRIES, binding.REQUEST_SIZE],
    otherwise:
      'Fix the exception in the operation, and set receiveErrorHandling so that one message cannot stop the host.',
  },
];
