import type { ResolvedConfig } from '../../src/rule-api.js';

/** Names of Silverlight's dialect, which reads ServiceReferences.ClientConfig. */
export const isSilverlightName = ({ hostContext }: ResolvedConfig, name: string): boolean =>
  hostContext.isSilverlight && /^(pollingDuplex\w*|httpCookieContainer|enableHttpCookieContainer)$/.test(name);
