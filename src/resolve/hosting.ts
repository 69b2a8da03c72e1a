import type { Activation } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { readTypeName } from '../model/type-name.js';
import { mayBeInBinary } from '../source/absence.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import type { HostSetup } from '../source/effects/effects.js';
import { configureMethodOf } from '../source/effects/objects/host.js';
import { attributeOf, descend } from '../xml/nodes.js';
import {
  CONTAINER_HOST,
  CUSTOM_HOST,
  commonKind,
  factoryClass,
  type HostKind,
  hostKindInCode,
  hostKindOf,
} from './factories.js';
import { isSetupOf, type Program } from './program.js';

/** One way in which a service is hosted. */
export interface Host {
  /** Undefined when nothing in the scanned files shows the host. */
  readonly kind: HostKind | undefined;
  readonly setup?: HostSetup;
  /** The code names this service. */
  readonly isDirect?: boolean;
  /** The service's .svc files or activations ask for this host. */
  readonly isActivated?: boolean;
}

export interface HostedService {
  readonly name: string;
  readonly type: CodeType | undefined;
  readonly activations: readonly Activation[];
}

/** Never empty. */
export function hostsOf(model: ServiceModel, program: Program | undefined, service: HostedService): Host[] {
  const { name, type, activations } = service;
  const created = (setup: HostSetup, isDirect: boolean): Host => ({
    kind: hostKindInCode(setup.hostClass),
    setup,
    isDirect,
  });
  const direct = program?.hostsOf(name, type).map((setup) => created(setup, true)) ?? [];
  if (activations.length > 0)
    return [...activatedHosts(program, service), ...direct.filter(({ setup }) => setup?.route !== undefined)];
  if (direct.length > 0) return direct;
  const spring = type ? undefined : springHost(model, program?.code, name);
  if (spring) return [{ kind: spring }];
  const indirect = program?.hosts.filter((setup) => !setup.service) ?? [];
  if (indirect.length > 0 && !(program && type && configureMethodOf(program.code, type)))
    return indirect.map((setup) => created(setup, false));
  // The DLL that holds the class must open the host too, because the scanned code opens no host.
  if (program && !type && program.hosts.length === 0 && isSelfHostedInBinary(program.code, name))
    return [{ kind: CUSTOM_HOST }];
  return configuredByClass(program, service).map((setup) => ({ kind: undefined, setup }));
}

const isSelfHostedInBinary = (code: Codebase, name: string): boolean =>
  !code.projects[0].facts.isLibrary && !name.startsWith('System.') && mayBeInBinary(code, name);

/** What a static `Configure` method does, whoever creates the host. */
function configuredByClass(program: Program | undefined, { name, type }: HostedService): (HostSetup | undefined)[] {
  const configure = program && type && configureMethodOf(program.code, type);
  return configure ? program.activated(undefined, { name, declared: type, at: configure.at }) : [undefined];
}

function activatedHosts(program: Program | undefined, service: HostedService): Host[] {
  const { name, type, activations } = service;
  const [{ factory, at, service: named }] = activations as [Activation];
  const own = activations.every((each) => each.factory.value === factory.value)
    ? factoryClass(factory.value, program?.code)
    : undefined;
  if (!program || !own) {
    const kind = commonKind(
      activations.map((each) => (/\.xamlx$/i.test(each.path) ? CUSTOM_HOST : hostKindOf(each.factory.value))),
    );
    return configuredByClass(program, service).map((setup) => ({ kind, setup, isActivated: true }));
  }
  const setups = program.activated(own, { name: readTypeName(named.value ?? '').name, declared: type, at });
  // A factory may host another class than the one that it is asked for, and may take any text as the name.
  if (setups.length === 0 || !setups.every((setup) => isSetupOf(program.code, setup, name, type)))
    return [{ kind: CUSTOM_HOST, isActivated: true }];
  return setups.map((setup) => ({
    kind: { ...hostKindInCode(setup.hostClass), isContainer: true },
    setup,
    isActivated: true,
  }));
}

/** Spring.NET hosts an object under its id. Objects may be defined in other files too, so any plain word may be one. */
function springHost(model: ServiceModel, code: Codebase | undefined, name: string): HostKind | undefined {
  const sections = descend(
    model.levels.flatMap(({ containers }) => containers),
    'spring',
  );
  const objects = descend(sections, 'objects', 'object');
  const host = objects.find((object) =>
    descend([object], 'property').some(
      (property) =>
        attributeOf(property, 'name')?.value === 'TargetName' && attributeOf(property, 'value')?.value === name,
    ),
  );
  if (host)
    return /\.ServiceHostFactoryObject\b/.test(attributeOf(host, 'type')?.value ?? '') ? CONTAINER_HOST : CUSTOM_HOST;
  const isObject = objects.some((object) => (attributeOf(object, 'id') ?? attributeOf(object, 'name'))?.value === name);
  const usesSpring =
    sections.length > 0 ||
    !!code?.projects.some(({ facts }) => facts.references.some((reference) => reference.name === 'Spring.Services'));
  return isObject || (usesSpring && !name.includes('.')) ? CUSTOM_HOST : undefined;
}
