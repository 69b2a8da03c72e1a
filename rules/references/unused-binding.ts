import {
  type ConfigElement,
  changedSettings,
  type Endpoint,
  firstLostSetting,
  groupBy,
  infoIf,
  isUnreferenced,
  nameSpan,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';
import { nameOf } from '../shared/references.js';

export const unusedBinding: Rule = {
  id: 'unused-binding',
  category: 'references',
  severity: 'warning',
  on: 'element',
  names: ['bindings'],
  summary: 'A binding with settings is used by nothing, while an endpoint of its type goes without its settings.',
  why: 'An endpoint gets a named binding only through bindingConfiguration, and a named binding inherits nothing from the default (unnamed) one. Limits and security that seem to be set are not.',
  *check(_section: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const { model } = config;
    const inUse = new Set(config.endpoints.map(({ bindingConfiguration }) => bindingConfiguration?.value));
    const users = groupBy(config.endpoints, ({ bindingType, isMetadata }) => (isMetadata ? undefined : bindingType));
    for (const [type, list] of model.bindings.lists) {
      const endpoints = users.get(type) ?? [];
      const onDefaults = endpoints.filter(({ bindingConfiguration }) => bindingConfiguration?.value === '');
      // Someone who names a configuration on other endpoints knows that a default endpoint gets none.
      const namesSome = endpoints.some(({ bindingConfiguration }) => bindingConfiguration?.value);
      const candidate = onDefaults.find(
        ({ binding, node }) => binding && !binding.definition.isWritten && (node || !namesSome),
      );
      for (const [name, definition] of list.entries) {
        if (!model.owns(definition) || definition.role === 'custom' || endpoints.length === 0) continue;
        if (name === '') {
          if (onDefaults.length === 0 && type !== 'customBinding') yield* shadowed(definition, endpoints);
          continue;
        }
        if (inUse.has(name) || !isUnreferenced(config, 'binding', name) || changedSettings(definition).length === 0)
          continue;
        const how = candidate?.node
          ? `add bindingConfiguration="${name}" to the endpoint`
          : 'remove its name: a default endpoint takes only the default (unnamed) binding';
        yield {
          at: nameOf(definition),
          message: `nothing references the ${type} configuration "${name}"${candidate ? `, while ${candidate.label} runs on defaults` : ''}`,
          help: candidate ? how : 'remove it, unless code loads it by name',
          related: [candidate && related(candidate.bindingAt, 'this one has no bindingConfiguration')],
          doubt: infoIf(!candidate, 'no endpoint of this type runs on defaults'),
        };
      }
    }
  },
};

function* shadowed(unnamed: ConfigElement, endpoints: readonly Endpoint[]): Generator<Report> {
  for (const { binding, bindingAt } of endpoints) {
    const lost = binding && firstLostSetting(unnamed, binding.definition);
    if (!binding || !lost) continue;
    yield {
      at: nameSpan(lost),
      message: `${lost.name} is set in the default (unnamed) binding, which ${binding.label} does not inherit from`,
      help: 'repeat the setting in the named binding',
      related: [related(bindingAt, 'every endpoint of this type names another binding')],
    };
    return;
  }
}
