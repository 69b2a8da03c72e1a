import {
  type ConfigElement,
  collisions,
  listOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';

export const duplicateKey: Rule = {
  id: 'duplicate-key',
  category: 'syntax',
  severity: 'error',
  on: 'parentElement',
  summary: 'Two items of one list have the same key.',
  why: 'The key of a binding, behavior or service is its name, so two unnamed ones also conflict. The key of a client endpoint is its contract and name, not its address. A child config may replace these items, but not a routing entry or an activation.',
  exceptions: ['ConfigurationErrorsException: The entry … has already been added'],
  *check(list: ConfigElement): Iterable<Report> {
    const collection = list.type.collection;
    // Service endpoints and extensions are checked by other rules.
    if (
      !collection?.duplicates.startsWith('error') ||
      collection.type === 'ServiceEndpointElement' ||
      collection.type === 'ExtensionElement'
    )
      return;
    for (const [repeat, first] of collisions(list)) {
      if (collection.duplicates === 'error-if-different' && repeat.equals(first)) continue;
      const help = collection.keys.includes('name')
        ? 'give one of them another name, or merge the two'
        : 'remove one of them';
      yield repeated(repeat, first, 'already has', help);
    }
  },
  also: {
    *config({ model }: ResolvedConfig): Iterable<Report> {
      const help = 'give this item another key: a child config cannot replace an item of this list';
      for (const [item, inherited] of model.levels.length > 1 ? model.redefinitions() : [])
        yield repeated(item, inherited, 'inherits', help);
    },
  },
};

function repeated(repeat: ConfigElement, first: ConfigElement, verb: string, help: string): Report {
  const keys = (repeat.parent?.type.collection?.keys ?? [])
    .filter((key) => repeat.type.attributes.has(key))
    .map((key) => ({ key, ...repeat.setting(key) }));
  const described = keys
    .filter(({ written }) => written?.value)
    .map(({ key, written }) => `${key}="${written?.value}"`);
  const keyless = keys.length > 0 ? 'without a name' : 'with this expression';
  const identity = described.length > 0 ? `with ${listOf(described, 'and')}` : keyless;
  return {
    at: keys.findLast(({ written }) => written)?.at ?? repeat.at,
    message: `<${repeat.parent?.name}> ${verb} ${/^[aeiou]/.test(repeat.name) ? 'an' : 'a'} <${repeat.name}> ${identity}`,
    help,
    related: [related(first.at, 'the first is here')],
  };
}
