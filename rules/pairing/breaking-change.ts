import type { Report, Rule, Subjects } from '../../src/rule-api.js';
import { disagreement } from '../shared/pairing.js';

const DEPLOY_TOGETHER = 'or deploy the clients at the same time and suppress this finding';

function* endpointBreaks(edit: Extract<Subjects['change'], { service: string }>): Generator<Report> {
  const { service, at, lostAddress, address, profiles } = edit;
  if (lostAddress !== undefined) {
    const what = address === undefined ? 'is removed' : `moves to ${address}`;
    yield {
      at,
      message: `the endpoint of ${service} at ${lostAddress} ${what}, so calls from an old client fail`,
      help: `keep an endpoint at the old address, ${DEPLOY_TOGETHER}`,
    };
    return;
  }
  if (!profiles) return;
  // A client that was built for the old endpoint has the old endpoint's settings.
  const client = { ...profiles.before, label: 'an old client' };
  const reached = [profiles.after];
  const pair = { client, service, offered: reached, atPath: reached, reached, listeners: [], isAddressReplaced: false };
  for (const { message, related } of [...disagreement(pair, 'format'), ...disagreement(pair, 'security')]) {
    const serviceSetting = related?.[0]?.at ?? at;
    yield { at: serviceSetting, message, help: `offer the new settings on a second endpoint, ${DEPLOY_TOGETHER}` };
  }
}

export const breakingChange: Rule = {
  id: 'breaking-change',
  category: 'pairing',
  severity: 'error',
  optIn: true,
  on: 'change',
  summary: 'Under --since or --staged, a change to a contract or an endpoint breaks clients that were built before it.',
  why: 'A client keeps the operations, data members, address and binding that it was built with. After such a change it fails, or loses data without an error. The rule is off in both presets, because most teams deploy both sides together: turn it on by its id. In the example, the file that ends in .before is the earlier version.',
  *check(change: Subjects['change']): Iterable<Report> {
    if ('service' in change) yield* endpointBreaks(change);
    else if (change.harm)
      yield {
        at: change.at,
        message: `${change.what}, so ${change.harm}`,
        help: `keep the old definition in ${change.contract}, ${DEPLOY_TOGETHER}`,
      };
  },
};
