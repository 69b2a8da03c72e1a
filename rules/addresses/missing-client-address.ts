import { type BoundEndpoint, hasLayer, type Report, type Rule, related } from '../../src/rule-api.js';

export const missingClientAddress: Rule = {
  id: 'missing-client-address',
  category: 'addresses',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'A client endpoint has no address, and code gives it none.',
  why: 'The endpoint loads, but no channel can be created unless code or discovery supplies the address.',
  exceptions: ['InvalidOperationException: Address property on ChannelFactory.Endpoint was null'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    if (
      endpoint.side !== 'client' ||
      endpoint.address.setting.value !== '' ||
      endpoint.kind ||
      endpoint.doubt ||
      hasLayer(endpoint.binding, 'discoveryClient')
    )
      return;
    const client = endpoint.callers?.clients.find(({ isOpened }) => isOpened || endpoint.origin === 'config');
    if (client)
      yield {
        at: endpoint.address.setting.at,
        message: `${endpoint.label} has no address`,
        help: 'add address="...", or pass one in code',
        helpInCode: 'pass an address to the constructor or to CreateChannel',
        related: [related(client.at, 'the client is created here without an address')],
      };
  },
};
