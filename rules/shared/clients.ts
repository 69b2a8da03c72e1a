import {
  type Codebase,
  clientRuntimeOf,
  contractOf,
  groupBy,
  isCalledByApplication,
  lacksApi,
  namedArgument,
  type Report,
  type ResolvedConfig,
  related,
  sameIgnoringCase,
  simpleName,
} from '../../src/rule-api.js';

/** The clients that need an endpoint from the config, which has none for their contract. `declaredIn` picks the contracts. */
export function* clientsWithoutEndpoint(
  code: Codebase,
  { model, program, hostContext }: ResolvedConfig,
  declaredIn: 'application' | 'library',
): Iterable<Report> {
  if (!program?.ownsCode || !model.clients.complete || hostContext.role() !== 'application') return;
  const [own] = code.projects;
  const nodes = model.clients.values();
  const written = nodes.map(({ contract }) => contract.value);
  if (written.includes(undefined) || lacksApi(clientRuntimeOf(hostContext), 'config')) return;
  // Code that takes the name at run time often uses the config only if it gets one.
  const clients = program.clients.filter(({ usesConfig, endpointName }) => usesConfig && endpointName !== undefined);
  for (const [type, sites] of groupBy(clients, ({ contract }) => contract?.declared)) {
    const isInLibrary = type.project !== own;
    const contract = isInLibrary === (declaredIn === 'library') ? contractOf(code, type) : undefined;
    const name = contract?.name;
    if (!name || type.typeParameters.length > 0 || hostContext.isUsedBelow(name)) continue;
    // unknown-contract reports an endpoint with nearly this name.
    const isLike = (other = ''): boolean =>
      [name, type.name].some((each) => sameIgnoringCase(simpleName(each), simpleName(other)));
    // Add Service Reference writes the endpoint into the library's own config, and the finding is made there.
    if (written.some(isLike) || (isInLibrary && namedArgument(contract.attribute, 'ConfigurationName'))) continue;
    const site = sites.find(({ at }) => isCalledByApplication(code, at));
    if (!site) continue;
    const named = site.endpointName !== '*' ? ` named "${site.endpointName}"` : '';
    yield {
      at: site.at,
      message: `the client reads its endpoint from the config, but the config of ${own.facts.name} has no endpoint for ${name}`,
      help: `add a client endpoint${named} with the contract "${name}" to that config, or pass a binding and an address to the constructor`,
      related: [related(nodes.at(-1)?.element.at, 'the other client endpoints are here')],
    };
  }
}
