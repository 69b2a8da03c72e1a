import { groupBy } from '../collections.js';
import type { Span } from '../files/source-file.js';
import { type Activation, activationNode, type ServiceNode } from '../model/nodes.js';
import type { ServiceModel } from '../model/service-model.js';
import { implied } from '../model/setting.js';
import { readTypeName } from '../model/type-name.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { contractOf, findService, implementersOf, isServiceClass, serviceNameOf } from '../source/contracts/index.js';
import { hostSites } from '../source/host-sites.js';
import { configuresItself } from '../source/hosts.js';
import { baseAddress } from './addresses.js';
import { defaultEndpoints } from './default-endpoints.js';
import { behaviorOf } from './endpoint.js';
import { CUSTOM_HOST, type HostKind, hostKindOf } from './factories.js';
import { activatedHost, basesInCode, createdHost } from './hosting.js';
import type { Surroundings } from './surroundings.js';
import type { Service } from './types.js';
import { resolveEndpoints } from './written-endpoints.js';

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

/** The services that this level writes or activates. */
export function resolveServices(model: ServiceModel, surroundings: Surroundings): Service[] {
  const { hosting, code, svcFiles, deeperSvcFiles } = surroundings;
  const rows = model.activations
    .values()
    .filter((row) => hosting === 'iis' && model.owns(row))
    .map(activationNode);
  const own = new Set([...rows, ...svcFiles.flatMap(({ activation }) => activation ?? [])]);
  const activations = groupBy([...own, ...deeperSvcFiles.flatMap(({ activation }) => activation ?? [])], (activation) =>
    activatedName(model, activation, code),
  );
  const untied = [...activations].filter(([name]) => !model.services.entries.has(name));
  // A container key or an interface in a .svc file may stand for any <service> that no file names.
  const mayBeKey = (activation: Activation): boolean => hostKindOf(activation.factory.value).isContainer;
  const fallback = untied.some(([, group]) => group.some(mayBeKey)) ? CUSTOM_HOST : undefined;
  const hasUnnamed = [...model.services.entries.keys()].some((name) => !activations.has(name));

  const requests: ServiceRequest[] = [];
  for (const [name, node] of model.services.entries) {
    const group = activations.get(name) ?? [];
    if (model.owns(node.element) || group.some((activation) => own.has(activation)))
      requests.push({ name: node.name.value ?? '', at: node.name.at, node, activations: group, fallback });
  }
  for (const [name, group] of model.services.complete ? untied : []) {
    const here = group.filter((activation) => own.has(activation));
    if (name && here[0] && !(hasUnnamed && here.some(mayBeKey)))
      requests.push({ name, at: here[0].at, node: undefined, activations: here, fallback: undefined });
  }
  return requests.map((request) => resolveService(model, surroundings, request));
}

interface ServiceRequest {
  readonly name: string;
  readonly at: Span;
  readonly node: ServiceNode | undefined;
  readonly activations: readonly Activation[];
  /** The host to assume when none is seen. */
  readonly fallback: HostKind | undefined;
}

export function resolveService(model: ServiceModel, surroundings: Surroundings, request: ServiceRequest): Service {
  const { hosting, code } = surroundings;
  const { name, at, node, activations } = request;
  const named = code && name ? findService(code, name) : undefined;
  const { kind: host = request.fallback, code: hostCode } =
    activations.length > 0 ? activatedHost(activations, code) : createdHost(model, code, named, name);
  // A container may host a class that it generates, and take only its name and attributes from this one.
  const type = code && named && host?.isContainer && !isServiceClass(code, named) ? undefined : named;
  const selfConfigured = code && type && configuresItself(code, type);
  const isCustom = host?.style === 'unknown' || !!selfConfigured;
  const codeBases = hosting === 'self' ? basesInCode(code, hostCode) : undefined;
  const bases = hosting === 'self' ? [...(codeBases ?? []), ...(node?.baseAddresses.map(baseAddress) ?? [])] : [];
  const basesInView = codeBases && node?.complete !== false && bases.every(({ uri }) => uri);
  const provenPlain = hostCode?.isDirect && !isCustom && code?.complete;
  const isIdle = hosting === 'self' && !!code && !host && hostSites(code).length > 0;
  const behaviorReference = model.behaviors.service.lookup(node?.behaviorConfiguration ?? implied('', at));
  const service: Service = {
    name,
    node,
    at,
    activations,
    hosting,
    host,
    behaviorReference,
    behavior: behaviorOf(behaviorReference),
    bases,
    getsOtherBases: basesInView ? (provenPlain ? false : undefined) : true,
    endpoints: [],
    type,
    hostCode,
    getsOtherEndpoints: isCustom || !!hostCode?.addsEndpoints,
    isIdle,
    sure: !isCustom && !isIdle && !hostCode?.editsDescription,
    doubt:
      isCustom || hostCode?.editsDescription
        ? { reason: 'code may change the host before it opens', at: hostCode?.at ?? at }
        : isIdle
          ? { reason: 'the program hosts other services, and not this one', at }
          : undefined,
    ignoresConfig: selfConfigured === 'instead',
  };
  const endpoints = node?.endpoints.length
    ? resolveEndpoints(model, node.endpoints, service, surroundings)
    : defaultEndpoints(model, service, code);
  for (const endpoint of endpoints) service.endpoints.push(endpoint);
  return service;
}
