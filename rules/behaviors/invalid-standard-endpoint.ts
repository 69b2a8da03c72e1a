import {
  absoluteUri,
  type ConfigElement,
  type Endpoint,
  type EndpointNode,
  endpointNode,
  isAnnouncementKind,
  isDiscoveryKind,
  isUdpKind,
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
  why: 'Discovery kinds supply their own contract, UDP kinds their own address, and web kinds their own binding. The discovery kinds that do not use UDP supply no binding.',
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
      if (kind && isAnnouncementKind(kind)) yield* checkAnnouncement(node, kind, config);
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
    *endpoint({ node, kind, origin, service, standard }: Endpoint): Iterable<Report> {
      if (!node || !kind) return;
      yield* checkKind(node, kind);
      if (isUdpKind(kind) && standard) yield* checkMulticastAddress(standard);
      const needsBinding = service ? /^(discovery|announcement)Endpoint$/.test(kind) : kind === 'dynamicEndpoint';
      // Code may still give a service endpoint its binding before the host opens.
      if (needsBinding && origin === 'config' && node.binding.value === '')
        yield { ...missing(node, 'binding'), atLoad: !service };
    },
  },
};

const missing = ({ kind }: EndpointNode, attribute: 'address' | 'binding'): Report => ({
  at: kind.at,
  message: `kind="${kind.value}" supplies no ${attribute}, and the endpoint has none`,
  help: `add ${attribute}="..."`,
});

function* checkAnnouncement(node: EndpointNode, kind: string, { model }: ResolvedConfig): Generator<Report> {
  const { endpointConfiguration: name } = node;
  const { state, target } = model.standardEndpoints.of(kind).lookup(name);
  if (state === 'dangling') {
    const help = `define <standardEndpoint name="${name.value}"> under <standardEndpoints><${kind}>`;
    yield { at: name.at, message: `no ${kind} configuration is named "${name.value}"`, help };
  }
  if (isUdpKind(kind)) {
    if (target) yield* checkMulticastAddress(target);
    return;
  }
  for (const attribute of ['address', 'binding'] as const)
    if (node[attribute].value === '') yield missing(node, attribute);
}

function* checkMulticastAddress(standard: ConfigElement): Generator<Report> {
  const { value, at, written } = standard.text('multicastAddress');
  if (!written || !value) return;
  const uri = absoluteUri(value);
  if (uri?.scheme === 'soap.udp' && uri.port !== undefined) return;
  yield {
    at,
    message: 'multicastAddress must be a soap.udp address with a port',
    help: 'write it as soap.udp://239.255.255.250:3702',
  };
}

function* checkKind(
  { element, kind: { at }, contract, address, listenUri, binding }: EndpointNode,
  kind: string,
): Generator<Report> {
  const own = (setting: Setting<string>, what: string): Report => ({
    at: setting.at,
    message: `kind="${kind}" supplies its own ${what}`,
    help: `remove ${setting.written?.name}`,
  });
  if ((isDiscoveryKind(kind) || isAnnouncementKind(kind)) && contract.value) yield own(contract, 'contract');
  if (isUdpKind(kind)) {
    if (address.value) yield own(address, 'address');
    if (listenUri.written) yield own(listenUri, 'address');
  }
  const stock = stockExtensions('bindingExtensions').has(binding.value ?? '') && binding.value;
  if (stock && isWebKind(kind) && stock !== 'webHttpBinding') yield own(binding, 'binding, webHttpBinding');
  if (stock && isUdpKind(kind) && stock !== 'udpBinding' && stock !== 'customBinding')
    yield own(binding, 'UDP binding');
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
