import { behaviorSettings, definitionSettings } from '../inventory/detail.js';
import type { NamedSetting } from '../inventory/element-settings.js';
import type { Catalog } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import type { BehaviorKind } from '../schema/table.js';

/** A set of names that configuration defines in one place and uses in another. */
export interface NameList {
  /** The term for one member, such as "service behavior". It also identifies the list. */
  readonly label: string;
  /** For binding configurations: their binding. */
  readonly bindingType?: string;
  /** The elements that define its names at one level, inherited ones too. */
  definitions(model: ServiceModel): ConfigElement[];
  /** For the lists whose members configure endpoints: all the settings of one member. */
  settings?(definition: ConfigElement, model: ServiceModel): readonly NamedSetting[];
}

export const bindingList = (type: string): NameList => ({
  label: `${type} configuration`,
  bindingType: type,
  definitions: ({ bindings }) => bindings.of(type).values(),
  settings: (definition) => definitionSettings(definition, 'all'),
});

export const standardEndpointList = (kind: string): NameList => ({
  label: `${kind} configuration`,
  definitions: ({ standardEndpoints }) => standardEndpoints.of(kind).values(),
  settings: (definition) => definitionSettings(definition, 'all'),
});

export const behaviorList = (kind: BehaviorKind): NameList => ({
  label: `${kind} behavior`,
  definitions: ({ behaviors }) => behaviors[kind].values().flatMap(({ definition }) => definition ?? []),
  settings(definition, model) {
    const { target } = model.behaviors[kind].lookup(definition.text('name'));
    return target ? behaviorSettings(target, model, 'all') : [];
  },
});

const routingList = (label: string, pick: (routing: ServiceModel['routing']) => Catalog<ConfigElement>): NameList => ({
  label,
  definitions: ({ routing }) => pick(routing).values(),
});

export const FILTERS = routingList('filter', ({ filters }) => filters);
export const FILTER_TABLES = routingList('filter table', ({ filterTables }) => filterTables);
export const BACKUP_LISTS = routingList('backup list', ({ backupLists }) => backupLists);

export const CLIENT_ENDPOINTS: NameList = {
  label: 'client endpoint',
  definitions: ({ clients }) => clients.values().map(({ element }) => element),
};
