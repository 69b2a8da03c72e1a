import { groupBy } from '../collections.js';
import { type Activation, activationNode } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { readTypeName } from '../model/type-name.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { contractOf } from '../source/contracts/contract.js';
import { implementersOf, serviceNameOf } from '../source/contracts/lookup.js';
import { CUSTOM_HOST, hostKindOf } from './factories.js';
import type { Resolution } from './program.js';
import { resolveService, type ServiceRequest } from './service.js';
import type { Service } from './types.js';

export function activatedType({ service }: Activation, code: Codebase | undefined): CodeType | undefined {
  const { name } = readTypeName(service.value ?? '');
  return code?.typesNamed(name).find(({ fullName }) => fullName === name);
}

/** The `<service name>` that an activation leads to. A container takes an interface for the class that implements it. */
function activatedName(model: ServiceModel, activation: Activation, code: Codebase | undefined): string {
  const { name } = readTypeName(activation.service.value ?? '');
  const type = activatedType(activation, code);
  if (!code || !type) return name;
  const isKey = type.kind === 'interface' && activation.factory.value !== '' && !model.services.entries.has(name);
  const contract = isKey ? contractOf(code, type) : undefined;
  const [only, other] = contract ? implementersOf(code, contract) : [];
  return serviceNameOf(code, only && !other ? only : type) ?? name;
}

/** The services that this level writes or activates, and those that only code names. */
export function resolveServices(resolution: Resolution): Service[] {
  const { model, hostContext } = resolution;
  const { hosting, code, svcFiles, deeperSvcFiles } = hostContext;
  const rows = model.activations
    .values()
    .filter((row) => hosting === 'iis' && model.owns(row))
    .map(activationNode);
  const own = new Set([...rows, ...svcFiles.flatMap(({ activation }) => activation ?? [])]);
  const activations = groupBy([...own, ...deeperSvcFiles.flatMap(({ activation }) => activation ?? [])], (activation) =>
    activatedName(model, activation, code),
  );
  const untied = [...activations].filter(([name]) => !model.services.entries.has(name));
  // A container key or an interface in a .svc file may refer to any <service> that no file names.
  const mayBeKey = (activation: Activation): boolean => hostKindOf(activation.factory.value).isContainer;
  const fallback = untied.some(([, group]) => group.some(mayBeKey)) ? CUSTOM_HOST : undefined;
  const hasUnnamed = [...model.services.entries.keys()].some((name) => !activations.has(name));

  const requests: ServiceRequest[] = [];
  for (const [name, node] of model.services.entries) {
    const group = activations.get(name) ?? [];
    const isActivatedHere = group.some((activation) => own.has(activation));
    // A folder's own <service> of this name replaces this one for the .svc files in that folder.
    const isReplacedBelow = group.length > 0 && group.every((each) => hostContext.isReplacedBelow(each, name));
    if (isActivatedHere || (model.owns(node.element) && !isReplacedBelow))
      requests.push({ name: node.name.value ?? '', at: node.name.at, node, activations: group, fallback });
  }
  for (const [name, group] of model.services.complete ? untied : []) {
    const here = group.filter((activation) => own.has(activation));
    if (name && here[0] && !(hasUnnamed && here.some(mayBeKey)))
      requests.push({ name, at: here[0].at, node: undefined, activations: here, fallback: undefined });
  }
  const named = requests.flatMap((request) => resolveService(resolution, request));
  return [...named, ...servicesInCode(resolution, named)];
}

/** A host whose service no `<service>` or .svc file names, or whose service is not known at all. */
function servicesInCode(resolution: Resolution, named: readonly Service[]): Service[] {
  const { model, program } = resolution;
  if (!program?.ownsCode) return [];
  const claimed = new Set(named.map(({ hostCode }) => hostCode?.setup));
  const unclaimed = program.hosts.filter(
    (setup) => !claimed.has(setup) && !(setup.service && program.nodeOf(setup.service)),
  );
  const byName = groupBy(unclaimed, ({ service, effects }) => {
    if (service) return service.declared ? serviceNameOf(program.code, service.declared) : service.name;
    return effects.some(({ kind }) => kind === 'addEndpoint') ? '' : undefined;
  });
  return [...byName].flatMap(([name, [{ at, service }]]) => {
    // A route's factory may take an interface for the class that implements it.
    if (service?.declared?.kind === 'interface' || (name && model.services.entries.has(name))) return [];
    return resolveService(resolution, {
      name,
      at,
      node: undefined,
      activations: [],
      fallback: undefined,
      type: service?.declared,
    });
  });
}
