import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import type { CodeType } from '../../code-project.js';
import type { Codebase } from '../../codebase.js';
import { mayChangeDispatch } from '../../contracts/custom-behaviors.js';
import { classOfElement, wcfClassOf } from '../classes.js';
import type { Effect, OrderMistake } from '../effects.js';
import { type ArgumentValue, type Call, join, usable, type Value } from '../run/values.js';
import { TypedList } from './binding.js';
import { CodeObject } from './code-object.js';
import { SettingsObject } from './settings.js';

/** The behaviors of a service or an endpoint. It starts with those of the config. */
export class BehaviorList extends TypedList {
  override concernsWcf = true;
  /** False when the config may hold behaviors that are not listed. */
  isComplete = true;
  /** Where code removes behaviors of the config that are not listed. */
  #clearedAt: Span | undefined;
  /** Called for each behavior that code adds. */
  onAdd: (name: string | undefined, mistake: OrderMistake | undefined, at: Span) => void = () => {};

  /** Lists a behavior that is there without code adding it. `isPossible`: the config may or may not have it. */
  supply(element: string, isPossible = false): SettingsObject {
    const behavior = new SettingsObject(this.run, this.at, element, false, [], this.birth);
    super.add({ value: behavior, at: this.at }, { branch: this.birth, isStandIn: isPossible });
    return behavior;
  }

  #named(element: string): ReturnType<TypedList['items']> {
    return this.items((value) => value instanceof SettingsObject && value.element === element);
  }

  /** Undefined when it depends on a branch, or on a config that is not known. */
  has(element: string): boolean | undefined {
    const items = this.#named(element);
    const mayHoldMore = !this.isComplete || this.items((value) => value.kind !== 'object').length > 0;
    return items.some(({ isCertain }) => isCertain) || (items.length > 0 || mayHoldMore ? undefined : false);
  }

  /** As `host.Credentials` does: the behavior is added if it is missing. */
  ensure(element: string): Value {
    const items = this.#named(element);
    return items.length > 0 ? join(items.map(({ entry }) => entry.value)) : this.supply(element);
  }

  override add(argument: ArgumentValue, details?: Parameters<TypedList['add']>[1]): ReturnType<TypedList['add']> {
    const { value, at } = argument;
    const element = value instanceof SettingsObject && !value.declared ? value.element : undefined;
    const first = element
      ? this.#named(element).find(({ entry, isCertain }) => isCertain && !(entry.value as CodeObject).declared)
      : undefined;
    const other = first && (first.entry.value as SettingsObject).isNew ? first.entry.at : undefined;
    const mistake =
      element && first
        ? ({ kind: 'behaviorAddedTwice', name: classOfElement(element), at, other } as const)
        : undefined;
    if (!details?.isStandIn) this.onAdd(element, mistake, at);
    return super.add(argument, details);
  }

  override call(call: Call): Value | undefined {
    if (!this.isComplete && (call.name === 'clear' || call.name === 'removeat')) this.#clearedAt ??= call.at;
    const type = call.typeArgs[0] ?? call.args[0]?.value;
    const element = this.isComplete || !type ? undefined : this.#elementOf(type);
    if (
      element &&
      !this.entries.some(({ value }) => value instanceof SettingsObject && value.element === element && !value.isNew)
    )
      this.supply(element, true);
    const result = super.call(call);
    // A behavior of another library may come from the config or from an attribute.
    const isLookup = type?.kind === 'type' && !this.#elementOf(type) && /^(find|contains|)$/.test(call.name);
    return isLookup && result ? join([result, { kind: 'unknown' }]) : result;
  }

  #elementOf(type: Value): string | undefined {
    return type.kind === 'type' && !type.declared ? wcfClassOf(this.run.code, type.use)?.element : undefined;
  }

  effects(): Effect[] {
    if (this.#clearedAt) return [unknown('everything', 'code removes the configured behaviors', this.#clearedAt)];
    const present = new Map(this.items().map(({ entry, isCertain }) => [entry, isCertain]));
    const isReplaced = (element: string | undefined): boolean =>
      [...present.keys()].some(
        ({ value }) => value instanceof SettingsObject && value.isNew && value.element === element,
      );
    return this.entries.flatMap((entry): Effect[] => {
      const isCertain = present.get(entry);
      const { value, at, isStandIn } = entry;
      if (value instanceof SettingsObject && value.element && !value.isNew) {
        if (isCertain === undefined) return [{ kind: 'removeBehavior', name: value.element }];
        const behavior = value.part();
        const changes: Effect[] = behavior.effects.length > 0 ? [{ kind: 'addBehavior', behavior }] : [];
        return isCertain || isStandIn || isReplaced(value.element)
          ? changes
          : [unknown('behaviors', 'code may remove a behavior', at)];
      }
      return isCertain === undefined ? [] : this.#added(value, isCertain || this.#completesLookup(value), at);
    });
  }

  /** As in `if (Find<T>() == null) Add(new T())` on an unknown config: one way or the other, the behavior is there. */
  #completesLookup(value: Value): boolean {
    return (
      value instanceof SettingsObject &&
      this.entries.some((other) => other.isStandIn && (other.value as SettingsObject).element === value.element)
    );
  }

  #added(value: Value, isCertain: boolean, at: Span): Effect[] {
    this.run.consult(value);
    const object = usable(value, (only) => (only instanceof CodeObject ? only : undefined));
    const stock = object instanceof SettingsObject && object.element ? object.part() : undefined;
    const own = object?.declared;
    if (stock && !own)
      return isCertain
        ? [{ kind: 'addBehavior', behavior: stock }]
        : [unknown('behaviors', 'code adds a behavior only under a condition', at)];
    const name = own?.name ?? object?.className ?? 'unknown behavior';
    return customBehaviorEffects(this.run.code, name, own, at);
  }
}

/** What adding a behavior does when WCF does not have its class. `type` is undefined outside the scanned source. */
export function customBehaviorEffects(code: Codebase, name: string, type: CodeType | undefined, at: Span): Effect[] {
  const added: Effect = { kind: 'addBehavior', behavior: { name, at, id: 0, isNew: true, effects: [] } };
  if (type && !mayChangeDispatch(code, type)) return [added];
  return [added, unknown('dispatch', `the behavior ${name} may change how messages are dispatched`, at)];
}

export function unknown(part: Extract<Effect, { kind: 'unknown' }>['part'], reason: Doubt['reason'], at: Span): Effect {
  return { kind: 'unknown', part, doubt: { reason, at } };
}
