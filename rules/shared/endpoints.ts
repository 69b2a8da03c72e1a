import {
  type BoundEndpoint,
  type Endpoint,
  isLoopback,
  type ResolvedConfig,
  type RuleDoubt,
  type Service,
} from '../../src/rule-api.js';

export function sizeText(bytes: number): string {
  return bytes >= 1024 * 1024 ? `${bytes} bytes (${Number((bytes / 1024 / 1024).toFixed(1))} MB)` : `${bytes} bytes`;
}

/** Traffic that never leaves the machine. A service on "localhost" still listens on every interface, unless it asks for an exact match. */
export function staysOnMachine({ side, binding, listen }: BoundEndpoint): boolean {
  if (binding.scheme === 'net.pipe') return true;
  return (
    !!listen.uri &&
    isLoopback(listen.uri) &&
    (side === 'client' || listen.uri.host !== 'localhost' || binding.transport?.hostNameComparison === 'Exact')
  );
}

/** A client that the settings of ServicePointManager may apply to. An http address often becomes https on deployment. */
export const httpClientOf = ({ endpoints, program }: ResolvedConfig): Endpoint | undefined =>
  program?.ownsCode
    ? endpoints.find(
        ({ side, binding, callers }) =>
          side === 'client' && (!binding || binding.transport?.http) && !callers?.isUnused,
      )
    : undefined;

/** Code can pass base addresses to ServiceHost, and usually does when the config has none. */
export function baseAddressDoubt({ getsOtherBases, bases, hostCode, at }: Service): RuleDoubt | undefined {
  if (getsOtherBases === false) return undefined;
  return {
    reason: 'code may pass a base address to ServiceHost',
    at: hostCode?.at ?? at,
    atMost: bases.length === 0 ? 'info' : 'warning',
  };
}
