// Unsafe fixes that several rules share.

import {
  attributeOf,
  type Behavior,
  type BehaviorKind,
  type BehaviorName,
  type ConfigElement,
  closeMatch,
  insertElement,
  markup,
  type Report,
  replaceValue,
  type ServiceModel,
  type Setting,
  unsafe,
  writeAttribute,
  type XmlElement,
} from '../../src/rule-api.js';

type Fix = Report['fix'];

/** Gives a written attribute another value. A value that code assigns has no quotes of its own, and gets no fix. */
export const changeValue = ({ written }: Setting<unknown>, value: string | undefined): Fix =>
  written && written.valueStart > written.start && value !== undefined
    ? unsafe(replaceValue(written, value))
    : undefined;

/** Writes `guess`, which the help names, if it is the only close match of the name. */
export const correctSpelling = (name: Setting<string>, guess: string | undefined, names: readonly string[]): Fix =>
  guess === closeMatch(name.value ?? '', names) ? changeValue(name, guess) : undefined;

export function setAttribute(element: ConfigElement, name: string, value: string): Fix {
  const { xml, isFromCode } = element;
  // A misspelled attribute gets its own fix, and the two together would write it twice.
  if (!xml || isFromCode || element.isMisspelt(name)) return undefined;
  return unsafe(writeAttribute(xml, name, value));
}

/** Combines several fixes into one. There is no fix if a part is missing, or if they are in different files. */
export function together(...parts: Fix[]): Fix {
  const edits = parts.flatMap((part) => part ?? []);
  return parts.every(Boolean) && edits.every(({ at }) => at.file === edits[0]?.at.file) ? edits : undefined;
}

/** There is no fix when the behavior removes inherited elements, which it may do on purpose. */
export function addToBehavior({ definition }: Behavior, name: BehaviorName): Fix {
  if (!definition?.xml || definition.isFromCode) return undefined;
  if (definition.children.some((child) => child.name === 'remove' || child.name === 'clear')) return undefined;
  return unsafe(insertElement(definition.xml, markup(name)));
}

export const referenceBehavior = (user: ConfigElement, name: string): Fix =>
  setAttribute(user, 'behaviorConfiguration', name);

/** Defines a behavior that holds one element, and references it from a `<service>` or an `<endpoint>`. */
export function createBehavior(
  { behaviors }: ServiceModel,
  user: ConfigElement,
  { kind, name, holds }: { readonly kind: BehaviorKind; readonly name: string; readonly holds: BehaviorName },
): Fix {
  let parent: XmlElement | undefined = user.xml;
  while (parent && parent.name !== 'system.serviceModel') parent = parent.parent;
  if (!parent || !behaviors[kind].complete) return undefined;
  let unused = name;
  for (let number = 2; behaviors[kind].entries.has(unused); number++) unused = `${name}${number}`;
  const missing = ['behaviors', `${kind}Behaviors`];
  for (const level of [...missing]) {
    const child: XmlElement | undefined = parent.children.find((each) => each.name === level);
    if (!child) break;
    if (attributeOf(child, 'configSource')) return undefined;
    parent = child;
    missing.shift();
  }
  const behavior = markup('behavior', { name: unused }, markup(holds));
  const added = missing.reduceRight((inner, level) => markup(level, {}, inner), behavior);
  return together(referenceBehavior(user, unused), unsafe(insertElement(parent, added)));
}
