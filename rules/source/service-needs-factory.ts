import {
  activationNode,
  type Codebase,
  type CodeType,
  doubtIf,
  infoIf,
  type Member,
  type Report,
  type ResolvedConfig,
  type Rule,
  readTypeName,
  related,
  type Service,
  type ServiceModel,
  simpleName,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const serviceNeedsFactory: Rule = {
  id: 'service-needs-factory',
  category: 'source',
  severity: 'error',
  on: 'service',
  summary: 'A service class needs a host factory, but uses the default ServiceHost.',
  why: "WCF's own host creates the class with new(). A class with dependencies needs a container's factory, an instance provider, or an instance handed to the host. A data service needs DataServiceHostFactory, which adds its endpoint.",
  *check(service: Service, { model, hostContext: { code } }: ResolvedConfig): Iterable<Report> {
    const { type } = service;
    const report = code && type && (checkDataService(code, service, type) ?? checkConstructor(code, service, type));
    if (report) yield report;
    else if (type && !service.host && service.hosting === 'self') yield* checkIgnoredFactory(model, service, type);
  },
};

const HARMLESS_ATTRIBUTE =
  /^(Service(Behavior|Contract|KnownType)|AspNetCompatibilityRequirements|Serializable|GeneratedCode)$/;

/** The first constructor, when all of them take arguments. */
function constructorNeedingArguments({ constructors }: CodeType): Member | undefined {
  return constructors.every(({ parameters }) => parameters.length > 0) ? constructors[0] : undefined;
}

function* checkIgnoredFactory(model: ServiceModel, { behavior }: Service, type: CodeType): Generator<Report> {
  const activations = model.activations.values().map(activationNode);
  const ignored = activations.find(
    ({ service, factory }) => factory.value && readTypeName(service.value ?? '').name === type.fullName,
  );
  const first = ignored && constructorNeedingArguments(type);
  if (!first) return;
  yield {
    at: ignored.factory.at,
    message: `${type.fullName} has no parameterless constructor, and its factory is used only under IIS`,
    help: 'add a parameterless constructor, or host the service in a program or a site that uses the factory',
    related: [related(first.at, 'this constructor needs arguments')],
    // Visual Studio's debugging host needs metadata. A library without it is only published, and then IIS runs it.
    doubt: infoIf(
      type.project.facts.isLibrary && !behavior.get('serviceMetadata'),
      'the library may run only under IIS',
    ) ?? { reason: 'code may create the host with an instance or an instance provider' },
  };
}

function checkConstructor(code: Codebase, service: Service, type: CodeType): Report | undefined {
  const { name, host, behavior, endpoints, activations, hostCode, doubt, at } = service;
  const first = constructorNeedingArguments(type);
  if (!first) return undefined;
  const isCreatedByWcf = activations.length > 0 || (hostCode?.isDirect && hostCode.instance === 'none');
  if (!host || host.isContainer || doubt || !isCreatedByWcf) return undefined;
  // Any custom behavior, and any attribute of another library, could install an instance provider.
  const { types, external } = code.ancestry(type);
  if ([behavior, ...endpoints.map((endpoint) => endpoint.behavior)].some(({ opaque }) => opaque)) return undefined;
  if (types.some(({ attributes }) => attributes.some((attribute) => !HARMLESS_ATTRIBUTE.test(attribute.name))))
    return undefined;
  return {
    at: activations[0]?.at ?? at,
    message: `${name} has no parameterless constructor, and no factory creates it`,
    help:
      activations.length > 0
        ? 'add the Factory of your container, or a parameterless constructor'
        : 'give the host an instance or an instance provider, or add a parameterless constructor',
    related: [related(first.at, 'this constructor needs arguments')],
    doubt:
      typeDoubt(type) ??
      doubtIf(
        external.length > 0,
        'a base type outside the scanned projects may install an instance provider',
        external[0]?.at,
      ) ??
      doubtIf(activations.length === 0, 'code may install an instance provider', hostCode?.at),
  };
}

function checkDataService(
  code: Codebase,
  { name, activations, endpoints, node }: Service,
  type: CodeType,
): Report | undefined {
  const plain = activations.find(({ factory }) => factory.value === '');
  const base = code
    .ancestry(type)
    .external.find((use) => /^(EntityFramework)?DataService$/.test(simpleName(use.name)) && use.args.length > 0);
  const hasWebEndpoint =
    node?.complete === false ||
    endpoints.some(
      ({ node: written, bindingType }) => written && /^(webHttp|custom)Binding$/.test(bindingType ?? 'customBinding'),
    );
  if (!plain || !base || hasWebEndpoint) return undefined;
  return {
    at: plain.at,
    message: `${name} is a data service, but ${plain.path} has no factory, so it gets no OData endpoint`,
    help: 'add Factory="System.Data.Services.DataServiceHostFactory, ..." with the data services assembly that the project references',
    related: [related(base.at, 'it is a data service')],
    doubt: { reason: 'the host may still open, with other endpoints' },
  };
}
