import { type BoundEndpoint, infoIf, type Report, type Rule } from '../../src/rule-api.js';

export const replayProtectionOff: Rule = {
  id: 'replay-protection-off',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 294,
  on: 'binding',
  summary: 'Replay detection or message timestamps are turned off.',
  why: 'A signed message that someone has recorded can then be sent again, and is accepted as new.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { message, security } = endpoint.binding;
    for (const element of message?.elements ?? []) {
      const timestamp = element.flag('includeTimestamp');
      const replays = element
        .child(endpoint.side === 'service' ? 'localServiceSettings' : 'localClientSettings')
        .flag('detectReplays');
      // TLS already stops replays, and WCF itself turns detection off for the modes that rely on it.
      const isCovered = security.reliesOnTransport && security.channelEncrypted !== false;
      if (timestamp.value === false) {
        yield {
          at: timestamp.at,
          message: 'messages carry no timestamp, so a recorded message never expires',
          help: 'remove includeTimestamp="false", unless the other side cannot read timestamps',
          doubt: infoIf(isCovered, 'TLS already stops replays'),
        };
      } else if (replays.value === false && !isCovered) {
        yield {
          at: replays.at,
          message: 'replay detection is off, so a recorded message is accepted a second time',
          help: 'remove detectReplays="false"',
        };
      }
    }
  },
};
