import {
  absoluteUri,
  hostingFlag,
  needsRelativeAddress,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
} from '../../src/rule-api.js';
import { GET_PAGES } from '../shared/behaviors.js';

export const absoluteAddressInIis: Rule = {
  id: 'absolute-address-in-iis',
  category: 'hosting',
  severity: 'error',
  on: 'service',
  summary: 'A service in IIS has an absolute address.',
  why: 'IIS supplies the addresses from its site bindings. With multipleSiteBindingsEnabled an absolute http address is refused; without it, the address must match the site exactly.',
  exceptions: [
    'InvalidOperationException: required to specify a relative address',
    'InvalidOperationException: No protocol binding matches',
    'InvalidOperationException: no compatible TransportManager',
  ],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    if (service.hosting !== 'iis') return;
    const multiple = hostingFlag(config.model, 'multipleSiteBindingsEnabled');
    if (multiple.value === undefined) return;
    const places = [related(multiple.at, 'multipleSiteBindingsEnabled is on')];
    for (const endpoint of service.endpoints) {
      const { listen, binding, doubt } = endpoint;
      const { at } = listen.setting;
      if (needsRelativeAddress(config, endpoint)) {
        yield {
          at,
          message: 'with multipleSiteBindingsEnabled, an endpoint must listen at a relative address',
          help: 'make the address relative to the .svc file, or keep it and add listenUri="/"',
          related: places,
          doubt,
          cause: 'multipleSiteBindingsEnabled',
        };
      } else if (listen.isAbsolute && binding?.transport?.buffering && listen.uri?.scheme === binding.scheme) {
        yield {
          at,
          message: "an absolute address works in IIS only if it matches the site's bindings and path",
          help: 'make the address relative to the .svc file',
          doubt: { reason: "only IIS knows the site's bindings", atMost: 'info' },
        };
      }
    }
    for (const { element, prefix, scheme } of multiple.value ? GET_PAGES : []) {
      const page = service.behavior.get(element);
      const url = page?.text(`${prefix}Url`);
      if (!url || absoluteUri(url.value)?.scheme !== scheme || !page?.flag(`${prefix}Enabled`).value) continue;
      yield {
        at: url.at,
        message: `with multipleSiteBindingsEnabled, ${prefix}Url must be relative`,
        help: `remove ${prefix}Url, or make it relative`,
        related: places,
      };
    }
  },
};
