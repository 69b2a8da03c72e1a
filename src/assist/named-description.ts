import { detailOf } from '../inventory/detail.js';
import type { ConfigElement } from '../model/config-element.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Endpoint, ResolvedConfig } from '../resolve/types.js';
import { listOf } from '../wording.js';
import { attributeOf, type XmlElement } from '../xml/nodes.js';
import { spanKey } from './cursor.js';
import { detailSheets, environmentsOf, type Version } from './detail-sheets.js';
import type { FactSheet } from './fact-sheet.js';
import { meaningOf } from './meanings.js';
import type { OpenConfig } from './open-config.js';

const MOST_USERS_NAMED = 5;

interface User {
  readonly endpoint: Endpoint;
  readonly model: ServiceModel;
}

function usersOf(definition: ConfigElement, levels: readonly ResolvedConfig[]): User[] {
  const uses = ({ binding, behavior, service, standard }: Endpoint): boolean =>
    [binding?.definition, behavior.definition, service?.behavior.definition, standard].some(
      (used) => used && spanKey(used.at) === spanKey(definition.at),
    );
  return levels.flatMap(({ endpoints, model }) => endpoints.filter(uses).map((endpoint) => ({ endpoint, model })));
}

const userName = ({ endpoint: { service, node, contract } }: User): string =>
  service?.name ?? `client ${node?.name.value || contract}`;

/** The binding, behavior or standard endpoint that an attribute defines or refers to. */
export function describeNamed(config: OpenConfig, element: XmlElement, attribute: string): FactSheet[] {
  const meaning = meaningOf(element, attribute, () => config.targetsOf(element));
  if (meaning?.kind !== 'name') return [];
  const { label, definitions, settings } = meaning.list;
  if (!settings) return [];
  const name = (attributeOf(element, attribute) ?? attributeOf(config.targetsOf(element)[0], attribute))?.value ?? '';

  const versions = environmentsOf(config).map(({ name: environment, levels }): Version => {
    const model = config.modelIn(environment, element);
    const definition = model && definitions(model).find((candidate) => candidate.text('name').value === name);
    if (!model || !definition) return { environment, resolved: undefined };
    const users = usersOf(definition, levels);
    // Some defaults follow from other settings, and only a resolved endpoint has those. A standard endpoint may override a binding.
    const user = users.find(({ endpoint }) => !endpoint.standard);
    const inEffect = user && detailOf(user.endpoint, user.model);
    const detail = new Map(settings(definition, model).map(([key, setting]) => [key, inEffect?.get(key) ?? setting]));
    const usedBy = listOf([...new Set(users.map(userName))], 'and', MOST_USERS_NAMED) || 'no endpoint of this config';
    return { environment, resolved: { facts: new Map([['used by', usedBy]]), detail } };
  });
  const home = versions.filter(({ resolved }) => resolved).slice(0, 1);
  const title = name ? `${label} "${name}"` : `default ${label}`;
  return home.length > 0 ? detailSheets(title, [...new Set([...home, ...versions])]) : [];
}
