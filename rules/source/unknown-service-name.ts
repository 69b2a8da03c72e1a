import {
  type Activation,
  absenceOf,
  activatedType,
  type Codebase,
  type CodeType,
  doubtIf,
  hostKindOf,
  implementedContracts,
  infoIf,
  listOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  type RuleDoubt,
  readTypeName,
  related,
  type Service,
  sameIgnoringCase,
  serviceNameOf,
  unsafe,
} from '../../src/rule-api.js';
import { classesMeantBy, codeBehind, unactivatedClasses } from '../shared/meant-class.js';

const IGNORED: RuleDoubt = { reason: 'WCF ignores this <service>, and the host may still open without it' };

export const unknownServiceName: Rule = {
  id: 'unknown-service-name',
  category: 'source',
  severity: 'error',
  atLoad: true,
  fixable: true,
  on: 'service',
  summary: 'A <service> or a .svc file names a class that has a different name in the code.',
  why: 'The name must be the full class name in its exact letter case, or the ConfigurationName of [ServiceBehavior]. A <service> that matches nothing is silently ignored. A name with no similar class is reported only when all the source of the expected assembly was scanned.',
  exceptions: [
    'InvalidOperationException: provided as the Service attribute value in the ServiceHost directive',
    'InvalidOperationException: serviceHostingEnvironment/serviceActivations could not be found',
    'ArgumentException: ServiceHost only supports class service types',
  ],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    const { code } = config.hostContext;
    if (!code) return;
    const reports = service.activations.map((activation) => checkActivation(config, code, activation));
    // A stale .svc file and the <service> may agree, while a route hosts the class without its settings.
    const isRoutedClass = (type: CodeType): boolean =>
      config.services.some((other) => other.type === type && other.hostCode?.route !== undefined);
    if (
      reports.length === 0 ||
      (reports.every(Boolean) && classesMeantBy(config, code, service, false).some(isRoutedClass))
    )
      reports.push(checkElement(config, code, service));
    yield* reports.filter((report) => report !== undefined);
  },
};

function checkElement(config: ResolvedConfig, code: Codebase, service: Service): Report | undefined {
  const { name, at, type, host, hostCode, endpoints, node } = service;
  if (type || !node || !name || name.startsWith('System.') || hostCode?.isDirect) return undefined;
  const bare = readTypeName(name).name;
  const sameName = code.typesNamed(bare);
  const isDeclared = sameName.some(({ fullName }) => fullName === bare);
  const isAbsent = !isDeclared && !!absenceOf(code, bare);
  // A container may know the class by any key, but a key is seldom spelt like a class that does not exist.
  if (host?.isContainer && (isDeclared || !bare.includes('.') || (!isAbsent && sameName.length === 0)))
    return undefined;
  const classes = classesMeantBy(config, code, service, isAbsent);
  const [meant, other] = classes;
  const message = `no service class is named "${name}", so this <service> is ignored`;
  if (!meant || other) {
    if (!isAbsent) return undefined;
    const choices = listOf(classes.slice(0, 5).map((candidate) => `"${serviceNameOf(code, candidate)}"`));
    return {
      at,
      message,
      help: meant ? `write ${choices}` : 'remove the <service>',
      doubt: infoIf(!meant, 'no other service class matches this <service>') ?? IGNORED,
    };
  }
  const right = serviceNameOf(code, meant);
  const [contract, second] = implementedContracts(code, meant).contracts;
  const keepsContract =
    second ||
    endpoints.every((endpoint) => !endpoint.node || endpoint.isSystem || endpoint.contract === contract?.name);
  return {
    at,
    message,
    help: `write name="${right}"${keepsContract || !contract ? '' : `, and contract="${contract.name}"`}`,
    related: [
      related(meant.at, `this class is "${right}"${right === meant.fullName ? '' : ', by its ConfigurationName'}`),
    ],
    fix: keepsContract && right ? unsafe([{ at, text: right }]) : undefined,
    doubt: IGNORED,
  };
}

function checkActivation(config: ResolvedConfig, code: Codebase, activation: Activation): Report | undefined {
  const { service, factory, at, path } = activation;
  const { name, assembly } = readTypeName(service.value ?? '');
  if (!name || name.includes('`') || hostKindOf(factory.value).isContainer || activatedType(activation, code))
    return undefined;
  if (
    config.hostContext.svcFiles
      .concat(config.hostContext.deeperSvcFiles)
      .some((svc) => svc.activation === activation && svc.hasInlineCode)
  )
    return undefined;
  if (assembly && !code.projects.some(({ facts }) => sameIgnoringCase(facts.assemblyName ?? '', assembly)))
    return undefined;
  const isFileName = /\.(svc|svc\.cs|svc\.vb|cs|vb)$/.test(name);
  const absence = isFileName ? 'likely' : absenceOf(code, service.value ?? '');
  const behind = codeBehind(code, activation);
  const sameName = code
    .typesNamed(isFileName ? name.replace(/(\.svc|\.cs|\.vb)+$/, '') : name)
    .filter((type) => implementedContracts(code, type).contracts.length > 0 && type.kind === 'class');
  const [meant, other] =
    [behind, sameName].find(({ length }) => length > 0) ?? (absence ? unactivatedClasses(config, code) : []);
  // Without an assembly name, ASP.NET searches every DLL in bin.
  const doubt = doubtIf(absence !== 'certain', 'a build step may copy an assembly with this class into bin');
  if (!meant || other)
    return (
      absence && {
        at,
        message: `${path} hosts "${name}", and there is no such class`,
        help: `name a service class, or remove ${path}`,
        doubt,
      }
    );
  const isEvident = sameIgnoringCase(meant.fullName, name) || behind.includes(meant);
  return {
    at,
    message: `${path} hosts "${name}", but the class is "${meant.fullName}"`,
    help: `write "${meant.fullName}"`,
    related: [related(meant.at, 'the class')],
    fix: assembly ? undefined : unsafe([{ at, text: meant.fullName }]),
    doubt: isEvident && meant.certain && code.complete ? undefined : doubt,
  };
}
