import { groupBy } from '../collections.js';
import type { Behavior } from '../model/behavior.js';
import { type Catalog, itemsOf } from '../model/catalog.js';
import type { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import { elementSettings, type NamedSetting, type Selection } from './element-settings.js';

/** A router's routes, filters and backup lists. They are listed by name, so that a new one does not renumber the others. */
export function routingSettings(behavior: Behavior, model: ServiceModel, selection: Selection): NamedSetting[] {
  const tableName = behavior.get('routing')?.text('filterTableName');
  const table = tableName && model.routing.filterTables.lookup(tableName).target;
  if (!table) return [];
  const settingsOf = (element: ConfigElement, prefix: string, key: string): NamedSetting[] =>
    elementSettings(element, prefix, selection).filter(([name]) => name !== prefix + key);
  const listed = (list: string, catalog: Catalog<ConfigElement>, names: Iterable<string | undefined>): NamedSetting[] =>
    [...new Set(names)].flatMap((name) => {
      const element = name ? catalog.entries.get(name) : undefined;
      return element ? settingsOf(element, `routing.${list}.${name}.`, 'name') : [];
    });

  const { filters, backupLists } = model.routing;
  const routes = itemsOf(table);
  const byFilter = groupBy(routes, (route) => route.text('filterName').value);
  // An And filter names two others. A set's iterator also visits the names that are added on the way.
  const filterNames = new Set(byFilter.keys());
  for (const name of filterNames)
    for (const part of ['filter1', 'filter2'] as const)
      filterNames.add(filters.entries.get(name)?.text(part).value ?? '');
  const backupNames = routes.map((route) => route.text('backupList').value);
  return [
    ...[...byFilter].flatMap(([filter, group]) =>
      group.flatMap((route, index) =>
        settingsOf(route, `routing.routes.${filter}.${index > 0 ? `${index + 1}.` : ''}`, 'filterName'),
      ),
    ),
    ...listed('filters', filters, filterNames),
    ...listed('backupLists', backupLists, backupNames),
  ];
}
