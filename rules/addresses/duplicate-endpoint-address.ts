import {
  type BoundEndpoint,
  collisions,
  type Endpoint,
  formatUri,
  hasDeploymentToken,
  listeners,
  type Report,
  type Rule,
  related,
  repeats,
  type Service,
  type ServiceNode,
  uriIdentity,
} from '../../src/rule-api.js';

export const duplicateEndpointAddress: Rule = {
  id: 'duplicate-endpoint-address',
  category: 'addresses',
  severity: 'error',
  on: 'serviceElement',
  summary: 'Two endpoints of a service have the same address, but cannot share it.',
  why: 'Endpoints on one listen URI need the same binding configuration and identity, and different contracts. Endpoints with different schemes never collide.',
  exceptions: [
    'InvalidOperationException: binding instance has already been associated',
    'InvalidOperationException: must all have the same Identity',
    'InvalidOperationException: Metadata endpoints cannot share ListenUris',
    'MultipleFilterMatchesException: Multiple filters matched',
  ],
  *check({ element }: ServiceNode): Iterable<Report> {
    for (const [repeat, first] of collisions(element)) {
      const message = 'this endpoint repeats the address, binding and contract of another endpoint';
      yield {
        at: repeat.text('address').at,
        message,
        help: 'remove it or give it another address: a different name, behavior or listenUri is not enough',
        related: [related(first.at, 'the first is here')],
      };
    }
  },
  also: {
    *service(service: Service): Iterable<Report> {
      for (const group of listeners(service)) yield* checkListener(group);
      if (service.hosting === 'self') yield* checkHostAliases(service);
    },
  },
};

const clash = (endpoint: Endpoint, first: Endpoint, message: string, help: string): Report => ({
  at: endpoint.listen.setting.at,
  message,
  help,
  related: [related(first.listen.setting.at, `${first.label} listens here too`)],
});

const identityOf = ({ node }: Endpoint): string =>
  node?.identity.children
    .map(
      ({ name, readings }) =>
        name +
        readings
          .map(({ attribute }) => attribute.value)
          .sort()
          .join(),
    )
    .sort()
    .join() ?? '';

function* checkListener([first, ...others]: [BoundEndpoint, ...BoundEndpoint[]]): Generator<Report> {
  const where = first.listen.uri
    ? formatUri(first.listen.uri)
    : `the ${first.binding.scheme} address "${first.listen.setting.value}"`;
  const compatible = [first];
  for (const endpoint of others) {
    const help = `give it an address of its own${endpoint.isMetadata || first.isMetadata ? ', such as "mex" for metadata' : ''}`;
    if (endpoint.bindingInstance !== first.bindingInstance) {
      yield clash(
        endpoint,
        first,
        `${endpoint.binding.label} and ${endpoint.binding.label === first.binding.label ? 'another one' : first.binding.label} both listen at ${where}`,
        `${help}, or use the same binding ${endpoint.origin === 'code' ? 'object' : 'configuration'} for both`,
      );
    } else if (
      identityOf(endpoint) !== identityOf(first) &&
      ![endpoint, first].some(
        ({ node }) => node?.identity.damaged || hasDeploymentToken(identityOf(endpoint) + identityOf(first)),
      )
    ) {
      yield clash(
        endpoint,
        first,
        `the endpoints at ${where} have different identities`,
        `give both the same <identity>, or ${help}`,
      );
    } else if (endpoint.isMetadata || first.isMetadata) {
      yield clash(endpoint, first, `a metadata endpoint cannot share ${where} with another endpoint`, help);
    } else compatible.push(endpoint);
  }
  const filterOf = ({ address: { comparable: uri }, contract, web, node }: Endpoint): string | undefined =>
    uri && contract
      ? [uriIdentity(uri), uri.path.replace(/\/$/, ''), web ? '' : contract, node?.headers.key].join()
      : undefined;
  for (const [repeat, original] of repeats(compatible, filterOf)) {
    const what =
      repeat.contract === original.contract
        ? `${repeat.contract} is offered twice`
        : 'two web endpoints both match every request';
    yield clash(repeat, original, `${what} at ${where}`, 'give one of them another address');
  }
}

/** A listener accepts every host name on its port and path, unless hostNameComparisonMode is Exact. */
function* checkHostAliases({ endpoints }: Service): Generator<Report> {
  const registrationOf = ({ listen: { uri }, binding, node }: Endpoint): string | undefined => {
    const mode = binding?.transport?.hostNameComparison;
    return uri &&
      uri.scheme === binding?.scheme &&
      mode?.endsWith('Wildcard') &&
      node?.listenUriMode.value === 'Explicit'
      ? `${mode} ${uriIdentity({ ...uri, host: '' })}`
      : undefined;
  };
  for (const [repeat, first] of repeats(endpoints, registrationOf)) {
    if (repeat.listen.uri?.host === first.listen.uri?.host) continue;
    yield clash(
      repeat,
      first,
      'two endpoints differ only in their host name, which WCF ignores',
      'give one of them another path or port, or set hostNameComparisonMode="Exact"',
    );
  }
}
