import { METADATA_OFF, SCHEME, WSDL_ADDRESS } from '../checks/addresses.js';
import { NEW_INSTANCE, UNSET_DATE } from '../checks/code.js';
import { ASP_NET_COMPATIBILITY } from '../checks/settings.js';
import { CONTENT_TYPE, REPLY_FORMAT, REPLY_STYLE, REQUEST_STYLE, VERB } from '../checks/web-operations.js';
import type { Symptom } from '../symptom.js';

const WSDL = /wsdl|metadata|schemaLocation|soap:address|svcutil|service reference/i;

/** REST and the WSDL, and other failures that often come without an exception. */
export const WEB_SYMPTOMS: readonly Symptom[] = [
  {
    signs: [
      'SerializationException: OperationFormatter could not deserialize any information from the Message because the Message is empty',
      "SerializationException: OperationFormatter encountered an invalid Message body. Expected to find an attribute with name 'type' and value 'object'",
      'SerializationException: Unable to deserialize XML body with root name',
      "SerializationException: Expecting state 'Element'",
      'XmlException: Encountered unexpected character',
    ],
    descriptions: [
      [
        /json|post|\brest|ajax|webinvoke|body/i,
        /param|argument|object|propert|value|field|member|data/i,
        /null|empty|not (?:deserial|bound|populated|passed|received)/i,
      ],
    ],
    meaning: 'The service could not match the body of the request to the parameters of the operation.',
    causes: [REQUEST_STYLE, 'invalid-web-body', 'stale-service-reference'],
    otherwise:
      'Names in JSON and XML are case-sensitive, and XML also needs the namespace and the order of the data contract.',
  },
  {
    signs: [],
    descriptions: [[/param|argument|propert|field|member/i, /\bnull\b|always (?:0|zero|empty|false)/i]],
    meaning:
      'The receiver found no element with the name, namespace and position that it expects, so the value kept its default.',
    causes: ['stale-service-reference', REQUEST_STYLE],
    otherwise: 'A property of a [DataContract] class is sent only if it has [DataMember].',
  },
  {
    signs: [
      'InvalidOperationException: incoming message has an unexpected message format',
      'InvalidOperationException: Incoming message for operation … contains an unrecognized http body format value',
    ],
    meaning: 'WCF chooses between JSON, XML and raw bytes by the Content-Type of the request.',
    causes: [CONTENT_TYPE],
  },
  {
    signs: [],
    descriptions: [[/json|response|reply/i, /wrap|["'`.]d\b|root (?:element|node|name)|\wResult\b/i]],
    meaning: 'The reply has an extra object around its value.',
    causes: [REPLY_STYLE],
  },
  {
    signs: [],
    descriptions: [[/xml/i, /json/i, /instead|\bnot\b|return|rather/i]],
    meaning: 'The reply is not in the format that the caller expects.',
    causes: [REPLY_FORMAT],
  },
  {
    signs: [
      'SerializationException: DateTime values that are greater than DateTime.MaxValue or smaller than DateTime.MinValue when converted to UTC',
    ],
    descriptions: [[/DateTime/i, /json/i, /MinValue|fail|reset|clos|error|crash/i]],
    meaning: 'JSON dates are in UTC, and DateTime.MinValue in a local time zone may have no UTC value.',
    causes: [UNSET_DATE],
  },
  {
    signs: [
      "Browser: Response to preflight request doesn't pass access control check",
      'Browser: Response for preflight has invalid HTTP status code',
    ],
    descriptions: [[/\bCORS\b|preflight|Access-Control-Allow|cross.(?:origin|domain)/i]],
    meaning: 'Before it calls another origin, a browser sends OPTIONS, which WCF does not answer by itself.',
    causes: [VERB],
  },
  {
    signs: [],
    descriptions: [
      [
        WSDL,
        /localhost|(?:machine|computer|server|host|domain) ?name|internal|private|wrong|incorrect|load.?balanc|proxy|instead of/i,
        /address|url|host|name|location|link|import|port/i,
      ],
    ],
    meaning: 'The WSDL sends callers to an address that they cannot reach.',
    causes: [WSDL_ADDRESS],
    otherwise: 'In IIS the address comes from the host name of the site binding.',
  },
  {
    signs: [],
    descriptions: [[WSDL, /blank|empty|disabled|not (?:show|avail|work|found|generat)|cannot|can't|same page|40[04]/i]],
    meaning: 'The service publishes no WSDL at that address.',
    causes: ['unknown-service-name', 'unused-behavior', METADATA_OFF],
  },
  {
    signs: [],
    descriptions: [
      [/\b(?:https|ssl)\b/i, /404|not found|no endpoint|(?:not|n't) work|only .*\bhttp\b|works .*\bhttp\b/i],
    ],
    meaning: 'An endpoint listens on http or on https, never on both.',
    causes: [SCHEME, 'unknown-service-name', 'unused-binding', 'client-address-mismatch'],
    otherwise: 'The IIS site also needs a binding for that scheme.',
  },
  {
    signs: [],
    descriptions: [[/HttpContext/i, /null/i]],
    meaning: "A service has an HttpContext only when it runs in ASP.NET's pipeline.",
    causes: [ASP_NET_COMPATIBILITY, 'aspnet-compatibility-mismatch'],
  },
  {
    signs: [],
    descriptions: [
      [
        /state|variable|field|instance|session/i,
        /lost|reset|not (?:kept|maintain|persist|preserv)|new instance/i,
        /between|each|every/i,
      ],
    ],
    meaning: 'The next call reaches another instance of the service class.',
    causes: [NEW_INSTANCE],
  },
];
