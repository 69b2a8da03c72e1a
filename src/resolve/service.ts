import type { Span } from '../files/source-file.js';
import { Behavior } from '../model/behavior.js';
import type { Doubt } from '../model/doubt.js';
import type { Activation, ServiceNode } from '../model/nodes.js';
import { implied } from '../model/setting.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { findService, isServiceClass } from '../source/contracts/lookup.js';
import { serviceClassOf } from '../source/contracts/service-class.js';
import type { Part } from '../source/effects/effects.js';
import { namedArgument } from '../source/syntax.js';
import { baseAddress } from './addresses.js';
import { behaviorOf } from './behaviors.js';
import { CodeChanges } from './code-changes.js';
import type { HostKind } from './factories.js';
import { type Host, hostsOf } from './hosting.js';
import type { Resolution } from './program.js';
import { CORE_WCF, WCF } from './runtimes.js';
import { serviceEndpoints } from './service-endpoints.js';
import type { Service } from './types.js';
import { webServerOf } from './web-server.js';

export interface ServiceRequest {
  /** Empty when code hosts a service that is not known. */
  readonly name: string;
  readonly at: Span;
  readonly node: ServiceNode | undefined;
  readonly activations: readonly Activation[];
  /** The host to assume when none is seen. */
  readonly fallback: HostKind | undefined;
  readonly type?: CodeType;
}

/** The container creates the service, and every web endpoint gets its behavior. */
const CORE_WCF_HOST: HostKind = { style: 'web', isContainer: true, needsAssemblyName: false };
const EXCEPTION_DETAIL = 'includeexceptiondetailinfaults';

/** One for each way in which the service is hosted. */
export function resolveService(resolution: Resolution, request: ServiceRequest): Service[] {
  const { model, program } = resolution;
  const { name, activations } = request;
  const type = request.type ?? (program && name ? findService(program.code, name) : undefined);
  return hostsOf(model, program, { name, type, activations }).map((host) =>
    serviceIn(resolution, { ...request, type }, host),
  );
}

function serviceIn(
  resolution: Resolution,
  request: ServiceRequest,
  { kind, setup, isDirect = false, isActivated }: Host,
): Service {
  const { model, program, hostContext } = resolution;
  const { type: named } = request;
  const code = program?.code;
  const runtime = setup?.startup || hostContext.reader === 'corewcf' ? CORE_WCF : WCF;
  const host = runtime === CORE_WCF ? CORE_WCF_HOST : (kind ?? request.fallback);
  const server = runtime === CORE_WCF && code ? webServerOf(code) : undefined;
  // On .NET Framework, CoreWCF runs beside a config that only WCF reads.
  const readsConfig = hostContext.reader === runtime.id;
  const node = readsConfig ? request.node : undefined;
  const changes = new CodeChanges(resolution, [...(setup?.effects ?? []), ...(server?.effects() ?? [])]);
  const activations = isActivated ? request.activations : [];
  const at = node || isActivated || !setup ? request.at : setup.at;
  // A web application may open a host of its own too.
  const isOfConfig = node || isActivated || !setup || setup.route !== undefined;
  const hosting = isOfConfig && runtime === WCF ? hostContext.hosting : 'self';
  // A container may host a class that it generates, and take only its name and attributes from this one.
  const type = code && named && host?.isContainer && !isServiceClass(code, named) ? undefined : named;
  const isCustom = host?.style === 'unknown';
  // Under IIS, a service runs only if a .svc file, an activation or a route names it.
  const hostsOthers =
    hosting === 'self'
      ? !!program?.hosts.length
      : !!type && !setup && !!code?.complete && hostContext.svcFiles.some(({ activation }) => activation);
  const isIdle = !host && hostsOthers;

  const given = changes
    .ofKind('addBaseAddress')
    .map(({ address }) => baseAddress(implied(changes.use(address), address.at), address.start));
  const own =
    hosting === 'self' ? [...given, ...(node?.baseAddresses.map((setting) => baseAddress(setting)) ?? [])] : [];
  // A CoreWCF service with no base addresses of its own has those of the web server, which a deployment may add to.
  const hasServerBases = runtime === CORE_WCF && own.length === 0;
  const bases = hasServerBases && !changes.unknown('baseAddresses') ? (server?.bases ?? []) : own;
  const isConfigKnown = node ? node.complete : model.services.complete || !readsConfig;
  const knowsBases =
    hosting === 'self' &&
    !hasServerBases &&
    isConfigKnown &&
    bases.every(({ scheme }) => scheme) &&
    !(kind && changes.ofKind('unknown').some(({ part }) => part === 'baseAddresses'));
  const behaviorReference = model.behaviors.service.lookup(node?.behaviorConfiguration ?? implied('', at));
  const configured =
    setup?.ignoresConfig || runtime === CORE_WCF
      ? Behavior.NONE
      : node || model.services.complete
        ? behaviorOf(behaviorReference)
        : Behavior.UNKNOWN;
  // If the config has the same setting, the finding is reported there.
  const sendsDetail =
    configured.get('serviceDebug')?.flag('includeExceptionDetailInFaults').value &&
    !changes.ofKind('addBehavior').some(({ behavior }) => behavior.name === 'serviceDebug');
  const behavior = changes.behavior(configured, at, code && !sendsDetail ? exceptionDetailOf(code, type, changes) : []);
  const ofHost: Doubt | undefined = isCustom
    ? { reason: 'a custom host or factory may change the service', at: setup?.at ?? at }
    : undefined;
  const service: Service = {
    name: request.name || 'the service',
    node,
    at,
    activations,
    runtime,
    server,
    hosting,
    host,
    behaviorReference,
    behavior,
    bases,
    getsOtherBases: knowsBases ? (isDirect && !isCustom && code?.complete ? false : undefined) : true,
    endpoints: [],
    type,
    hostCode: setup && {
      at: setup.at,
      instance: setup.instance,
      route: setup.route,
      setup,
      isDirect: isDirect || !request.name,
    },
    getsOtherEndpoints:
      isCustom || !!changes.unknown('endpoints') || (!node && !isActivated && (!isConfigKnown || !request.name)),
    isIdle,
    doubt:
      changes.doubt ??
      ofHost ??
      otherDoubt(request, isIdle, setup && !isDirect && !isActivated && kind ? setup : undefined),
    dispatchDoubt: changes.unknown('dispatch') ?? ofHost ?? attributeChange(changes),
  };
  const written = setup?.ignoresConfig ? [] : (node?.endpoints ?? []);
  for (const endpoint of serviceEndpoints(resolution, service, written, changes)) service.endpoints.push(endpoint);
  return service;
}

function otherDoubt({ at, node }: ServiceRequest, isIdle: boolean, indirect: Host['setup']): Doubt | undefined {
  if (isIdle) return { reason: 'the program hosts other services, but not this service', at };
  if (node && indirect?.effects.some(({ kind }) => kind !== 'unknown'))
    return { reason: 'wcflint cannot tell which services this host is for', at: indirect.at };
  return undefined;
}

const serviceBehaviorOf = (changes: CodeChanges): Part | undefined =>
  changes.ofKind('addBehavior').findLast(({ behavior }) => behavior.name === 'ServiceBehavior')?.behavior;

/** Code has changed what `[ServiceBehavior]` says about instancing, concurrency and the like. */
function attributeChange(changes: CodeChanges): Doubt | undefined {
  const part = serviceBehaviorOf(changes);
  const isChanged =
    part?.isNew || part?.effects.some((effect) => effect.kind !== 'set' || effect.name !== EXCEPTION_DETAIL);
  return part && isChanged ? { reason: 'code changes the ServiceBehavior of the class', at: part.at } : undefined;
}

/** Exception details are on if `[ServiceBehavior]` or the debug behavior says so. */
function exceptionDetailOf(code: Codebase, type: CodeType | undefined, changes: CodeChanges): Part[] {
  const assigned = serviceBehaviorOf(changes)?.effects.find(
    (effect) => effect.kind === 'set' && effect.name === EXCEPTION_DETAIL,
  );
  const serviceClass = type && serviceClassOf(code, type);
  const argument = serviceClass?.knowsBehavior ? namedArgument(serviceClass.behavior, EXCEPTION_DETAIL) : undefined;
  const value =
    assigned?.kind === 'set' ? assigned.value : argument && { text: String(code.constant(argument)), at: argument.at };
  if (value?.text !== 'true') return [];
  return [
    {
      name: 'serviceDebug',
      at: value.at,
      id: 0,
      isNew: false,
      effects: [{ kind: 'set', name: EXCEPTION_DETAIL, value }],
    },
  ];
}
