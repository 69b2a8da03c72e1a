import { absoluteUri, type Report, type Rule, related, type Service } from '../../src/rule-api.js';
import { GET_PAGES } from '../shared/behaviors.js';
import { baseAddressDoubt } from '../shared/endpoints.js';

export const metadataWithoutBaseAddress: Rule = {
  id: 'metadata-without-base-address',
  category: 'behaviors',
  severity: 'error',
  on: 'service',
  summary: 'Metadata is published over HTTP GET, but the service has no address for it.',
  why: 'The page needs an absolute URL or a base address of its scheme; the addresses of endpoints do not count. One of http and https is enough. It is an error only when the scanned code passes no base address.',
  exceptions: [
    'InvalidOperationException: HttpGetEnabled property of ServiceMetadataBehavior',
    'InvalidOperationException: HttpsGetEnabled property of ServiceMetadataBehavior',
  ],
  *check(service: Service): Iterable<Report> {
    const { name, at, behavior, bases, getsOtherBases, host, hostCode } = service;
    const metadata = behavior.get('serviceMetadata');
    if (!metadata || getsOtherBases || (host && host.style !== 'soap')) return;
    const pages = GET_PAGES.filter(({ element }) => element === 'serviceMetadata').map(({ scheme, prefix }) => ({
      scheme,
      prefix,
      enabled: metadata.flag(`${prefix}Enabled`),
      url: metadata.text(`${prefix}Url`),
    }));
    const enabled = pages.filter((page) => page.enabled.value !== false);
    const hasAddress = ({ scheme, url, enabled: flag }: (typeof pages)[number]): boolean =>
      flag.value === undefined ||
      url.value === undefined ||
      !!absoluteUri(url.value) ||
      bases.some(({ uri }) => uri?.scheme === scheme);
    const [page] = enabled;
    if (!page || enabled.some(hasAddress)) return;
    const isProven = getsOtherBases === false;
    yield {
      at: page.enabled.at,
      message: `${page.prefix}Enabled is on, but ${name} has no ${page.scheme} base address`,
      help: `add a base address or an absolute ${page.prefix}Url, or turn ${page.prefix}Enabled off${isProven ? '' : ', unless code passes a base address to ServiceHost'}`,
      related: [
        related(bases[0]?.setting.at ?? at, bases.length > 0 ? 'its base addresses' : 'the service'),
        isProven ? related(hostCode?.at, 'the host is given no base address') : undefined,
      ],
      doubt: baseAddressDoubt(service),
    };
  },
};
