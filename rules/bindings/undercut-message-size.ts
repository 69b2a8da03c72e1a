import { type Report, type Rule, related } from '../../src/engine/rule.js';
import { boundEndpoints } from '../../src/resolve/queries.js';
import { DEFAULT_MESSAGE_LIMIT } from '../../src/resolve/transport.js';
import type { ResolvedConfig } from '../../src/resolve/types.js';
import { sizeText } from '../shared/endpoints.js';

export const undercutMessageSize: Rule = {
  id: 'undercut-message-size',
  category: 'bindings',
  severity: 'warning',
  on: 'config',
  summary: 'The message limit is raised, while a written reader quota stays small.',
  why: 'Reader quotas apply on top of the message limit. Without them .NET 4.5 and later set no limit, but old generated configs write out 8192 and 16384.',
  exceptions: ['XmlException: maximum string content length quota', 'XmlException: maximum array length quota'],
  *check(config: ResolvedConfig): Iterable<Report> {
    for (const endpoint of boundEndpoints(config)) {
      const { transport, encoder } = endpoint.binding;
      const limit = transport?.maxReceivedMessageSize;
      if (!limit?.value || !encoder || limit.value <= DEFAULT_MESSAGE_LIMIT) continue;
      for (const [name, what] of [
        ['maxStringContentLength', 'strings'],
        ['maxArrayLength', 'arrays'],
      ] as const) {
        const quota = encoder.readerQuotas.number(name);
        if (!quota.value || quota.value > DEFAULT_MESSAGE_LIMIT) continue;
        const message = `messages may be ${sizeText(limit.value)}, but ${name} caps ${what} at ${quota.value}`;
        // A raised twin shows that the quotas were looked at.
        const isConsidered = encoder.readerQuotas.readings.some(
          ({ attribute, parsed }) =>
            /String|Array/.test(attribute.name) && Number(parsed?.value) > DEFAULT_MESSAGE_LIMIT,
        );
        yield {
          at: quota.at,
          message,
          help: `raise ${name}, or remove it`,
          related: [related(limit.at, 'the message limit')],
          hint: isConsidered,
        };
      }
    }
  },
};
