import { detailOf } from '../inventory/detail.js';
import type { Endpoint } from '../resolve/types.js';
import { nameSpan, type XmlElement } from '../xml/nodes.js';
import { spanKey } from './cursor.js';
import { detailSheets, environmentsOf } from './detail-sheets.js';
import { endpointFacts } from './endpoint-facts.js';
import type { FactSheet } from './fact-sheet.js';
import type { OpenConfig } from './open-config.js';

/** What an `<endpoint>` resolves to in its file's environment, and how each other environment differs. */
export function describeEndpoint(config: OpenConfig, element: XmlElement): FactSheet[] {
  const written = new Set([element, ...config.targetsOf(element).slice(0, 1)].map((one) => spanKey(nameSpan(one))));
  const isWrittenHere = ({ at }: Endpoint): boolean => written.has(spanKey(at));
  const environments = environmentsOf(config).map((environment) => ({
    ...environment,
    endpoints: environment.levels.flatMap(({ endpoints }) => endpoints),
  }));
  const home = environments.find(({ endpoints }) => endpoints.some(isWrittenHere));
  const endpoint = home?.endpoints.find(isWrittenHere);
  if (!home || !endpoint) return [];

  const versions = [home, ...environments.filter((other) => other !== home)].map(({ name, levels, endpoints }) => {
    const found = endpoints.find(isWrittenHere) ?? replacementOf(endpoint, home.endpoints, endpoints);
    const level = found && levels.find((candidate) => candidate.endpoints.includes(found));
    return {
      environment: name,
      resolved: level && { facts: endpointFacts(found), detail: detailOf(found, level.model) },
    };
  });
  return detailSheets(endpoint.service ? `Endpoint of ${endpoint.service.name}` : 'Client endpoint', versions);
}

/** Finds the endpoint that a transform put in place of this one: the only new endpoint that is similar. */
function replacementOf(
  endpoint: Endpoint,
  before: readonly Endpoint[],
  after: readonly Endpoint[],
): Endpoint | undefined {
  const kept = new Set(before.map(({ at }) => spanKey(at)));
  const added = after.filter(({ at, service }) => !kept.has(spanKey(at)) && service?.name === endpoint.service?.name);
  const matchKeys = [
    ({ node }: Endpoint) => node?.name.value || undefined,
    ({ contract, address }: Endpoint) => `${contract} ${address.setting.value}`,
    ({ contract }: Endpoint) => contract,
  ];
  return matchKeys
    .map((keyOf) => added.filter((other) => keyOf(endpoint) !== undefined && keyOf(other) === keyOf(endpoint)))
    .find(({ length }) => length === 1)?.[0];
}
