import { once } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Doubt } from '../../../model/doubt.js';
import { childElementNames } from '../../../schema/table.js';
import { BASE_ELEMENT, SETTING_OF_MEMBER, type WcfClass, wcfClassOf } from '../classes.js';
import type { CodeValue, Part, PartEffect } from '../effects.js';
import type { Branch } from '../run/branch.js';
import { type ArgumentValue, type Call, constant, startOf, UNKNOWN, usable, type Value } from '../run/values.js';
import { CodeObject, type RunContext, UntrackedObject } from './code-object.js';

const INT64_MAX = '9223372036854775807';
const TIMESPAN_MAX_SECONDS = 922_337_203_685;
/** The slot that records when the settings became unknown. No member has this name. */
const UNKNOWN_SINCE = '?';
const LOOKS_ONLY = /^(tostring|gettype|gethashcode|equals|getproperty|should\w+|can\w+)$/;
/** Members that lead to objects with no setting of their own. */
const UNTRACKED =
  /(parameters|^knowncertificates|^scopedcertificates|^announcementendpoints|^identityconfiguration|^allowedaudienceuris)$/;
const CERTIFICATE_LOOKUP = ['storelocation', 'storename', 'x509findtype', 'findvalue'];

const groups = once(() => new Set([...childElementNames().map((name) => name.toLowerCase()), 'username']));

function durationText(seconds: number): string {
  if (seconds >= TIMESPAN_MAX_SECONDS) return 'Infinite';
  const days = Math.floor(Math.abs(seconds) / 86_400);
  const time = new Date((Math.abs(seconds) % 86_400) * 1000)
    .toISOString()
    .slice(11, 23)
    .replace(/\.?0*$/, '');
  return `${seconds < 0 ? '-' : ''}${days > 0 ? `${days}.` : ''}${time.padEnd(8, '0')}`;
}

/** A value as a config would spell it. */
export function codeValue(run: RunContext, { value, at }: ArgumentValue): CodeValue {
  run.consult(value);
  if (value.kind !== 'constant') return { text: undefined, start: startOf(value), doubt: value.doubt, at };
  const given = value.value;
  if (typeof given !== 'number') return { text: String(given ?? ''), doubt: value.doubt, at };
  const text = value.type === 'TimeSpan' ? durationText(given) : given >= 2 ** 63 ? INT64_MAX : String(given);
  return { text, doubt: value.doubt, at };
}

/** A binding element, a behavior or a group of settings. Its properties are the attributes and children of a config element. */
export class SettingsObject extends CodeObject {
  override concernsWcf = true;
  #doubt: Doubt | undefined;

  constructor(
    run: RunContext,
    at: Span,
    /** Undefined when its class is not known. */
    readonly element: string | undefined,
    /** False for an object that the config or WCF supplies. */
    readonly isNew: boolean,
    private readonly parameters: WcfClass['parameters'] = [],
    birth?: Branch,
  ) {
    super(run, at, birth);
  }

  override construct(args: readonly ArgumentValue[]): void {
    args.forEach((argument, index) => {
      const name = this.parameters[index];
      if (name) this.set(name, argument);
      else this.lose(argument.at);
    });
  }

  override get(member: string, at: Span): Value {
    const name = SETTING_OF_MEMBER.get(member) ?? member;
    if (UNTRACKED.test(name)) return new UntrackedObject(this.run, at, (doubt) => this.escape(doubt));
    if (!groups().has(name)) return this.read(name);
    if (!this.slots.has(name)) this.#attach(name);
    return this.read(name);
  }

  /** A group of settings has been there since its owner was created. */
  #attach(name: string): void {
    const group = new SettingsObject(this.run, this.at, name, false, [], this.birth);
    group.holders.add(this);
    this.writeAtBirth(name, group);
  }

  override set(member: string, { value, at }: ArgumentValue): void {
    const name = SETTING_OF_MEMBER.get(member) ?? member;
    if (groups().has(name) && !this.slots.has(name)) this.#attach(name);
    // A value that only some builds set is not known for the one that is deployed.
    const kept = this.run.branch.isOfOneBuild && value.kind === 'constant' ? UNKNOWN : value;
    this.write(name, name === 'readerquotas' && kept instanceof SettingsObject ? kept.copy() : kept, at);
  }

  override call({ name, args, at }: Call): Value | undefined {
    const target = args[0]?.value;
    if (name === 'clone') return this.copy();
    if (name === 'copyto' && target instanceof SettingsObject) this.#copyTo(target);
    else if (name === 'setcertificate' || name === 'setdefaultcertificate') {
      const lookup = name === 'setcertificate' ? this : this.get('defaultcertificate', at);
      if (lookup.kind !== 'object') return undefined;
      if (args.length === CERTIFICATE_LOOKUP.length)
        for (const [index, argument] of args.entries()) lookup.set(CERTIFICATE_LOOKUP[index] ?? '', argument);
      else for (const setting of CERTIFICATE_LOOKUP) lookup.set(setting, { value: UNKNOWN, at });
    } else if (!LOOKS_ONLY.test(name)) return undefined;
    return UNKNOWN;
  }

  copy(): SettingsObject {
    const copy = new SettingsObject(this.run, this.at, this.element, this.isNew);
    this.#copyTo(copy);
    return copy;
  }

  #copyTo(target: SettingsObject): void {
    if (!this.isNew) target.lose(this.at);
    for (const name of this.slots.keys()) {
      const [last] = this.visible(name).writes;
      const value = this.read(name);
      if (last) target.write(name, value instanceof SettingsObject ? value.copy() : value, last.at);
    }
  }

  protected lose(at: Span): void {
    this.escape({ reason: 'code configures a binding or behavior in a way that wcflint does not follow', at });
  }

  override escape(doubt: Doubt): void {
    this.#doubt = doubt;
    this.write(UNKNOWN_SINCE, constant(true), doubt.at);
  }

  /** The changes made to the object so far. */
  part(name = this.element ?? ''): Part {
    this.run.consult(this);
    const [lost] = this.visible(UNKNOWN_SINCE).writes;
    const doubt = lost && (this.#doubt ?? { reason: 'the object is a copy of unknown settings', at: lost.at });
    const effects: PartEffect[] = doubt ? [{ kind: 'unknown', doubt }] : [];
    for (const key of this.slots.keys()) {
      const [last] = this.visible(key).writes;
      if (typeof key !== 'string' || key === UNKNOWN_SINCE || !last) continue;
      const effect = this.#effectOn(key, last.at);
      // Settings made before the object became unknown may have changed since, and a group does not record when its
      // settings were made.
      if (effect && (!lost || (last.time > lost.time && effect.kind === 'set'))) effects.push(effect);
    }
    return { name, at: this.at, id: this.id, isNew: this.isNew, effects };
  }

  #effectOn(name: string, at: Span): PartEffect | undefined {
    const value = this.read(name);
    if (!groups().has(name)) return { kind: 'set', name, value: codeValue(this.run, { value, at }) };
    this.run.consult(value);
    const group = usable(value, (only) => (only instanceof SettingsObject ? only.part(name) : undefined));
    if (group) return group.isNew || group.effects.length > 0 ? { kind: 'changeChild', child: group } : undefined;
    const doubt = { reason: 'these settings are chosen at run time', at };
    return { kind: 'changeChild', child: { name, at, id: 0, isNew: true, effects: [{ kind: 'unknown', doubt }] } };
  }
}

/** Whether a binding, a binding element or a behavior is of a type. Undefined when that is unknown. */
export function isInstance(run: RunContext, value: Value, type: Value): boolean | undefined {
  if (!(value instanceof CodeObject) || type.kind !== 'type') return undefined;
  if (type.declared) {
    if (value.declared) return run.code.ancestry(value.declared).types.includes(type.declared);
    return value instanceof SettingsObject && value.element ? false : undefined;
  }
  const wanted = wcfClassOf(run.code, type.use);
  if (!(value instanceof SettingsObject)) return value.declared && wanted?.element ? false : undefined;
  const { element } = value;
  if (!element || !wanted) return undefined;
  if (wanted.element) return wanted.element === element || wanted.element === BASE_ELEMENT[element];
  const family = /^(?:\w*(Security)|(Transport)|Message(Encoding))BindingElement$/.exec(wanted.name);
  if (!family) return /^Binding(Element)?$/.test(wanted.name) || undefined;
  return family[1] ? element === 'security' : element.endsWith(family[2] ?? family[3] ?? '');
}
