import { cached } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import { simpleName } from '../../../model/type-name.js';
import type { CodeType } from '../../code-project.js';
import type { Codebase } from '../../codebase.js';
import type { Member } from '../../facts.js';
import type { AddEndpoint, Effect, HostSetup, Part, TypeReference } from '../effects.js';
import type { Branch } from '../run/branch.js';
import { type ArgumentValue, type Call, constant, isNull, typeNameOf, UNKNOWN, type Value } from '../run/values.js';
import { unknown } from './behaviors.js';
import { type BindingObject, bindingPart } from './binding.js';
import { CodeObject, objectsIn } from './code-object.js';
import { configuredBinding, EndpointObject, typeReference } from './endpoint.js';
import { type Entry, type ListItem, ListObject } from './list.js';
import { LIFECYCLE, OPENS, Openable, type Recorder } from './openable.js';
import { codeValue } from './settings.js';

/** WCF adds these behaviors to every host that applies the config. */
const ALWAYS_THERE = ['serviceDebug', 'serviceAuthorization', 'serviceAuthenticationManager'];
const BEHAVIOR_OF_PROPERTY: Readonly<Record<string, string>> = {
  credentials: 'serviceCredentials',
  authorization: 'serviceAuthorization',
  authentication: 'serviceAuthenticationManager',
};
const RETRY = 'this endpoint is added after an exception, so an earlier endpoint may be missing';
const MOST_VARIANTS = 12;

/** `public static void Configure(ServiceConfiguration)`, which WCF calls in place of applying the config. */
export const configureMethodOf = (code: Codebase, service: CodeType): Member | undefined =>
  code
    .ancestry(service)
    .types.flatMap((type) => type.membersNear(/ServiceConfiguration/i))
    .find(
      ({ name, modifiers, parameters: [first] }) =>
        name === 'Configure' &&
        modifiers.has('static') &&
        /^ServiceConfiguration$/i.test(simpleName(first?.type?.name ?? '')),
    );

/** A ServiceHost. It also serves as its own description, and as the ServiceConfiguration of a `Configure` method. */
export class HostObject extends Openable<HostSetup> {
  readonly endpoints: ListObject;
  readonly bases: ListObject;
  route: string | undefined;
  startup: HostSetup['startup'];
  #service: ArgumentValue | undefined;
  #instance: HostSetup['instance'] = 'none';
  #appliesConfig = false;
  readonly #configured = new Map<Entry, number | undefined>();
  readonly #added = new Map<Entry, Pick<AddEndpoint, 'bindingWhenAdded' | 'isForEachContract'>>();
  #earlyMetadataEndpoint: Span | undefined;

  constructor(
    run: Recorder,
    at: Span,
    private readonly hostClass: string | undefined,
  ) {
    super(run, at);
    this.endpoints = new EndpointList(run, at, (entry) => this.#onAdd(entry));
    this.bases = new ListObject(run, at);
    this.behaviors.supply('ServiceBehavior');
    this.behaviors.onAdd = (name, mistake, added) => {
      if (!this.isTooLate('behaviorAfterOpen', added) && mistake && this.#isPlain) this.noteMistake(mistake);
      const early = name === 'serviceMetadata' && !this.openedAt ? this.#earlyMetadataEndpoint : undefined;
      this.noteMistake(early && { kind: 'metadataAddedLate', at: early, other: added });
    };
  }

  override construct(args: readonly ArgumentValue[]): void {
    const isOwn = /^(Web)?ServiceHost$/.test(this.hostClass ?? '');
    const [generic] = this.typeArgs.get(undefined) ?? [];
    const named =
      args.find(({ value }) => value.kind === 'type') ?? args.find(({ value }) => typeNameOf(value) === 'String');
    const first = generic ? { value: generic, at: this.at } : isOwn ? args[0] : named;
    if (!isOwn || !first)
      this.lose('baseAddresses', { reason: 'the host may get base addresses from elsewhere', at: this.at });
    else for (const base of args.slice(1)) if (!isNull(base.value)) this.bases.addAll(base);
    this.initialize(first);
    if (!isOwn && !first) this.#instance = undefined;
  }

  /** What the constructor does once it has the service: it applies the config, or what takes its place. */
  initialize(service: ArgumentValue | undefined): void {
    const { run } = this;
    const value = service?.value;
    const instance = value instanceof CodeObject && !value.isGiven ? value.declared : undefined;
    this.#service = service && instance ? { ...service, value: run.typeValueOf(instance) } : service;
    const isType = !value || typeNameOf(value) === 'Type';
    this.#instance = isType ? 'none' : instance ? 'object' : undefined;
    const custom =
      this.declared &&
      run.code.ancestry(this.declared).types.find((type) => type.membersNamed('CreateDescription').length > 0);
    if (custom) this.escape({ reason: `${custom.name} builds its own description of the service`, at: custom.at });
    if (!run.callDeclared(this, 'ApplyConfiguration', [])) this.#applyConfiguration();
  }

  get service(): TypeReference | undefined {
    return this.#service && typeReference(this.run, this.#service);
  }

  #applyConfiguration(): void {
    const type = this.service?.declared;
    const configure = type && configureMethodOf(this.run.code, type);
    if (configure) this.run.callStatic(configure, [{ value: this, at: this.at }]);
    else this.#loadConfig();
    for (const element of ALWAYS_THERE) this.behaviors.ensure(element);
  }

  #loadConfig(): void {
    const { run, service, at, birth } = this;
    if (this.#appliesConfig) return;
    this.#appliesConfig = true;
    const behaviors = service && run.config.behaviorsOf(service);
    for (const element of behaviors ?? []) this.behaviors.ensure(element);
    this.behaviors.isComplete = !!behaviors;
    const endpoints = service && run.config.endpointsOf(service);
    if (!endpoints) this.#addStandIn();
    const bindings = new Map<string, BindingObject>();
    endpoints?.forEach(({ name, bindingType, bindingKey }, index) => {
      const binding = cached(bindings, bindingKey, () => configuredBinding(run, at, birth, bindingType));
      const value = new EndpointObject(run, at, birth).configure(binding, name);
      this.#configured.set(this.endpoints.add({ value, at }, { branch: birth, index }), index);
    });
  }

  #addStandIn(): Entry {
    const { run, at, birth } = this;
    const value = new EndpointObject(run, at, birth).configure(configuredBinding(run, at, birth));
    const entry = this.endpoints.add({ value, at }, { branch: birth, isStandIn: true });
    this.#configured.set(entry, undefined);
    return entry;
  }

  #onAdd(entry: Entry): void {
    const endpoint = entry.value;
    if (!(endpoint instanceof EndpointObject) || endpoint.isConfigured) return;
    this.isTooLate('endpointAfterOpen', entry.at);
    const binding: Part | undefined = bindingPart(this.run, endpoint.read('binding'));
    this.#added.set(entry, { bindingWhenAdded: binding, isForEachContract: false });
  }

  #addEndpoint({ name, args, at }: Call): Value {
    const [first, binding, address, listenUri] = args;
    if (name === 'addserviceendpoint' && first && !binding) {
      this.endpoints.add({ value: first.value, at });
      return first.value;
    }
    const endpoint = new EndpointObject(this.run, at);
    const isProtocol = name === 'enableprotocol';
    if (isProtocol && first) endpoint.set('binding', first);
    else endpoint.construct([first, binding, address].filter((each) => each !== undefined));
    if (listenUri) endpoint.set('listenuri', listenUri);
    const contract = endpoint.contract && typeReference(this.run, endpoint.contract);
    if (
      simpleName(contract?.name ?? '') === 'IMetadataExchange' &&
      this.behaviors.has('serviceMetadata') === false &&
      this.#isPlain
    )
      this.#earlyMetadataEndpoint ??= at;
    const entry = this.endpoints.add({ value: endpoint, at });
    const added = this.#added.get(entry);
    if (added) this.#added.set(entry, { ...added, isForEachContract: isProtocol });
    return isProtocol ? this.untracked('everything', at) : endpoint;
  }

  get #isPlain(): boolean {
    return !this.effects().some((effect) => effect.kind === 'unknown' && effect.part === 'everything');
  }

  override get(name: string, at: Span): Value | undefined {
    const behavior = BEHAVIOR_OF_PROPERTY[name];
    if (behavior) return this.behaviors.ensure(behavior);
    switch (name) {
      // A KeyValuePair or a Lazy is followed as the host that it holds.
      case 'value':
      case 'description':
        return this;
      case 'behaviors':
        return this.behaviors;
      case 'endpoints':
        return this.endpoints;
      case 'baseaddresses': {
        // The config may add more.
        const bases = new ListObject(this.run, at);
        bases.addAll({ value: this.bases, at });
        bases.addUnknown(at);
        return bases;
      }
      case 'servicetype':
        return this.#service?.value;
      case 'implementedcontracts':
      case 'channeldispatchers':
        return this.untracked('dispatch', at);
      default:
        return undefined;
    }
  }

  override set(name: string, { value, at }: ArgumentValue): void {
    if (name === 'opening' && value.kind === 'function') this.run.maybe(() => value.invoke([{ value: this, at }]));
  }

  override isChangedBy(name: string): boolean {
    return !LIFECYCLE.test(name) && !OPENS.test(name) && name !== 'baseaddresses';
  }

  override call(call: Call): Value | undefined {
    const { name, args, at } = call;
    if (OPENS.test(name)) {
      if (!this.isTooLate('openedTwice', at)) this.open(at);
      return UNKNOWN;
    }
    switch (name) {
      case 'addserviceendpoint':
      case 'enableprotocol':
        return this.#addEndpoint(call);
      case 'adddefaultendpoints': {
        this.write(name, constant(true), at);
        const defaults = new ListObject(this.run, at);
        defaults.addUnknown(at, this.#addStandIn().value);
        return defaults;
      }
      case 'addbaseaddress':
        if (args[0]) this.bases.add(args[0]);
        return UNKNOWN;
      case 'initializedescription':
        this.initialize(args[0]);
        return UNKNOWN;
      case 'applyconfiguration':
        this.#applyConfiguration();
        return UNKNOWN;
      case 'loadfromconfiguration':
        if (args.length > 0) return undefined;
        this.#loadConfig();
        return UNKNOWN;
      case 'adddependencyinjectionbehavior':
        this.#instance = 'provider';
        return UNKNOWN;
      default:
        return LIFECYCLE.test(name) || /^(initializeruntime|incrementmanualflowcontrollimit)$/.test(name)
          ? UNKNOWN
          : undefined;
    }
  }

  /** A subclass may still change the host as it opens. */
  override prepare(): void {
    for (const name of ['OnOpening', 'OnOpen', 'InitializeRuntime']) this.run.callDeclared(this, name, []);
  }

  override escape(doubt: Doubt): void {
    super.escape({ ...doubt, reason: doubt.reason.replace(/^the object /, 'the host ') });
  }

  setups(): HostSetup[] {
    const optional = this.endpoints.items().filter(({ entry, isCertain }) => !isCertain && this.#added.has(entry));
    const branches = [...new Set(optional.map(({ entry }) => entry.branch))].slice(0, MOST_VARIANTS);
    return branches.length === 0
      ? [this.#setup()]
      : branches.map((branch: Branch) => this.run.assuming(branch, () => this.#setup()));
  }

  #setup(): HostSetup {
    const { at, hostClass, route, startup, mistakes, service } = this;
    const present = new Map(this.endpoints.items().map((item) => [item.entry, item]));
    const retry = [...present.keys()].find((entry) => this.#added.has(entry) && entry.branch.traits.isHandler);
    const effects: Effect[] = [
      ...(retry ? [{ kind: 'doubt', doubt: { reason: RETRY, at: retry.at } } as const] : []),
      ...this.bases.items().map((item) => this.#baseEffect(item)),
      ...this.endpoints.entries.flatMap((entry) => this.#endpointEffects(entry, present.get(entry))),
      ...this.visible('adddefaultendpoints').writes.map(
        (write): Effect => ({ kind: 'addDefaultEndpoints', at: write.at }),
      ),
      ...this.effects(),
    ];
    return {
      at,
      hostClass,
      route,
      startup,
      mistakes,
      service,
      effects,
      instance: this.#instance,
      ignoresConfig: !this.#appliesConfig,
    };
  }

  #baseEffect({ entry, isCertain }: ListItem): Effect {
    const address = codeValue(this.run, entry);
    return isCertain
      ? { kind: 'addBaseAddress', address }
      : unknown('baseAddresses', 'the base addresses are chosen at run time', entry.at);
  }

  #endpointEffects(entry: Entry, item: ListItem | undefined): Effect[] {
    const { value, at } = entry;
    const [endpoint] = objectsIn(value);
    const index = this.#configured.get(entry);
    if (this.#configured.has(entry) && endpoint instanceof EndpointObject) {
      if (!item)
        return [
          index === undefined ? unknown('everything', 'code removes endpoints', at) : { kind: 'removeEndpoint', index },
        ];
      const effects = endpoint.effects();
      if (!item.isCertain && index !== undefined)
        effects.push(unknown('everything', 'code may remove this endpoint', at));
      return effects.length > 0 ? [{ kind: 'changeEndpoint', index, effects }] : [];
    }
    const added = this.#added.get(entry);
    if (!item) return [];
    if (!added || !(value instanceof EndpointObject) || !item.isCertain)
      return [unknown('endpoints', 'code adds an endpoint that wcflint cannot follow', at)];
    const contract = value.contract && typeReference(this.run, value.contract);
    return [
      { kind: 'addEndpoint', at, contract, standardKind: value.standardKind, ...added, effects: value.effects() },
    ];
  }
}

class EndpointList extends ListObject {
  override concernsWcf = true;

  constructor(
    run: Recorder,
    at: Span,
    private readonly onAdd: (entry: Entry) => void,
  ) {
    super(run, at);
  }

  override add(...args: Parameters<ListObject['add']>): Entry {
    const entry = super.add(...args);
    this.onAdd(entry);
    return entry;
  }
}
