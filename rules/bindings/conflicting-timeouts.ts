import { type BoundEndpoint, describeDuration, type Report, type Rule, related } from '../../src/rule-api.js';

export const conflictingTimeouts: Rule = {
  id: 'conflicting-timeouts',
  category: 'bindings',
  severity: 'warning',
  on: 'boundEndpoint',
  summary: 'receiveTimeout ends a reliable session before its inactivityTimeout.',
  why: "A service drops an idle session when receiveTimeout expires, even if the reliable session's inactivityTimeout is longer.",
  exceptions: [
    'MessageSecurityException: security context token is expired or is not valid',
    'CommunicationException: inactivity timeout of … has been exceeded',
    'MessageSecurityException: security context token … is not registered',
    'CommunicationException: remote endpoint no longer recognizes this sequence',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { reliableSession, definition } = endpoint.binding;
    const inactivity = reliableSession?.inactivityTimeout;
    if (endpoint.side !== 'service' || !inactivity?.written || inactivity.value === undefined) return;
    const receive = definition.number('receiveTimeout');
    if (receive.value === undefined || receive.value >= inactivity.value) return;
    yield {
      at: inactivity.at,
      message: `inactivityTimeout is ${describeDuration(inactivity.value)}, but receiveTimeout ends an idle session after ${describeDuration(receive.value)}`,
      help: 'raise receiveTimeout on the binding to match',
      related: [related(receive.at, receive.written ? 'receiveTimeout' : 'receiveTimeout keeps its default here')],
    };
  },
};
