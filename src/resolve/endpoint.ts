import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import type { Address } from './addresses.js';
import type { Endpoint, Service } from './types.js';

export const MEX_CONTRACT = 'IMetadataExchange';
export const isWebKind = (kind: string): boolean => kind === 'webHttpEndpoint' || kind === 'webScriptEndpoint';
export const isDiscoveryKind = (kind: string): boolean => /^(discovery|udpDiscovery)Endpoint$/.test(kind);
export const isAnnouncementKind = (kind: string): boolean => /^(announcement|udpAnnouncement)Endpoint$/.test(kind);
export const isUdpKind = (kind: string): boolean => /^udp(Discovery|Announcement)Endpoint$/.test(kind);

export function webDispatchOf(behavior: Behavior, kind: string, at: Span): Endpoint['web'] {
  const element = behavior.get('enableWebScript') ?? behavior.get('webHttp');
  if (element) return { at: element.at, name: `<${element.name}>`, isScript: element.name === 'enableWebScript' };
  return isWebKind(kind) ? { at, name: `kind="${kind}"`, isScript: kind === 'webScriptEndpoint' } : undefined;
}

/** A web host gives each of its web endpoints a behavior, unless the endpoint has one. */
export function hostBehaviorsOf(service: Service | undefined, isWeb: boolean): string[] {
  const style = isWeb ? service?.host?.style : undefined;
  return style === 'webScript' ? ['enableWebScript'] : style === 'web' || style === 'data' ? ['webHttp'] : [];
}

export function sitePathsOf(service: Service | undefined, { setting, isAbsolute }: Address): string[] {
  if (service?.hosting !== 'iis' || isAbsolute !== false) return [];
  const routes = service.hostCode?.route ?? [];
  const trimmed = (path: string): string => path.replace(/^~?[/\\]+|\/+$/g, '');
  return service.activations
    .map(({ path }) => path)
    .concat(routes)
    .map((path) => `~/${[path, setting.value ?? ''].map(trimmed).filter(Boolean).join('/')}`);
}
