import { isPartial, type Report, type ResolvedConfig, type Rule } from '../../src/rule-api.js';

export const corewcfIgnoredConfig: Rule = {
  id: 'corewcf-ignored-config',
  category: 'hosting',
  severity: 'warning',
  on: 'config',
  summary: "CoreWCF's config reader accepts a setting and does not apply it.",
  why: 'CoreWCF reads only <bindings> and <services>. Authorization and credentials under <behaviors> are lost without any error, so callers that WCF refused may be served. On netTcpBinding, maxBufferSize does not follow maxReceivedMessageSize. Other ignored settings are reported as info.',
  exceptions: ['CommunicationException: A TCP error (104: Connection reset by peer) occurred while transmitting data'],
  check: ({ model: { layout } }: ResolvedConfig): Iterable<Report> =>
    isPartial(layout) ? layout.omissions.filter(({ kind }) => kind === 'ignored') : [],
};
