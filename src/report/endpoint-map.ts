// A Mermaid flowchart with one box for each program, since a box for each service cannot be read in a large solution.
import { cached, groupBy } from '../collections.js';
import { withSlashes } from '../files/paths.js';
import type { ServiceCall } from '../inventory/calls.js';
import type { ListedEndpoint } from '../inventory/rows.js';
import { simpleName } from '../model/type-name.js';
import type { EndpointRow } from '../public-types.js';
import { absoluteUri, formatUri } from '../schema/uri.js';
import { UNKNOWN } from './endpoint-words.js';
import { safeLine } from './safe-text.js';

const MOST_IN_A_BOX = 6;
const MOST_ON_AN_ARROW = 3;
const MOST_WITHOUT_ARROWS = 12;
const LONGEST_NAME = 60;

/** Mermaid refuses a larger diagram, unless the page that shows it raises these limits. */
const LIMITS = { characters: 50_000, arrows: 500 };

/** Mermaid reads HTML, Markdown, icons and links in a label. A character that is written as its code is only text. */
function labelText(name: string): string {
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  const special = /[^\p{L}\p{N} .-]|^[\d .-]|(?<=www)\./giu;
  return safeLine(short).replace(special, (character) => `#${character.codePointAt(0)};`);
}

function labelLines(names: Iterable<string>, most: number): string[] {
  const distinct = [...new Set(names)];
  const shown = distinct.length > most ? distinct.slice(0, most - 1) : distinct;
  const more = distinct.length - shown.length;
  return [...shown.map(labelText), ...(more > 0 ? [`<i>and ${more} more</i>`] : [])];
}

/** Each folder's name, with enough parent folders to make it unique. */
function programNames(folders: readonly string[], depth = 1): [folder: string, name: string][] {
  const partsOf = (folder: string): string[] => withSlashes(folder).split('/');
  return [...groupBy(folders, (folder) => partsOf(folder).slice(-depth).join('/'))].flatMap(([name, group]) =>
    group.length > 1 && group.some((folder) => partsOf(folder).length > depth)
      ? programNames(group, depth + 1)
      : group.map((folder): [string, string] => [folder, name]),
  );
}

/** Empty when the address is not known. */
function serverOf({ address }: EndpointRow): string {
  const uri = absoluteUri(address?.replace(/\/\/[^/]*@/, '//'));
  return uri ? formatUri({ ...uri, userInfo: '', path: '', suffix: '' }).replace(/\/$/, '') : '';
}

const serviceName = ({ row }: ListedEndpoint): string => simpleName(row.service ?? UNKNOWN);
const contractName = ({ row }: ListedEndpoint): string => simpleName(row.contract ?? UNKNOWN);

/** A config that nothing loads is left out, unless a client calls its service. */
export function endpointMap(endpoints: readonly ListedEndpoint[], allCalls: readonly ServiceCall[]): string {
  const calls = allCalls.filter(({ client }) => client.row.loaded);
  const called = calls.flatMap(({ service }) => service ?? []);
  const hosted = endpoints.filter(({ row }) => row.side === 'service' && row.loaded && row.used);
  const services = groupBy([...called, ...hosted], ({ program }) => program);
  const connected = new Set([...calls.map(({ client }) => client), ...called].map(({ program }) => program));
  const programs = programNames([...new Set([...connected, ...services.keys()])]);
  const alone = programs.filter(([folder]) => !connected.has(folder)).map(([, name]) => name);
  const foldsAlone = connected.size > 0 && alone.length > MOST_WITHOUT_ARROWS;
  const ids = new Map<string, string>();
  const idOf = (key: string): string => cached(ids, key, () => `n${ids.size + 1}`);

  const boxes = programs
    .filter(([folder]) => !foldsAlone || connected.has(folder))
    .map(([folder, name]) => {
      const hosts = labelLines(services.get(folder)?.map(serviceName) ?? [], MOST_IN_A_BOX);
      const label = [`<b>${labelText(name)}</b>`, ...hosts].join('<br>');
      return `${idOf(folder)}${hosts.length > 0 ? `["${label}"]` : `(["${label}"])`}`;
    });
  if (foldsAlone)
    boxes.push(`others["<b>No calls found</b><br>${labelLines(alone, MOST_WITHOUT_ARROWS).join('<br>')}"]`);
  // Clients whose address is unknown share no server, so each program gets a box of its own for them.
  const targetOf = ({ client, service }: ServiceCall): string =>
    service?.program ?? (serverOf(client.row) || `${UNKNOWN} ${client.program}`);
  const unscanned = groupBy(calls, (call) => (call.service ? undefined : targetOf(call)));
  const servers = [...unscanned].map(
    ([key, [{ client }]]) => `${idOf(key)}{{"${labelText(serverOf(client.row) || 'unknown address')}"}}:::unscanned`,
  );
  const arrows = [...groupBy(calls, (call) => `${call.client.program}\0${targetOf(call)}`).values()].map((group) => {
    const [first] = group;
    const names = group.map(({ client, service }) => (service ? serviceName(service) : contractName(client)));
    const arrow = group.some(({ client }) => client.row.used) ? '-->' : '-.->';
    const label = labelLines(names, MOST_ON_AN_ARROW).join('<br>');
    return `${idOf(first.client.program)} ${arrow}|"${label}"| ${idOf(targetOf(first))}`;
  });
  const lines = [...boxes, ...servers, ...arrows, 'classDef unscanned stroke-dasharray: 4 4'];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

export const isTooLargeForMermaid = (map: string): boolean =>
  map.length > LIMITS.characters || map.split('->|').length - 1 > LIMITS.arrows;
