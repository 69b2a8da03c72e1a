import { memoized } from '../collections.js';
import type { Behavior } from '../model/behavior.js';
import { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Endpoint } from '../resolve/types.js';
import { valuesInEffect } from '../resolve/values-in-effect.js';
import { elementType } from '../schema/table.js';
import {
  type EffectiveSetting,
  effectiveSetting,
  elementSettings,
  type NamedSetting,
  type Selection,
} from './element-settings.js';
import { routingSettings } from './routing-settings.js';

/** Settings by their dotted names, such as `sendTimeout`, `security.mode` and `serviceMetadata.httpGetEnabled`. */
export type Detail = ReadonlyMap<string, EffectiveSetting>;

/** For a `<binding>` or a `<standardEndpoint>`. Its name is not a setting. */
export const definitionSettings = memoized((definition: ConfigElement, selection: Selection): NamedSetting[] =>
  elementSettings(definition, '', selection).filter(([name]) => name !== 'name'),
);

export const behaviorSettings = memoized(
  (behavior: Behavior, model: ServiceModel, selection: Selection): NamedSetting[] => [
    ...[...behavior.elements.values()].flatMap((element) => elementSettings(element, `${element.name}.`, selection)),
    ...routingSettings(behavior, model, selection),
  ],
);

/** A binding that cannot be resolved may still have a `<binding>`. Without one, all its settings are unknown. */
function definitionOf(endpoint: Endpoint, model: ServiceModel): ConfigElement | undefined {
  const { binding, bindingType, bindingConfiguration, origin, at } = endpoint;
  if (binding || !bindingType) return binding?.definition;
  const name = origin === 'config' ? bindingConfiguration : undefined;
  const written = name && model.bindings.of(bindingType).lookup(name).target;
  const stock = model.extensions.bindingExtensions.find(bindingType)?.stock;
  const type = stock && elementType(stock.type).collection?.type;
  return written ?? (type && ConfigElement.absent('binding', type, at, true));
}

function collect(endpoint: Endpoint, model: ServiceModel, selection: Selection): Map<string, EffectiveSetting> {
  const { standard, service, behavior, node } = endpoint;
  const definition = definitionOf(endpoint, model);
  const settings = new Map(definition && definitionSettings(definition, selection));
  // A standard endpoint overrides the binding only with what it writes.
  for (const [name, setting] of standard ? definitionSettings(standard, selection) : [])
    if (setting.origin || !settings.has(name)) settings.set(name, setting);
  const others = [
    ...(service ? behaviorSettings(service.behavior, model, selection) : []),
    ...behaviorSettings(behavior, model, selection),
    ...(node?.identity.children ?? []).flatMap((claim) => elementSettings(claim, `identity.${claim.name}.`, selection)),
  ];
  for (const [name, setting] of others) settings.set(name, setting);
  return settings;
}

/** The settings of an endpoint that differ from WCF's defaults. */
export const changedSettingsOf = (endpoint: Endpoint, model: ServiceModel): Detail =>
  collect(endpoint, model, 'changed');

/** Every setting of an endpoint's binding and behaviors, with the value that WCF uses. */
export function detailOf(endpoint: Endpoint, model: ServiceModel): Detail {
  const detail = collect(endpoint, model, 'all');
  for (const [name, setting] of valuesInEffect(endpoint)) {
    // Every transport has a size limit, also where the binding has no attribute for it.
    const type = detail.get(name)?.type ?? (name === 'maxReceivedMessageSize' ? 'long' : undefined);
    if (type) detail.set(name, effectiveSetting(name, type, setting));
  }
  return detail;
}
