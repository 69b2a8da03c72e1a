// Applies what code sets to the elements of the config, so that the rest of wcflint need not know where a value came from.
import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import { ConfigElement, type Reading } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import { type AttributeFacts, type ChildName, type ExtensionPoint, stockExtensions } from '../schema/table.js';
import { parseValue } from '../schema/values.js';
import type { CodeValue, Effect, Part, UnknownPart } from '../source/effects/effects.js';
import type { Resolution } from './program.js';

const nameLike = (names: Iterable<string>, wanted: string): string | undefined =>
  [...names].find((name) => name.toLowerCase() === wanted.toLowerCase());

/**
 * WCF refuses the same numbers, encodings and addresses in code as in its config. Any other text that does not parse is
 * unknown. So is an address that is put together, since a piece of it may be filled in by code that was not followed.
 */
function parse(facts: AttributeFacts, text: string, { file, start, end }: Span): Reading['parsed'] {
  const parsed = parseValue(facts, text);
  if (!parsed.invalid) return parsed;
  if (parsed.invalid.correction !== undefined) return parseValue(facts, parsed.invalid.correction);
  const isOutOfRange = /^(int|long|timespan)$/.test(facts.type) && /^-?\d/.test(text);
  const isLiteralAddress = facts.type === 'uri' && file.text.slice(start, end).includes(`"${text}"`);
  return isOutOfRange || isLiteralAddress || facts.type === 'encoding' ? parsed : undefined;
}

/** The changes that code makes to one service or one endpoint. */
export class CodeChanges {
  /** Why a value that was applied may differ once deployed. */
  #valueDoubt: Doubt | undefined;

  constructor(
    private readonly resolution: Resolution,
    readonly effects: readonly Effect[],
  ) {
    const lost = this.unknown('everything');
    if (lost) resolution.unfollowed.push(lost);
  }

  ofKind<Kind extends Effect['kind']>(kind: Kind): Extract<Effect, { kind: Kind }>[] {
    return this.effects.filter((effect): effect is Extract<Effect, { kind: Kind }> => effect.kind === kind);
  }

  /** Why this part of the service or endpoint is not known. */
  unknown(part: UnknownPart): Doubt | undefined {
    return this.ofKind('unknown').find((effect) => effect.part === part || effect.part === 'everything')?.doubt;
  }

  /** Call this after the values have been applied. */
  get doubt(): Doubt | undefined {
    return this.unknown('everything') ?? this.ofKind('doubt')[0]?.doubt ?? this.#valueDoubt;
  }

  /** The text of a value that is being applied. */
  use({ text, doubt }: CodeValue): string | undefined {
    this.#valueDoubt ??= doubt;
    return text;
  }

  /** The element with these attributes set. */
  set(element: ConfigElement, values: Readonly<Record<string, CodeValue | undefined>>): ConfigElement {
    const effects = Object.entries(values).flatMap(([name, value]) =>
      value ? { kind: 'set' as const, name, value } : [],
    );
    return effects.length > 0 ? this.apply(element, { effects }) : element;
  }

  apply(base: ConfigElement, { effects, at, isNew }: Pick<Part, 'effects'> & Partial<Part>): ConfigElement {
    let { readings, children, opaque } = base;
    for (const effect of effects) {
      if (effect.kind === 'unknown') {
        [readings, children, opaque] = [[], [], true];
        if (base.name === 'binding')
          this.resolution.unfollowed.push({
            ...effect.doubt,
            reason: effect.doubt.reason.replace(/^the object /, 'a binding '),
          });
      } else if (effect.kind === 'addLayer')
        children = [...children, this.#extension('bindingElementExtensions', effect.layer)];
      else if (effect.kind === 'set') {
        const reading = this.#reading(base, effect.name, effect.value);
        if (reading)
          readings = [
            ...readings.filter(
              ({ facts }) => facts !== reading.facts && facts !== base.type.attributes.get(reading.attribute.name),
            ),
            reading,
          ];
        // The member may change any setting that nothing else sets.
        else opaque = true;
      } else {
        const name = nameLike(base.type.children.keys(), effect.child.name) as ChildName | undefined;
        const type = name && base.type.children.get(name);
        if (!name || !type) continue;
        const before = effect.child.isNew ? ConfigElement.absent(name, type, effect.child.at) : base.child(name);
        children = [...children.filter((child) => child.name !== name), this.apply(before, effect.child)];
      }
    }
    const element = base.changed({ at: isNew && !base.xml ? at : undefined, readings, children, opaque });
    this.resolution.elementsInCode.push(element);
    return element;
  }

  #reading({ type, name: owner }: ConfigElement, member: string, value: CodeValue): Reading | undefined {
    const name = nameLike(type.attributes.keys(), member);
    const written = name && type.attributes.get(name);
    if (!name || !written) return undefined;
    // In a config, 0 means the default for these settings. In code it does not.
    const isPositive = owner === 'readerQuotas' || /^(max(Pending)?Connections|listenBacklog)$/.test(name);
    const facts = isPositive ? { ...written, min: 1 } : written;
    const text = this.use(value);
    const { file, start, end } = value.at;
    const attribute = { name, value: text ?? '', file, start, end, valueStart: start };
    const parsed = text === undefined ? undefined : parse(facts, text, value.at);
    // Rules on single elements give errors without a doubt, so they get no value that a deployment may change.
    const isWithheld = value.doubt && (parsed?.invalid || name === 'bindingConfiguration');
    return { attribute, facts, parsed: isWithheld ? undefined : parsed, inCode: value.at };
  }

  /** A binding element or a behavior. `configured` is the one that the config has. */
  #extension(point: ExtensionPoint, part: Part, configured?: ConfigElement, isUnknown = false): ConfigElement {
    const stock = stockExtensions(point).get(part.name);
    if (!stock) return ConfigElement.absent(part.name, 'ClearBehaviorElement', part.at).changed({ role: 'custom' });
    const fresh = (): ConfigElement =>
      ConfigElement.absent(part.name, stock.type, part.at, isUnknown && !part.isNew).changed({ role: 'extension' });
    return this.apply((!part.isNew && configured) || fresh(), part);
  }

  /** `more` are behaviors from elsewhere than the effects, such as an attribute. */
  behavior(configured: Behavior, at: Span, more: readonly Part[] = []): Behavior {
    const added = [...this.ofKind('addBehavior').map(({ behavior }) => behavior), ...more].filter(
      ({ name }) => name !== 'ServiceBehavior',
    );
    const removed = this.ofKind('removeBehavior').filter(({ name }) => configured.elements.has(name));
    const lost = this.ofKind('unknown').some(({ part }) => part === 'behaviors' || part === 'everything');
    if (added.length + removed.length === 0 && !lost) return configured;
    const elements = new Map(configured.elements);
    for (const { name } of removed) elements.delete(name);
    for (const part of added)
      elements.set(
        part.name,
        this.#extension('behaviorExtensions', part, elements.get(part.name), !configured.complete),
      );
    const placeholder = ConfigElement.absent('behavior', 'ServiceBehaviorElement', at).changed({});
    return configured.changed(elements, configured.complete && !lost, placeholder);
  }
}
