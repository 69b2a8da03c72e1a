import {
  attributeNamed,
  type CodeAttribute,
  type CodeType,
  doubtIf,
  hostingFlag,
  namedArgument,
  openingDoubt,
  parentsIn,
  pathOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  type Span,
  wordPattern,
} from '../../src/rule-api.js';
import { settingAt, typeDoubt } from '../shared/contracts.js';

export const aspnetCompatibilityMismatch: Rule = {
  id: 'aspnet-compatibility-mismatch',
  category: 'source',
  severity: 'error',
  on: 'service',
  summary: 'The service class and aspNetCompatibilityEnabled disagree.',
  why: 'Without compatibility mode a service runs outside the ASP.NET pipeline: HttpContext.Current is null, and a class that requires the mode is not activated.',
  exceptions: [
    'InvalidOperationException: requires ASP.NET compatibility',
    'InvalidOperationException: does not support ASP.NET compatibility',
    'InvalidOperationException: ASP.NET compatibility is enabled for this application',
    'InvalidOperationException: ASP.NET routing integration feature requires ASP.NET compatibility',
    'InvalidOperationException: This service requires ASP.NET compatibility and must be hosted in IIS',
  ],
  *check(service: Service, { model, hostContext }: ResolvedConfig): Iterable<Report> {
    const { name, at: serviceAt, type, hosting } = service;
    if (!type) return;
    const attribute = attributeNamed(type.attributes, 'AspNetCompatibilityRequirements');
    const mode = hostContext.code?.enumName(namedArgument(attribute, 'RequirementsMode'));
    // The config of a library is for test tools, and the library may well run in a site.
    if (attribute && mode === 'required' && hostContext.hosting === 'self' && hostContext.role() === 'application')
      yield* checkSelfHosted(service, attribute);
    if (hosting !== 'iis') return;
    const enabled = hostingFlag(model, 'aspNetCompatibilityEnabled');
    if (enabled.value === undefined) return;
    const help = 'set <serviceHostingEnvironment aspNetCompatibilityEnabled="true" />';
    const at = enabled.written ? enabled.at : serviceAt;
    const common = {
      at,
      related: [related(attribute?.at, 'the class sets its RequirementsMode here'), related(serviceAt, 'the service')],
    };
    if (mode === 'required' && !enabled.value) {
      yield {
        ...common,
        message: `${name} requires ASP.NET compatibility, which is off`,
        help,
        doubt: typeDoubt(type) ?? doubtIf(!enabled.written, 'a parent site may turn it on'),
      };
    } else if (mode === 'notallowed' && enabled.value) {
      yield {
        ...common,
        message: `${name} does not allow ASP.NET compatibility, which is on`,
        help: 'change its RequirementsMode to Allowed',
        doubt: typeDoubt(type),
      };
    } else if (!enabled.value) {
      const use = firstContextUse(type);
      if (use)
        yield {
          at,
          message: `${name} reads HttpContext.Current, which is null without ASP.NET compatibility`,
          help: `${help}, or use OperationContext`,
          related: [related(use, 'read here')],
          doubt: { reason: 'the host opens, and only calls that read the context fail', at: use },
        };
    }
  },
};

function* checkSelfHosted(service: Service, attribute: CodeAttribute): Generator<Report> {
  const { name, type, hostCode, behavior, isIdle } = service;
  if (isIdle) return;
  yield {
    at: settingAt(attribute, 'RequirementsMode'),
    message: `${name} requires ASP.NET compatibility, but is hosted outside IIS`,
    help: 'change its RequirementsMode to Allowed, or host it in IIS',
    related: [related(hostCode?.at ?? service.at, 'it is hosted here')],
    doubt:
      openingDoubt(service) ??
      typeDoubt(type) ??
      doubtIf(
        behavior.opaque || hostCode?.setup.effects.length,
        'code may replace the attribute before the host opens',
        hostCode?.at,
      ),
  };
}

/** Code that tests the context for null expects to run without it. */
function firstContextUse(type: CodeType): Span | undefined {
  const uses = type
    .membersNear(wordPattern('HttpContext'))
    .flatMap(({ body }) => [...parentsIn(body)])
    .filter(([found]) => /\bHttpContext\.Current$/i.test(pathOf(found).join('.')));
  const isTested = uses.some(([, parent]) => parent?.kind === 'operation');
  return isTested ? undefined : uses.find(([, parent]) => parent?.kind === 'member')?.[0].at;
}
