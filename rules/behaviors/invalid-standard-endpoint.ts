import {
  type ConfigElement,
  type Endpoint,
  type EndpointNode,
  endpointNode,
  isAnnouncementKind,
  isDiscoveryKind,
  isWebKind,
  itemsOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  type Setting,
  stockExtensions,
} from '../../src/rule-api.js';

export const invalidStandardEndpoint: Rule = {
  id: 'invalid-standard-endpoint',
  category: 'behaviors',
  severity: 'error',
  atLoad: true,
  on: 'behaviorElement',
  names: ['announcementEndpoints'],
  summary: 'An endpoint sets something that its kind decides, or lacks something that its kind needs.',
  why: 'Discovery kinds bring their own contract, UDP kinds their own address, and web kinds their own binding.',
  exceptions: [
    'ConfigurationErrorsException: contract … cannot be specified … kind',
    'ConfigurationErrorsException: address … cannot be specified … kind',
    'InvalidOperationException: requires binding … webHttpBinding',
    'InvalidOperationException: dynamicEndpoint',
    'ConfigurationErrorsException: announcement endpoint … kind',
  ],
  *check(list: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    for (const node of itemsOf(list).map(endpointNode)) {
      const kind = node.kind.value;
      if (kind) yield* checkKind(node, kind);
      if (
        kind === undefined ||
        isAnnouncementKind(kind) ||
        config.model.extensions.endpointExtensions.find(kind)?.element
      )
        continue;
      yield {
        at: node.kind.at,
        message: `an announcement endpoint needs an announcement kind${kind && `, not "${kind}"`}`,
        help: 'use kind="udpAnnouncementEndpoint" or "announcementEndpoint"',
      };
    }
  },
  also: {
    *endpoint({ node }: Endpoint): Iterable<Report> {
      if (node?.kind.value) yield* checkKind(node, node.kind.value);
    },
  },
};

function* checkKind(
  { element, kind: { at }, contract, address, listenUri, binding }: EndpointNode,
  kind: string,
): Generator<Report> {
  const own = (setting: Setting<string>, what: string): Report => ({
    at: setting.at,
    message: `kind="${kind}" brings its own ${what}`,
    help: `remove ${setting.written?.name}`,
  });
  if ((isDiscoveryKind(kind) || isAnnouncementKind(kind)) && contract.value) yield own(contract, 'contract');
  if (/^udp(Discovery|Announcement)Endpoint$/.test(kind)) {
    if (address.value) yield own(address, 'address');
    if (listenUri.written) yield own(listenUri, 'address');
  }
  if (
    isWebKind(kind) &&
    binding.value &&
    binding.value !== 'webHttpBinding' &&
    stockExtensions('bindingExtensions').has(binding.value)
  )
    yield own(binding, 'binding, webHttpBinding');
  if (kind !== 'dynamicEndpoint') return;
  if (element.has('listenUri'))
    yield {
      at,
      message: 'a dynamicEndpoint finds a service, so only a client can have one',
      help: 'remove the kind, and add a discovery endpoint instead',
    };
  else if (contract.value === '')
    yield { at, message: 'a dynamicEndpoint needs the contract to search for', help: 'add contract="..."' };
  else if (address.value && address.value !== 'http://schemas.microsoft.com/discovery/dynamic')
    yield own(address, 'address');
}
