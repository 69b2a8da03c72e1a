import type { XmlAttribute } from '../xml/nodes.js';
import type { ConfigElement } from './config-element.js';

/** The attributes in and below an element whose value differs from the default. */
export const changedSettings = (root: ConfigElement): { element: ConfigElement; attribute: XmlAttribute }[] =>
  root
    .descendants()
    .flatMap((element) =>
      element.readings
        .filter(({ attribute }) => attribute.name !== 'name' && element.changes(attribute.name))
        .map(({ attribute }) => ({ element, attribute })),
    );

/** The first setting of `from` that `to` does not write at the same place. */
export function firstLostSetting(from: ConfigElement, to: ConfigElement): XmlAttribute | undefined {
  const pathOf = (element: ConfigElement, root: ConfigElement): string =>
    element === root || !element.parent ? '' : `${pathOf(element.parent, root)}/${element.name}`;
  const kept = new Set(
    to
      .descendants()
      .flatMap((element) => element.readings.map(({ attribute }) => `${pathOf(element, to)}@${attribute.name}`)),
  );
  return changedSettings(from).find(({ element, attribute }) => !kept.has(`${pathOf(element, from)}@${attribute.name}`))
    ?.attribute;
}
