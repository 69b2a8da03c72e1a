// The objects that `new` and static calls give, for classes outside the scanned source.
import type { Span } from '../../../files/source-file.js';
import { simpleName } from '../../../model/type-name.js';
import type { TypeUse } from '../../facts.js';
import { type WcfClass, wcfClassOf } from '../classes.js';
import { type Call, UNKNOWN, type Value } from '../run/values.js';
import { BindingObject, createdByWcf, TypedList } from './binding.js';
import { ClientObject } from './client.js';
import { CodeObject } from './code-object.js';
import { EndpointObject } from './endpoint.js';
import { HostObject } from './host.js';
import { foreignHost, HostFactoryObject } from './host-factory.js';
import type { Recorder } from './openable.js';
import { useServiceModel } from './service-builder.js';
import { SettingsObject } from './settings.js';
import { UriBuilderObject } from './uri-builder.js';

const COLLECTION = /^(\w*(List|Collection|Dictionary)|HashSet|Queue|Stack|Hashtable|ConcurrentBag)$/i;

/** An object of a WCF class, or of a class that derives from one. Its constructor has yet to run. */
export function newWcfObject(run: Recorder, { name, role, element, parameters }: WcfClass, at: Span): CodeObject {
  switch (role) {
    case 'binding':
      return new BindingObject(run, at, element, true);
    case 'endpoint':
      return Object.assign(new EndpointObject(run, at), { standardKind: element });
    case 'host':
      return new HostObject(run, at, name);
    case 'hostFactory':
      return new HostFactoryObject(run, at, name);
    case 'proxy':
    case 'channelFactory':
      return new ClientObject(run, at, name);
    default:
      return new SettingsObject(run, at, element, true, parameters);
  }
}

/** Undefined for a class that wcflint does not know. */
export function newExternalObject(run: Recorder, type: TypeUse): CodeObject | undefined {
  const name = simpleName(type.name);
  const wcfClass = wcfClassOf(run.code, type);
  if (wcfClass) return newWcfObject(run, wcfClass, type.at);
  if (/^UriBuilder$/i.test(name)) return new UriBuilderObject(run, type.at);
  if (COLLECTION.test(name)) return new TypedList(run, type.at);
  return /Behavior$|BindingElement$/i.test(name)
    ? Object.assign(new CodeObject(run, type.at), { className: name })
    : undefined;
}

/** A static member of one of WCF's classes. `typeArgs` are those of the class. */
export function callWcfStatic(
  run: Recorder,
  owner: TypeUse,
  typeArgs: readonly Value[],
  call: Call,
): Value | undefined {
  const name = simpleName(owner.name);
  if (/^ContractDescription$/i.test(name) && call.name === 'getcontract') return call.args[0]?.value;
  const wcfClass = wcfClassOf(run.code, owner);
  if (wcfClass?.role !== 'channelFactory' || call.name !== 'createchannel') return createdByWcf(run, name, call);
  const factory = new ClientObject(run, owner.at, wcfClass.name);
  const count = wcfClass.name.startsWith('Duplex') ? 3 : 2;
  factory.typeArgs.set(undefined, typeArgs);
  factory.construct(call.args.slice(0, count));
  const [address, via] = call.args.slice(count - 1);
  return factory.call({ ...call, args: address && via ? [address, via] : [] });
}

/** The calls by which a dependency injection container is asked for a host. `registered` is the class that the statement names. */
export function hostFromContainer(
  run: Recorder,
  call: Call,
  owner: string,
  registered: Value | undefined,
): Value | undefined {
  const { name, args, typeArgs, at } = call;
  const [first, second] = typeArgs;
  const hostOf = (service: Value | undefined, hostClass?: Value): HostObject =>
    foreignHost(
      run,
      at,
      hostClass?.kind === 'type' && !hostClass.declared ? simpleName(hostClass.use.name) : undefined,
      service && { value: service, at },
    );
  if (name === 'useservicemodel') return useServiceModel(run, call);
  if (name === 'createservicehost') return hostOf(first ?? args.find(({ value }) => value.kind === 'type')?.value);
  const isRegistration = name === 'aswcfservice' || (owner === 'NinjectWcfConfiguration' && !!first);
  if (isRegistration) {
    const host = hostOf(first ?? registered, second);
    if (name === 'aswcfservice' || args.length > 0)
      host.escape({ reason: 'a dependency injection container configures the host', at });
    host.open(at);
    return UNKNOWN;
  }
  // As in `kernel.Get<NinjectServiceHost<Orders>>()`.
  const [service] = first?.kind === 'type' && wcfClassOf(run.code, first.use)?.role === 'host' ? first.use.args : [];
  return service && hostOf(run.typeValue(service), first);
}
