// The words for a row's values, in the endpoint table and in the list of changes.
import type { EndpointRow, Place } from '../public-types.js';
import { CORE_WCF, DOTNET_CLIENT } from '../resolve/runtimes.js';
import { safeLine, safeStart } from './safe-text.js';
import { wrapHard } from './text-layout.js';

export const UNKNOWN = '?';

/** For a pipe or a file, whose width is not known. */
export const DEFAULT_WIDTH = 120;

const SET_IN_CODE = '(set in code)';

const UNITS = [
  [2 ** 30, 'GB'],
  [2 ** 20, 'MB'],
  [2 ** 10, 'KB'],
] as const;

export function sizeText(bytes: number | null): string {
  if (bytes === null) return UNKNOWN;
  if (bytes >= 2 ** 50) return 'no limit';
  const [size, unit] = UNITS.find(([least]) => bytes >= least) ?? [1, 'B'];
  return `${Number((bytes / size).toFixed(1))} ${unit}`;
}

export function addressText({ address, listenUri, scheme, side, paths, origin }: EndpointRow): string {
  if (address === null) return origin === 'code' ? SET_IN_CODE : UNKNOWN;
  const isRelative = side === 'service' && !/^[a-z][\w+.-]*:/i.test(address);
  const underBase = `<${scheme ? `${scheme} ` : ''}base>${address && `/${address.replace(/^\//, '')}`}`;
  // One .svc file answers on each scheme that the site has.
  const inSite = paths.length > 0 && `${paths.join(', ')}${scheme && scheme !== 'http' ? ` (${scheme})` : ''}`;
  const shown = inSite || (isRelative ? underBase : address || SET_IN_CODE);
  return listenUri === address ? shown : `${shown} via ${listenUri ?? UNKNOWN}`;
}

export const behaviorsOf = ({ behaviors, hostBehaviors }: EndpointRow): string[] | null =>
  behaviors && [...new Set([...behaviors, ...hostBehaviors])];

export const contractText = ({ contract }: EndpointRow): string => contract ?? UNKNOWN;

export const securityText = ({ securityMode, credential }: EndpointRow): string =>
  `${securityMode ?? UNKNOWN}${credential && credential !== 'None' ? `, ${credential}` : ''}`;

export const encryptionText = ({ encrypted }: EndpointRow): string =>
  encrypted === null ? 'encryption unknown' : encrypted ? 'encrypted' : 'not encrypted';

const UNLOADED: Partial<Record<EndpointRow['role'], string>> = {
  library: "a library's config",
  test: "a test project's config",
  copy: 'a copy of build output',
  template: 'a template',
};

/** Empty for a config that something loads. */
export const unloadedNote = ({ loaded, role }: EndpointRow): string =>
  loaded ? '' : ` (not loaded${UNLOADED[role] ? `: ${UNLOADED[role]}` : ''})`;

/** Empty for WCF itself. */
export function runtimeNote({ runtime }: EndpointRow): string {
  const modern = [CORE_WCF, DOTNET_CLIENT].find(({ id }) => id === runtime);
  return modern ? ` on ${modern.label}` : '';
}

export const placeText = ({ file, line }: Place): string => `${file}:${line}`;

/** A row that a transform, a .svc file or code adds is not in the config that its table names. */
export const lineText = ({ file, line, config }: EndpointRow): string =>
  file === config ? String(line) : placeText({ file: file.slice(file.lastIndexOf('/') + 1), line });

/** Text from a linted file as an indented paragraph. */
export const paragraph = (text: string, width: number | undefined, indent: number): string =>
  wrapHard(safeStart(safeLine(text)), width, indent);
