import type { Span } from '../../../files/source-file.js';
import { type ArgumentValue, type Call, textOf, typeNameOf, UNKNOWN, type Value } from '../run/values.js';
import { CodeObject, objectsIn } from './code-object.js';
import { HostObject } from './host.js';
import type { Recorder } from './openable.js';

/** A ServiceHostFactory, of WCF or of another library. */
export class HostFactoryObject extends CodeObject {
  /** The service that IIS asks for, which a factory may also get as a string. */
  #service: ArgumentValue | undefined;

  constructor(
    protected override readonly run: Recorder,
    at: Span,
    override className: string | undefined,
  ) {
    super(run, at);
  }

  /** Does what IIS does with a factory: asks it for a host, and opens that. */
  activate(service: ArgumentValue, route?: string): void {
    const { at } = service;
    this.#service = service;
    const bases = { value: UNKNOWN, at };
    const byName = [{ value: { kind: 'unknown', type: 'String' } as const, at }, bases];
    const made = this.run.callDeclared(this, 'CreateServiceHost', byName) ?? this.#create(byName, at);
    const hosts = objectsIn(made).filter((object) => object instanceof HostObject);
    for (const host of hosts.length > 0 ? hosts : [foreignHost(this.run, at, undefined, service)]) {
      // The host belongs to the code that adds the route, although the factory's method created it.
      this.run.created(host);
      host.route = route;
      host.open(at);
    }
  }

  override call({ name, args, typeArgs: [type], at }: Call): Value | undefined {
    if (name !== 'createservicehost') return undefined;
    return this.#create(type ? [{ value: type, at }, ...args] : args, at);
  }

  /** The overload that takes a string calls the one that takes a type. */
  #create([given, bases]: readonly ArgumentValue[], at: Span): Value {
    if (!given || typeNameOf(given.value) !== 'String') return foreignHost(this.run, at, this.className, given);
    const service = this.#service ?? given;
    const own = this.#service && bases && this.run.callDeclared(this, 'CreateServiceHost', [service, bases]);
    return own ?? foreignHost(this.run, at, this.className, service);
  }
}

/** A host that a factory or a container creates, with base addresses of its own choosing. */
export function foreignHost(
  run: Recorder,
  at: Span,
  hostClass: string | undefined,
  service: ArgumentValue | undefined,
): HostObject {
  const host = new HostObject(run, at, hostClass);
  host.lose('baseAddresses', { reason: 'the host may get base addresses from elsewhere', at });
  host.initialize(service);
  return host;
}

/** `new ServiceRoute(prefix, factory, serviceType)`. */
export function addRoute(run: Recorder, [prefix, factory, service]: readonly ArgumentValue[], at: Span): void {
  const given = factory?.value;
  const maker = given instanceof HostFactoryObject ? given : new HostFactoryObject(run, at, undefined);
  if (service) maker.activate({ value: service.value, at }, textOf(prefix?.value) ?? '');
}
