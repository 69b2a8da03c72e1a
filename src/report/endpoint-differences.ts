import type { EndpointRow } from '../public-types.js';
import { addressText, behaviorsOf, contractText, encryptionText, sizeText, UNKNOWN } from './endpoint-words.js';

/** The settings whose change a field of the row already shows. */
const SHOWN_BY_FIELD: readonly (readonly [name: RegExp, field: keyof EndpointRow])[] = [
  [/^security\.mode$/, 'securityMode'],
  [/(^|\.)maxReceivedMessageSize$/, 'maxReceivedMessageSize'],
  [/\.clientCredentialType$/, 'credential'],
];

/** The settings of list items have no default: they are added and removed with their item. */
const LIST_ITEM_SETTING = /^routing\.(routes|filters|backupLists)\.|(^|\.)\d+\./;
const LONGEST_VALUE = 120;

const FIELDS: readonly (readonly [name: string, text: (row: EndpointRow) => string])[] = [
  ['security', ({ securityMode }) => securityMode ?? UNKNOWN],
  ['credential', ({ credential }) => credential ?? UNKNOWN],
  ['address', addressText],
  ['binding', ({ binding }) => binding ?? UNKNOWN],
  ['contract', contractText],
  ['service', ({ service }) => service ?? UNKNOWN],
  ['name', ({ name }) => `"${name ?? UNKNOWN}"`],
];

const valueChange = (name: string, from: string, to: string): string[] =>
  from === to ? [] : [`${name} from ${from} to ${to}`];

function limitChange(
  { maxReceivedMessageSize: from }: EndpointRow,
  { maxReceivedMessageSize: to }: EndpointRow,
): string[] {
  return sizeText(from) === sizeText(to)
    ? valueChange('limit', `${from} B`, `${to} B`)
    : valueChange('limit', sizeText(from), sizeText(to));
}

function listChange(noun: string, from: readonly string[] | null, to: readonly string[] | null): string[] {
  if (!from || !to) return valueChange(`${noun}s`, from ? 'known' : 'unknown', to ? 'known' : 'unknown');
  return [
    ...to.filter((name) => !from.includes(name)).map((name) => `gains the ${noun} ${name}`),
    ...from.filter((name) => !to.includes(name)).map((name) => `loses the ${noun} ${name}`),
  ];
}

function layerChange(from: readonly string[] | null, to: readonly string[] | null): string[] {
  const changes = listChange('layer', from, to);
  return changes.length > 0 ? changes : valueChange('layers', from?.join(', ') ?? '', to?.join(', ') ?? '');
}

function settingChange(name: string, from: string | undefined, to: string | undefined): string[] {
  if (from === to) return [];
  const shown = (value = LIST_ITEM_SETTING.test(name) ? 'none' : 'the default'): string =>
    value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
  return [`${name} from ${shown(from)} to ${shown(to)}`];
}

/** What differs between two versions of an endpoint, the most important first. */
export function differences(before: EndpointRow, after: EndpointRow): string[] {
  const settings = new Set([...Object.keys(before.settings), ...Object.keys(after.settings)]);
  const main = [
    ...FIELDS.flatMap(([name, text]) => valueChange(name, text(before), text(after))),
    ...(before.encrypted === after.encrypted ? [] : [`now ${encryptionText(after)}`]),
    ...(before.loaded === after.loaded ? [] : [after.loaded ? 'now loaded' : 'no longer loaded']),
    ...limitChange(before, after),
    ...listChange('behavior', behaviorsOf(before), behaviorsOf(after)),
  ];
  // A binding or behaviors that cannot be resolved have unknown settings, not default ones.
  const knownOnOneSide = before.behaviors && after.behaviors ? [] : (before.behaviors ?? after.behaviors ?? []);
  const isShownByField = (name: string): boolean =>
    SHOWN_BY_FIELD.some(([pattern, field]) => pattern.test(name) && before[field] !== after[field]);
  const minor = [...(!before.layers === !after.layers ? settings : [])]
    .filter((name) => !isShownByField(name) && !knownOnOneSide.some((behavior) => name.startsWith(`${behavior}.`)))
    .flatMap((name) => settingChange(name, before.settings[name], after.settings[name]));
  const showsLayers = main.length === 0 || [before, after].every(({ binding }) => binding === 'customBinding');
  return [...main, ...minor, ...(showsLayers ? layerChange(before.layers, after.layers) : [])];
}
