import type { ServiceModel } from '../model/service-model.js';
import { clientEndpoints } from './clients.js';
import type { HostContext } from './host-context.js';
import { Program, type Resolution } from './program.js';
import { WCF } from './runtimes.js';
import { resolveServices } from './services.js';
import type { ResolvedConfig } from './types.js';

/** Applies the config and then the code, in WCF's order. */
export function resolveConfig(model: ServiceModel, hostContext: HostContext): ResolvedConfig {
  const { code, isBelowApplicationRoot } = hostContext;
  // Tests set up broken hosts and clients on purpose.
  const ownsCode = (): boolean =>
    hostContext.reading.ownsCode &&
    !isBelowApplicationRoot &&
    !model.levels.at(-1)?.path &&
    !code?.projects[0].facts.isTest &&
    hostContext.isLoaded();
  const program = code && new Program(code, model, ownsCode);
  const resolution: Resolution = { model, hostContext, program, nodesInCode: [], elementsInCode: [], unfollowed: [] };
  const serviceNodes = model.services.values().filter(({ element }) => model.owns(element));
  const clientNodes = model.clients.values().filter(({ element }) => model.owns(element));
  const services = resolveServices(resolution);
  const clients = clientEndpoints(resolution, clientNodes);
  const { nodesInCode, elementsInCode, unfollowed } = resolution;
  return {
    model,
    hostContext,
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
