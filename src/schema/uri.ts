/** An absolute URI as .NET's System.Uri reads it, which differs from the WHATWG URL class in many edge cases. */
export interface Uri {
  readonly scheme: string;
  /** Lower case; empty when there is no authority. */
  readonly host: string;
  /** As written, else the scheme's default. */
  readonly port: number | undefined;
  readonly path: string;
  readonly userInfo: string;
  /** Query and fragment, with their marks. */
  readonly suffix: string;
}

export type UriReading =
  | { readonly kind: 'absolute'; readonly uri: Uri }
  | { readonly kind: 'relative' }
  | { readonly kind: 'invalid'; readonly reason: string };

const DEFAULT_PORTS = new Map([
  ['http', 80],
  ['https', 443],
  ['ws', 80],
  ['wss', 443],
  ['ftp', 21],
  ['net.tcp', 808],
]);
const SCHEME = /^([a-z][a-z\d+.-]*):(.*)$/is;
const AUTHORITY = /^[/\\]{2}(?:([^/\\?#@]*)@)?(\[[^\]/]*\]|[^/\\?#:]*)(?::([^/\\?#]*))?(.*)$/s;
const HOST = /^(?:[\w.\u0080-\uFFFF-]+|\[[\da-f.]*:[\da-f:.]*(?:%\w+)?\])$/i;
/** The usual form, which needs none of the special handling in `readUri`. */
const PLAIN = /^(https?|net\.tcp):\/\/([a-z\d.-]+)(?::(\d{1,4}))?((?:\/[\w-][\w.-]*)*\/?)$/;
const RELATIVE: UriReading = { kind: 'relative' };

export function readUri(text: string): UriReading {
  const plain = PLAIN.exec(text);
  if (plain) {
    const scheme = plain[1] as string;
    const port = plain[3] ? Number(plain[3]) : DEFAULT_PORTS.get(scheme);
    return {
      kind: 'absolute',
      uri: { scheme, host: plain[2] as string, port, userInfo: '', path: plain[4] || '/', suffix: '' },
    };
  }
  if (!text.includes(':')) return RELATIVE;
  const [, written, rest = ''] = SCHEME.exec(text.trim()) ?? [];
  if (written === undefined) return RELATIVE;
  const scheme = written.toLowerCase();
  const needsHost = DEFAULT_PORTS.has(scheme) || scheme === 'net.pipe';
  const authority = AUTHORITY.exec(rest);
  if (!authority)
    return needsHost
      ? RELATIVE
      : { kind: 'absolute', uri: { scheme, host: '', port: undefined, userInfo: '', ...splitSuffix(rest) } };
  const [, userInfo = '', host = '', port, tail = ''] = authority;
  const invalid = (reason: string): UriReading => ({ kind: 'invalid', reason });
  if (host === '' && needsHost) return invalid('it has no host');
  if (host !== '' && !HOST.test(host)) return invalid(`"${host}" is not a host name`);
  if (port !== undefined && scheme === 'net.pipe') return invalid('a net.pipe address cannot have a port');
  if (userInfo && (scheme === 'net.tcp' || scheme === 'net.pipe'))
    return invalid(`a ${scheme} address cannot contain a user name`);
  if (port && !(/^\d+$/.test(port) && Number(port) <= 65535))
    return invalid('its port is not a number from 0 to 65535');
  const { path, suffix } = splitSuffix(tail);
  const uri = {
    scheme,
    host: host.toLowerCase(),
    port: port ? Number(port) : DEFAULT_PORTS.get(scheme),
    userInfo,
    path: normalizePath(path),
    suffix,
  };
  return { kind: 'absolute', uri };
}

export function absoluteUri(text: string | undefined): Uri | undefined {
  const reading = text ? readUri(text) : undefined;
  return reading?.kind === 'absolute' ? reading.uri : undefined;
}

function splitSuffix(text: string): { path: string; suffix: string } {
  const mark = text.search(/[?#]/);
  return mark < 0 ? { path: text, suffix: '' } : { path: text.slice(0, mark), suffix: text.slice(mark) };
}

function normalizePath(path: string): string {
  if (!path.includes('/.') && !path.includes('\\')) return path || '/';
  const kept: string[] = [];
  for (const segment of path.split(/[/\\]/).slice(1)) {
    if (segment === '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  return `/${kept.join('/')}`;
}

/** Appends a relative address as WCF does: the base counts as a folder, and leading slashes are dropped. */
export function appendRelative(base: Uri, relative: string): Uri {
  const { path, suffix } = splitSuffix(relative.trim().replace(/^[/\\]+/, ''));
  if (path === '' && suffix === '') return base;
  return { ...base, path: normalizePath(`${base.path.replace(/\/$/, '')}/${path}`), suffix };
}

export function formatUri({ scheme, host, port, userInfo, path, suffix }: Uri): string {
  if (host === '') return `${scheme}:${path}${suffix}`;
  const shownPort = port === DEFAULT_PORTS.get(scheme) ? '' : `:${port}`;
  return `${scheme}://${userInfo && `${userInfo}@`}${host}${shownPort}${path}${suffix}`;
}

/** The path as WCF compares it: unescaped, in any letter case, and without one trailing slash. */
export function comparablePath({ path }: Uri): string {
  const unescaped = path.includes('%')
    ? path.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    : path;
  return (unescaped.endsWith('/') ? unescaped.slice(0, -1) : unescaped).toLowerCase();
}

/** Equal for two URIs that WCF treats as the same listen address. */
export const uriIdentity = (uri: Uri): string => `${uri.scheme}://${uri.host}:${uri.port}${comparablePath(uri)}`;

export const isLoopback = ({ host }: Uri): boolean => /^(localhost|loopback|127\.\d+\.\d+\.\d+|\[::1\])$/.test(host);
