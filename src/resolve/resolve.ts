import type { ServiceModel } from '../model/service-model.js';
import { clientEndpoints } from './clients.js';
import { Program, type Resolution } from './program.js';
import { WCF } from './runtimes.js';
import { resolveServices } from './services.js';
import type { Surroundings } from './surroundings.js';
import type { ResolvedConfig } from './types.js';

/** Applies the config and then the code, in WCF's order. */
export function resolveConfig(model: ServiceModel, surroundings: Surroundings): ResolvedConfig {
  const { code, isBelowApplicationRoot } = surroundings;
  // Tests set up broken hosts and clients on purpose.
  const ownsCode = (): boolean =>
    surroundings.reading.ownsCode &&
    !isBelowApplicationRoot &&
    !model.levels.at(-1)?.path &&
    !code?.projects[0].facts.isTest &&
    surroundings.isLoaded();
  const program = code && new Program(code, model, ownsCode);
  const resolution: Resolution = { model, surroundings, program, nodesInCode: [], elementsInCode: [], unfollowed: [] };
  const serviceNodes = model.services.values().filter(({ element }) => model.owns(element));
  const clientNodes = model.clients.values().filter(({ element }) => model.owns(element));
  const services = resolveServices(resolution);
  const clients = clientEndpoints(resolution, clientNodes);
  const { nodesInCode, elementsInCode, unfollowed } = resolution;
  return {
    model,
    surroundings,
    runtime: services[0]?.runtime ?? clients[0]?.runtime ?? WCF,
    program,
    services,
    endpoints: services.flatMap(({ endpoints }) => endpoints).concat(clients),
    written: {
      services: serviceNodes,
      endpoints: serviceNodes.flatMap(({ endpoints }) => endpoints).concat(clientNodes, nodesInCode),
    },
    elementsInCode,
    unfollowed,
  };
}
