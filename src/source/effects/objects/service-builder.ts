// CoreWCF's `UseServiceModel`, whose callback adds services and endpoints to a builder.
import { cached } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import { type ArgumentValue, type Call, constant, optionsOf, typeNameOf, UNKNOWN, type Value } from '../run/values.js';
import { BindingObject } from './binding.js';
import { CodeObject, handOver } from './code-object.js';
import { EndpointObject } from './endpoint.js';
import { HostObject } from './host.js';
import type { Recorder } from './openable.js';
import { SettingsObject } from './settings.js';

export function useServiceModel(run: Recorder, { args, at }: Call): Value {
  const builder = new ServiceBuilder(run, at);
  for (const callback of args) callBack(callback, builder);
  builder.start();
  return UNKNOWN;
}

function callBack({ value, at }: ArgumentValue, object: Value): void {
  if (value.kind === 'function') value.invoke([{ value: object, at }]);
  else if (value.kind !== 'constant') handOver(object, at);
}

const isCallback = ({ value }: ArgumentValue): boolean =>
  optionsOf(value).some(({ kind }) => kind === 'function') || typeNameOf(value) === 'Action';

/** The ServiceOptions of `AddService`. */
class ServiceOptions extends CodeObject {
  override concernsWcf = true;

  constructor(
    run: Recorder,
    at: Span,
    private readonly host: HostObject,
  ) {
    super(run, at);
  }

  override get(name: string): Value | undefined {
    if (name === 'debugbehavior') return this.host.behaviors.ensure('serviceDebug');
    return name === 'baseaddresses' ? this.host.bases : undefined;
  }

  override escape(doubt: Doubt): void {
    for (const part of ['behaviors', 'baseAddresses'] as const) this.host.lose(part, doubt);
  }
}

class ServiceBuilder extends CodeObject {
  override concernsWcf = true;
  /** By service class. All unknown services share the key undefined. */
  readonly #hosts = new Map<unknown, HostObject>();
  readonly #added = new Set<HostObject>();
  readonly #earlyEndpoints = new Map<HostObject, Span>();
  /** CoreWCF runs these callbacks when it builds a host, so after all endpoints are added. */
  readonly #atStart: (() => void)[] = [];
  #lost: Doubt | undefined;

  constructor(
    protected override readonly run: Recorder,
    at: Span,
  ) {
    super(run, at);
  }

  override get(name: string, at: Span): Value | undefined {
    if (name === 'baseaddresses') this.#atStart.push(() => this.#forEach((host) => host.bases.addUnknown(at)));
    return UNKNOWN;
  }

  override call({ name, args, typeArgs, at }: Call): Value | undefined {
    const given = [...typeArgs.map((value) => ({ value, at })), ...args.filter((each) => !isCallback(each))];
    const callback = args.find(isCallback);
    switch (name) {
      case 'addservice':
        this.#addService(this.#hostOf(given[0], at), callback ?? given[1], at);
        return this;
      case 'addserviceendpoint':
      case 'addservicewebendpoint':
        this.#addEndpoint(given, callback, name === 'addservicewebendpoint', at);
        return this;
      case 'configureservicehostbase':
      case 'configureallservicehostbase': {
        const host = name === 'configureservicehostbase' ? this.#hostOf(given[0], at) : undefined;
        const change = args.at(-1);
        if (change) this.#later(() => this.#forEach((each) => (host ?? each) === each && callBack(change, each)));
        return UNKNOWN;
      }
      default:
        return undefined;
    }
  }

  override escape(doubt: Doubt): void {
    this.#lost = { ...doubt, reason: doubt.reason.replace(/^the object /, 'the service builder ') };
  }

  start(): void {
    for (const work of this.#atStart) work();
    this.#forEach((host) => {
      if (this.#lost) host.escape(this.#lost);
      // The host belongs to the method that calls UseServiceModel, whichever method added it.
      this.run.created(host);
      this.run.assuming(host.birth, () => host.open(this.at));
    });
  }

  #forEach(work: (host: HostObject) => unknown): void {
    for (const host of this.#hosts.values()) work(host);
  }

  #later(work: () => void): void {
    const isCertain = this.run.branch === this.birth;
    this.#atStart.push(isCertain ? work : () => this.run.maybe(work));
  }

  #hostOf(service: ArgumentValue | undefined, at: Span): HostObject {
    const type = service?.value.kind === 'type' ? service.value : undefined;
    return cached(this.#hosts, type && (type.declared ?? type.use.name), () => {
      const host = new HostObject(this.run, at, 'ServiceHost');
      host.startup = { at: this.at, isConditional: this.run.branch !== this.birth };
      // The container picks the class for an interface, so only the name is known.
      const known = type?.declared?.kind === 'interface' ? constant(type.declared.fullName) : type;
      host.initialize({ value: known ?? { kind: 'unknown', type: 'Type', fromCaller: service?.value.fromCaller }, at });
      return host;
    });
  }

  #addService(host: HostObject, options: ArgumentValue | undefined, at: Span): void {
    const early = this.#earlyEndpoints.get(host);
    if (early && host.service && !this.#lost && !this.#added.has(host) && this.run.branch === this.birth)
      host.mistakes.push({ kind: 'endpointBeforeService', name: host.service.name, at: early, other: at });
    this.#added.add(host);
    if (options) callBack(options, new ServiceOptions(this.run, at, host));
  }

  #addEndpoint(
    [service, contract, ...rest]: ArgumentValue[],
    callback: ArgumentValue | undefined,
    isWeb: boolean,
    at: Span,
  ): void {
    const { run } = this;
    const host = this.#hostOf(service, at);
    if (!this.#added.has(host) && !this.#earlyEndpoints.has(host)) this.#earlyEndpoints.set(host, at);
    const hasNoBinding = isWeb && (rest.length === 1 || /^(String|Uri)$/.test(typeNameOf(rest[0]?.value) ?? ''));
    const [binding, address, listenUri] = hasNoBinding
      ? [{ value: new BindingObject(run, at, 'webHttpBinding', true), at }, ...rest]
      : rest;
    const args = [contract, binding, address, listenUri].filter((each) => each !== undefined);
    const endpoint = host.call({ name: 'addserviceendpoint', args, typeArgs: [], at });
    if (!(endpoint instanceof EndpointObject)) return;
    const behavior = isWeb ? new SettingsObject(run, at, 'webHttp', true) : undefined;
    if (behavior) endpoint.behaviors.add({ value: behavior, at });
    if (callback) callBack(callback, behavior ?? endpoint);
  }
}
