import type { Span } from '../../../files/source-file.js';
import { choicesOf } from '../../../schema/enums.js';
import { AUTHENTICATION_MODE_OF_METHOD } from '../classes.js';
import type { Part, PartEffect } from '../effects.js';
import {
  type ArgumentValue,
  type Call,
  constant,
  isNull,
  optionsOf,
  textOf,
  typeNameOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';
import { CodeObject, type RunContext } from './code-object.js';
import { ListObject } from './list.js';
import { codeValue, isInstance, SettingsObject } from './settings.js';

const BUILDS_ELEMENTS = ['CreateBindingElements', 'CreateMessageSecurity', 'GetTransport'];

/** Binding elements or behaviors, which code looks up by type. */
export class TypedList extends ListObject {
  protected override isOfType(value: Value, type: Value): boolean | undefined {
    return isInstance(this.run, value, type);
  }
}

export class BindingObject extends SettingsObject {
  #configuration: ArgumentValue | undefined;
  #elements: TypedList | undefined;
  /** Any element of a stack that the config or another binding supplied. */
  #placeholder: SettingsObject | undefined;

  override construct(args: readonly ArgumentValue[]): void {
    const [first, second] = args;
    if (!first) return;
    const isNamed = typeNameOf(first.value) === 'String';
    if (isNamed && !second) this.#configuration = first;
    else if (this.element === 'customBinding') {
      // Before the elements may come a name and a namespace.
      for (const argument of args.slice(isNamed ? 2 : 0)) this.#addElements(argument);
    } else if (/SecurityMode$/i.test(typeNameOf(first.value) ?? '')) {
      this.#setIn('security', 'mode', first);
      if (second) this.#setIn('reliablesession', 'enabled', second);
    } else {
      this.run.consult(first.value);
      this.lose(first.at);
    }
  }

  #setIn(group: string, name: string, argument: ArgumentValue): void {
    const settings = this.get(group, argument.at);
    if (settings.kind === 'object') settings.set(name, argument);
  }

  #addElements(argument: ArgumentValue): void {
    const { value, at } = argument;
    if (value instanceof BindingObject) this.#addElements({ value: value.#copyOfElements(at), at });
    else this.elements.addAll(argument);
  }

  get elements(): TypedList {
    if (this.#elements) return this.#elements;
    this.#elements = new TypedList(this.run, this.at, this.birth);
    this.#elements.concernsWcf = true;
    if (!this.isNew || this.#configuration || this.element !== 'customBinding') {
      this.#placeholder = new SettingsObject(this.run, this.at, undefined, false, [], this.birth);
      this.#elements.addUnknown(this.at, this.#placeholder);
    }
    return this.#elements;
  }

  #copyOfElements(at: Span): TypedList {
    const copies = new TypedList(this.run, at);
    copies.isOrdered = this.elements.isOrdered;
    this.elements.each(({ value, at: added, isStandIn }) =>
      copies.add({ value: value instanceof SettingsObject ? value.copy() : value, at: added }, { isStandIn }),
    );
    return copies;
  }

  override get(name: string, at: Span): Value {
    return name === 'elements' ? this.elements : super.get(name, at);
  }

  override set(name: string, argument: ArgumentValue): void {
    // These members only name the binding in the WSDL.
    if (name !== 'name' && name !== 'namespace') super.set(name, argument);
  }

  override call(call: Call): Value | undefined {
    if (call.name === 'createbindingelements') return this.#copyOfElements(call.at);
    return call.name.startsWith('build') ? UNKNOWN : super.call(call);
  }

  override finish(): void {
    const builds =
      this.declared &&
      this.run.code
        .ancestry(this.declared)
        .types.find((type) => BUILDS_ELEMENTS.some((name) => type.membersNamed(name).length > 0));
    if (builds) this.escape({ reason: `${builds.name} builds its own binding elements`, at: builds.at });
  }

  override part(): Part {
    const { effects, ...part } = super.part();
    const configuration = this.#configuration && codeValue(this.run, this.#configuration);
    return { ...part, configuration, effects: [...effects, ...this.#layers()] };
  }

  #layers(): PartEffect[] {
    const items = this.#elements?.items() ?? [];
    const [first, second] = items;
    const isUntouched =
      first && !second && first.entry.value === this.#placeholder && this.#placeholder.part().effects.length === 0;
    if (!this.#elements || isUntouched) return [];
    if (this.#placeholder || !this.#elements.isOrdered)
      return [{ kind: 'unknown', doubt: { reason: 'code changes the elements of the binding', at: this.at } }];
    return items.map(({ entry: { value, at }, isCertain }) => {
      this.run.consult(value);
      const isKnown = isCertain && value instanceof SettingsObject && value.element && !value.declared;
      const name = (value instanceof CodeObject && value.declared?.name) || 'unknown element';
      return { kind: 'addLayer', layer: isKnown ? value.part() : { name, at, id: 0, isNew: true, effects: [] } };
    });
  }
}

/** What is known of a binding that may be one of several. Undefined when its class is not known. */
export function bindingPart(run: RunContext, value: Value): Part | undefined {
  run.consult(value);
  const parts = optionsOf(value)
    .filter((option) => !isNull(option))
    .map((option) =>
      option instanceof BindingObject && (option.element || !option.isNew) ? option.part() : undefined,
    );
  const [first, second] = parts;
  if (!first || parts.some((part) => part?.name !== first.name || !part.isNew !== !first.isNew)) return undefined;
  const doubt = { reason: 'the binding is chosen at run time', at: first.at };
  return second ? { ...first, configuration: undefined, effects: [{ kind: 'unknown', doubt }] } : first;
}

/** The static methods and properties of WCF that give a binding, a binding element or a group of settings. */
export function createdByWcf(run: RunContext, owner: string, { name, args, at }: Call): Value | undefined {
  const key = `${owner.toLowerCase()}.${name}`;
  const mex = /^metadataexchangebindings\.createmex(\w+)binding$/.exec(key)?.[1];
  const protocol = ['Http', 'Https', 'Tcp', 'NamedPipe'].find((each) => each.toLowerCase() === mex);
  if (protocol) return new BindingObject(run, at, `mex${protocol}Binding`, true);
  if (key === 'xmldictionaryreaderquotas.max') {
    const quotas = new SettingsObject(run, at, 'readerQuotas', true);
    for (const quota of ['depth', 'stringcontentlength', 'arraylength', 'bytesperread', 'nametablecharcount'])
      quotas.set(`max${quota}`, { value: constant(2 ** 31 - 1), at });
    return quotas;
  }
  const method = /^\w*securitybindingelement\.create(\w+)bindingelement$/.exec(key)?.[1];
  if (!method) return undefined;
  const modes = choicesOf({ type: 'enum', enum: 'AuthenticationMode' });
  const mode = AUTHENTICATION_MODE_OF_METHOD.get(method) ?? modes.find((each) => each.toLowerCase() === method);
  const security = new SettingsObject(run, at, 'security', true);
  security.set('authenticationmode', { value: constant(mode, 'AuthenticationMode'), at });
  for (const argument of args) {
    if (typeNameOf(argument.value) === 'MessageSecurityVersion' && textOf(argument.value))
      security.set('messagesecurityversion', argument);
    else if (mode?.startsWith('IssuedToken')) security.set('issuedtokenparameters', { ...argument, value: UNKNOWN });
    else if (mode === 'SecureConversation' && argument === args[0])
      security.set('secureconversationbootstrap', argument);
    else if (mode === 'SecureConversation' && argument === args[1])
      security.set('requiresecuritycontextcancellation', argument);
  }
  return security;
}
