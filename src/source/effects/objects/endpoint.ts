import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { Effect, TypeReference, UnknownPart } from '../effects.js';
import { type Branch, Slot } from '../run/branch.js';
import { type ArgumentValue, constant, isNull, textOf, UNKNOWN, type Value } from '../run/values.js';
import { BehaviorList } from './behaviors.js';
import { BindingObject, bindingPart } from './binding.js';
import { CodeObject, objectsIn, type RunContext, UntrackedObject } from './code-object.js';
import { codeValue } from './settings.js';

const SETTINGS = ['address', 'name', 'listenUri', 'listenUriMode', 'isSystemEndpoint'] as const;

/** A host, a client or an endpoint: it has behaviors, and parts of it can become unknown. */
export class DescribedObject extends CodeObject {
  override concernsWcf = true;
  readonly behaviors: BehaviorList;
  readonly #lost = new Map<UnknownPart, Slot<Doubt>>();

  constructor(run: RunContext, at: Span, birth?: Branch) {
    super(run, at, birth);
    this.behaviors = new BehaviorList(run, at, this.birth);
  }

  lose(part: UnknownPart, doubt: Doubt): void {
    const slot = this.#lost.get(part) ?? new Slot<Doubt>();
    this.#lost.set(part, slot);
    slot.write(this.stamp(doubt, doubt.at));
  }

  override escape(doubt: Doubt): void {
    this.lose('everything', doubt);
  }

  protected untracked(part: UnknownPart, at: Span): UntrackedObject {
    return new UntrackedObject(this.run, at, (doubt) => this.lose(part, doubt));
  }

  effects(): Effect[] {
    this.run.consult(this);
    const lost = [...this.#lost].flatMap(([part, slot]) =>
      this.look(slot)
        .writes.slice(0, 1)
        .map(({ value: doubt }): Effect => ({ kind: 'unknown', part, doubt })),
    );
    return [...this.behaviors.effects(), ...lost];
  }
}

/** The service class or the contract that a `typeof`, a type argument or a string names. */
export function typeReference(run: RunContext, { value, at }: ArgumentValue): TypeReference | undefined {
  run.consult(value);
  if (value.kind === 'type') return { name: value.use.name, declared: value.declared, at };
  const name = textOf(value);
  return name === undefined ? undefined : { name, declared: undefined, isText: true, at };
}

/** A ServiceEndpoint, of a host or of a client. */
export class EndpointObject extends DescribedObject {
  contract: ArgumentValue | undefined;
  /** The config name of the standard endpoint kind, if any. */
  standardKind: string | undefined;
  #configuredBinding: BindingObject | undefined;
  #configuredName: string | undefined;

  /** Marks the endpoint as supplied by the config. Its behaviors are then not known. */
  configure(binding: BindingObject, name?: string): this {
    this.#configuredBinding = binding;
    this.behaviors.isComplete = false;
    this.writeAtBirth('binding', binding);
    this.#configuredName = name;
    return this;
  }

  get isConfigured(): boolean {
    return !!this.#configuredBinding;
  }

  override construct([contract, binding, address]: readonly ArgumentValue[]): void {
    this.contract = contract;
    if (this.standardKind && !this.standardKind.startsWith('web')) return;
    if (this.standardKind) this.lose('everything', { reason: 'code sets up a standard endpoint', at: this.at });
    if (binding) this.set('binding', binding);
    if (address) this.set('address', address);
  }

  override get(name: string, at: Span): Value | undefined {
    if (name === 'behaviors' || name === 'endpointbehaviors') return this.behaviors;
    if (name === 'contract') return this.untracked('dispatch', at);
    if (name === 'name') return this.read(name, () => constant(this.#configuredName || undefined, 'String'));
    return this.read(name);
  }

  override set(name: string, argument: ArgumentValue): void {
    const { value, at } = argument;
    if (name === 'contract') this.lose('dispatch', { reason: 'code replaces the contract of an endpoint', at });
    else if (name === 'binding' || SETTINGS.some((setting) => setting.toLowerCase() === name))
      this.write(name, value, at);
    else this.escape({ reason: 'code configures the endpoint in a way that wcflint does not follow', at });
    if (name === 'address' && value.hasIdentity)
      this.lose('identity', { reason: 'code gives the address an identity', at });
  }

  override escape(doubt: Doubt): void {
    super.escape(doubt);
    for (const binding of objectsIn(this.read('binding')))
      if (binding !== this.#configuredBinding) binding.escape(doubt);
  }

  override effects(): Effect[] {
    const effects: Effect[] = [];
    for (const name of SETTINGS) {
      const [last] = this.visible(name.toLowerCase()).writes;
      const value = last ? this.read(name.toLowerCase()) : UNKNOWN;
      if (last && !isNull(value))
        effects.push({ kind: 'set', name, value: codeValue(this.run, { value, at: last.at }) });
    }
    const [given] = this.visible('binding').writes;
    const binding = given && bindingPart(this.run, this.read('binding'));
    const isUnchanged = !given || (binding && !binding.isNew && binding.effects.length === 0);
    if (!isUnchanged) effects.push({ kind: 'setBinding', binding, at: given.at });
    return [...effects, ...super.effects()];
  }
}

export const configuredBinding = (run: RunContext, at: Span, birth: Branch, type?: string): BindingObject =>
  new BindingObject(run, at, type, false, [], birth);
