import { memoized } from '../collections.js';
import type { Catalog } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Setting } from '../model/setting.js';
import { subtree } from '../xml/nodes.js';
import type { ResolvedConfig } from './types.js';

const mentionedNames = memoized(({ model }: ResolvedConfig): Record<'binding' | 'behavior', Set<string>> => {
  const names = { binding: new Set<string>(), behavior: new Set<string>() };
  for (const { xml, role } of model.elements) {
    if (!xml) continue;
    // A custom extension may name a binding or a behavior in any attribute.
    const attributes = role === 'custom' ? subtree(xml).flatMap((inner) => inner.attributes) : xml.attributes;
    for (const { name, value } of attributes) {
      const byExtension = role === 'custom' && name !== 'name';
      if (byExtension || /bindingConfiguration$/i.test(name)) names.binding.add(value);
      if (byExtension || /^behaviorConfiguration$|ChannelBehaviors$/i.test(name)) names.behavior.add(value);
    }
  }
  return names;
});

/** Whether every place that could name a binding or behavior is known, and none names one that does not exist. */
const referencesAreClear = memoized(({ model, written }: ResolvedConfig) => {
  const isClear = <T>(list: Catalog<T>, name: Setting<string>): boolean =>
    ['found', 'default'].includes(list.lookup(name).state);
  return (
    model.services.complete &&
    model.clients.complete &&
    written.services.every((node) => node.complete && isClear(model.behaviors.service, node.behaviorConfiguration)) &&
    written.endpoints.every(
      (node) =>
        isClear(model.behaviors.endpoint, node.behaviorConfiguration) &&
        node.binding.value !== undefined &&
        isClear(model.bindings.of(node.binding.value), node.bindingConfiguration),
    )
  );
});

/** Whether nothing refers to this name: not the config, not a deeper level, and no string in code. */
export function isUnreferenced(config: ResolvedConfig, what: 'binding' | 'behavior', name: string): boolean {
  const { hostContext } = config;
  return (
    !mentionedNames(config)[what].has(name) &&
    referencesAreClear(config) &&
    !hostContext.isUsedBelow(name) &&
    !hostContext.code?.hasString(name)
  );
}

/**
 * Whether the element is, or is inside, a named binding or behavior that nothing uses, so that its settings do nothing.
 */
export function isIdle(config: ResolvedConfig, element: ConfigElement): boolean {
  const { name, role, parent } = element;
  if (role !== 'item' || (name !== 'binding' && name !== 'behavior')) return !!parent && isIdle(config, parent);
  const given = element.text('name').value;
  // A file without endpoints defines bindings and behaviors for code or for other files.
  return !!given && config.endpoints.length > 0 && isUnreferenced(config, name, given);
}
