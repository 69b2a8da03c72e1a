import {
  type BoundEndpoint,
  contractInCode,
  type Endpoint,
  isLoopback,
  lacksApi,
  largestRequest,
  type ResolvedConfig,
  type RuleDoubt,
  type Service,
} from '../../src/rule-api.js';

export function sizeText(bytes: number): string {
  return bytes >= 1024 * 1024 ? `${bytes} bytes (${Number((bytes / 1024 / 1024).toFixed(1))} MB)` : `${bytes} bytes`;
}

/** Values that people write for "no limit": 1 GB or more, 999999, 214748364, or 65536 with zeros added. */
export const meansNoLimit = (bytes: number): boolean => bytes >= 1e9 || /^(9+$|214748|655360+$)/.test(String(bytes));

/** Whether a service endpoint takes bytes, a stream or a list; undefined when its contract is unknown. */
export function takesLargeRequests(config: ResolvedConfig, endpoint: Endpoint): boolean | undefined {
  const { code } = config.hostContext;
  const contract = contractInCode(config, endpoint);
  const size = code && contract && largestRequest(code, contract)?.size;
  return size && (size === 'bulk' || size === 'list');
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

export const hasAuthorizationManager = ({ service }: Endpoint): boolean =>
  !!service?.behavior.get('serviceAuthorization')?.text('serviceAuthorizationManagerType').value;

/** A service endpoint that asks its callers for no credential, and has no extension that could check them. */
export function acceptsAnonymousCallers(endpoint: BoundEndpoint): boolean {
  const { service, binding, behavior, isSystem } = endpoint;
  if (!service || isSystem || binding.security.credential.value !== 'None') return false;
  if (binding.transport?.msmq || binding.scheme === 'net.pipe') return false;
  return !behavior.opaque && !service.behavior.opaque && !hasAuthorizationManager(endpoint);
}

/** A client that the settings of ServicePointManager may apply to. An http address often becomes https on deployment. */
export const httpClientOf = ({ endpoints, program }: ResolvedConfig): Endpoint | undefined =>
  program?.ownsCode
    ? endpoints.find(
        ({ side, runtime, binding, callers }) =>
          side === 'client' &&
          !lacksApi(runtime, 'ServicePointManager') &&
          (!binding || binding.transport?.http) &&
          !callers?.isUnused,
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
