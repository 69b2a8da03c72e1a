import { type BoundEndpoint, formatUri, type Report, type Rule } from '../../src/rule-api.js';

export const viaWithoutAddressing: Rule = {
  id: 'via-without-addressing',
  category: 'addresses',
  severity: 'error',
  on: 'binding',
  summary: '<clientVia> is used on an HTTP binding that has no WS-Addressing.',
  why: 'Without a To header, the message cannot name a destination other than the URL that it is sent to.',
  exceptions: ['ArgumentException: to and via URIs must match'],
  *check({ side, address, listen, binding }: BoundEndpoint): Iterable<Report> {
    const version = binding.messageVersion.value;
    if (
      side !== 'client' ||
      !binding.transport?.http ||
      !version ||
      version.includes('Addressing') ||
      !address.uri ||
      !listen.uri
    )
      return;
    if (formatUri(address.uri) === formatUri(listen.uri) || listen.uri.scheme !== binding.scheme) return;
    yield {
      at: listen.setting.at,
      message: `${binding.label} has no WS-Addressing, so the via must equal the address`,
      help: 'put this URL in the address and remove <clientVia>, or use proxyAddress',
    };
  },
};
