import { isUnmerged, type Need, type Report, type Rule } from '../../src/rule-api.js';
import { adviceFor } from '../shared/behaviors.js';

export const discoveryWithoutBehavior: Rule = {
  id: 'discovery-without-behavior',
  category: 'behaviors',
  severity: 'error',
  on: 'need',
  summary: 'A service has a discovery endpoint but no <serviceDiscovery>.',
  why: 'The serviceDiscovery behavior answers the requests to that endpoint. Only a discovery proxy, with isSystemEndpoint="false", does not need it.',
  exceptions: ['InvalidOperationException: ServiceDiscoveryBehavior'],
  *check(need: Need): Iterable<Report> {
    if (need.what !== 'discovery' || isUnmerged(need) || need.service.behavior.opaque) return;
    yield {
      at: need.at,
      message: `${need.service.name} has a discovery endpoint, but no <serviceDiscovery> behavior`,
      ...adviceFor(need),
    };
  },
};
