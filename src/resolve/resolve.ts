import type { ServiceModel } from '../model/service-model.js';
import { editsClients } from '../source/clients.js';
import { concatMap } from '../text/collections.js';
import { resolveEndpoints } from './endpoint.js';
import { resolveServices } from './services.js';
import type { ResolvedConfig, Surroundings } from './types.js';

export function resolveConfig(model: ServiceModel, surroundings: Surroundings): ResolvedConfig {
  const services = resolveServices(model, surroundings).filter(({ ignoresConfig }) => !ignoresConfig);
  const serviceNodes = model.services.values().filter(({ element }) => model.owns(element));
  const clientNodes = model.clients.values().filter(({ element }) => model.owns(element));
  const clientsAreEdited = clientNodes.length > 0 && !!surroundings.code && editsClients(surroundings.code);
  return {
    model,
    surroundings,
    services,
    endpoints: [
      ...concatMap(services, ({ endpoints }) => endpoints),
      ...resolveEndpoints(model, clientNodes, undefined, !clientsAreEdited && !surroundings.isSilverlight),
    ],
    written: {
      services: serviceNodes,
      endpoints: [...concatMap(serviceNodes, ({ endpoints }) => endpoints), ...clientNodes],
    },
  };
}
