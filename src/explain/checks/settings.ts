// Settings that are not limits: security, encoding, streaming and hosting.
import type { Side } from '../../model/nodes.js';
import type { Setting } from '../../model/setting.js';
import { type BoundEndpoint, isBound } from '../../resolve/queries.js';
import type { AttributeName } from '../../schema/table.js';
import { type Candidate, type CauseLocation, type Check, endpointText, likely } from '../check.js';
import type { Facts } from '../facts.js';
import { addToBinding } from './binding-limits.js';
import { behaviorSlot } from './host-limits.js';

export const stateOf = ({ value, written }: Setting<unknown>): string =>
  `${value ?? 'unknown'}${written ? ', set here' : ' by default'}`;

export const bindingCheck = (
  summary: string,
  side: Side | undefined,
  find: (endpoint: BoundEndpoint, facts: Facts) => CauseLocation | undefined,
): Check => ({
  summary,
  find({ endpoint }, facts) {
    const place = isBound(endpoint) && (side ?? endpoint.side) === endpoint.side ? find(endpoint, facts) : undefined;
    return place ? [place] : [];
  },
});

export const BUFFERED = bindingCheck(
  'Each message is held whole in memory, so a few large ones use up the memory.',
  undefined,
  (endpoint) => {
    const mode = endpoint.binding.transport?.buffering?.transferMode;
    if (mode?.value !== 'Buffered') return undefined;
    const edit = mode.written ? 'set transferMode="Streamed" here' : addToBinding(endpoint, 'transferMode="Streamed"');
    const stream = ', and pass the data as a Stream';
    return likely(
      mode.at,
      `transferMode of ${endpointText(endpoint)} is ${stateOf(mode)}`,
      edit + stream,
      `set TransferMode = TransferMode.Streamed${stream}`,
    );
  },
);

export const FORMAT = bindingCheck('The two sides use different SOAP versions or encodings.', undefined, (endpoint) => {
  const { type, format, messageVersion } = endpoint.binding;
  const at = [messageVersion, format].find(({ written }) => written)?.at ?? endpoint.binding.encoder?.at;
  const message = `${endpointText(endpoint)} uses ${type}, with the encoding ${format.value ?? 'unknown'} and the message version ${messageVersion.value ?? 'unknown'}`;
  const help =
    'use the same on both sides: text/xml is SOAP 1.1, application/soap+xml is SOAP 1.2, and multipart/related is MTOM';
  return likely((type === 'customBinding' || format.written) && at ? at : endpoint.bindingAt, message, help);
});

export const PROXY = bindingCheck(
  "The client sends its requests through the machine's web proxy.",
  'client',
  (endpoint) => {
    const setting = endpoint.binding.transport?.http?.useDefaultWebProxy;
    if (!setting?.value) return undefined;
    const edit = setting.written ? 'set it to false' : addToBinding(endpoint, 'useDefaultWebProxy="false"');
    const signIn = ', or sign in to the proxy with <system.net><defaultProxy useDefaultCredentials="true" />';
    return likely(
      setting.at,
      `useDefaultWebProxy of ${endpointText(endpoint)} is ${stateOf(setting)}`,
      edit + signIn,
      'set UseDefaultWebProxy = false, or give the proxy credentials',
    );
  },
);

export const KEEP_ALIVE = bindingCheck(
  'The client reuses a connection that the server or a load balancer has closed.',
  'client',
  (endpoint) => {
    const { transport, definition } = endpoint.binding;
    const element = definition.children.find(({ name }) => name === transport?.name);
    if (!transport?.http || element?.flag('keepAliveEnabled').value === false) return undefined;
    const edit = `use a <customBinding> whose <${transport.name}> has keepAliveEnabled="false"`;
    return likely(
      transport.at,
      `${endpointText(endpoint)} keeps its connections alive`,
      edit,
      'set KeepAliveEnabled = false on the transport of a CustomBinding',
    );
  },
);

export const EXCEPTION_DETAIL: Check = {
  summary: 'The service hides its exceptions from callers.',
  find({ endpoint }) {
    const flag = endpoint.service?.behavior.get('serviceDebug')?.flag('includeExceptionDetailInFaults');
    if (!endpoint.service || flag?.value) return [];
    const slot = behaviorSlot(endpoint);
    const edit = flag
      ? 'set includeExceptionDetailInFaults="true" here'
      : slot.add('<serviceDebug includeExceptionDetailInFaults="true" />');
    const message = `includeExceptionDetailInFaults of the service ${endpoint.service.name} is off`;
    return [
      likely(
        flag?.at ?? slot.at,
        message,
        `on a test machine only, ${edit}`,
        'on a test machine only, set IncludeExceptionDetailInFaults = true',
      ),
    ];
  },
};

function hostingSetting({ config: { model } }: Candidate, name: AttributeName): Setting<unknown> {
  const setting = model
    .section('serviceHostingEnvironment', (section) => !!section.setting(name).written)
    .setting(name);
  return setting.written ? setting : model.section('serviceHostingEnvironment').setting(name);
}

const hostingCheck = (name: AttributeName, wanted: boolean | number, summary: string): Check => ({
  summary,
  find(candidate) {
    const setting = hostingSetting(candidate, name);
    if (candidate.endpoint.service?.hosting !== 'iis' || setting.value === wanted) return [];
    return [
      likely(setting.at, `${name} is ${stateOf(setting)}`, `set ${name}="${wanted}" on <serviceHostingEnvironment>`),
    ];
  },
});

export const FREE_MEMORY = hostingCheck(
  'minFreeMemoryPercentageToActivateService',
  0,
  'The server has less free memory than WCF wants before it starts a service.',
);
export const SITE_BINDINGS = hostingCheck(
  'multipleSiteBindingsEnabled',
  true,
  'The IIS site has several bindings of one scheme.',
);
export const ASP_NET_COMPATIBILITY = hostingCheck(
  'aspNetCompatibilityEnabled',
  true,
  "The service runs outside ASP.NET's pipeline.",
);

export const COOKIES = bindingCheck(
  'All calls of one client factory share their cookies, so a load balancer sends them to one server, and an ASP.NET session runs them one at a time.',
  'client',
  (endpoint) => {
    const { definition } = endpoint.binding;
    const flag = [definition, ...definition.children]
      .find((element) => element.has('allowCookies'))
      ?.flag('allowCookies');
    return flag?.value
      ? likely(
          flag.at,
          `allowCookies of ${endpointText(endpoint)} is true`,
          'turn allowCookies off unless the service needs cookies',
        )
      : undefined;
  },
);

export const CALLBACK_ADDRESS = bindingCheck(
  'A duplex HTTP client listens for callbacks, by default on port 80.',
  'client',
  (endpoint) => {
    const { definition } = endpoint.binding;
    const address = [definition, ...definition.children]
      .find((element) => element.has('clientBaseAddress'))
      ?.text('clientBaseAddress');
    if (!address) return undefined;
    const edit = address.written
      ? 'use a free port that the service can reach'
      : addToBinding(endpoint, 'clientBaseAddress="http://HOST:PORT/"');
    const message = `clientBaseAddress of ${endpointText(endpoint)} is ${address.written ? stateOf(address) : 'not set'}`;
    return likely(address.at, message, edit, 'set ClientBaseAddress to a free port that the service can reach');
  },
);
