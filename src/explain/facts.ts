// What a text says about the endpoint and the limit that failed.
import type { Side } from '../model/nodes.js';
import { parseTimespan } from '../schema/timespan.js';
import { absoluteUri, type Uri } from '../schema/uri.js';

export interface Quantity {
  readonly value: number;
  /**
   * WCF wrote the number, so a setting with another value is not the cause. A person's "about 10 minutes" is not exact.
   */
  readonly isExact: boolean;
}

export interface Facts {
  readonly text: string;
  /** The URLs that were called, without XML namespaces and actions. */
  readonly addresses: readonly Uri[];
  /** The identifiers in stack frames, actions, quotations and dotted names. */
  readonly names: ReadonlySet<string>;
  /** Binding types, in lower case. */
  readonly bindings: readonly string[];
  /** The start of the scheme that the message belongs to. */
  readonly transport: string | undefined;
  /** The side that was reading the message. */
  readonly receiver: Side | undefined;
  readonly counts: readonly Quantity[];
  /** In seconds. */
  readonly durations: readonly Quantity[];
}

export const URL_IN_TEXT = /\b(?:https?|net\.(?:tcp|pipe|msmq)|wss?):\/\/[^\s'"<>]+/gi;
const NAMESPACE_HOST = /(?:^|\.)(?:tempuri|w3|xmlsoap|oasis-open|datacontract)\.org$|(?:^|\.)microsoft\.com$|^aka\.ms$/;
const BEFORE_NAMESPACE = /(?:action|namespace|parameter|xmlns(?::\w+)?|contract name '\w+)\W{0,4}$/i;
const FRAMEWORK_NAME = /\b(?:System|Microsoft|CoreWCF)\.[\w.`]+/g;
const NAME_IN_CONTEXT = /(?<=[.'"/])[A-Za-z_]\w*|\b[A-Za-z_]\w*(?=\.\w|\()|\b[A-Z]\w*[A-Z]\w*[a-z]\w*/g;
const BINDING = /\b(?:(?:basic|ws|web|net|msmq|udp)\w{0,24}|custom)Binding\b/gi;

const QUOTA =
  /\b(?:quota|messages|depth|length|stream|graph is|set to|capacity)\W{1,4}(\d{1,19})\b|\((?!100\d\d\))(\d{4,19})\)/gi;
const SIZE = /\b(\d{1,6}) ?(k|m)b?\b/gi;
/** "Local socket timeout was ..." is left out: it is the time that remained, and not the limit that was reached. */
const TIMEOUT = /\b(?:after|timeout(?: of)?|skew is)\W{1,4}((?:\d+\.)?\d\d:\d\d:\d\d(?:\.\d{1,7})?)/gi;
const TIME = /\b(\d{1,5}|an?|one|two|five|ten)[ -]?(sec|min|hour)(?:ond|ute)?s?\b/gi;
const NUMBER_WORDS: Readonly<Record<string, number>> = { a: 1, an: 1, one: 1, two: 2, five: 5, ten: 10 };
const UNITS: Readonly<Record<string, number>> = { k: 1024, m: 1024 * 1024, sec: 1, min: 60, hour: 3600 };

/** In each table the first match decides. */
const TRANSPORTS: readonly (readonly [RegExp, string])[] = [
  [/net\.pipe:\/\/|named ?pipe|(?:from|to) the pipe|PipeException/i, 'net.pipe'],
  [/net\.tcp:\/\/|socket (?:connection was aborted|transfer)|over (?:net\.?)?tcp/i, 'net.tcp'],
  [/HTTP (?:request|response|error)|remote server returned|\b(?:40[0-5]|41[345])\b|WebException/i, 'http'],
];
const RECEIVERS: readonly (readonly [RegExp, Side])[] = [
  [/body of reply message|deserialize parameter \S+Result\b/i, 'client'],
  [/body of request message|deserialize parameter \S+|\(413\)/i, 'service'],
  [/HttpChannelListener|HttpRequestContext|HostedHttp|ServerSessionPreamble|\.DeserializeRequest\(/, 'service'],
  [/HttpChannelFactory|ClientDuplexConnectionReader|\.DeserializeReply\(/, 'client'],
];

const firstMatch = <Value>(table: readonly (readonly [RegExp, Value])[], text: string): Value | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

function addressesIn(text: string): Uri[] {
  return [...text.matchAll(URL_IN_TEXT)].flatMap(({ 0: written, index }) => {
    // HTTP.SYS writes "+" for every host name.
    const uri = absoluteUri(written.replace(/[.,;:)\]]+$/, '').replace(/\/\/[+*]/, '//localhost'));
    const isNamespace = BEFORE_NAMESPACE.test(text.slice(Math.max(0, index - 80), index));
    const isOfCallbacks = written.includes('/Temporary_Listen_Addresses');
    return uri && !isNamespace && !isOfCallbacks && !NAMESPACE_HOST.test(uri.host) ? uri : [];
  });
}

function quantities(
  text: string,
  exact: RegExp,
  read: (written: string) => number | undefined,
  described: RegExp,
): Quantity[] {
  const written = [...text.matchAll(exact)].flatMap((match) => read(match[1] ?? match[2] ?? '') ?? []);
  if (written.length > 0) return written.map((value) => ({ value, isExact: true }));
  return [...text.toLowerCase().matchAll(described)].map(([, count = '', unit = '']) => ({
    value: (NUMBER_WORDS[count] ?? Number(count)) * (UNITS[unit] ?? 1),
    isExact: false,
  }));
}

export function factsIn(text: string): Facts {
  // A host name such as "orders.example.com" names no contract.
  const withoutHosts = text.replace(/:\/\/[^\s/]*/g, ' ').replace(FRAMEWORK_NAME, ' ');
  return {
    text,
    addresses: addressesIn(text),
    names: new Set(withoutHosts.match(NAME_IN_CONTEXT)),
    bindings: text.toLowerCase().match(BINDING) ?? [],
    transport: firstMatch(TRANSPORTS, text),
    receiver: firstMatch(RECEIVERS, text),
    counts: quantities(text, QUOTA, Number, SIZE),
    durations: quantities(text, TIMEOUT, parseTimespan, TIME),
  };
}
