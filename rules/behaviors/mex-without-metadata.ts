import {
  isUnmerged,
  MEX_CONTRACT,
  type Need,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';
import { adviceFor } from '../shared/behaviors.js';

export const mexWithoutMetadata: Rule = {
  id: 'mex-without-metadata',
  category: 'behaviors',
  severity: 'error',
  on: 'need',
  summary: 'A service has a metadata endpoint but no <serviceMetadata>.',
  why: 'The serviceMetadata behavior is what implements IMetadataExchange. Adding it in code after the host is constructed is too late.',
  *check(need: Need, config: ResolvedConfig): Iterable<Report> {
    if (need.what !== 'metadata' || isUnmerged(need) || need.service.behavior.opaque) return;
    const { type } = need.service;
    if (type && config.surroundings.code?.ancestry(type).external.some((use) => use.name.endsWith(MEX_CONTRACT)))
      return;
    yield {
      at: need.at,
      message: `${need.service.name} has a metadata endpoint, but no <serviceMetadata> behavior`,
      ...adviceFor(need),
    };
  },
};
