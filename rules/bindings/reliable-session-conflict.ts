import { type BoundEndpoint, MIXED, type Report, type Rule, related } from '../../src/rule-api.js';

export const reliableSessionConflict: Rule = {
  id: 'reliable-session-conflict',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'A WS binding has a reliable session that its security cannot protect.',
  why: 'On the WS bindings, a secured reliable session needs a secure conversation. There is none in Transport mode, or with establishSecurityContext="false".',
  exceptions: [
    'InvalidOperationException: reliable sessions over transport security',
    'InvalidOperationException: reliable session without secure conversation',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { type, reliableSession, declared, message } = endpoint.binding;
    if (!reliableSession || !type.startsWith('ws')) return;
    if (declared?.mode.value === 'Transport') {
      yield {
        at: reliableSession.at,
        message: `${type} cannot have a reliable session in Transport mode`,
        help: `use mode="${MIXED}", or a customBinding with <reliableSession> over <httpsTransport>`,
        related: [related(declared.mode.at, 'the security mode')],
      };
    } else if (message?.secureConversation.value === false) {
      yield {
        at: message.secureConversation.at,
        message: 'a secured reliable session needs a security context',
        help: 'remove establishSecurityContext="false", or turn the session off',
        related: [related(reliableSession.at, 'the reliable session')],
      };
    }
  },
};
