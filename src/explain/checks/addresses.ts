// Where a service listens, what it publishes, and what a client calls.
import type { Endpoint } from '../../resolve/types.js';
import { formatUri, isLoopback } from '../../schema/uri.js';
import { type Check, endpointText, FIT, likely, possible } from '../check.js';
import { pathBelow } from '../selection.js';
import { behaviorSlot } from './host-limits.js';

const addressText = ({ address: { uri, setting }, sitePaths }: Endpoint): string =>
  uri ? formatUri(uri) : (sitePaths[0] ?? (setting.value === undefined ? 'an unknown address' : `"${setting.value}"`));

export const SCHEME: Check = {
  summary:
    'The service has no endpoint for the scheme that was called. The security mode decides between http and https.',
  find({ endpoint }, { addresses, text }) {
    const { service, binding } = endpoint;
    const called = addresses[0]?.scheme ?? (/\b(?:https|ssl|tls)\b/i.test(text) ? 'https' : undefined);
    const scheme = binding?.transport?.scheme;
    if (!service || !binding?.transport?.http || !scheme || !called?.startsWith('http')) return [];
    // Without endpoints of its own, a service in IIS gets one for each scheme that the site has.
    const offers = (other: Endpoint): boolean => !other.isSystem && (other.binding?.scheme ?? called) === called;
    if (service.endpoints.some((other) => other.contract === endpoint.contract && offers(other))) return [];
    const mode = called === 'https' ? 'Transport' : 'None';
    const message = `${endpointText(endpoint)} listens on ${scheme.value} only, and not on ${called}`;
    const inConfig = binding.type === 'customBinding' ? `<${called}Transport>` : `<security mode="${mode}" />`;
    const edit = (setting: string): string =>
      `call it over ${scheme.value}, or add an endpoint whose binding has ${setting}`;
    return [likely(scheme.at, message, edit(inConfig), edit(`the security mode ${mode}`))];
  },
};

export const CLIENT_ADDRESS: Check = {
  summary: 'The client calls an address where the service does not listen.',
  find: ({ endpoint }) =>
    endpoint.service
      ? []
      : [
          likely(
            endpoint.address.setting.at,
            `${endpointText(endpoint)} calls ${addressText(endpoint)}`,
            "compare the scheme, host, port and path with the service's own address",
          ),
        ],
};

export const SERVICE_ADDRESS: Check = {
  summary: 'The service listens at another address than the one that was called.',
  find({ endpoint }, { addresses }) {
    if (!endpoint.service) return [];
    const message = `${endpointText(endpoint)} listens at ${addressText(endpoint)}`;
    const place = likely(endpoint.address.setting.at, message, 'call this address, or change it');
    const isMissed = addresses.length > 0 && addresses.every((called) => pathBelow(endpoint, called) !== '');
    return [isMissed && !endpoint.web ? place : possible(place)];
  },
};

export const PUBLIC_ADDRESS: Check = {
  summary: 'A proxy or load balancer forwards the message, and its To header still has the public address.',
  find: ({ endpoint }) =>
    endpoint.service && !endpoint.web
      ? [
          likely(
            endpoint.address.setting.at,
            `${endpointText(endpoint)} accepts only messages addressed to ${addressText(endpoint)}`,
            'write the public address in address and this address in listenUri, or give the class [ServiceBehavior(AddressFilterMode = AddressFilterMode.Any)]',
            'give the class [ServiceBehavior(AddressFilterMode = AddressFilterMode.Any)]',
          ),
        ]
      : [],
};

const listenCheck = (summary: string, help: string): Check => ({
  summary,
  find({ endpoint }) {
    const { service, address, binding } = endpoint;
    if (service?.hosting !== 'self') return [];
    const base = address.isAbsolute ? undefined : service.bases.find(({ uri }) => uri?.scheme === binding?.scheme);
    return [
      likely((base ?? address).setting.at, `${endpointText(endpoint)} listens at ${addressText(endpoint)}`, help),
    ];
  },
});

export const URL_RESERVATION = listenCheck(
  'The account of the process has no reservation for this URL.',
  'as an administrator, run "netsh http add urlacl" for this port, path and account',
);
export const PORT_IN_USE = listenCheck(
  'Another process already listens on this port.',
  'choose another port, or stop the process that "netstat -ano" shows for it',
);

export const WSDL_ADDRESS: Check = {
  summary: 'The WSDL has the address that the service listens on, and not the one that the caller used.',
  find({ endpoint, config }) {
    const { service, address } = endpoint;
    const { code } = config.hostContext;
    if (!service) return [];
    const usesHeaders =
      service.behavior.get('useRequestHeadersForMetadataAddress') ??
      code?.firstUseOf('UseRequestHeadersForMetadataAddressBehavior');
    const element = '<useRequestHeadersForMetadataAddress />';
    const slot = behaviorSlot(endpoint);
    const metadata = service.behavior.get('serviceMetadata');
    const behavior = likely(
      code?.firstUseOf('AddServiceModelMetadata')?.at ?? metadata?.at ?? slot.at,
      `the WSDL of ${service.name} does not take its host name from the request`,
      metadata ? `add ${element} beside this element` : slot.add(element),
      'add a UseRequestHeadersForMetadataAddressBehavior to the service',
    );
    const written = (address.isAbsolute ? [address] : service.bases).flatMap(({ uri, setting }) => {
      if (!uri || uri.scheme !== endpoint.binding?.scheme) return [];
      const place = likely(
        setting.at,
        `the WSDL gets the address ${formatUri(uri)} from here`,
        'write the host name that callers use',
      );
      return isLoopback(uri) ? place : possible(place);
    });
    return usesHeaders ? written : [behavior, ...written];
  },
};

export const METADATA_OFF: Check = {
  summary: 'The service does not publish its WSDL over this scheme.',
  find({ endpoint }, { addresses, text }) {
    const { service } = endpoint;
    if (!service?.behavior.complete) return [];
    const isHttps =
      (addresses[0]?.scheme ?? (/\bhttps\b/i.test(text) ? 'https' : endpoint.binding?.scheme)) === 'https';
    const [name, member] = isHttps
      ? (['httpsGetEnabled', 'HttpsGetEnabled'] as const)
      : (['httpGetEnabled', 'HttpGetEnabled'] as const);
    const flag = service.behavior.get('serviceMetadata')?.flag(name);
    if (flag && flag.value !== false) return [];
    const slot = behaviorSlot(endpoint);
    const edit = flag ? `set ${name}="true" here` : slot.add(`<serviceMetadata ${name}="true" />`);
    const place = likely(
      flag?.at ?? slot.at,
      `${name} of the service ${service.name} is off`,
      edit,
      `add a ServiceMetadataBehavior with ${member} = true`,
    );
    return [
      { ...place, fit: service.endpoints.some(({ isMetadata }) => isMetadata) && flag ? FIT.possible : FIT.likely },
    ];
  },
};

export const CLIENT_CONTRACT: Check = {
  summary: 'The client endpoint has another contract or name than the code asks for.',
  find({ endpoint }) {
    if (endpoint.service || !endpoint.node) return [];
    const { contract, node } = endpoint;
    const message = `this client endpoint has the name "${node.name.value ?? ''}" and the contract "${contract}"`;
    return [
      possible(
        likely(endpoint.at, message, 'use the names from the exception, in the config of the program that runs'),
      ),
    ];
  },
};

export const UNSERVED_SCHEME: Check = {
  summary: 'The binding needs a scheme that the host, or the IIS site, does not have.',
  includesSystemEndpoints: true,
  find({ endpoint }, { text }) {
    const wanted = /matches scheme ([\w.]+)/.exec(text)?.[1];
    const scheme = endpoint.binding?.transport?.scheme;
    if (!endpoint.service || endpoint.address.uri || !wanted || scheme?.value !== wanted) return [];
    const add =
      endpoint.service.hosting === 'iis'
        ? `give the IIS site a binding for ${wanted}`
        : `add a base address for ${wanted}`;
    const at = scheme.written ? scheme.at : endpoint.bindingAt;
    return [
      likely(
        at,
        `${endpointText(endpoint)} needs ${wanted} because of this setting`,
        `${add}, or change the binding or its security mode`,
      ),
    ];
  },
};
