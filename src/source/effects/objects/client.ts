import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { ClientSetup, Effect } from '../effects.js';
import {
  type ArgumentValue,
  type Call,
  isNull,
  optionsOf,
  textOf,
  typeNameOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';
import { BindingObject } from './binding.js';
import { CodeObject } from './code-object.js';
import { configuredBinding, EndpointObject, typeReference } from './endpoint.js';
import { LIFECYCLE, OPENS, Openable, type Recorder } from './openable.js';

const REACHES_SETTINGS = /^(endpoint|channelfactory|(client)?credentials|createchannel\w*|configurechannelfactory)$/;

/** Which overload an argument of the constructor picks. */
function roleOf(value: Value): 'name' | 'binding' | 'address' | 'endpoint' | undefined {
  const type = typeNameOf(value) ?? '';
  if (type === 'String') return 'name';
  if (/Binding$/i.test(type) || optionsOf(value).some((option) => option instanceof BindingObject)) return 'binding';
  if (/^(Uri|EndpointAddress)$/i.test(type)) return 'address';
  return /Endpoint$/i.test(type) || value instanceof EndpointObject ? 'endpoint' : undefined;
}

/** The credentials of a client that is open. */
class ReadOnlyCredentials extends CodeObject {
  constructor(
    run: Recorder,
    at: Span,
    private readonly onSet: (at: Span) => void,
  ) {
    super(run, at);
  }

  override get(): Value {
    return this;
  }

  override set(_name: string, { at }: ArgumentValue): void {
    this.onSet(at);
  }
}

/** A proxy or a channel factory. */
export class ClientObject extends Openable<ClientSetup> {
  #endpoint = new EndpointObject(this.run, this.at);
  #usesConfig: boolean | undefined = false;
  #name: Value | undefined;
  /** The address and the via that `CreateChannel` was given. */
  #channel: readonly ArgumentValue[] = [];

  constructor(
    run: Recorder,
    at: Span,
    override className: string,
  ) {
    super(run, at);
  }

  get isProxy(): boolean {
    return this.className.endsWith('ClientBase');
  }

  override construct(given: readonly ArgumentValue[]): void {
    const { run, at, birth } = this;
    // The callback object comes first, and the contract may be given as a Type at either end.
    const args = given.slice(this.className.startsWith('Duplex') ? 1 : 0).filter(({ value }) => value.kind !== 'type');
    const [first, second] = args;
    const role = first ? roleOf(first.value) : this.isProxy ? 'name' : 'address';
    if (first) run.consult(first.value);
    this.#usesConfig = role && role === 'name';
    if (role === 'name' || !role) this.#endpoint.configure(configuredBinding(run, at, birth));
    if (role === 'name') this.#name = first?.value ?? { kind: 'constant', value: '*' };
    if (first?.value instanceof EndpointObject) this.#endpoint = first.value;
    else if (first && (role === 'binding' || role === 'endpoint')) this.#endpoint.set('binding', first);
    const address = role === 'address' ? first : second;
    if (address) this.#endpoint.set('address', address);
    if (role === 'endpoint' && !(first?.value instanceof EndpointObject))
      this.#endpoint.set('address', { value: UNKNOWN, at });
    this.#endpoint.behaviors.ensure('clientCredentials');
  }

  override get(name: string, at: Span): Value | undefined {
    if (name === 'endpoint') return this.#endpoint;
    if (name === 'channelfactory' || name === 'value') return this;
    if (name === 'credentials' || name === 'clientcredentials') {
      if (!this.openedAt) return this.#endpoint.behaviors.ensure('clientCredentials');
      return new ReadOnlyCredentials(this.run, at, (set) => this.isTooLate('credentialsAfterOpen', set));
    }
    if (!/^(inner(duplex)?)?channel$/.test(name)) return undefined;
    this.open(at);
    return UNKNOWN;
  }

  override set(): void {}

  override isChangedBy(name: string): boolean {
    return REACHES_SETTINGS.test(name);
  }

  override call({ name, args, at }: Call): Value | undefined {
    if (name.startsWith('createchannel')) {
      if (name.includes('token')) this.#endpoint.behaviors.add({ value: UNKNOWN, at });
      const addresses = args.filter(({ value }) => roleOf(value) === 'address');
      const isDuplex = this.className.startsWith('Duplex');
      this.#createChannel(addresses.length > 0 || isDuplex || name.includes('token') ? addresses : args, at);
    } else if (OPENS.test(name)) {
      // A factory may get its address later, from CreateChannel.
      if (this.isProxy) this.open(at);
    } else if (!LIFECYCLE.test(name)) {
      if (!this.isProxy) return undefined;
      this.open(at);
    }
    return UNKNOWN;
  }

  #createChannel(addresses: readonly ArgumentValue[], at: Span): void {
    const [address] = addresses;
    if (this.run.isTrial && address) this.#endpoint.set('address', address);
    this.#channel = addresses;
    if (this.openedAt && address) this.run.record(this);
    else this.open(at);
    this.#channel = [];
  }

  override escape(doubt: Doubt): void {
    // Code that receives a proxy nearly always just calls it. Code that receives a factory usually configures it.
    if (this.isProxy) this.#endpoint.lose('credentials', doubt);
    else this.#endpoint.escape({ ...doubt, reason: doubt.reason.replace(/^the object /, 'the channel factory ') });
  }

  setups(): ClientSetup[] {
    const { run, at, mistakes } = this;
    const [type] = this.typeArgs.get(undefined) ?? [];
    const name = this.#name;
    if (name) run.consult(name);
    return [
      {
        at,
        mistakes,
        contract: type && typeReference(run, { value: type, at }),
        usesConfig: this.#usesConfig,
        endpointName: name && !name.doubt ? textOf(name) : undefined,
        isWeb: this.className === 'WebChannelFactory',
        isOpened: !!this.openedAt,
        effects: [...this.#endpointEffects(), ...this.effects()],
      },
    ];
  }

  #endpointEffects(): Effect[] {
    const [address, via] = this.#channel.filter(({ value }) => !isNull(value));
    const channel = new EndpointObject(this.run, this.at);
    if (address) channel.set('address', address);
    if (via) channel.set('listenuri', via);
    return [...this.#endpoint.effects(), ...channel.effects()];
  }
}
