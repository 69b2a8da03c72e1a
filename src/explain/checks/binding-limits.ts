// The quotas and timeouts of a binding.
import type { ConfigElement } from '../../model/config-element.js';
import { implied, type Setting } from '../../model/setting.js';
import type { Binding } from '../../resolve/binding.js';
import { type BoundEndpoint, isBound } from '../../resolve/queries.js';
import { valuesInEffect } from '../../resolve/values-in-effect.js';
import type { AttributeName } from '../../schema/table.js';
import { type Check, endpointText } from '../check.js';
import type { Facts } from '../facts.js';
import { type Limit, limitCheck } from './limit.js';

interface BindingLimit extends Omit<Limit, 'read'> {
  read(binding: Binding, endpoint: BoundEndpoint, facts: Facts): Setting<number> | undefined;
  /** The element inside `<binding>` that has the attribute. */
  readonly child?: 'readerQuotas' | 'reliableSession';
  /** A standard binding has no such attribute: it is on this element of a `<customBinding>`. */
  readonly customOnly?: string;
}

/** How to add an attribute, or a child element, to the binding of an endpoint. */
export function addToBinding({ binding, origin }: BoundEndpoint, content: string): string {
  const { definition, type } = binding;
  if (definition.isWritten) return `add ${content} to this ${type === 'customBinding' ? 'element' : '<binding>'}`;
  const start = origin === 'default' ? '<binding' : '<binding name="NAME"';
  const element = content.startsWith('<') ? `${start}>${content}</binding>` : `${start} ${content} />`;
  const reference = origin === 'default' ? '' : ', and bindingConfiguration="NAME" to this endpoint';
  return `add ${element} under <bindings><${type}>${reference}`;
}

function addition({ child, customOnly }: BindingLimit, endpoint: BoundEndpoint, attribute: string): string {
  const { type, definition } = endpoint.binding;
  if (customOnly && type !== 'customBinding')
    return `change to a <customBinding>, and add ${attribute} to its ${customOnly}`;
  if (customOnly) return `add ${attribute} to ${customOnly} here`;
  if (!child) return addToBinding(endpoint, attribute);
  const hasChild = definition.descendants().some(({ name }) => name === child);
  return hasChild ? `add ${attribute} to this <${child}>` : addToBinding(endpoint, `<${child} ${attribute} />`);
}

/** The object whose property code sets. In a custom binding, all but the four timeouts are on its elements. */
function objectOf({ child, customOnly, isTime }: BindingLimit, { type }: Binding): string {
  const isCustom = type === 'customBinding';
  if (child === 'readerQuotas') return `${isCustom ? 'encoder' : 'binding'}.ReaderQuotas`;
  if (child) return isCustom ? 'bindingElement' : 'binding.ReliableSession';
  return customOnly || (isCustom && !isTime) ? 'bindingElement' : 'binding';
}

const bindingLimit = (limit: BindingLimit): Check =>
  limitCheck({
    ...limit,
    read({ endpoint }, facts) {
      if (!isBound(endpoint)) return undefined;
      const setting = limit.read(endpoint.binding, endpoint, facts);
      const add = (attribute: string): string => addition(limit, endpoint, attribute);
      return setting && { setting, owner: endpointText(endpoint), add, object: objectOf(limit, endpoint.binding) };
    },
  });

const numberOn = (element: ConfigElement | undefined, name: AttributeName): Setting<number> | undefined =>
  element?.has(name) ? element.number(name) : undefined;

/** A setting of one layer. A standard binding leaves it at a default that it does not show. */
function ofLayer({ definition, layers }: Binding, layer: string, name: AttributeName): Setting<number> | undefined {
  if (!layers.some((each) => each.name === layer)) return undefined;
  const element = definition.children.find((child) => child.name === layer);
  return numberOn(element, name) ?? implied<number>(undefined, definition.at);
}

/** Some counts use zero to ask for a default that depends on the machine or the framework. */
const unlessZero = (setting: Setting<number> | undefined): Setting<number> | undefined =>
  setting?.value === 0 ? implied<number>(undefined, setting.at) : setting;

export const hasSession = ({ transport, reliableSession, message }: Binding): boolean =>
  /^(tcp|namedPipe)/.test(transport?.name ?? '') || !!reliableSession || !!message?.sessionful;

function messageSize(side: Limit['side'], summary: string): Check {
  const check = bindingLimit({
    name: 'maxReceivedMessageSize',
    side,
    summary,
    read: ({ transport }) => transport?.maxReceivedMessageSize,
  });
  return {
    summary,
    find(candidate, facts) {
      // WCF refuses a buffered binding whose two sizes differ.
      const { maxBufferSize, transferMode } = candidate.endpoint.binding?.transport?.buffering ?? {};
      const both =
        maxBufferSize?.written && transferMode?.value === 'Buffered' ? ', and give maxBufferSize the same value' : '';
      return check.find(candidate, facts).map((place) => ({ ...place, help: place.help && place.help + both }));
    },
  };
}

export const MESSAGE_SIZE = messageSize(
  'receiver',
  "The message is larger than the receiver's maxReceivedMessageSize.",
);
export const REQUEST_SIZE = messageSize('service', "The request is larger than the service's maxReceivedMessageSize.");
export const REPLY_SIZE = messageSize('client', "The reply is larger than the client's maxReceivedMessageSize.");

export const BUFFER_SIZE = bindingLimit({
  name: 'maxBufferSize',
  side: 'receiver',
  summary: 'The part of the message that is held in memory is larger than maxBufferSize.',
  read: ({ transport }) => {
    if (!transport?.buffering) return undefined;
    const { maxBufferSize, transferMode } = transport.buffering;
    // A buffered transport uses maxReceivedMessageSize as its buffer size, unless maxBufferSize is set.
    const differs = !!maxBufferSize.written && maxBufferSize.value !== transport.maxReceivedMessageSize.value;
    return differs || transferMode.value !== 'Buffered' ? maxBufferSize : undefined;
  },
});

export const MTOM_BUFFER_SIZE = bindingLimit({
  name: 'maxBufferSize',
  side: 'receiver',
  summary: "The MIME parts are larger than the MTOM encoder's maxBufferSize.",
  read: (binding) =>
    binding.type === 'customBinding' || binding.format.value !== 'Mtom'
      ? ofLayer(binding, 'mtomMessageEncoding', 'maxBufferSize')
      : binding.transport?.buffering?.maxBufferSize,
});

export const BINARY_SESSION_SIZE = bindingLimit({
  name: 'maxSessionSize',
  side: 'receiver',
  summary: "The names sent in one session are larger than the binary encoder's maxSessionSize.",
  customOnly: '<binaryMessageEncoding>',
  read: (binding) => ofLayer(binding, 'binaryMessageEncoding', 'maxSessionSize'),
});

const readerQuota = (name: AttributeName, subject: string): Check =>
  bindingLimit({
    name,
    side: 'receiver',
    child: 'readerQuotas',
    summary: `${subject} than the receiver's ${name}.`,
    read({ encoder }, endpoint, { counts }) {
      const inEffect = valuesInEffect(endpoint).find(([path]) => path.endsWith(`readerQuotas.${name}`))?.[1];
      const setting = unlessZero(encoder?.readerQuotas.number(name));
      if (!setting || setting.written || typeof inEffect?.value !== 'number') return setting;
      // The defaults were lower before .NET 4.5, so another number in the text does not rule a default out.
      const isOlder = counts.some(({ isExact }) => isExact) && counts.every(({ value }) => value !== inEffect.value);
      return isOlder ? setting : { ...setting, value: inEffect.value };
    },
  });

export const STRING_LENGTH = readerQuota('maxStringContentLength', 'A string is longer');
export const ARRAY_LENGTH = readerQuota('maxArrayLength', 'An array is longer');
export const DEPTH = readerQuota('maxDepth', 'The objects are nested deeper');
export const NAME_TABLE = readerQuota('maxNameTableCharCount', 'The element names together are longer');
export const BYTES_PER_READ = readerQuota('maxBytesPerRead', 'A start tag is longer');

const timeout = (
  name: AttributeName,
  side: Limit['side'],
  summary: string,
  applies = (_: Binding): boolean => true,
): Check =>
  bindingLimit({
    name,
    side,
    summary,
    isTime: true,
    read: (binding) => (applies(binding) ? numberOn(binding.definition, name) : undefined),
  });

export const CALL_TIMEOUT = timeout('sendTimeout', 'client', "The call takes longer than the client's sendTimeout.");
export const REPLY_TIMEOUT = timeout(
  'sendTimeout',
  'service',
  "A reply or a callback takes longer than the service's sendTimeout.",
);
export const OPEN_TIMEOUT = timeout('openTimeout', 'client', "Connecting takes longer than the client's openTimeout.");
export const CLOSE_TIMEOUT = timeout('closeTimeout', undefined, 'Closing the channel takes longer than closeTimeout.');
export const RECEIVE_TIMEOUT = timeout('receiveTimeout', undefined, 'No message arrived within receiveTimeout.');
export const IDLE_TIMEOUT = timeout(
  'receiveTimeout',
  'service',
  "The session was idle for longer than the service's receiveTimeout.",
  hasSession,
);

export const INACTIVITY_TIMEOUT = bindingLimit({
  name: 'inactivityTimeout',
  isTime: true,
  child: 'reliableSession',
  summary: 'The reliable session received no message from the other side within inactivityTimeout.',
  read: ({ reliableSession }) => reliableSession?.inactivityTimeout,
});

const reliableCount = (name: AttributeName, side: Limit['side'], summary: string): Check =>
  bindingLimit({
    name,
    side,
    summary,
    customOnly: '<reliableSession>',
    read: (binding) => ofLayer(binding, 'reliableSession', name),
  });

export const RETRY_COUNT = reliableCount(
  'maxRetryCount',
  undefined,
  'A message was sent maxRetryCount times and never acknowledged.',
);
export const PENDING_CHANNELS = reliableCount(
  'maxPendingChannels',
  'service',
  'More reliable sessions wait to be accepted than maxPendingChannels.',
);

export const INITIALIZATION_TIMEOUT = bindingLimit({
  name: 'channelInitializationTimeout',
  side: 'service',
  isTime: true,
  customOnly: '<tcpTransport>',
  summary: 'A new connection sent nothing within channelInitializationTimeout.',
  read: (binding) => ofLayer(binding, 'tcpTransport', 'channelInitializationTimeout'),
});

const connectionCount = (name: AttributeName, summary: string): Check =>
  bindingLimit({ name, side: 'service', summary, read: ({ definition }) => unlessZero(numberOn(definition, name)) });

export const CONNECTIONS = connectionCount(
  'maxConnections',
  'More connections wait to be dispatched than maxConnections.',
);
export const BACKLOG = connectionCount('listenBacklog', 'More connections wait to be accepted than listenBacklog.');

export const QUEUE_RETRIES = bindingLimit({
  name: 'receiveRetryCount',
  side: 'service',
  summary: 'The operation failed for a queued message more often than receiveRetryCount allows.',
  read: ({ definition }) => numberOn(definition, 'receiveRetryCount'),
});

const securityLimit = (name: AttributeName, side: 'client' | 'service', summary: string, isTime = false): Check => {
  const child = side === 'service' ? 'localServiceSettings' : 'localClientSettings';
  return bindingLimit({
    name,
    side,
    summary,
    isTime,
    customOnly: `<security><${child}>`,
    read: ({ message, definition }) =>
      message && (message.elements[0]?.child(child).number(name) ?? implied<number>(undefined, definition.at)),
  });
};

export const CLOCK_SKEWS = (['service', 'client'] as const).map((side) =>
  securityLimit('maxClockSkew', side, `The two clocks differ by more than the ${side}'s maxClockSkew.`, true),
);
export const PENDING_SESSIONS = securityLimit(
  'maxPendingSessions',
  'service',
  'More secure sessions were opened and not yet used than maxPendingSessions.',
);
export const NEGOTIATIONS = securityLimit(
  'maxStatefulNegotiations',
  'service',
  'More security negotiations run at once than maxStatefulNegotiations.',
);
