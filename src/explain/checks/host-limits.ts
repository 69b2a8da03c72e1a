// The limits of behaviors, hosts, IIS and ASP.NET.
import type { Span } from '../../files/source-file.js';
import { lastWritten } from '../../model/foreign-sections.js';
import { isWithin } from '../../model/layout.js';
import { implied, type Setting } from '../../model/setting.js';
import { webHostOf } from '../../resolve/queries.js';
import type { Endpoint } from '../../resolve/types.js';
import type { AttributeName, BehaviorName } from '../../schema/table.js';
import { type ServiceClass, serviceClassOf } from '../../source/contracts/service-class.js';
import { namedArgument } from '../../source/syntax.js';
import { descend, nameSpan, type XmlElement } from '../../xml/nodes.js';
import { type Candidate, type Check, endpointText, isInSource } from '../check.js';
import { hasSession } from './binding-limits.js';
import { type Limit, type LimitInEffect, limitCheck } from './limit.js';

/** Where an element is added to the behavior of a service, or of a client endpoint, and the words for that. */
export function behaviorSlot({ service, behavior, at }: Endpoint): { at: Span; add(element: string): string } {
  const { definition } = service?.behavior ?? behavior;
  if (definition) return { at: definition.at, add: (element) => `add ${element} to this <behavior>` };
  const [list, user] = service ? ['serviceBehaviors', 'service'] : ['endpointBehaviors', 'endpoint'];
  const isListed = !service || service.node;
  return {
    at: service?.at ?? at,
    add: (element) =>
      isListed
        ? `add <behavior name="NAME">${element}</behavior> under <behaviors><${list}>, and behaviorConfiguration="NAME" to this ${user}`
        : `add <behavior>${element}</behavior> under <behaviors><${list}> in the config`,
  };
}

/** Where a behavior does not write one of these limits, the default depends on the framework or the processor count. */
function inBehavior(
  { endpoint }: Candidate,
  elementName: BehaviorName,
  name: AttributeName,
  object: string,
): LimitInEffect {
  const { service, behavior } = endpoint;
  const elements = [behavior, service?.behavior].flatMap((each) => each?.get(elementName) ?? []);
  const element = elements.find((each) => each.number(name).written) ?? elements[0];
  const setting = element?.number(name);
  const slot = behaviorSlot(endpoint);
  return {
    setting: setting?.written ? setting : implied<number>(undefined, element?.at ?? slot.at),
    owner: service ? `the service ${service.name}` : endpointText(endpoint),
    add: (attribute) =>
      element ? `add ${attribute} to this <${elementName}>` : slot.add(`<${elementName} ${attribute} />`),
    object,
  };
}

export function serviceClassIn({ endpoint, config }: Candidate): ServiceClass | undefined {
  const { code } = config.hostContext;
  return code && endpoint.service?.type && serviceClassOf(code, endpoint.service.type);
}

export const OBJECT_GRAPH = limitCheck({
  name: 'maxItemsInObjectGraph',
  side: 'receiver',
  summary: 'The message has more objects than maxItemsInObjectGraph. The sender and the receiver each have this limit.',
  read(candidate) {
    const configured = inBehavior(candidate, 'dataContractSerializer', 'maxItemsInObjectGraph', 'serializerBehavior');
    const argument = namedArgument(serviceClassIn(candidate)?.behavior, 'MaxItemsInObjectGraph');
    const value = candidate.config.hostContext.code?.constant(argument);
    if (configured.setting.written || !argument) return configured;
    const setting = { value: typeof value === 'number' ? value : undefined, written: true, at: argument.at };
    return { ...configured, setting, object: '' };
  },
});

const throttle = (name: AttributeName, summary: string, applies = (_: Endpoint): boolean => true): Check =>
  limitCheck({
    name,
    summary,
    side: 'service',
    read: (candidate) =>
      applies(candidate.endpoint) ? inBehavior(candidate, 'serviceThrottling', name, 'throttlingBehavior') : undefined,
  });

export const SESSIONS = throttle(
  'maxConcurrentSessions',
  'The service has maxConcurrentSessions open sessions, often because clients are never closed.',
  ({ binding }) => !binding || hasSession(binding),
);
export const CALLS = throttle(
  'maxConcurrentCalls',
  'The service already runs maxConcurrentCalls calls, so new ones wait.',
);
export const INSTANCES = throttle(
  'maxConcurrentInstances',
  'The service already has maxConcurrentInstances instances.',
);

export const TRANSACTION_TIMEOUT = limitCheck({
  name: 'transactionTimeout',
  side: 'service',
  isTime: true,
  summary: "The operation takes longer than the service's transactionTimeout.",
  read: (candidate) => inBehavior(candidate, 'serviceTimeouts', 'transactionTimeout', 'serviceBehavior'),
});

export const HOST_CLOSE_TIMEOUT = limitCheck({
  name: 'closeTimeout',
  side: 'service',
  isTime: true,
  summary: "Open sessions or running calls last longer than the host's closeTimeout.",
  read: ({ endpoint: { service } }) =>
    service && {
      setting:
        service.node?.element.child('host').child('timeouts').number('closeTimeout') ??
        implied<number>(undefined, service.at),
      owner: `the host of ${service.name}`,
      add: (attribute) => `give this <service> a <host><timeouts ${attribute} /></host>`,
      object: 'host',
    },
});

/** The `<configuration>` and `<location>` elements that apply to a service in IIS. */
function containersOf({ endpoint, config: { model } }: Candidate): XmlElement[] {
  const paths = endpoint.service?.activations.map(({ path }) => path.toLowerCase()) ?? [];
  const locations = model.layout.scopes.filter(
    (scope) => scope.path && paths.some((path) => isWithin(path, scope.path)),
  );
  return [...model.containers, ...locations.flatMap(({ containers }) => containers)];
}

interface WebLimit extends Pick<Limit, 'name' | 'summary' | 'bytesPerUnit'> {
  readonly path: readonly string[];
  applies?(endpoint: Endpoint): boolean;
  /** For a limit whose default the model knows. */
  inModel?(candidate: Candidate, fallback: Span): Setting<number> | undefined;
}

const webLimit = ({ path, applies, inModel, ...limit }: WebLimit): Check =>
  limitCheck({
    ...limit,
    side: 'service',
    read(candidate) {
      const { endpoint, config } = candidate;
      if (endpoint.service?.hosting !== 'iis' || applies?.(endpoint) === false) return undefined;
      const containers = containersOf(candidate);
      const elements = descend(containers, ...path);
      const nearest = path.map((_, end) => descend(containers, ...path.slice(0, end + 1)).at(-1)).findLast(Boolean);
      const fallback = nearest
        ? nameSpan(nearest)
        : isInSource(endpoint.at)
          ? nameSpan(config.model.layout.root)
          : endpoint.at;
      const written = lastWritten(elements, limit.name, (text) => (/^\d+$/.test(text) ? Number(text) : undefined));
      const parents = path.slice(0, -1).map((name) => `<${name}>`);
      return {
        setting: inModel?.(candidate, fallback) ?? written ?? implied<number>(undefined, fallback),
        owner: 'the web application',
        defaultOf: path[0] === 'system.web' ? 'ASP.NET' : 'IIS',
        add: (attribute) =>
          elements.length > 0
            ? `add ${attribute} to this <${path.at(-1)}>`
            : `add <${path.at(-1)} ${attribute} /> under ${parents.join('')}`,
      };
    },
  });

const HTTP_RUNTIME = ['system.web', 'httpRuntime'];
const REQUEST_LIMITS = ['system.webServer', 'security', 'requestFiltering', 'requestLimits'];

export const CONTENT_LENGTH = webLimit({
  name: 'maxAllowedContentLength',
  path: REQUEST_LIMITS,
  summary: "The request is larger than IIS's maxAllowedContentLength, in bytes.",
  inModel: ({ config, endpoint: { service } }, fallback) =>
    service && webHostOf(config, service, (host) => host.setsRequestLimit).host.contentLengthLimit(fallback),
});
export const REQUEST_LENGTH = webLimit({
  name: 'maxRequestLength',
  bytesPerUnit: 1024,
  path: HTTP_RUNTIME,
  summary: "The request is larger than ASP.NET's maxRequestLength, in kilobytes.",
});
export const READ_AHEAD = webLimit({
  name: 'uploadReadAheadSize',
  path: ['system.webServer', 'serverRuntime'],
  summary:
    'IIS must read the whole request before it asks for a client certificate, and reads only uploadReadAheadSize bytes.',
  applies: ({ binding }) => binding?.scheme !== 'http',
});
export const EXECUTION_TIMEOUT = webLimit({
  name: 'executionTimeout',
  path: HTTP_RUNTIME,
  summary: "The request runs longer than ASP.NET's executionTimeout, in seconds.",
});

const urlLimit = (name: string, path: readonly string[], part: string): Check =>
  webLimit({ name, path, summary: `The ${part} is longer than ${name}.` });

export const URL_LENGTH = urlLimit('maxUrlLength', HTTP_RUNTIME, 'path of the URL');
export const QUERY_LENGTH = urlLimit('maxQueryStringLength', HTTP_RUNTIME, 'query string');
export const IIS_URL_LENGTH = urlLimit('maxUrl', REQUEST_LIMITS, 'URL');
export const IIS_QUERY_LENGTH = urlLimit('maxQueryString', REQUEST_LIMITS, 'query string');
