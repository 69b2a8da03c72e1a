// Finds the service class that the user meant, when a name matches no class.
import {
  type Activation,
  allContracts,
  type Codebase,
  type CodeType,
  contractOf,
  findContract,
  implementersOf,
  isServiceClass,
  type ResolvedConfig,
  readTypeName,
  type Service,
  serviceNameOf,
} from '../../src/rule-api.js';

const canBeHosted = ({ modifiers, typeParameters }: CodeType): boolean =>
  !modifiers.has('abstract') && typeParameters.length === 0;

const allServiceClasses = (code: Codebase): CodeType[] =>
  [...new Set(allContracts(code).flatMap((contract) => implementersOf(code, contract)))].filter(canBeHosted);

/** The service classes in the .svc file's own code file. */
export function codeBehind(code: Codebase, { at }: Activation): CodeType[] {
  const [project] = code.projects;
  return project
    .filesAt(`${at.file.path}.cs`, `${at.file.path}.vb`)
    .flatMap(({ types }) => types.map((part) => project.typeOf(part)))
    .filter((type) => canBeHosted(type) && isServiceClass(code, type));
}

/** The service classes that nothing activates. */
export const unactivatedClasses = ({ services }: ResolvedConfig, code: Codebase): CodeType[] =>
  allServiceClasses(code).filter(
    (type) => !services.some((service) => service.type === type && service.activations.length > 0),
  );

/** The unconfigured classes that this `<service>` may be meant for, using the strongest evidence available. */
export function classesMeantBy(
  { model, services }: ResolvedConfig,
  code: Codebase,
  service: Service,
  isAbsent: boolean,
): CodeType[] {
  const hosted = (): CodeType[] => [
    ...services.flatMap(
      ({ type, activations, hostCode }) => ((activations.length > 0 || hostCode?.isDirect) && type) || [],
    ),
  ];
  const byName = (): CodeType[] =>
    code.typesNamed(readTypeName(service.name).name).flatMap((type) => {
      const contract = contractOf(code, type);
      return isServiceClass(code, type) ? type : contract ? implementersOf(code, contract) : [];
    });
  const byContract = (): CodeType[] =>
    service.endpoints
      .flatMap(({ contract }) => (contract && findContract(code, contract)) || [])
      .flatMap((contract) => implementersOf(code, contract));
  const anyHosted = (): CodeType[] => (isAbsent && byContract().length === 0 ? hosted() : []);

  for (const evidence of [byName, byContract, anyHosted]) {
    const found = [...new Set(evidence())].filter((type) => {
      const name = serviceNameOf(code, type);
      return canBeHosted(type) && name !== undefined && !model.services.entries.has(name);
    });
    const running = found.length > 1 ? found.filter((type) => hosted().includes(type)) : [];
    if (found.length > 0) return running.length > 0 ? running : found;
  }
  return [];
}
