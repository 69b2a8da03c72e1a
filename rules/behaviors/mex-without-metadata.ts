import {
  type Behavior,
  doubtOfNeed,
  isUnmerged,
  MEX_CONTRACT,
  type Need,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';
import { adviceFor } from '../shared/behaviors.js';
import { addToBehavior, createBehavior, referenceBehavior } from '../shared/fixes.js';

export const mexWithoutMetadata: Rule = {
  id: 'mex-without-metadata',
  category: 'behaviors',
  severity: 'error',
  fixable: true,
  on: 'need',
  summary: 'A service has a metadata endpoint but no <serviceMetadata>.',
  why: 'The serviceMetadata behavior implements IMetadataExchange. Adding it in code after the host is constructed is too late.',
  *check(need: Need, config: ResolvedConfig): Iterable<Report> {
    if (need.what !== 'metadata' || isUnmerged(need) || need.service.behavior.opaque) return;
    const { type } = need.service;
    if (type && config.hostContext.code?.ancestry(type).external.some((use) => use.name.endsWith(MEX_CONTRACT))) return;
    yield {
      at: need.at,
      message: `${need.service.name} has a metadata endpoint, but no <serviceMetadata> behavior`,
      ...adviceFor(need),
      fix: addMetadata(need, config),
    };
  },
};

/** A fix references only such a behavior, since any other could also turn on credentials or exception details. */
const isOnlyForMetadata = (behavior: Behavior): boolean =>
  !behavior.opaque &&
  [...behavior.elements.keys()].every((name) => name === 'serviceMetadata' || name === 'serviceDebug') &&
  !behavior.get('serviceDebug')?.changes('includeExceptionDetailInFaults');

const isBareMetadata = (behavior: Behavior): boolean =>
  behavior.elements.size === 1 && behavior.get('serviceMetadata')?.readings.length === 0;

function addMetadata(need: Need, { model, hostContext }: ResolvedConfig): Report['fix'] {
  const { behavior, node } = need.service;
  // WCF throws when code adds a behavior that the config has added already.
  if (!node || doubtOfNeed(need) || hostContext.code?.firstUseOf('ServiceMetadataBehavior')) return undefined;
  if (behavior.definition) return addToBehavior(behavior, 'serviceMetadata');
  const existing = need.definedIn?.behavior ?? model.behaviors.service.values().find(isBareMetadata);
  if (existing) return isOnlyForMetadata(existing) ? referenceBehavior(node.element, existing.name) : undefined;
  return createBehavior(model, node.element, { kind: 'service', name: 'metadata', holds: 'serviceMetadata' });
}
