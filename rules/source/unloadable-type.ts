import {
  absenceOf,
  activatedType,
  assemblyVersionOf,
  type Codebase,
  type CodeProject,
  doubtIf,
  hostKindOf,
  type QualifiedTypeName,
  type Report,
  type ResolvedConfig,
  type Rule,
  readTypeName,
  related,
  type Setting,
  sameIgnoringCase,
  sameName,
  simpleName,
  typeSettings,
  WebHost,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

export const unloadableType: Rule = {
  id: 'unloadable-type',
  category: 'source',
  severity: 'error',
  on: 'code',
  summary: 'The type of an extension, a validator or a host factory does not match the scanned projects.',
  why: 'WCF loads the type by its full name and its assembly. The assembly is the AssemblyName of the project, and a version in the name must match for a signed assembly.',
  exceptions: [
    'FileNotFoundException: Could not load file or assembly',
    'TypeLoadException: Could not load type',
    'ConfigurationErrorsException: registered for extension … could not be loaded',
    'HttpCompileException: CLR Type … could not be loaded during service compilation',
  ],
  *check(code: Codebase, config: ResolvedConfig): Iterable<Report> {
    const redirected = new WebHost(config.model.levels.flatMap(({ containers }) => containers)).redirectedAssemblies();
    for (const { value = '', at } of [...typeSettings(config), ...activatedTypes(config, code)]) {
      const reference = readTypeName(value);
      const problem = /[`[]/.test(value)
        ? undefined
        : (checkClass(code, reference) ??
          checkReference(config, code, reference) ??
          (redirected.includes(reference.assembly?.toLowerCase() ?? '') ? undefined : checkVersion(code, reference)));
      if (problem) yield { ...problem, at };
    }
  },
};

/**
 * The factories and services that .svc files and activations name with an assembly. Without one, ASP.NET searches all
 * of bin. A service class that exists nowhere is left to unknown-service-name.
 */
function activatedTypes({ services }: ResolvedConfig, code: Codebase): Setting<string>[] {
  return services
    .flatMap(({ activations }) => activations)
    .flatMap((activation) => {
      const { factory, service } = activation;
      const { isContainer, needsAssemblyName } = hostKindOf(factory.value);
      return (needsAssemblyName || !isContainer) && activatedType(activation, code) ? [factory, service] : [factory];
    })
    .filter(({ value }) => readTypeName(value ?? '').assembly);
}

type Problem = Omit<Report, 'at'>;

function checkClass(code: Codebase, { name, assembly }: QualifiedTypeName): Problem | undefined {
  const candidates = code
    .typesNamed(name)
    .filter(({ kind, project }) => (kind === 'class' || kind === 'interface') && project.facts.assemblyName);
  const isNamed = ({ facts }: CodeProject): boolean => sameIgnoringCase(facts.assemblyName ?? '', assembly ?? '');
  const exact = candidates.filter(({ fullName }) => fullName === name);
  if (exact.some(({ project }) => isNamed(project))) return undefined;
  const project = code.projects.find(isNamed);
  const isBinary = code.projects.some(({ facts }) =>
    facts.references.some((reference) => sameIgnoringCase(reference.name, assembly ?? '')),
  );
  const meant = project ? (candidates.find((candidate) => candidate.project === project) ?? exact[0]) : exact[0];
  if (!meant && project && absenceOf(code, `${name}, ${assembly}`))
    return {
      message: `${assembly} has no class "${name}"`,
      help: 'name a class of that project, or remove the setting that uses this type',
      related: [related(project.facts.at, 'all its source was scanned')],
      doubt: { reason: 'the build may generate the class' },
    };
  if (!meant || (!project && (isBinary || /^App_Code$/i.test(assembly ?? '')))) return undefined;
  const problem = project
    ? `${assembly} has no class "${name}"`
    : assembly
      ? `${name} is not in an assembly named "${assembly}"`
      : `without an assembly name, WCF cannot find ${name}`;
  return {
    message: problem,
    help: `write "${meant.fullName}, ${meant.project.facts.assemblyName}"`,
    related: [related(meant.at, 'the class')],
    doubt:
      typeDoubt(meant) ??
      (project
        ? doubtIf(!project.complete, 'some source of that project could not be read', project.facts.at)
        : doubtIf(assembly, 'an assembly of this name may be copied in from elsewhere')),
  };
}

/** The build copies only what a project references, though a script may copy more. */
function checkReference(
  { hostContext }: ResolvedConfig,
  code: Codebase,
  { name, assembly }: QualifiedTypeName,
): Problem | undefined {
  const [{ facts: host }] = code.projects;
  const isDeployed = code.projects.some(({ facts }) =>
    [facts.assemblyName, ...facts.references.map((reference) => reference.name)].some((other) =>
      sameName(other, assembly),
    ),
  );
  if (!assembly || isDeployed || !host.assemblyName || /^(System|Microsoft)\./.test(assembly)) return undefined;
  const project = hostContext.unreferencedProjects().find(({ facts }) => sameName(facts.assemblyName, assembly));
  const type = project?.typesNamed(simpleName(name)).find(({ fullName }) => fullName === name);
  return (
    type && {
      message: `${host.name} does not reference ${type.project.facts.name}, so the build does not copy ${assembly}.dll`,
      help: `add a project reference from ${host.name} to ${type.project.facts.name}`,
      related: [related(type.at, 'the class')],
      doubt: { reason: 'a script may copy the assembly' },
    }
  );
}

function checkVersion(
  code: Codebase,
  { assembly = '', version, isStrongNamed }: QualifiedTypeName,
): Problem | undefined {
  if (!version || !isStrongNamed || /^(System|Microsoft)\./.test(assembly)) return undefined;
  const project = code.projects.find(({ facts }) => sameIgnoringCase(facts.assemblyName ?? '', assembly));
  const shipped = project
    ? assemblyVersionOf(code, project)
    : code.projects.flatMap(({ facts }) => facts.references).find(({ name }) => sameIgnoringCase(name, assembly));
  const full = (text: string): string => `${text}.0.0.0`.split('.').slice(0, 4).map(Number).join('.');
  if (!shipped?.version || !/^[\d.]+$/.test(shipped.version) || full(shipped.version) === full(version))
    return undefined;
  return {
    message: `the type name asks for version ${version} of ${assembly}, but the project has ${shipped.version}`,
    help: 'remove the version, culture and key from the name, or update the version',
    related: [related(shipped.at, 'the version in use')],
    doubt: { reason: 'the old version may be in the global assembly cache, or the build may set another' },
  };
}
