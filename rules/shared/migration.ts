import {
  assess,
  type Endpoint,
  isUsed,
  type Obstacle,
  type Readiness,
  type Related,
  type ResolvedConfig,
  related,
} from '../../src/rule-api.js';

export const obstaclesOf = (endpoint: Endpoint, config: ResolvedConfig, readiness: Readiness): Obstacle[] =>
  isUsed(endpoint) ? assess(config, endpoint).obstacles.filter(({ advice }) => advice.readiness === readiness) : [];

export const runtimeOf = ({ service }: Endpoint): string => (service ? 'CoreWCF' : 'the .NET client');

/** The subject of a message. For a feature of a whole service or application, its endpoints share one finding. */
export function userOf({ service, label, origin }: Endpoint, { feature }: Obstacle): string {
  if (feature.owner === 'application') return 'the application';
  if (service && feature.owner) return service.name;
  return service && origin !== 'default' ? `${label} of ${service.name}` : label;
}

export const usedBy = ({ at, label }: Endpoint, { feature }: Obstacle): Related | undefined =>
  feature.owner ? undefined : related(at, `used by ${label}`);
