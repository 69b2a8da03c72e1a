import {
  type ConfigElement,
  changedSettings,
  DEFAULT_MESSAGE_LIMIT,
  type Endpoint,
  firstLostSetting,
  groupBy,
  implied,
  infoIf,
  isUnreferenced,
  nameSpan,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  removeElement,
  resolveBinding,
  unsafe,
} from '../../src/rule-api.js';
import { takesLargeRequests } from '../shared/endpoints.js';
import { nameOf } from '../shared/references.js';

export const unusedBinding: Rule = {
  id: 'unused-binding',
  category: 'references',
  severity: 'warning',
  on: 'element',
  names: ['bindings'],
  summary:
    'A binding with settings is never used, while an endpoint of the same binding type does not get these settings.',
  why: 'An endpoint gets a named binding only through bindingConfiguration, and a named binding inherits nothing from the default (unnamed) one. So limits and security settings that seem to be set do not apply. Any other unused binding is an info.',
  fixable: true,
  *check(_section: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    const { model } = config;
    // A file without endpoints defines its bindings for code or for other files.
    if (config.endpoints.length === 0) return;
    const inUse = new Set(config.endpoints.map(({ bindingConfiguration }) => bindingConfiguration?.value));
    const users = groupBy(config.endpoints, ({ bindingType, isMetadata }) => (isMetadata ? undefined : bindingType));
    for (const [type, list] of model.bindings.lists) {
      const endpoints = users.get(type) ?? [];
      const onDefaults = endpoints.filter(({ bindingConfiguration }) => bindingConfiguration?.value === '');
      for (const [name, definition] of list.entries) {
        if (!model.owns(definition) || definition.role === 'custom') continue;
        if (name === '' && onDefaults.length === 0 && type !== 'customBinding') yield* shadowed(definition, endpoints);
        if (name === '' || inUse.has(name) || !isUnreferenced(config, 'binding', name)) continue;
        const othersAreNamed = onDefaults.length < endpoints.length;
        const candidate =
          changedSettings(definition).length > 0
            ? intendedEndpoint(config, type, name, onDefaults, othersAreNamed)
            : undefined;
        const how = candidate?.node
          ? `add bindingConfiguration="${name}" to the endpoint`
          : 'remove the name of the binding: a default endpoint uses only the default (unnamed) binding';
        yield {
          at: nameOf(definition),
          cause: candidate ? undefined : 'left over',
          message: `nothing references the ${type} configuration "${name}"${candidate ? `, while ${candidate.label} uses the default settings` : ''}`,
          help: candidate ? how : 'remove it, unless code loads it by name',
          related: [candidate && related(candidate.bindingAt, 'this endpoint has no bindingConfiguration')],
          fix: candidate ? undefined : unsafe(definition.xml && removeElement(definition.xml)),
          doubt: infoIf(!candidate, 'no endpoint seems to need it'),
        };
      }
    }
  },
};

/** An endpoint on WCF's defaults that could use the named binding. `othersAreNamed`: other endpoints of this type have a bindingConfiguration. */
function intendedEndpoint(
  config: ResolvedConfig,
  type: string,
  name: string,
  onDefaults: readonly Endpoint[],
  othersAreNamed: boolean,
): Endpoint | undefined {
  return onDefaults.find((endpoint) => {
    const { binding, node, address, bindingAt: at } = endpoint;
    if (!binding || binding.definition.isWritten) return false;
    const named = resolveBinding(config.model, { type, configuration: implied(name, at), at });
    if (address.isAbsolute && address.scheme && named?.scheme && named.scheme !== address.scheme) return false;
    if (node || !othersAreNamed) return true;
    // An author who uses bindingConfiguration elsewhere knows how it works, so report only a default endpoint that clearly needs this binding.
    const limit = named?.transport?.maxReceivedMessageSize.value ?? 0;
    return limit > DEFAULT_MESSAGE_LIMIT && takesLargeRequests(config, endpoint);
  });
}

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
