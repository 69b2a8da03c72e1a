import type { Span } from '../files/source-file.js';
import { type BehaviorKind, type BehaviorName, stockExtensions } from '../schema/table.js';
import type { Catalog } from './catalog.js';
import type { ConfigElement } from './config-element.js';

/** A `<behavior>` merged with the behaviors of the same name in parent levels. */
export class Behavior {
  /** Used where no behavior applies. */
  static readonly NONE = new Behavior(undefined, new Map(), true, []);
  /** Used for a behavior that cannot be read. */
  static readonly UNKNOWN = new Behavior(undefined, new Map(), false, []);

  private constructor(
    /** The innermost `<behavior>` of this name. */
    readonly definition: ConfigElement | undefined,
    readonly elements: ReadonlyMap<string, ConfigElement>,
    /** False when the behavior may have elements that cannot be read. */
    readonly complete: boolean,
    /** Each element of the innermost level that replaced an inherited element. */
    readonly replaced: readonly (readonly [child: ConfigElement, parent: ConfigElement])[],
  ) {}

  static merge(definition: ConfigElement, kind: BehaviorKind, inherited: Behavior): Behavior {
    const elements = new Map(inherited.elements);
    const replaced: [ConfigElement, ConfigElement][] = [];
    let complete = inherited.complete && !definition.damaged;
    for (const element of definition.children) {
      if (element.name === 'clear') elements.clear();
      else if (element.name === 'remove') elements.delete(element.text('name').value ?? '');
      else if (!fitsKind(element, kind)) complete = false;
      else {
        const previous = elements.get(element.name);
        if (previous && previous.parent !== definition) replaced.push([element, previous]);
        elements.set(element.name, element);
      }
    }
    return new Behavior(definition, elements, complete, replaced);
  }

  /** A copy that also has the elements of `<commonBehaviors>` that this behavior does not replace. */
  over(common: readonly ConfigElement[]): Behavior {
    const elements = new Map([...common.map((element) => [element.name, element] as const), ...this.elements]);
    return new Behavior(this.definition, elements, this.complete, this.replaced);
  }

  /** A copy with the elements that remain after code has run. `fallback` is the definition if the config has none. */
  changed(elements: ReadonlyMap<string, ConfigElement>, complete: boolean, fallback: ConfigElement): Behavior {
    return new Behavior(this.definition ?? fallback, elements, complete, this.replaced);
  }

  get name(): string {
    return this.definition?.text('name').value ?? '';
  }

  /** The name of the behavior in a message. */
  get label(): string {
    if (this.definition?.isFromCode) return 'its behaviors';
    return this.name ? `behavior "${this.name}"` : 'the default (unnamed) behavior';
  }

  get at(): Span | undefined {
    const name = this.definition?.text('name');
    return name?.at;
  }

  /** The behavior has a custom or unreadable element, which could supply anything. */
  get opaque(): boolean {
    return !this.complete || [...this.elements.values()].some(({ role }) => role === 'custom');
  }

  get(name: BehaviorName): ConfigElement | undefined {
    const element = this.elements.get(name);
    return element?.role === 'extension' ? element : undefined;
  }
}

export const BEHAVIOR_KINDS = ['service', 'endpoint'] as const;
/** Visual Studio adds this behavior to a developer's machine.config, and it changes nothing about a service. */
const DEBUGGER_BEHAVIOR = /^Microsoft\.VisualStudio\.Diagnostics\./;

/** machine.config gives the elements of `section` to every service and endpoint, in addition to its own behavior. */
export function addCommonBehaviors(
  behaviors: Readonly<Record<BehaviorKind, Catalog<Behavior>>>,
  section: ConfigElement,
): void {
  for (const kind of BEHAVIOR_KINDS) {
    const common = section.child(`${kind}Behaviors`).children.filter(({ name }) => !DEBUGGER_BEHAVIOR.test(name));
    if (common.length === 0) continue;
    const { entries, complete } = behaviors[kind];
    if (complete && !entries.has('')) entries.set('', Behavior.NONE);
    for (const [name, behavior] of entries) entries.set(name, behavior.over(common));
  }
}

export const fitsKind = ({ role, name }: ConfigElement, kind: BehaviorKind): boolean =>
  role === 'custom' || (stockExtensions('behaviorExtensions').get(name)?.appliesTo?.includes(kind) ?? true);
