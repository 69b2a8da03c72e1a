import {
  type Codebase,
  contractsLike,
  creationsIn,
  GROUP,
  infoIf,
  isPartial,
  nameSpan,
  type Reading,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  ServiceModel,
  usesName,
} from '../../src/rule-api.js';

/** Losing these settings causes failures only under load. Code sets each one through a property of the same name. */
const LIMIT = /^(maxReceivedMessageSize|sendTimeout)$/;

export const unreadConfig: Rule = {
  id: 'unread-config',
  category: 'hosting',
  severity: 'warning',
  on: 'config',
  summary: 'A project on modern .NET has a <system.serviceModel> that nothing reads.',
  why: 'The .NET client reads no config file, and CoreWCF reads only the one that code passes to AddServiceModelConfigurationManagerFile. Endpoints and limits in any other file have no effect. A section that is no longer needed is reported as info.',
  *check({ model: { layout }, hostContext: { reader, reading } }: ResolvedConfig): Iterable<Report> {
    const written = reader === 'none' && isPartial(layout) ? layout.written : undefined;
    const group = written?.groups.find(({ children }) => children.length > 0);
    if (!written || !group) return;
    const model = new ServiceModel(written, [written.scopes[0]]);
    const code = reading.code?.();
    const name = group.file.path.split(/[\\/]/).at(-1) ?? '';
    const loss = code && (lostServices(model, code, reading, name) ?? lostClients(model, code));
    const isParsedByCode = code && (code.hasString(GROUP) || code.hasString(`${GROUP}/client`) || code.hasString(name));
    yield {
      at: nameSpan(group),
      message: `nothing reads <${GROUP}> on modern .NET${loss ? `, so ${loss.message}` : ''}`,
      help: loss?.help ?? 'move the settings that are still needed into code, then remove the section',
      related: loss?.related,
      doubt:
        infoIf(!loss, 'nothing shows that the application still needs it') ??
        infoIf(isParsedByCode, "the application's own code may read the file"),
    };
  },
};

type Loss = Pick<Report, 'message' | 'help' | 'related'>;

function lostServices(model: ServiceModel, code: Codebase, reading: Reading, file: string): Loss | undefined {
  const service = model.services.values().find(({ endpoints }) => endpoints.length > 0);
  if (!service || !reading.usesCoreWcf || reading.givesOtherFile || !usesName(code, 'UseServiceModel'))
    return undefined;
  if (usesName(code, 'AddServiceEndpoint', 'AddServiceWebEndpoint')) return undefined;
  return {
    message: `${service.name.value ?? 'the service'} has no endpoint`,
    help: `call services.AddServiceModelConfigurationManagerFile("${file}"), or add the endpoints in UseServiceModel`,
    related: [related(code.firstUseOf('UseServiceModel')?.at, 'the host starts here')],
  };
}

function lostClients(model: ServiceModel, code: Codebase): Loss | undefined {
  if (creationsIn(code).size === 0) return undefined;
  for (const { contract, binding, bindingConfiguration } of model.clients.values()) {
    if (contractsLike(code, contract.value ?? '').length === 0) continue;
    const definition = model.bindings.of(binding.value ?? '').lookup(bindingConfiguration).target;
    for (const element of definition?.descendants() ?? []) {
      const limit = element.readings
        .map(({ attribute }) => attribute)
        .find(({ name }) => LIMIT.test(name) && element.changes(name) && !usesName(code, name));
      if (!limit) continue;
      return {
        message: `the client of ${contract.value} does not get ${limit.name}="${limit.value}"`,
        help: `set ${limit.name.replace(/^./, (first) => first.toUpperCase())} on the binding in code, and remove the section`,
        related: [related(nameSpan(limit), 'this setting has no effect')],
      };
    }
  }
  return undefined;
}
